//! A word that the user damages, bit by bit.

use std::collections::BTreeSet;

use crossterm::event::KeyCode;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::sim::{Damaged, Fate, WordReceiver};
use crate::tui::jobs::{Job, Jobs, Kind};
use crate::tui::message::Message;
use crate::{Code, Example, Link, Result};

/// What the receiver makes of the flips so far.
pub(in crate::tui) struct Judgement {
    pub fate: Fate,
    /// One more flip that would get through, if this error does not.
    pub fooling_flip: Option<usize>,
}

pub(in crate::tui) struct ByHand {
    link: Link,
    sent: Vec<bool>,
    pub flips: BTreeSet<usize>,
    pub caret: usize,
    /// The last key asked for a flip that the channel cannot make.
    pub was_refused: bool,
    /// There is none until the receiver is set up.
    pub judgement: Option<Result<Judgement>>,
    receiver: Option<Result<WordReceiver>>,
    _setting_up: Job,
}

/// Its data is random, but starts with a 1, so that even a short word has something to lose.
fn any_codeword(code: &Code, seed: u64) -> Vec<bool> {
    let mut generator = Xoshiro256PlusPlus::seed_from_u64(seed);
    let data: Vec<bool> =
        (0..code.information_bits()).map(|bit| bit == 0 || generator.random()).collect();
    code.encode(&data).ok().and_then(|mut words| words.pop()).unwrap_or(vec![false; code.length()])
}

impl ByHand {
    /// It starts with no flips, on the word of the `example` if there is one.
    pub fn start(link: &Link, example: Option<&Example>, seed: u64, jobs: &Jobs) -> Self {
        let sent =
            example.map_or_else(|| any_codeword(&link.code, seed), |example| example.sent.clone());
        let own = link.clone();
        let setting_up = jobs
            .start(Kind::Receiver, move |_| Message::Receiver(own.clone(), WordReceiver::new(own)));
        Self {
            link: link.clone(),
            sent,
            flips: BTreeSet::new(),
            caret: 0,
            was_refused: false,
            judgement: None,
            receiver: None,
            _setting_up: setting_up,
        }
    }

    pub fn set_receiver(&mut self, receiver: Result<WordReceiver>) {
        self.receiver = Some(receiver);
        self.judge();
    }

    fn judge(&mut self) {
        let word = Damaged { sent: &self.sent, flips: &self.flips };
        let judge = |receiver: &WordReceiver| {
            let fate = receiver.fate(&word);
            let is_fooled =
                matches!(&fate, Fate::Delivered(corrections) if !word.flips.iter().eq(corrections));
            Judgement {
                fate,
                fooling_flip: if is_fooled { None } else { receiver.fooling_flip(&word) },
            }
        };
        self.judgement = self
            .receiver
            .as_ref()
            .map(|receiver| receiver.as_ref().map(judge).map_err(Clone::clone));
    }

    /// The word as it was sent, received and delivered. One that is rejected stays as it was received.
    pub fn words(&self) -> Example {
        let mut received = self.sent.clone();
        for &position in &self.flips {
            received[position] ^= true;
        }
        let mut delivered = received.clone();
        if let Some(Ok(Judgement { fate: Fate::Delivered(corrections), .. })) = &self.judgement {
            for &position in corrections {
                delivered[position] ^= true;
            }
        }
        Example { sent: self.sent.clone(), received, delivered }
    }

    pub fn flip(&mut self, position: usize) {
        self.caret = position;
        self.was_refused = !WordReceiver::can_flip(&self.link, self.sent[position]);
        if !self.was_refused && !self.flips.remove(&position) {
            self.flips.insert(position);
        }
        self.judge();
    }

    pub fn press(&mut self, key: KeyCode) {
        const GROUP: isize = 10;
        const PAGES: usize = 20;
        self.was_refused = false;
        let length = self.sent.len();
        let page = (length / PAGES).max(50) as isize;
        let steps = match key {
            KeyCode::Char(' ') => return self.flip(self.caret),
            KeyCode::Char('c') => {
                self.flips.clear();
                return self.judge();
            }
            KeyCode::Left => -1,
            KeyCode::Right => 1,
            KeyCode::Up => -GROUP,
            KeyCode::Down => GROUP,
            KeyCode::PageUp => -page,
            KeyCode::PageDown => page,
            KeyCode::Home => isize::MIN,
            KeyCode::End => isize::MAX,
            _ => 0,
        };
        self.caret = self.caret.saturating_add_signed(steps).min(length - 1);
    }
}
