//! What becomes of a damaged word: it is corrected, rejected, or delivered wrongly.

mod by_errors;
mod by_p;
mod by_span;

use num_bigint::BigUint;

pub(crate) use by_errors::check_equally_likely;
pub(super) use by_p::ErrorCount;
pub use by_p::Outcomes;
pub(crate) use by_span::check_takes_any_burst;

use crate::Real;

/// What becomes of the errors of one kind. The three shares add up to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shares {
    /// The receiver restores the word that was sent.
    pub corrected: Real,
    /// It reports a failure.
    pub rejected: Real,
    /// It delivers a wrong word.
    pub undetected: Real,
}

impl Shares {
    const CORRECTED: Self =
        Self { corrected: Real::ONE, rejected: Real::ZERO, undetected: Real::ZERO };

    const REJECTED: Self =
        Self { corrected: Real::ZERO, rejected: Real::ONE, undetected: Real::ZERO };

    /// None is corrected, and `undetected` of `all` cases are delivered wrongly.
    fn of(undetected: &BigUint, all: &BigUint) -> Self {
        let share = |part: &BigUint| Real::from(part) / Real::from(all);
        Self {
            corrected: Real::ZERO,
            rejected: share(&(all - undetected)),
            undetected: share(undetected),
        }
    }
}
