//! A row on each line, as people, spreadsheets, pandas, R, GAP and MATLAB print a matrix.
//!
//! Titles may stand above and below the rows, a header may number the columns, and an index may
//! number or name the rows. A wide matrix may come in blocks of columns.

use itertools::Itertools;

use super::cells::{
    cell, cell_count, is_bits, is_name, is_prose, is_separator, not_a_row, open_brackets, words,
};
use super::header::{
    Columns, Finished, StatedShape, leaves_room_for_index, odd_heading, starts_by_counting,
    starts_with_empty_cell,
};
use super::labels::{Row, are_labels_cells, check_alike, matrix_name, unlike_the_others};
use super::lines::{Line, Text};
use super::outside::{Outside, after_prompt};
use super::rows::{EMPTY_CELLS, Gap, MatrixFile, Rows, SECOND_MATRIX};
use crate::Result;
use crate::code::matrix::sparse::{MAX_ROWS, Matrix, too_many_rows};
use crate::error::reject;

enum Kind<'a> {
    Title,
    Header(Columns<'a>),
    Row(Row<'a>),
}

/// `counted_from` is the number of the matrix's first column, once a header has given it.
fn kind_of<'a>(line: Line<'a>, counted_from: &mut Option<usize>) -> Kind<'a> {
    if let Some(columns) = Columns::of(line, counted_from) {
        return Kind::Header(columns);
    }
    match Row::of(line) {
        Some(row) => Kind::Row(row),
        None if line.text.contains(['=', ':']) || is_prose(line.text) => Kind::Title,
        // A row with slips in it must be refused, and not passed over.
        None => Kind::Row(Row::whole(line)),
    }
}

/// Whether the lines under `text` are arguments of some code, and no printout or quoted table.
fn opens_a_call(text: &str) -> bool {
    let is_statement = text.contains(['=', '<']) && after_prompt(text).is_none();
    is_statement && open_brackets(text) > 0 && !text.ends_with(['"', '\''])
}

/// What keeps `row` from being cells alone, if a word or a quote does.
fn stray_word<'a>(row: &Row<'a>) -> Option<&'a str> {
    // BASIC switches a row off with a quote.
    let is_quoted_out = row.cells.starts_with('\'') && row.cells.matches('\'').count() == 1;
    words(row.cells).find(|word| is_name(word)).or(is_quoted_out.then_some(row.cells))
}

/// The first word of `cells`, and the rest.
fn split_index(cells: &str) -> (&str, &str) {
    let cells = cells.trim_start_matches(is_separator);
    let (first, rest) = cells.split_at(cells.find(is_separator).unwrap_or(cells.len()));
    (first, rest.trim_start_matches('"'))
}

/// Whether the first words of the `rows` are 0, 1, 2, … or 1, 2, 3, …, with cells after them.
fn are_counted(rows: &[Row]) -> bool {
    let number = |row: &Row| {
        let (first, rest) = split_index(row.cells);
        let is_padded = first.len() > 1 && first.starts_with('0');
        let number = first.parse().ok().filter(|_| !is_padded);
        words(rest).next().and(number.or(cell(first).map(usize::from)))
    };
    (0..=1).any(|start| rows.iter().zip(start..).all(|(row, count)| number(row) == Some(count)))
}

/// The cells of a line such as `1,0;0,0;1,0`, from a country that writes a decimal comma.
fn decimal_comma_cells(text: &str) -> Option<impl Iterator<Item = &str>> {
    let cells = text
        .split([';', '\t', ' '])
        .map(|word| word.trim_matches('"'))
        .filter(|word| !word.is_empty());
    let has_zero_decimals = |word: &str| {
        word.split_once(',').is_some_and(|(_, rest)| rest.starts_with('0')) && cell(word).is_some()
    };
    (cells.clone().all(has_zero_decimals) && cells.clone().count() > 2).then_some(cells)
}

fn has_empty_cells(row: &str) -> bool {
    let inner = row.trim_matches([',', ';', '\t', ' ']);
    // Two tabs between all cells are only wide spacing, unless the zeros could be the gaps.
    let mut tab_runs = inner.split(|c| c != '\t').filter(|run| !run.is_empty());
    let has_tab_gaps = inner.contains("\t\t") && !(tab_runs.all_equal() && inner.contains('0'));
    let is_grid = inner.split('|').all(|cell| cell_count(cell) <= 1);
    let has_bar_gaps = inner.split('|').any(|cell| !cell.is_empty() && cell.trim().is_empty());
    has_tab_gaps
        || (is_grid && has_bar_gaps)
        || [",,", ";;", ";,", ",;", ", ,", ",\"\",", "\t \t"].iter().any(|gap| inner.contains(gap))
}

