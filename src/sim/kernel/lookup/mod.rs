//! The look-up path: all but the last one or two flips of an error are drawn, and those are looked up.
//!
//! A *candidate* is e flips drawn with repeats, and a number below the most completions that a sum has.
//! Its chance is set so that every error that cancels is drawn, over all the ways to reach it, just
//! as often as the channel would hit it. The channel and the receiver then decide as usual.

mod completions;
mod flips;
#[cfg(all(test, feature = "program"))]
mod tests;

use std::sync::Arc;

use rand::distr::{Distribution, Uniform};
use rand::{Rng, RngExt};
use rand_xoshiro::Xoshiro256PlusPlus;

use self::completions::{Completions, FlipIndex};
pub(crate) use self::flips::Flips;
use crate::Real;
use crate::code::Element;
use crate::sim::kernel::gaps::Gaps;
use crate::sim::kernel::rare::{CountLaw, RequiredChange, Search};

#[derive(Clone, Debug)]
pub(crate) struct Lookup {
    flips: Arc<Flips>,
    table: Arc<Completions>,
    /// The fewest flips that are drawn, and the chance of at most that many + k, for each k but the last,
    /// times 2^64.
    least_drawn: usize,
    cumulative: Vec<u64>,
    any_flip: Uniform<u32>,
    /// Between other positions that are hit.
    hit_gaps: Gaps,
    /// The chance that a trial makes a candidate.
    pub share: f64,
    pub mean_drawn: f64,
}

impl Lookup {
    /// Looks up the last `looked_up` flips. `None` if that has no table, or would take more than one
    /// candidate a trial. For 0 < p ≤ 1/2, and a mean number of hits that is not in the hundreds.
    pub fn new(flips: &Arc<Flips>, looked_up: usize, p: f64) -> Option<Self> {
        let table = flips.table(looked_up)?;
        // Where every hit flips its bit, the other positions must be spared.
        let (odds, spared) = if flips.may_miss {
            (p, 1.0)
        } else {
            (p / (1.0 - p), (flips.length as f64 * (-p).ln_1p()).exp())
        };
        // One more flip among all; an error of w flips is reached in w! / j! ways.
        let step =
            |drawn: usize| flips.changes.len() as f64 * odds / (drawn + looked_up + 1) as f64;
        let least_drawn = flips.least - looked_up;
        let of_none = Real::new(odds)
            .pow(looked_up as u64)
            .times(spared * f64::from(table.most_for_a_sum) / flips.words_to_a_candidate());
        let counts =
            CountLaw::new(least_drawn, flips.length.saturating_sub(looked_up), of_none, step);
        let lookup = Self {
            flips: flips.clone(),
            table,
            least_drawn,
            cumulative: counts
                .cumulative
                .iter()
                .map(|chance| (chance * 2f64.powi(64)) as u64)
                .collect(),
            any_flip: Uniform::new(0, flips.changes.len() as u32).ok()?,
            hit_gaps: Gaps::new(p),
            share: counts.share,
            mean_drawn: counts.mean(|drawn| drawn as f64),
        };
        (lookup.share > 0.0 && lookup.share < 1.0).then_some(lookup)
    }

    /// A guess at the share of candidates that find a completion, for the cost model.
    pub fn share_found(&self) -> f64 {
        let slots = self.flips.group.order() as f64 * f64::from(self.table.most_for_a_sum);
        if self.least_drawn == 0 { 1.0 } else { (self.table.count() as f64 / slots).min(1.0) }
    }

    pub fn flips(&self) -> &Flips {
        &self.flips
    }

    /// Whether the word sent decides if a candidate's error happens.
    pub fn depends_on_word(&self) -> bool {
        self.flips.may_miss || self.flips.has_rises()
    }

    /// Goes on to the next candidate that is completed. Returns whether one was left. Here the search's
    /// trials count only candidates.
    #[inline(never)]
    pub(crate) fn find_next(&self, search: &mut Search) -> bool {
        match self.flips.group.factors() {
            _ if self.flips.adds_by_xor => self.find_by(|a, b| a ^ b, search),
            &[only] => self.find_by(|a, b| (a + b).min((a + b).wrapping_sub(only.modulus)), search),
            _ => self.find_by(|a, b| self.flips.group.add(a, b), search),
        }
    }

    #[inline(always)]
    fn find_by(&self, add: impl Fn(Element, Element) -> Element, search: &mut Search) -> bool {
        let (changes, table) = (self.flips.changes.as_slice(), &*self.table);
        let mut drawn: Vec<FlipIndex> = vec![0; self.least_drawn + self.cumulative.len()];
        let uneven = ((1 << 32) % changes.len() as u64) as u32;
        let mut generator = search.generator.clone();
        let (mut left, mut is_found) = (search.candidates_left, false);
        while !is_found && left > 0 {
            left -= 1;
            let level = generator.next_u64();
            let count = self.least_drawn
                + self.cumulative.iter().take_while(|&&chance| chance <= level).count();
            let mut sum = 0;
            for pair in drawn[..count].chunks_mut(2) {
                let bits = generator.next_u64();
                for (flip, bits) in pair.iter_mut().zip([bits as u32, (bits >> 32) as u32]) {
                    // Lemire's method: the few products that would favour some flips are drawn again.
                    let product = u64::from(bits) * changes.len() as u64;
                    *flip = if (product as u32) < uneven {
                        self.any_flip.sample(&mut generator)
                    } else {
                        (product >> 32) as u32
                    };
                    sum = add(sum, changes[*flip as usize]);
                }
            }
            if table.may_complete(sum) {
                // The generator is lent through memory, so that the loop keeps it in registers.
                search.generator = generator;
                is_found = self.complete(&drawn[..count], sum, search);
                generator = search.generator.clone();
            }
        }
        search.trials += (search.candidates_left - left) as u128;
        search.candidates_left = left;
        search.generator = generator;
        is_found
    }

    /// Sets the search's hits and their required changes, unless there is no such completion or a position repeats.
    #[inline(never)]
    fn complete(&self, drawn: &[FlipIndex], sum: Element, search: &mut Search) -> bool {
        let Search { generator, hits, required, .. } = search;
        let Some(last) = self.table.get(sum, generator.random_range(0..self.table.most_for_a_sum))
        else {
            return false;
        };
        hits.clear();
        required.clear();
        for (index, change) in drawn.iter().copied().chain(last).map(|flip| self.flips.locate(flip))
        {
            if hits.contains(&index) {
                return false;
            }
            hits.push(index);
            required.push(change);
        }
        if self.flips.may_miss {
            self.hit_the_rest(generator, hits);
            required.resize(hits.len(), RequiredChange::Stay);
        }
        if !self.depends_on_word() {
            required.clear();
        }
        true
    }

    /// The channel hits every other position as usual.
    fn hit_the_rest(&self, generator: &mut Xoshiro256PlusPlus, hits: &mut Vec<u32>) {
        let flipped = hits.len();
        let mut after = self.hit_gaps.next_after(0, generator);
        while after <= self.flips.length as u128 {
            let index = after as u32 - 1;
            if !hits[..flipped].contains(&index) {
                hits.push(index);
            }
            after = self.hit_gaps.next_after(after, generator);
        }
    }
}
