//! The cells of a matrix, and what tells a line of them from a title.

use crate::Result;
use crate::error::{quoted, reject};

/// What stands between cells. Sage puts bars between blocks.
pub(super) fn is_separator(character: char) -> bool {
    character.is_whitespace() || matches!(character, ',' | ';' | '"' | '\'' | '|')
}

pub(super) fn is_bracket(character: char) -> bool {
    matches!(character, '[' | ']' | '(' | ')' | '{' | '}')
}

pub(super) fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    text.split(is_separator).filter(|word| !word.is_empty())
}

/// One cell: `1`, `1.0e+00`, `0.`, `1,0`, `True`, or the dot that GAP and Julia print for 0.
pub(super) fn cell(word: &str) -> Option<bool> {
    match word {
        "0" | "." | "⋅" => return Some(false),
        "1" => return Some(true),
        _ if word.eq_ignore_ascii_case("false") => return Some(false),
        _ if word.eq_ignore_ascii_case("true") => return Some(true),
        _ if !word.contains(['.', ',', 'e', 'E']) || word.len() > 40 => return None,
        _ => {}
    }
    let value: f64 = word.replace(',', ".").parse().ok()?;
    (value == 0.0 || value == 1.0).then_some(value == 1.0)
}

pub(super) fn is_digits(word: &str) -> bool {
    word.bytes().all(|byte| matches!(byte, b'0' | b'1'))
}

/// One cell, or several with nothing between them.
pub(super) fn is_bits(word: &str) -> bool {
    is_digits(word) || cell(word).is_some()
}

/// The value of a word that must be one cell.
pub(super) fn read_cell(word: &str) -> Result<bool> {
    match cell(word) {
        Some(bit) => Ok(bit),
        None if word.starts_with("..") || word.contains(['…', '⋮', '⋯', '⋱']) => {
            reject!(
                "the printout leaves out part of the matrix at {}; save all of it",
                quoted(word)
            )
        }
        None => reject!("{} is not a binary digit", quoted(word)),
    }
}

/// A line that only rules off others, as Sage and Markdown print and people underline.
pub(super) fn is_rule(text: &str) -> bool {
    text.contains(['-', '=', '*', '_']) && !text.contains(|c: char| c.is_alphanumeric() || c == '.')
}

/// Whether a line is words for people. A row with a slip in it must not pass for that.
pub(super) fn is_prose(text: &str) -> bool {
    let is_word = |word: &str| word.contains(char::is_alphabetic) && !is_bits(word);
    if !words(text).any(is_word) {
        return text.chars().all(|c| matches!(c, '>' | '$' | '~') || c.is_whitespace());
    }
    let bits = text.matches(['0', '1']).count();
    let cells = words(text).filter(|word| is_bits(word)).count();
    let is_mostly_bits = bits >= 2 && 2 * bits > text.matches(char::is_alphanumeric).count();
    let is_mostly_cells = cells >= 2 && 2 * cells > words(text).count();
    !is_mostly_bits && !is_mostly_cells
}
