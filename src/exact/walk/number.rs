//! The numbers of a walk: doubles where they are safe, and wide reals elsewhere.

use std::ops::{Add, Mul};

use crate::Real;

/// A walk in doubles whose result is above this has lost nothing that matters to underflow.
const SAFE_IN_DOUBLES: f64 = 1e-250;

pub(super) trait Number: Copy + Add<Output = Self> + Mul<Output = Self> {
    const ZERO: Self;
    const ONE: Self;
    fn half() -> Self;
}

impl Number for f64 {
    const ZERO: Self = 0.0;
    const ONE: Self = 1.0;

    fn half() -> Self {
        0.5
    }
}

impl Number for Real {
    const ZERO: Self = Self::ZERO;
    const ONE: Self = Self::ONE;

    fn half() -> Self {
        Self::new(0.5)
    }
}

/// By halves, so that rounding does not build up.
pub(super) fn total<T: Number>(cells: &[T]) -> T {
    if cells.len() <= 64 {
        return cells.iter().fold(T::ZERO, |sum, &cell| sum + cell);
    }
    let (left, right) = cells.split_at(cells.len() / 2);
    total(left) + total(right)
}

/// The weight of the undetected errors, and that of everything. The second would be 1 but for
/// rounding, which builds up alike in both, and so drops out of their ratio.
pub(super) type Weighed<T> = [T; 2];

/// The ratio from doubles, unless they may have underflowed.
pub(super) fn share(quick: Weighed<f64>, wide: impl FnOnce() -> Weighed<Real>) -> Real {
    let [undetected, all] = if quick[0] > SAFE_IN_DOUBLES { quick.map(Real::new) } else { wide() };
    undetected / all
}
