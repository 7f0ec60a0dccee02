//! The dialogs, in a box over the panes.

use crossterm::event::KeyCode::{Char, Down, Enter, Esc, Left, PageDown, PageUp, Right, Up};
use ratatui::layout::{Constraint, Position, Rect};
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::example::Drawn;
use super::key_hints::{self, CANCEL, KeyHint};
use super::pen::{Edges, Pen, edge_room, emphasis, pointer};
use super::{details, example, form, help};
use crate::code::Fact;
use crate::num::p_text;
use crate::report::{Ink, Look, cut, fact_rows, wrap};
use crate::study::{Entry, Source, figure_presets};
use crate::tui::dialog::{
    Click, CommandList, Dialog, DialogExtent, ExampleList, Form, MethodList, Page,
};
use crate::tui::lists::window;
use crate::tui::regions::{Region, on_screen};
use crate::tui::rows::RowName;
use crate::tui::state::App;

const WIDEST: u16 = 80;
const WIDEST_FOR_CAPTIONS: u16 = 92;

/// What a dialog has to show.
#[derive(Default)]
struct Sheet {
    title: String,
    keys: Vec<KeyHint>,
    /// Which of several it shows.
    position: Option<String>,
    lines: Vec<Line<'static>>,
    /// The lines above the first one in sight.
    scroll: usize,
    /// Among the lines.
    caret: Option<Position>,
    clicks: Vec<Region<Click>>,
}

/// The space inside a dialog's box.
#[derive(Clone, Copy)]
struct Room {
    width: usize,
    height: usize,
    look: Look,
}

impl Room {
    fn list_line(self, text: &str, chosen: bool) -> Line<'static> {
        let text = self.look.text(&format!("{} {text}", pointer(chosen)));
        Line::styled(cut(&text, self.width), emphasis(chosen))
    }
}

fn form_sheet(open: &Form, room: Room) -> Sheet {
    let drawn = form::lines(open, room.width, room.look);
    Sheet {
        title: open.title.to_owned(),
        keys: form::keys(open),
        scroll: drawn.end_of_focus.saturating_sub(room.height),
        lines: drawn.lines,
        caret: drawn.caret,
        clicks: drawn.clicks,
        position: None,
    }
}

/// The list, and under it why the chosen method does not apply, if it does not.
fn method_sheet(list: &MethodList, entry: &Entry, room: Room) -> Sheet {
    const REASON_LINES: usize = 3;
    let about = |source: Source| match source {
        Source::Simulated => Ok("Monte Carlo points with 95% intervals"),
        Source::Computed(method) => {
            method.check(&entry.link.code, entry.link.channel).map(|()| method.description())
        }
    };
    let mut lines: Vec<Line> = Vec::new();
    for (index, source) in list.rows.iter().enumerate() {
        let tick = if entry.draws(*source) { 'x' } else { ' ' };
        let description = about(*source).unwrap_or("(not for this code)");
        lines.push(
            room.list_line(&format!("[{tick}] {source:13}{description}"), index == list.choice),
        );
    }
    let refusal = about(list.rows[list.choice]).err();
    let mut reason = refusal.map(|why| wrap(&format!("! {why}"), room.width)).unwrap_or_default();
    reason.resize(REASON_LINES, String::new());
    lines.extend(reason.into_iter().map(Line::from));
    let keys = vec![
        KeyHint(&[Char(' ')], "on or off"),
        KeyHint(&[Left, Right], "change M"),
        KeyHint(&[Enter], "close"),
    ];
    Sheet { title: format!("Series of {}", entry.link.title()), keys, lines, ..Sheet::default() }
}

fn command_sheet(list: &CommandList, room: Room) -> Sheet {
    const MOST_SHOWN: usize = 24;
    let matches = list.matches();
    let query = format!(": {}", list.query);
    let caret = Some(Position::new(query.width() as u16, 0));
    let mut lines = vec![Line::from(query)];
    for index in window(matches.len(), MOST_SHOWN.min(room.height - 5), list.choice) {
        let key = room.look.text(&matches[index].key_label());
        lines.push(
            room.list_line(&format!("{key:12}{}", matches[index].name), index == list.choice),
        );
    }
    if matches.is_empty() {
        lines.push("  No command matches".into());
    }
    let keys = vec![
        KeyHint(&[], "type to search"),
        KeyHint(&[Up, Down], "pick"),
        KeyHint(&[Enter], "run"),
        CANCEL,
    ];
    Sheet {
        title: format!("Commands · {} found", matches.len()),
        keys,
        lines,
        caret,
        ..Sheet::default()
    }
}

fn figure_sheet(choice: usize, room: Room) -> Sheet {
    let presets = figure_presets();
    let line = |index: usize| {
        let digit = "1234567890".chars().nth(index).unwrap_or(' ');
        room.list_line(&format!("{digit} {}", presets[index].caption), index == choice)
    };
    Sheet {
        title: "The paper's figures".to_owned(),
        keys: vec![
            KeyHint(&[Enter], "or its digit opens one"),
            KeyHint(&[Esc], "then leads back to your codes"),
        ],
        lines: (0..presets.len()).map(line).collect(),
        ..Sheet::default()
    }
}

