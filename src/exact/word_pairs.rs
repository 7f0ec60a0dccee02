//! Codes with so few words that every pair of them can be counted. One count serves every p.

use std::collections::BTreeMap;

use itertools::iproduct;
use multiversion::multiversion;

use super::chances::Chances;
use super::curve::Curve;
use super::linear::coset_words;
use crate::channel::{Memoryless, Symmetry};
use crate::code::Structure;
use crate::num::binomial;
use crate::{Code, Progress, Real, Result};

/// The 2^31 pairs of this many data bits take a second or two.
const MOST_DATA_BITS: usize = 16;

pub(crate) fn can_pair_words(code: &Code) -> bool {
    code.information_bits() <= MOST_DATA_BITS
        && match code.structure() {
            Structure::Linear | Structure::Checksum(_) => true,
            Structure::WholeGroup { .. } | Structure::Berger => false,
        }
}

/// Every word of such a code, with a bit for each position.
pub(super) fn few_words(code: &Code) -> Vec<u64> {
    if code.algorithm().is_none() {
        return coset_words(code, code.target()).collect();
    }
    let (labels, data_bits) = (code.labels(), code.information_bits());
    let frame = |data: u64| {
        let ones: Vec<usize> =
            (0..data_bits).filter(|position| data >> position & 1 == 1).collect();
        data | u64::from(code.check_field(&labels, &ones)) << data_bits
    };
    (0..1 << data_bits).map(frame).collect()
}

/// A word with `ones` loses some of those, and gains some.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Change {
    ones: usize,
    lost: usize,
    gained: usize,
}

/// How many pairs of a word sent and a word received have each change, and end in a wrong word.
#[derive(Debug)]
pub(super) struct WordPairs {
    length: usize,
    words: Real,
    wrong: Vec<(Change, Real)>,
}

/// Counts the `others` by what `word` loses and gains, where one of those is at most `few`.
#[multiversion(targets("x86_64+popcnt+bmi1"))]
fn count_changes(word: u64, others: &[u64], few: u32, side: usize, counts: &mut [u64]) {
    for &other in others {
        let (lost, gained) = ((word & !other).count_ones(), (other & !word).count_ones());
        if lost.min(gained) <= few {
            counts[lost as usize * side + gained as usize] += 1;
        }
    }
}

/// The `words` whose number is `number` without some of its ones.
fn with_fewer_ones(number: usize, words: &[u64]) -> Vec<u64> {
    let next = |&part: &usize| Some(part.checked_sub(1)? & number);
    std::iter::successors(next(&number), next).map(|part| words[part]).collect()
}

impl WordPairs {
    /// A receiver may correct only on the Z-channel.
    pub fn count(code: &Code, channel: Memoryless, progress: &Progress) -> Result<Self> {
        let words: Vec<u64> = few_words(code);
        let (side, corrected) = (code.length() + 1, code.corrected_errors());
        let is_one_sided = channel.symmetry() == Symmetry::OneSided;
        let most_gained = if is_one_sided { corrected } else { code.length() };
        let parts = progress.fold(
            words.len(),
            || vec![0u64; side.pow(3)],
            |counts, index| {
                let by_change = &mut counts[words[index].count_ones() as usize * side * side..];
                // A checksum's words are numbered by their data, and data that only loses ones stays within it.
                let nested = (most_gained == 0 && code.algorithm().is_some())
                    .then(|| with_fewer_ones(index, &words));
                let others = nested.as_deref().unwrap_or(&words[..index]);
                count_changes(words[index], others, most_gained as u32, side, by_change);
                Ok(())
            },
        )?;
        let mut wrong: BTreeMap<Change, Real> = BTreeMap::new();
        let mut add = |change: Change, pairs: Real| {
            let sum = wrong.entry(change).or_insert(Real::ZERO);
            *sum = *sum + pairs;
        };
        for (index, (ones, lost, gained)) in iproduct!(0..side, 0..side, 0..side).enumerate() {
            let pairs: u64 = parts.iter().map(|part| part[index]).sum();
            if pairs == 0 {
                continue;
            }
            let (pairs, shared) = (Real::new(pairs as f64), ones - lost);
            for (lost, gained) in [(lost, gained), (gained, lost)] {
                let ones = shared + lost;
                if !is_one_sided {
                    add(Change { ones, lost, gained }, pairs);
                } else if let Some(spare) = corrected.checked_sub(gained) {
                    // The receiver raises the ones that the other word gains, and mends a few shared ones.
                    for mended in 0..=spare.min(shared) {
                        add(
                            Change { ones, lost: lost + mended, gained: 0 },
                            pairs * Real::from(&binomial(shared, mended)),
                        );
                    }
                }
            }
        }
        Ok(Self {
            length: code.length(),
            words: Real::new(words.len() as f64),
            wrong: wrong.into_iter().collect(),
        })
    }

    /// The pairs of a codeword and a set of this many `errors` for which a wrong word is delivered.
    pub fn wrong_deliveries(&self, errors: usize) -> Real {
        let own = self.wrong.iter().filter(|(change, _)| change.lost + change.gained == errors);
        own.map(|&(_, pairs)| pairs).sum()
    }

    /// `channel` is the one that they were counted for.
    pub fn curve(&self, channel: Memoryless) -> Curve {
        let (length, words, wrong) = (self.length, self.words, self.wrong.clone());
        Curve::new(move |p| {
            let Chances { fall, keep, rise, stay } =
                Chances::rounded(channel, p).map(|chance| chance.powers(length));
            let factors = |&(Change { ones, lost, gained }, pairs): &(Change, Real)| {
                [pairs, fall[lost] * keep[ones - lost], rise[gained] * stay[length - ones - gained]]
            };
            Real::sum_of_products(wrong.iter().map(factors)) / words
        })
    }
}
