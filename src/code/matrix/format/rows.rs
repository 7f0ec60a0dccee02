//! A matrix as the readers gather it, row by row.

use super::cells::{is_digits, read_cell};
use super::lines::Line;
use crate::Result;
use crate::code::matrix::sparse::{MAX_COLUMNS, Matrix};
use crate::error::reject;

pub(super) const SECOND_MATRIX: &str =
    "the file has two matrices, or text between the rows of one; keep one matrix in it";
pub(super) const EMPTY_CELLS: &str = "this row has empty cells; write a 0 in each";

/// What a file holds, and what its layout leaves in doubt.
#[derive(Debug, Default)]
pub(in crate::code) struct MatrixFile {
    pub matrix: Matrix,
    pub gap: Option<Gap>,
    pub warnings: Vec<String>,
}

/// Blank lines or a comment between two rows, where other rows have none.
#[derive(Clone, Copy, Debug)]
pub(in crate::code) struct Gap {
    /// The line of the row after it.
    pub line: usize,
    pub rows_before: usize,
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
    /// The last line that held a row or a rule.
    last_line: usize,
    /// The fewest lines from one row to the next, which is the file's own spacing.
    least_spacing: Option<usize>,
    /// The most, and where.
    widest: Option<(usize, Gap)>,
}

impl Rows {
    pub fn open_cells(&self) -> usize {
        self.row.len()
    }

    pub fn push_bit(&mut self, bit: bool) -> Result<()> {
        if self.row.len() == MAX_COLUMNS {
            reject!("it has more than {MAX_COLUMNS} columns, and that is the most");
        }
        self.row.push(bit);
        Ok(())
    }

    /// One cell, or several digits with nothing between them.
    pub fn push_word(&mut self, word: &str) -> Result<()> {
        if is_digits(word) {
            return word.bytes().try_for_each(|digit| self.push_bit(digit == b'1'));
        }
        self.push_bit(read_cell(word)?)
    }

    /// Whether `word`, the last one pushed, is a whole row such as `0110101`.
    pub fn is_whole_row(&self, word: &str) -> bool {
        word.len() > 1 && word.len() == self.row.len() && is_digits(word)
    }

    /// Does nothing where no row is open.
    pub fn end_row(&mut self) -> Result<()> {
        if !self.row.is_empty() {
            self.matrix.push_row(&self.row)?;
            self.row.clear();
        }
        Ok(())
    }

    /// Notes that a row starts on this line, where nothing else holds the rows together.
    pub fn start_row_on(&mut self, line: Line) {
        let rows_before = self.matrix.row_count();
        let spacing = line.number - self.last_line;
        if rows_before > 0 && spacing > 0 {
            self.least_spacing =
                Some(self.least_spacing.map_or(spacing, |least| least.min(spacing)));
            if self.widest.is_none_or(|(widest, _)| spacing > widest) {
                self.widest = Some((spacing, Gap { line: line.number, rows_before }));
            }
        }
        self.last_line = line.number;
    }

    /// Notes a line that belongs to the matrix and starts no row.
    pub fn pass(&mut self, line: Line) {
        self.last_line = line.number;
    }

    pub fn finish(self) -> MatrixFile {
        let uneven = self.widest.filter(|&(widest, _)| Some(widest) != self.least_spacing);
        MatrixFile { matrix: self.matrix, gap: uneven.map(|(_, gap)| gap), warnings: Vec::new() }
    }
}
