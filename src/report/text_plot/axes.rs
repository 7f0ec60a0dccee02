//! The axes of a text plot, with their labels.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::layer::Spot;
use crate::figure::{CellAxis, Place};
use crate::report::look::{Ink, Look};

/// Where the values of x are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum XLabels {
    UnderTheLine,
    /// This leaves one more row for the plot.
    InTheLine,
}

impl XLabels {
    pub fn rows(self) -> u16 {
        match self {
            Self::UnderTheLine => 2,
            Self::InTheLine => 1,
        }
    }
}

pub(super) fn label_width(axis: &CellAxis) -> u16 {
    axis.ticks.iter().map(|tick| tick.label.len()).max().unwrap_or(0) as u16
}

fn cell_of(plot: Rect, x: f64, y: f64) -> Position {
    let place = Place { x: x.clamp(0.0, 1.0), y: y.clamp(0.0, 1.0) };
    let cell = Spot::of(place, plot.as_size()).cell();
    Position::new(plot.x + cell.x, plot.y + cell.y)
}

pub(super) fn draw_y_axis(
    axis: &CellAxis,
    labelled: bool,
    plot: Rect,
    buffer: &mut Buffer,
    look: Look,
) {
    let left = plot.x - 1;
    for row in plot.y..plot.bottom() {
        buffer.set_string(left, row, "│", look.style(Ink::Frame));
    }
    for tick in &axis.ticks {
        let row = cell_of(plot, 0.0, tick.fraction).y;
        buffer[(left, row)].set_char('┤');
        if labelled {
            let start = left - tick.label.len() as u16;
            buffer.set_string(start, row, &tick.label, look.style(Ink::Label));
        }
    }
}

pub(super) fn draw_x_axis(
    axis: &CellAxis,
    labels: XLabels,
    plot: Rect,
    buffer: &mut Buffer,
    look: Look,
) {
    let (left, bottom) = (plot.x - 1, plot.bottom());
    let line = format!("└{}", "─".repeat(plot.width.into()));
    buffer.set_string(left, bottom, line, look.style(Ink::Frame));
    let mut free_from = if labels == XLabels::InTheLine { plot.x } else { left };
    let first_column = free_from;
    for tick in &axis.ticks {
        let column = cell_of(plot, tick.fraction, 0.0).x;
        let width = tick.label.len() as u16;
        let centred = column.saturating_sub(width / 2);
        let start = centred.min(plot.right().saturating_sub(width)).max(first_column);
        if labels == XLabels::UnderTheLine {
            buffer[(column, bottom)].set_char('┬');
        }
        if start < free_from || start + width > plot.right() {
            continue;
        }
        let row = bottom + labels.rows() - 1;
        buffer.set_string(start, row, &tick.label, look.style(Ink::Label));
        free_from = start + width + 1;
        let gaps =
            [start - 1, start + width].into_iter().filter(|x| (plot.x..plot.right()).contains(x));
        for x in gaps {
            buffer[(x, row)].set_char(' ');
        }
    }
}
