//! The worst case of a code: its highest P_ue up to some p.

use super::best::BestCurve;
use super::peak::{sample_points, sampled, summit_among};
use super::safety::Proof;
use crate::exact::has_quick_values;
use crate::value::Kind;
use crate::{Curve, Error, Link, PartialCurve, Probability, Progress, Pue, Real, Result, Safety};

/// The highest P_ue up to some p.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct WorstCase {
    pub value: Pue,
    pub at: Probability,
}

impl WorstCase {
    /// Where the `curve` has only bounds, so may its worst case.
    pub fn of(
        curve: &PartialCurve,
        link: &Link,
        max_p: Probability,
        progress: &Progress,
    ) -> Result<Self> {
        /// On a plateau, the last p stands for all the averaged values that are this close.
        const AVERAGED_LEVEL: f64 = 1e-4;
        let points = sample_points(&link.code, link.channel, max_p);
        let values = sampled(|p| curve.pue(p), &points, progress)?;
        let ranks: Vec<Real> = values.iter().map(|value| value.rank()).collect();
        let summit = summit_among(|p| curve.pue(p).rank(), &points, &ranks, progress)?;
        let is_averaged = link.usual_kind() == Kind::Averaged;
        let level = if is_averaged { AVERAGED_LEVEL } else { Curve::RESOLUTION };
        let mut worst = Self { value: values[points.len() - 1], at: max_p };
        if summit != max_p {
            let value = curve.pue(summit);
            if value.rank() > worst.value.rank().times(1.0 + level) {
                worst = Self { value, at: summit };
            }
        }
        let least = values.iter().map(|value| value.low()).fold(worst.value.low(), Real::max);
        worst.value = match worst.value.value() {
            // A value that happens to be exact is still only the highest of approximate ones.
            Some(value) if is_averaged => Pue::Averaged(value),
            Some(_) => worst.value,
            None => Pue::between(least, worst.value.high()),
        };
        Ok(worst)
    }
}

/// All that is known of a curve's shape.
#[derive(Clone, Debug)]
pub(crate) struct Survey {
    /// The error says why there is none with a value.
    pub worst: Result<WorstCase>,
    /// Only a whole exact curve is judged proper or good.
    pub safety: Option<Safety>,
}

impl BestCurve<'_> {
    pub(crate) fn survey(
        &self,
        max_p: Probability,
        proof: Proof,
        progress: &Progress,
    ) -> Result<Survey> {
        let (analysis, channel) = (self.analysis, self.link.channel);
        let curve =
            self.computed.whole().cloned().map_or_else(|| analysis.exact(channel, progress), Ok);
        let judged =
            curve.and_then(|curve| Safety::of_curve(&curve, analysis, channel, proof, progress));
        // A curve that has only bounds at some p may still be exact up to a lower one.
        let has_values = match self.link.usual_kind() {
            Kind::Exact => max_p < Probability::HALF && has_quick_values(&self.link.code, channel),
            kind => kind == Kind::Averaged,
        };
        let search = || WorstCase::of(&self.computed, &self.link, max_p, progress);
        let worst = match judged.clone() {
            // This places even a peak that is too slight to show in the values.
            Ok(safety) if safety.worst_at <= max_p && max_p <= Probability::HALF => {
                Ok(WorstCase { value: Pue::Exact(safety.worst), at: safety.worst_at })
            }
            Ok(_) => Ok(search()?),
            Err(why @ Error::Unsupported(_)) if has_values => {
                Some(search()?).filter(|worst| worst.value.value().is_some()).ok_or(why)
            }
            Err(why @ Error::Unsupported(_)) => Err(why),
            Err(error) => return Err(error),
        };
        Ok(Survey { worst, safety: judged.ok() })
    }
}
