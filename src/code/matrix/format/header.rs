//! The lines above a table's rows that state its shape or number its columns.

use itertools::Itertools;

use super::cells::{is_digits, words};
use super::lines::{Line, Text};
use super::rows::SECOND_MATRIX;
use crate::Result;
use crate::code::matrix::sparse::{MAX_COLUMNS, Matrix, too_many_columns};
use crate::error::{quoted, reject};

/// The blocks of columns that have been read.
#[derive(Default)]
pub(super) struct Finished {
    pub blocks: Vec<Matrix>,
    columns: usize,
}

impl Finished {
    pub fn push(&mut self, block: Matrix) -> Result<()> {
        self.columns += block.columns();
        self.blocks.push(block);
        if self.columns > MAX_COLUMNS {
            return Err(too_many_columns());
        }
        Ok(())
    }
}

/// The columns that a block of rows holds, counted from 0. A wide matrix is printed in several.
#[derive(Clone, Copy)]
pub(super) struct Columns<'a> {
    pub line: Line<'a>,
    first: usize,
    count: usize,
    /// Whether it was written as bare numbers, which a damaged row could be too.
    is_bare: bool,
    /// Whether a cell stands above the first column without numbering it, as over an index.
    has_corner: bool,
}

impl<'a> Columns<'a> {
    /// `counted_from` is the number of the matrix's first column, once that is known.
    pub fn of(line: Line<'a>, counted_from: &mut Option<usize>) -> Option<Self> {
        Self::of_matlab(line).or_else(|| Self::of_numbers(line, counted_from))
    }

    /// `Columns 14 through 26`, `Columns 1 and 2:` or `Column 27`.
    fn of_matlab(line: Line<'a>) -> Option<Self> {
        let range = line.text.strip_prefix("Column")?.trim_matches(['s', ':']);
        let (first, last) =
            range.split_once(" through ").or(range.split_once(" and ")).unwrap_or((range, range));
        let (first, last): (usize, usize) = (first.trim().parse().ok()?, last.trim().parse().ok()?);
        let count = last.checked_sub(first)?.checked_add(1)?;
        Some(Self { line, first: first.checked_sub(1)?, count, is_bare: false, has_corner: false })
    }

    /// `,0,1,2` from pandas, `[,1] [,2] [,3]` from R, or just `1 2 3`.
    fn of_numbers(line: Line<'a>, counted_from: &mut Option<usize>) -> Option<Self> {
        let is_from_r = line.text.starts_with("[,");
        let mut cells =
            words(line.text.trim_end_matches('\\')).filter(|word| *word != "[").peekable();
        let has_name = cells.next_if(|word| word.contains(char::is_alphabetic)).is_some();
        let number = |word: &str| word.trim_end_matches(']').parse::<usize>().ok();
        let first = number(cells.next()?)?;
        let mut count = 1;
        for word in cells {
            number(word).filter(|&next| Some(next) == first.checked_add(count))?;
            count += 1;
        }
        let is_later_block = counted_from.is_some()
            && first > 1
            && !line.text.starts_with("0")
            && (count > 1 || !is_digits(line.text) || line.text.len() < 4);
        let could_be_cells = first + count <= 2;
        let is_header =
            is_from_r || (!could_be_cells && (count >= 3 || (is_later_block && !has_name)));
        if !is_header || (has_name && first > 1) {
            return None;
        }
        let base = *counted_from.get_or_insert(if is_from_r { 1 } else { first.min(1) });
        Some(Self {
            line,
            first: first.checked_sub(base)?,
            count,
            is_bare: !is_from_r,
            has_corner: has_name || starts_with_empty_cell(line),
        })
    }

    /// Whether the `block` under it has these columns, and goes on from the `finished` blocks.
    pub fn check_fit(self, block: &Matrix, finished: &Finished) -> Result<()> {
        let Self { first, count, .. } = self;
        let (rows, columns) = (block.row_count(), block.columns());
        let done = finished.columns;
        let first_rows = finished.blocks.first().map_or(rows, Matrix::row_count);
        if first > done {
            reject!("columns {} to {first} are missing; save the whole printout", done + 1);
        } else if first < done {
            reject!("{SECOND_MATRIX}");
        } else if columns != count {
            reject!("this line numbers {count} columns, but the rows under it have {columns}");
        } else if rows != first_rows {
            reject!("this block of columns has {rows} rows, but the first has {first_rows}");
        }
        Ok(())
    }

    /// A bare header as short as `0 1 2` could be a row with a slip in it.
    pub fn doubt(self) -> Option<String> {
        let (is_doubtful, line) =
            (self.is_bare && self.first == 0 && self.count <= 3, self.line.number);
        is_doubtful
            .then(|| format!("line {line} is taken for the columns' numbers, and not for bits"))
    }
}

