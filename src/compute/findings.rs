//! The results so far. They are filed under their link, so none can show under a changed code.

use std::collections::HashMap;
use std::sync::Arc;

use super::facts::{Facts, Missed};
use super::question::{Answer, Gauge, LengthCurve, Question, peak_sought_to};
use super::sampling::CurvePoint;
use super::simulated::SimulatedPoint;
use crate::assess::{Reach, WorstCase};
use crate::study::{PRange, Study};
use crate::{
    Curve, Decision, Error, Grid, Link, Method, Point, Probability, Pue, Real, Result, Spectrum,
};

pub(crate) type AllFindings = HashMap<Link, Findings>;

/// A result, with what was asked to get it.
#[derive(Debug)]
struct Latest<Asked, Value> {
    asked: Asked,
    value: Value,
}

impl<Asked: PartialEq, Value> Latest<Asked, Value> {
    fn answering(&self, asked: &Asked) -> Option<&Value> {
        (self.asked == *asked).then_some(&self.value)
    }
}

/// The latest answers about one link.
#[derive(Debug, Default)]
pub(crate) struct Findings {
    curves: HashMap<Method, Latest<PRange, Result<Vec<CurvePoint>>>>,
    readings: HashMap<Method, Latest<Probability, Option<Pue>>>,
    peak: Option<Latest<Probability, Option<WorstCase>>>,
    computed: Option<Latest<Probability, Option<Pue>>>,
    estimate: Option<Latest<Probability, Option<Pue>>>,
    rejecting: Option<Latest<Probability, Result<Probability>>>,
    points: Option<Latest<Grid, Result<Vec<Point>>>>,
    lengths: Option<LengthCurve>,
    at_length: Option<Latest<(Gauge, usize), Option<Pue>>>,
    reach: Option<Latest<Probability, Option<Reach>>>,
    /// The samples so far of a slow exact curve, and their share of all.
    unfinished: Option<(Vec<CurvePoint>, f64)>,
    pub spectrum: Option<Result<Arc<Spectrum>>>,
    pub distance: Option<Result<Option<usize>>>,
    pub facts: Option<Result<Box<Facts>>>,
    pub missed: Missed,
    pub simulated: Vec<SimulatedPoint>,
}

impl Findings {
    pub fn record(&mut self, answer: Answer) {
        match answer {
            Answer::PartOfCurve(samples, share) => {
                self.curves.remove(&Method::Exact);
                self.unfinished = Some((samples, share));
            }
            Answer::Curve(method, asked, value) => {
                self.unfinished.take_if(|_| method == Method::Exact);
                self.curves.insert(method, Latest { asked, value });
            }
            Answer::Reading(method, asked, value) => {
                self.readings.insert(method, Latest { asked, value });
            }
            Answer::Peak(asked, value) => self.peak = Some(Latest { asked, value }),
            Answer::Computed(asked, value) => self.computed = Some(Latest { asked, value }),
            Answer::Missed(errors, share) => _ = self.missed.0.insert(errors, share),
            Answer::Estimate(asked, value) => self.estimate = Some(Latest { asked, value }),
            Answer::Rejecting(asked, value) => self.rejecting = Some(Latest { asked, value }),
            Answer::Points(asked, value) => self.points = Some(Latest { asked, value }),
            Answer::Spectrum(spectrum) => self.spectrum = Some(spectrum),
            Answer::Lengths(curve) => self.lengths = Some(curve),
            Answer::AtLength(gauge, length, value) => {
                self.at_length = Some(Latest { asked: (gauge, length), value });
            }
            Answer::Reach(asked, value) => self.reach = Some(Latest { asked, value }),
            Answer::Distance(distance) => self.distance = Some(distance),
            Answer::Facts(facts) => self.facts = Some(facts),
        }
    }

    pub fn answers(&self, question: &Question) -> bool {
        match question {
            Question::Curve(method, range) => {
                self.curves.get(method).is_some_and(|latest| latest.asked == *range)
            }
            Question::Reading(method, p) => {
                self.readings.get(method).is_some_and(|latest| latest.asked == *p)
            }
            Question::Estimate(p) => {
                self.estimate.as_ref().is_some_and(|latest| latest.asked == *p)
            }
            Question::Peak(max_p) => {
                self.peak.as_ref().is_some_and(|latest| latest.asked == *max_p)
            }
            Question::Computed(p) => {
                self.computed.as_ref().is_some_and(|latest| latest.asked == *p)
            }
            Question::Missed(errors) => self.missed.0.contains_key(errors),
            Question::Rejecting(share) => self.rejecting(*share).is_some(),
            Question::Points(grid) => self.points(grid).is_some(),
            Question::Spectrum => self.spectrum.is_some(),
            Question::Lengths(gauge, range) => {
                self.lengths(*gauge).is_some_and(|curve| curve.range == *range && curve.is_complete)
            }
            Question::AtLength(gauge, length) => {
                self.at_length.as_ref().is_some_and(|latest| latest.asked == (*gauge, *length))
            }
            Question::Reach(most) => {
                self.reach.as_ref().is_some_and(|latest| latest.asked == *most)
            }
            Question::Distance => self.distance.is_some(),
            Question::Facts => self.facts.is_some(),
        }
    }

