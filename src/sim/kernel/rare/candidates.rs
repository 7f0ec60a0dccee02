//! The words that have enough hits to be an event: how far apart they are, and where hit.

use rand::RngExt;
use rand::distr::{Distribution, Uniform};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::count_law::CountLaw;
use super::prefilter::Prefilter;
use crate::Real;
use crate::sim::kernel::gaps::Gaps;

/// The law of a word's hits, given that there are at least `least`.
#[derive(Clone, Debug)]
pub(crate) struct Candidates {
    counts: CountLaw,
    any_position: Uniform<u32>,
    /// The chance that a word is a candidate at all.
    pub share: f64,
    pub(in crate::sim::kernel) gaps: Gaps,
}

/// What must happen at a position that is hit, for the word to have the error that was looked up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RequiredChange {
    Stay,
    Flip,
    Fall,
    Rise,
}

impl RequiredChange {
    #[inline(always)]
    pub fn is_met(self, [sent, received]: [bool; 2]) -> bool {
        match self {
            Self::Stay => sent == received,
            Self::Flip => sent != received,
            Self::Fall => sent && !received,
            Self::Rise => !sent && received,
        }
    }
}

/// One block's way through its candidates.
pub(crate) struct Search {
    pub generator: Xoshiro256PlusPlus,
    pub candidates_left: usize,
    /// The words so far, candidates or not. It stays at `u128::MAX` once it gets there.
    pub trials: u128,
    /// The positions that are hit in the last candidate.
    pub hits: Vec<u32>,
    /// On the look-up path, what must happen at each of those. Empty if anything may.
    pub required: Vec<RequiredChange>,
}

impl Candidates {
    /// For p ≤ 1/2 and a mean number of hits that is not in the hundreds.
    pub fn new(length: usize, p: f64, least: usize) -> Self {
        let odds = p / (1.0 - p);
        let step = |hits: usize| (length - hits) as f64 / (hits + 1) as f64 * odds;
        let of_none = Real::new((length as f64 * (-p).ln_1p()).exp());
        let counts = CountLaw::new(least, length, of_none, step);
        let share = counts.share.min(1.0);
        let any_position = Uniform::new(0, length as u32).expect("a code has positions");
        Self { counts, any_position, share, gaps: Gaps::new(share) }
    }

    /// The mean of a function of a candidate's number of hits.
    pub fn mean(&self, of_hits: impl Fn(usize) -> f64) -> f64 {
        self.counts.mean(of_hits)
    }

    /// Goes on to the next candidate that gets through the prefilter. Returns whether one was left.
    ///
    /// It touches no plane, and has the registers to itself out of line.
    #[inline(never)]
    pub(crate) fn find_next(&self, prefilter: &Prefilter, search: &mut Search) -> bool {
        let mut generator = search.generator.clone();
        let mut is_found = false;
        while !is_found && search.candidates_left > 0 {
            search.candidates_left -= 1;
            search.trials = self.gaps.next_after(search.trials, &mut generator);
            self.draw_hits(&mut generator, &mut search.hits);
            is_found = prefilter.could_pass(&search.hits);
        }
        search.generator = generator;
        is_found
    }

    /// Replaces `hits` with the positions of one candidate's.
    #[inline(always)]
    pub fn draw_hits(&self, generator: &mut Xoshiro256PlusPlus, hits: &mut Vec<u32>) {
        let level: f64 = generator.random();
        let count = self.counts.least
            + self.counts.cumulative.iter().take_while(|&&chance| chance <= level).count();
        hits.resize(count, 0);
        let hits = hits.as_mut_slice();
        let mut drawn = 0;
        while drawn < hits.len() {
            let position = self.any_position.sample(generator);
            hits[drawn] = position;
            if hits[..drawn].iter().all(|&earlier| earlier != position) {
                drawn += 1;
            }
        }
    }
}
