//! What is proved of P_ue where no engine gives its curve. `docs/methods.md` states each rule.

use super::engine::check_exact;
use super::outcomes::ErrorCount;
use super::walk::flip_counts_under_bursts;
use crate::channel::Symmetry;
use crate::{Analysis, Channel, Link, PartialCurve, Probability, Progress, Pue, Real, Result};

const NOISE: f64 = 0.5;

/// The chance that the channel strikes at least `least` of these `bits`.
fn chance_of_enough(least: usize, bits: usize, channel: Channel, p: Probability) -> Real {
    /// The sums are rounded, and a bound must not fall below the truth.
    const ROUNDING: f64 = 1e-9;
    let chance = match channel.bursts() {
        Some(bursts) => {
            let density = Real::new(bursts.density_at(p).get());
            flip_counts_under_bursts(bits, bursts.chain(p), density, least)[least]
        }
        None => ErrorCount::binomial(bits, Real::new(p.get()), least - 1).more,
    };
    chance.times(1.0 + ROUNDING).min(Real::ONE)
}

/// From the density of the bursts on, the channel is always in a burst.
fn has_independent_errors(channel: Channel, p: Probability) -> bool {
    channel.bursts().is_none_or(|bursts| p >= bursts.density())
}

/// Whether every code has an exact value at `p`: with no errors, and in pure noise.
pub(crate) fn has_formula(channel: Channel, p: Probability) -> bool {
    let is_symmetric = channel.within_bursts().symmetry() == Symmetry::Even;
    p.get() == 0.0 || (p.get() == NOISE && is_symmetric && has_independent_errors(channel, p))
}

impl Analysis {
    /// The exact curve, or else what holds of any code: exact values at a few p, and an upper bound.
    pub(crate) fn proved(&self, channel: Channel, progress: &Progress) -> Result<PartialCurve> {
        let Link { code, .. } = Link::checked(self.code().clone(), channel)?;
        if check_exact(&code, channel).is_ok() {
            return self.enclose(channel, progress);
        }
        self.check_correctable(progress)?;
        let plain_channel = channel.without_bursts();
        let plain = check_exact(&code, plain_channel).ok();
        let plain = plain.map(|()| self.enclose(plain_channel, progress)).transpose()?;
        // Bursts only change how likely each error is, so a code that misses none stays so.
        let is_zero = |curve: &PartialCurve| curve.pue(Probability::clamped(NOISE)) == Pue::ZERO;
        if let Some(zero) = plain.as_ref().filter(|curve| is_zero(curve)) {
            return Ok(zero.clone());
        }
        let least = self.least_errors(channel, progress)?;
        let elsewhere = PartialCurve::new(move |p| match &plain {
            Some(plain) if has_independent_errors(channel, p) => plain.pue(p),
            _ => Pue::between(Real::ZERO, chance_of_enough(least, code.length(), channel, p)),
        });
        Ok(self.with_formulas(elsewhere, channel))
    }

    /// `curve`, but exact where any code is.
    pub(crate) fn with_formulas(&self, curve: PartialCurve, channel: Channel) -> PartialCurve {
        let (length, near_a_word) = (self.code().length(), self.code().correctable_patterns());
        let taken_for_others = Real::from(&(self.size() - 1u8)) * Real::from(&near_a_word);
        let in_noise = taken_for_others * Real::scaled(1.0, -(length as i64));
        PartialCurve::new(move |p| match p.get() {
            0.0 => Pue::ZERO,
            _ if has_formula(channel, p) => Pue::Exact(in_noise),
            _ => curve.pue(p),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bound_and_the_formulas_meet_exact_curves() {
        let progress = Progress::default();
        for name in [
            "vt:20@bsc",
            "vt:20:nonzero@bsc:burst=4",
            "berger:9:check=2@z:burst=8",
            "fletcher:16:bytes=1@bsc",
            "bch:15:t=2:correct=2@bsc",
            "bch:15:t=2@bac=0.1:burst=3",
            "hamming:12:correct@z:burst=8",
        ] {
            let Link { code, channel } = name.parse().unwrap();
            let analysis = Analysis::new(code.clone());
            let exact = analysis.exact(channel, &progress).unwrap();
            let least = analysis.least_errors(channel, &progress).unwrap();
            let formulas = analysis.with_formulas(PartialCurve::new(|_| Pue::UNKNOWN), channel);
            for p in [0.0, 1e-9, 0.01, 0.5, 1.0].map(Probability::clamped) {
                let bound = chance_of_enough(least, code.length(), channel, p);
                assert!(exact.at(p) <= bound && bound <= Real::ONE, "{name} at {p}");
                let by_formula = formulas.pue(p).exact();
                assert_eq!(
                    by_formula.is_some(),
                    p.get() == 0.0 || (p.get() == 0.5 && name.contains("bsc"))
                );
                let error = by_formula.map_or(Real::ZERO, |value| (value - exact.at(p)).abs());
                assert!(error <= exact.at(p).times(1e-12), "{name} at {p}");
            }
        }
    }
}
