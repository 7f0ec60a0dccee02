//! Planes in vectors of 128 bits, which are SSE2 on x86-64, NEON on ARM, and plain integers elsewhere.

use wide::u64x2;

use super::deposit::deposit_in_vectors;
use super::plane::{Bits, LANES, Plane, bit_operators};

const PARTS: usize = LANES / 2;

#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Portable([u64x2; PARTS]);

impl Portable {
    #[inline(always)]
    pub fn zip(mut self, other: Self, operation: impl Fn(u64x2, u64x2) -> u64x2) -> Self {
        for part in 0..PARTS {
            self.0[part] = operation(self.0[part], other.0[part]);
        }
        self
    }
}

bit_operators!(Portable, BitAnd bitand u64x2::bitand, BitOr bitor u64x2::bitor, BitXor bitxor u64x2::bitxor);

impl Bits for u64x2 {
    const ZEROS: Self = Self::from_array([0; 2]);
    const ONES: Self = Self::from_array([u64::MAX; 2]);

    #[inline(always)]
    fn wrapping_add(self, other: Self) -> Self {
        self + other
    }

    #[inline(always)]
    fn shift_left(self, bits: u32) -> Self {
        self << bits
    }

    #[inline(always)]
    fn rotate_left(self, bits: u32) -> Self {
        self << bits | self >> (u64::BITS - bits)
    }
}

impl Bits for Portable {
    const ZEROS: Self = Self([u64x2::ZEROS; PARTS]);
    const ONES: Self = Self([u64x2::ONES; PARTS]);

    #[inline(always)]
    fn wrapping_add(self, other: Self) -> Self {
        self.zip(other, Bits::wrapping_add)
    }

    #[inline(always)]
    fn shift_left(self, bits: u32) -> Self {
        self.zip(self, |part, _| part.shift_left(bits))
    }

    #[inline(always)]
    fn rotate_left(self, bits: u32) -> Self {
        self.zip(self, |part, _| Bits::rotate_left(part, bits))
    }
}

impl Plane for Portable {
    type Part = u64x2;
    const PARTS: usize = PARTS;

    #[inline(always)]
    fn parts(&self) -> &[u64x2] {
        &self.0
    }

    #[inline(always)]
    fn parts_mut(&mut self) -> &mut [u64x2] {
        &mut self.0
    }

    #[inline(always)]
    fn lanes(&self) -> &[u64; LANES] {
        bytemuck::cast_ref(&self.0)
    }

    #[inline(always)]
    fn lanes_mut(&mut self) -> &mut [u64; LANES] {
        bytemuck::cast_mut(&mut self.0)
    }

    #[inline(always)]
    fn splat(lane: u64) -> Self {
        Self([u64x2::splat(lane); PARTS])
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        let [low, high] = self.0.into_iter().fold(u64x2::ZEROS, |any, part| any | part).to_array();
        low | high == 0
    }

    #[inline(always)]
    fn deposit(bits: u64, mask: &Self, target: &mut Self) -> u64 {
        deposit_in_vectors(bits, mask, target)
    }

    #[inline(never)]
    fn run_apart<T, Work: FnOnce() -> T>(work: Work) -> T {
        work()
    }
}
