//! MacKay's alist format: the shape, the largest weights, every column's and row's weight, and then
//! the ones of each column and of each row, counted from 1 and perhaps padded with zeros.

use itertools::Itertools;

use super::lines::{Line, lines};
use super::sparse::{Column, Matrix};
use crate::{Error, Result};

/// The lines from the first that has only numbers. Those before it are a title.
fn body(text: &str) -> impl Iterator<Item = Line<'_>> {
    lines(text).skip_while(|line| line.text.contains(char::is_alphabetic))
}

/// Whether it starts with two lines of two numbers, as no matrix of plain rows does.
pub(super) fn is_alist(text: &str) -> bool {
    let pair = |line: Line| line.integers().filter(|numbers| numbers.len() == 2);
    match body(text).map(pair).next_tuple() {
        Some((Some(shape), Some(_))) => {
            shape[0] > 1
                && !body(text)
                    .all(|line| line.text.bytes().all(|byte| !matches!(byte, b'2'..=b'9')))
        }
        _ => false,
    }
}

struct Reader<'a, I: Iterator<Item = Line<'a>>> {
    lines: I,
    /// The line that was read last.
    line: Line<'a>,
}

impl<'a, I: Iterator<Item = Line<'a>>> Reader<'a, I> {
    fn fault(&self, cause: impl std::fmt::Display) -> Error {
        self.line.fault(cause)
    }

    fn next_line(&mut self, what: &str) -> Result<Vec<usize>> {
        self.line = self
            .lines
            .next()
            .ok_or_else(|| self.fault(format_args!("the alist ends before {what}")))?;
        self.line.integers().ok_or_else(|| self.fault("an alist has only whole numbers"))
    }

    /// They may be wrapped over several lines.
    fn weights(&mut self, count: usize, most: usize, what: &str) -> Result<Vec<usize>> {
        let mut weights = self.next_line("its weights")?;
        let is_wrapped = 2 * weights.len() <= count + 1 || self.line.text.len() >= 70;
        while weights.len() < count && is_wrapped {
            weights.extend(self.next_line("its weights")?);
        }
        if weights.len() != count {
            return Err(self.fault(format_args!(
                "the alist has {count} {what}s, but {} weights for them",
                weights.len()
            )));
        }
        match weights.iter().find(|&&weight| weight > most) {
            Some(weight) => Err(self.fault(format_args!(
                "a {what} has weight {weight}, but the largest is given as {most}"
            ))),
            None => Ok(weights),
        }
    }

    /// The ones of one column or row, ascending and counted from 0.
    fn ones(&mut self, weight: usize, limit: usize, what: &str) -> Result<Vec<usize>> {
        let mut ones: Vec<usize> = Vec::new();
        // A list of no ones is a line of zeros, or none at all.
        while ones.is_empty() && weight > 0 {
            ones = self
                .next_line(what)?
                .into_iter()
                .filter_map(|place| place.checked_sub(1))
                .collect();
        }
        ones.sort_unstable();
        if ones.len() != weight {
            return Err(self.fault(format_args!(
                "{what} lists {} ones, but its weight is {weight}",
                ones.len()
            )));
        }
        if ones.last().is_some_and(|&last| last >= limit) || ones.iter().dedup().count() != weight {
            return Err(
                self.fault(format_args!("{what} needs different numbers from 1 to {limit}"))
            );
        }
        Ok(ones)
    }
}

pub(super) fn read(text: &str) -> Result<Matrix> {
    let mut reader = Reader { lines: body(text), line: Line { number: 1, text: "" } };
    let shape = reader.next_line("its shape")?;
    let (columns, rows) = (shape[0], shape[1]);
    let mut matrix = Matrix::with_columns(columns).map_err(|cause| reader.fault(cause))?;
    let most = reader.next_line("its largest weights")?;
    let column_weights = reader.weights(columns, most[0], "column")?;
    let row_weights = reader.weights(rows, most[1], "row")?;

    let mut by_row: Vec<Vec<Column>> = vec![Vec::new(); rows];
    for (column, weight) in column_weights.into_iter().enumerate() {
        for row in reader.ones(weight, rows, &format!("column {}", column + 1))? {
            by_row[row].push(column as Column);
        }
    }
    for (row, (weight, from_columns)) in row_weights.into_iter().zip(by_row).enumerate() {
        let what = format!("row {}", row + 1);
        let ones = reader.ones(weight, columns, &what)?;
        if !ones.into_iter().eq(from_columns.iter().map(|&column| usize::from(column))) {
            return Err(reader.fault(format_args!("{what} contradicts the lists of the columns")));
        }
        matrix.push_ones(from_columns);
    }
    let has_more = |line: &Line| {
        line.integers().is_some_and(|numbers| numbers.iter().any(|&number| number > 0))
    };
    match reader.lines.find(has_more) {
        Some(extra) => Err(extra.fault(format_args!("the alist goes on after its {rows} rows"))),
        None => Ok(matrix),
    }
}
