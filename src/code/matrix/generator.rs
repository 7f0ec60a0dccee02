//! From a generator matrix to labels.
//!
//! Each independent row gets a pivot column, and the other columns become the check bits. Rows are
//! first peeled off where a column is theirs alone, which is all that a systematic or cyclic matrix
//! needs, and keeps it sparse. Only the rest is eliminated.

use std::collections::VecDeque;

use super::reduced::{BitRow, MAX_CHECKS, Reduced, check_dimensions};
use super::sparse::Matrix;
use crate::Result;
use crate::code::group::Element;
use crate::error::reject;

/// Elimination takes a bit for every two columns. No file of allowed size has more as plain rows.
const MAX_CORE_COLUMNS: usize = 8192 + MAX_CHECKS;

struct Pivot {
    row: usize,
    column: usize,
}

/// What peeling leaves.
struct Core {
    rows: Vec<usize>,
    /// The columns in which those rows have ones, ascending.
    columns: Vec<usize>,
}

fn check_count(checks: usize) -> Result<()> {
    if checks > MAX_CHECKS {
        reject!("its code has at least {checks} checks, and the most is {MAX_CHECKS}");
    }
    Ok(())
}

pub(in crate::code) fn reduce_generator(matrix: &Matrix) -> Result<Reduced> {
    let length = matrix.columns();
    check_count(length.saturating_sub(matrix.row_count()))?;
    let (peeled, core) = peel(matrix);
    let echelon = eliminate(matrix, &core)?;

    let mut is_pivot = vec![false; length];
    for pivot in &peeled {
        is_pivot[pivot.column] = true;
    }
    for (&column, row) in core.columns.iter().zip(&echelon) {
        is_pivot[column] = row.is_some();
    }
    let checks: Vec<usize> = (0..length).filter(|&column| !is_pivot[column]).collect();
    check_dimensions(length, checks.len())?;
    check_count(checks.len())?;

    // A row is a codeword, so its pivot's label is the sum of its other labels.
    let mut labels: Vec<Element> = vec![0; length];
    for (bit, &column) in checks.iter().enumerate() {
        labels[column] = 1 << bit;
    }
    for (place, row) in echelon.iter().enumerate().rev() {
        if let Some(row) = row {
            let later = (place + 1..core.columns.len()).filter(|&other| row.has(other));
            labels[core.columns[place]] =
                later.fold(0, |sum, other| sum ^ labels[core.columns[other]]);
        }
    }
    for pivot in peeled.iter().rev() {
        let ones = matrix.row(pivot.row).iter();
        labels[pivot.column] = ones.fold(0, |sum, &column| sum ^ labels[usize::from(column)]);
    }
    Ok(Reduced { labels, rank: length - checks.len(), checks, target: 0 })
}

/// The pivots in the order found, leftmost first, and the rest.
fn peel(matrix: &Matrix) -> (Vec<Pivot>, Core) {
    let mut counts = vec![0usize; matrix.columns()];
    // Where a column has one row left, this is its number.
    let mut row_sums = vec![0usize; matrix.columns()];
    for (row, ones) in matrix.rows().enumerate() {
        for column in ones.iter().map(|&column| usize::from(column)) {
            counts[column] += 1;
            row_sums[column] ^= row;
        }
    }
    let mut lone: VecDeque<usize> =
        (0..counts.len()).filter(|&column| counts[column] == 1).collect();
    let mut pivots: Vec<Pivot> = Vec::new();
    let mut is_peeled = vec![false; matrix.row_count()];
    while let Some(column) = lone.pop_front() {
        if counts[column] != 1 {
            continue;
        }
        let row = row_sums[column];
        pivots.push(Pivot { row, column });
        is_peeled[row] = true;
        for other in matrix.row(row).iter().map(|&other| usize::from(other)) {
            counts[other] -= 1;
            row_sums[other] ^= row;
            lone.extend((counts[other] == 1).then_some(other));
        }
    }
    let rows = (0..matrix.row_count()).filter(|&row| !is_peeled[row]).collect();
    let columns = (0..counts.len()).filter(|&column| counts[column] > 0).collect();
    (pivots, Core { rows, columns })
}

/// For each of the core's columns, the sum of rows that starts there, if one does.
fn eliminate(matrix: &Matrix, core: &Core) -> Result<Vec<Option<BitRow>>> {
    let width = core.columns.len();
    if width > MAX_CORE_COLUMNS {
        reject!(
            "it is too large to reduce, with {width} columns that are not systematic; give the parity-check matrix"
        );
    }
    let mut places = vec![0; matrix.columns()];
    for (place, &column) in core.columns.iter().enumerate() {
        places[column] = place;
    }
    let mut echelon: Vec<Option<BitRow>> = vec![None; width];
    for &row in &core.rows {
        let ones = matrix.row(row).iter().map(|&column| places[usize::from(column)]);
        let mut row = BitRow::with_ones(width, ones);
        let mut from = 0;
        while let Some(first) = row.first_one(from) {
            let Some(earlier) = &echelon[first] else {
                echelon[first] = Some(row);
                break;
            };
            row.add(earlier, first);
            from = first;
        }
    }
    Ok(echelon)
}
