//! A row on each line, as people, spreadsheets, pandas, R, GAP and MATLAB print a matrix.
//!
//! Titles may stand above and below the rows, a header may number the columns, and an index may
//! number or name the rows. A wide matrix may come in blocks of columns.

use itertools::Itertools;

use super::cells::{before_remark, cell, is_bits, is_prose, is_rule, is_separator, words};
use super::header::{
    Columns, StatedShape, names_columns, starts_by_counting, starts_with_empty_cell,
};
use super::lines::{Line, Text};
use super::outside::Outside;
use super::rows::{EMPTY_CELLS, MatrixFile, Rows, SECOND_MATRIX};
use crate::Result;
use crate::code::matrix::sparse::Matrix;
use crate::error::reject;

/// A bare header this short, such as `0 1 2`, could be a row with a slip in it.
const LONGEST_DOUBTFUL_HEADER: usize = 3;

#[derive(Clone, Copy)]
enum Kind<'a> {
    Rule,
    Title,
    Header(Columns),
    /// Its cells, without a label such as `H =` or `check 2:`.
    Row(&'a str),
}

/// Each line that is not blank, with what it is.
fn classified<'a>(text: &Text<'a>) -> impl Iterator<Item = (Line<'a>, Kind<'a>)> + Clone {
    text.lines().scan(None, |counted_from, line| {
        let header = Columns::of(line, counted_from).map(Kind::Header);
        Some((line, header.unwrap_or_else(|| kind_of(line.text))))
    })
}

fn kind_of(text: &str) -> Kind<'_> {
    if text.bytes().all(|byte| matches!(byte, b'0' | b'1' | b' ' | b',' | b'\t' | b'.')) {
        return Kind::Row(text);
    }
    let labelled = text.rsplit_once(['=', ':']);
    let is_labelled_row = |(label, cells): &(&str, &str)| {
        let is_long =
            words(cells).count() >= 3 || words(cells).next().is_some_and(|word| word.len() >= 6);
        let is_label = label.matches(['0', '1']).count() < 6;
        is_long && is_label && !is_prose(cells) && words(cells).any(is_bits)
    };
    if is_rule(text) {
        Kind::Rule
    } else if let Some(cells) = before_remark(text) {
        Kind::Row(cells)
    } else if let Some((_, cells)) = labelled.filter(is_labelled_row) {
        Kind::Row(before_remark(cells.trim()).unwrap_or(cells.trim()))
    } else if labelled.is_some() || is_prose(text) {
        Kind::Title
    } else {
        Kind::Row(text)
    }
}

/// A row's first cell, and the rest. R's `[1,]` is one cell, and a name in quotes too.
fn split_first_cell(row: &str) -> (&str, &str) {
    let row = row.trim_start_matches(['|', ' ']);
    let end = match row.chars().next() {
        Some('[') => row.find(']').map(|close| close + 1),
        Some('"') => row[1..].find('"').map(|close| close + 2),
        _ => row.find(is_separator),
    };
    let (first, rest) = row.split_at(end.unwrap_or(row.len()));
    (first.trim_matches('"'), rest.strip_prefix(is_separator).unwrap_or(rest))
}

/// What the first cells of a block's rows are.
#[derive(Clone, Copy, PartialEq, Eq)]
enum FirstCells {
    Data,
    /// 0, 1, 2, … or 1, 2, 3, …; in one or two rows they could be data too.
    Numbers {
        could_be_data: bool,
    },
    Names,
}

impl FirstCells {
    fn of<'a>(rows: impl Iterator<Item = &'a str> + Clone) -> Self {
        let firsts = rows
            .map(split_first_cell)
            .map(|(first, rest)| Some(first).filter(|_| !rest.is_empty()));
        let number = |first: &str| {
            first
                .trim_matches(['[', ',', ']'])
                .parse::<usize>()
                .ok()
                .filter(|_| first.len() < 2 || !first.starts_with('0'))
                .or(cell(first).map(usize::from))
        };
        let counts_from = |start: usize| {
            firsts.clone().zip(start..).all(|(first, row)| first.and_then(number) == Some(row))
        };
        let is_name = |first: &str| first.contains(char::is_alphabetic) && !is_bits(first);
        if counts_from(0) || counts_from(1) {
            Self::Numbers { could_be_data: firsts.clone().flatten().all(is_bits) }
        } else if firsts.clone().all(|first| first.is_some_and(is_name)) {
            Self::Names
        } else {
            Self::Data
        }
    }
}

