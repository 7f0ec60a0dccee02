//! Boxes and lines of text, in the words that the terminal can show.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;
use ratatui::widgets::{Block, BorderType, Clear, Widget};
use unicode_width::UnicodeWidthStr;

use crate::report::{Look, cut, wrap};

const SEPARATOR: &str = " · ";

pub(super) struct Pen<'a> {
    pub buffer: &'a mut Buffer,
    pub look: Look,
}

/// The texts in a box's edges. Each has parts, the most important first.
pub(super) struct Edges {
    pub top: Vec<String>,
    pub bottom: Vec<String>,
    pub focused: bool,
}

/// The columns that a box of this size has for the text in an edge.
pub(super) fn edge_room(area: Rect) -> usize {
    usize::from(area.width).saturating_sub(4)
}

impl Pen<'_> {
    /// The first part, and each later one that fits whole.
    fn edge_text(&self, parts: &[String], room: usize) -> String {
        let mut parts = parts.iter().map(|part| self.look.text(part));
        let Some(first) = parts.next() else { return String::new() };
        let mut text = cut(&first, room);
        for part in parts {
            if text.width() + SEPARATOR.width() + part.width() <= room {
                text += &format!("{SEPARATOR}{part}");
            }
        }
        format!(" {text} ")
    }

    /// Draws an empty box and returns its inside. The one in focus has a thick edge, which needs
    /// no colour.
    pub fn boxed(&mut self, edges: &Edges, area: Rect) -> Rect {
        let block = Block::bordered()
            .border_type(if edges.focused { BorderType::Thick } else { BorderType::Plain })
            .title(Line::styled(
                self.edge_text(&edges.top, edge_room(area)),
                emphasis(edges.focused),
            ))
            .title_bottom(self.edge_text(&edges.bottom, edge_room(area)));
        let inside = block.inner(area);
        self.clear(area);
        block.render(area, self.buffer);
        inside
    }

    pub fn clear(&mut self, area: Rect) {
        Clear.render(area, self.buffer);
    }

    pub fn lines<'l>(&mut self, lines: impl IntoIterator<Item = impl Into<Line<'l>>>, area: Rect) {
        for (line, row) in lines.into_iter().zip(area.rows()) {
            line.into().render(row, self.buffer);
        }
    }

    pub fn wrapped(&self, text: &str, width: u16) -> Vec<String> {
        wrap(&self.look.text(text), width.into())
    }

    pub fn paragraph(&mut self, text: &str, area: Rect) {
        self.lines(self.wrapped(text, area.width), area);
    }
}

/// What is left of `area` under its first `rows`.
pub(super) fn below(area: Rect, rows: usize) -> Rect {
    let rows = area.height.min(rows as u16);
    Rect { y: area.y + rows, height: area.height - rows, ..area }
}

pub(super) fn pointer(selected: bool) -> &'static str {
    if selected { ">" } else { " " }
}

pub(super) fn emphasis(selected: bool) -> Style {
    if selected { Style::new().bold() } else { Style::new() }
}
