//! Matrices that are saved column by column: by Octave's `save` if they hold integers or logical
//! values, and by R's `dput`.

use itertools::Itertools;

use super::cells::{not_a_row, read_cell, words};
use super::lines::{Line, Text, open_calls, to_closing};
use super::outside::Outside;
use super::rows::OPEN_BRACKET;
use super::surroundings;
use crate::Result;
use crate::code::matrix::sparse::{MAX_COLUMNS, Matrix};
use crate::error::reject;

const R_OPENING: &str = "structure(c(";

fn matrix_of(cells: &[bool], shape: &[usize]) -> Result<Matrix> {
    let &[rows, columns] = shape else { reject!("a matrix has two dimensions, and this has not") };
    if cells.is_empty() || rows.max(columns) > MAX_COLUMNS || rows * columns != cells.len() {
        reject!("the shape is given as {rows} by {columns}, but there are {} cells", cells.len());
    }
    let mut transposed = Matrix::default();
    cells.chunks(rows).try_for_each(|column| transposed.push_row(column))?;
    transposed.transposed()
}

pub(super) fn is_from_octave(text: &Text) -> bool {
    text.head().any(|line| line.text.starts_with("# ndims:"))
}

pub(super) fn read_octave(text: &Text) -> Result<Matrix> {
    let mut lines = text.lines();
    let sizes = lines.next().unwrap_or(Line::FIRST);
    let mut cells: Vec<bool> = Vec::new();
    for line in lines {
        for word in words(line.text) {
            cells.push(read_cell(word).map_err(|cause| line.fault(cause))?);
        }
    }
    matrix_of(&cells, &sizes.integers().unwrap_or_default()).map_err(|cause| sizes.fault(cause))
}

pub(super) fn is_from_r(text: &Text) -> bool {
    text.lines().any(|line| line.text.contains(R_OPENING))
}

/// The shape in `, dim = c(3L, 7L))`, which names of rows and columns may follow.
fn r_shape(attributes: &str) -> Option<Vec<usize>> {
    let compact = attributes.split_whitespace().join("");
    // R writes c(3L, 4L) as 3:4.
    let known = pattern!(
        r"^,(?:dim|\.Dim)=(?:c\()?(\d+)L?[,:](\d+)L?\)?(,(dim|\.Dim)names=list\([^;\[]*\))?\);*$"
    );
    let shape = known.captures(&compact).filter(|_| open_calls(&compact) == -1)?;
    Some(vec![shape[1].parse().ok()?, shape[2].parse().ok()?])
}

/// `statement` is what follows the opening, with the lines that it goes on in.
fn r_matrix(statement: &str) -> Result<Matrix> {
    let Some((cells, attributes)) = statement.split_once(')') else { reject!("{OPEN_BRACKET}") };
    let cells: Vec<bool> = words(cells).map(read_cell).try_collect()?;
    matrix_of(&cells, &r_shape(attributes).ok_or_else(|| not_a_row(attributes))?)
}

pub(super) fn read_r<'a>(text: &Text<'a>, outside: &mut Outside<'a>) -> Result<Matrix> {
    let mut lines = text.lines();
    let mut matrix: Option<Matrix> = None;
    while let Some(line) = lines.next() {
        let Some((before, cells)) = line.text.split_once(R_OPENING).filter(|_| matrix.is_none())
        else {
            outside.pass(line)?;
            continue;
        };
        outside.matrix_name =
            surroundings::read(before, "").map_err(|cause| line.fault(cause))?.name;
        let statement = to_closing(cells, 2, &mut lines);
        matrix = Some(r_matrix(&statement).map_err(|cause| line.fault(cause))?);
    }
    Ok(matrix.unwrap_or_default())
}
