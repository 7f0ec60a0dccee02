//! A table that fits the page. What all its rows share stands above it.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::page::Page;
use crate::num::{p_text, round_to_digits, shortest};
use crate::report::cell::Cell;
use crate::report::column::Column;
use crate::report::prose::wrap;
use crate::report::time::time_text;
use crate::{Probability, Real};

pub(super) const DIGITS: usize = 4;
const GAP: usize = 2;
/// A key that is any narrower would be broken inside a number.
const NARROWEST_KEY: usize = 11;

struct TextColumn {
    label: String,
    cells: Vec<String>,
    /// It is repeated where the table has to be split.
    is_key: bool,
    /// It stands at the left, and may be wrapped.
    is_text: bool,
}

#[derive(Default)]
pub(crate) struct BriefTable {
    shared: Vec<String>,
    columns: Vec<TextColumn>,
    /// A line under the row with this index.
    remarks: Vec<(usize, String)>,
}

/// In four digits, or as many more as keep different values apart.
fn given_texts(values: &[f64]) -> Vec<String> {
    let text = |value: f64, digits: usize| match Probability::new(value) {
        Ok(p) => p_text(p, digits),
        Err(_) => shortest(round_to_digits(value, digits)),
    };
    let distinct = values.iter().unique_by(|value| value.to_bits()).count();
    let texts = |digits: usize| values.iter().map(|&value| text(value, digits)).collect_vec();
    (DIGITS..17)
        .map(texts)
        .find(|texts| texts.iter().unique().count() == distinct)
        .unwrap_or_else(|| texts(17))
}

fn cell_texts(column: Column, cells: &[&Cell]) -> Vec<String> {
    const LONGEST_INTEGER: usize = 9;
    let given =
        cells.iter().map(|cell| if let Cell::Given(value) = cell { Some(*value) } else { None });
    if let Some(values) = given.collect::<Option<Vec<f64>>>() {
        return given_texts(&values);
    }
    let text = |cell: &&Cell| match cell {
        Cell::Computed(value, _) => value.scientific(DIGITS),
        Cell::Unknown => "not known".to_owned(),
        Cell::Hours(hours) => time_text(*hours, f64::round),
        Cell::Approximate(inner) => match **inner {
            Cell::Hours(hours) => format!("≈{}", time_text(hours, f64::round)),
            _ => cell.rounded(),
        },
        Cell::Digits(digits) if digits.len() > LONGEST_INTEGER && !column.is_key => digits
            .parse()
            .map_or(digits.clone(), |count: crate::BigUint| Real::from(&count).scientific(DIGITS)),
        _ => cell.rounded(),
    };
    cells.iter().map(text).collect()
}

impl BriefTable {
    /// From a command's usual columns. One with no value at all is left out.
    pub fn of(columns: &[Column], rows: &[Vec<Cell>]) -> Self {
        let mut table = Self::default();
        for (index, &column) in columns.iter().enumerate() {
            let cells = rows.iter().map(|row| &row[index]).collect_vec();
            if cells.iter().any(|cell| **cell != Cell::Empty) {
                table.add_cells(column, &cells);
            }
        }
        table.move_shared_to_heading();
        table
    }

    pub fn add_cells(&mut self, column: Column, cells: &[&Cell]) {
        self.columns.push(TextColumn {
            label: column.label.to_owned(),
            cells: cell_texts(column, cells),
            is_key: column.is_key,
            is_text: cells.iter().any(|cell| matches!(cell, Cell::Text(_))),
        });
    }

    pub fn add_values(&mut self, label: &str, cells: impl IntoIterator<Item = String>) {
        let cells = cells.into_iter().collect();
        self.columns.push(TextColumn {
            label: label.to_owned(),
            cells,
            is_key: false,
            is_text: false,
        });
    }

    pub(super) fn set_heading(&mut self, heading: String) {
        self.shared = vec![heading];
    }

    pub(super) fn add_remark(&mut self, row: usize, text: String) {
        self.remarks.push((row, text));
    }

    /// A single row keeps its results, and so does a table whose results are all the same.
    pub(super) fn move_shared_to_heading(&mut self) {
        let is_shared = |column: &TextColumn| column.cells.iter().all_equal();
        let results_differ = self.columns.iter().any(|column| !column.is_key && !is_shared(column));
        let moves =
            |column: &mut TextColumn| is_shared(column) && (column.is_key || results_differ);
        let moved = self.columns.extract_if(.., moves);
        self.shared.extend(moved.map(|column| format!("{}: {}", column.label, column.cells[0])));
    }

    fn block(&self, columns: &[(&TextColumn, usize)], page: Page) -> String {
        let line = |texts: Vec<String>| {
            let wrapped = texts
                .iter()
                .zip(columns)
                .map(|(text, (_, width))| wrap(text, *width))
                .collect_vec();
            let cell = |index: usize, depth: usize| {
                let (column, width) = columns[index];
                let text = wrapped[index].get(depth).map_or("", String::as_str);
                let padding = " ".repeat(width.saturating_sub(text.width()));
                if column.is_text || column.is_key {
                    format!("{text}{padding}")
                } else {
                    format!("{padding}{text}")
                }
            };
            let depths = 0..wrapped.iter().map(Vec::len).max().unwrap_or(0);
            let at = |depth: usize| {
                (0..columns.len()).map(|index| cell(index, depth)).join(&" ".repeat(GAP))
            };
            depths.map(|depth| format!("{}\n", at(depth).trim_end())).join("")
        };
        let mut text = line(columns.iter().map(|(column, _)| page.plain(&column.label)).collect());
        for row in 0..columns[0].0.cells.len() {
            text +=
                &line(columns.iter().map(|(column, _)| page.plain(&column.cells[row])).collect());
            for (_, remark) in self.remarks.iter().filter(|(own, _)| *own == row) {
                let lines = wrap(&page.plain(remark), page.width - GAP);
                text.extend(lines.iter().map(|line| format!("  {line}\n")));
            }
        }
        text
    }

    /// Columns that do not fit go on in a further block, beside the keys.
    pub fn text(&self, page: Page) -> String {
        let width_of = |column: &TextColumn| {
            let widest = column
                .cells
                .iter()
                .chain([&column.label])
                .map(|text| page.plain(text).width())
                .max();
            widest.unwrap_or(0).min(page.width * 2 / 5)
        };
        let (mut keys, results): (Vec<_>, Vec<_>) = self
            .columns
            .iter()
            .map(|column| (column, width_of(column)))
            .partition(|(column, _)| column.is_key);
        let used = |block: &[(&TextColumn, usize)]| {
            block.iter().map(|(_, width)| width + GAP).sum::<usize>()
        };
        // The widest key gives way, until each result has room beside the keys.
        let widest_result = results.iter().map(|&(_, width)| width).max().unwrap_or(0);
        while used(&keys) + widest_result > page.width
            && let Some((_, width @ NARROWEST_KEY..)) =
                keys.iter_mut().max_by_key(|(_, width)| *width)
        {
            *width -= 1;
        }
        let mut blocks = vec![keys.clone()];
        for (column, width) in results {
            let last = blocks.len() - 1;
            if used(&blocks[last]) + width > page.width && blocks[last].len() > keys.len() {
                blocks.push(keys.clone());
            }
            let last = blocks.len() - 1;
            blocks[last].push((column, width));
        }
        let mut blocks =
            blocks.iter().filter(|block| !block.is_empty()).map(|block| self.block(block, page));
        page.paragraph(&self.shared.join(", ")) + &blocks.join("\n")
    }
}
