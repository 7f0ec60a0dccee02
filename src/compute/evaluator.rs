//! Answering the questions about one link.

use std::collections::HashMap;
use std::sync::{Arc, Weak};

use itertools::Itertools;

use super::curve_sweep::CurveSweep;
use super::facts::Facts;
use super::length_sweep::LengthSweep;
use super::question::{Answer, Question};
use super::sampling::{points_of, sample_curve};
use crate::assess::{Reach, WorstCase};
use crate::exact::has_quick_values;
use crate::study::PRange;
use crate::{
    Analysis, Channel, Code, Grid, Link, Method, PartialCurve, Point, Probability, Progress,
    Result, Simulator,
};

/// Enough for two to a cell across a wide terminal, and for a smooth printed curve.
const CURVE_SAMPLES: usize = 401;

/// Hands out one [`Analysis`] for each code, for as long as anyone holds it.
#[derive(Default)]
pub(crate) struct SharedAnalyses(HashMap<Code, Weak<Analysis>>);

impl SharedAnalyses {
    pub fn of(&mut self, code: &Code) -> Arc<Analysis> {
        self.0.retain(|_, analysis| analysis.strong_count() > 0);
        if let Some(analysis) = self.0.get(code).and_then(Weak::upgrade) {
            return analysis;
        }
        let analysis = Arc::new(Analysis::new(code.clone()));
        self.0.insert(code.clone(), Arc::downgrade(&analysis));
        analysis
    }
}

/// It keeps what it set up for the next question.
pub(crate) struct Evaluator {
    analysis: Arc<Analysis>,
    channel: Channel,
    curves: HashMap<Method, PartialCurve>,
    computed: Option<PartialCurve>,
    simulator: Option<Simulator>,
    lengths: LengthSweep,
    slow_curve: Option<CurveSweep>,
}

impl Evaluator {
    pub fn new(link: &Link, analyses: &mut SharedAnalyses) -> Self {
        Self {
            analysis: analyses.of(&link.code),
            channel: link.channel,
            curves: HashMap::new(),
            computed: None,
            simulator: None,
            lengths: LengthSweep::new(link.clone()),
            slow_curve: None,
        }
    }

    fn link(&self) -> Link {
        Link { code: self.analysis.code().clone(), channel: self.channel }
    }

    fn curve(&mut self, method: Method, progress: &Progress) -> Result<&PartialCurve> {
        if !self.curves.contains_key(&method) {
            method.check(self.analysis.code(), self.channel)?;
            let curve = match method {
                Method::Exact | Method::Averaged => self.computed(progress)?.clone(),
                _ => method.partial_curve(&self.analysis, self.channel, progress)?,
            };
            self.curves.insert(method, curve);
        }
        Ok(&self.curves[&method])
    }

    fn computed(&mut self, progress: &Progress) -> Result<&PartialCurve> {
        let curve = match self.computed.take() {
            Some(curve) => curve,
            None => self.analysis.best(self.channel, progress)?.computed,
        };
        Ok(self.computed.insert(curve))
    }

    fn points(&mut self, grid: &Grid, progress: &Progress) -> Result<Vec<Point>> {
        let simulator = match self.simulator.take() {
            Some(simulator) => simulator,
            None => Simulator::new(&self.analysis, self.channel, progress)?,
        };
        // A figure has one dot for each p, however often the grid names it.
        let distinct: Vec<Probability> =
            grid.values().iter().copied().unique_by(|p| p.get().to_bits()).collect();
        let points = points_of(self.simulator.insert(simulator), &distinct, progress)?;
        let Ok(averaged) = self.curve(Method::Averaged, progress) else { return Ok(points) };
        progress.map(points.len(), |index| Ok(points[index].clone().with_averaged(averaged)))
    }

    /// One more instalment of an exact curve whose values are slow.
    fn sweep_curve(&mut self, range: PRange, progress: &Progress) -> Answer {
        let resumed = self.slow_curve.take().filter(|sweep| sweep.range == range);
        let mut sweep = resumed.unwrap_or_else(|| CurveSweep::new(range, CURVE_SAMPLES));
        match self.curve(Method::Exact, progress).and_then(|curve| sweep.advance(curve, progress)) {
            Ok(false) => {
                let sweep = self.slow_curve.insert(sweep);
                Answer::PartOfCurve(sweep.outline(), sweep.share_done())
            }
            end => Answer::Curve(Method::Exact, range, end.map(|_| sweep.found)),
        }
    }

    pub fn answer(&mut self, question: &Question, progress: &Progress) -> Answer {
        match *question {
            Question::Curve(Method::Exact, range)
                if self.channel.bursts().is_some()
                    || !has_quick_values(self.analysis.code(), self.channel) =>
            {
                self.sweep_curve(range, progress)
            }
            Question::Curve(method, range) => {
                let curve = self.curve(method, progress);
                let values = range.samples(CURVE_SAMPLES);
                let samples = curve.and_then(|curve| sample_curve(curve, &values, progress));
                Answer::Curve(method, range, samples)
            }
            Question::Reading(method, p) => {
                let value = self.curve(method, progress).map(|curve| curve.pue(p));
                Answer::Reading(method, p, value.ok())
            }
            Question::Peak(max_p) => {
                let link = self.link();
                let peak = self
                    .computed(progress)
                    .and_then(|curve| WorstCase::of(curve, &link, max_p, progress));
                Answer::Peak(max_p, peak.ok())
            }
            Question::Computed(p) => {
                Answer::Computed(p, self.computed(progress).map(|curve| curve.pue(p)).ok())
            }
            Question::Estimate(p) => {
                let curve = self.analysis.best(self.channel, progress);
                Answer::Estimate(p, curve.and_then(|curve| curve.best_at(p, progress)).ok())
            }
            Question::Rejecting(share) => {
                let curve = self.analysis.best(self.channel, progress);
                let found = curve.and_then(|curve| curve.rejecting(share, progress));
                Answer::Rejecting(share, found.map(|(p, _)| p))
            }
            Question::Reach(most) => {
                let link = self.link();
                let reach = self
                    .computed(progress)
                    .and_then(|curve| Reach::of(curve, &link, most, &[], progress));
                Answer::Reach(most, reach.ok())
            }
            Question::Distance => Answer::Distance(self.analysis.min_distance(progress)),
            Question::Missed(errors) => {
                let share = self.analysis.share_of_errors(self.channel, errors, progress);
                Answer::Missed(errors, share.ok())
            }
            Question::Points(ref grid) => Answer::Points(grid.clone(), self.points(grid, progress)),
            Question::Spectrum => Answer::Spectrum(self.analysis.spectrum(progress)),
            Question::Lengths(gauge, range) => {
                Answer::Lengths(self.lengths.advance(gauge, range, progress))
            }
            Question::AtLength(gauge, length) => {
                Answer::AtLength(gauge, length, self.lengths.value_at(gauge, length, progress))
            }
            Question::Facts => {
                Answer::Facts(Facts::of(&self.analysis, self.channel, progress).map(Box::new))
            }
        }
    }
}
