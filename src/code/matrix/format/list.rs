//! Cells in brackets of any kind, as Python, NumPy, JSON, Sage, Magma, C, Mathematica, Julia and
//! MATLAB write a matrix.
//!
//! A matrix is a list of lists; or one list in which `;` or a line's end parts the rows; or one flat
//! list of a stated shape; or a list for each row, with no brackets around them all.

use super::brackets::{List, OPENING};
use super::cells::{is_bits, is_bracket, is_digits, is_separator, spelled_cell, words};
use super::header::StatedShape;
use super::lines::{Line, Text, open_calls, to_closing};
use super::outside::{Outside, after_prompt};
use super::rows::{OPEN_BRACKET, SECOND_MATRIX};
use super::surroundings;
use crate::Result;
use crate::code::matrix::sparse::Matrix;
use crate::error::quoted;

/// A constructor's call takes no more lines than this before its list.
const MOST_LINES_OF_A_CALL: usize = 8;
/// A list is told from a bracket in a title by this many characters.
const CHARACTERS_LOOKED_AT: usize = 300;

/// Whether `text`, which follows an opening bracket, starts like cells and not like `[7,4,3]`.
fn starts_like_cells(text: impl Iterator<Item = char>) -> bool {
    let text: String = text.take(CHARACTERS_LOOKED_AT).collect();
    let inner =
        text.trim_start_matches(|c: char| OPENING.contains(&c) || c.is_whitespace() || c == '.');
    if spelled_cell(inner).is_some() {
        return true;
    }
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

pub(super) fn has_list(text: &Text) -> bool {
    /// Titles are never longer, and a table need not be searched to its end.
    const LINES_SEARCHED: usize = 1000;
    let mut rest = text.lines();
    (0..LINES_SEARCHED)
        .any(|_| rest.next().is_some_and(|line| list_start(line.text, rest.clone()).is_some()))
}

/// Passes over a line that has no list.
fn pass<'a>(line: Line<'a>, outside: &mut Outside<'a>) -> Result<()> {
    let bare = line.text.replace(is_bracket, " ");
    if words(&bare).next().is_some() && words(&bare).all(is_bits) {
        let stray = quoted(line.text);
        return Err(line.fault(format_args!("{stray} stands outside the matrix's brackets")));
    }
    outside.pass(line)
}

/// What stands above the list.
#[derive(Default)]
struct Above<'a> {
    stated_shape: Option<StatedShape<'a>>,
    /// The lines of a call whose list is still to come.
    call: Vec<Line<'a>>,
}

impl<'a> Above<'a> {
    fn take(&mut self, line: Line<'a>, outside: &mut Outside<'a>) -> Result<()> {
        if open_calls(line.text) > 0 || !self.call.is_empty() {
            self.call.push(line);
            let is_open = self.call.iter().map(|line| open_calls(line.text)).sum::<isize>() > 0;
            if !is_open || self.call.len() > MOST_LINES_OF_A_CALL {
                self.call.drain(..).try_for_each(|line| outside.pass(line))?;
            }
        } else if self.stated_shape.is_none() && StatedShape::of_numbers(line).is_some() {
            self.stated_shape = StatedShape::of_numbers(line);
        } else if after_prompt(line.text).is_some() && !line.text.ends_with(['.', '\\']) {
            outside.pass_heading(line)?;
        } else {
            pass(line, outside)?;
        }
        Ok(())
    }
}

/// Reads the list with which `line` starts. If that is one row, so may the lists next to it be. Returns
/// the line on which the last one closes, cut to start after it.
fn take_lists<'a>(
    mut line: Line<'a>,
    later: &mut (impl Iterator<Item = Line<'a>> + Clone),
    list: &mut List,
) -> Result<Line<'a>> {
    loop {
        let Some(after) = list.take_line(line.text).map_err(|cause| line.fault(cause))? else {
            line = later.next().ok_or_else(|| line.fault(OPEN_BRACKET))?;
            continue;
        };
        line.text = after;
        let next = after.trim_start_matches([',', ';', ' ', '\t']);
        let is_next_row = |text: &str| list.has_one_row_each() && text.starts_with(OPENING);
        if is_next_row(next) {
            line.text = next;
        } else if next.is_empty()
            && later.clone().next().is_some_and(|below| is_next_row(below.text))
        {
            line = later.next().unwrap_or(line);
        } else {
            return Ok(line);
        }
    }
}

/// NumPy's shape comes after the list, but the cells must be cut into rows as they are read.
fn stated_row_length<'a>(
    before: &str,
    line: Line<'a>,
    later: impl Iterator<Item = Line<'a>>,
) -> Option<usize> {
    // A flat list is cut into rows as long as the second size says.
    let length_in = |after: &str| surroundings::read(before, after).ok()?.sizes.get(1).copied();
    length_in("").or_else(|| {
        let closing = [line].into_iter().chain(later).find(|line| line.text.contains(']'))?;
        length_in(closing.text.rsplit_once(']')?.1)
    })
}

pub(super) fn read<'a>(text: &Text<'a>, outside: &mut Outside<'a>) -> Result<Matrix> {
    let mut above = Above::default();
    let mut later = text.lines();
    let (first, start) = loop {
        let Some(line) = later.next() else { return Ok(Matrix::default()) };
        match list_start(line.text, later.clone()) {
            Some(start) => break (line, start),
            None => above.take(line, outside)?,
        }
    };
    let (label, cells) = first.text.split_at(start);
    let before: String = above.call.iter().map(|line| line.text).chain([label]).collect();
    let mut list = List::new(stated_row_length(&before, first, later.clone()));
    let last = take_lists(Line { text: cells, ..first }, &mut later, &mut list)?;
    let matrix = list.rows.matrix;
    let after = to_closing(last.text, open_calls(&before), &mut later);

    // The fault is on the first line, unless the statement is sound up to the list.
    let faulty = if surroundings::read(&before, "").is_ok() { last } else { first };
    let around = surroundings::read(&before, &after).map_err(|cause| faulty.fault(cause))?;
    around
        .check_shape(matrix.row_count(), matrix.columns())
        .map_err(|cause| faulty.fault(cause))?;
    outside.matrix_name = around.name.or(outside.matrix_name.take());
    while let Some(line) = later.next() {
        if list_start(line.text, later.clone()).is_some() {
            return Err(line.fault(SECOND_MATRIX));
        }
        pass(line, outside)?;
    }
    above.stated_shape.map_or(Ok(()), |shape| shape.check(&matrix))?;
    Ok(matrix)
}
