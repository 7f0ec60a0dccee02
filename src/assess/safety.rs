//! What safety engineers ask of a curve: its worst case, and whether it is proper and good.

use super::peak::{sample_points, sampled, summit, summit_among};
use crate::error::unsupported;
use crate::exact::{CountPolynomial, DualSlope, Sign, has_quick_values};
use crate::order::Order;
use crate::{Analysis, Channel, Curve, Probability, Progress, Real, Result};

/// The further points in an interval where an overshoot is proved to lie.
const POINTS_AROUND_A_PROOF: usize = 64;

/// Whether a curve has a property.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Holds {
    /// It is proved.
    Yes,
    /// It holds at every value of p that was tried, which is no proof.
    Unproved,
    /// It is proved not to hold.
    No,
}

impl Holds {
    fn unless_refuted(is_refuted: bool) -> Self {
        if is_refuted { Self::No } else { Self::Unproved }
    }

    fn of(sign: Sign) -> Self {
        match sign {
            Sign::NeverNegative => Self::Yes,
            Sign::NegativeWithin(_) => Self::No,
            Sign::Undecided => Self::Unproved,
        }
    }
}

/// What the verdicts rest on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Evidence {
    /// No error ever gets through.
    AlwaysZero,
    /// The signs of the curve's integer coefficients.
    IntegerCounts,
    /// The sign of the slope at some values of p.
    SampledSlope,
    /// The curve at some values of p.
    SampledValues,
}

/// The worst case of a curve, and whether it is proper and good. [`Analysis::safety`] gives it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Safety {
    /// The largest P_ue for p ≤ 1/2.
    pub worst: Real,
    /// The p at which P_ue is `worst`.
    pub worst_at: Probability,
    /// `worst` divided by P_ue at p = 1/2, less 1. It keeps its digits however small it is.
    pub excess: Real,
    /// Whether P_ue never falls on the way to p = 1/2.
    pub proper: Holds,
    /// Whether P_ue never exceeds its value at p = 1/2.
    pub good: Holds,
    /// What `proper` and `good` rest on.
    pub evidence: Evidence,
}

/// Whether to spend time on proving that a code is proper.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Proof {
    Tried,
    /// Only samples are looked at.
    Skipped,
}

/// The verdicts, and the p where the curve is furthest above its value at 1/2.
struct Shape {
    proper: Holds,
    good: Holds,
    summit: Probability,
    excess: Real,
    evidence: Evidence,
}

impl Analysis {
    /// The worst P_ue for p ≤ 1/2, and whether the code is proper and good on `channel`.
    ///
    /// ```
    /// use vtpue_tui::{Analysis, Channel, Holds, Progress};
    ///
    /// let analysis = Analysis::new("CRC-16/DNP:bytes=17".parse()?);
    /// let safety = analysis.safety(Channel::Symmetric, &Progress::default())?;
    /// assert_eq!(safety.proper, Holds::No);
    /// assert_eq!(safety.worst.scientific(3), "2.42e-5");
    /// # Ok::<(), vtpue_tui::Error>(())
    /// ```
    ///
    /// # Errors
    /// It needs the whole exact curve, and so fails where [`exact`](Self::exact) does. It also
    /// fails where that curve would take minutes.
    pub fn safety(&self, channel: Channel, progress: &Progress) -> Result<Safety> {
        Safety::of_curve(&self.exact(channel, progress)?, self, channel, Proof::Tried, progress)
    }
}

