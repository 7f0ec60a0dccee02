//! The panels of a text plot, with their axes and the legend under them.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

use super::contents::Panel;
use super::layer::Spot;
use super::legend::{Legend, legend_lines};
use crate::compute::Known;
use crate::figure::{Axis, CellAxis, Figure, Frame, Place};
use crate::report::look::Look;
use crate::report::prose::cut;

const NARROWEST_PANEL: u16 = 16;
/// The axis line and its labels.
const X_AXIS_ROWS: u16 = 2;

/// The cells inside one panel's axes.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PlotArea {
    area: Rect,
    x: Axis,
}

impl PlotArea {
    /// The x at `position`, and how much it grows over half a cell, if that is in the plot.
    pub fn x_at(&self, position: Position) -> Option<(f64, f64)> {
        let cell = 1.0 / f64::from(self.area.width - 1);
        let fraction = f64::from(position.x.checked_sub(self.area.x)?) * cell;
        let x = self.x.value(fraction);
        self.area.contains(position).then(|| (x, self.x.value(fraction + cell / 2.0) - x))
    }
}

/// Draws the panels, and the legend under them.
pub(crate) fn draw_figure(
    figure: &Figure,
    legend: Legend,
    area: Rect,
    buffer: &mut Buffer,
    look: Look,
) -> Vec<PlotArea> {
    let legend =
        legend_lines(figure, legend, area.width.into(), usize::from(area.height) * 3 / 10, look);
    let plot = Rect { height: area.height.saturating_sub(legend.len() as u16), ..area };
    for (line, y) in legend.iter().zip(plot.bottom()..area.bottom()) {
        buffer.set_line(area.x, y, line, area.width);
    }
    draw_panels(figure, plot, buffer, look)
}

/// The figure as lines of plain text, `height` of them for the plot.
pub(crate) fn figure_text(mut figure: Figure, width: u16, height: u16, look: Look) -> String {
    figure.cursor = None;
    for trace in &mut figure.traces {
        trace.reading = Known::Unavailable;
    }
    let legend = legend_lines(&figure, Legend::Full, width.into(), usize::MAX, look);
    let mut buffer = Buffer::empty(Rect::new(0, 0, width, 1 + height + legend.len() as u16));
    let Figure { x, y, .. } = &figure;
    let heading = format!("{} ({}) against {} ({})", y.label, y.scale, x.label, x.scale);
    buffer.set_string(0, 0, cut(&look.text(&heading), width.into()), Style::new());
    draw_panels(&figure, Rect::new(0, 1, width, height), &mut buffer, look);
    for (line, y) in legend.iter().zip(1 + height..) {
        buffer.set_line(0, y, line, width);
    }
    look.finish(&mut buffer);
    let mut text = String::new();
    for row in buffer.content.chunks(width.into()) {
        text += row.iter().map(|cell| cell.symbol()).collect::<String>().trim_end();
        text.push('\n');
    }
    text
}

fn label_width(axis: &CellAxis) -> u16 {
    axis.ticks.iter().map(|tick| tick.label.len()).max().unwrap_or(0) as u16
}

/// Draws as many panels as fit, side by side on one y axis.
fn draw_panels(figure: &Figure, area: Rect, buffer: &mut Buffer, look: Look) -> Vec<PlotArea> {
    let title_rows = u16::from(!figure.panels[0].is_empty());
    let height = area.height.saturating_sub(X_AXIS_ROWS + title_rows);
    if height < 2 {
        return Vec::new();
    }
    let y = CellAxis::vertical(&figure.y, height);
    let room = area.width.saturating_sub(label_width(&y));
    if room < 4 {
        return Vec::new();
    }
    let count = usize::from(room / NARROWEST_PANEL).clamp(1, figure.panels.len());
    let first = (figure.main_panel + 1).saturating_sub(count);
    let pitch = (room + 1) / count as u16;
    let x = CellAxis::horizontal(&figure.x, pitch - 2);
    let mut plots: Vec<PlotArea> = Vec::new();
    for (index, slot) in (first..first + count).zip(0..) {
        let left = area.x + label_width(&y) + slot * pitch + 1;
        let plot = Rect::new(left, area.y + title_rows, pitch - 2, height);
        let before = if slot == 0 && first > 0 { "‹ " } else { "" };
        let is_last = index + 1 == first + count;
        let after = if is_last && index + 1 < figure.panels.len() { " ›" } else { "" };
        let title_room =
            usize::from(plot.width).saturating_sub(before.chars().count() + after.chars().count());
        let title = format!("{before}{}{after}", cut(&figure.panels[index], title_room));
        buffer.set_stringn(plot.x, area.y, title, plot.width.into(), Style::new().bold());
        draw_y_axis(&y, slot == 0, plot, buffer);
        draw_x_axis(&x, plot, buffer);
        let frame = Frame { x: &x.axis, y: &y.axis };
        Panel { figure, index, frame, area: plot, look }.draw(buffer);
        plots.push(PlotArea { area: plot, x: x.axis.clone() });
    }
    plots
}

