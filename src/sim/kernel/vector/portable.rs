//! Planes in plain integers, for any processor.

use std::hint::select_unpredictable;

use super::plane::{Bits, LANES, Plane, bit_operators};

#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Portable([u64; LANES]);

impl Portable {
    #[inline(always)]
    pub fn zip(mut self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        for lane in 0..LANES {
            self.0[lane] = operation(self.0[lane], other.0[lane]);
        }
        self
    }
}

bit_operators!(Portable, BitAnd bitand u64::bitand, BitOr bitor u64::bitor, BitXor bitxor u64::bitxor);

impl Bits for u64 {
    const ZEROS: Self = 0;
    const ONES: Self = Self::MAX;

    #[inline(always)]
    fn wrapping_add(self, other: Self) -> Self {
        self.wrapping_add(other)
    }

    #[inline(always)]
    fn shift_left(self, bits: u32) -> Self {
        self << bits
    }

    #[inline(always)]
    fn rotate_left(self, bits: u32) -> Self {
        self.rotate_left(bits)
    }
}

impl Bits for Portable {
    const ZEROS: Self = Self([0; LANES]);
    const ONES: Self = Self([u64::MAX; LANES]);

    #[inline(always)]
    fn wrapping_add(self, other: Self) -> Self {
        self.zip(other, u64::wrapping_add)
    }

    #[inline(always)]
    fn shift_left(self, bits: u32) -> Self {
        self.zip(self, |lane, _| lane << bits)
    }

    #[inline(always)]
    fn rotate_left(self, bits: u32) -> Self {
        self.zip(self, |lane, _| lane.rotate_left(bits))
    }
}

impl Plane for Portable {
    type Part = u64;
    const PARTS: usize = LANES;

    #[inline(always)]
    fn parts(&self) -> &[u64] {
        &self.0
    }

    #[inline(always)]
    fn parts_mut(&mut self) -> &mut [u64] {
        &mut self.0
    }

    #[inline(always)]
    fn lanes(&self) -> &[u64; LANES] {
        &self.0
    }

    #[inline(always)]
    fn lanes_mut(&mut self) -> &mut [u64; LANES] {
        &mut self.0
    }

    #[inline(always)]
    fn splat(lane: u64) -> Self {
        Self([lane; LANES])
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        self.0.iter().fold(0, |any, lane| any | lane) == 0
    }

    #[inline(always)]
    fn deposit(mut bits: u64, mask: &Self, target: &mut Self) -> u64 {
        let ones = mask.0.map(u64::count_ones);
        for (lane, ones) in ones.into_iter().enumerate() {
            target.0[lane] ^= deposit_in_lane(bits, mask.0[lane]);
            bits = bits.wrapping_shr(ones);
        }
        bits
    }

    #[inline(never)]
    fn run_apart<T, Work: FnOnce() -> T>(work: Work) -> T {
        work()
    }
}

/// Each one of the mask is the difference of two of its tails, so a tail is added wherever the bits
/// change. Few ones are set, so most calls take one pass, with no branch mispredicted.
#[inline(always)]
fn deposit_in_lane(bits: u64, mask: u64) -> u64 {
    const STEPS: u32 = 7;
    let mut changes = bits ^ bits << 1;
    let mut tail = mask;
    let mut result = 0;
    loop {
        for step in 0..STEPS {
            result ^= select_unpredictable(changes >> step & 1 == 1, tail, 0);
            tail &= tail.wrapping_sub(1);
        }
        if tail == 0 {
            return result;
        }
        changes >>= STEPS;
    }
}
