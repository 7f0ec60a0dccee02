//! Matrix Market files: a banner, the shape, and then either each entry with its place
//! (`coordinate`) or every cell, column by column (`array`).

use std::str::SplitWhitespace;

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

/// The row and the column that an entry's next two `words` give, counted from 0.
fn read_place(words: &mut SplitWhitespace, rows: usize, columns: usize) -> Result<[usize; 2]> {
    let mut index = |count: usize| {
        words.next()?.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < count)
    };
    let (Some(row), Some(column)) = (index(rows), index(columns)) else {
        reject!("an entry needs a row from 1 to {rows} and a column from 1 to {columns}");
    };
    Ok([row, column])
}

/// The rest of an entry. A `pattern` has no values, since it lists only the places of its ones.
fn read_value(mut words: SplitWhitespace, has_values: bool) -> Result<bool> {
    match (has_values, words.next(), words.next()) {
        (false, None, _) => Ok(true),
        (true, Some(value), None) => read_cell(value),
        _ => reject!("this entry has the wrong number of values"),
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
    // A symmetric matrix gives only the cells from the diagonal down.
    let top = |column: usize| if is_symmetric { column } else { 0 };
    let mut array_places =
        (0..columns).flat_map(|column| (top(column)..rows).map(move |row| [row, column]));
    let mut ones: Vec<Place> = Vec::new();
    let mut last = sizes;
    for taken in 0..count {
        last = body.next().ok_or_else(|| {
            last.fault(format_args!("the file ends after {taken} of its {count} entries"))
        })?;
        let mut words = last.text.split_whitespace();
        let place = if is_array {
            Ok(array_places.next().unwrap_or_default())
        } else {
            read_place(&mut words, rows, columns)
        };
        let [row, column] = place.map_err(|cause| last.fault(cause))?.map(|index| index as Column);
        let is_one = read_value(words, has_values).map_err(|cause| last.fault(cause))?;
        if is_one {
            ones.push(Place { row, column });
        }
        if is_one && is_symmetric && row != column {
            ones.push(Place { row: column, column: row });
        }
    }
    match body.next() {
        Some(extra) => Err(extra.fault(format_args!("the file goes on after its {count} entries"))),
        None => Matrix::from_places(rows, columns, ones),
    }
}
