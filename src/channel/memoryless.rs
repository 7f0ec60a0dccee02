//! A channel whose errors are independent. The formulas and kernels that rely on that take this
//! type, so that they cannot be handed another channel by mistake.

use super::RiseRatio;
use crate::Probability;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Memoryless(pub(super) RiseRatio);

/// The cases that have formulas of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symmetry {
    /// No 0 rises.
    OneSided,
    /// A 0 rises as often as a 1 falls.
    Even,
    /// A 0 rises, but less often.
    Uneven,
}

impl Memoryless {
    pub const Z: Self = Self(RiseRatio { bits: 0f64.to_bits() });
    pub const SYMMETRIC: Self = Self(RiseRatio { bits: 1f64.to_bits() });

    /// The chance that a 0 rises, as a share of p.
    pub fn rise_ratio(self) -> Probability {
        Probability::clamped(self.0.get())
    }

    pub fn symmetry(self) -> Symmetry {
        match self {
            Self::Z => Symmetry::OneSided,
            Self::SYMMETRIC => Symmetry::Even,
            _ => Symmetry::Uneven,
        }
    }
}