fn take_cells(row: &str, rows: &mut Rows) -> Result<()> {
    if let Some(mut cells) = decimal_comma_cells(row) {
        return cells.try_for_each(|word| rows.push_word(word));
    }
    let rows_end_at_semicolons =
        row.contains(';') && row.split(';').any(|part| words(part).nth(1).is_some());
    for piece in row.split_inclusive(is_separator) {
        let word = piece.trim_end_matches(is_separator);
        rows.push_word(word)?;
        let ends_packed_row = piece.ends_with([',', ';', '"', '\'']) && rows.is_whole_row(word);
        if ends_packed_row || (rows_end_at_semicolons && piece.ends_with(';')) {
            rows.end_row()?;
        }
    }
    Ok(())
}

/// The lines that hold some or all of the columns.
#[derive(Default)]
struct Block<'a> {
    /// The last title, which may name the columns.
    title: Option<Line<'a>>,
    header: Option<Columns<'a>>,
    rows: Vec<Row<'a>>,
}

impl Block<'_> {
    /// Whether each row's first word is its number. Refuses rows that are not alike.
    fn check_rows(&self, file: &mut MatrixFile, outside: &mut Outside) -> Result<bool> {
        let (rows, first) = (&self.rows, self.rows[0]);
        if let Some((line, word)) = rows.iter().find_map(|row| Some((row.line, stray_word(row)?))) {
            return Err(line.fault(not_a_row(word)));
        }
        let expects_index = leaves_room_for_index(self.header, self.title, first.line);
        let has_names = expects_index && rows.iter().all(|row| !row.label.is_empty());
        let name = matrix_name(rows).filter(|_| !has_names && outside.matrix_name.is_none());
        if !has_names {
            check_alike(rows, name)?;
        }
        file.warnings.extend(unlike_the_others(rows, name));
        if let Some(name) = name {
            outside.take_name(name);
        }
        if first.line.text.ends_with(',') && first.line.text.matches(',').count() > 1 {
            file.warn("its rows end in an empty cell, which is not taken for a column");
        }
        let is_announced = expects_index && first.label.is_empty();
        let could_be_cells = rows.iter().all(|row| is_bits(split_index(row.cells).0));
        let has_index = are_counted(rows) && (is_announced || !could_be_cells);
        if has_index && !expects_index && first.label.is_empty() {
            file.warn("its first column is taken for the rows' numbers, and not for bits");
        }
        Ok(has_index)
    }

    /// `cells` without a mark that says that the row goes on in the next line, if they end in one.
    /// GAP's mark is a backslash. pandas, which has a header, puts one there for another reason.
    fn continued<'c>(&self, cells: &'c str) -> Option<&'c str> {
        cells.strip_suffix(" ...").or(cells.strip_suffix('\\').filter(|_| self.header.is_none()))
    }

    /// Whether a tab, a comma or a semicolon leaves a cell out at the start of `cells`.
    fn starts_with_gap(&self, row: &Row, cells: &str) -> bool {
        let margin = |line: Line| (line.leading_tabs(), starts_with_empty_cell(line));
        let is_shifted = row.label.is_empty() && margin(row.line) != margin(self.rows[0].line);
        let follows_label = cells.len() < row.line.text.len() && !row.label.ends_with([':', '=']);
        (is_shifted && cells.contains(['\t', ',', ';']))
            || (follows_label && [",,", ";;", "\t\t"].iter().any(|gap| cells.starts_with(gap)))
    }

    fn take_row(&self, row: &Row, cells: &str, rows: &mut Rows) -> Result<()> {
        if has_empty_cells(cells) || (rows.open_cells() == 0 && self.starts_with_gap(row, cells)) {
            reject!("{EMPTY_CELLS}");
        }
        if let Some(cells) = self.continued(cells) {
            return take_cells(cells, rows);
        }
        take_cells(cells.trim_end_matches('\\'), rows)?;
        rows.end_row()
    }

    /// The first place where rows stand further apart than elsewhere.
    fn gap(&self) -> Option<Gap> {
        let pairs = self.rows.iter().tuple_windows();
        let pairs = pairs.filter(|(above, _)| self.continued(above.cells).is_none());
        let spacing = |(above, row): &(&Row, &Row)| row.line.blanks_above - above.line.blanks_above;
        let least = pairs.clone().map(|pair| spacing(&pair)).min()?;
        let (place, (_, row)) = pairs.into_iter().find_position(|pair| spacing(pair) > least)?;
        Some(Gap { line: row.line.number, rows_before: place + 1 })
    }

    /// Adds its cells to the `finished` blocks, and what it passes over to `file`.
    fn read(
        self,
        finished: &mut Finished,
        file: &mut MatrixFile,
        outside: &mut Outside,
    ) -> Result<()> {
        const ENDS_EARLY: &str = "more of the matrix should follow this line";
        let Some(last) = self.rows.last() else {
            return self.header.map_or(Ok(()), |header| Err(header.line.fault(ENDS_EARLY)));
        };
        let labels_are_cells = are_labels_cells(&self.rows);
        if labels_are_cells {
            file.warn("the digits before each ':' are taken for bits, and not for the rows' names");
        }
        let has_index = !labels_are_cells && self.check_rows(file, outside)?;
        let mut rows = Rows::default();
        for row in &self.rows {
            let (number, cells) = if has_index { split_index(row.cells) } else { ("", row.cells) };
            if labels_are_cells {
                rows.push_word(row.label.trim_end_matches(':'))?;
            } else {
                file.pass_label(&format!("{} {number}", row.label));
            }
            file.pass_label(row.remark);
            self.take_row(row, cells, &mut rows).map_err(|cause| row.line.fault(cause))?;
        }
        if rows.open_cells() > 0 {
            return Err(last.line.fault(ENDS_EARLY));
        }
        if let Some(header) = self.header {
            header.check_fit(&rows.matrix, finished).map_err(|cause| header.line.fault(cause))?;
            file.warnings.extend(header.doubt());
            file.passed_lines.push(header.line.number);
        }
        file.gap = file.gap.or(self.gap());
        file.warnings
            .extend(self.title.and_then(|title| odd_heading(title, rows.matrix.columns())));
        finished.push(rows.matrix).map_err(|cause| last.line.fault(cause))
    }
}