impl Safety {
    /// `curve` is the code's exact one.
    pub(super) fn of_curve(
        curve: &Curve,
        analysis: &Analysis,
        channel: Channel,
        proof: Proof,
        progress: &Progress,
    ) -> Result<Self> {
        if !has_quick_values(analysis.code(), channel) {
            unsupported!("the worst case takes many exact values, which is too slow for this code");
        }
        let points = sample_points(analysis.code(), channel, Probability::HALF);
        let at_half = curve.at(Probability::HALF);
        let shape = if at_half.is_zero() {
            Shape::rising(Evidence::AlwaysZero)
        } else if proof == Proof::Tried
            && let Some(counts) = analysis.count_polynomial(channel, progress)?
        {
            Shape::proved(&counts, points, progress)?
        } else if let Some(slope) = DualSlope::of(analysis, channel, progress)? {
            Shape::from_slopes(&slope, at_half, &points, progress)?
        } else {
            Shape::from_values(curve, &points, progress)?
        };
        let Shape { proper, good, evidence, .. } = shape;
        let overshoots = good == Holds::No && shape.excess > Real::ZERO;
        let (worst_at, excess) =
            if overshoots { (shape.summit, shape.excess) } else { (Probability::HALF, Real::ZERO) };
        // Below 1e-16 the excess is lost in the curve's own rounding.
        let worst = curve.at(worst_at).max(at_half);
        let proper = if good == Holds::No { Holds::No } else { proper };
        Ok(Self { worst, worst_at, excess, proper, good, evidence })
    }
}

impl Shape {
    fn rising(evidence: Evidence) -> Self {
        Self {
            proper: Holds::Yes,
            good: Holds::Yes,
            summit: Probability::HALF,
            excess: Real::ZERO,
            evidence,
        }
    }

    fn proved(counts: &CountPolynomial, mut points: Vec<f64>, progress: &Progress) -> Result<Self> {
        // Its variable is 2p, which runs from 0 to 1.
        let curve = counts.lower_half();
        let mut shape = Self::rising(Evidence::IntegerCounts);
        shape.proper = Holds::of(curve.slope().sign(progress)?);
        if shape.proper == Holds::Yes {
            return Ok(shape);
        }
        let shortfall = curve.shortfall();
        let sign = shortfall.sign(progress)?;
        shape.good = Holds::of(sign);
        if let Sign::NegativeWithin([low, high]) = sign {
            let step = (high - low) / POINTS_AROUND_A_PROOF as f64;
            points.extend((0..=POINTS_AROUND_A_PROOF).map(|k| (low + step * k as f64) / 2.0));
            points.order_by(f64::total_cmp);
            points.dedup();
            let rounded = shortfall.rounded();
            shape.summit = summit(|p| -rounded(2.0 * p.get()), &points, progress)?;
            shape.excess =
                -shortfall.at(2.0 * shape.summit.get()) / Real::of_signed(curve.at_end());
        }
        Ok(shape)
    }

    fn from_slopes(
        slope: &DualSlope,
        at_half: Real,
        points: &[f64],
        progress: &Progress,
    ) -> Result<Self> {
        let falls = sampled(|p| slope.surely_falls_at(p), points, progress)?;
        let summit = summit(|p| slope.overshoot(p), points, progress)?;
        let excess = slope.overshoot(summit) / at_half;
        Ok(Self {
            proper: Holds::unless_refuted(falls.contains(&true)),
            good: Holds::unless_refuted(excess > Real::ZERO),
            summit,
            excess,
            evidence: Evidence::SampledSlope,
        })
    }

    fn from_values(curve: &Curve, points: &[f64], progress: &Progress) -> Result<Self> {
        let values = sampled(|p| curve.at(p), points, progress)?;
        let exceeds = |a: Real, b: Real| a > b.times(1.0 + Curve::RESOLUTION);
        let mut highest = Real::ZERO;
        let mut falls = false;
        for &value in &values {
            falls |= exceeds(highest, value);
            if value > highest {
                highest = value;
            }
        }
        let summit = summit_among(|p| curve.at(p), points, &values, progress)?;
        let (at_summit, at_half) = (curve.at(summit), curve.at(Probability::HALF));
        Ok(Self {
            proper: Holds::unless_refuted(falls),
            good: Holds::unless_refuted(exceeds(at_summit, at_half)),
            summit,
            excess: at_summit / at_half - Real::ONE,
            evidence: Evidence::SampledValues,
        })
    }
}
