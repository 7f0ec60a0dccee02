//! Which format a file has.

use std::borrow::Cow;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::lines::Text;
use super::rows::MatrixFile;
use super::{alist, by_columns, foreign, latex, list, market, npy, pretty, printed_rows};
use crate::Result;
use crate::error::reject;

/// A byte-order mark decides. Without one, UTF-16 shows by the zero half of its digits.
fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let encoding = match bytes {
        [0, 1..=255, ..] => UTF_16BE,
        [1..=255, 0, ..] => UTF_16LE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        // Digits are the same in every code page, so this can only misspell a title.
        _ => WINDOWS_1252,
    };
    let (text, _, _) = encoding.decode(bytes);
    text
}

fn read_text(text: &Text) -> Result<MatrixFile> {
    foreign::check_text(text)?;
    if market::is_market(text) {
        market::read(text).map(MatrixFile::from)
    } else if by_columns::is_from_octave(text) {
        by_columns::read_octave(text).map(MatrixFile::from)
    } else if by_columns::is_from_r(text) {
        by_columns::read_r(text).map(MatrixFile::from)
    } else if pretty::is_pretty(text) {
        pretty::read(text)
    } else if latex::is_latex(text) {
        latex::read(text)
    } else if alist::is_alist(text) {
        alist::read(text).map(MatrixFile::from)
    } else if list::has_list(text) {
        list::read(text)
    } else {
        printed_rows::read(text)
    }
}

pub(in crate::code) fn read_matrix(bytes: &[u8]) -> Result<MatrixFile> {
    foreign::check_bytes(bytes)?;
    let file = if npy::is_npy(bytes) {
        npy::read(bytes)?.into()
    } else {
        read_text(&Text::new(&decode(bytes)))?
    };
    if file.matrix.row_count() == 0 {
        reject!("it has no rows of 0 and 1");
    }
    Ok(file)
}
