//! A block: some batches from one random stream, and the trials at which events fell.

use std::collections::BTreeMap;

use rand_xoshiro::Xoshiro256PlusPlus;

use super::batch::{Outcome, Transmitter};
use super::gaps::Gaps;
use super::vector::{Plane, WORDS};
use crate::Example;

/// The events of a block whose words are kept: the first `most` after some earlier ones.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::sim) struct WantedExamples {
    pub most: usize,
    /// The `last_example` of an earlier run of the same block, or 0.
    pub after: u128,
}

#[derive(Debug, Default, PartialEq, Eq)]
pub(in crate::sim) struct Block {
    /// Stays at `u128::MAX` once it gets there.
    pub trials: u128,
    /// The trial of each event, counting from 1.
    pub events: Vec<u128>,
    /// The words of the first events, by their trials.
    pub examples: BTreeMap<u128, Example>,
    /// Where the last of those stands, among the trials that were looked at.
    pub last_example: u128,
    /// The trials that were built and sent.
    pub words: u64,
    /// The bits that the vector generators gave.
    pub random_bits: u64,
}

impl Block {
    /// Keeps the words of the event at `trial`, if it is among the wanted ones.
    #[inline(always)]
    pub(super) fn keep_example(
        &mut self,
        trial: u128,
        WantedExamples { most, after }: WantedExamples,
        example: impl FnOnce() -> Example,
    ) {
        if trial <= after {
            return;
        }
        let is_earlier = |(&last, _): (&u128, _)| trial < last;
        if self.examples.len() < most || self.examples.last_key_value().is_some_and(is_earlier) {
            self.examples.insert(trial, example());
        }
        if self.examples.len() > most {
            self.examples.pop_last();
        }
        self.last_example = self.examples.last_key_value().map_or(0, |(&last, _)| last);
    }

    /// Turns a block that counted only the words that were looked at into one that counts all.
    pub(super) fn put_back_skipped(&mut self, gaps: Gaps, generator: &mut Xoshiro256PlusPlus) {
        let mut examples = std::mem::take(&mut self.examples);
        let (mut trials, mut counted) = (0, 0);
        for event in &mut self.events {
            trials = gaps.many_after(trials, *event - counted, generator);
            self.examples.extend(examples.remove(event).map(|example| (trials, example)));
            counted = std::mem::replace(event, trials);
        }
        self.trials = gaps.many_after(trials, self.trials - counted, generator);
    }

    /// Counts the words of a batch, in order, and keeps those of the wanted `examples`.
    #[inline(always)]
    pub(super) fn add_batch<P: Plane>(
        &mut self,
        outcome: &Outcome<P>,
        transmitter: &Transmitter<P>,
        examples: WantedExamples,
    ) {
        let earlier_events = self.events.len();
        for (&trials, &events) in outcome.trials.lanes().iter().zip(outcome.events.lanes()) {
            let mut left = events;
            while left != 0 {
                let up_to_event = left ^ (left - 1);
                self.events
                    .push(u128::from(self.words + u64::from((trials & up_to_event).count_ones())));
                left &= left - 1;
            }
            self.words += u64::from(trials.count_ones());
        }
        self.trials = self.words.into();
        if self.examples.len() < examples.most {
            let words = (0..WORDS).filter(|&word| outcome.events.has(word));
            for (word, event) in words.zip(earlier_events..) {
                self.keep_example(self.events[event], examples, || transmitter.example(word));
            }
        }
    }
}
