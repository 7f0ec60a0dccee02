//! NumPy's `.npy` files.

use regex_lite::Regex;

use crate::code::matrix::sparse::{MAX_COLUMNS, Matrix};
use crate::error::{quoted, reject};
use crate::{Error, Result};

const MAGIC: &[u8] = b"\x93NUMPY";

pub(super) fn is_npy(bytes: &[u8]) -> bool {
    bytes.starts_with(MAGIC)
}

/// The header without its spaces, and the cells that follow it.
fn split_header(bytes: &[u8]) -> Option<(String, &[u8])> {
    // The major version decides how many bytes give the header's size.
    let (size, rest) = match bytes.get(MAGIC.len()..)? {
        [1, _, low, high, rest @ ..] => (u32::from_le_bytes([*low, *high, 0, 0]), rest),
        [2 | 3, _, a, b, c, d, rest @ ..] => (u32::from_le_bytes([*a, *b, *c, *d]), rest),
        _ => return None,
    };
    let (header, data) = rest.split_at_checked(size as usize)?;
    Some((str::from_utf8(header).ok()?.replace(' ', "").replace('"', "'"), data))
}

/// The bytes of 1 and of −0 in a type such as `<f8`. An integer's −0 is its 0.
fn one_and_negative_zero(kind: &str) -> Option<[Vec<u8>; 2]> {
    let (numbers, size): ([u64; 2], usize) = match kind.trim_start_matches(['<', '>', '|', '=']) {
        "b1" | "i1" | "u1" => ([1, 0], 1),
        "i2" | "u2" => ([1, 0], 2),
        "i4" | "u4" => ([1, 0], 4),
        "i8" | "u8" => ([1, 0], 8),
        "f2" => ([0x3c00, 1 << 15], 2),
        "f4" => ([1f32.to_bits().into(), 1 << 31], 4),
        "f8" => ([1f64.to_bits(), 1 << 63], 8),
        _ => return None,
    };
    if kind.starts_with('>') {
        return Some(numbers.map(|number| number.to_be_bytes()[8 - size..].to_vec()));
    }
    Some(numbers.map(|number| number.to_le_bytes()[..size].to_vec()))
}

pub(super) fn read(bytes: &[u8]) -> Result<Matrix> {
    let unreadable = || Error::Input("it is a .npy file with a damaged header".to_owned());
    let (header, data) = split_header(bytes).ok_or_else(unreadable)?;
    let field = |pattern: &Regex| {
        pattern.captures(&header).map(|found| found.extract::<1>().1[0]).ok_or_else(unreadable)
    };
    let kind = field(pattern!("'descr':'?([^',}]*)"))?;
    let is_by_columns = field(pattern!("'fortran_order':(True|False)"))? == "True";
    let sizes = field(pattern!(r"'shape':\(([^)]*)"))?.split_terminator(',');
    let Some([one, negative_zero]) = one_and_negative_zero(kind) else {
        reject!("it holds {}, and not integers, floats or booleans", quoted(kind));
    };
    let shape: Option<Vec<usize>> =
        sizes.map(|size| size.trim_end_matches('L').parse().ok()).collect();
    let (rows, columns) = match shape.ok_or_else(unreadable)?[..] {
        [columns] => (1, columns),
        [rows, columns] => (rows, columns),
        ref shape => reject!("it has {} dimensions, and a matrix has two", shape.len()),
    };
    if columns == 0 || data.len() != rows.saturating_mul(columns).saturating_mul(one.len()) {
        reject!("it is a damaged .npy file: its size is not that of {rows} by {columns} cells");
    }
    let mut matrix = Matrix::with_columns(columns)?;
    let mut bits: Vec<bool> = Vec::with_capacity(MAX_COLUMNS);
    for row in 0..rows {
        bits.clear();
        for column in 0..columns {
            let place = if is_by_columns { column * rows + row } else { row * columns + column };
            let cell = &data[place * one.len()..][..one.len()];
            if cell != one && cell != negative_zero && cell.iter().any(|&byte| byte != 0) {
                reject!(
                    "it has a value other than 0 or 1 in row {}, column {}",
                    row + 1,
                    column + 1
                );
            }
            bits.push(cell == one);
        }
        matrix.push_row(&bits)?;
    }
    Ok(matrix)
}
