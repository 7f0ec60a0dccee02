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

/// Whether `rest`, which starts with the mark of a comment, is something else in some language.
fn only_looks_like_a_comment(before: &str, rest: &str) -> bool {
    // A spreadsheet's bad cells, and R's operators.
    const OTHERS: [&str; 12] = [
        "#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "%*%", "%>%", "%o%",
        "%x%", "%/%",
    ];
    let follows = |ends: &[&str]| ends.iter().any(|end| before.trim_end().ends_with(end));
    let is_operator = rest.strip_prefix("//").map(str::trim).is_some_and(|operand| {
        let is_function = operand.starts_with(char::is_uppercase)
            && !operand.contains(' ')
            && !operand.ends_with("Form");
        (is_function && follows(&["}}"]))
            || (operand.parse::<f64>().is_ok() && follows(&[")", "]]"]))
    });
    is_operator || OTHERS.iter().any(|other| rest.starts_with(other))
}

fn without_comment(line: &str) -> &str {
    let last_block = line.strip_suffix("*/").and_then(|open| open.rfind("/*"));
    let starts_comment = |place: usize| match line.as_bytes()[place..] {
        [b'#' | b'%', ..] | [b'/', b'/', ..] | [b'`', b'`', b'`', ..] => true,
        [b'/', b'*', ..] => Some(place) == last_block,
        _ => false,
    };
    match (0..line.len()).find(|&place| starts_comment(place)).map(|place| line.split_at(place)) {
        Some((before, rest)) if !only_looks_like_a_comment(before, rest) => before,
        _ => line,
    }
}

fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

/// Where a line's content stands. There may be millions, so it is small.
#[derive(Clone, Copy)]
struct Span {
    number: u32,
    start: u32,
    end: u32,
}

/// A file's text, with its lines found once: looking ahead then never crosses blank lines again.
pub(super) struct Text<'a> {
    pub whole: &'a str,
    spans: Vec<Span>,
}

impl<'a> Text<'a> {
    /// Lines may end in LF, CRLF or CR.
    pub fn new(whole: &'a str) -> Self {
        let ending = if whole.contains('\n') { b'\n' } else { b'\r' };
        let mut blocks =
            vec![("/*", "*/"), ("%{", "%}"), ("(*", "*)"), ("#=\n", "=#"), ("\"\"\"", "\"\"\"")];
        let mut spans: Vec<Span> = Vec::new();
        let (mut rest, mut number) = (whole, 1);
        while !rest.is_empty() {
            let mut content = rest.trim_start_matches(is_blank);
            let block = blocks.iter().position(|(opening, _)| content.starts_with(opening));
            if let Some(kind) = block {
                let (opening, closing) = blocks[kind];
                match content[opening.len()..].split_once(closing) {
                    Some((_, after)) => content = after,
                    // Nothing closes it, here or later, so it is no comment.
                    None => drop(blocks.remove(kind)),
                }
            }
            let passed = &rest[..rest.len() - content.len()];
            number += passed.bytes().filter(|&byte| byte == ending).count() as u32;
            rest = content;
            if block.is_some() {
                continue;
            }
            let length = content.bytes().position(|byte| byte == ending).unwrap_or(content.len());
            let text = without_comment(content[..length].trim_end()).trim_end_matches(is_blank);
            if text.bytes().any(|byte| !matches!(byte, b',' | b';' | b'"' | b' ')) {
                let start = (whole.len() - content.len()) as u32;
                spans.push(Span { number, start, end: start + text.len() as u32 });
            }
            rest = &content[length..];
        }
        Self { whole, spans }
    }

    /// The lines that have anything in them besides a comment.
    pub fn lines(&self) -> impl DoubleEndedIterator<Item = Line<'a>> + Clone + use<'a, '_> {
        self.spans.iter().map(|span| {
            let (before, text) = self.whole[..span.end as usize].split_at(span.start as usize);
            let margin = before.bytes().rev().take_while(|byte| matches!(byte, b' ' | b'\t'));
            let leading_tabs =
                margin.fold(0, |tabs, byte| if byte == b'\t' { tabs + 1 } else { 0 });
            Line { number: span.number as usize, text, leading_tabs }
        })
    }

    /// The comments and other lines at the top, where a program says what it wrote.
    pub fn head(&self) -> impl Iterator<Item = Line<'a>> + Clone + use<'a> {
        const LINES: usize = 20;
        let lines = self.whole.split('\n').zip(1..).take(LINES);
        lines.map(|(text, number)| Line {
            number,
            text: text.trim_matches(is_blank),
            leading_tabs: 0,
        })
    }
}
