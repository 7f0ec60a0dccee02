//! The dual of a binary linear code: its weights, and the code's own through MacWilliams.

use num_bigint::{BigInt, BigUint};

use super::checks::ParityChecks;
use super::transform::{Lane, Row, Transform};
use crate::code::Element;
use crate::num::bit_length;
use crate::{Progress, Result};

/// A block of this many bits stays in the second-level cache. Longer codes take larger ones, since
/// every label is added to every block.
const BLOCK_BITS: usize = 16;
const MAX_BLOCK_BITS: usize = 20;
/// How much larger than the length such a block is, tuned for CRC-32 over an Ethernet frame.
const BITS_OVER_LENGTH: usize = 3;
/// The weights that are loaded before any of them is counted.
const LOADED_TOGETHER: usize = 8;
/// Counts of this length need no check of a 16-bit index.
const UNCHECKED_COUNTS: usize = (1 << 16) + 1;
/// A dual of more blocks than this repays allocating those.
const FEW_BLOCKS: usize = 64;

/// The dual words of one weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::exact) struct Shell {
    pub weight: usize,
    pub words: i64,
    /// The same words, each counted with its character's sign at the coset.
    pub signed: i64,
}

/// The dual words that one thread has met, by sign and weight.
struct Census<L> {
    /// Two counts for each weight. Neighbouring words take turns, so that no increment waits for
    /// the last, and none reaches 2^32.
    plus: Vec<u32>,
    minus: Vec<u32>,
    block: Vec<Row<L>>,
}

/// The non-empty shells of the dual code, lightest first.
pub(in crate::exact) fn shells(checks: &ParityChecks, progress: &Progress) -> Result<Vec<Shell>> {
    if 2 * checks.length() <= u16::MAX.into() {
        shells_in_lanes::<u16>(checks, progress)
    } else {
        shells_in_lanes::<u32>(checks, progress)
    }
}

fn shells_in_lanes<L: Lane>(checks: &ParityChecks, progress: &Progress) -> Result<Vec<Shell>> {
    let length = checks.length();
    let wanted_bits =
        (bit_length(length as u64) + BITS_OVER_LENGTH).clamp(BLOCK_BITS, MAX_BLOCK_BITS);
    let block_bits = wanted_bits.min(checks.bits - 1);
    let blocks: usize = 1 << (checks.bits - block_bits);
    let transform = Transform::<L>::new(labels_with_target_on_top(checks), block_bits);
    let counts = (2 * length + 2).max(if blocks > FEW_BLOCKS { UNCHECKED_COUNTS } else { 0 });
    let empty =
        || Census { plus: vec![0; counts], minus: vec![0; counts], block: transform.empty_block() };
    let parts = progress.fold(blocks, empty, |census, block| {
        transform.weigh(block, &mut census.block);
        let negative = checks.target != 0 && block >= blocks / 2;
        let counts = if negative { &mut census.minus } else { &mut census.plus };
        count_weights(&census.block, 1 << block_bits, counts);
        Ok(())
    })?;
    let shell = |weight: usize| {
        let total =
            |counts: &[u32]| i64::from(counts[2 * weight]) + i64::from(counts[2 * weight + 1]);
        let plus: i64 = parts.iter().map(|part| total(&part.plus)).sum();
        let minus: i64 = parts.iter().map(|part| total(&part.minus)).sum();
        Shell { weight, words: plus + minus, signed: plus - minus }
    };
    Ok((0..=length).map(shell).filter(|shell| shell.words > 0).collect())
}

fn count_weights<L: Lane>(block: &[Row<L>], words: usize, counts: &mut [u32]) {
    if let Some(few) = block[0].0.get(..words) {
        for twice_weight in few {
            counts[twice_weight.as_()] += 1;
        }
    } else if counts.len() == UNCHECKED_COUNTS {
        count_rows(block, &mut counts[..UNCHECKED_COUNTS]);
    } else {
        count_rows(block, counts);
    }
}

/// A load may have to wait for the address of every earlier store, so several weights are loaded
/// before any is counted. Hiding where the block lies keeps the compiler to that order.
#[inline(always)]
fn count_rows<L: Lane>(block: &[Row<L>], counts: &mut [u32]) {
    for row in std::hint::black_box(block) {
        for &group in row.0.as_chunks::<LOADED_TOGETHER>().0 {
            for (lane, twice_weight) in group.into_iter().enumerate() {
                counts[twice_weight.as_() + lane % 2] += 1;
            }
        }
    }
}

/// The labels in a basis whose last vector is the target. A dual word's sign is then its top bit,
/// and a whole block has one sign.
fn labels_with_target_on_top(checks: &ParityChecks) -> Vec<Element> {
    let Some(pivot) = checks.target.checked_ilog2() else { return checks.labels.clone() };
    let top = checks.bits - 1;
    let rewritten = |label: Element| {
        let has_target = label >> pivot & 1;
        let rest = label ^ (has_target * checks.target);
        let old_top = rest >> top;
        rest & !(1 << top) | old_top << pivot | has_target << top
    };
    checks.labels.iter().copied().map(rewritten).collect()
}

/// The weight of each dual word, for a dual that fits in memory.
pub(super) fn dual_weights(checks: &ParityChecks) -> Vec<u32> {
    let transform = Transform::<u32>::new(checks.labels.clone(), checks.bits);
    let mut rows = transform.empty_block();
    transform.weigh(0, &mut rows);
    rows.iter().flat_map(|row| row.0).take(1 << checks.bits).map(|twice| twice / 2).collect()
}

/// The words of each weight up to `last`: in the code's own coset if `signed`, else in coset 0.
pub(in crate::exact) fn coset_weights(
    shells: &[Shell],
    length: usize,
    last: usize,
    signed: bool,
) -> Vec<BigUint> {
    let dual_size: i64 = shells.iter().map(|shell| shell.words).sum();
    let count = |shell: &Shell| BigInt::from(if signed { shell.signed } else { shell.words });
    let sums = macwilliams(length, last, shells.iter().map(|shell| (shell.weight, count(shell))));
    sums.into_iter().map(|sum| sum >> dual_size.ilog2()).collect()
}

/// |Σ count·K_j(weight)| for j from 0 to `last`, with Krawtchouk's polynomials of this length.
pub(in crate::exact) fn macwilliams(
    length: usize,
    last: usize,
    counts: impl Iterator<Item = (usize, BigInt)>,
) -> Vec<BigUint> {
    let mut sums = vec![BigInt::ZERO; last + 1];
    for (weight, count) in counts {
        for (sum, term) in sums.iter_mut().zip(krawtchouk(length, weight, count, last)) {
            *sum += term;
        }
    }
    sums.iter().map(|sum| sum.magnitude().clone()).collect()
}

/// `count`·K_j(`weight`) for j from 0 to `last`: the coefficients of (1 − y)^w (1 + y)^(n−w).
pub(in crate::exact) fn krawtchouk(
    length: usize,
    weight: usize,
    count: BigInt,
    last: usize,
) -> Vec<BigInt> {
    let balance = length as i64 - 2 * weight as i64;
    let mut values = vec![BigInt::ZERO, count];
    for j in 0..last {
        values.push((&values[j + 1] * balance - &values[j] * (length + 1 - j)) / (j + 1));
    }
    values.split_off(1)
}
