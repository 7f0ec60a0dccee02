//! What a study needs computed for each code, the computing, and the results.
//!
//! Results are filed under the link that they are for, so none can show under a changed code.

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, Weak};

use super::{Entry, Facts, Grid, Method, PRange, Study, View};
use crate::{
    Analysis, Channel, Code, Curve, Estimate, Link, Point, Probability, Progress, Real, Result,
    Simulator, Spectrum, Tally,
};

/// Enough for two to a cell across a wide terminal, and for a smooth printed curve.
const CURVE_SAMPLES: usize = 401;

/// Evaluates `each` at every p, in parallel.
fn at_each<T: Send>(
    values: &[Probability],
    progress: &Progress,
    each: impl Fn(Probability) -> T + Sync,
) -> Result<Vec<T>> {
    progress.map(values.len(), |index| Ok(each(values[index])))
}

pub(crate) fn sample_curve(
    curve: &Curve,
    values: &[Probability],
    progress: &Progress,
) -> Result<Vec<(Probability, Real)>> {
    at_each(values, progress, |p| (p, curve.at(p)))
}

pub(crate) fn points_of(
    simulator: &Simulator,
    values: &[Probability],
    progress: &Progress,
) -> Result<Vec<Point>> {
    at_each(values, progress, |p| simulator.point(p))
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Question {
    Curve(Method, PRange),
    Reading(Method, Probability),
    Points(Grid),
    Spectrum,
    Facts,
}

#[derive(Debug)]
pub(crate) enum Answer {
    Curve(Method, PRange, Result<Vec<(Probability, Real)>>),
    Reading(Method, Probability, Option<Real>),
    Points(Grid, Result<Vec<Point>>),
    Spectrum(Result<Arc<Spectrum>>),
    Facts(Result<Box<Facts>>),
}

impl Study {
    /// What the figure needs of one entry, most urgent first.
    pub fn questions(&self, entry: &Entry) -> Vec<Question> {
        let about = |method: Method| {
            [Question::Curve(method, self.p_range), Question::Reading(method, self.cursor)]
        };
        let mut questions: Vec<Question> = Vec::new();
        if entry.hidden {
            return questions;
        }
        let drawn = self.view != View::Spectrum;
        if drawn
            && (self.view == View::Error || entry.methods().any(|method| method == Method::Exact))
        {
            questions.extend(about(Method::Exact));
        }
        questions.extend(entry.is_simulated().then(|| Question::Points(self.grid.clone())));
        if drawn {
            questions
                .extend(entry.methods().filter(|&method| method != Method::Exact).flat_map(about));
        } else {
            questions.push(Question::Spectrum);
        }
        questions
    }
}

/// Hands out one [`Analysis`] for each code, for as long as anyone holds it.
#[derive(Default)]
pub(crate) struct Shelf(HashMap<Code, Weak<Analysis>>);

impl Shelf {
    pub fn analysis(&mut self, code: &Code) -> Arc<Analysis> {
        self.0.retain(|_, analysis| analysis.strong_count() > 0);
        self.0.get(code).and_then(Weak::upgrade).unwrap_or_else(|| {
            let analysis = Arc::new(Analysis::new(code.clone()));
            self.0.insert(code.clone(), Arc::downgrade(&analysis));
            analysis
        })
    }
}

/// The analysis of each link's code. Links with one code share one.
pub(crate) fn analyses_of<'a>(links: impl IntoIterator<Item = &'a Link>) -> Vec<Arc<Analysis>> {
    let mut shelf = Shelf::default();
    links.into_iter().map(|link| shelf.analysis(&link.code)).collect()
}

/// Answers the questions about one link, and keeps what it set up for the next.
pub(crate) struct Desk {
    analysis: Arc<Analysis>,
    channel: Channel,
    curves: HashMap<Method, Curve>,
    simulator: Option<Simulator>,
}

impl Desk {
    pub fn new(analysis: Arc<Analysis>, channel: Channel) -> Self {
        Self { analysis, channel, curves: HashMap::new(), simulator: None }
    }

