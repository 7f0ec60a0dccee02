//! The pass that removes what is only drawing, before any reader: the pieces of tall brackets, box
//! lines, a bar at the same place in every row, and a pair of brackets around each row.

use std::collections::VecDeque;

use itertools::Itertools;
use regex_lite::Captures;

use super::cells::{DOUBTFUL_BARS, cell_count, is_bracket, is_separator, open_brackets, words};
use super::labels::Row;
use super::lines::{Line, RULE, fault};
use super::rows::SECOND_MATRIX;
use crate::Result;

/// Nobody draws a larger matrix, and the limit keeps reading quick.
const MOST_BYTES: usize = 1 << 22;
const BARS: &str = "¦│┃║╎╏┆┇┊┋∣∥‖❘❙｜ǀ⏐";
/// A row between tall brackets of slashes, or of the letters that a PDF gives for the Symbol font.
const BETWEEN_DRAWN_BRACKETS: &str = r"^([^/\\]*)[/\\éêëæçè]([^/\\]*[01][^/\\]*)[/\\ùúûö÷ø]\s*$";
const TOP_LEFT: [char; 6] = ['⎡', '⎛', '┌', '╔', '\u{f8eb}', '\u{f8ee}'];
const BOTTOM_RIGHT: [char; 6] = ['⎦', '⎠', '┘', '╝', '\u{f8f8}', '\u{f8fb}'];

/// A piece of a bracket or a box. The private-use ones are pasted from PDFs.
fn is_piece(character: char) -> bool {
    matches!(character, '⎛'..='⎱' | '⌈'..='⌋' | '─'..='╿' | '↪')
        || matches!(character, '\u{f8e6}'..='\u{f8fe}' | '\u{f0e6}'..='\u{f0fe}')
}

/// Whether `line` is the top row of a matrix that goes on in another block.
fn is_open_top_row(line: &str) -> bool {
    line.contains('⎡') && line.contains(['0', '1']) && !line.contains(['⎤', '⎣'])
}

/// SymPy wraps a wide matrix into blocks of columns, of which only the first has a left bracket.
fn unwrapped(text: &str) -> String {
    let mut lines: Vec<String> = text.split('\n').map(|line| line.replace('↪', " ")).collect();
    let mut open_rows: VecDeque<usize> = VecDeque::new();
    for index in 0..lines.len() {
        let is_closed = lines[index].contains(['⎤', '⎥', '⎦']);
        let mut row = index;
        if cell_count(&lines[index].replace(is_piece, " ")) == 0 {
            continue;
        } else if !lines[index].trim_start().starts_with(['⎡', '⎢', '⎣']) {
            let Some(open) = open_rows.pop_front() else { continue };
            let continuation = std::mem::replace(&mut lines[index], RULE.to_owned());
            lines[open] += &format!(" {continuation}");
            row = open;
        }
        if !is_closed {
            open_rows.push_back(row);
        }
    }
    lines.join("\n")
}

/// Refuses a second pair of tall brackets, and a row under the first, which erasing would join to it.
fn check_one_frame(text: &str) -> Result<()> {
    let is_cells = |part: &&str| !part.contains(char::is_alphabetic) && cell_count(part) > 1;
    let (mut has_rows, mut opens_on_a_row, mut is_closed) = (false, false, false);
    for (line, number) in text.split('\n').zip(1..) {
        let parts = || line.split(|c| is_piece(c) && !BARS.contains(c));
        let is_row = parts().any(|part| is_cells(&part));
        let is_beside_another = parts().skip(1).filter(is_cells).count() > 1;
        if is_beside_another || (is_closed && is_row) || (has_rows && line.contains(TOP_LEFT)) {
            return Err(fault(number, SECOND_MATRIX));
        }
        has_rows |= is_row;
        opens_on_a_row |= is_row && line.contains(TOP_LEFT);
        // A PDF may paste the pieces on other lines than their rows.
        is_closed |= line.contains(BOTTOM_RIGHT)
            && (opens_on_a_row || (has_rows && !is_row && line.contains('┘')));
    }
    Ok(())
}

