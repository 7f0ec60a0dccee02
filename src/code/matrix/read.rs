//! From a file's bytes to a matrix.

use std::borrow::Cow;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};

use super::sparse::Matrix;
use super::{alist, dense};
use crate::Result;
use crate::error::reject;

/// A byte-order mark decides. Without one, UTF-16 shows by the zero half of its digits.
fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let encoding = match bytes {
        [0, 1..=255, ..] => UTF_16BE,
        [1..=255, 0, ..] => UTF_16LE,
        _ => UTF_8,
    };
    let (text, _, _) = encoding.decode(bytes);
    text
}

pub(crate) fn read_matrix(bytes: &[u8]) -> Result<Matrix> {
    let text = decode(bytes);
    if text.contains('\0') {
        reject!("it is not a text file; save the matrix as rows of 0 and 1, or as an alist");
    }
    let matrix = if alist::is_alist(&text) { alist::read(&text)? } else { dense::read(&text)? };
    if matrix.row_count() == 0 {
        reject!("it has no rows of 0 and 1");
    }
    Ok(matrix)
}
