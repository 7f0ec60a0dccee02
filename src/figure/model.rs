//! A figure and its parts.

use super::axis::Axis;
use crate::compute::Known;
use crate::study::{MAX_ENTRIES, OnesLost, Source};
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

    /// The upper limit that stands for a simulated point with no events.
    pub fn upper_limit(&self) -> Option<Real> {
        self.interval.filter(|_| self.y.is_zero()).map(|[_, high]| high)
    }
}

/// A lower and an upper bound, where a curve has no exact value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub x: f64,
    pub low: Real,
    pub high: Real,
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
    /// Its place among the figure's `keys`.
    pub key: usize,
    pub panel: usize,
    pub stroke: Stroke,
    pub values: Vec<Value>,
    /// Each stretch over which only bounds are known.
    pub bands: Vec<Vec<Bounds>>,
    /// Its value at the cursor.
    pub reading: Known,
    pub ones_lost: Option<OnesLost>,
    pub fixed_p: Option<Probability>,
}

impl Trace {
    /// With a line through the exact values of `points`, and bands through the bounded ones.
    pub fn through(mut self, points: impl IntoIterator<Item = (f64, Known)>) -> Self {
        let mut previous: Option<Known> = None;
        for (x, value) in points {
            let last_exact =
                self.values.last().filter(|_| matches!(previous, Some(Known::Exact(_))));
            // A band takes in the exact values on either side of it, so that it meets the line.
            let mut band_start = Vec::from_iter(last_exact.map(|last| Bounds {
                x: last.x,
                low: last.y,
                high: last.y,
            }));
            let open_band =
                self.bands.last_mut().filter(|_| matches!(previous, Some(Known::Bounded { .. })));
            match (value, open_band) {
                (Known::Exact(y), band) => {
                    if let Some(band) = band {
                        band.push(Bounds { x, low: y, high: y });
                    }
                    let follows_gap = previous.is_some() && band_start.is_empty();
                    self.values.push(Value { follows_gap, ..Value::at(x, y) });
                }
                (Known::Bounded { low, high }, Some(band)) => band.push(Bounds { x, low, high }),
                (Known::Bounded { low, high }, None) => {
                    band_start.push(Bounds { x, low, high });
                    self.bands.push(band_start);
                }
                (Known::Estimated { .. } | Known::Computing | Known::Unavailable, _) => {}
            }
            previous = Some(value);
        }
        self
    }

    /// The x and y of every value and bound that an axis should hold.
    pub fn extent(&self) -> impl Iterator<Item = (f64, Real)> {
        let values =
            self.values.iter().map(|value| (value.x, value.upper_limit().unwrap_or(value.y)));
        values.chain(self.bands.iter().flatten().map(|bounds| (bounds.x, bounds.high)))
    }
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
    pub keys: Vec<Key>,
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
    /// In an export, how the figure was made.
    pub provenance: Option<Provenance>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Provenance {
    pub sentences: Vec<String>,
    /// It reopens the figure in the explorer.
    pub command: String,
}

/// What a trace stands for: mostly a code.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Key {
    pub name: String,
    /// The place of its code in the study, which picks the colour and the mark.
    pub place: usize,
    /// Stands on its computed curves, since a mark always means a simulated value.
    pub tag: char,
}

/// The tag of the code at this place in the study.
pub(crate) fn code_tag(place: usize) -> char {
    char::from(b"123456789xyz"[place % MAX_ENTRIES])
}

impl Key {
    pub fn of_code(place: usize, name: String) -> Self {
        Self { name, place, tag: code_tag(place) }
    }
}

impl Figure {
    /// The name of a trace, which says its method unless it is plainly the exact curve.
    pub fn label(&self, trace: &Trace) -> String {
        let name = &self.keys[trace.key].name;
        match trace.stroke {
            Stroke::Solid => name.clone(),
            Stroke::Dashed(_) | Stroke::Dots => format!("{name} {}", trace.source),
        }
    }

    /// Whether this key has a mark in sight, which then shows where its lines are.
    pub fn has_marks(&self, key: usize) -> bool {
        self.traces.iter().any(|trace| {
            trace.key == key && trace.source == Source::Simulated && !trace.values.is_empty()
        })
    }
}
