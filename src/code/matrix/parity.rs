//! From a parity-check matrix to labels.

use super::reduced::{BitRow, MAX_CHECKS, Reduced, check_dimensions};
use super::sparse::Matrix;
use crate::Result;
use crate::code::group::Element;
use crate::error::reject;
use crate::order::Order;

/// A sum of rows, whose first one is at `pivot`.
struct Check {
    row: BitRow,
    pivot: usize,
    parity: bool,
}

/// `coset` is the parity of each row.
pub(in crate::code) fn reduce_parity_checks(matrix: &Matrix, coset: &[bool]) -> Result<Reduced> {
    let length = matrix.columns();
    let mut labels: Vec<Element> = vec![0; length];
    let mut target: Element = 0;
    let mut basis: Vec<Check> = Vec::new();
    for (index, (ones, &given)) in matrix.rows().zip(coset).enumerate() {
        let mut row = BitRow::with_ones(length, ones.iter().map(|&column| column.into()));
        let mut parity = given;
        for check in &basis {
            if row.has(check.pivot) {
                row.add(&check.row, check.pivot);
                parity ^= check.parity;
            }
        }
        let number = index + 1;
        match row.first_one(0) {
            None if parity => reject!(
                "row {number} is a sum of earlier rows, and its bit of g contradicts theirs, so no word passes"
            ),
            None => continue,
            Some(_) if basis.len() == MAX_CHECKS => {
                reject!(
                    "it has more than {MAX_CHECKS} independent checks, from row {number} on, and that is the most"
                )
            }
            Some(pivot) => basis.push(Check { row, pivot, parity }),
        }
        let bit = basis.len() - 1;
        target |= Element::from(given) << bit;
        for &column in ones {
            labels[usize::from(column)] |= 1 << bit;
        }
    }
    check_dimensions(length, basis.len())?;
    Ok(with_unit_columns(labels, target, basis.len()))
}

/// Changes the basis until each unit vector is a column. The check bits go where the matrix has its
/// own unit columns, and otherwise as far right as they can.
fn with_unit_columns(mut labels: Vec<Element>, mut target: Element, bits: usize) -> Reduced {
    let mut candidates: Vec<usize> = (0..labels.len()).rev().collect();
    candidates.order_by_key(|&column| !labels[column].is_power_of_two());
    let mut checks = vec![0; bits];
    let mut settled: Element = 0;
    for column in candidates {
        let Some(bit) = (labels[column] & !settled).checked_ilog2() else { continue };
        let change = labels[column] ^ 1 << bit;
        for label in labels.iter_mut().chain([&mut target]) {
            *label ^= change * (*label >> bit & 1);
        }
        settled |= 1 << bit;
        checks[bit as usize] = column;
    }
    Reduced { labels, checks, target, rank: bits }
}