/// `line` with a space for each piece, and `|` for each solid bar. A line of strokes becomes a `RULE`.
fn without_pieces(line: &str) -> String {
    let plain = |character: char| match character {
        _ if character.is_ascii() => character,
        _ if BARS.contains(character) => '|',
        _ if is_piece(character) => ' ',
        _ => character,
    };
    // The sentence around a tall bracket may end beside it.
    let is_bracket_end = |rest: &&str| rest.trim_end().ends_with(|c| c == '|' || is_piece(c));
    let line = line.strip_suffix('.').filter(is_bracket_end).unwrap_or(line);
    let erased: String = line.chars().map(plain).collect();
    let is_stroke = |c: char| "-=*_‾—–".contains(c);
    let is_frame = |c: char| is_stroke(c) || c.is_whitespace() || "|+:[]".contains(c);
    let is_hollow = line.trim().strip_prefix('[').is_some_and(|rest| rest.trim_start() == "]");
    let is_rule = erased.matches(is_stroke).count() > 1;
    let is_bars = erased.contains('|') && !erased.contains(is_bracket);
    if erased.chars().all(is_frame) && (is_rule || is_bars || is_hollow || erased != line) {
        // A plain line may also part the matrix from what stands under it, as a blank line does.
        let is_plain = line.trim().chars().all(|c| is_stroke(c) || c == '─');
        return if is_plain { String::new() } else { RULE.to_owned() };
    }
    let may_have_brackets = erased.contains('\\') || !erased.is_ascii();
    if may_have_brackets {
        pattern!(BETWEEN_DRAWN_BRACKETS).replace(&erased, "$1 $2").into()
    } else {
        erased
    }
}

/// `line` without what changes no cell: a date alone, bold type, `_` between digits, and the
/// formula in `H = [P | I] = …`.
fn without_asides(line: &str) -> String {
    let date = pattern!(
        r"^\s*((19|20)\d\d([-./]\d\d?){2}|(\d\d?[-./]){2}(19\d|20\d|[2-9])\d)([ T]\d+:[\d:]+)?\s*$"
    );
    let bold = pattern!(r"(^|[\s|,;])(?:\*\*|__|<b>|`)([01]+)(?:\*\*|__|</b>|`)");
    let groups = pattern!(r"\b(0b)?[01]+(_[01]+)+\b");
    let formula = pattern!(r"=\s*(\\left\s*)?[\[(][^=\[\]()]*[A-Z][^=\[\]()]*[\])]\s*=");
    if !line.contains(['-', '/', '2', '9', '*', '_', '<', '`', '=']) {
        return line.to_owned();
    }
    let line = date.replace(line, "");
    let line = bold.replace_all(&line, "$1$2");
    let line = groups.replace_all(&line, |found: &Captures| found[0].replace('_', ""));
    formula.replace(&line, "=").into()
}

/// The rows among `lines`, with their margins, so that a row's parts make up its line.
fn rows_in(lines: &[String]) -> Vec<Row<'_>> {
    let numbered = lines.iter().zip(1..).map(|(text, number)| Line { number, text, ..Line::FIRST });
    numbered.filter_map(Row::of).collect()
}

/// Whether a `;` or `/` in these `rows` is a bar. It may also part cells, or two rows on a line.
fn parts_columns(rows: &[Row], bar: char) -> bool {
    let Some((left, right)) = rows[0].cells.split(bar).collect_tuple() else { return false };
    let [left, right] = [left, right].map(cell_count);
    let is_list = open_brackets(rows[0].cells) > 0;
    let could_be_rows = left == right && (is_list || 2 * rows.len() < left);
    let names = rows.iter().filter(|row| row.label.ends_with('=')).count();
    rows.len() > 1 && left > 1 && names <= 1 && !could_be_rows
}

