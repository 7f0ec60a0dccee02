//! The simulator's receiver, for one word at a time.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::circuit::{Decoder, check_table_size, packed};
use crate::channel::Symmetry;
use crate::code::{Element, Receiver};
use crate::{Link, Result};

/// What becomes of a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    Rejected,
    /// After the receiver has flipped these positions, counted from 0.
    Delivered(Vec<usize>),
}

pub(crate) struct WordReceiver {
    link: Link,
    labels: Vec<Element>,
    /// With the position of each of its indices, which have the data first.
    decoder: Option<(Decoder, Vec<usize>)>,
}

/// A codeword, with some of its bits flipped.
pub(crate) struct Damaged<'a> {
    pub sent: &'a [bool],
    pub flips: &'a BTreeSet<usize>,
}

impl Damaged<'_> {
    fn received(&self, position: usize) -> bool {
        self.sent[position] != self.flips.contains(&position)
    }
}

impl WordReceiver {
    pub fn new(link: Link) -> Result<Self> {
        let code = &link.code;
        check_table_size(code)?;
        let labels = code.labels();
        let decoder = (code.receiver() != Receiver::Detecting).then(|| {
            let checks = code.check_positions();
            let positions = [code.positions_besides(&checks), checks].concat();
            let in_order = positions.iter().map(|&position| labels[position]).collect_vec();
            (Decoder::new(code, &in_order), positions)
        });
        Ok(Self { link, labels, decoder })
    }

    /// The checksum after the bit at `position` has turned into `bit`.
    fn moved(&self, checksum: Element, position: usize, bit: bool) -> Element {
        let (group, label) = (self.link.code.group(), self.labels[position]);
        if bit { group.add(checksum, label) } else { group.sub(checksum, label) }
    }

    fn checksum(&self, word: &Damaged) -> Element {
        let flipped = |checksum: Element, &position: &usize| {
            self.moved(checksum, position, !word.sent[position])
        };
        word.flips.iter().fold(self.link.code.target(), flipped)
    }

    /// Whether a word with the right checksum is one that a sender writes.
    fn is_codeword(&self, bit: impl Fn(usize) -> bool) -> bool {
        let code = &self.link.code;
        if code.takes_every_spelling() {
            return !code.excludes_zero() || (0..code.length()).any(bit);
        }
        let ones = (0..code.information_bits()).filter(|&position| bit(position)).collect_vec();
        let check = (code.information_bits()..code.length())
            .fold(0, |field, position| (field << 1) | u32::from(bit(position)));
        code.check_field(&self.labels, &ones) == check
    }

    fn fate_of(&self, checksum: Element, received: impl Fn(usize) -> bool) -> Fate {
        let Link { code, channel } = &self.link;
        let mut corrections: Vec<usize> = Vec::new();
        if checksum != code.target() {
            let Some((decoder, positions)) = &self.decoder else { return Fate::Rejected };
            let suspects = decoder.suspects(packed(code, checksum));
            corrections.extend(suspects.iter().map(|&index| positions[index as usize]).sorted());
            let only_raises = channel.within_bursts().symmetry() == Symmetry::OneSided;
            if corrections.is_empty()
                || (only_raises && corrections.iter().any(|&position| received(position)))
            {
                return Fate::Rejected;
            }
        }
        let delivered = |position: usize| received(position) != corrections.contains(&position);
        if self.is_codeword(delivered) { Fate::Delivered(corrections) } else { Fate::Rejected }
    }

    pub fn fate(&self, word: &Damaged) -> Fate {
        self.fate_of(self.checksum(word), |position| word.received(position))
    }

    /// Whether the channel can flip a bit that was `sent` so.
    pub fn can_flip(link: &Link, sent: bool) -> bool {
        sent || link.channel.within_bursts().symmetry() != Symmetry::OneSided
    }

    /// The first further flip after which a wrong word is delivered.
    pub fn fooling_flip(&self, word: &Damaged) -> Option<usize> {
        let checksum = self.checksum(word);
        let is_free = |position: &usize| {
            Self::can_flip(&self.link, word.sent[*position]) && !word.flips.contains(position)
        };
        (0..word.sent.len()).filter(is_free).find(|&extra| {
            let received = |position: usize| word.received(position) != (position == extra);
            let is_restored =
                |corrections: &[usize]| word.flips.iter().merge([&extra]).eq(corrections);
            let fate = self.fate_of(self.moved(checksum, extra, !word.sent[extra]), received);
            matches!(fate, Fate::Delivered(corrections) if !is_restored(&corrections))
        })
    }
}
