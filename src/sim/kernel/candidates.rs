//! The words that have enough strikes to be an event: how far apart they are, and where struck.

use rand::RngExt;
use rand::distr::{Distribution, Uniform};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::flips::Need;
use super::gaps::Gaps;
use super::sieve::Sieve;
use crate::Real;

/// Numbers of strikes that are rarer than this, against the least, are left out.
const NEGLIGIBLE: f64 = 1e-20;

/// The law of a word's strikes, given that there are at least `least`.
#[derive(Clone, Debug)]
pub(in crate::sim) struct Candidates {
    least: usize,
    /// The chance of at most `least` + k strikes, for each k but the last.
    cumulative: Vec<f64>,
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
        let mut relative = vec![1.0];
        for strikes in least..length {
            let next = relative[strikes - least] * step(strikes);
            if next < NEGLIGIBLE {
                break;
            }
            relative.push(next);
        }
        let total: f64 = relative.iter().sum();
        let none = Real::new((length as f64 * (-p).ln_1p()).exp());
        let exactly_least =
            (0..least).fold(none, |chance, strikes| chance * Real::new(step(strikes)));
        let share = (exactly_least.to_f64() * total).min(1.0);
        let mut cumulative: Vec<f64> = Vec::new();
        let mut running = 0.0;
        for chance in &relative[..relative.len() - 1] {
            running += chance;
            cumulative.push(running / total);
        }
        let any_position = Uniform::new(0, length as u32).expect("a code has positions");
        Self { least, cumulative, any_position, share, gaps: Gaps::new(share) }
    }

    /// The mean of a function of a candidate's number of strikes.
    pub fn mean(&self, of_strikes: impl Fn(usize) -> f64) -> f64 {
        let (mut mean, mut below) = (0.0, 0.0);
        for (&up_to, strikes) in self.cumulative.iter().chain(&[1.0]).zip(self.least..) {
            mean += (up_to - below) * of_strikes(strikes);
            below = up_to;
        }
        mean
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
        let count =
            self.least + self.cumulative.iter().take_while(|&&chance| chance <= level).count();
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
