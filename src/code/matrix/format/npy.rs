//! NumPy's `.npy` files.

use std::fmt::Display;

use npyz::{DType, Endianness, NpyHeader, Order, TypeChar};

use crate::code::matrix::sparse::{MAX_COLUMNS, Matrix};
use crate::error::reject;
use crate::{Error, Result};

const MAGIC: &[u8] = b"\x93NUMPY";

pub(super) fn is_npy(bytes: &[u8]) -> bool {
    bytes.starts_with(MAGIC)
}

fn damaged(cause: impl Display) -> Error {
    Error::Input(format!("it is a damaged .npy file: {cause}"))
}

/// A matrix has a short, flat header. The parser's time and stack grow with any other.
fn check_header(bytes: &[u8]) -> Result<()> {
    const LONGEST: usize = 256;
    const MOST_DIGITS: usize = 18;
    let (size_bytes, start) = if bytes.get(MAGIC.len()) == Some(&1) { (2, 10) } else { (4, 12) };
    let size = bytes
        .iter()
        .skip(8)
        .take(size_bytes)
        .rev()
        .fold(0, |size, &byte| size << 8 | usize::from(byte));
    let header =
        bytes.get(start..start + size).ok_or_else(|| damaged("it ends inside its header"))?;
    let brackets = header.iter().filter(|byte| b"([{".contains(byte)).count();
    let digits = header.iter().filter(|byte| byte.is_ascii_digit()).count();
    if size > LONGEST || brackets > 2 || digits > MOST_DIGITS {
        reject!("it is a .npy file, but not of a plain two-dimensional array");
    }
    Ok(())
}

/// The bytes of the number 1 in this type.
fn one_of(dtype: &DType) -> Option<Vec<u8>> {
    let DType::Plain(kind) = dtype else { return None };
    let mut bytes = match (kind.type_char(), kind.size_field()) {
        (TypeChar::Bool | TypeChar::Int | TypeChar::Uint, size @ 1..=8) => {
            1u64.to_le_bytes()[..size as usize].to_vec()
        }
        (TypeChar::Float, 2) => vec![0x00, 0x3c],
        (TypeChar::Float, 4) => 1f32.to_le_bytes().to_vec(),
        (TypeChar::Float, 8) => 1f64.to_le_bytes().to_vec(),
        _ => return None,
    };
    if kind.endianness() == Endianness::Big {
        bytes.reverse();
    }
    Some(bytes)
}

/// The bytes of −0.0, or none if the type has no such number.
fn negative_zero_of(dtype: &DType) -> Vec<u8> {
    let DType::Plain(kind) = dtype else { return Vec::new() };
    let size = if kind.type_char() == TypeChar::Float { kind.size_field() } else { 0 };
    let sign_byte = if kind.endianness() == Endianness::Big { 0 } else { size.saturating_sub(1) };
    (0..size).map(|byte| if byte == sign_byte { 0x80 } else { 0 }).collect()
}

pub(super) fn read(bytes: &[u8]) -> Result<Matrix> {
    check_header(bytes)?;
    let mut data = bytes;
    let header =
        NpyHeader::from_reader(&mut data).map_err(|_| damaged("its header cannot be read"))?;
    let Some(one) = one_of(&header.dtype()) else {
        reject!("it holds {}, and not integers, floats or booleans", header.dtype().descr());
    };
    let (rows, columns) = match *header.shape() {
        [columns] => (1, columns as usize),
        [rows, columns] => (rows as usize, columns as usize),
        ref shape => reject!("it has {} dimensions, and a matrix has two", shape.len()),
    };
    if columns == 0 || Some(data.len()) != (rows * columns).checked_mul(one.len()) {
        return Err(damaged(format_args!("its size is not that of {rows} by {columns} cells")));
    }
    let negative_zero = negative_zero_of(&header.dtype());
    let mut matrix = Matrix::with_columns(columns)?;
    let mut bits: Vec<bool> = Vec::with_capacity(MAX_COLUMNS);
    for row in 0..rows {
        bits.clear();
        for column in 0..columns {
            let place = if header.order() == Order::C {
                row * columns + column
            } else {
                column * rows + row
            };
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