/// One panel with no legend, whose axes are named inside it.
pub(crate) fn draw_small_plot(figure: &Figure, area: Rect, buffer: &mut Buffer, look: Look) {
    let y = CellAxis::vertical(&figure.y, area.height - 1);
    let left = label_width(&y) + 1;
    let plot = Rect::new(area.x + left, area.y, area.width - left, area.height - 1);
    draw_y_axis(&y, true, plot, buffer);
    Panel { figure, index: 0, frame: Frame { x: &figure.x, y: &y.axis }, area: plot, look }
        .draw(buffer);
    let mut name_at_right = |name: &str, row: u16| {
        let name = cut(&look.text(name), plot.width.into());
        let start = plot.right() - name.chars().count() as u16;
        buffer.set_string(start, row, name, Style::reset());
    };
    name_at_right(&figure.y.label, plot.y);
    name_at_right(&figure.x.label, plot.bottom() - 1);

    // The labels stand in the axis line, which leaves a row more for the plot.
    buffer.set_string(
        plot.x - 1,
        plot.bottom(),
        format!("└{}", "─".repeat(plot.width.into())),
        Style::new(),
    );
    let mut free_from = plot.x;
    for decade in figure.x.low.ceil() as u32..=figure.x.high.floor() as u32 {
        let label = match decade {
            0..3 => format!("┬{}", 10u32.pow(decade)),
            3..6 => format!("┬{}k", 10u32.pow(decade - 3)),
            _ => format!("┬1e{decade}"),
        };
        let column =
            column_of(plot, (f64::from(decade) - figure.x.low) / (figure.x.high - figure.x.low));
        let end = column + label.chars().count() as u16;
        if column >= free_from && end <= plot.right() {
            buffer.set_string(column, plot.bottom(), label, Style::new());
            free_from = end + 1;
        }
    }
}

fn cell_of(plot: Rect, x: f64, y: f64) -> Position {
    let cell =
        Spot::of(Place { x: x.clamp(0.0, 1.0), y: y.clamp(0.0, 1.0) }, plot.as_size()).cell();
    Position::new(plot.x + cell.x, plot.y + cell.y)
}

fn column_of(plot: Rect, fraction: f64) -> u16 {
    cell_of(plot, fraction, 0.0).x
}

fn draw_y_axis(axis: &CellAxis, labelled: bool, plot: Rect, buffer: &mut Buffer) {
    let left = plot.x - 1;
    for row in plot.y..plot.bottom() {
        buffer[(left, row)].set_char('│');
    }
    for tick in &axis.ticks {
        let label = if labelled { tick.label.as_str() } else { "" };
        let row = cell_of(plot, 0.0, tick.fraction).y;
        buffer.set_string(left - label.len() as u16, row, format!("{label}┤"), Style::new());
    }
}

fn draw_x_axis(axis: &CellAxis, plot: Rect, buffer: &mut Buffer) {
    let (left, bottom) = (plot.x - 1, plot.bottom());
    buffer.set_string(left, bottom, format!("└{}", "─".repeat(plot.width.into())), Style::new());
    let mut free_from = left;
    for tick in &axis.ticks {
        let column = column_of(plot, tick.fraction);
        let width = tick.label.len() as u16;
        let centred = column.saturating_sub(width / 2);
        let start = centred.min(plot.right().saturating_sub(width)).max(left);
        buffer[(column, bottom)].set_char('┬');
        if start >= free_from && start + width <= plot.right() {
            buffer.set_string(start, bottom + 1, &tick.label, Style::new());
            free_from = start + width + 1;
        }
    }
}
