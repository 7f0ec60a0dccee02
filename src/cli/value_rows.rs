//! A table that gains columns for how its values were found, if it holds any that is not exact.

use itertools::Itertools;

use super::console::{FewNotes, Rows, Topic};
use crate::report::{Cell, Column, Format, HOW_FOUND, RULE_OF_THUMB, how_found_cells, value_text};
use crate::study::TypedLinks;
use crate::value::Kind;
use crate::{Link, Pue, Real};

/// The rows of a longer range do not wait to see which columns its later codes need.
const MOST_AWAITED: usize = 32;

/// Whether a P_ue of `link` may be other than exact, as far as can be said before computing it.
pub(super) fn may_be_inexact(link: &Link) -> bool {
    link.kinds() != [Kind::Exact]
}

pub(super) struct ValueRow {
    pub cells: Vec<Cell>,
    /// There is none where the question has no meaning.
    pub value: Option<Pue>,
    /// The rule of thumb, which a brief table shows where there is no value.
    pub rule: Option<Real>,
    /// How an end of the value's interval is written.
    pub limit: fn(Real) -> Cell,
}

impl ValueRow {
    pub fn new(cells: Vec<Cell>, value: Pue) -> Self {
        Self { cells, value: Some(value), rule: None, limit: Cell::limit }
    }
}

/// The header must come first, so rows wait while it is open whether the columns are needed. A long
/// range would wait too long, and so has them if any of its codes may need them.
pub(super) struct ValueRows {
    columns: Vec<Column>,
    format: Format,
    is_long: bool,
    needs_columns: fn(Pue) -> bool,
    has_columns: bool,
    /// The codes that are still to come, up to the last that may need the columns.
    awaited: usize,
    waiting: Vec<ValueRow>,
    rows: Option<Rows>,
    notes: FewNotes,
}

impl ValueRows {
    pub fn new(
        columns: Vec<Column>,
        format: Format,
        typed: &TypedLinks,
        may_need_columns: impl Fn(&Link) -> bool,
        needs_columns: fn(Pue) -> bool,
    ) -> Self {
        let in_doubt = typed.samples().positions(|link| may_need_columns(&link));
        let awaited = match in_doubt.last() {
            None => 0,
            // Its samples leave codes out.
            Some(_) if typed.has_range() => typed.count(),
            Some(index) => index + 1,
        };
        let is_long = typed.has_range();
        Self {
            columns,
            format,
            is_long,
            needs_columns,
            has_columns: is_long && awaited > MOST_AWAITED,
            awaited,
            waiting: Vec::new(),
            rows: None,
            notes: FewNotes::new(is_long),
        }
    }

    pub fn push(&mut self, rows: Vec<ValueRow>) -> anyhow::Result<()> {
        if self.rows.is_none() {
            self.has_columns |= rows.iter().any(|row| row.value.is_some_and(self.needs_columns));
        }
        self.waiting.extend(rows);
        if self.has_columns || self.awaited == 0 { self.write() } else { Ok(()) }
    }

    pub fn end_code(&mut self) -> anyhow::Result<()> {
        self.awaited = self.awaited.saturating_sub(1);
        self.push(Vec::new())
    }

    /// Those of `HOW_FOUND` that it does not have anyway.
    fn is_further(&self, column: Column) -> bool {
        self.has_columns && !self.columns.contains(&column)
    }

    fn cells(&mut self, ValueRow { mut cells, value, rule, limit }: ValueRow) -> Vec<Cell> {
        if let Some(value) = value
            && !self.has_columns
            && (self.needs_columns)(value)
            && value.is_estimate()
        {
            self.notes.note(Topic::Columns, format_args!(
                "the table began without columns for estimates, such as the {} of {}; name that code alone to have them",
                value_text(value, 4),
                cells[0].rounded()
            ));
            // With no `method` column, it would pass for exact.
            if !self.columns.contains(&Column::METHOD) {
                cells
                    .iter_mut()
                    .filter(|cell| matches!(cell, Cell::Approximate(_)))
                    .for_each(|cell| *cell = Cell::Empty);
            }
        }
        if self.format == Format::Brief {
            cells.push(rule.map(|rule| Cell::Text(rule.scientific(2))).into());
        }
        let how_found =
            value.map_or([const { Cell::Empty }; 3], |value| how_found_cells(value, limit));
        let further = HOW_FOUND.into_iter().zip(how_found);
        cells.extend(further.filter(|(column, _)| self.is_further(*column)).map(|(_, cell)| cell));
        cells
    }

    fn write(&mut self) -> anyhow::Result<()> {
        let further = HOW_FOUND.into_iter().filter(|&column| self.is_further(column));
        let rule = Some(Column::result(RULE_OF_THUMB)).filter(|_| self.format == Format::Brief);
        let columns = self.columns.iter().copied().chain(rule).chain(further).collect();
        let cells =
            std::mem::take(&mut self.waiting).into_iter().map(|row| self.cells(row)).collect();
        self.rows.get_or_insert_with(|| Rows::new(columns, self.format, self.is_long)).push(cells)
    }

    pub fn finish(mut self, outcome: anyhow::Result<()>) -> anyhow::Result<()> {
        let outcome = outcome.and(self.write());
        match self.rows {
            Some(rows) => rows.finish(outcome),
            None => outcome,
        }
    }
}
