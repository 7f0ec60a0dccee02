//! Cells in brackets of any kind, as Python, NumPy, JSON, Sage, Magma, C, Mathematica, Julia and
//! MATLAB write a matrix.
//!
//! A matrix is a list of lists; or one list in which `;` or a line's end parts the rows; or one flat
//! list of a stated shape; or a list for each row, with no brackets around them all.

use super::cells::{is_bits, is_bracket, is_digits, is_prose, is_rule, is_separator, words};
use super::header::StatedShape;
use super::lines::{Line, lines};
use super::rows::{EMPTY_CELLS, MatrixFile, Rows, SECOND_MATRIX};
use super::surroundings;
use crate::Result;
use crate::error::{quoted, reject};

const OPENING: [char; 3] = ['[', '(', '{'];
const CLOSING: [char; 3] = [']', ')', '}'];
/// No language nests a matrix more deeply.
const MOST_DEPTH: usize = 4;
/// A list is told from a bracket in a title by this many characters.
const CHARACTERS_LOOKED_AT: usize = 300;

/// Whether `text`, which follows an opening bracket, starts like cells and not like `[7,4,3]`.
fn starts_like_cells(text: impl Iterator<Item = char>) -> bool {
    let text: String = text.take(CHARACTERS_LOOKED_AT).collect();
    let inner =
        text.trim_start_matches(|c: char| OPENING.contains(&c) || c.is_whitespace() || c == '.');
    let (first_list, after) = inner.split_once(is_bracket).unwrap_or((inner, ""));
    let is_nested = text.trim_start().starts_with(OPENING);
    let has_next_list = after.trim_start_matches(is_separator).starts_with(OPENING);
    let is_cells = |word: &&str| is_bits(word) && !(word.len() == 2 && is_digits(word));
    let cells = words(first_list).filter(is_cells).count();
    let count = words(first_list).filter(|word| *word != "...").count();
    let is_r_index = count == 1 && first_list.contains(',') && first_list.len() < 8;
    let is_long_enough = count >= 2 || first_list.trim().len() >= 3;
    !is_r_index
        && count > 0
        && ((is_long_enough && 2 * cells > count) || (is_nested && has_next_list))
}

/// Where the next list of cells opens in `text`. `later` are the lines after it.
fn list_start<'a>(text: &'a str, later: impl Iterator<Item = Line<'a>> + Clone) -> Option<usize> {
    /// No line of source code has more brackets before its matrix.
    const MOST_TRIED: usize = 20;
    let is_start = |&(place, bracket): &(usize, &str)| {
        let before = text[..place].trim_end();
        // A round bracket after a word is a call, or part of a title.
        let is_call = bracket == "(" && before.ends_with(char::is_alphanumeric);
        let following = later.clone().flat_map(|line| [' '].into_iter().chain(line.text.chars()));
        !is_call && starts_like_cells(text[place + 1..].chars().chain(following))
    };
    text.match_indices(OPENING).take(MOST_TRIED).find(is_start).map(|(place, _)| place)
}

pub(super) fn has_list(text: &str) -> bool {
    /// Titles are never longer, and a table need not be searched to its end.
    const LINES_SEARCHED: usize = 1000;
    let mut rest = lines(text);
    (0..LINES_SEARCHED)
        .any(|_| rest.next().is_some_and(|line| list_start(line.text, rest.clone()).is_some()))
}

/// One outermost list, while it is read.
struct List<'r> {
    rows: &'r mut Rows,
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
}

impl List<'_> {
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
            self.rows.end_row()?;
        }
        Ok(())
    }

    /// Returns what follows the list, if it closes on this line.
    fn take_line<'a>(&mut self, text: &'a str) -> Result<Option<&'a str>> {
        let is_continued = text.ends_with("...") && self.open.len() <= 1 && !text.starts_with("[[");
        let mut rest = if is_continued { text.trim_end_matches("...") } else { text };
        while !rest.is_empty() {
            if let Some((_, after)) =
                rest.strip_prefix("/*").and_then(|comment| comment.split_once("*/"))
            {
                rest = after;
                continue;
            }
            let (word, after) = rest
                .split_at(rest.find(|c| is_separator(c) || is_bracket(c)).unwrap_or(rest.len()));
            self.take_word(word)?;
            let Some(mark) = after.chars().next() else { break };
            self.take_mark(mark, word)?;
            rest = &after[mark.len_utf8()..];
            if self.open.is_empty() {
                return Ok(Some(rest));
            }
        }
        // NumPy and JSON wrap a row within its own brackets.
        if self.is_flat() && !is_continued && self.row_length.is_none() {
            self.rows.end_row()?;
        }
        Ok(None)
    }
}

