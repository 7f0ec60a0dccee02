//! What safety engineers ask of a curve: its worst case, and whether it is proper and good.

use crate::num::round_to_digits;
use crate::{Curve, Probability, Progress, Real, Result};

const LOG_POINTS: usize = 300;
const LINEAR_POINTS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Safety {
    /// The largest P_ue for p ≤ 1/2, and where it falls.
    pub worst: Real,
    pub worst_at: Probability,
    /// P_ue never falls on the way to p = 1/2.
    pub proper: bool,
    /// P_ue never exceeds its value at p = 1/2.
    pub good: bool,
}

impl Safety {
    /// How the verdicts are reached, for showing beside them.
    pub fn method() -> String {
        let (points, resolution) = (LOG_POINTS + LINEAR_POINTS, Curve::RESOLUTION);
        format!(
            "exact values at {points} points from 1/n to 1/2, to {resolution:e} relative (below 1/n every term rises); a no is certain, a yes holds at those points"
        )
    }

    pub fn of(curve: &Curve, length: usize, progress: &Progress) -> Result<Self> {
        let start = 1.0 / length as f64;
        let geometric =
            (0..LOG_POINTS).map(|k| start * (0.5 / start).powf(k as f64 / LOG_POINTS as f64));
        let even =
            (0..LINEAR_POINTS).map(|k| 0.5 - (0.5 - start) * k as f64 / LINEAR_POINTS as f64);
        let mut points: Vec<f64> = geometric.chain(even).collect();
        points.sort_by(f64::total_cmp);
        let points: Vec<Probability> = points.into_iter().map(Probability::clamped).collect();
        let values: Vec<Real> = progress.map(points.len(), |index| Ok(curve.at(points[index])))?;

        let exceeds = |a: Real, b: Real| a > b * Real::new(1.0 + Curve::RESOLUTION);
        let mut peak = 0;
        let mut proper = true;
        for (index, &value) in values.iter().enumerate() {
            proper &= !exceeds(values[peak], value);
            if value > values[peak] {
                peak = index;
            }
        }
        let half = points.len() - 1;
        let summit =
            summit(curve, points[peak.saturating_sub(1)].get(), points[half.min(peak + 1)].get());
        let at_summit = curve.at(summit);
        let good = !exceeds(at_summit, values[half]);
        let (worst_at, worst) =
            if good { (points[half], values[half]) } else { (summit, at_summit) };
        Ok(Self { worst, worst_at, proper: proper && good, good })
    }
}

/// The highest point between `low` and `high`, by ternary search. A top is too flat to place to
/// more than about six digits.
fn summit(curve: &Curve, mut low: f64, mut high: f64) -> Probability {
    for _ in 0..35 {
        let third = (high - low) / 3.0;
        if curve.at(Probability::clamped(low + third))
            < curve.at(Probability::clamped(high - third))
        {
            low += third
        } else {
            high -= third
        }
    }
    Probability::clamped(round_to_digits((low + high) / 2.0, 6))
}
