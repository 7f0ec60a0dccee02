//! The chance that an error gets through.

use super::Estimate;
use crate::Real;

/// An averaged value is within this share of the true one, on the frames for which it is offered.
const AVERAGED_WITHIN: f64 = 0.01;
/// Bounds that are closer than this share say more than a simulation would.
const TIGHT_BOUNDS: f64 = 0.04;

/// How a value was found, from the best way to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    Exact,
    /// By a heuristic or a bound, which stands beside the true value and not for it.
    Formula,
    Averaged,
    Simulated,
    /// There is no value, only limits for it.
    Bounded,
}

/// P_ue at one p, or the share of some errors that gets through, and how it was found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Pue {
    /// The value, to the precision of [`Analysis::exact`](crate::Analysis::exact).
    Exact(Real),
    /// By [`Method::Averaged`](crate::Method::Averaged), which is within 1%.
    Averaged(Real),
    /// From up to 2500 simulated undetected errors, with its 95% interval.
    Simulated(Estimate),
    /// No more is known than that it lies between these.
    Bounded {
        /// The lower bound.
        low: Real,
        /// The upper bound.
        high: Real,
        /// Very roughly what a simulation to 2500 events would take on two cores, if one could get
        /// there. Where `low` is 0 it is the least that this would take, and it may never end.
        seconds_to_simulate: Option<f64>,
    },
    /// A simulation met no undetected error. That gives a limit, which is an estimate and no proof.
    /// [`BestCurve`](crate::BestCurve) never returns this, but the proved bounds in its place.
    #[non_exhaustive]
    Unseen {
        /// The upper end of the 95% interval.
        below: Real,
        /// The least that a simulation to 2500 events would take on two cores. It may never end.
        seconds_to_simulate: Option<f64>,
    },
    /// What a heuristic or a bound gives, which is not the true value. It comes only from a
    /// [`Method`](crate::Method) that was asked for by name.
    Formula(Real),
}

impl From<Estimate> for Pue {
    fn from(estimate: Estimate) -> Self {
        if estimate.value > 0.0 {
            return Self::Simulated(estimate);
        }
        Self::Unseen { below: Real::new(estimate.high), seconds_to_simulate: None }
    }
}

impl Pue {
    pub(crate) const ZERO: Self = Self::Exact(Real::ZERO);
    pub(crate) const UNKNOWN: Self = Self::between(Real::ZERO, Real::ONE);

    pub(crate) const fn between(low: Real, high: Real) -> Self {
        Self::Bounded { low, high, seconds_to_simulate: None }
    }

    /// The value, exact or not. Limits alone give none.
    pub fn value(self) -> Option<Real> {
        match self {
            Self::Exact(value) | Self::Formula(value) | Self::Averaged(value) => Some(value),
            Self::Simulated(estimate) => Some(Real::new(estimate.value)),
            Self::Bounded { .. } | Self::Unseen { .. } => None,
        }
    }

    /// The value, if it is exact.
    pub fn exact(self) -> Option<Real> {
        if let Self::Exact(value) = self { Some(value) } else { None }
    }

    /// The least and the most that it can be: proved bounds, or an estimate's interval.
    pub fn range(self) -> [Real; 2] {
        match self {
            Self::Exact(value) | Self::Formula(value) => [value, value],
            Self::Averaged(value) => {
                [-AVERAGED_WITHIN, AVERAGED_WITHIN].map(|error| value.times(1.0 + error))
            }
            Self::Simulated(estimate) => [estimate.low, estimate.high].map(Real::new),
            Self::Bounded { low, high, .. } => [low, high],
            Self::Unseen { below, .. } => [Real::ZERO, below],
        }
    }

    pub(crate) fn low(self) -> Real {
        self.range()[0]
    }

    pub(crate) fn high(self) -> Real {
        self.range()[1]
    }

    pub(crate) fn kind(self) -> Kind {
        match self {
            Self::Exact(_) => Kind::Exact,
            Self::Formula(_) => Kind::Formula,
            Self::Averaged(_) => Kind::Averaged,
            Self::Simulated(_) => Kind::Simulated,
            Self::Bounded { .. } | Self::Unseen { .. } => Kind::Bounded,
        }
    }

    pub(crate) fn is_estimate(self) -> bool {
        matches!(self.kind(), Kind::Averaged | Kind::Simulated)
    }

    /// Whether there is no value, and no lower bound either.
    pub(crate) fn is_unknown(self) -> bool {
        self.value().is_none() && self.low().is_zero()
    }

    /// The 95% interval, if it comes from a simulation.
    pub(crate) fn interval(self) -> Option<[Real; 2]> {
        matches!(self, Self::Simulated(_) | Self::Unseen { .. }).then(|| self.range())
    }

    /// Whether a simulation to 2500 events would add nothing.
    pub(crate) fn is_settled(self) -> bool {
        self.high() <= self.low().times(1.0 + TIGHT_BOUNDS)
    }

    /// What is left of `whole` without this value, unless that is lost in an estimate's noise.
    pub(crate) fn taken_from(self, whole: Real) -> Option<Real> {
        /// The rest must be this many times the width of the estimate's interval.
        const LEAST_WIDTHS: f64 = 10.0;
        let rest = (whole - self.value()?).max(Real::ZERO);
        (rest >= (self.high() - self.low()).times(LEAST_WIDTHS)).then_some(rest)
    }

    /// The value, or else the upper limit.
    pub(crate) fn rank(self) -> Real {
        self.value().unwrap_or(self.high())
    }

    pub(crate) fn seconds_to_simulate(self) -> Option<f64> {
        match self {
            Self::Bounded { seconds_to_simulate, .. }
            | Self::Unseen { seconds_to_simulate, .. } => seconds_to_simulate,
            Self::Exact(_) | Self::Formula(_) | Self::Averaged(_) | Self::Simulated(_) => None,
        }
    }

    /// Its range as mere bounds, with the time that `simulation` says more would take.
    pub(crate) fn as_bounds(self, simulation: Self) -> Self {
        let [low, high] = self.range();
        Self::Bounded { low, high, seconds_to_simulate: simulation.seconds_to_simulate() }
    }

    /// Whichever says more: this computed value, or the outcome of a `simulation`.
    pub(crate) fn or_simulated(self, simulation: Self) -> Self {
        match simulation {
            _ if self.is_settled() => self,
            Self::Exact(_) | Self::Simulated(_) => simulation,
            Self::Unseen { below, .. } if self.low().is_zero() && below < self.high() => simulation,
            _ => self.as_bounds(simulation),
        }
    }
}
