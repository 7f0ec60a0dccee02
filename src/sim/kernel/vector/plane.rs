//! One position of 512 words.

use std::ops::{BitAnd, BitOr, BitXor};

pub(crate) const LANES: usize = 8;
/// The words in a batch.
pub(crate) const WORDS: usize = 64 * LANES;

/// Some lanes of 64 bits. An instruction set supplies these few operations, and the rest of the
/// kernel is shared.
pub(crate) trait Bits:
    Copy + BitAnd<Output = Self> + BitOr<Output = Self> + BitXor<Output = Self>
{
    const ZEROS: Self;
    const ONES: Self;

    fn wrapping_add(self, other: Self) -> Self;
    fn shift_left(self, bits: u32) -> Self;
    fn rotate_left(self, bits: u32) -> Self;

    #[inline(always)]
    fn odd(a: Self, b: Self, c: Self) -> Self {
        a ^ b ^ c
    }

    /// Three bits' count, lowest bit first.
    #[inline(always)]
    fn count_three([a, b, c]: [Self; 3]) -> [Self; 2] {
        [a ^ b ^ c, a & b | (a ^ b) & c]
    }
}

/// 512 bits in eight lanes; bit k belongs to word k of the batch.
pub(crate) trait Plane: Bits {
    /// What the channel's loop takes at a time, so that its generators fit the registers.
    type Part: Bits;
    const PARTS: usize;
    /// Whether to ask [`Self::has_slow_deposit`]. Where not, the loops for a slow one are not compiled.
    const DEPOSIT_MAY_BE_SLOW: bool = false;

    fn parts(&self) -> &[Self::Part];
    fn parts_mut(&mut self) -> &mut [Self::Part];
    fn lanes(&self) -> &[u64; LANES];
    fn lanes_mut(&mut self) -> &mut [u64; LANES];
    /// With this value in every lane.
    fn splat(lane: u64) -> Self;
    fn is_zero(self) -> bool;

    /// XORs the low bits of `bits` into `target`, in order, at the ones of `mask`. It shifts `bits`
    /// right by each lane's ones modulo 64, and returns what is left.
    fn deposit(bits: u64, mask: &Self, target: &mut Self) -> u64;

    /// Whether this processor is quicker with `deposit_in_vectors` than with this `deposit`.
    #[inline(always)]
    fn has_slow_deposit() -> bool {
        false
    }

    /// Runs `work` in a function of its own, with this instruction set. See [`apart`].
    fn run_apart<T, Work: FnOnce() -> T>(work: Work) -> T;

    #[inline(always)]
    fn filled(bit: bool) -> Self {
        if bit { Self::ONES } else { Self::ZEROS }
    }

    /// The bit of one word.
    #[inline(always)]
    fn has(&self, word: usize) -> bool {
        self.lanes()[word / 64] >> (word % 64) & 1 == 1
    }

    #[inline(always)]
    fn inverted(self) -> Self {
        self ^ Self::ONES
    }
}

/// Implements `&`, `|` and `^` for a plane that has `zip`, from the operations on its parts.
macro_rules! bit_operators {
    ($plane:ty, $($name:ident $method:ident $operation:expr),*) => {$(
        impl std::ops::$name for $plane {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.zip(other, $operation)
            }
        }
    )*};
}

/// Work that is compiled once for each kind of plane.
pub(crate) trait VectorWork {
    type Output;

    fn run<P: Plane>(&self) -> Self::Output;
}

/// Gives a hot loop all the registers, whatever its caller keeps in them.
macro_rules! apart {
    ($plane:ty, $work:expr) => {
        <$plane>::run_apart(
            #[inline(always)]
            || $work,
        )
    };
}

pub(crate) use {apart, bit_operators};
