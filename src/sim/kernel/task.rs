//! Running one block, on whichever path its point takes.

use std::ops::Range;

use rand::{RngExt, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

use super::batch::Transmitter;
use super::block::{Block, WantedExamples};
use super::bursts::{BurstLaw, BurstNoise};
use super::dense::Dense;
use super::gaps::Gaps;
use super::path::{BlockSize, Path};
use super::rare::{Prefilter, RequiredChange, Search, Sparse};
use super::vector::{Lanes, Plane, SENT, VectorWork, WORDS};
use crate::Probability;
use crate::channel::Memoryless;
use crate::sim::circuit::Codec;

/// Everything that decides a block's counts.
#[derive(Clone, Copy)]
pub(in crate::sim) struct Task<'a> {
    pub codec: &'a Codec,
    pub prefilter: &'a Prefilter,
    /// Under bursts, the channel inside one.
    pub channel: Memoryless,
    pub p: Probability,
    pub path: &'a Path,
    pub stream: u64,
    pub size: BlockSize,
    /// It changes no count.
    pub examples: WantedExamples,
}

/// A trial whose hits are drawn, and which waits for a word.
struct Waiting {
    trial: u128,
    /// Among the hits of all that wait.
    hits: Range<usize>,
    required: Range<usize>,
}

/// Returns where the `more` stand in `all`.
fn append<T: Copy>(all: &mut Vec<T>, more: &[T]) -> Range<usize> {
    all.extend_from_slice(more);
    all.len() - more.len()..all.len()
}

impl VectorWork for Task<'_> {
    type Output = Block;

    #[inline(always)]
    fn run<P: Plane>(&self) -> Block {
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
}

impl Task<'_> {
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

    #[inline(always)]
    fn run_bursts<P: Plane>(
        &self,
        law: &BurstLaw,
        mut generator: Xoshiro256PlusPlus,
        lanes: &mut Lanes<P>,
    ) -> Block {
        let mut transmitter = Transmitter::new(self.codec, self.channel, self.examples.most > 0);
        let mut noise = BurstNoise::new(law, self.codec, transmitter.exposes_zeros);
        let mut block = Block::default();
        for _ in 0..self.size.batches {
            noise.draw_batch(&mut generator, lanes);
            let outcome = transmitter.batch(lanes, &mut noise);
            block.add_batch(&outcome, &transmitter, self.examples);
        }
        if law.skips_words() {
            block.put_back_skipped(Gaps::new(law.share), &mut generator);
        }
        block
    }

    /// Goes on to the next trial that needs a word. Returns whether the block had one left.
    #[inline(always)]
    fn find_next(&self, search: &mut Search) -> bool {
        match self.path {
            Path::Rare(candidates) => candidates.find_next(self.prefilter, search),
            Path::Lookup(lookup) => lookup.find_next(search),
            Path::Plain | Path::Bursts(_) => false,
        }
    }

    /// Every candidate is a trial. One whose word the encoder drops waits for another word, since
    /// dropping the trial would make the candidates that were filtered out look commoner.
    #[inline(always)]
    fn run_rare<P: Plane>(&self, generator: Xoshiro256PlusPlus, lanes: &mut Lanes<P>) -> Block {
        let has_requirements =
            matches!(self.path, Path::Lookup(lookup) if lookup.depends_on_word());
        let mut transmitter =
            Transmitter::new(self.codec, self.channel, self.examples.most > 0 || has_requirements);
        let sure_ones =
            if let Path::Lookup(lookup) = self.path { lookup.flips().sure_ones } else { 0 };
        let mut all_required: Vec<RequiredChange> = Vec::new();
        let mut noise = Sparse::new(self.codec, transmitter.exposes_zeros);
        let mut block = Block::default();
        let mut waiting: Vec<Waiting> = Vec::new();
        let mut all_hits: Vec<u32> = Vec::new();
        let candidates_left = self.size.candidates;
        let mut search = Search {
            generator,
            candidates_left,
            trials: 0,
            hits: Vec::new(),
            required: Vec::new(),
        };
        let mut words_left = self.size.batches * WORDS;
        loop {
            while waiting.len() < WORDS && words_left > 0 && self.find_next(&mut search) {
                words_left -= 1;
                waiting.push(Waiting {
                    trial: search.trials,
                    hits: append(&mut all_hits, &search.hits),
                    required: append(&mut all_required, &search.required),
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
            const TRIES_A_WORD: usize = 4;
            let may_retry = self.codec.may_drop() || sure_ones > 0;
            let tries =
                if may_retry { (WORDS / waiting.len()).min(TRIES_A_WORD << sure_ones) } else { 1 };
            for word in 0..tries * waiting.len() {
                noise.aim(word, &all_hits[waiting[word / tries].hits.clone()]);
            }
            let outcome = transmitter.batch(lanes, &mut noise);
            let mut words = (0..WORDS).step_by(tries).map(|first| first..first + tries);
            waiting.retain(|waiting| {
                let is_fit = |&word: &usize| {
                    let mut sure = all_hits[waiting.hits.clone()].iter().take(sure_ones);
                    outcome.trials.has(word)
                        && sure.all(|&index| transmitter.bit(word, index)[SENT])
                };
                let built = words.next().and_then(|mut own| own.find(is_fit));
                let Some(word) = built else { return true };
                block.words += 1;
                // Any other error at these hits has candidates of its own.
                let mut required = all_required[waiting.required.clone()]
                    .iter()
                    .zip(&all_hits[waiting.hits.clone()]);
                if outcome.events.has(word)
                    && required.all(|(change, &index)| change.is_met(transmitter.bit(word, index)))
                {
                    block.events.push(waiting.trial);
                    block.keep_example(waiting.trial, self.examples, || transmitter.example(word));
                }
                false
            });
        }
    }
}
