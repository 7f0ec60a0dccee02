//! A file's numbered lines, without their comments and drawing.

use std::fmt::Display;

use crate::Error;
use crate::code::matrix::sparse::MAX_COLUMNS;

/// What is left of a line that was only drawing.
pub(super) const RULE: &str = "─";

pub(super) fn fault(line: usize, cause: impl Display) -> Error {
    Error::Input(format!("line {line}: {cause}"))
}

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// Counted from 1.
    pub number: usize,
    /// Without the white space around it.
    pub text: &'a str,
    /// The white space in front of it.
    pub margin: &'a str,
    /// The lines above it that are blank or only a comment.
    pub blanks_above: usize,
}

impl Line<'_> {
    pub const FIRST: Self = Self { number: 1, text: "", margin: "", blanks_above: 0 };

    pub fn fault(self, cause: impl Display) -> Error {
        fault(self.number, cause)
    }

    /// The tabs that start it, each of which may stand for an empty cell.
    pub fn leading_tabs(self) -> usize {
        self.margin.len() - self.margin.trim_start_matches('\t').len()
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

/// The round brackets that `text` leaves open.
pub(super) fn open_calls(text: &str) -> isize {
    text.matches('(').count() as isize - text.matches(')').count() as isize
}

/// `text`, with as many of the `later` lines as it takes to close the `open` round brackets before it.
pub(super) fn to_closing<'a>(
    text: &str,
    open: isize,
    later: &mut impl Iterator<Item = Line<'a>>,
) -> String {
    let (mut joined, mut open) = (text.to_owned(), open + open_calls(text));
    while open > 0
        && let Some(line) = later.next()
    {
        open += open_calls(line.text);
        joined.push_str(line.text);
    }
    joined
}

fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

/// Where a line's content stands. There may be millions, so it is small.
#[derive(Clone, Copy)]
struct Span {
    number: u32,
    blanks_above: u32,
    start: u32,
    end: u32,
}

/// A file's text, with its lines found once: looking ahead then never crosses blank lines again.
pub(super) struct Text<'a> {
    /// As it was saved.
    pub whole: &'a str,
    /// Without comments and drawing.
    plain: &'a str,
    spans: Vec<Span>,
}

impl<'a> Text<'a> {
    pub fn new(whole: &'a str, plain: &'a str) -> Self {
        let mut spans: Vec<Span> = Vec::new();
        let (mut start, mut blanks_above) = (0, 0);
        for (line, number) in plain.split('\n').zip(1..) {
            let end = start + line.len() as u32;
            if line.chars().all(|c| is_blank(c) || matches!(c, ',' | ';' | '"')) {
                blanks_above += 1;
            } else if line != RULE {
                spans.push(Span { number, blanks_above, start, end });
            }
            start = end + 1;
        }
        Self { whole, plain, spans }
    }

    /// The lines that have anything in them besides comments and drawing.
    pub fn lines(&self) -> impl DoubleEndedIterator<Item = Line<'a>> + Clone + use<'a, '_> {
        self.spans.iter().map(|span| {
            let line =
                self.plain[span.start as usize..span.end as usize].trim_end_matches(is_blank);
            let text = line.trim_start_matches(is_blank);
            let margin = &line[..line.len() - text.len()];
            Line {
                number: span.number as usize,
                text,
                margin,
                blanks_above: span.blanks_above as usize,
            }
        })
    }

    /// Every line as it was saved.
    pub fn saved_lines(&self) -> impl Iterator<Item = Line<'a>> + Clone + use<'a> {
        let lines = self.whole.split('\n').zip(1..);
        lines.map(|(text, number)| Line {
            number,
            text: text.trim_matches(is_blank),
            ..Line::FIRST
        })
    }

    /// The comments and other lines at the top, where a program says what it wrote.
    pub fn head(&self) -> impl Iterator<Item = Line<'a>> + Clone + use<'a> {
        const LINES: usize = 20;
        self.saved_lines().take(LINES)
    }

    /// The lines that are only a comment.
    pub fn comments(&self) -> impl Iterator<Item = Line<'a>> + use<'a> {
        let lines = self.saved_lines().zip(self.plain.split('\n'));
        let erased = lines.filter(|(saved, plain)| {
            !saved.text.is_empty() && plain.trim_matches(is_blank).is_empty()
        });
        erased.map(|(saved, _)| saved)
    }
}
