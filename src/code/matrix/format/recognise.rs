//! Which format a file has.

use std::borrow::Cow;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::lines::{Line, Text};
use super::outside::Outside;
use super::rows::MatrixFile;
use super::{
    alist, by_columns, comments, drawing, foreign, latex, list, market, npy, printed_rows,
};
use crate::code::matrix::sparse::{MAX_ROWS, too_many_rows};
use crate::error::reject;
use crate::{Error, Result};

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

fn read_format<'a>(text: &Text<'a>, outside: &mut Outside<'a>) -> Result<MatrixFile> {
    let matrix = if market::is_market(text) {
        market::read(text)
    } else if by_columns::is_from_octave(text) {
        by_columns::read_octave(text)
    } else if by_columns::is_from_r(text) {
        by_columns::read_r(text, outside)
    } else if latex::is_latex(text) {
        latex::read(text, outside)
    } else if alist::is_alist(text) {
        alist::read(text, outside)
    } else if list::has_list(text) {
        list::read(text, outside)
    } else {
        return printed_rows::read(text, outside);
    };
    matrix.map(MatrixFile::from)
}

/// Refuses too many rows before their lines take memory. Some formats give each cell a line instead.
fn check_row_count(whole: &str, plain: &str) -> Result<()> {
    let head = Text::new(whole, "");
    let may_list_cells = market::is_market(&head)
        || by_columns::is_from_octave(&head)
        || plain.contains(['[', '(', '{']);
    let mut rows = plain.lines().filter(|line| line.trim_start().starts_with(['0', '1']));
    if !may_list_cells && rows.nth(MAX_ROWS + 1).is_some() {
        return Err(too_many_rows());
    }
    Ok(())
}

fn read_text(saved: &str) -> Result<MatrixFile> {
    let whole = saved.replace('\r', if saved.contains('\n') { "" } else { "\n" });
    let whole = whole.trim_start_matches('\u{feff}');
    let plain = drawing::erase(comments::erase(whole))?;
    check_row_count(whole, &plain)?;
    let text = Text::new(whole, &plain);
    foreign::check_text(&text)?;
    let mut outside = Outside::default();
    let mut file =
        read_format(&text, &mut outside).map_err(|cause| match drawing::limit_note(&plain) {
            Some(note) => Error::Input(format!("{cause}. {note}")),
            None => cause,
        })?;
    let is_title = |line: Line| pattern!(r"(?i)^\W*generator matrix").is_match(line.text);
    file.name = outside.matrix_name.clone().or(text.head().any(is_title).then(|| "G".to_owned()));
    file.passed_lines.extend(outside.finish(&text, file.matrix.columns())?);
    file.passed_lines.sort_unstable();
    Ok(file)
}

pub(in crate::code) fn read_matrix(bytes: &[u8]) -> Result<MatrixFile> {
    foreign::check_bytes(bytes)?;
    let file =
        if npy::is_npy(bytes) { npy::read(bytes)?.into() } else { read_text(&decode(bytes))? };
    if file.matrix.row_count() == 0 {
        reject!("it has no rows of 0 and 1");
    }
    Ok(file)
}
