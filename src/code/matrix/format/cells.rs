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
    let is_stroke = |c: char| matches!(c, '-' | '=' | '*' | '_');
    !text.contains(|c: char| c.is_alphanumeric() || c == '.') && text.matches(is_stroke).count() > 1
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

/// The cells of a row that has a remark after them, as in `0111001 overall parity`.
pub(super) fn before_remark(text: &str) -> Option<&str> {
    /// A title may start with a number such as 100.
    const FEWEST_CELLS: usize = 4;
    const MISSING_VALUES: [&str; 5] = ["na", "nan", "none", "null", "inf"];
    let pieces = text.split_inclusive(is_separator);
    let is_cells = |piece: &&str| is_bits(piece.trim_end_matches(is_separator));
    let (cells, remark) = text.split_at(pieces.take_while(is_cells).map(str::len).sum());
    let count: usize = words(cells).map(|word| if is_digits(word) { word.len() } else { 1 }).sum();
    let first = words(remark.trim_start_matches(['(', '<', '-', '←', '=', ':', ' '])).next()?;
    // A single letter may be a slip, or an element of a larger field.
    let is_word = first.chars().take(2).filter(|c| c.is_alphabetic()).count() == 2
        && !MISSING_VALUES.contains(&first.to_ascii_lowercase().as_str());
    let has_more_cells =
        words(remark).filter(|word| is_bits(word)).map(str::len).sum::<usize>() > 2;
    let has_code = remark.trim_start_matches('(').contains(['(', '[']);
    (count >= FEWEST_CELLS && is_word && !has_more_cells && !has_code)
        .then(|| cells.trim_end_matches(is_separator))
}
