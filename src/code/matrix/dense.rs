//! Rows of 0 and 1, as people, spreadsheets, NumPy, MATLAB, Sage and JSON write them.

use super::lines::{Line, lines};
use super::sparse::{Column, Matrix};
use crate::error::{quoted, reject};
use crate::{Error, Result};

/// What stands between cells. Sage puts bars between blocks.
fn is_separator(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, ',' | ';' | '"' | '\'' | '|' | '[' | ']' | '(' | ')' | '{' | '}')
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_separator).filter(|word| !word.is_empty())
}

/// A cell that is not a plain digit: `1.0e+00`, `0.`, `1,0`, `True`.
fn cell(word: &str) -> Option<bool> {
    if let Ok(truth) = word.to_ascii_lowercase().parse() {
        return Some(truth);
    }
    let value: f64 =
        word.replace(',', ".").parse().ok().filter(|_| word.contains(['.', ',', 'e', 'E']))?;
    (value == 0.0 || value == 1.0).then_some(value == 1.0)
}

fn is_digits(word: &str) -> bool {
    word.bytes().all(|byte| matches!(byte, b'0' | b'1'))
}

fn is_bits(word: &str) -> bool {
    is_digits(word) || cell(word).is_some()
}

/// The part of a line that holds cells, or `None` for a title or other prose.
fn cells_of(text: &str) -> Option<&str> {
    let has_prose =
        |text: &str| words(text).any(|word| word.contains(char::is_alphabetic) && !is_bits(word));
    if !text.contains(char::is_alphabetic) || !has_prose(text) {
        // Sage rules off blocks of rows, and a person may underline a title.
        let is_rule =
            text.contains(['-', '=', '*', '_']) && !text.contains(|c: char| c.is_alphanumeric());
        return Some(text).filter(|_| !is_rule);
    }
    // `H = np.array([[1, 0` … `]], dtype=uint8)`
    let start = text
        .find('[')
        .filter(|&open| !text[..open].contains(']') && !looks_like_a_row(&text[..open]))
        .unwrap_or(0);
    let end = text.rfind(']').filter(|&close| close >= start).map_or(text.len(), |close| close + 1);
    let bracketed = &text[start..end];
    if bracketed.contains(['[', ']']) && words(bracketed).all(|word| is_bits(word) || word == "...")
    {
        return Some(bracketed);
    }
    // `H = 1 0 1`, or `check 2: 0110101`
    if let Some((_, after)) = text.rsplit_once(['=', ':']).filter(|_| !text.contains('[')) {
        let is_row =
            words(after).all(is_bits) && (words(after).count() >= 3 || after.trim().len() >= 6);
        return Some(after).filter(|_| is_row);
    }
    // A row with a slip in it must not pass for a title.
    Some(bracketed).filter(|text| looks_like_a_row(text))
}

fn looks_like_a_row(text: &str) -> bool {
    let bits = text.matches(['0', '1']).count();
    let cells = words(text).filter(|word| is_digits(word)).count();
    let is_mostly_bits = 2 * bits > text.matches(char::is_alphanumeric).count();
    let is_mostly_cells = 2 * cells > words(text).count();
    bits >= 2 && (is_mostly_bits || is_mostly_cells)
}

/// The quick way for the commonest line: single digits, with one kind of separator.
fn plain_cells(text: &str) -> Option<impl Iterator<Item = bool>> {
    let bytes = text.as_bytes();
    let &separator = bytes.get(1).filter(|byte| b" ,\t".contains(byte))?;
    let is_plain =
        |pair: &[u8]| pair[0] | 1 == b'1' && pair.get(1).is_none_or(|&next| next == separator);
    let cells = bytes.iter().step_by(2).map(|&digit| digit == b'1');
    bytes.chunks(2).all(is_plain).then_some(cells)
}

/// The cells of a line such as `1,0;0,0;1,0`, from a country that writes a decimal comma.
fn decimal_comma_cells(text: &str) -> Option<Vec<bool>> {
    let cells = text
        .split([';', '\t', ' '])
        .map(|word| word.trim_matches('"'))
        .filter(|word| !word.is_empty());
    let has_zero_decimals =
        |word: &str| word.split_once(',').is_some_and(|(_, rest)| rest.starts_with('0'));
    let bits: Vec<bool> =
        cells.map(|word| cell(word).filter(|_| has_zero_decimals(word))).collect::<Option<_>>()?;
    (bits.len() > 2).then_some(bits)
}

#[derive(Default)]
struct Reader {
    matrix: Matrix,
    row: Vec<bool>,
    /// The brackets that are open.
    depth: usize,
    /// Whether something has come since the last row that ends a matrix.
    has_ended: bool,
    /// MATLAB prints a wide matrix in blocks of columns. These are the finished ones, joined.
    left_blocks: Option<Matrix>,
}

impl Reader {
    fn end_row(&mut self) -> Result<()> {
        if self.row.is_empty() {
            return Ok(());
        }
        if self.has_ended {
            reject!(
                "a second matrix starts here, or text stands between the rows; keep one matrix in the file"
            );
        }
        self.matrix.push_row(&self.row)?;
        self.row.clear();
        Ok(())
    }