/// The lists of a file, and the text between them.
#[derive(Default)]
struct Reader<'a> {
    rows: Rows,
    warnings: Vec<String>,
    stated_shape: Option<StatedShape<'a>>,
    /// The letters in front of the first list, which every further row must have too.
    label: Option<String>,
    /// Whether the matrix is whole, so that no further list can be one of its rows.
    has_ended: bool,
}

impl<'a> Reader<'a> {
    /// A line, or the rest of one, that has no list.
    fn take_other(&mut self, line: Line<'a>) -> Result<()> {
        let is_started = self.rows.matrix.row_count() > 0;
        let is_punctuation = line.text.chars().all(|c| is_bracket(c) || is_separator(c));
        if is_rule(line.text) || is_punctuation {
            self.rows.pass(line);
        } else if is_prose(line.text) || line.text.contains([':', '=']) {
            self.has_ended |= is_started;
        } else if let Some(shape) = StatedShape::of_numbers(line).filter(|_| !is_started) {
            self.stated_shape = Some(shape);
        } else {
            reject!("{} stands outside the matrix's brackets", quoted(line.text));
        }
        Ok(())
    }

    /// Reads the list that opens at `start`. Returns the line on which it closes, cut to start at the
    /// next list if one follows there.
    fn take_list(
        &mut self,
        line: Line<'a>,
        start: usize,
        later: &mut (impl Iterator<Item = Line<'a>> + Clone),
    ) -> Result<Option<Line<'a>>> {
        let before = &line.text[..start];
        let stated = surroundings::read(before, "").map_err(|cause| line.fault(cause))?.shape;
        let rows_before = self.rows.matrix.row_count();
        let label: String = before.chars().filter(|c| c.is_alphabetic()).collect();
        let has_other_label =
            *self.label.get_or_insert(label.clone()) != label && !label.is_empty();
        if self.has_ended || has_other_label {
            return Err(line.fault(SECOND_MATRIX));
        }
        // NumPy's shape comes after the list, and its cells must be cut as they are read.
        let closing_line =
            || [line].into_iter().chain(later.clone()).find(|line| line.text.contains(']'));
        let reshaped =
            || surroundings::read("", closing_line()?.text.rsplit_once(']')?.1).ok()?.shape;
        let row_length = stated.or_else(reshaped).map(|[_, columns]| columns);

        self.rows.start_row_on(line);
        let mut list = List {
            rows: &mut self.rows,
            open: Vec::new(),
            cell_depth: None,
            has_ended: false,
            row_length,
            follows_comma: false,
        };
        let mut last = Line { text: &line.text[start..], ..line };
        let after = loop {
            match list.take_line(last.text).map_err(|cause| last.fault(cause))? {
                Some(after) => break after,
                None => {
                    last =
                        later.next().ok_or_else(|| last.fault("the file ends inside a bracket"))?
                }
            }
        };
        let is_one_row =
            list.cell_depth == Some(1) && self.rows.matrix.row_count() == rows_before + 1;
        if !is_one_row && rows_before > 0 {
            return Err(line.fault(SECOND_MATRIX));
        }
        self.has_ended = !is_one_row;
        self.rows.pass(last);
        if list_start(after, later.clone()).is_some() {
            return Ok(Some(Line { text: after, ..last }));
        }
        self.check_surroundings(before, after).map_err(|cause| last.fault(cause))?;
        Ok(None)
    }

    fn check_surroundings(&mut self, before: &str, after: &str) -> Result<()> {
        let is_bare_word =
            |word: &str| is_bits(word.trim_matches(is_bracket)) && word.contains(['0', '1']);
        let strays = words(before).next_back().into_iter().chain(words(after).next());
        if let Some(stray) =
            strays.into_iter().find(|word| is_bare_word(word) && !before.contains('('))
        {
            reject!("{} stands outside the matrix's brackets", quoted(stray));
        }
        let around = surroundings::read(before, after)?;
        let (rows, columns) = (self.rows.matrix.row_count(), self.rows.matrix.columns());
        if let Some([stated_rows, stated_columns]) =
            around.shape.filter(|&shape| shape != [rows, columns])
        {
            reject!(
                "the shape is given as {stated_rows} by {stated_columns}, but the list is {rows} by {columns}"
            );
        }
        if self.warnings.is_empty() {
            self.warnings.extend(around.warning);
        }
        Ok(())
    }
}

pub(super) fn read(text: &str) -> Result<MatrixFile> {
    let mut reader = Reader::default();
    let mut later = lines(text);
    let mut unfinished: Option<Line> = None;
    while let Some(line) = unfinished.take().or_else(|| later.next()) {
        match list_start(line.text, later.clone()) {
            Some(start) => unfinished = reader.take_list(line, start, &mut later)?,
            None => reader.take_other(line).map_err(|cause| line.fault(cause))?,
        }
    }
    if let Some(shape) = reader.stated_shape {
        shape.check(&reader.rows.matrix)?;
    }
    Ok(MatrixFile { warnings: reader.warnings, ..reader.rows.finish() })
}