    fn curve(&mut self, method: Method, progress: &Progress) -> Result<&Curve> {
        if !self.curves.contains_key(&method) {
            self.curves.insert(method, method.curve(&self.analysis, self.channel, progress)?);
        }
        Ok(&self.curves[&method])
    }

    fn points(&mut self, grid: &Grid, progress: &Progress) -> Result<Vec<Point>> {
        let simulator = self
            .simulator
            .take()
            .map_or_else(|| Simulator::new(&self.analysis, self.channel, progress), Ok)?;
        // A figure has one dot for each p, however often the grid names it.
        let mut seen: HashSet<u64> = HashSet::new();
        let distinct: Vec<Probability> =
            grid.values().iter().copied().filter(|p| seen.insert(p.get().to_bits())).collect();
        points_of(self.simulator.insert(simulator), &distinct, progress)
    }

    pub fn answer(&mut self, question: &Question, progress: &Progress) -> Answer {
        match *question {
            Question::Curve(method, range) => {
                let samples = self
                    .curve(method, progress)
                    .and_then(|curve| sample_curve(curve, &range.samples(CURVE_SAMPLES), progress));
                Answer::Curve(method, range, samples)
            }
            Question::Reading(method, p) => Answer::Reading(
                method,
                p,
                self.curve(method, progress).ok().map(|curve| curve.at(p)),
            ),
            Question::Points(ref grid) => Answer::Points(grid.clone(), self.points(grid, progress)),
            Question::Spectrum => Answer::Spectrum(self.analysis.spectrum(progress)),
            Question::Facts => {
                Answer::Facts(Facts::of(&self.analysis, self.channel, progress).map(Box::new))
            }
        }
    }
}

/// A simulated point and its counts so far.
#[derive(Clone, Debug)]
pub(crate) struct Sample {
    pub point: Point,
    pub tally: Tally,
    pub estimate: Option<Estimate>,
}

impl Sample {
    pub fn new(point: Point, tally: Tally) -> Self {
        Self { estimate: tally.estimate(), point, tally }
    }
}

type Samples = Result<Vec<(Probability, Real)>>;

/// The latest answers about one link.
#[derive(Debug, Default)]
pub(crate) struct Findings {
    pub curves: HashMap<Method, (PRange, Samples)>,
    pub readings: HashMap<Method, (Probability, Option<Real>)>,
    pub points: Option<(Grid, Result<Vec<Point>>)>,
    pub spectrum: Option<Result<Arc<Spectrum>>>,
    pub facts: Option<Result<Box<Facts>>>,
    pub samples: Vec<Sample>,
}

impl Findings {
    pub fn record(&mut self, answer: Answer) {
        match answer {
            Answer::Curve(method, range, samples) => {
                drop(self.curves.insert(method, (range, samples)))
            }
            Answer::Reading(method, p, value) => drop(self.readings.insert(method, (p, value))),
            Answer::Points(grid, points) => self.points = Some((grid, points)),
            Answer::Spectrum(spectrum) => self.spectrum = Some(spectrum),
            Answer::Facts(facts) => self.facts = Some(facts),
        }
    }

    pub fn answers(&self, question: &Question) -> bool {
        match question {
            Question::Curve(method, range) => {
                self.curves.get(method).is_some_and(|(sampled, _)| sampled == range)
            }
            Question::Reading(method, p) => {
                self.readings.get(method).is_some_and(|(read, _)| read == p)
            }
            Question::Points(grid) => {
                self.points.as_ref().is_some_and(|(prepared, _)| prepared == grid)
            }
            Question::Spectrum => self.spectrum.is_some(),
            Question::Facts => self.facts.is_some(),
        }
    }

    /// A method's latest samples. They may be of an earlier range, and are true there too.
    pub fn curve(&self, method: Method) -> &[(Probability, Real)] {
        self.curves
            .get(&method)
            .and_then(|(_, samples)| samples.as_deref().ok())
            .unwrap_or_default()
    }

    pub fn reading(&self, method: Method, p: Probability) -> Option<Real> {
        self.readings.get(&method).filter(|(read, _)| *read == p)?.1
    }
}
