//! A file's numbered lines, without their comments.

use std::fmt::Display;

use crate::Error;

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// Counted from 1.
    pub number: usize,
    pub text: &'a str,
}

impl Line<'_> {
    pub fn fault(self, cause: impl Display) -> Error {
        Error::Input(format!("line {}: {cause}", self.number))
    }

    /// Its whole numbers, if it has nothing else.
    pub fn integers(self) -> Option<Vec<usize>> {
        let words = self.text.split(|c: char| c.is_whitespace() || ",;\"".contains(c));
        words.filter(|word| !word.is_empty()).map(|word| word.parse().ok()).collect()
    }
}

/// A spreadsheet's `#N/A` is a bad cell. As a comment it would silently drop its row.
fn comment_start(line: &str) -> Option<usize> {
    const BAD_CELLS: [&str; 7] =
        ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];
    let marks = ["#", "%", "//", "```"].into_iter().filter_map(|mark| line.find(mark));
    marks.min().filter(|&start| !BAD_CELLS.iter().any(|cell| line[start..].starts_with(cell)))
}

/// The lines that have anything in them. They may end in LF, CRLF or CR.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let ending = if text.contains('\n') { '\n' } else { '\r' };
    let all = text.split(ending).zip(1..).map(|(text, number)| {
        let comment = comment_start(text);
        let is_blank =
            |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}');
        Line { number, text: text[..comment.unwrap_or(text.len())].trim_matches(is_blank) }
    });
    all.filter(|line| !line.text.trim_matches([',', ';', '"', ' ']).is_empty())
}
