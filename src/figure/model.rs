//! A figure and its parts.

use super::axis::Axis;
use super::sample::{Height, Sample};
use crate::assess::Caveat;
use crate::study::{Badge, MAX_ENTRIES, OnesLost, Source};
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
pub(crate) enum Field {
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
    /// The same, where it is the highest p of a worst case.
    MaxP,
    OnesLost,
    IntervalLow,
    IntervalHigh,
    Events,
    Trials,
    Seed,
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
    pub values: Vec<Sample>,
    /// Whether values are left out between its own, so that no line may join them.
    pub has_gaps: bool,
    /// Its value at the cursor.
    pub reading: Option<Height>,
    pub ones_lost: Option<OnesLost>,
    pub fixed_p: Option<Probability>,
}

impl Trace {
    /// Each stretch over which only bounds are known. It takes in the samples on either side, so that
    /// it meets the line.
    pub fn bands(&self) -> Vec<&[Sample]> {
        let stretches = self.values.chunk_by(|a, b| a.is_bounded() == b.is_bounded());
        let mut bands: Vec<&[Sample]> = Vec::new();
        let mut start: usize = 0;
        for stretch in stretches {
            let end = start + stretch.len();
            if stretch[0].is_bounded() {
                bands.push(&self.values[start.saturating_sub(1)..self.values.len().min(end + 1)]);
            }
            start = end;
        }
        bands
    }

    /// The x and y of every value and bound that an axis should hold.
    pub fn extent(&self) -> impl Iterator<Item = (f64, Real)> {
        self.values.iter().filter_map(|sample| Some((sample.x, sample.top()?)))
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
    pub columns: &'static [Field],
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
    pub guides: Vec<Vec<Sample>>,
    pub marks: Vec<Mark>,
    pub required: Option<RequiredLine>,
    /// The x at which traces are read.
    pub cursor: Option<f64>,
    /// What the marks mean, and which series are missing and why.
    pub notes: Vec<String>,
    /// In an export, what to know when comparing its codes.
    pub caveats: Vec<Caveat>,
    /// The seed of the simulated values.
    pub seed: u64,
    /// In an export, how the figure was made.
    pub provenance: Option<Provenance>,
}

/// The most that P_ue may be.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct RequiredLine {
    pub y: Real,
    pub label: String,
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
    pub badge: Badge,
    /// Stands on its computed curves, since a mark always means a simulated value.
    pub tag: char,
}

pub(crate) fn code_tag(Badge(index): Badge) -> char {
    char::from(b"123456789xyz"[index % MAX_ENTRIES])
}

impl Key {
    pub fn of_code(badge: Badge, name: String) -> Self {
        Self { name, badge, tag: code_tag(badge) }
    }
}

impl Figure {
    /// The name of a trace, which says its method unless it is plainly the exact curve.
    pub fn label(&self, trace: &Trace) -> String {
        let name = &self.keys[trace.key].name;
        match trace.stroke {
            Stroke::Solid => name.clone(),
            Stroke::Dashed(_) | Stroke::Dots => format!("{name} {}", trace.source.label()),
        }
    }

    /// Whether this key has a mark in sight, which then shows where its lines are.
    pub fn has_marks(&self, key: usize) -> bool {
        self.traces.iter().any(|trace| {
            trace.key == key && trace.source == Source::Simulated && !trace.values.is_empty()
        })
    }
}