fn erase_bar(lines: &mut [String], bar: char) -> Result<()> {
    let drawn = lines.to_vec();
    let rows = rows_in(&drawn);
    // A labelled word without the bar is refused later, for its label.
    let barred = rows.iter().filter(|row| row.label.is_empty() || row.cells.contains(bar));
    let parts = |row: &Row| row.cells.split(bar).map(cell_count).collect_vec();
    let wanted = barred.clone().next().map(parts).unwrap_or_default();
    if wanted.len() < 2 || wanted.contains(&0) || (";/".contains(bar) && !parts_columns(&rows, bar))
    {
        return Ok(());
    }
    for row in barred {
        // The first parts are not compared, since a row's number may stand there.
        if parts(row)[1..] != wanted[1..] {
            return Err(row.line.fault(format_args!(
                "the '{bar}' is not at the same place in every row, or this row has another length"
            )));
        }
        lines[row.line.number - 1] = with_cells(row, &row.cells.replace(bar, " "));
    }
    for line in lines.iter_mut().filter(|line| words(line).eq([bar.to_string()])) {
        *line = RULE.to_owned();
    }
    Ok(())
}

fn with_cells(row: &Row, cells: &str) -> String {
    row.line.text.replacen(row.cells, cells, 1)
}

/// The line of `row` without the one pair of brackets around its cells, if it has such a pair.
fn without_own_brackets(row: &Row) -> Option<String> {
    let cells = row.cells.trim_end_matches([',', ';', '.', ' ']);
    let (number, inner) = cells.rsplit_once(['[', '(', '{'])?;
    let inner = inner.strip_suffix([']', ')', '}'])?.trim_end_matches(is_separator);
    let is_several_rows = inner.contains([';', '"', '\''])
        || (inner.contains(',') && cell_count(inner) > words(inner).count());
    let is_one_row = number.trim().chars().all(|c| c.is_ascii_digit()) && !is_several_rows;
    is_one_row.then(|| with_cells(row, &format!("{number} {inner} ")))
}

/// Brackets are drawing if each row has a pair of its own, and no list goes around the rows.
fn without_row_brackets(lines: &[String]) -> Option<Vec<String>> {
    let mut rows = rows_in(lines);
    rows.retain(|row| row.label.is_empty() || row.cells.contains(is_bracket));
    let mut erased = lines.to_vec();
    for row in &rows {
        erased[row.line.number - 1] = without_own_brackets(row)?;
    }
    (rows.len() > 1 && lines.iter().all(|line| open_brackets(line) <= 0)).then_some(erased)
}

/// `text` without its drawing. Each line keeps its number.
pub(super) fn erase(text: String) -> Result<String> {
    if text.len() > MOST_BYTES {
        return Ok(text);
    }
    let is_wrapped = text.lines().any(is_open_top_row);
    let text = if is_wrapped { unwrapped(&text) } else { text };
    if text.contains(is_piece) {
        check_one_frame(&text)?;
    }
    let mut lines: Vec<String> =
        text.split('\n').map(|line| without_pieces(&without_asides(line))).collect();
    for bar in DOUBTFUL_BARS.into_iter().filter(|&bar| text.contains(bar)) {
        erase_bar(&mut lines, bar)?;
    }
    Ok(without_row_brackets(&lines).unwrap_or(lines).join("\n"))
}

/// What to add to the refusal of a `text` that still has its drawing, because it is too large.
pub(super) fn limit_note(text: &str) -> Option<&'static str> {
    const SEARCHED_BYTES: usize = 1 << 20;
    if text.len() <= MOST_BYTES {
        return None;
    }
    let end = text.as_bytes()[..SEARCHED_BYTES].iter().rposition(|&byte| byte == b'\n')?;
    let lines = &text[..end];
    let has_drawing = erase(lines.to_owned()).is_ok_and(|erased| erased != lines);
    has_drawing
        .then_some("Drawing, such as bars and brackets, is removed only from a file of up to 4 MB")
}
