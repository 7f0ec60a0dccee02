//! Whether simulation and theory agree, over many points.

use statrs::distribution::{ChiSquared, ContinuousCDF};

use super::simulated::SimulatedPoint;

/// A count with less variance than this is too far from normal to enter χ².
const LEAST_VARIANCE: f64 = 20.0;
/// A right simulator is called wrong in one run of a thousand.
const SIGNIFICANCE: f64 = 0.001;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Agreement {
    /// The points that have both an estimate and an exact value.
    compared: usize,
    inside: usize,
    chi_square: f64,
    freedom: usize,
}

impl Agreement {
    pub fn of<'a>(points: impl IntoIterator<Item = &'a SimulatedPoint>) -> Self {
        let mut agreement = Self::default();
        for point in points {
            agreement.add(point);
        }
        agreement
    }

    pub fn add(&mut self, simulated: &SimulatedPoint) {
        let Some((estimate, exact)) = simulated.estimate.zip(simulated.point.exact()) else {
            return;
        };
        let exact = exact.to_f64().min(1.0);
        self.compared += 1;
        self.inside += usize::from((estimate.low..=estimate.high).contains(&exact));
        let variance = simulated.tally.trials as f64 * exact * (1.0 - exact);
        if let Some(sigmas) = simulated.sigmas().filter(|_| variance >= LEAST_VARIANCE) {
            self.chi_square += sigmas * sigmas;
            self.freedom += 1;
        }
    }

    pub fn coverage(&self) -> Option<String> {
        let Self { inside, compared, .. } = self;
        let intervals = if *compared == 1 { "its 95% interval" } else { "their 95% intervals" };
        (*compared > 0).then(|| format!("{inside} of {compared} inside {intervals}"))
    }

    /// The verdict of the χ² test, on the points that have enough events for it.
    pub fn verdict(&self) -> Option<String> {
        let Self { chi_square, freedom, .. } = *self;
        let chance = ChiSquared::new(freedom as f64).ok()?.sf(chi_square);
        let outcome = if chance < SIGNIFICANCE { "DISAGREE" } else { "agree" };
        let points = if freedom == 1 { "point" } else { "points" };
        Some(format!(
            "simulation and theory {outcome} (χ² = {chi_square:.1} for {freedom} {points})"
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Analysis, Channel, Probability, Progress, Simulator, Tally};

    /// Points whose counts are this many σ off. P_ue is 183/2048, from the code's 16 words.
    fn agreement(offsets: &[f64]) -> Agreement {
        let analysis = Analysis::new("hamming:7".parse().unwrap());
        let simulator = Simulator::new(&analysis, Channel::Z, &Progress::default()).unwrap();
        let sigma = (183_000.0f64 * (1.0 - 183.0 / 2048.0)).sqrt();
        let point = |offset: &f64| {
            let events = (183_000.0 + offset * sigma).round() as u64;
            let tally = Tally { events, trials: 2_048_000, ..Tally::default() };
            SimulatedPoint::new(simulator.point(Probability::clamped(0.5)), tally)
        };
        Agreement::of(&offsets.iter().map(point).collect::<Vec<_>>())
    }

    #[test]
    fn one_point_at_three_sigma_is_no_alarm_but_a_common_bias_is() {
        let unlucky = agreement(&[&[1.0; 17][..], &[3.0]].concat());
        assert_eq!(unlucky.coverage().unwrap(), "17 of 18 inside their 95% intervals");
        assert_eq!(
            unlucky.verdict().unwrap(),
            "simulation and theory agree (χ² = 26.0 for 18 points)"
        );
        // Tables put the 99.9% point of χ² on 18 degrees at 42.3.
        assert!(agreement(&[1.52; 18]).verdict().unwrap().contains(" agree"));
        assert!(agreement(&[1.55; 18]).verdict().unwrap().contains("DISAGREE"));
        assert_eq!((agreement(&[]).coverage(), agreement(&[]).verdict()), (None, None));
    }
}
