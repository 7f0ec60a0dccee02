//! A binary matrix, held as the columns of its ones, so that it is no larger than its file.

use crate::error::{quoted, reject};
use crate::{Error, Result};

pub(in crate::code) const MAX_COLUMNS: usize = 1 << 16;

/// Each row costs memory, even one that has a single cell.
pub(super) const MAX_ROWS: usize = 1 << 22;

pub(super) fn too_many_rows() -> Error {
    Error::Input(format!("it has more than {MAX_ROWS} rows, and that is the most"))
}

pub(super) fn too_many_columns() -> Error {
    Error::Input(format!("it has more than {MAX_COLUMNS} columns, and that is the most"))
}

/// A column's number, from 0.
pub(super) type Column = u16;

/// Where a one stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub row: Column,
    pub column: Column,
}

/// What a matrix says about its code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MatrixKind {
    /// Each row is a parity check that every codeword satisfies.
    ParityCheck,
    /// The codewords are the sums of the rows.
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
        if self.row_count() == MAX_ROWS {
            return Err(too_many_rows());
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

    pub(super) fn from_places(rows: usize, columns: usize, mut ones: Vec<Place>) -> Result<Self> {
        ones.sort_unstable();
        if let Some(twice) = ones.windows(2).find(|pair| pair[0] == pair[1]) {
            let [row, column] = [twice[0].row, twice[0].column].map(|index| usize::from(index) + 1);
            reject!("it gives the cell in row {row}, column {column} twice");
        }
        let mut matrix = Self::with_columns(columns)?;
        let mut rest = &ones[..];
        for row in 0..rows {
            let (own, later) =
                rest.split_at(rest.partition_point(|one| usize::from(one.row) == row));
            matrix.push_ones(own.iter().map(|one| one.column));
            rest = later;
        }
        Ok(matrix)
    }

    /// How many ones each column has.
    pub(super) fn column_weights(&self) -> Vec<u32> {
        let mut weights = vec![0; self.columns];
        for &column in &self.ones {
            weights[usize::from(column)] += 1;
        }
        weights
    }

    pub fn transposed(&self) -> Result<Self> {
        let mut transposed = Self::with_columns(self.row_count())?;
        // Each end starts at the front of its row, and moves on as the row fills.
        let mut start = 0;
        for weight in self.column_weights() {
            transposed.ends.push(start);
            start += weight;
        }
        transposed.ones = vec![0; self.ones.len()];
        for (row, ones) in self.rows().enumerate() {
            for &column in ones {
                let end = &mut transposed.ends[usize::from(column)];
                transposed.ones[*end as usize] = row as Column;
                *end += 1;
            }
        }
        Ok(transposed)
    }

    /// The `blocks`, which have equally many rows, from left to right.
    pub(super) fn side_by_side(mut blocks: Vec<Self>) -> Result<Self> {
        if blocks.len() <= 1 {
            return Ok(blocks.pop().unwrap_or_default());
        }
        let mut joined = Self::with_columns(blocks.iter().map(Self::columns).sum())?;
        for row in 0..blocks[0].row_count() {
            let mut offset = 0;
            for block in &blocks {
                joined.ones.extend(block.row(row).iter().map(|column| column + offset as Column));
                offset += block.columns;
            }
            joined.push_ones([]);
        }
        Ok(joined)
    }

    pub(super) fn first_rows(&self, count: usize) -> Self {
        let ends = self.ends[..count].to_vec();
        let ones = self.ones[..ends.last().map_or(0, |&end| end as usize)].to_vec();
        Self { columns: self.columns, ones, ends }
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
