//! The words inside a plot that say what its marks and its x axis mean. They cover no data.

use crate::order::Ordered;
use itertools::Itertools;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

/// Each goes where the plot is empty, or else under it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Captions {
    /// What a line and a mark stand for. It goes near the top.
    pub marks: Option<Line<'static>>,
    /// What x is. It goes near the axis.
    pub x: Option<Line<'static>>,
    /// The figure's notes, in one line. It always stands under the plot.
    pub notes: Option<Line<'static>>,
}

/// The first place in these rows where `width` cells are blank, from `column` outwards. Where there is
/// none, it may cross the cursor's line.
fn free_place(
    rows: &[u16],
    column: u16,
    width: u16,
    area: Rect,
    buffer: &Buffer,
) -> Option<Position> {
    let last_start = area.right().checked_sub(width)?;
    let starts = (area.x..=last_start).ordered_by_key(|x| x.abs_diff(column)).collect_vec();
    let is_free = |start: Position, blanks: &[&str]| {
        let with_margins =
            start.x.saturating_sub(1).max(area.x)..area.right().min(start.x + width + 1);
        with_margins.into_iter().all(|x| blanks.contains(&buffer[(x, start.y)].symbol()))
    };
    let places = rows.iter().cartesian_product(starts).map(|(&y, x)| Position::new(x, y));
    let first = |blanks: &[&str]| places.clone().find(|&start| is_free(start, blanks));
    first(&[" "]).or_else(|| first(&[" ", "┊"]))
}

impl Captions {
    /// Writes those that find a free place in `area`, and returns the others.
    pub(super) fn write_inside(&self, area: Rect, buffer: &mut Buffer) -> Vec<Line<'static>> {
        let downwards = (area.y..area.bottom()).collect_vec();
        let upwards = downwards.iter().copied().rev().collect_vec();
        let mut left_over: Vec<Line> = Vec::new();
        let wishes =
            [(&self.x, upwards, area.right()), (&self.marks, downwards, area.x + area.width / 3)];
        for (caption, rows, column) in wishes {
            let Some(line) = caption else { continue };
            let width = line.width() as u16;
            match free_place(&rows, column, width, area, buffer) {
                Some(place) => _ = buffer.set_line(place.x, place.y, line, width),
                None => left_over.push(line.clone()),
            }
        }
        left_over
    }
}
