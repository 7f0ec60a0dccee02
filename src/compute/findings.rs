//! The results so far. They are filed under their link, so none can show under a changed code.

use std::collections::HashMap;
use std::sync::Arc;

use super::facts::Facts;
use super::known::Known;
use super::question::{Answer, LengthCurve, Question};
use super::sampling::CurvePoint;
use super::simulated::SimulatedPoint;
use crate::study::PRange;
use crate::{Error, Grid, Link, Method, Point, Probability, Result, Spectrum};

pub(crate) type AllFindings = HashMap<Link, Findings>;

/// What is known of a link's P_ue at `p`: the exact value, or else an estimate.
pub(crate) fn best_reading(findings: &AllFindings, link: &Link, p: Probability) -> Known {
    findings.get(link).map_or(Known::Computing, |found| {
        if !found.needs_estimate(p) {
            return found.reading(Method::Exact, p);
        }
        found
            .estimate
            .as_ref()
            .and_then(|latest| latest.answering(&p))
            .copied()
            .unwrap_or(Known::Computing)
    })
}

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
    readings: HashMap<Method, Latest<Probability, Known>>,
    estimate: Option<Latest<Probability, Known>>,
    points: Option<Latest<Grid, Result<Vec<Point>>>>,
    lengths: Option<LengthCurve>,
    at_length: Option<Latest<(Probability, usize), Known>>,
    /// The samples so far of a slow exact curve, and their share of all.
    unfinished: Option<(Vec<CurvePoint>, f64)>,
    pub spectrum: Option<Result<Arc<Spectrum>>>,
    pub facts: Option<Result<Box<Facts>>>,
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
            Answer::Estimate(asked, value) => self.estimate = Some(Latest { asked, value }),
            Answer::Points(asked, value) => self.points = Some(Latest { asked, value }),
            Answer::Spectrum(spectrum) => self.spectrum = Some(spectrum),
            Answer::Lengths(curve) => self.lengths = Some(curve),
            Answer::AtLength(p, length, value) => {
                self.at_length = Some(Latest { asked: (p, length), value });
            }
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
            Question::Points(grid) => self.points(grid).is_some(),
            Question::Spectrum => self.spectrum.is_some(),
            Question::Lengths(p, range) => {
                self.lengths(*p).is_some_and(|curve| curve.range == *range && curve.is_complete)
            }
            Question::AtLength(p, length) => {
                self.at_length.as_ref().is_some_and(|latest| latest.asked == (*p, *length))
            }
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

    pub fn reading(&self, method: Method, p: Probability) -> Known {
        let answer = self.readings.get(&method).and_then(|latest| latest.answering(&p));
        answer.copied().unwrap_or(Known::Computing)
    }

    /// Whether it has turned out that there is no exact value at `p`.
    pub fn needs_estimate(&self, p: Probability) -> bool {
        matches!(self.reading(Method::Exact, p), Known::Bounded { .. } | Known::Unavailable)
    }

    pub fn points(&self, grid: &Grid) -> Option<&Result<Vec<Point>>> {
        self.points.as_ref()?.answering(grid)
    }

    pub fn lengths(&self, p: Probability) -> Option<&LengthCurve> {
        self.lengths.as_ref().filter(|curve| curve.p == p)
    }

    pub fn at_length(&self, p: Probability, length: usize) -> Known {
        let answer = self.at_length.as_ref().and_then(|latest| latest.answering(&(p, length)));
        answer.copied().unwrap_or(Known::Computing)
    }
}