/// Whether a line above the rows is a header of names, such as `a b c` or `,x1,x2`, and no title.
fn names_columns(line: Line) -> bool {
    let is_name =
        |word: &str| word.chars().count() == 1 || word.ends_with(|c: char| c.is_ascii_digit());
    let is_from_a_sheet = line.text.contains([',', ';', '\t']) && !line.text.contains(' ');
    is_from_a_sheet || words(line.text.trim_start_matches("Unnamed:")).skip(1).all(is_name)
}

/// The last of these `names`, if it is not written as all the others are.
fn odd_last<'a>(names: &[&'a str]) -> Option<&'a str> {
    let (last, others) = names.split_last()?;
    let style =
        |name: &&str| (name.ends_with(|c: char| c.is_ascii_digit()), name.chars().count() == 1);
    let usual = others.iter().map(style).all_equal_value().ok()?;
    (others.len() > 2 && usual != (false, false) && usual != style(last)).then_some(last)
}

/// A warning of a column whose name in `title` says that it may be no part of the matrix.
pub(super) fn odd_heading(title: Line, columns: usize) -> Option<String> {
    let names = words(title.text).collect_vec();
    let corner = names.len().checked_sub(columns).filter(|&corner| corner <= 1);
    let is_result = |name: &&str| ["syndrome", "received"].contains(&name.to_lowercase().as_str());
    // In a title such as `Syndrome decoder`, it names no column.
    let headings = &names[corner.unwrap_or(1).min(names.len())..];
    let odd = corner.and(odd_last(headings)).or(headings.iter().copied().find(is_result))?;
    Some(format!("{} stands above the rows, but every column is taken as a bit", quoted(odd)))
}

/// Whether the `header` or the `title` above the rows leaves room for an index in the `first_row`.
pub(super) fn leaves_room_for_index(
    header: Option<Columns>,
    title: Option<Line>,
    first_row: Line,
) -> bool {
    let cells = words(first_row.text).count();
    let (None, Some(title)) = (header, title) else {
        return header.is_some_and(|header| header.has_corner || cells > header.count);
    };
    let names = words(title.text).count();
    let corner = words(title.text).next().unwrap_or_default().to_ascii_lowercase();
    let names_index =
        ["index", "unnamed:", "row", "check"].contains(&corner.as_str()) && names >= cells;
    let is_one_short = names + 1 == cells && (cells > 4 || starts_with_empty_cell(title));
    let has_empty_corner = title.text.trim_start_matches('"').starts_with([',', ';']);
    has_empty_corner || (names_columns(title) && (names_index || is_one_short))
}

/// Whether a line starts as `0 1 2` or `1 2 3` does. With words after that, it may or may not be a header.
pub(super) fn starts_by_counting(line: Line) -> bool {
    let first_words = words(line.text).take(3).collect_vec();
    first_words == ["0", "1", "2"] || first_words == ["1", "2", "3"]
}

pub(super) fn starts_with_empty_cell(line: Line) -> bool {
    line.leading_tabs() > 0 || line.text.trim_start_matches(['"', ' ']).starts_with([',', ';'])
}

/// The numbers of rows and columns that a file states, in either order.
#[derive(Clone, Copy)]
pub(super) struct StatedShape<'a> {
    line: Line<'a>,
    numbers: [usize; 2],
}

impl<'a> StatedShape<'a> {
    /// A line such as `3 7`.
    pub fn of_numbers(line: Line<'a>) -> Option<Self> {
        let numbers = line.integers().filter(|_| !words(line.text).all(is_digits))?;
        Some(Self { line, numbers: numbers.try_into().ok()? })
    }

    /// A title such as `3×7 Matrix{Int64}:` or `6×63 logical array`.
    pub fn of_title(line: Line<'a>) -> Option<Self> {
        let (size, kind) = line.text.split_once(' ')?;
        let is_printout =
            ["Matrix", "Array", "array", "matrix"].iter().any(|word| kind.contains(word));
        let (rows, columns) = size.split_once('×').filter(|_| is_printout)?;
        Some(Self { line, numbers: [rows.parse().ok()?, columns.parse().ok()?] })
    }

    /// Octave's comments `# rows: 3` and `# columns: 7`.
    pub fn of_comments(text: &Text<'a>) -> Option<Self> {
        text.head().tuple_windows().find_map(|(line, next)| {
            let rows = line.text.strip_prefix("# rows: ")?.parse().ok()?;
            let columns = next.text.strip_prefix("# columns: ")?.parse().ok()?;
            Some(Self { line, numbers: [rows, columns] })
        })
    }

    /// The numbers may also be the code's n and k.
    pub fn check(self, matrix: &Matrix) -> Result<()> {
        let (rows, columns) = (matrix.row_count(), matrix.columns());
        if [[rows, columns], [columns, rows], [columns, columns.saturating_sub(rows)]]
            .contains(&self.numbers)
        {
            return Ok(());
        }
        Err(self.line.fault(format_args!(
            "this is neither a row nor the shape of the {rows} by {columns} matrix below"
        )))
    }
}
