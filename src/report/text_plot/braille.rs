//! Lines of braille dots, two across and four down in each cell.

use itertools::Itertools;
use ratatui::layout::Position;

use super::layer::{Layer, Spot};
use crate::figure::Stroke;

const BLANK: u32 = 0x2800;
/// The bit of each dot, by row and column.
const DOTS: [[u32; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
const DOT: Spot = Spot { column: 0.5, row: 0.25 };
/// Which dots along a line are drawn, for each kind of dashes.
const PATTERNS: [&str; 6] = ["####...", "#..", "######..#..", "##....", "########....", "#.#....."];

pub(super) fn draw(layer: &mut Layer, run: &[Spot], stroke: Stroke) {
    let pattern = match stroke {
        Stroke::Dashed(kind) => PATTERNS[kind % PATTERNS.len()],
        Stroke::Solid | Stroke::Dots => "#",
    };
    let spots = run.windows(2).flat_map(|ends| ends[0].line_to(ends[1], DOT));
    let dots = spots.map(|spot| ((spot.column / DOT.column) as u16, (spot.row / DOT.row) as u16));
    for ((x, y), ink) in dots.dedup().zip(pattern.chars().cycle()) {
        if ink == '#' {
            let cell = Position::new(x / 2, y / 4);
            let is_dots = |glyph: &u32| (BLANK..BLANK + 0x100).contains(glyph);
            let before = layer.get(cell).map(u32::from).filter(is_dots).unwrap_or(BLANK);
            let after = before | DOTS[usize::from(y % 4)][usize::from(x % 2)];
            layer.set(cell, char::from_u32(after).unwrap_or(' '));
        }
    }
}