fn example_sheet(list: &ExampleList, app: &App, room: Room) -> Sheet {
    let RowName { link, p } = &list.row;
    let (code, channel) = (link.code.title(), link.channel.title());
    let Drawn { lines, clicks } =
        example::draw(list, &app.study, room.width, room.height, room.look);
    let back = KeyHint(&[Esc], "back");
    if list.by_hand.is_some() {
        let keys = vec![
            KeyHint(&[Left, Right], "move"),
            KeyHint(&[Char(' ')], "flip"),
            KeyHint(&[Char('c')], "clear"),
            back,
        ];
        return Sheet {
            title: format!("Your own error · {code} · {channel}"),
            keys,
            lines,
            clicks,
            ..Sheet::default()
        };
    }
    let count = list.found().len();
    Sheet {
        title: format!("An undetected error · {code} · {channel} · p = {}", p_text(*p, 5)),
        keys: vec![
            KeyHint(&[Left, Right], "another"),
            KeyHint(&[Enter], "flip bits yourself"),
            back,
        ],
        position: (count > 0).then(|| format!("{} of {count}", list.choice + 1)),
        lines,
        clicks,
        ..Sheet::default()
    }
}

fn fact_sheet(title: &str, facts: &[Fact], room: Room) -> Sheet {
    let rows = fact_rows(facts, room.width, |text| room.look.text(text));
    let lines = rows
        .into_iter()
        .map(|[name, text]| Line::from(vec![room.look.span(name, Ink::Label), text.into()]))
        .collect();
    Sheet {
        title: title.to_owned(),
        keys: vec![KeyHint(&[Up, Down], "scroll"), KeyHint(&[Esc], "close")],
        lines,
        ..Sheet::default()
    }
}

fn code_sheet(app: &App, room: Room) -> Sheet {
    fact_sheet(&app.study.selected_entry().link.title(), &super::about_code::facts(app), room)
}

/// The first part, and each later one that fits whole.
fn joined(parts: impl IntoIterator<Item = String>, room: usize, look: Look) -> String {
    const SEPARATOR: &str = " · ";
    let mut parts = parts.into_iter().map(|part| look.text(&part));
    let mut text = cut(&parts.next().unwrap_or_default(), room);
    for part in parts {
        if text.width() + SEPARATOR.width() + part.width() <= room {
            text += &format!("{SEPARATOR}{part}");
        }
    }
    text
}

fn sheet(dialog: &Dialog, app: &App, room: Room) -> Sheet {
    match dialog {
        Dialog::Form(_, open) => form_sheet(open, room),
        Dialog::Methods(list) => method_sheet(list, app.study.selected_entry(), room),
        Dialog::Commands(list) => command_sheet(list, room),
        // These take the place of the panes, and are drawn by `choosing`.
        Dialog::Codes(_) | Dialog::Ranking(_) => Sheet::default(),
        Dialog::Examples(list) => example_sheet(list, app, room),
        Dialog::Figures { choice } => figure_sheet(*choice, room),
        Dialog::Page { page: Page::Facts, scroll } => {
            Sheet { scroll: *scroll, ..code_sheet(app, room) }
        }
        Dialog::Page { page: Page::Row, scroll } => Sheet {
            scroll: *scroll,
            ..fact_sheet("The selected row, and its run", &details::facts(app), room)
        },
        Dialog::Page { page: Page::Help, scroll } => Sheet {
            title: "Help".to_owned(),
            keys: vec![
                KeyHint(&[PageDown, PageUp], "all keys, and terms"),
                KeyHint(&[Esc], "close"),
            ],
            lines: help::lines(room.width, room.look),
            scroll: *scroll,
            ..Sheet::default()
        },
        Dialog::Replace(export, _) => {
            let question = wrap(&format!("{} exists. Replace it?", export.shown()), room.width);
            Sheet {
                title: "Export the view".to_owned(),
                keys: vec![
                    KeyHint(&[Char('y')], "replace"),
                    KeyHint(&[Char('n')], "choose another name"),
                ],
                lines: question.into_iter().map(Line::from).collect(),
                ..Sheet::default()
            }
        }
    }
}

/// Returns how much of the dialog shows, and the caret's place if a field has it.
pub(super) fn draw(
    dialog: &Dialog,
    app: &App,
    body: Rect,
    pen: &mut Pen,
) -> (DialogExtent, Option<Position>) {
    let widest =
        if matches!(dialog, Dialog::Figures { .. }) { WIDEST_FOR_CAPTIONS } else { WIDEST };
    let width = body.width.min(widest);
    let room = Room {
        width: usize::from(width - 2),
        height: usize::from(body.height - 2),
        look: app.look,
    };
    let sheet = sheet(dialog, app, room);
    let (lines, page) = (sheet.lines.len(), sheet.lines.len().min(room.height));
    let scroll = sheet.scroll.min(lines - page);

    let mut area = body.centered(Constraint::Length(width), Constraint::Length(page as u16 + 2));
    // A dialog that is typed into keeps its top edge still while its lines come and go.
    if matches!(dialog, Dialog::Form(..) | Dialog::Commands(_)) {
        area.y = (body.height / 6).min(body.bottom() - area.height);
    }
    let mut top = vec![sheet.title];
    top.extend((scroll + page < lines).then(|| "more below".to_owned()));
    let lower_edge = Rect::new(area.x + 2, area.bottom() - 1, edge_room(area) as u16, 1);
    let position = Line::from_iter(sheet.position);
    let (keys, mut clicks) = key_hints::after(position, &sheet.keys, lower_edge, app.look);
    let edges = Edges {
        top_left: app.look.span(joined(top, edge_room(area), app.look), Ink::Strong).into(),
        bottom_left: keys,
        focused: true,
        ..Edges::default()
    };
    let inside = pen.boxed(&edges, area);
    pen.lines(sheet.lines.into_iter().skip(scroll), inside);
    clicks.extend(on_screen(sheet.clicks, scroll, inside));
    let in_box = |caret: Position| {
        let row = caret.y.checked_sub(scroll as u16)?;
        Some(Position::new(inside.x + caret.x, inside.y + row))
    };
    (
        DialogExtent { lines, page, clicks },
        sheet.caret.and_then(in_box).filter(|caret| inside.contains(*caret)),
    )
}
