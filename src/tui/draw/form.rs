//! A form's lines.

use crossterm::event::KeyCode;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::key_hints::{ACCEPT, CANCEL, KeyHint};
use super::pen::{emphasis, pointer};
use crate::report::{Look, cut, wrap};
use crate::tui::dialog::{Click, Control, Field, Form};
use crate::tui::regions::Region;

const LEAST_LABEL_WIDTH: usize = 12;
const MOST_NOTE_LINES: usize = 6;

/// The text from where it must start for the caret to be within `room` columns, and the caret's
/// column.
pub(super) fn scrolled(field: &Field, room: usize) -> (String, usize) {
    let text = field.input.value();
    let before_caret: Vec<char> = text.chars().take(field.input.cursor()).collect();
    let (mut start, mut caret) = (before_caret.len(), 0);
    for character in before_caret.iter().rev() {
        let width = character.width().unwrap_or(0);
        if caret + width > room {
            break;
        }
        start -= 1;
        caret += width;
    }
    let mut shown: String = text.chars().skip(start).take(2 * room).collect();
    while shown.width() > room {
        shown.pop();
    }
    (shown, caret)
}

pub(super) fn keys(form: &Form) -> Vec<KeyHint> {
    let field = KeyHint(&[KeyCode::Up, KeyCode::Down, KeyCode::Tab], "field");
    if form.fields.len() > 1 { vec![ACCEPT, field, CANCEL] } else { vec![ACCEPT, CANCEL] }
}

pub(super) struct FormLines {
    pub lines: Vec<Line<'static>>,
    pub caret: Option<Position>,
    /// Where each field stands, counted from the first line.
    pub clicks: Vec<Region<Click>>,
    /// The line after the focused field and its notes, which must be in sight.
    pub end_of_focus: usize,
}

/// An error or a hint stands under the focused field.
pub(super) fn lines(form: &Form, width: usize, look: Look) -> FormLines {
    let label_widths = form.fields.iter().map(|field| field.label.width() + 1);
    let label_width = label_widths.fold(LEAST_LABEL_WIDTH, usize::max);
    // The pointer and a space stand before the label.
    let indent = 2 + label_width;
    let room = width - indent - 1;
    let mut drawn =
        FormLines { lines: Vec::new(), caret: None, clicks: Vec::new(), end_of_focus: 0 };
    for (index, field) in form.fields.iter().enumerate().filter(|(_, field)| field.visible) {
        let focused = index == form.focus;
        let value = match field.control {
            Control::Choice(_) => Span::styled(format!("‹ {} ›", field.value()), emphasis(focused)),
            _ if focused => {
                let (text, caret) = scrolled(field, room);
                drawn.caret =
                    Some(Position::new((indent + caret) as u16, drawn.lines.len() as u16));
                Span::styled(
                    text,
                    if form.selected { Style::new().reversed() } else { Style::new() },
                )
            }
            _ => Span::raw(cut(field.value(), room)),
        };
        let label = Span::styled(
            format!("{} {:label_width$}", pointer(focused), field.label),
            emphasis(focused),
        );
        let area = Rect::new(0, drawn.lines.len() as u16, width as u16, 1);
        drawn.clicks.push(Region { area, item: Click::Field(index) });
        drawn.lines.push(Line::from(vec![label, value]));
        if !focused {
            continue;
        }
        let (note, style) = match &form.error {
            Some(error) => (format!("! {error}"), Style::new().bold()),
            None => (field.hint.to_owned(), Style::new().italic()),
        };
        // Beside long labels a note would have too little room.
        let note_indent = indent.min(2 + LEAST_LABEL_WIDTH);
        for line in wrap(&look.text(&note), width - note_indent - 1).iter().take(MOST_NOTE_LINES) {
            drawn.lines.push(Line::styled(format!("{:note_indent$}{line}", ""), style));
        }
        drawn.end_of_focus = drawn.lines.len();
    }
    drawn
}
