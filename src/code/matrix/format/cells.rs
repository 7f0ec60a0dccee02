//! The cells of a matrix, and what tells a line of them from a title.

use crate::error::{quoted, reject};
use crate::{Error, Result};

/// These mean something else too, so they are bars only at the same place in every row.
pub(super) const DOUBTFUL_BARS: [char; 9] = [':', ';', '/', '!', '⋮', '⁝', '⁞', '∶', '︙'];

/// The last resort, for any `text` that no reader knows. It guesses at no cause.
pub(super) fn not_a_row(text: &str) -> Error {
    Error::Input(format!(
        "it is not a row of 0 and 1, such as '1 0 1 1', because of {}. Write out the whole matrix in \
         such rows, with # before any remark",
        quoted(text.trim())
    ))
}

/// What stands between cells. Sage puts bars between blocks.
pub(super) fn is_separator(character: char) -> bool {
    character.is_whitespace() || matches!(character, ',' | ';' | '"' | '\'' | '|')
}

pub(super) fn is_bracket(character: char) -> bool {
    matches!(character, '[' | ']' | '(' | ')' | '{' | '}')
}

/// The brackets that `text` leaves open.
pub(super) fn open_brackets(text: &str) -> isize {
    text.matches(['(', '[', '{']).count() as isize - text.matches([')', ']', '}']).count() as isize
}

pub(super) fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    text.split(is_separator).filter(|word| !word.is_empty())
}

/// One cell: `1`, `1.0e+00`, `0.`, `1,0`, `True`, or the dot that GAP and Julia print for 0.
pub(super) fn cell(word: &str) -> Option<bool> {
    match word {
        "0" | "." | "⋅" | "0L" | "np.False_" => return Some(false),
        "1" | "1L" | "np.True_" => return Some(true),
        _ if word.eq_ignore_ascii_case("false") => return Some(false),
        _ if word.eq_ignore_ascii_case("true") => return Some(true),
        _ if !word.contains(['.', ',', 'e', 'E']) || word.len() > 40 => return None,
        _ => {}
    }
    let value: f64 = word.replace(',', ".").parse().ok()?;
    (value == 0.0 || value == 1.0).then_some(value == 1.0)
}

/// A cell at the start of `text` that has brackets of its own, as NumPy's `np.int64(1)` and GAP's
/// `0*Z(2)` have. Returns it as a plain word, and the rest of the text.
pub(super) fn spelled_cell(text: &str) -> Option<(&str, &str)> {
    let (word, rest) = match text.as_bytes() {
        [b'0', b'*', ..] => ("0", text.strip_prefix("0*Z(2)")?),
        [b'Z', ..] => ("1", text.strip_prefix("Z(2)^0").or(text.strip_prefix("Z(2)"))?),
        [b'n', ..] => {
            let kind = ["np.int", "np.uint", "np.float"]
                .iter()
                .find_map(|kind| text.strip_prefix(kind))?;
            let argument =
                kind.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix('(')?;
            argument.split_once(')').filter(|(word, _)| !is_digits(word) || word.len() == 1)?
        }
        _ => return None,
    };
    rest.chars().next().is_none_or(|c| is_separator(c) || is_bracket(c)).then_some((word, rest))
}

/// The digits of a packed row, `0110` or `0b0110`.
pub(super) fn digits(word: &str) -> Option<&str> {
    let digits = word.strip_prefix("0b").filter(|rest| !rest.is_empty()).unwrap_or(word);
    digits.bytes().all(|byte| matches!(byte, b'0' | b'1')).then_some(digits)
}

pub(super) fn is_digits(word: &str) -> bool {
    digits(word).is_some()
}

pub(super) fn is_name(word: &str) -> bool {
    word.contains(char::is_alphabetic) && !is_bits(word.trim_matches(is_bracket))
}

/// The number of cells among the words of `text`, which may stand in brackets.
pub(super) fn cell_count(text: &str) -> usize {
    let cells = words(text).flat_map(|word| word.split(is_bracket)).filter(|word| is_bits(word));
    cells.map(|word| digits(word).map_or(1, str::len)).sum()
}

/// One cell, or several with nothing between them.
pub(super) fn is_bits(word: &str) -> bool {
    is_digits(word) || cell(word).is_some()
}

/// The value of a word that must be one cell.
pub(super) fn read_cell(word: &str) -> Result<bool> {
    match cell(word) {
        Some(bit) => Ok(bit),
        None if word.starts_with("..")
            || word.ends_with("dots")
            || word.contains(['…', '⋮', '⋯', '⋱']) =>
        {
            reject!(
                "the printout leaves out part of the matrix at {}; save all of it",
                quoted(word)
            )
        }
        None => Err(not_a_row(word)),
    }
}

/// Whether a line is words for people. A row with a slip in it must not pass for that.
pub(super) fn is_prose(text: &str) -> bool {
    if !words(text).any(is_name) {
        return text.chars().all(|c| matches!(c, '>' | '$' | '~') || c.is_whitespace());
    }
    let bits = text.matches(['0', '1']).count();
    let cells = words(text).filter(|word| is_bits(word)).count();
    let is_mostly_bits = bits >= 2 && 2 * bits > text.matches(char::is_alphanumeric).count();
    let is_mostly_cells = cells >= 2 && 2 * cells > words(text).count();
    !is_mostly_bits && !is_mostly_cells
}
