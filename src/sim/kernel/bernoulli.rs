//! Biased bits with an unrounded probability, by lazy comparison with its binary digits.

use super::lanes::Lanes;
use super::plane::Plane;

/// Each round decides half the words, so 512 of them nearly always need about this many.
const FULL_PLANE_ROUNDS: usize = 9;

/// The binary digits of a probability.
pub(super) enum Digits {
    /// These, each as a lane of ones or zeros, and then zeros.
    Finite(Vec<u64>),
    /// Ones for ever, which is the probability 1.
    Ones,
}

impl Digits {
    /// Every digit of a double from 0 to 1. Doubling and subtracting 1 are exact.
    pub fn of(mut value: f64) -> Self {
        if value == 1.0 {
            return Self::Ones;
        }
        let mut digits = Vec::new();
        while value > 0.0 {
            digits.push(if value >= 0.5 { u64::MAX } else { 0 });
            value = (2.0 * value).fract();
        }
        Self::Finite(digits)
    }

    /// Removes the first digit, and returns it.
    pub fn shift(&mut self) -> bool {
        match self {
            Self::Finite(digits) => !digits.is_empty() && digits.remove(0) != 0,
            Self::Ones => true,
        }
    }

    /// 512 independent bits, each a one with this probability.
    #[inline(always)]
    pub fn draw_plane<P: Plane>(&self, lanes: &mut Lanes<P>) -> P {
        self.compare::<P, FULL_PLANE_ROUNDS>(P::ONES, lanes)
    }

    /// Keeps each one of `open` with this probability, independently.
    #[inline(always)]
    pub fn draw<P: Plane>(&self, open: P, lanes: &mut Lanes<P>) -> P {
        self.compare::<P, 0>(open, lanes)
    }

    /// A random bit says whether a uniform number first differs from the probability at this
    /// digit. If so, the number is the smaller just where the digit is 1. The first `SURE` rounds
    /// run without asking whether any word is left.
    #[inline(always)]
    fn compare<P: Plane, const SURE: usize>(&self, mut open: P, lanes: &mut Lanes<P>) -> P {
        let Self::Finite(digits) = self else { return open };
        let (sure, rest) = digits.split_at(SURE.min(digits.len()));
        let mut ones = P::ZEROS;
        for &digit in sure {
            lanes.compare_digit(P::splat(digit), &mut open, &mut ones);
        }
        for &digit in rest {
            if open.is_zero() {
                break;
            }
            lanes.compare_digit(P::splat(digit), &mut open, &mut ones);
        }
        ones
    }
}
