//! The table with which a receiver corrects: for each checksum, the errors that would explain it.

use std::borrow::Cow;
use std::collections::HashMap;

use itertools::Itertools;
use num_bigint::BigUint;

use crate::code::Element;
use crate::error::unsupported;
use crate::exact::can_pair_words;
use crate::num::binomial;
use crate::{Code, Real, Result};

/// A table of this many error patterns takes about 100 MB.
const MOST_PATTERNS: usize = 1 << 22;
/// Up to this many check bits, the table has a slot for every checksum.
const MOST_INDEXED_BITS: usize = 22;

/// Where a pattern stands in the list of all patterns' positions.
#[derive(Clone, Copy, Debug, Default)]
struct Entry {
    start: u32,
    count: u32,
}

#[derive(Debug)]
enum Table {
    Indexed(Vec<Entry>),
    Hashed(HashMap<u32, Entry>),
    /// In place of a table that would be too large.
    Searched(FewWords),
}

/// A linear code that is decoded by trying each of its words. Bit k of a word is the k-th position sent.
#[derive(Debug)]
struct FewWords {
    /// Those with the checksum 0.
    words: Vec<u64>,
    /// The check bit that sets each bit of the checksum.
    check_bits: Vec<u64>,
    target: Element,
}

impl FewWords {
    fn new(code: &Code, labels: &[Element]) -> Self {
        let index_of = |bit: usize| labels.iter().rposition(|&label| label == 1 << bit);
        let check_bits =
            (0..code.check_bits()).filter_map(index_of).map(|index| 1 << index).collect();
        let mut listed = Self { words: vec![0], check_bits, target: code.target() };
        for (index, &label) in labels[..code.information_bits()].iter().enumerate() {
            let basis_word = 1 << index | listed.with_checksum(label);
            listed.words.extend(listed.words.iter().map(|word| word ^ basis_word).collect_vec());
        }
        listed
    }

    fn with_checksum(&self, checksum: Element) -> u64 {
        let set = self.check_bits.iter().enumerate().filter(|(bit, _)| checksum >> bit & 1 == 1);
        set.map(|(_, check_bit)| check_bit).sum()
    }

    #[inline(never)]
    fn suspects(&self, checksum: Element, most: usize) -> Vec<u32> {
        let any_error = self.with_checksum(checksum ^ self.target);
        let mut errors = self.words.iter().map(|word| word ^ any_error);
        let light = errors.find(|error| error.count_ones() as usize <= most).unwrap_or(0);
        (0..u64::BITS)
            .take_while(|index| light >> index != 0)
            .filter(|index| light >> index & 1 == 1)
            .collect()
    }
}

#[derive(Debug)]
pub(in crate::sim) struct Decoder {
    /// The most errors that it corrects.
    pub errors: usize,
    /// By the checksum's bits, as the checker puts them out.
    table: Table,
    indices: Vec<u32>,
}

fn correctable_patterns(code: &Code) -> BigUint {
    let most = code.corrected_errors().min(code.length()).min(Element::BITS as usize);
    (1..=most).map(|errors| binomial(code.length(), errors)).sum()
}

/// Says at once if the code has too many error patterns for a table, and too many words to try.
pub(in crate::sim) fn check_table_size(code: &Code) -> Result<()> {
    let patterns = correctable_patterns(code);
    // A table that exceeds the checksums is refused for its distance, with the number that works.
    if !can_pair_words(code)
        && patterns > MOST_PATTERNS.into()
        && patterns < code.group().order().into()
    {
        unsupported!(
            "simulating {code} needs a table of {} error patterns, and the most is {MOST_PATTERNS}",
            Real::from(&patterns).scientific(2)
        );
    }
    Ok(())
}

/// The bits of each factor's digit, side by side.
pub(in crate::sim) fn packed(code: &Code, checksum: Element) -> u32 {
    let factors = code.group().factors().iter().rev();
    factors.fold(0, |bits, factor| bits << factor.bits() | factor.digit(checksum))
}

impl Decoder {
    /// `labels` are in the order that the kernels send.
    pub fn new(code: &Code, labels: &[Element]) -> Self {
        let errors = code.corrected_errors();
        if correctable_patterns(code) > MOST_PATTERNS.into() {
            return Self {
                errors,
                table: Table::Searched(FewWords::new(code, labels)),
                indices: Vec::new(),
            };
        }
        let mut table = match code.check_bits() {
            bits @ ..=MOST_INDEXED_BITS => Table::Indexed(vec![Entry::default(); 1 << bits]),
            _ => Table::Hashed(HashMap::new()),
        };
        let adds_by_xor = code.adds_by_xor();
        let mut indices: Vec<u32> = Vec::new();
        for pattern in (1..=errors).flat_map(|count| (0..labels.len() as u32).combinations(count)) {
            let lost = pattern.iter().map(|&index| labels[index as usize]);
            let checksum = if adds_by_xor {
                lost.fold(code.target(), |sum, label| sum ^ label)
            } else {
                packed(code, lost.fold(code.target(), |sum, label| code.group().sub(sum, label)))
            };
            let entry = Entry { start: indices.len() as u32, count: pattern.len() as u32 };
            match &mut table {
                Table::Indexed(entries) => entries[checksum as usize] = entry,
                Table::Hashed(entries) => drop(entries.insert(checksum, entry)),
                Table::Searched(_) => {}
            }
            indices.extend(pattern);
        }
        Self { errors, table, indices }
    }

    /// A bit for each of the `checksums` that has suspects.
    #[inline(always)]
    pub fn explained(&self, checksums: &[u32; 64]) -> u64 {
        let has_suspects = |&checksum: &u32| u64::from(!self.suspects(checksum).is_empty());
        checksums.iter().rev().fold(0, |bits, checksum| bits << 1 | has_suspects(checksum))
    }

    /// Roughly the time that a damaged word takes.
    pub fn nanoseconds(&self) -> f64 {
        match &self.table {
            Table::Indexed(_) => 5.0,
            Table::Hashed(_) => 30.0,
            Table::Searched(listed) => 40.0 + listed.words.len() as f64,
        }
    }

    /// The positions whose lost ones would have given this checksum. None for a codeword, or where
    /// too many would be needed.
    #[inline(always)]
    pub fn suspects(&self, checksum: u32) -> Cow<'_, [u32]> {
        let entry = match &self.table {
            Table::Indexed(entries) => entries[checksum as usize],
            Table::Hashed(entries) => entries.get(&checksum).copied().unwrap_or_default(),
            Table::Searched(listed) => return listed.suspects(checksum, self.errors).into(),
        };
        self.indices[entry.start as usize..][..entry.count as usize].into()
    }
}