/// The rows of one block of columns, while they are read.
struct Block<'a> {
    header: Option<(Line<'a>, Columns)>,
    has_index: bool,
    /// Whether its first row starts with an empty cell, which is then a margin.
    margin: (usize, bool),
    rows: Rows,
}

#[derive(Default)]
struct Table<'a> {
    /// Its matrix is put together at the end, from the `finished` blocks.
    file: MatrixFile,
    finished: Vec<Matrix>,
    finished_columns: usize,
    block: Option<Block<'a>>,
    header: Option<(Line<'a>, Columns)>,
    /// The last title, which may name the columns.
    title: Option<Line<'a>>,
    stated_shape: Option<StatedShape<'a>>,
    outside: Outside<'a>,
    has_ended: bool,
}

impl<'a> Table<'a> {
    /// Whether the line above the rows leaves room for an index in a row like this.
    fn expects_index(&self, first_row: &str) -> bool {
        let cells = words(first_row).count();
        match (self.header, self.title) {
            (Some((_, columns)), _) => columns.has_corner || cells > columns.count,
            (None, Some(names)) if names.text.trim_start_matches('"').starts_with([',', ';']) => {
                true
            }
            (None, Some(names)) if names_columns(names) => {
                let corner = words(names.text).next().unwrap_or_default().to_ascii_lowercase();
                let is_named_index =
                    ["index", "unnamed:", "row", "check"].contains(&corner.as_str());
                let names_count = words(names.text).count();
                (names_count + 1 == cells && (cells > 4 || starts_with_empty_cell(names)))
                    || (is_named_index && names_count >= cells)
            }
            (None, _) => false,
        }
    }

    /// `rows` are all the rows of the block, and `line` is that of the first.
    fn start_block(
        &mut self,
        line: Line<'a>,
        rows: impl Iterator<Item = &'a str> + Clone,
    ) -> Block<'a> {
        let is_expected = self.expects_index(rows.clone().next().unwrap_or_default());
        let has_index = match FirstCells::of(rows) {
            FirstCells::Data => false,
            FirstCells::Numbers { could_be_data: true } => is_expected,
            FirstCells::Numbers { could_be_data: false } | FirstCells::Names => true,
        };
        if has_index && !is_expected {
            self.file.warnings.push(
                "its first column is taken for the rows' numbers or names, and not for bits"
                    .to_owned(),
            );
        }
        if line.text.ends_with(',') && line.text.matches(',').count() > 1 {
            self.file
                .warnings
                .push("its rows end in an empty cell, which is not taken for a column".to_owned());
        }
        let margin = (line.leading_tabs, starts_with_empty_cell(line));
        Block { header: self.header.take(), has_index, margin, rows: Rows::default() }
    }

    fn end_block(&mut self) -> Result<()> {
        let Some(Block { header, rows, .. }) = self.block.take() else { return Ok(()) };
        let block = rows.finish();
        self.file.gap = self.file.gap.or(block.gap);
        if let Some((line, columns)) = header {
            self.check_fit(&block.matrix, columns).map_err(|cause| line.fault(cause))?;
            if columns.is_bare && columns.first == 0 && columns.count <= LONGEST_DOUBTFUL_HEADER {
                self.file.warnings.push(format!(
                    "line {} is taken for the columns' numbers, and not for bits",
                    line.number
                ));
            }
        }
        self.finished_columns += block.matrix.columns();
        self.finished.push(block.matrix);
        Ok(())
    }

    /// Whether the `block` that has these columns goes on from the finished ones.
    fn check_fit(&self, block: &Matrix, columns: Columns) -> Result<()> {
        if columns.first > self.finished_columns {
            reject!(
                "columns {} to {} are missing; save the whole printout",
                self.finished_columns + 1,
                columns.first
            );
        }
        if columns.first < self.finished_columns {
            reject!("{SECOND_MATRIX}");
        }
        if block.columns() != columns.count {
            reject!(
                "this line numbers {} columns, but the rows under it have {}",
                columns.count,
                block.columns()
            );
        }
        match self.finished.first().map(Matrix::row_count).filter(|&rows| rows != block.row_count())
        {
            Some(rows) => reject!(
                "this block of columns has {} rows, but the first has {rows}",
                block.row_count()
            ),
            None => Ok(()),
        }
    }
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
    has_tab_gaps
        || [",,", ";;", ";,", ",;", ", ,", ",\"\",", "\t \t"].iter().any(|gap| inner.contains(gap))
}

