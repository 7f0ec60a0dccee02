//! What safety engineers ask of a curve: its worst case, and whether it is proper and good.

use crate::error::unsupported;
use crate::exact::{CountPolynomial, DualSlope, Sign, has_costly_values, has_quick_values};
use crate::num::round_to_digits;
use crate::order::Order;
use crate::{Analysis, Channel, Curve, Probability, Progress, Real, Result};

pub(crate) const SAMPLED_POINTS: usize = 400;
/// Codes whose values are costly have few checksums, and so smooth curves with broad peaks.
pub(crate) const FEWEST_SAMPLED_POINTS: usize = 64;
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

fn half() -> Probability {
    Probability::clamped(0.5)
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
        let count = if has_costly_values(analysis.code(), channel) {
            FEWEST_SAMPLED_POINTS
        } else {
            SAMPLED_POINTS
        };
        let points = sample_points(analysis.code().length(), channel, count);
        let at_half = curve.at(half());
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
            if overshoots { (shape.summit, shape.excess) } else { (half(), Real::ZERO) };
        // Below 1e-16 the excess is lost in the curve's own rounding.
        let worst = curve.at(worst_at).max(at_half);
        let proper = if good == Holds::No { Holds::No } else { proper };
        Ok(Self { worst, worst_at, excess, proper, good, evidence })
    }
}

impl Shape {
    fn rising(evidence: Evidence) -> Self {
        Self { proper: Holds::Yes, good: Holds::Yes, summit: half(), excess: Real::ZERO, evidence }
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
        let summit = refined_summit(|p| curve.at(p), points, &values);
        let (at_summit, at_half) = (curve.at(summit), curve.at(half()));
        Ok(Self {
            proper: Holds::unless_refuted(falls),
            good: Holds::unless_refuted(exceeds(at_summit, at_half)),
            summit,
            excess: at_summit / at_half - Real::ONE,
            evidence: Evidence::SampledValues,
        })
    }
}

/// Ascending to 1/2, from a p below which every term of P_ue rises.
fn sample_points(length: usize, channel: Channel, count: usize) -> Vec<f64> {
    let (evenly, by_ratio) = (count / 4, count - count / 4);
    let start = match channel.bursts() {
        Some(bursts) => (bursts.density().get() / (length + 1) as f64).max(f64::MIN_POSITIVE),
        None => 1.0 / length as f64,
    };
    let geometric = (0..by_ratio).map(|k| start * (0.5 / start).powf(k as f64 / by_ratio as f64));
    let even = (0..evenly).map(|k| 0.5 - (0.5 - start) * k as f64 / evenly as f64);
    let mut points: Vec<f64> = geometric.chain(even).collect();
    points.order_by(f64::total_cmp);
    points
}

fn sampled<T: Send>(
    function: impl Fn(Probability) -> T + Sync,
    points: &[f64],
    progress: &Progress,
) -> Result<Vec<T>> {
    progress.map(points.len(), |index| Ok(function(Probability::clamped(points[index]))))
}

fn summit(
    height: impl Fn(Probability) -> Real + Sync,
    points: &[f64],
    progress: &Progress,
) -> Result<Probability> {
    let values = sampled(&height, points, progress)?;
    Ok(refined_summit(height, points, &values))
}

/// The highest point beside the highest of `values`, by golden-section search. A top is too flat to place
/// to more than about six digits.
fn refined_summit(
    height: impl Fn(Probability) -> Real,
    points: &[f64],
    values: &[Real],
) -> Probability {
    const GOLDEN: f64 = 0.618_033_988_749_895;
    const PLACED_WITHIN: f64 = 1e-7;
    let peak =
        (0..values.len()).rev().max_by(|&a, &b| values[a].total_cmp(&values[b])).unwrap_or(0);
    let mut low = points[peak.saturating_sub(1)];
    let mut high = points[(peak + 1).min(points.len() - 1)];
    let height = |p: f64| height(Probability::clamped(p));
    // One inner point stays from round to round, so each takes one new value.
    let mut inner = high - GOLDEN * (high - low);
    let mut at_inner = height(inner);
    while high - low > PLACED_WITHIN * high {
        let mirror = if inner - low < high - inner {
            low + GOLDEN * (high - low)
        } else {
            high - GOLDEN * (high - low)
        };
        let at_mirror = height(mirror);
        let mut loser = mirror;
        if at_mirror > at_inner {
            loser = std::mem::replace(&mut inner, mirror);
            at_inner = at_mirror;
        }
        if loser < inner { low = loser } else { high = loser }
    }
    Probability::clamped(round_to_digits((low + high) / 2.0, 6))
}
