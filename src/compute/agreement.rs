//! Whether simulation and theory agree, over many points.

use statrs::distribution::{ChiSquared, ContinuousCDF};

use super::simulated::SimulatedPoint;
use crate::{Settings, Stop, Tally};

/// A count with less variance than this is too far from normal to enter χ².
const LEAST_VARIANCE: f64 = 20.0;
/// A right simulator is called wrong in one run of a thousand.
const SIGNIFICANCE: f64 = 0.001;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Agreement {
    /// The points that have both an estimate and an exact value.
    pub compared: usize,
    /// Those whose 95% interval holds the exact value.
    pub inside: usize,
    chi_square: f64,
    freedom: usize,
}

/// The events that a point was set to reach. Its own luck must not enter: of the points that stop
/// at a small target, those with many trials are just the unlucky ones.
fn planned_events(tally: &Tally, exact: f64, settings: &Settings) -> f64 {
    let trials = match tally.stop {
        Some(Stop::Target | Stop::MaxTrials | Stop::Impossible | Stop::TooRare) => {
            settings.max_trials.unwrap_or(u128::MAX)
        }
        // The clock or the user set its length.
        Some(Stop::MaxSeconds | Stop::Interrupted) | None => tally.trials,
    };
    (settings.events.get() as f64).min(trials as f64 * exact)
}

/// Twice the log of the likelihood ratio. For large counts it is the squared deviation in σ, and
/// for small ones it follows χ² more closely than that, whichever rule stopped the point.
fn deviance(tally: &Tally, exact: f64) -> f64 {
    let (events, trials) = (tally.events as f64, tally.trials as f64);
    let surplus = events - trials * exact;
    let part = |count: f64, surplus: f64, expected: f64| {
        if count == 0.0 { 0.0 } else { count * (surplus / expected).ln_1p() }
    };
    2.0 * (part(events, surplus, trials * exact)
        + part(trials - events, -surplus, trials * (1.0 - exact)))
}

impl Agreement {
    pub fn of<'a>(
        points: impl IntoIterator<Item = &'a SimulatedPoint>,
        settings: &Settings,
    ) -> Self {
        let mut agreement = Self::default();
        for point in points {
            agreement.add(point, settings);
        }
        agreement
    }

    pub fn add(&mut self, simulated: &SimulatedPoint, settings: &Settings) {
        let Some((estimate, exact)) = simulated.estimate.zip(simulated.point.exact()) else {
            return;
        };
        let exact = exact.to_f64().min(1.0);
        self.compared += 1;
        self.inside += usize::from((estimate.low..=estimate.high).contains(&exact));
        let variance = planned_events(&simulated.tally, exact, settings) * (1.0 - exact);
        if variance >= LEAST_VARIANCE {
            // Bartlett's correction brings the mean to 1, or many points would add up to an alarm.
            let correction = 1.0 + (1.0 - exact + exact * exact) / (6.0 * variance);
            self.chi_square += deviance(&simulated.tally, exact) / correction;
            self.freedom += 1;
        }
    }

    /// How many of the compared points should be inside their intervals.
    pub fn expected_inside(&self) -> usize {
        (0.95 * self.compared as f64).round() as usize
    }

    /// The outcome of the χ² test, if any point has enough events for it.
    pub fn agrees(&self) -> Option<bool> {
        let chance = ChiSquared::new(self.freedom as f64).ok()?.sf(self.chi_square);
        Some(chance >= SIGNIFICANCE)
    }

    pub fn coverage(&self) -> Option<String> {
        let Self { inside, compared, .. } = self;
        let intervals = if *compared == 1 { "its 95% interval" } else { "their 95% intervals" };
        (*compared > 0).then(|| format!("{inside} of {compared} inside {intervals}"))
    }

    /// The verdict of the χ² test, and the points that it rests on.
    pub fn verdict(&self) -> Option<String> {
        let Self { chi_square, freedom, compared, .. } = *self;
        let outcome = if self.agrees()? { "agree" } else { "DISAGREE" };
        let points = match freedom {
            1 if compared == 1 => "1 point".to_owned(),
            _ if freedom == compared => format!("{freedom} points"),
            _ => format!(
                "{freedom} of the {compared} points; the other counts vary too little to test"
            ),
        };
        Some(format!("simulation and theory {outcome} (χ² = {chi_square:.1} for {points})"))
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand_distr::{Distribution, Geometric};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;
    use crate::{Analysis, Channel, Probability, Progress, Simulator};
    use crate::{Settings, Stop};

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
        Agreement::of(&offsets.iter().map(point).collect::<Vec<_>>(), &Settings::new(0))
    }

    /// Each run has 400 points, whose trials are drawn from the stopping rule's own distribution.
    #[test]
    fn a_right_simulator_is_seldom_called_wrong_at_small_targets() {
        const RUNS: usize = 2000;
        let analysis = Analysis::new("hamming:7".parse().unwrap());
        let simulator = Simulator::new(&analysis, Channel::Z, &Progress::default()).unwrap();
        let point = simulator.point(Probability::clamped(0.5));
        let first = Tally { events: 1, trials: 9, ..Tally::default() };
        let mut simulated = SimulatedPoint::new(point, first);
        let gaps = Geometric::new(183.0 / 2048.0).unwrap();
        let mut generator = Xoshiro256PlusPlus::seed_from_u64(1);
        for (events, has_verdict) in [(15, false), (22, true), (40, true)] {
            let settings = Settings { events: events.try_into().unwrap(), ..Settings::new(0) };
            let mut alarms = 0;
            for _ in 0..RUNS {
                let mut agreement = Agreement::default();
                for _ in 0..400 {
                    let trials =
                        (0..events).map(|_| u128::from(gaps.sample(&mut generator)) + 1).sum();
                    simulated.tally =
                        Tally { events, trials, stop: Some(Stop::Target), ..Tally::default() };
                    agreement.add(&simulated, &settings);
                }
                assert_eq!(agreement.verdict().is_some(), has_verdict);
                alarms +=
                    usize::from(agreement.verdict().is_some_and(|text| text.contains("DISAGREE")));
            }
            // Two are expected, and a Poisson count of that mean passes 9 once in 20,000 times.
            assert!(alarms <= 9, "{alarms} at {events} events");
        }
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
