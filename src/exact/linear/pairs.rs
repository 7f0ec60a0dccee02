//! The pairs of dual words that have no one in common.
//!
//! The words disjoint from a given one form a subspace, which is mostly {0}. It is found by
//! elimination on at most 64 positions, the probes, and then listed.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use itertools::Itertools;
use multiversion::multiversion;

use super::census::weight_of_each_word;
use super::checks::{ParityChecks, is_odd};
use super::weight_count::DualWeightCount;
use crate::code::Element;
use crate::{Progress, Result};

/// The weight of every dual word is held at once.
pub(super) const MAX_PAIRED_CHECK_BITS: usize = 24;
/// About 20 s of listing on two cores. Only duals with very many light words have more.
const MOST_CANDIDATES: u64 = 12_000_000_000;
const PROBES: usize = u64::BITS as usize;
/// The dual words in one step of the work.
const BATCH: usize = 1024;

/// The pairs (a, b) from two weight classes, each counted with the sign of a.
#[derive(Clone, Copy, Debug)]
pub(super) struct WeightClassPair {
    /// The index of the weight class of a.
    pub first: usize,
    pub second: usize,
    pub signed: i64,
}

/// A basis of dual words, as they stand on the probes. The unit labels come first, so the low bits
/// of a word are its number.
type Basis = [u64; MAX_PAIRED_CHECK_BITS];

struct Search<'a> {
    checks: &'a ParityChecks,
    basis: Basis,
    weights: Vec<u32>,
    candidates_seen: AtomicU64,
}

/// `None` if there are too many to count.
pub(super) fn disjoint_pairs(
    checks: &ParityChecks,
    dual_weights: &[DualWeightCount],
    progress: &Progress,
) -> Result<Option<Vec<WeightClassPair>>> {
    let search = Search {
        checks,
        basis: basis_on(&probes(checks)),
        weights: weight_of_each_word(checks),
        candidates_seen: AtomicU64::new(0),
    };
    let mut members: Vec<Vec<Element>> = vec![Vec::new(); checks.length() + 1];
    for (&weight, word) in search.weights.iter().zip(0..) {
        members[weight as usize].push(word);
    }
    let batches: Vec<&[Element]> = members.iter().flat_map(|words| words.chunks(BATCH)).collect();
    let found = progress.map(batches.len(), |batch| Ok(count_partners(&search, batches[batch])))?;
    if search.candidates_seen.into_inner() > MOST_CANDIDATES {
        return Ok(None);
    }

    let class_of = |weight: usize| dual_weights.partition_point(|class| class.weight < weight);
    let mut totals: BTreeMap<(usize, usize), i64> = BTreeMap::new();
    for (batch, partners) in batches.iter().zip(found) {
        let first = class_of(search.weights[batch[0] as usize] as usize);
        for (weight, signed) in partners {
            *totals.entry((first, class_of(weight))).or_default() += signed;
        }
    }
    let pairs = totals.into_iter().map(|((first, second), signed)| WeightClassPair {
        first,
        second,
        signed,
    });
    Ok(Some(pairs.filter(|pair| pair.signed != 0).collect()))
}

/// The unit labels, and then the others: all of them in a short code, else a scattered sample of
/// the distinct ones. Neighbours would span the group too slowly.
fn probes(checks: &ParityChecks) -> Vec<Element> {
    const ODD_SCRAMBLER: Element = 0x9e37_79b9;
    let units: Vec<Element> = (0..checks.bits).map(|bit| 1 << bit).collect();
    let mut others = checks.labels.clone();
    others.sort_unstable_by_key(|label| label.wrapping_mul(ODD_SCRAMBLER));
    if checks.length() > PROBES {
        others.dedup();
    }
    for unit in &units {
        if let Some(place) = others.iter().position(|label| label == unit) {
            others.remove(place);
        }
    }
    units.into_iter().chain(others).take(PROBES).collect()
}

fn basis_on(probes: &[Element]) -> Basis {
    std::array::from_fn(|bit| {
        let ones = probes.iter().positions(|label| label >> bit & 1 == 1);
        ones.map(|probe| 1 << probe).sum()
    })
}

/// For dual words of one weight: each weight that their partners have, with its signed count.
#[multiversion(targets("x86_64+avx512f+popcnt+bmi1", "x86_64+avx2+popcnt+bmi1"))]
fn count_partners(search: &Search, words: &[Element]) -> Vec<(usize, i64)> {
    let Search { checks, basis, weights, candidates_seen } = search;
    let mut by_weight: BTreeMap<usize, i64> = BTreeMap::new();
    let mut by_light_weight = [0i64; PROBES + 1];
    let mut subspace: Vec<u64> = Vec::with_capacity(checks.bits + 1);
    let mut seen = candidates_seen.load(Relaxed);
    let seen_before = seen;
    for &a in words {
        clear_of(a, basis, checks.bits, &mut subspace);
        let size: u32 = 1 << subspace.len();
        seen += u64::from(size);
        if seen > MOST_CANDIDATES {
            break;
        }
        // The last step of Gray's order has no word to add.
        subspace.push(0);
        let sign = if is_odd(a & checks.target) { -1 } else { 1 };
        let mut word: u64 = 0;
        if checks.length() <= PROBES {
            for step in 1..size + 1 {
                by_light_weight[word.count_ones() as usize] += sign;
                word ^= subspace[step.trailing_zeros() as usize];
            }
            continue;
        }
        by_light_weight[0] += sign;
        for step in 1..size {
            word ^= subspace[step.trailing_zeros() as usize];
            let b = word as usize % weights.len();
            if weights[a as usize ^ b] == weights[a as usize] + weights[b] {
                match by_light_weight.get_mut(weights[b] as usize) {
                    Some(count) => *count += sign,
                    None => *by_weight.entry(weights[b] as usize).or_default() += sign,
                }
            }
        }
    }
    candidates_seen.fetch_add(seen - seen_before, Relaxed);
    let all = by_light_weight.into_iter().enumerate().chain(by_weight);
    all.filter(|&(_, signed)| signed != 0).collect()
}

/// Writes a basis of the dual words that are 0 at every probe where `a` is 1.
#[inline(always)]
fn clear_of(a: Element, basis: &Basis, bits: usize, subspace: &mut Vec<u64>) {
    let mut ones: u64 = 0;
    for (bit, word) in basis.iter().enumerate() {
        ones ^= if a >> bit & 1 == 1 { *word } else { 0 };
    }
    subspace.clear();
    let mut rows = *basis;
    for index in 0..bits {
        let row = rows[index];
        let clash = row & ones;
        if clash == 0 {
            subspace.push(row);
        }
        let pivot = clash & clash.wrapping_neg();
        // Rows that are done with are changed too, since a loop of fixed length is quicker.
        for other in &mut rows {
            *other ^= if *other & pivot != 0 { row } else { 0 };
        }
    }
}