    /// A method's latest samples. They may be of an earlier range, and are true there too.
    pub fn curve(&self, method: Method) -> &[CurvePoint] {
        if let (Method::Exact, Some((samples, _))) = (method, &self.unfinished) {
            return samples;
        }
        let latest = self.curves.get(&method);
        latest.and_then(|latest| latest.value.as_deref().ok()).unwrap_or_default()
    }

    /// The highest point of the best curve, if the study needs it and has it in sight.
    pub fn peak(&self, study: &Study) -> Option<WorstCase> {
        let peak = *self.peak.as_ref()?.answering(&peak_sought_to(study)?)?;
        peak.filter(|peak| study.p_range.contains(peak.at))
    }

    /// How far a slow exact curve has come, until it is complete.
    pub fn share_of_curve(&self) -> Option<f64> {
        self.unfinished.as_ref().map(|&(_, share)| share)
    }

    /// A method's samples, if they are those of this very range.
    pub fn curve_over(&self, method: Method, range: PRange) -> Option<&[CurvePoint]> {
        self.curves.get(&method)?.answering(&range)?.as_deref().ok()
    }

    /// Why a method gave no curve.
    pub fn failure(&self, method: Method) -> Option<&Error> {
        self.curves.get(&method)?.value.as_ref().err()
    }

    pub fn reading(&self, method: Method, p: Probability) -> Option<Pue> {
        *self.readings.get(&method)?.answering(&p)?
    }

    fn computed(&self, p: Probability) -> Option<Pue> {
        *self.computed.as_ref()?.answering(&p)?
    }

    /// Whether it has turned out that only a simulation can give the value at `p`.
    pub fn needs_estimate(&self, p: Probability) -> bool {
        self.computed(p).is_some_and(|computed| !computed.is_settled())
    }

    /// The best value at `p` so far. Where only a simulation can give one, it is that of the run, and
    /// tightens with it.
    pub fn best(&self, p: Probability) -> Option<Pue> {
        let computed = self.computed(p)?;
        let in_run = self.simulated.iter().find(|simulated| simulated.point.p() == p);
        let in_run = in_run.and_then(|simulated| simulated.estimate).map(Pue::from);
        let by_itself = self.estimate.as_ref().and_then(|latest| *latest.answering(&p)?);
        Some(in_run.or(by_itself).map_or(computed, |estimate| computed.or_simulated(estimate)))
    }

    /// The values of p to simulate in the explorer: the study's, and the cursor if that needs it.
    pub fn grid(&self, study: &Study) -> Grid {
        let mut grid = study.grid.clone();
        if self.needs_estimate(study.cursor) {
            grid.include(study.cursor);
        }
        grid
    }

    /// The p at which this `share` of the frames is rejected, once that is known.
    pub fn rejecting(&self, share: Probability) -> Option<&Result<Probability>> {
        self.rejecting.as_ref()?.answering(&share)
    }

    pub fn points(&self, grid: &Grid) -> Option<&Result<Vec<Point>>> {
        self.points.as_ref()?.answering(grid)
    }

    pub fn lengths(&self, gauge: Gauge) -> Option<&LengthCurve> {
        self.lengths.as_ref().filter(|curve| curve.gauge == gauge)
    }

    pub fn at_length(&self, gauge: Gauge, length: usize) -> Option<Pue> {
        *self.at_length.as_ref()?.answering(&(gauge, length))?
    }

    /// How far it meets the study's requirement, once that is known.
    pub fn reach(&self, study: &Study) -> Option<Reach> {
        *self.reach.as_ref()?.answering(&study.required()?)?
    }

    /// Whether it meets that up to the cursor. The value there may show that it does not.
    pub fn decision(&self, study: &Study) -> Option<Decision> {
        let most = Real::new(study.required()?.get());
        let is_over = |value: Pue| value.low() > most.times(1.0 + Curve::RESOLUTION);
        match self.reach(study)?.decision(study.cursor) {
            Decision::Unknown if self.best(study.cursor).is_some_and(is_over) => {
                Some(Decision::Fail)
            }
            decision => Some(decision),
        }
    }
}
