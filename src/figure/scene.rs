//! What every view starts from, and what it supplies.

use super::axis::Axis;
use super::model::{Field, Figure, Key, RequiredLine, Stroke, Trace, Variable};
use super::sample::Sample;
use crate::compute::{AllFindings, Findings};
use crate::order::Order;
use crate::study::{Allowance, Entry, Source, Study};
use crate::{Method, Probability, Real};

/// A view's row in the table of views.
pub(super) struct ViewEntry {
    pub x: Variable,
    pub columns: &'static [Field],
    /// Whether it would show anything that the overlay does not.
    pub is_useful: fn(&Study) -> bool,
    /// Fills in a blank figure.
    pub draw: fn(&Scene, &mut Figure),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// One of many frames, which may leave out what could not be told apart.
    Screen,
    /// It holds every value.
    Export,
}

/// A shown entry, its place in the study, and its findings.
#[derive(Clone, Copy)]
pub(super) struct Shown<'a> {
    pub place: usize,
    pub entry: &'a Entry,
    pub found: &'a Findings,
}

impl Shown<'_> {
    pub fn trace(&self, source: Source, stroke: Stroke, values: Vec<Sample>) -> Trace {
        Trace {
            link: self.entry.link.clone(),
            source,
            key: self.place,
            panel: 0,
            stroke,
            values,
            has_gaps: false,
            reading: None,
            ones_lost: None,
            fixed_p: None,
        }
    }
}

pub(super) struct Scene<'a> {
    pub study: &'a Study,
    pub shown: Vec<Shown<'a>>,
    pub purpose: Purpose,
}

impl<'a> Scene<'a> {
    /// `nothing` stands in for the findings that have not come yet.
    pub fn new(
        study: &'a Study,
        findings: &'a AllFindings,
        nothing: &'a Findings,
        purpose: Purpose,
    ) -> Self {
        let shown = study.shown().map(|(place, entry)| Shown {
            place,
            entry,
            found: findings.get(&entry.link).unwrap_or(nothing),
        });
        Self { study, shown: shown.collect(), purpose }
    }

    /// One empty panel, on the axis of p, with a key for each code.
    pub fn blank(&self, columns: &'static [Field]) -> Figure {
        let study = self.study;
        Figure {
            x: Axis::between(
                "p",
                study.p_range.scale(),
                [study.p_range.low(), study.p_range.high()],
            ),
            y: self.y_axis(study.chance_name(), std::iter::empty()),
            columns,
            subject: String::new(),
            panels: vec![String::new()],
            main_panel: 0,
            keys: study
                .entries
                .iter()
                .map(|entry| Key::of_code(entry.badge, study.title_of(&entry.link)))
                .collect(),
            selected_key: study.selected,
            traces: Vec::new(),
            guides: Vec::new(),
            marks: Vec::new(),
            required: None,
            cursor: None,
            notes: Vec::new(),
            caveats: Vec::new(),
            seed: study.settings.seed,
            provenance: None,
        }
    }

    /// A screen has one line for all its notes, and shows their `full` wording on request.
    pub fn wording(&self, brief: String, full: String) -> String {
        if self.purpose == Purpose::Screen { brief } else { full }
    }

    /// The range that the user set, or else one that holds `heights`.
    pub fn y_axis(&self, label: &str, heights: impl Iterator<Item = Real>) -> Axis {
        match self.study.y_range {
            Some(range) => Axis::between(label, self.study.y_scale, [range.low, range.high]),
            None => Axis::around(label, self.study.y_scale, heights),
        }
    }

    /// The y axis of a view of P_ue, and the line of the requirement, which that axis holds too.
    pub fn set_pue_axis(&self, figure: &mut Figure, label: &str, heights: Vec<Real>) {
        let line = |(most, typed): (Probability, Allowance)| RequiredLine {
            y: Real::new(most.get()),
            label: format!("required {typed}"),
        };
        figure.required = self.study.required().zip(self.study.requirement).map(line);
        // The line should not lie on the frame.
        let around = figure
            .required
            .iter()
            .flat_map(|line| [line.y.times(0.9), line.y.times(1.1).min(Real::ONE)]);
        figure.y = self.y_axis(label, heights.into_iter().chain(around));
    }

    /// Exact curves are solid, and each other method has its own dashes.
    pub fn stroke(&self, method: Method) -> Stroke {
        let mut earlier: Vec<Method> =
            self.shown.iter().flat_map(|shown| shown.entry.methods()).collect();
        earlier.retain(|&other| other != Method::Exact && other < method);
        earlier.order_by(Ord::cmp);
        earlier.dedup();
        if method == Method::Exact { Stroke::Solid } else { Stroke::Dashed(earlier.len()) }
    }
}
