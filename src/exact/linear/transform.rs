//! The weights of a block of dual words at once, by a Walsh-Hadamard transform.

use multiversion::multiversion;
use num_traits::{AsPrimitive, PrimInt, WrappingAdd, WrappingSub};

use super::checks::is_odd;
use crate::code::Element;

/// The lowest five levels of the transform are built into the row that each label adds.
const ROW_BITS: usize = 5;
const ROW: usize = 1 << ROW_BITS;

/// The next eight levels are done in tiles of this many rows, which fit the first-level cache.
const TILE: usize = 256;

/// An unsigned integer that holds twice a code's length. Narrow ones put more into a vector.
pub(super) trait Lane:
    PrimInt + WrappingAdd + WrappingSub + AsPrimitive<usize> + Send + Sync
{
}

impl Lane for u16 {}
impl Lane for u32 {}

/// Twice the weights of 32 dual words in a row.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Row<L>(pub [L; ROW]);

impl<L: Lane> Row<L> {
    #[inline(always)]
    fn zip(mut self, other: Self, operation: impl Fn(&L, &L) -> L) -> Self {
        for lane in 0..ROW {
            self.0[lane] = operation(&self.0[lane], &other.0[lane]);
        }
        self
    }

    #[inline(always)]
    fn sum_and_difference(self, other: Self) -> (Self, Self) {
        (self.zip(other, L::wrapping_add), self.zip(other, L::wrapping_sub))
    }
}

pub(super) struct Transform<L> {
    /// Sorted by row, so that adding them walks through memory.
    labels: Vec<Element>,
    length: L,
    block_bits: usize,
    /// The ±1 of each lane for a label's lowest bits, and then the same negated.
    signs: [Row<L>; 2 * ROW],
}

impl<L: Lane> Transform<L> {
    /// For blocks of 2^`block_bits` dual words.
    pub fn new(mut labels: Vec<Element>, block_bits: usize) -> Self {
        labels.sort_unstable_by_key(|label| label % (1 << block_bits));
        let sign = |negative: bool| if negative { L::max_value() } else { L::one() };
        let row = |index: usize| {
            let lane = |lane: usize| sign(is_odd((index & lane) as Element) == (index >= ROW));
            Row(std::array::from_fn(lane))
        };
        let length = L::from(labels.len()).expect("the lanes were chosen to hold the length");
        Self { labels, length, block_bits, signs: std::array::from_fn(row) }
    }

    /// Room for one block. A block of under 32 words fills the start of its one row.
    pub fn empty_block(&self) -> Vec<Row<L>> {
        vec![Row([L::zero(); ROW]); 1 << self.block_bits.saturating_sub(ROW_BITS)]
    }

    /// Writes twice the weights of the dual words in block number `block`.
    pub fn weigh(&self, block: usize, rows: &mut [Row<L>]) {
        weigh(self, (block << self.block_bits) as Element, rows);
    }
}

#[multiversion(targets("x86_64+avx512f+avx512bw+popcnt", "x86_64+avx2+popcnt"))]
fn weigh<L: Lane>(transform: &Transform<L>, first_word: Element, rows: &mut [Row<L>]) {
    let low_mask = (1 << transform.block_bits) - 1;
    rows.fill(Row([L::zero(); ROW]));
    // Each label counts −1 for a 0 and +1 for a 1. With the length on top, that is twice the weight.
    rows[0] = Row([transform.length; ROW]);
    for &label in &transform.labels {
        let low = label as usize & low_mask;
        let signs = transform.signs[low % ROW + ROW * usize::from(is_odd(label & first_word))];
        rows[low / ROW] = rows[low / ROW].zip(signs, L::wrapping_add);
    }
    for tile in rows.chunks_exact_mut(TILE) {
        for stride in [1, 4, 16, TILE / 4] {
            two_levels(tile, stride);
        }
    }
    let mut stride = if rows.len() < TILE { 1 } else { TILE };
    while 4 * stride <= rows.len() {
        two_levels(rows, stride);
        stride *= 4;
    }
    if stride < rows.len() {
        let (left, right) = rows.split_at_mut(stride);
        for (a, b) in left.iter_mut().zip(right) {
            (*a, *b) = a.sum_and_difference(*b);
        }
    }
}

/// Two levels in one pass, which halves the traffic to the cache.
#[inline(always)]
fn two_levels<L: Lane>(rows: &mut [Row<L>], stride: usize) {
    for group in rows.chunks_exact_mut(4 * stride) {
        let (front, back) = group.split_at_mut(2 * stride);
        let (first, second) = front.split_at_mut(stride);
        let (third, fourth) = back.split_at_mut(stride);
        for index in 0..stride {
            let (a, b) = first[index].sum_and_difference(second[index]);
            let (c, d) = third[index].sum_and_difference(fourth[index]);
            (first[index], third[index]) = a.sum_and_difference(c);
            (second[index], fourth[index]) = b.sum_and_difference(d);
        }
    }
}
