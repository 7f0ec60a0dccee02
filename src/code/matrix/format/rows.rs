//! A matrix as the readers gather it, row by row.

use super::cells::{digits, is_separator, read_cell};
use crate::Result;
use crate::code::matrix::sparse::{MAX_COLUMNS, Matrix, too_many_columns};

pub(super) const SECOND_MATRIX: &str =
    "the file has two matrices, or text between the rows of one; keep one matrix in it";
pub(super) const OPEN_BRACKET: &str = "the file ends inside a bracket";
pub(super) const EMPTY_CELLS: &str = "this row has empty cells; write a 0 in each";

/// What a file holds, and what its layout leaves in doubt.
#[derive(Debug, Default)]
pub(in crate::code) struct MatrixFile {
    pub matrix: Matrix,
    pub gap: Option<Gap>,
    pub warnings: Vec<String>,
    /// What the file calls the matrix, such as `H`.
    pub name: Option<String>,
    /// The titles, comments and other lines that gave no cells, ascending.
    pub passed_lines: Vec<usize>,
    /// What stood beside the rows: labels, numbers and remarks.
    pub passed_labels: Vec<String>,
}

/// Blank lines, a drawn line or a comment between two rows, where other rows have none.
#[derive(Clone, Copy, Debug)]
pub(in crate::code) struct Gap {
    /// The line of the row after it.
    pub line: usize,
    pub rows_before: usize,
}

impl MatrixFile {
    pub(super) fn warn(&mut self, warning: &str) {
        self.warnings.push(warning.to_owned());
    }

    pub(super) fn pass_label(&mut self, label: &str) {
        /// The note shows only the first few.
        const MOST_KEPT: usize = 100;
        let label = label.trim_matches(is_separator);
        if !label.is_empty() && self.passed_labels.len() < MOST_KEPT {
            self.passed_labels.push(label.to_owned());
        }
    }
}

impl From<Matrix> for MatrixFile {
    fn from(matrix: Matrix) -> Self {
        Self { matrix, ..Self::default() }
    }
}

#[derive(Default)]
pub(super) struct Rows {
    pub matrix: Matrix,
    row: Vec<bool>,
}

impl Rows {
    pub fn open_cells(&self) -> usize {
        self.row.len()
    }

    pub fn push_bit(&mut self, bit: bool) -> Result<()> {
        if self.row.len() == MAX_COLUMNS {
            return Err(too_many_columns());
        }
        self.row.push(bit);
        Ok(())
    }

    /// One cell, or several digits with nothing between them.
    pub fn push_word(&mut self, word: &str) -> Result<()> {
        if let Some(digits) = digits(word) {
            return digits.bytes().try_for_each(|digit| self.push_bit(digit == b'1'));
        }
        self.push_bit(read_cell(word)?)
    }

    /// Whether `word`, the last one pushed, is a whole row such as `0110101`.
    pub fn is_whole_row(&self, word: &str) -> bool {
        word.len() > 1 && digits(word).map(str::len) == Some(self.row.len())
    }

    /// Does nothing where no row is open.
    pub fn end_row(&mut self) -> Result<()> {
        if !self.row.is_empty() {
            self.matrix.push_row(&self.row)?;
            self.row.clear();
        }
        Ok(())
    }
}
