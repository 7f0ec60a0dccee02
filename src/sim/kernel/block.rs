//! A block: some batches from one random stream, and the trials at which events fell.

use std::collections::BTreeMap;
use std::ops::Range;

use rand::{RngExt, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

use super::batch::{Outcome, Transmitter};
use super::candidates::Search;
use super::dense::Dense;
use super::flips::Need;
use super::gaps::Gaps;
use super::lanes::Lanes;
use super::path::{BlockSize, Path};
use super::plane::{Plane, WORDS};
use super::sieve::Sieve;
use super::sparse::Sparse;
use crate::channel::Memoryless;
use crate::sim::circuit::Codec;
use crate::{Example, Probability};

/// Everything that decides a block's counts.
#[derive(Clone, Copy)]
pub(in crate::sim) struct Task<'a> {
    pub codec: &'a Codec,
    pub sieve: &'a Sieve,
    /// Under bursts, the channel inside one.
    pub channel: Memoryless,
    pub p: Probability,
    pub path: &'a Path,
    pub stream: u64,
    pub size: BlockSize,
    /// It changes no count.
    pub examples: WantedExamples,
}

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

/// A trial whose strikes are drawn, and which waits for a word.
struct Waiting {
    trial: u128,
    /// Among the strikes of all that wait.
    strikes: Range<usize>,
    needs: Range<usize>,
}

/// Returns where the `more` stand in `all`.
fn append<T: Copy>(all: &mut Vec<T>, more: &[T]) -> Range<usize> {
    all.extend_from_slice(more);
    all.len() - more.len()..all.len()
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

impl Task<'_> {
    #[inline(always)]
    pub(super) fn run<P: Plane>(&self) -> Block {
        let mut seeder = SplitMix64::seed_from_u64(self.stream);
        let mut lanes = Lanes::<P>::seeded(&mut seeder);
        let generator = Xoshiro256PlusPlus::from_seed(seeder.random());
        let block = match self.path {
            Path::Plain => self.run_plain(&mut lanes),
            Path::Rare(_) | Path::Lookup(_) => self.run_rare(generator, &mut lanes),
            Path::Bursts(law) => self.run_bursts(law, generator, &mut lanes),
        };
        Block { random_bits: lanes.draws * WORDS as u64, ..block }
    }

    #[inline(always)]
    fn run_plain<P: Plane>(&self, lanes: &mut Lanes<P>) -> Block {
        let mut transmitter = Transmitter::new(self.codec, self.channel, self.examples.most > 0);
        let mut noise = Dense::new(self.p.get(), transmitter.exposes_zeros);
        let mut block = Block::default();
        for _ in 0..self.size.batches {
            let outcome = transmitter.batch(lanes, &mut noise);
            block.add_batch(&outcome, &transmitter, self.examples);
        }
        block
    }

    /// Goes on to the next trial that needs a word. Returns whether the block had one left.
    #[inline(always)]
    fn find_next(&self, search: &mut Search) -> bool {
        match self.path {
            Path::Rare(candidates) => candidates.find_next(self.sieve, search),
            Path::Lookup(lookup) => lookup.find_next(search),
            Path::Plain | Path::Bursts(_) => false,
        }
    }

    /// Every candidate is a trial. One whose word the encoder drops waits for another word, since
    /// dropping the trial would make the candidates that were sieved out look commoner.
    #[inline(always)]
    fn run_rare<P: Plane>(&self, generator: Xoshiro256PlusPlus, lanes: &mut Lanes<P>) -> Block {
        let has_needs = matches!(self.path, Path::Lookup(lookup) if lookup.depends_on_word());
        let mut transmitter =
            Transmitter::new(self.codec, self.channel, self.examples.most > 0 || has_needs);
        let mut all_needs: Vec<Need> = Vec::new();
        let mut noise = Sparse::new(self.codec, transmitter.exposes_zeros);
        let mut block = Block::default();
        let mut waiting: Vec<Waiting> = Vec::new();
        let mut all_strikes: Vec<u32> = Vec::new();
        let candidates_left = self.size.candidates;
        let mut search = Search {
            generator,
            candidates_left,
            trials: 0,
            strikes: Vec::new(),
            needs: Vec::new(),
        };
        let mut words_left = self.size.batches * WORDS;
        loop {
            while waiting.len() < WORDS && words_left > 0 && self.find_next(&mut search) {
                words_left -= 1;
                waiting.push(Waiting {
                    trial: search.trials,
                    strikes: append(&mut all_strikes, &search.strikes),
                    needs: append(&mut all_needs, &search.needs),
                });
            }
            if waiting.is_empty() {
                block.trials = search.trials;
                block.events.sort_unstable();
                if let Path::Lookup(lookup) = self.path {
                    block.put_back_skipped(Gaps::new(lookup.share), &mut search.generator);
                }
                return block;
            }
            // In a batch that is not full, each has a few words to fall back on.
            const MOST_TRIES: usize = 4;
            let tries =
                if self.codec.may_drop() { (WORDS / waiting.len()).min(MOST_TRIES) } else { 1 };
            for word in 0..tries * waiting.len() {
                noise.aim(word, &all_strikes[waiting[word / tries].strikes.clone()]);
            }
            let outcome = transmitter.batch(lanes, &mut noise);
            let mut words = (0..WORDS).step_by(tries).map(|first| first..first + tries);
            waiting.retain(|waiting| {
                let built =
                    words.next().and_then(|mut own| own.find(|&word| outcome.trials.has(word)));
                let Some(word) = built else { return true };
                block.words += 1;
                // Any other error at these strikes has proposals of its own.
                let mut needs = all_needs[waiting.needs.clone()]
                    .iter()
                    .zip(&all_strikes[waiting.strikes.clone()]);
                if outcome.events.has(word)
                    && needs.all(|(need, &place)| need.is_met(transmitter.bit(word, place)))
                {
                    block.events.push(waiting.trial);
                    block.keep_example(waiting.trial, self.examples, || transmitter.example(word));
                }
                false
            });
        }
    }
}
