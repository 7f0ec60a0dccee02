//! Matrices that are valid, but probably not what was meant.

use super::format::MatrixFile;
use super::sparse::{Matrix, MatrixKind};
use super::{reduce_generator, reduce_parity_checks};
use crate::Error;

/// A shorter single row is too short to be a flattened matrix.
const LONG_ROW: usize = 8;
/// A second reading of a larger matrix would take as much memory again.
const MOST_CELLS_READ_AGAIN: usize = 1 << 24;

/// The code's `(n, k)`, if the matrix gives one.
fn dimensions(matrix: &Matrix, kind: MatrixKind) -> Option<String> {
    let reduced = match kind {
        MatrixKind::ParityCheck => reduce_parity_checks(matrix, &vec![false; matrix.row_count()]),
        MatrixKind::Generator => reduce_generator(matrix),
    };
    Some(format!("({}, {})", matrix.columns(), matrix.columns() - reduced.ok()?.checks.len()))
}

fn is_small(matrix: &Matrix) -> bool {
    matrix.row_count() * matrix.columns() <= MOST_CELLS_READ_AGAIN
}

/// What the file gives when it is read the other way round, if that is a code.
fn other_way_round(matrix: &Matrix, kind: MatrixKind, is_transposed: bool) -> Option<String> {
    if matrix.row_count() <= matrix.columns() || !is_small(matrix) {
        return None;
    }
    let change = if is_transposed { "leaving out :transposed" } else { ":transposed" };
    Some(format!("{change} gives (n, k) = {}", dimensions(&matrix.transposed().ok()?, kind)?))
}

/// `refusal`, with the other way of reading the matrix if that would work.
pub(in crate::code) fn offer_transposed(
    refusal: Error,
    matrix: &Matrix,
    kind: MatrixKind,
    is_transposed: bool,
) -> Error {
    match (refusal, other_way_round(matrix, kind, is_transposed)) {
        (Error::Input(cause), Some(offer)) => {
            Error::Input(format!("{cause}; it has more rows than columns, and {offer}"))
        }
        (refusal, _) => refusal,
    }
}

/// `file.matrix` has a column for each bit: it is transposed already, if it is to be.
pub(in crate::code) fn doubts(
    file: &MatrixFile,
    kind: MatrixKind,
    is_transposed: bool,
) -> Vec<String> {
    let matrix = &file.matrix;
    let (rows, columns) = (matrix.row_count(), matrix.columns());
    let mut doubts = file.warnings.clone();
    match (kind, file.name.as_deref()) {
        (MatrixKind::ParityCheck, Some("G")) => doubts.push("the file names it as a generator matrix; if it is one, write generator: in place of matrix:".to_owned()),
        (MatrixKind::Generator, Some("H")) => doubts.push("the file names it as a parity-check matrix; if it is one, write matrix: in place of generator:".to_owned()),
        _ => {}
    }
    if rows > columns {
        let offer = other_way_round(matrix, kind, is_transposed).map(|offer| format!("; {offer}"));
        doubts.push(format!("it has more rows than columns{}", offer.unwrap_or_default()));
    }
    if let Some(gap) = file.gap {
        let first = (!is_transposed && is_small(matrix))
            .then(|| dimensions(&matrix.first_rows(gap.rows_before), kind));
        let offer =
            first.flatten().map(|first| format!("; the rows above it give (n, k) = {first}"));
        doubts.push(format!(
            "the gap before line {} may part two matrices{}",
            gap.line,
            offer.unwrap_or_default()
        ));
    }
    let zero_columns = matrix.column_weights().into_iter().filter(|&weight| weight == 0).count();
    if rows == 1 && columns >= LONG_ROW && zero_columns > 0 {
        doubts.push(format!("it is a single row of {columns} cells; if that is a flattened matrix, put each row on a line"));
    } else if zero_columns > 0 {
        let data_bits = if kind == MatrixKind::ParityCheck { columns } else { rows };
        let some = if zero_columns == 1 {
            "a column".to_owned()
        } else {
            format!("{zero_columns} columns")
        };
        doubts.push(format!(
            "it has {some} of zeros, which often means that its identity part was left out; with that part, (n, k) = ({}, {data_bits})",
            columns + rows
        ));
    }
    doubts
}
