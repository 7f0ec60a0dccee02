//! What stands inside a panel's axes: rules, lines and symbols.

use std::collections::{BTreeMap, HashSet};

use itertools::Itertools;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

use super::layer::{Layer, Spot};
use super::{ascii, braille};
use crate::Real;
use crate::figure::{Dot, Figure, Frame, Mark, MarkKind, Place, Stroke, Trace};
use crate::order::Ordered;
use crate::report::look::{Ink, Look, symbol};
use crate::study::Source;

/// Where lines coincide, each has this many columns in turn.
const DASH_COLUMNS: u16 = 3;
/// A line with no simulated points has its tag about this often.
const SYMBOL_PITCH: usize = 22;
const REQUIRED: char = '┅';

pub(super) fn draw_run(layer: &mut Layer, run: &[Place], stroke: Stroke, look: Look) {
    let spots: Vec<Spot> = run.iter().map(|&place| Spot::of(place, layer.size)).collect();
    let draw = if look.ascii { ascii::draw } else { braille::draw };
    draw(layer, &spots, stroke);
}

/// One key's lines.
struct Drawing {
    key: usize,
    layer: Layer,
}

#[derive(Clone, Copy)]
struct Symbol {
    key: usize,
    glyph: char,
}

pub(super) struct Panel<'a> {
    pub figure: &'a Figure,
    pub index: usize,
    pub frame: Frame<'a>,
    pub area: Rect,
    pub look: Look,
}

