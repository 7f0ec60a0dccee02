//! SymPy's `pprint`, which draws tall brackets, and wraps a wide matrix into blocks of columns.

use super::cells::words;
use super::lines::{Line, Text};
use super::outside::Outside;
use super::rows::{MatrixFile, Rows};
use crate::Result;

const LEFT: [char; 3] = ['⎡', '⎢', '⎣'];
const RIGHT: [char; 3] = ['⎤', '⎥', '⎦'];
/// What marks both ends of a wrapped line.
const WRAP: [char; 2] = ['↪', ' '];

pub(super) fn is_pretty(text: &Text) -> bool {
    text.whole.contains(LEFT[0]) && text.lines().any(|line| line.text.starts_with(LEFT[0]))
}

fn cells_of(line: Line<'_>) -> &str {
    let inner = line.text.strip_prefix(LEFT).unwrap_or(line.text);
    inner.strip_suffix(RIGHT).unwrap_or(inner).trim_matches(WRAP)
}

pub(super) fn read(text: &Text) -> Result<MatrixFile> {
    let mut outside = Outside::default();
    let mut lines = text.lines().peekable();
    while let Some(above) = lines.next_if(|line| !line.text.starts_with(LEFT[0])) {
        outside.pass_heading(above)?;
    }
    let mut pieces: Vec<Line> = Vec::new();
    let mut last = Line::FIRST;
    while !last.text.ends_with(RIGHT[2]) {
        last = lines.next().ok_or_else(|| last.fault("the file ends inside a bracket"))?;
        pieces.extend(Some(last).filter(|&line| !cells_of(line).is_empty()));
    }
    let height = pieces.iter().take_while(|line| line.text.starts_with(LEFT)).count();
    let mut rows = Rows::default();
    for row in 0..height {
        for &piece in pieces[row..].iter().step_by(height) {
            words(cells_of(piece))
                .try_for_each(|word| rows.push_word(word))
                .map_err(|cause| piece.fault(cause))?;
        }
        rows.end_row().map_err(|cause| pieces[row].fault(cause))?;
    }
    lines.try_for_each(|below| outside.pass(below))?;
    outside.check_no_row(rows.matrix.columns())?;
    Ok(rows.finish())
}
