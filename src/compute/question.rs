//! What a study needs computed for each code.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::facts::Facts;
use super::sampling::CurvePoint;
use crate::assess::{Reach, WorstCase};
use crate::study::{Entry, LengthRange, PRange, Study, View};
use crate::value::Kind;
use crate::{Grid, Method, Point, Probability, Pue, Result, Spectrum};

/// What the length view shows of each length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Gauge {
    At(Probability),
    WorstUpTo(Probability),
}

impl Gauge {
    pub fn of(study: &Study) -> Self {
        if study.requirement.is_some() {
            Self::WorstUpTo(study.cursor)
        } else {
            Self::At(study.cursor)
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Question {
    Curve(Method, PRange),
    Reading(Method, Probability),
    /// The highest point up to this p, which the samples of a curve may miss.
    Peak(Probability),
    /// The best value that needs no simulation.
    Computed(Probability),
    /// The best that there is, at a p where that one leaves much open.
    Estimate(Probability),
    /// The p at which this share of the frames is rejected.
    Rejecting(Probability),
    /// The points to simulate.
    Points(Grid),
    Spectrum,
    /// P_ue across the lengths of the code's family.
    Lengths(Gauge, LengthRange),
    /// P_ue of the family's code of one length.
    AtLength(Gauge, usize),
    /// Up to what p it stays under this limit.
    Reach(Probability),
    /// The minimum distance, which comes long before the other facts of a hard code.
    Distance,
    Facts,
    /// The share of this many errors that gets through.
    Missed(usize),
}

impl Question {
    /// Whether it asks for the code's facts, which no figure waits for.
    pub fn is_about_the_code(&self) -> bool {
        matches!(self, Self::Reach(_) | Self::Distance | Self::Facts | Self::Missed(_))
    }
}

/// A value is `None` where the method has none.
#[derive(Debug)]
pub(crate) enum Answer {
    Curve(Method, PRange, Result<Vec<CurvePoint>>),
    /// The exact curve's samples so far, and their share of all.
    PartOfCurve(Vec<CurvePoint>, f64),
    Reading(Method, Probability, Option<Pue>),
    Peak(Probability, Option<WorstCase>),
    Computed(Probability, Option<Pue>),
    Estimate(Probability, Option<Pue>),
    Rejecting(Probability, Result<Probability>),
    Points(Grid, Result<Vec<Point>>),
    Spectrum(Result<Arc<Spectrum>>),
    Lengths(LengthCurve),
    AtLength(Gauge, usize, Option<Pue>),
    Reach(Probability, Option<Reach>),
    Distance(Result<Option<usize>>),
    Facts(Result<Box<Facts>>),
    Missed(usize, Option<Pue>),
}

/// P_ue against length, as far as it has been computed.
#[derive(Clone, Debug)]
pub(crate) struct LengthCurve {
    pub gauge: Gauge,
    pub range: LengthRange,
    pub values: BTreeMap<usize, Pue>,
    /// Whether the family has lengths between those that are computed.
    pub has_gaps: bool,
    pub is_complete: bool,
}

impl Answer {
    /// Whether asking again would add nothing.
    pub fn is_complete(&self) -> bool {
        !matches!(
            self,
            Self::PartOfCurve(..) | Self::Lengths(LengthCurve { is_complete: false, .. })
        )
    }
}

/// Beside a requirement, a curve must be drawn through its highest point up to this p.
pub(super) fn peak_sought_to(study: &Study) -> Option<Probability> {
    study.requirement.map(|_| Probability::clamped(study.p_range.high().min(0.5)))
}

/// What the figure needs of one entry, most urgent first. It is simulated on `grid`.
pub(crate) fn questions(study: &Study, entry: &Entry, grid: &Grid) -> Vec<Question> {
    if entry.hidden {
        return Vec::new();
    }
    let about = |method: Method| {
        [Question::Curve(method, study.p_range), Question::Reading(method, study.cursor)]
    };
    let others = entry.methods().filter(|&method| method != Method::Exact).flat_map(about);
    let mut questions: Vec<Question> = match study.view {
        View::Overlay | View::Split | View::Ratio => entry.methods().flat_map(about).collect(),
        View::Error => about(Method::Exact).into_iter().chain(others).collect(),
        View::Convergence => Vec::new(),
        View::Spectrum => vec![Question::Spectrum],
        View::Length => vec![
            Question::AtLength(Gauge::of(study), study.length_at_cursor()),
            Question::Lengths(Gauge::of(study), study.visible_lengths()),
        ],
    };
    if matches!(study.view, View::Overlay | View::Split)
        && entry.link.usual_kind() <= Kind::Averaged
    {
        questions.extend(peak_sought_to(study).map(Question::Peak));
    }
    if entry.is_simulated() {
        // Only the first curve goes before the simulation, which takes longest.
        let urgent =
            questions.iter().take(2).filter(|question| !matches!(question, Question::Lengths(..)));
        questions.insert(urgent.count(), Question::Points(grid.clone()));
    }
    questions
}
