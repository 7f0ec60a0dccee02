//! A LaTeX matrix, array or table: cells with `&` between them, and rows that end in `\\`.

use super::lines::{Line, lines};
use super::rows::{EMPTY_CELLS, MatrixFile, Rows, SECOND_MATRIX};
use crate::Result;
use crate::error::reject;

/// What draws lines and space, and holds no cell.
const DECORATIONS: [&str; 6] =
    ["\\hline", "\\hdashline", "\\toprule", "\\midrule", "\\bottomrule", "$"];

/// What follows the opening of a matrix on this line, and the columns' alignment.
fn after_opening(text: &str) -> Option<&str> {
    text.split("\\begin{").skip(1).zip(text.match_indices("\\begin{")).find_map(
        |(piece, (place, _))| {
            let (name, _) = piece.split_once('}')?;
            let is_matrix = ["matrix", "array", "tabular"]
                .iter()
                .any(|kind| name.to_lowercase().contains(kind));
            let (_, rest) = text[place..].split_once('}').filter(|_| is_matrix)?;
            Some(without_group(without_group(rest, ['[', ']']), ['{', '}']))
        },
    )
}

/// `text` without the bracketed argument that it may start with.
fn without_group(text: &str, [open, close]: [char; 2]) -> &str {
    if !text.starts_with(open) {
        return text;
    }
    let mut depth = 0;
    for (place, character) in text.char_indices() {
        depth += i64::from(character == open) - i64::from(character == close);
        if depth == 0 {
            return &text[place + 1..];
        }
    }
    text
}

pub(super) fn is_latex(text: &str) -> bool {
    text.contains("\\begin{") && lines(text).any(|line| after_opening(line.text).is_some())
}

#[derive(Default)]
struct Reader {
    rows: Rows,
    /// Whether a cell has come since the last `&` or `\\`.
    has_cell: bool,
}

impl Reader {
    fn end_row(&mut self) -> Result<()> {
        if !std::mem::take(&mut self.has_cell) && self.rows.open_cells() > 0 {
            reject!("{EMPTY_CELLS}");
        }
        self.rows.end_row()
    }

    fn take(&mut self, text: &str) -> Result<()> {
        for (index, row) in text.split("\\\\").enumerate() {
            if index > 0 {
                self.end_row()?;
            }
            for (index, cell) in without_group(row, ['[', ']']).split('&').enumerate() {
                if index > 0 && !std::mem::take(&mut self.has_cell) {
                    reject!("{EMPTY_CELLS}");
                }
                let words = cell.split_whitespace().filter(|word| !DECORATIONS.contains(word));
                for word in words {
                    if std::mem::replace(&mut self.has_cell, true) {
                        reject!("two cells have no & or \\\\ between them");
                    }
                    self.rows.push_word(
                        word.trim_start_matches("\\mathbf").trim_matches(['{', '}', '$']),
                    )?;
                }
            }
        }
        Ok(())
    }
}

pub(super) fn read(text: &str) -> Result<MatrixFile> {
    let mut rest = lines(text);
    let opening = rest.find_map(|line| Some(Line { text: after_opening(line.text)?, ..line }));
    let mut line = opening.unwrap_or(Line::FIRST);
    let mut reader = Reader::default();
    let after = loop {
        let closing = line.text.split_once("\\end{");
        reader
            .take(closing.map_or(line.text, |(cells, _)| cells))
            .map_err(|cause| line.fault(cause))?;
        match closing {
            Some((_, after)) => break Line { text: after, ..line },
            None => line = rest.next().ok_or_else(|| line.fault("the file ends before \\end"))?,
        }
    };
    reader.end_row().map_err(|cause| line.fault(cause))?;
    if after.text.contains('^') {
        return Err(
            line.fault("this matrix is transposed or raised to a power; write out the result")
        );
    }
    match [after].into_iter().chain(rest).find(|line| after_opening(line.text).is_some()) {
        Some(second) => Err(second.fault(SECOND_MATRIX)),
        None => Ok(reader.rows.finish()),
    }
}