fn take_cells(row: &str, rows: &mut Rows) -> Result<()> {
    if has_empty_cells(row) {
        reject!("{EMPTY_CELLS}");
    }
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

impl Block<'_> {
    fn take_row(&mut self, line: Line, row: &str) -> Result<()> {
        if self.rows.open_cells() == 0 {
            if row.contains(['\t', ',', ';'])
                && self.margin != (line.leading_tabs, starts_with_empty_cell(line))
            {
                reject!("{EMPTY_CELLS}");
            }
            self.rows.start_row_on(line);
        }
        self.rows.pass(line);
        // GAP goes on in the next line after a backslash. pandas, which has a header, does not.
        let is_continued = row.ends_with(" ...") || (row.ends_with('\\') && self.header.is_none());
        let row = row.trim_end_matches(" ...").trim_end_matches([' ', '\\']);
        let cells = if self.has_index { split_first_cell(row).1 } else { row };
        if self.has_index && cells.starts_with([',', ';', '\t']) {
            reject!("{EMPTY_CELLS}");
        }
        take_cells(cells, &mut self.rows)?;
        if is_continued { Ok(()) } else { self.rows.end_row() }
    }
}

pub(super) fn read(text: &Text) -> Result<MatrixFile> {
    let mut table = Table { stated_shape: StatedShape::of_comments(text), ..Table::default() };
    let mut rest = classified(text);
    let mut from_here = rest.clone();
    while let Some((line, kind)) = rest.next() {
        let is_at_start = table.block.is_none() && table.finished.is_empty();
        match kind {
            Kind::Rule => table.block.iter_mut().for_each(|block| block.rows.pass(line)),
            Kind::Title if is_at_start && starts_by_counting(line) => {
                return Err(line.fault(
                    "it numbers the columns and then goes on with words; delete the words",
                ));
            }
            Kind::Title if is_at_start => {
                table.stated_shape = StatedShape::of_title(line).or(table.stated_shape);
                table.title = Some(line);
                table.outside.pass_heading(line)?;
            }
            Kind::Title => {
                table.has_ended = true;
                table.outside.pass(line)?;
            }
            Kind::Header(_) | Kind::Row(_) if table.has_ended => {
                return Err(line.fault(SECOND_MATRIX));
            }
            Kind::Header(_) if table.header.is_some() => {
                return Err(line.fault("no rows stand above this line"));
            }
            Kind::Header(columns) => {
                table.end_block()?;
                table.header = Some((line, columns));
            }
            Kind::Row(_)
                if is_at_start
                    && table.header.is_none()
                    && table.stated_shape.is_none()
                    && let Some(shape) = StatedShape::of_numbers(line) =>
            {
                table.stated_shape = Some(shape);
            }
            Kind::Row(row) => {
                let in_block =
                    from_here.take_while(|(_, kind)| matches!(kind, Kind::Row(_) | Kind::Rule));
                let rows =
                    in_block.filter_map(
                        |(_, kind)| if let Kind::Row(row) = kind { Some(row) } else { None },
                    );
                let mut block = table.block.take().unwrap_or_else(|| table.start_block(line, rows));
                block.take_row(line, row).map_err(|cause| line.fault(cause))?;
                table.block = Some(block);
            }
        }
        from_here = rest.clone();
    }
    let last = || text.lines().next_back().unwrap_or(Line::FIRST);
    if table.header.is_some()
        || table.block.as_ref().is_some_and(|block| block.rows.open_cells() > 0)
    {
        return Err(last().fault("the file ends where more of the matrix should follow"));
    }
    table.end_block()?;
    table.file.matrix = Matrix::side_by_side(table.finished)?;
    if let Some(shape) = table.stated_shape {
        shape.check(&table.file.matrix)?;
    }
    table.outside.check_no_row(table.file.matrix.columns())?;
    table.file.warnings.dedup();
    Ok(table.file)
}
