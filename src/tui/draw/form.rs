//! A form's lines.

use ratatui::layout::Position;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::pen::{emphasis, pointer};
use crate::code::search_catalogue;
use crate::report::{Look, cut, wrap};
use crate::tui::dialog::{Control, Field, Form};
use crate::tui::lists::window;

/// The pointer and the label.
const INDENT: usize = 14;
const MOST_NOTE_LINES: usize = 6;

fn indented(text: &str, style: Style) -> Line<'static> {
    Line::styled(format!("{:INDENT$}{text}", ""), style)
}

/// The text from where it must start for the caret to be within `room` columns, and the caret's
/// column.
fn scrolled(field: &Field, room: usize) -> (String, usize) {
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

fn match_lines(query: &str, pick: usize) -> Vec<Line<'static>> {
    let matches = search_catalogue(query);
    if matches.is_empty() {
        return vec![indented("No CRC in the catalogue matches", Style::new().bold())];
    }
    let line = |index: usize| {
        indented(&format!("{} {}", pointer(index == pick), matches[index]), emphasis(index == pick))
    };
    let count = indented(&format!("  ({} found)", matches.len()), Style::new());
    window(matches.len(), Field::MATCHES_SHOWN, pick).map(line).chain([count]).collect()
}

pub(super) fn keys(form: &Form) -> Vec<&'static str> {
    match form.focused().control {
        Control::Search(_) => vec!["↑ ↓ pick", "Tab next field", "Enter accept", "Esc cancel"],
        _ if !form.completions().is_empty() => {
            vec!["Tab complete", "Enter accept", "↓ fields", "Esc cancel"]
        }
        _ if form.fields.len() > 1 => vec!["Enter accept", "↑ ↓ Tab field", "Esc cancel"],
        _ => vec!["Enter accept", "Esc cancel"],
    }
}

pub(super) struct FormLines {
    pub lines: Vec<Line<'static>>,
    pub caret: Option<Position>,
    /// The line after the focused field and its notes, which must be in sight.
    pub end_of_focus: usize,
}

/// An error or a hint stands under the focused field.
pub(super) fn lines(form: &Form, width: usize, look: Look) -> FormLines {
    let room = width - INDENT - 1;
    let mut drawn = FormLines { lines: Vec::new(), caret: None, end_of_focus: 0 };
    for (index, field) in form.fields.iter().enumerate().filter(|(_, field)| field.visible) {
        let focused = index == form.focus;
        let value = match field.control {
            Control::Choice(_) => Span::styled(format!("‹ {} ›", field.value()), emphasis(focused)),
            _ if focused => {
                let (text, caret) = scrolled(field, room);
                drawn.caret =
                    Some(Position::new((INDENT + caret) as u16, drawn.lines.len() as u16));
                Span::styled(
                    text,
                    if form.selected { Style::new().reversed() } else { Style::new() },
                )
            }
            _ => Span::raw(cut(field.value(), room)),
        };
        let label =
            Span::styled(format!("{} {:12}", pointer(focused), field.label), emphasis(focused));
        drawn.lines.push(Line::from(vec![label, value]));
        if !focused {
            continue;
        }
        let (note, style) = match &form.error {
            Some(error) => (format!("! {error}"), Style::new().bold()),
            None => (field.hint.to_owned(), Style::new().italic()),
        };
        let note = wrap(&look.text(&note), room);
        drawn.lines.extend(note.iter().take(MOST_NOTE_LINES).map(|line| indented(line, style)));
        if let Control::Search(pick) = field.control {
            drawn.lines.extend(match_lines(field.input.value(), pick));
        }
        for (name, index) in form.completions().iter().zip(0..Field::MATCHES_SHOWN) {
            let key = if index == 0 { "Tab" } else { "" };
            drawn.lines.push(indented(&cut(&format!("{key:4}{name}"), room), emphasis(index == 0)));
        }
        drawn.end_of_focus = drawn.lines.len();
    }
    drawn
}