    fn end_block(&mut self) -> Result<()> {
        let right = std::mem::take(&mut self.matrix);
        let Some(left) = self.left_blocks.take().filter(|left| left.row_count() > 0) else {
            self.left_blocks = Some(right);
            return Ok(());
        };
        if left.row_count() != right.row_count() {
            reject!(
                "a block of columns has {} rows, but the first has {}",
                right.row_count(),
                left.row_count()
            );
        }
        let mut joined = Matrix::with_columns(left.columns() + right.columns())?;
        for (first, second) in left.rows().zip(right.rows()) {
            let shifted = second.iter().map(|column| column + left.columns() as Column);
            joined.push_ones(first.iter().copied().chain(shifted));
        }
        self.left_blocks = Some(joined);
        Ok(())
    }

    fn take_word(&mut self, word: &str) -> Result<()> {
        if is_digits(word) {
            self.row.extend(word.bytes().map(|digit| digit == b'1'));
        } else if let Some(bit) = cell(word) {
            self.row.push(bit);
        } else if word.starts_with("..") {
            reject!("the printout leaves out part of the matrix at '...'; save all of it");
        } else {
            let is_first = self.matrix.row_count() == 0;
            let advice = if is_first {
                "; if this line is a header, remove it or start it with #"
            } else {
                ""
            };
            reject!("{} is not a binary digit{advice}", quoted(word));
        }
        Ok(())
    }

    fn take_separator(
        &mut self,
        separator: char,
        after_word: &str,
        rows_end_at_semicolons: bool,
    ) -> Result<()> {
        let is_whole_row =
            after_word.len() > 1 && after_word.len() == self.row.len() && is_digits(after_word);
        match separator {
            '[' => self.depth += 1,
            ']' => {
                let closes_matrix =
                    self.depth == 1 && self.row.is_empty() && self.matrix.row_count() > 0;
                self.end_row()?;
                self.has_ended |= closes_matrix;
                self.depth = self.depth.saturating_sub(1);
            }
            ';' if rows_end_at_semicolons => self.end_row()?,
            ',' | ';' | '"' | '\'' if is_whole_row => self.end_row()?,
            _ => {}
        }
        Ok(())
    }

    fn take_cells(&mut self, text: &str) -> Result<()> {
        let (text, is_continued) =
            text.strip_suffix(" ...").map_or((text, false), |text| (text, self.depth < 2));
        let inner = text.trim_matches([',', ';', '\t', ' ']);
        if [",,", ";;", ", ,"].iter().any(|gap| inner.contains(gap)) {
            reject!("a cell is empty; write its 0");
        }
        if let Some(bits) = plain_cells(inner) {
            self.row.extend(bits);
        } else if let Some(bits) = decimal_comma_cells(inner).filter(|_| self.depth == 0) {
            self.row = bits;
        } else {
            let rows_end_at_semicolons = text.split(';').any(|part| words(part).nth(1).is_some());
            for piece in text.split_inclusive(is_separator) {
                let word = piece.trim_end_matches(is_separator);
                self.take_word(word)?;
                if let Some(separator) = piece[word.len()..].chars().next() {
                    self.take_separator(separator, word, rows_end_at_semicolons)?;
                }
            }
        }
        // NumPy and JSON wrap a row within its own brackets.
        if self.depth < 2 && !is_continued { self.end_row() } else { Ok(()) }
    }

    fn take_line(&mut self, text: &str) -> Result<()> {
        let is_block_heading = text.starts_with("Column")
            && text.split(' ').nth(1).is_some_and(|word| word.parse::<usize>().is_ok());
        if is_block_heading {
            return self.end_block();
        }
        match cells_of(text) {
            Some(cells) => self.take_cells(cells)?,
            None => {
                self.has_ended |= self.matrix.row_count() > 0 && text.contains(char::is_alphabetic)
            }
        }
        Ok(())
    }
}

/// A first line such as `3 7`, which gives the shape.
fn shape(line: Line) -> Option<Vec<usize>> {
    let is_shape = |numbers: &Vec<usize>| numbers.len() == 2 && !words(line.text).all(is_digits);
    line.integers().filter(is_shape)
}

pub(super) fn read(text: &str) -> Result<Matrix> {
    let mut reader = Reader::default();
    let mut stated: Option<(Line, Vec<usize>)> = None;
    let mut last = Line { number: 1, text: "" };
    for line in lines(text) {
        last = line;
        let is_at_start = stated.is_none() && reader.matrix.row_count() == 0 && reader.depth == 0;
        match is_at_start.then(|| shape(line)).flatten() {
            Some(numbers) => stated = Some((line, numbers)),
            None => reader.take_line(line.text).map_err(|cause| line.fault(cause))?,
        }
    }
    if reader.depth > 0 {
        return Err(last.fault("the file ends inside a bracket"));
    }
    let ended = reader.end_row().and_then(|()| reader.end_block());
    ended.map_err(|cause: Error| last.fault(cause))?;
    let matrix = reader.left_blocks.unwrap_or_default();
    let (rows, columns) = (matrix.row_count(), matrix.columns());
    let shapes = [[rows, columns], [columns, rows], [columns, columns.saturating_sub(rows)]];
    match stated.filter(|(_, numbers)| shapes.iter().all(|shape| numbers != shape)) {
        Some((line, _)) => Err(line.fault(format_args!(
            "this is neither a row nor the shape of the {rows} by {columns} matrix below"
        ))),
        None => Ok(matrix),
    }
}