impl Panel<'_> {
    pub fn draw(&self, buffer: &mut Buffer) {
        self.draw_rules(buffer);
        self.draw_guides(buffer);
        let required_row = self.draw_required_line(buffer);
        let drawings: Vec<Drawing> = self.keys().map(|key| self.drawing(key)).collect();
        self.draw_lines(&drawings, buffer);
        self.draw_symbols(&drawings, buffer);
        if let Some((row, line)) = required_row.zip(self.figure.required.as_ref()) {
            self.label_row(row, &line.label, buffer);
        }
    }

    fn traces(&self) -> impl Iterator<Item = &Trace> {
        self.figure.traces.iter().filter(|trace| trace.panel == self.index)
    }

    /// The selected one first.
    fn keys(&self) -> impl Iterator<Item = usize> {
        let keys = self.traces().map(|trace| trace.key).unique();
        keys.ordered_by_key(|&key| key != self.figure.selected_key)
    }

    fn style(&self, key: usize) -> Style {
        self.look.style(Ink::Code(self.figure.keys[key].badge))
    }

    /// A mark for what is simulated, and else the key's tag.
    fn glyph(&self, key: usize, is_simulated: bool) -> char {
        let key = &self.figure.keys[key];
        if is_simulated { symbol(key.badge) } else { key.tag }
    }

    fn cell(&self, place: Place) -> Position {
        Spot::of(place, self.area.as_size()).cell()
    }

    fn cells(&self) -> impl Iterator<Item = Position> + use<> {
        Rect { x: 0, y: 0, ..self.area }.positions()
    }

    fn put(&self, cell: Position, glyph: char, style: Style, buffer: &mut Buffer) {
        let cell = &mut buffer[(self.area.x + cell.x, self.area.y + cell.y)];
        cell.reset();
        cell.set_char(glyph).set_style(style);
    }

    fn draw_rules(&self, buffer: &mut Buffer) {
        let marks = self.figure.marks.iter().filter(|mark| mark.panel == self.index);
        let edges = marks.filter(|mark| mark.kind == MarkKind::FlatEdge).map(|mark| (mark.x, '│'));
        for (x, rule) in edges.chain(self.figure.cursor.map(|x| (x, '┊'))) {
            let Some(x) = self.frame.along_x(x) else { continue };
            let column = self.cell(Place { x, y: 0.0 }).x;
            for row in 0..self.area.height {
                self.put(Position::new(column, row), rule, self.look.style(Ink::Frame), buffer);
            }
        }
    }

    /// Returns its row, if it is in sight.
    fn draw_required_line(&self, buffer: &mut Buffer) -> Option<u16> {
        let row =
            self.cell(Place { x: 0.0, y: self.frame.along_y(self.figure.required.as_ref()?.y)? }).y;
        for column in 0..self.area.width {
            self.put(Position::new(column, row), REQUIRED, self.look.style(Ink::Key), buffer);
        }
        Some(row)
    }

    /// Writes `label` where it covers least of the curves, and else at the right.
    fn label_row(&self, row: u16, label: &str, buffer: &mut Buffer) {
        let (label, y) = (format!(" {label}"), self.area.y + row);
        let Some(last_start) = self.area.width.checked_sub(label.len() as u16) else { return };
        let covered = |&start: &u16| {
            let columns = (start..start + label.len() as u16).map(|column| self.area.x + column);
            columns.filter(|&x| !buffer[(x, y)].symbol().starts_with(REQUIRED)).count()
        };
        let start = (0..=last_start).rev().min_by_key(covered).unwrap_or(0);
        buffer.set_string(self.area.x + start, y, label, self.look.style(Ink::Key));
    }

    /// Each value by itself. Where there are many, they are small dots, which take less room.
    fn draw_points(&self, trace: &Trace, layer: &mut Layer) {
        let are_many = 2 * trace.values.len() > usize::from(self.area.width) && !self.look.ascii;
        for ends @ [bottom, top] in self.frame.band(&trace.values) {
            if are_many || self.cell(bottom) != self.cell(top) {
                draw_run(layer, &ends, Stroke::Solid, self.look);
            } else {
                layer.set(self.cell(top), '•');
            }
        }
    }

    fn draw_guides(&self, buffer: &mut Buffer) {
        let mut layer = Layer::new(self.area.as_size());
        for run in self.figure.guides.iter().flat_map(|guide| self.frame.runs(guide)) {
            draw_run(&mut layer, &run, Stroke::Solid, self.look);
        }
        for cell in self.cells() {
            if let Some(glyph) = layer.get(cell) {
                self.put(cell, glyph, self.look.style(Ink::Frame), buffer);
            }
        }
    }

    fn drawing(&self, key: usize) -> Drawing {
        let mut layer = Layer::new(self.area.as_size());
        for trace in self.traces().filter(|trace| trace.key == key) {
            if trace.has_gaps {
                self.draw_points(trace, &mut layer);
                continue;
            }
            for [bottom, top] in trace.bands().iter().flat_map(|band| self.frame.band(band)) {
                let (bottom, top) = (self.cell(bottom), self.cell(top));
                for row in top.y..=bottom.y {
                    layer.set(Position::new(top.x, row), self.look.band());
                }
            }
            if trace.stroke != Stroke::Dots {
                for run in self.frame.runs(&trace.values) {
                    draw_run(&mut layer, &run, trace.stroke, self.look);
                }
                continue;
            }
            for dot in trace.values.iter().filter_map(|value| self.frame.dot(value)) {
                // A bar that hardly leaves its symbol's cell is only a smudge beside it.
                if let Dot::Value { bar: Some(bar @ [low, high]), .. } = dot
                    && (high.y - low.y) * f64::from(self.area.height) > 1.0
                {
                    draw_run(&mut layer, &bar, Stroke::Solid, self.look);
                }
            }
        }
        Drawing { key, layer }
    }

    /// A cell has one colour, so where lines coincide they take turns. At a mere crossing the
    /// selected one is on top.
    fn draw_lines(&self, drawings: &[Drawing], buffer: &mut Buffer) {
        let through = |cell: Position| {
            drawings.iter().filter(move |drawing| drawing.layer.get(cell).is_some())
        };
        let shared: HashSet<Position> =
            self.cells().filter(|&cell| through(cell).count() > 1).collect();
        let shared_columns: HashSet<u16> = shared.iter().map(|cell| cell.x).collect();
        for cell in self.cells() {
            let sharing: Vec<&Drawing> = through(cell).collect();
            let is_shared_at = |x: u16| shared_columns.contains(&x);
            let runs_along = is_shared_at(cell.x + 2) || is_shared_at(cell.x.wrapping_sub(2));
            let is_shared_in = |y: u16| shared.contains(&Position::new(cell.x, y));
            let runs_up = is_shared_in(cell.y + 1) || is_shared_in(cell.y.wrapping_sub(1));
            let turn = match sharing.len() {
                0 => continue,
                1 => 0,
                _ if runs_up => cell.y,
                // Without colour, only a gap shows that the line has changed hands.
                _ if runs_along && !self.look.colour && cell.x % DASH_COLUMNS == 0 => continue,
                _ if runs_along => cell.x / DASH_COLUMNS,
                _ => 0,
            };
            let Drawing { key, layer } = sharing[usize::from(turn) % sharing.len()];
            self.put(cell, layer.get(cell).unwrap_or(' '), self.style(*key), buffer);
        }
    }

    fn draw_symbols(&self, drawings: &[Drawing], buffer: &mut Buffer) {
        let mut by_cell: BTreeMap<Position, Vec<Symbol>> = BTreeMap::new();
        for key in self.keys() {
            for (place, glyph) in self.symbols_of(key) {
                let sharing = by_cell.entry(self.cell(place)).or_default();
                if sharing.iter().all(|other| other.key != key) {
                    sharing.push(Symbol { key, glyph });
                }
            }
        }
        for (order, drawing) in drawings.iter().enumerate() {
            let has_dots = self.traces().any(|trace| {
                trace.key == drawing.key && trace.stroke == Stroke::Dots && !trace.values.is_empty()
            });
            let is_present = |mark: &Mark| matches!(mark.kind, MarkKind::Present { key, .. } if key == drawing.key);
            if !has_dots && !self.figure.marks.iter().any(is_present) {
                let offset = (order as f64 + 0.5) / drawings.len() as f64;
                self.name_line(drawing.key, offset, drawings.len(), &mut by_cell);
            }
        }
        // Symbols that share a cell take turns from one such cell to the next.
        let mut turn = 0;
        for (cell, sharing) in by_cell {
            let Symbol { key, glyph } = sharing[turn % sharing.len()];
            self.put(cell, glyph, self.style(key).bold(), buffer);
            turn += usize::from(sharing.len() > 1);
        }
        for mark in self.figure.marks.iter().filter(|mark| mark.kind == MarkKind::Crossing) {
            if let Some(place) = self.frame.place(mark.x, Real::ONE) {
                self.put(self.cell(place), '╳', Style::new().bold(), buffer);
            }
        }
    }

    fn symbols_of(&self, key: usize) -> Vec<(Place, char)> {
        let arrow = self.look.limit_arrow();
        let dots = self.traces().filter(|trace| trace.key == key && trace.stroke == Stroke::Dots);
        let mut symbols: Vec<(Place, char)> = Vec::new();
        for trace in dots {
            let glyph = self.glyph(key, trace.source == Source::Simulated);
            for dot in trace.values.iter().filter_map(|value| self.frame.dot(value)) {
                match dot {
                    Dot::Value { place, .. } => symbols.extend(place.map(|place| (place, glyph))),
                    Dot::UpperLimit(place) => symbols.push((place, arrow)),
                }
            }
        }
        for mark in &self.figure.marks {
            if let MarkKind::Present { key: own, y } = mark.kind
                && own == key
            {
                symbols.extend(
                    self.frame
                        .place(mark.x, y)
                        .map(|place| (place, self.glyph(key, self.figure.has_marks(key)))),
                );
            }
        }
        symbols
    }

    /// Puts a key's tag along its first line. Each key has its own `offset` into a stretch, so lines
    /// that coincide show all their tags.
    fn name_line(
        &self,
        key: usize,
        offset: f64,
        keys: usize,
        by_cell: &mut BTreeMap<Position, Vec<Symbol>>,
    ) {
        let Some(trace) = self.traces().find(|trace| trace.key == key) else { return };
        let places = if trace.has_gaps {
            self.frame.band(&trace.values).into_iter().map(|[_, top]| top).collect()
        } else {
            self.frame.runs(&trace.values).concat()
        };
        let stretches = (usize::from(self.area.width) / SYMBOL_PITCH.max(4 * keys)).max(1);
        for stretch in 0..stretches {
            let share = (stretch as f64 + offset) / stretches as f64;
            let onwards = places.iter().skip((share * places.len() as f64) as usize);
            let free =
                onwards.map(|&place| self.cell(place)).find(|cell| !by_cell.contains_key(cell));
            if let Some(cell) = free {
                by_cell.insert(cell, vec![Symbol { key, glyph: self.glyph(key, false) }]);
            }
        }
    }
}
