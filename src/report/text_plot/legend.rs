//! The legend of a text plot, which is also the cursor's readout.

use itertools::Itertools;
use ratatui::layout::{Position, Size};
use ratatui::text::{Line, Span};

use super::contents::draw_run;
use super::layer::Layer;
use crate::Method;
use crate::figure::{Figure, Height, Place, Stroke, Trace};
use crate::order::Ordered;
use crate::report::caveat::figure_notes;
use crate::report::look::{Ink, Look, symbol};
use crate::report::prose::wrap;
use crate::report::value::{bounds_text, ratio_text, value_text};
use crate::study::Source;

const DIGITS: usize = 5;
const GAP: usize = 2;
const SAMPLE_COLUMNS: u16 = 6;

/// How much a legend says. Where one does not fit, the next is tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Legend {
    /// Each symbol's name and value, and the values of the other methods.
    Full,
    /// The names stand elsewhere on the screen.
    Values,
    /// So do the exact and the averaged values.
    OtherMethods,
    /// Only what the dashes mean.
    Dashes,
    /// Nothing but the figure's notes.
    Notes,
}

struct Writer<'a> {
    figure: &'a Figure,
    detail: Legend,
    look: Look,
}

impl Writer<'_> {
    fn symbol(&self, key: usize) -> Span<'static> {
        let own = &self.figure.keys[key];
        let glyph = if self.figure.has_marks(key) { symbol(own.badge) } else { own.tag };
        Span::styled(glyph.to_string(), self.look.style(Ink::Code(own.badge)).bold())
    }

    fn reading(&self, trace: &Trace) -> Option<String> {
        let height = trace.reading?;
        let range = height.range()?;
        Some(match height {
            Height::Pue(pue) => value_text(pue, DIGITS),
            Height::Ratio(ratio) => ratio_text(ratio),
            Height::RelativeError(_) | Height::Plain(_) => height
                .value()
                .map_or_else(|| bounds_text(range, DIGITS), |value| value.scientific(DIGITS)),
        })
    }

    fn key_items(&self) -> Vec<Line<'static>> {
        let mut items: Vec<Line> = Vec::new();
        for key in self.figure.traces.iter().map(|trace| trace.key).unique() {
            let solid = |trace: &&Trace| trace.key == key && trace.stroke == Stroke::Solid;
            let reading =
                self.figure.traces.iter().find(solid).and_then(|trace| self.reading(trace));
            let name = (self.detail == Legend::Full).then(|| self.figure.keys[key].name.clone());
            let text = name.into_iter().chain(reading).join(" ");
            if self.detail <= Legend::Values && !text.is_empty() {
                items.push(Line::from(vec![self.symbol(key), format!(" {text}").into()]));
            }
        }
        items
    }

    fn sample(&self, stroke: Stroke) -> String {
        let mut layer = Layer::new(Size::new(SAMPLE_COLUMNS, 1));
        draw_run(&mut layer, &[0.0, 1.0].map(|x| Place { x, y: 0.5 }), stroke, self.look);
        (0..SAMPLE_COLUMNS).map(|x| layer.get(Position::new(x, 0)).unwrap_or(' ')).collect()
    }

    /// Each kind of dashes with its method, and then each code's value by that method.
    fn method_items(&self) -> Vec<Line<'static>> {
        let lines = || self.figure.traces.iter().filter(|trace| trace.stroke != Stroke::Dots);
        let mut items: Vec<Line> = Vec::new();
        if self.detail == Legend::Notes || lines().all(|trace| trace.stroke == Stroke::Solid) {
            return items;
        }
        for first in lines().unique_by(|trace| trace.source).ordered_by_key(|trace| trace.source) {
            items.push(
                format!("{} {}", self.sample(first.stroke).trim_end(), first.source.label()).into(),
            );
            let is_best = first.source == Source::Computed(Method::Averaged);
            if first.stroke == Stroke::Solid
                || self.detail == Legend::Dashes
                || (is_best && self.detail == Legend::OtherMethods)
            {
                continue;
            }
            for trace in lines().filter(|trace| trace.source == first.source) {
                if let Some(reading) = self.reading(trace) {
                    items.push(Line::from(vec![
                        self.symbol(trace.key),
                        format!(" {reading}").into(),
                    ]));
                }
            }
        }
        items
    }

    fn lines(&self, width: usize) -> Vec<Line<'static>> {
        let items = self.method_items();
        [flow(self.key_items(), width), flow(items, width)].concat()
    }
}

pub(super) fn flow(items: Vec<Line<'static>>, width: usize) -> Vec<Line<'static>> {
    let mut lines: Vec<Line> = Vec::new();
    for item in items {
        match lines.last_mut() {
            Some(line) if line.width() + GAP + item.width() <= width => {
                line.push_span(" ".repeat(GAP));
                line.spans.extend(item.spans);
            }
            _ => lines.push(item),
        }
    }
    lines
}

/// The figure's notes, and what the arrow means if it has one.
pub(crate) fn notes_with_limits(figure: &Figure, look: Look) -> Vec<String> {
    let mut notes = figure_notes(figure);
    let mut samples = figure.traces.iter().flat_map(|trace| &trace.values);
    if samples.any(|sample| sample.upper_limit().is_some()) {
        notes.push(format!("{} no event yet: an upper bound", look.limit_arrow()));
    }
    notes
}

/// All of the notes, for print.
pub(super) fn note_lines(figure: &Figure, width: usize, look: Look) -> Vec<Line<'static>> {
    notes_with_limits(figure, look)
        .iter()
        .flat_map(|note| wrap(&look.text(note), width))
        .map(Line::from)
        .collect()
}

/// The legend and then the `notes`, in at most `height` lines.
pub(super) fn legend_lines(
    figure: &Figure,
    notes: Vec<Line<'static>>,
    wanted: Legend,
    width: usize,
    height: usize,
    look: Look,
) -> Vec<Line<'static>> {
    let mut lines: Vec<Line> = Vec::new();
    for detail in [
        Legend::Full,
        Legend::Values,
        Legend::OtherMethods,
        Legend::Dashes,
        wanted.max(Legend::Dashes),
    ] {
        if detail < wanted {
            continue;
        }
        lines = Writer { figure, detail, look }.lines(width);
        let is_narrow_enough = lines.iter().all(|line| line.width() <= width);
        // Without readings, as in print or in the spectrum view, nothing else names the symbols.
        let must_name = figure.cursor.is_none() && detail == Legend::Full;
        if must_name || (lines.len() + notes.len() <= height && is_narrow_enough) {
            break;
        }
    }
    if lines.len() + notes.len() <= height {
        return [lines, notes].concat();
    }
    // The notes say what the figure means, so they outlast the names.
    let mut lines = [notes, lines].concat();
    lines.truncate(height.saturating_sub(1));
    lines.push(look.span("… more at full size: Tab here, then z", Ink::Label).into());
    lines
}
