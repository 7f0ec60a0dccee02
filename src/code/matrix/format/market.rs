//! Matrix Market files: a banner, the shape, and then either each entry with its place
//! (`coordinate`) or every cell, column by column (`array`).

use itertools::Itertools;

use super::cells::read_cell;
use super::lines::{Line, Text};
use crate::Result;
use crate::code::matrix::sparse::{Column, MAX_COLUMNS, Matrix, Place};
use crate::error::reject;

fn banner<'a>(text: &Text<'a>) -> Option<Line<'a>> {
    text.head().find(|line| {
        line.text.get(..14).is_some_and(|start| start.eq_ignore_ascii_case("%%MatrixMarket"))
    })
}

pub(super) fn is_market(text: &Text) -> bool {
    banner(text).is_some()
}

struct Entries {
    rows: usize,
    columns: usize,
    is_array: bool,
    /// A `pattern` lists only the places of its ones.
    has_values: bool,
    /// Only the cells from the diagonal down are given.
    is_symmetric: bool,
    /// In an array, the place of the next cell.
    next: [usize; 2],
    ones: Vec<Place>,
}

impl Entries {
    fn take(&mut self, text: &str) -> Result<()> {
        let mut words = text.split_whitespace();
        let mut index = |most: usize| match words.next().and_then(|word| word.parse::<usize>().ok())
        {
            Some(number) if (1..=most).contains(&number) => Ok(number - 1),
            _ => reject!(
                "an entry needs a row from 1 to {} and a column from 1 to {}",
                self.rows,
                self.columns
            ),
        };
        let [row, column] =
            if self.is_array { self.next } else { [index(self.rows)?, index(self.columns)?] };
        let top_of_next = if self.is_symmetric { column + 1 } else { 0 };
        self.next = if row + 1 < self.rows { [row + 1, column] } else { [top_of_next, column + 1] };
        let is_one = match (self.has_values, words.next(), words.next()) {
            (false, None, _) => true,
            (true, Some(value), None) => read_cell(value)?,
            _ => reject!("this entry has the wrong number of values"),
        };
        let (row, column) = (row as Column, column as Column);
        if is_one {
            self.ones.push(Place { row, column });
        }
        if is_one && self.is_symmetric && row != column {
            self.ones.push(Place { row: column, column: row });
        }
        Ok(())
    }
}

pub(super) fn read(text: &Text) -> Result<Matrix> {
    let banner = banner(text).unwrap_or(Line::FIRST);
    let lower = banner.text.chars().take(100).collect::<String>().to_ascii_lowercase();
    let Some((
        _,
        "matrix",
        layout @ ("coordinate" | "array"),
        field,
        symmetry @ ("general" | "symmetric"),
    )) = lower.split_whitespace().collect_tuple()
    else {
        return Err(banner
            .fault("only a general or symmetric matrix, as coordinates or an array, can be read"));
    };
    let (is_array, is_symmetric) = (layout == "array", symmetry == "symmetric");
    let mut body = text.lines();
    let sizes = body.next().unwrap_or(banner);
    let (rows, columns, count) = match (sizes.integers().as_deref(), is_array) {
        (Some(&[rows, columns, ..]), _) if rows.max(columns) > MAX_COLUMNS => {
            return Err(sizes.fault(format_args!(
                "it is {rows} by {columns}, and the most is {MAX_COLUMNS} each way"
            )));
        }
        (Some(&[rows, columns, ..]), _) if is_symmetric && rows != columns => {
            return Err(sizes.fault("a symmetric matrix must be square"));
        }
        (Some(&[rows, columns, count]), false) => (rows, columns, count),
        (Some(&[rows, columns]), true) if is_symmetric => (rows, columns, rows * (rows + 1) / 2),
        (Some(&[rows, columns]), true) => (rows, columns, rows * columns),
        _ => {
            return Err(sizes.fault(
                "this should give the rows, the columns and, for coordinates, the entries",
            ));
        }
    };
    let has_values = is_array || field != "pattern";
    let mut entries = Entries {
        rows,
        columns,
        is_array,
        has_values,
        is_symmetric,
        next: [0, 0],
        ones: Vec::new(),
    };
    let mut last = sizes;
    for taken in 0..count {
        last = body.next().ok_or_else(|| {
            last.fault(format_args!("the file ends after {taken} of its {count} entries"))
        })?;
        entries.take(last.text).map_err(|cause| last.fault(cause))?;
    }
    match body.next() {
        Some(extra) => Err(extra.fault(format_args!("the file goes on after its {count} entries"))),
        None => Matrix::from_places(rows, columns, entries.ones),
    }
}
