//! A figure and its parts.

use super::axis::Axis;
use crate::study::{OnesLost, Source};
use crate::{Link, Probability, Real};

/// What a view has along its x axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Variable {
    P,
    /// The weight i of a codeword.
    Weight,
    Events,
    Length,
}

/// A column of a figure's data. Those that differ between views carry their name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Column {
    Code,
    /// The member of the code's family whose length is x.
    CodeAtLength,
    Channel,
    Method,
    X(&'static str),
    WholeX(&'static str),
    Y(&'static str),
    /// The p that a whole trace is for.
    FixedP,
    OnesLost,
    IntervalLow,
    IntervalHigh,
    Events,
    Trials,
    Seed,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Counts {
    pub events: u64,
    pub trials: u128,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Value {
    pub x: f64,
    pub y: Real,
    /// The 95% interval of a simulated value.
    pub interval: Option<[Real; 2]>,
    pub counts: Option<Counts>,
    /// Values are missing before this one, so no line leads to it.
    pub follows_gap: bool,
}

impl Value {
    pub fn at(x: f64, y: Real) -> Self {
        Self { x, y, interval: None, counts: None, follows_gap: false }
    }

    /// The values of a line that may be unknown in places.
    pub fn line(points: impl IntoIterator<Item = (f64, Option<Real>)>) -> Vec<Self> {
        let mut values: Vec<Self> = Vec::new();
        let mut follows_gap = false;
        for (x, y) in points {
            values.extend(y.map(|y| Self { follows_gap, ..Self::at(x, y) }));
            follows_gap = y.is_none();
        }
        values
    }

    /// The upper limit that stands for a simulated point with no events.
    pub fn upper_limit(&self) -> Option<Real> {
        self.interval.filter(|_| self.y.is_zero()).map(|[_, high]| high)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stroke {
    Solid,
    /// With the number of its pattern. Each method in a figure has its own.
    Dashed(usize),
    /// A symbol at each value.
    Dots,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Trace {
    pub link: Link,
    pub source: Source,
    /// Its place among the figure's `keys`, which picks its symbol and colour.
    pub key: usize,
    pub panel: usize,
    pub stroke: Stroke,
    pub values: Vec<Value>,
    /// Its value at the cursor.
    pub reading: Option<Real>,
    pub ones_lost: Option<OnesLost>,
    pub fixed_p: Option<Probability>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum MarkKind {
    /// An end of the flat region.
    FlatEdge,
    /// A ratio passes through 1.
    Crossing,
    /// The code with this key stands here: among its family, or on its way through the funnel.
    Present { key: usize, y: Real },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Mark {
    pub x: f64,
    pub panel: usize,
    pub kind: MarkKind,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Figure {
    pub x: Axis,
    pub y: Axis,
    pub columns: &'static [Column],
    /// What the view shows, in a few words; empty for plain P_ue(p).
    pub subject: String,
    /// The title of each panel; a single panel has an empty one.
    pub panels: Vec<String>,
    /// The panel to keep in sight where not all fit.
    pub main_panel: usize,
    /// The name that each symbol stands for: mostly a code.
    pub keys: Vec<String>,
    /// The key that is drawn on top.
    pub selected_key: usize,
    pub traces: Vec<Trace>,
    /// Lines that belong to no code, such as the edges of a funnel.
    pub guides: Vec<Vec<Value>>,
    pub marks: Vec<Mark>,
    /// The x at which traces are read.
    pub cursor: Option<f64>,
    /// What the marks mean, and which series are missing and why.
    pub notes: Vec<String>,
    /// The seed of the simulated values.
    pub seed: u64,
}

impl Figure {
    /// The name of a trace, which says its method unless it is plainly the exact curve.
    pub fn label(&self, trace: &Trace) -> String {
        let name = &self.keys[trace.key];
        match trace.stroke {
            Stroke::Solid => name.clone(),
            Stroke::Dashed(_) | Stroke::Dots => format!("{name} {}", trace.source),
        }
    }

    /// Whether some symbol shows where this key's lines are.
    pub fn has_symbols(&self, key: usize) -> bool {
        let is_present =
            |mark: &Mark| matches!(mark.kind, MarkKind::Present { key: own, .. } if own == key);
        let has_dots = |trace: &Trace| trace.key == key && trace.stroke == Stroke::Dots;
        self.traces.iter().any(has_dots) || self.marks.iter().any(is_present)
    }
}
