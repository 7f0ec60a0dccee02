//! The weights of any linear code's dual, counted block by block from a transform.

use super::checks::ParityChecks;
use super::transform::{Lane, Row, Transform};
use super::weight_count::DualWeightCount;
use crate::code::Element;
use crate::num::bit_length;
use crate::{Progress, Result};

/// A block of this many bits stays in the second-level cache. Longer codes take larger ones, since
/// every label is added to every block.
const BLOCK_BITS: usize = 16;
const MAX_BLOCK_BITS: usize = 20;
/// How much larger than the length such a block is, tuned for 32 checks over 12112 bits.
const BITS_OVER_LENGTH: usize = 3;
/// The weights that are loaded before any of them is counted.
const LOADED_TOGETHER: usize = 8;
/// Counts of this length need no check of a 16-bit index.
const UNCHECKED_COUNTS: usize = (1 << 16) + 1;
/// A dual of more blocks than this repays allocating those.
const FEW_BLOCKS: usize = 64;

/// The dual words that one thread has met, by sign and weight.
struct Census<L> {
    /// Two counts for each weight. Neighbouring words take turns, so that no increment waits for
    /// the last, and none reaches 2^32.
    plus: Vec<u32>,
    minus: Vec<u32>,
    block: Vec<Row<L>>,
}

/// The non-empty weight classes of the dual code, lightest first.
pub(super) fn transformed_classes(
    checks: &ParityChecks,
    progress: &Progress,
) -> Result<Vec<DualWeightCount>> {
    if 2 * checks.length() <= u16::MAX.into() {
        classes_in_lanes::<u16>(checks, progress)
    } else {
        classes_in_lanes::<u32>(checks, progress)
    }
}

fn classes_in_lanes<L: Lane>(
    checks: &ParityChecks,
    progress: &Progress,
) -> Result<Vec<DualWeightCount>> {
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
    let class = |weight: usize| {
        let total =
            |counts: &[u32]| i64::from(counts[2 * weight]) + i64::from(counts[2 * weight + 1]);
        let plus: i64 = parts.iter().map(|part| total(&part.plus)).sum();
        let minus: i64 = parts.iter().map(|part| total(&part.minus)).sum();
        DualWeightCount { weight, words: plus + minus, signed: plus - minus }
    };
    Ok((0..=length).map(class).filter(|class| class.words > 0).collect())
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
pub(super) fn weight_of_each_word(checks: &ParityChecks) -> Vec<u32> {
    let transform = Transform::<u32>::new(checks.labels.clone(), checks.bits);
    let mut rows = transform.empty_block();
    transform.weigh(0, &mut rows);
    rows.iter().flat_map(|row| row.0).take(1 << checks.bits).map(|twice| twice / 2).collect()
}
