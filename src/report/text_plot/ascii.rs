//! Lines of ASCII characters, each chosen by where the line enters and leaves its cell.

use itertools::Itertools;

use super::layer::{Layer, Spot};
use crate::figure::Stroke;

const FINE: Spot = Spot { column: 0.1, row: 0.1 };
/// The characters of each kind of dashes after the first, which is a solid line with gaps.
const DASHES: [char; 5] = ['~', '=', '+', '^', '"'];
/// A line that drops this far within a column is drawn with slashes, and then with bars.
const SLANTED: f64 = 0.55;
const UPRIGHT: f64 = 2.2;

pub(super) fn draw(layer: &mut Layer, run: &[Spot], stroke: Stroke) {
    let spots: Vec<Spot> = run.windows(2).flat_map(|ends| ends[0].line_to(ends[1], FINE)).collect();
    let columns = spots.chunk_by(|a, b| a.cell().x == b.cell().x);
    for (index, (spot, glyph)) in columns.flat_map(column_glyphs).enumerate() {
        match stroke {
            Stroke::Solid | Stroke::Dots => layer.set(spot.cell(), glyph),
            // A solid line of the same code stays whole.
            Stroke::Dashed(_) if layer.get(spot.cell()).is_some() => {}
            Stroke::Dashed(0) if index % 2 == 1 => {}
            Stroke::Dashed(0) => layer.set(spot.cell(), glyph),
            Stroke::Dashed(kind) => layer.set(spot.cell(), DASHES[(kind - 1) % DASHES.len()]),
        }
    }
}

/// The characters for the stretch of a line that lies in one column.
fn column_glyphs(spots: &[Spot]) -> Vec<(Spot, char)> {
    let (first, middle, last) = (spots[0], spots[spots.len() / 2], spots[spots.len() - 1]);
    let rows = spots.iter().map(|spot| spot.row);
    let (top, bottom) = rows.minmax().into_option().unwrap_or((middle.row, middle.row));
    if bottom - top < SLANTED {
        let level = ['\'', '-', '-', '.', '_'][(middle.row.fract() * 5.0) as usize];
        return vec![(middle, level)];
    }
    let glyph = match last.row < first.row {
        _ if bottom - top > UPRIGHT || first.column == last.column => '|',
        true => '/',
        false => '\\',
    };
    // Each row belongs to the column in which the line passes its middle.
    let passed = (top - 0.5).ceil() as u16..=(bottom - 0.5).floor().max(0.0) as u16;
    let spots: Vec<Spot> = passed.map(|row| Spot { row: row.into(), ..middle }).collect();
    let spots = if spots.is_empty() { vec![middle] } else { spots };
    spots.into_iter().map(|spot| (spot, glyph)).collect()
}
