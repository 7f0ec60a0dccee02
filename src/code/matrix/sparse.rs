//! A binary matrix, held as the columns of its ones, so that it is no larger than its file.

use crate::Result;
use crate::error::{quoted, reject};

pub(super) const MAX_COLUMNS: usize = 1 << 16;

/// A column's number, from 0.
pub(super) type Column = u16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum MatrixKind {
    ParityCheck,
    Generator,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Matrix {
    columns: usize,
    /// The ones of all rows, each row's ascending.
    ones: Vec<Column>,
    /// Where each row's ones end.
    ends: Vec<u32>,
}

impl Matrix {
    pub(super) fn with_columns(columns: usize) -> Result<Self> {
        if columns > MAX_COLUMNS {
            reject!("it has {columns} columns, and the most is {MAX_COLUMNS}");
        }
        Ok(Self { columns, ..Self::default() })
    }

    pub(super) fn push_ones(&mut self, ones: impl IntoIterator<Item = Column>) {
        self.ones.extend(ones);
        self.ends.push(self.ones.len() as u32);
    }

    /// The first row sets the number of columns.
    pub(super) fn push_row(&mut self, row: &[bool]) -> Result<()> {
        if self.ends.is_empty() {
            *self = Self::with_columns(row.len())?;
        }
        if row.len() != self.columns {
            reject!("this row has {} columns, but the first has {}", row.len(), self.columns);
        }
        // No branch depends on a bit, since half of a dense file's would be mispredicted.
        let mut end = self.ones.len();
        self.ones.resize(end + row.len() + 1, 0);
        for (column, &bit) in row.iter().enumerate() {
            self.ones[end] = column as Column;
            end += usize::from(bit);
        }
        self.ones.truncate(end);
        self.ends.push(end as u32);
        Ok(())
    }

    pub fn from_rows(rows: &[impl AsRef<[bool]>]) -> Result<Self> {
        let mut matrix = Self::default();
        for (row, number) in rows.iter().zip(1..) {
            matrix
                .push_row(row.as_ref())
                .map_err(|cause| cause.within(format_args!("row {number}")))?;
        }
        Ok(matrix)
    }

    /// Reads `110,011`.
    pub fn from_digits(text: &str) -> Result<Self> {
        let bit = |digit: char| match digit {
            '0' | '1' => Ok(digit == '1'),
            _ => reject!("{} is not a binary digit", quoted(&digit.to_string())),
        };
        let separators: &[char] = if text.contains([',', ';']) { &[',', ';'] } else { &[' '] };
        let rows = text.split(separators).filter(|row| !row.trim().is_empty());
        let rows = rows.map(|row| row.chars().filter(|c| !c.is_whitespace()).map(bit).collect());
        Self::from_rows(&rows.collect::<Result<Vec<Vec<bool>>>>()?)
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    pub fn row_count(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn row(&self, index: usize) -> &[Column] {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.ones[start as usize..self.ends[index] as usize]
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = &[Column]> {
        (0..self.row_count()).map(|index| self.row(index))
    }

    pub fn rows_in_digits(&self) -> impl Iterator<Item = String> {
        self.rows().map(|ones| {
            let mut digits = vec!['0'; self.columns];
            for &column in ones {
                digits[usize::from(column)] = '1';
            }
            digits.into_iter().collect()
        })
    }
}
