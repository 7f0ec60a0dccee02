//! A file's numbered lines, without their comments.

use std::fmt::Display;

use crate::Error;
use crate::code::matrix::sparse::MAX_COLUMNS;

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// Counted from 1.
    pub number: usize,
    /// Without the white space around it.
    pub text: &'a str,
    /// The tabs in front of it, each of which may stand for an empty cell.
    pub leading_tabs: usize,
}

impl Line<'_> {
    pub const FIRST: Self = Self { number: 1, text: "", leading_tabs: 0 };

    pub fn fault(self, cause: impl Display) -> Error {
        Error::Input(format!("line {}: {cause}", self.number))
    }

    /// Its whole numbers, if it has nothing else. Of too many for any matrix, it gives the first.
    pub fn integers(self) -> Option<Vec<usize>> {
        let words = self.text.split(|c: char| c.is_whitespace() || ",;\"".contains(c));
        words
            .filter(|word| !word.is_empty())
            .take(MAX_COLUMNS + 2)
            .map(|word| word.parse().ok())
            .collect()
    }
}

/// A spreadsheet's `#N/A` is a bad cell. As a comment it would silently drop its row.
fn comment_start(line: &str) -> Option<usize> {
    const BAD_CELLS: [&str; 7] =
        ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];
    let marks = ["#", "%", "//", "```"].into_iter().filter_map(|mark| line.find(mark));
    marks.min().filter(|&start| !BAD_CELLS.iter().any(|cell| line[start..].starts_with(cell)))
}

fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

/// Every line, with its comment. Lines may end in LF, CRLF or CR.
pub(super) fn all_lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let ending = if text.contains('\n') { '\n' } else { '\r' };
    text.split(ending).zip(1..).map(|(text, number)| Line {
        number,
        text: text.trim_matches(is_blank),
        leading_tabs: text.len() - text.trim_start_matches('\t').len(),
    })
}

/// The lines that have anything in them besides a comment.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let without_comments = all_lines(text).map(|line| {
        let end = comment_start(line.text).unwrap_or(line.text.len());
        Line { text: line.text[..end].trim_end_matches(is_blank), ..line }
    });
    without_comments.filter(|line| !line.text.trim_matches([',', ';', '"', ' ']).is_empty())
}
