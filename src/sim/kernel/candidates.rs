//! The words that have enough strikes to be an event: how far apart they are, and where struck.

use rand::RngExt;
use rand::distr::{Distribution, Uniform};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::count_law::CountLaw;
use super::flips::Need;
use super::gaps::Gaps;
use super::sieve::Sieve;
use crate::Real;

/// The law of a word's strikes, given that there are at least `least`.
#[derive(Clone, Debug)]
pub(in crate::sim) struct Candidates {
    counts: CountLaw,
    any_position: Uniform<u32>,
    /// The chance that a word is a candidate at all.
    pub share: f64,
    pub(super) gaps: Gaps,
}

/// One block's way through its candidates.
pub(super) struct Search {
    pub generator: Xoshiro256PlusPlus,
    pub candidates_left: usize,
    /// The words so far, candidates or not. It stays at `u128::MAX` once it gets there.
    pub trials: u128,
    /// The positions that are struck in the last candidate.
    pub strikes: Vec<u32>,
    /// On the look-up path, what must happen at each of those. Empty if anything may.
    pub needs: Vec<Need>,
}

impl Candidates {
    /// For p ≤ 1/2 and a mean number of strikes that is not in the hundreds.
    pub fn new(length: usize, p: f64, least: usize) -> Self {
        let odds = p / (1.0 - p);
        let step = |strikes: usize| (length - strikes) as f64 / (strikes + 1) as f64 * odds;
        let of_none = Real::new((length as f64 * (-p).ln_1p()).exp());
        let counts = CountLaw::new(least, length, of_none, step);
        let share = counts.share.min(1.0);
        let any_position = Uniform::new(0, length as u32).expect("a code has positions");
        Self { counts, any_position, share, gaps: Gaps::new(share) }
    }

    /// The mean of a function of a candidate's number of strikes.
    pub fn mean(&self, of_strikes: impl Fn(usize) -> f64) -> f64 {
        self.counts.mean(of_strikes)
    }

    /// Goes on to the next candidate that gets through the sieve. Returns whether one was left.
    ///
    /// It touches no plane, and has the registers to itself out of line.
    #[inline(never)]
    pub(super) fn find_next(&self, sieve: &Sieve, search: &mut Search) -> bool {
        let mut generator = search.generator.clone();
        let mut is_found = false;
        while !is_found && search.candidates_left > 0 {
            search.candidates_left -= 1;
            search.trials = self.gaps.next_after(search.trials, &mut generator);
            self.draw_strikes(&mut generator, &mut search.strikes);
            is_found = sieve.could_pass(&search.strikes);
        }
        search.generator = generator;
        is_found
    }

    /// Replaces `strikes` with the positions of one candidate's.
    #[inline(always)]
    pub fn draw_strikes(&self, generator: &mut Xoshiro256PlusPlus, strikes: &mut Vec<u32>) {
        let level: f64 = generator.random();
        let count = self.counts.least
            + self.counts.cumulative.iter().take_while(|&&chance| chance <= level).count();
        strikes.resize(count, 0);
        let strikes = strikes.as_mut_slice();
        let mut drawn = 0;
        while drawn < strikes.len() {
            let position = self.any_position.sample(generator);
            strikes[drawn] = position;
            if strikes[..drawn].iter().all(|&earlier| earlier != position) {
                drawn += 1;
            }
        }
    }
}
