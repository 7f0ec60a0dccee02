//! One list of cells, from its opening bracket to the one that closes it.

use super::cells::{is_bracket, is_separator, not_a_row, spelled_cell};
use super::rows::{EMPTY_CELLS, Rows, SECOND_MATRIX};
use crate::Result;
use crate::error::{quoted, reject};

pub(super) const OPENING: [char; 3] = ['[', '(', '{'];
const CLOSING: [char; 3] = [']', ')', '}'];
/// No language nests a matrix more deeply.
const MOST_DEPTH: usize = 4;

/// A list, while it is read.
#[derive(Default)]
pub(super) struct List {
    pub rows: Rows,
    /// The outermost brackets that have closed.
    closed: usize,
    /// The closing brackets that are due, the innermost last.
    open: Vec<char>,
    /// The depth at which the cells stand.
    cell_depth: Option<usize>,
    /// Whether the list around the rows has closed.
    has_ended: bool,
    /// With a stated shape, a flat list is cut into rows of this length.
    row_length: Option<usize>,
    /// Whether a comma has come since the last cell or bracket.
    follows_comma: bool,
    /// Whether an inner list has several rows, as a block of a MATLAB matrix has.
    has_block: bool,
}

impl List {
    pub fn new(row_length: Option<usize>) -> Self {
        Self { row_length, ..Self::default() }
    }

    /// Whether each outermost pair of brackets has held one row, so that another row may follow.
    pub fn has_one_row_each(&self) -> bool {
        self.cell_depth == Some(1) && self.closed == self.rows.matrix.row_count()
    }

    fn is_flat(&self) -> bool {
        self.open.len() == 1
    }

    fn take_word(&mut self, word: &str) -> Result<()> {
        // Rust writes a word before each bracket.
        if word.is_empty() || word == "vec!" {
            return Ok(());
        }
        self.rows.push_word(word)?;
        if self.has_ended {
            reject!("{SECOND_MATRIX}");
        }
        if *self.cell_depth.get_or_insert(self.open.len()) != self.open.len() {
            reject!(
                "{} stands at another depth of brackets than the cells before it",
                quoted(word)
            );
        }
        self.follows_comma = false;
        if self.is_flat() && Some(self.rows.open_cells()) == self.row_length {
            self.rows.end_row()?;
        }
        Ok(())
    }

    fn take_mark(&mut self, mark: char, after_word: &str) -> Result<()> {
        if let Some(kind) = OPENING.iter().position(|&bracket| bracket == mark) {
            if self.open.len() == MOST_DEPTH {
                reject!("these brackets are nested too deeply for a matrix");
            }
            self.open.push(CLOSING[kind]);
            self.follows_comma = true;
        } else if CLOSING.contains(&mark) {
            if self.open.pop() != Some(mark) {
                reject!("this {mark} does not match its opening bracket");
            }
            self.has_ended |= self.cell_depth.is_some_and(|depth| self.open.len() + 1 < depth);
            self.follows_comma = false;
            self.rows.end_row()?;
        } else if mark == ',' && std::mem::replace(&mut self.follows_comma, true) {
            reject!("{EMPTY_CELLS}");
        } else if mark == ';'
            || (matches!(mark, ',' | '"' | '\'') && self.rows.is_whole_row(after_word))
        {
            self.has_block |=
                mark == ';' && self.open.len() > 1 && self.cell_depth == Some(self.open.len());
            self.rows.end_row()?;
        }
        Ok(())
    }

    /// Returns what follows the list, if it closes on this line.
    pub fn take_line<'a>(&mut self, text: &'a str) -> Result<Option<&'a str>> {
        let is_continued = text.ends_with("...") && self.open.len() <= 1 && !text.starts_with("[[");
        let mut rest = if is_continued { text.trim_end_matches("...") } else { text };
        while !rest.is_empty() {
            if let Some((word, after)) = spelled_cell(rest) {
                self.take_word(word)?;
                rest = after;
                continue;
            }
            let (word, after) = rest
                .split_at(rest.find(|c| is_separator(c) || is_bracket(c)).unwrap_or(rest.len()));
            self.take_word(word)?;
            let Some(mark) = after.chars().next() else { break };
            if self.has_block && OPENING.contains(&mark) {
                return Err(not_a_row(text));
            }
            self.take_mark(mark, word)?;
            rest = &after[mark.len_utf8()..];
            if self.open.is_empty() {
                self.closed += 1;
                if self.closed > 1 && !self.has_one_row_each() {
                    reject!("{SECOND_MATRIX}");
                }
                return Ok(Some(rest));
            }
            if CLOSING.contains(&mark) && rest.starts_with(['\'', '|']) {
                return Err(not_a_row(text));
            }
        }
        // NumPy and JSON wrap a row within its own brackets.
        if self.is_flat() && !is_continued && self.row_length.is_none() {
            self.rows.end_row()?;
        }
        Ok(None)
    }
}