pub(super) fn read<'a>(text: &Text<'a>, outside: &mut Outside<'a>) -> Result<MatrixFile> {
    let mut file = MatrixFile::default();
    let mut finished = Finished::default();
    let mut block = Block::default();
    let mut stated_shape = StatedShape::of_comments(text);
    let (mut counted_from, mut has_ended) = (None, false);
    for line in text.lines() {
        let is_above = block.rows.is_empty() && finished.blocks.is_empty();
        let may_be_shape = is_above && block.header.is_none() && stated_shape.is_none();
        match kind_of(line, &mut counted_from) {
            Kind::Title if (is_above && starts_by_counting(line)) || opens_a_call(line.text) => {
                return Err(line.fault(not_a_row(line.text)));
            }
            Kind::Title if is_above => {
                stated_shape = StatedShape::of_title(line).or(stated_shape);
                block.title = Some(line);
                outside.pass_heading(line)?;
            }
            Kind::Title => {
                // The rows may give the name that this line must not change.
                std::mem::take(&mut block).read(&mut finished, &mut file, outside)?;
                outside.pass(line)?;
                has_ended = true;
            }
            _ if has_ended => return Err(line.fault(SECOND_MATRIX)),
            Kind::Header(header) => {
                std::mem::take(&mut block).read(&mut finished, &mut file, outside)?;
                block.header = Some(header);
            }
            Kind::Row(_) if may_be_shape && StatedShape::of_numbers(line).is_some() => {
                stated_shape = StatedShape::of_numbers(line);
            }
            Kind::Row(_) if block.rows.len() == MAX_ROWS => return Err(line.fault(too_many_rows())),
            Kind::Row(row) => block.rows.push(row),
        }
    }
    block.read(&mut finished, &mut file, outside)?;
    file.matrix = Matrix::side_by_side(finished.blocks)?;
    stated_shape.map_or(Ok(()), |shape| shape.check(&file.matrix))?;
    file.warnings.dedup();
    Ok(file)
}
