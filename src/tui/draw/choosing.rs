//! The screen on which a code is chosen, from the list of all codes or from a ranking.
//!
//! ```text
//! ╭ list ──╮╭ curves ──────────╮
//! ╰────────╯╰──────────────────╯
//! ╭ the highlighted code ──────╮   On a wide screen this stands under the curves alone.
//! ╰────────────────────────────╯
//!  keys
//! ```

use crossterm::event::KeyCode::{Char, Down, Enter, Esc, Left, Right, Tab, Up};
use ratatui::layout::{Constraint, Layout, Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::form;
use super::key_hints::{self, KeyHint};
use super::menu::{self, MenuLine, MenuView, column_heads};
use super::pen::{Edges, Pen, below, edge_room, first_fitting};
use super::preview::Preview;
use crate::assess::{Caveat, Role};
use crate::code::Offer;
use crate::num::counted;
use crate::report::{Ink, Look, caveat_sentence, cut, forecast_text, rival_text, wrap};
use crate::tui::dialog::{Click, CodeList, Dialog, DialogExtent, Form, RankingList};
use crate::tui::lists::window;
use crate::tui::regions::{Region, on_screen};
use crate::tui::state::App;

/// Every description fits two lines of this width, and three on the narrowest screen.
const TWO_LINE_WIDTH: usize = 76;
/// From here the box under the curves is that wide.
const WIDE_SCREEN: u16 = 120;

/// What a list has besides its rows.
struct Surround {
    title: &'static str,
    data_bits: usize,
    /// The lines that stay above the rows. The first takes typing.
    head: Vec<Line<'static>>,
    caret_column: usize,
    /// What follows the rows.
    notes: Vec<String>,
    keys: Vec<KeyHint>,
}

fn inked(text: &str, ink: Ink, width: usize, look: Look) -> Vec<Line<'static>> {
    wrap(&look.text(text), width).into_iter().map(|line| look.span(line, ink).into()).collect()
}

/// A form's one field after `lead`, and the caret's column.
fn typing_line(
    lead: Span<'static>,
    form: &Form,
    width: usize,
    look: Look,
) -> (Line<'static>, usize) {
    let field = form.focused();
    let (text, caret) = form::scrolled(field, width - lead.width() - 1);
    let text = match (text.is_empty(), form.selected) {
        (true, _) => look.span(field.hint, Ink::Label),
        (false, true) => Span::styled(text, Style::new().reversed()),
        (false, false) => text.into(),
    };
    let caret_column = lead.width() + caret;
    (Line::from(vec![lead, text]), caret_column)
}

fn code_surround(list: &CodeList, width: usize, look: Look) -> Surround {
    let data_bits = list.model.code.information_bits();
    let (query, caret_column) = typing_line(look.span("› ", Ink::Key), &list.query, width, look);
    let (title, accept) = match list.replacing {
        Some(_) => ("Change the code", KeyHint(&[Enter], "replace")),
        None => ("Add a code", KeyHint(&[Enter], "add")),
    };
    let back = KeyHint(&[Esc], "back");
    let keys = match list.options {
        Some(_) => vec![KeyHint(&[Up, Down], "field"), accept, KeyHint(&[Esc], "back to the list")],
        None if width < 32 => {
            vec![KeyHint(&[Up, Down], "choose"), accept, KeyHint(&[Tab], "options"), back]
        }
        None => vec![
            KeyHint(&[Up, Down], "choose"),
            accept,
            KeyHint(&[Tab], "set its size and options"),
            back,
        ],
    };
    let head = vec![query, column_heads(&counted(data_bits, "data bit"), width, look)];
    Surround { title, data_bits, head, caret_column, notes: Vec::new(), keys }
}

fn ranking_surround(list: &RankingList, width: usize, look: Look) -> Surround {
    let lead = look.span(" data bits   ", Ink::Label);
    let (size, caret_column) = typing_line(lead, &list.size, width, look);
    let checks = format!("up to {}", list.frame.check_bits);
    let mut head = vec![size, vec![look.span(" check bits  ", Ink::Label), checks.into()].into()];
    let (mut summary, mut notes): (Vec<String>, Vec<String>) = Default::default();
    match &list.result {
        None => {
            let progress = list.search.progress();
            let percent = 100.0 * progress.fraction().unwrap_or(0.0);
            notes.push(format!(
                "Comparing the candidates… {percent:.0}%{}",
                forecast_text(progress)
            ));
        }
        Some(Err(error)) => notes.push(format!("! {error}")),
        Some(Ok(board)) => {
            if board.rival.is_some_and(|rival| rival.role == Role::Own) {
                summary.extend(rival_text(board).map(|text| look.text(&text).to_string()));
            }
            for caveat in &board.comparison.caveats {
                match caveat {
                    Caveat::SearchStoppedShort(_) => {
                        summary.push("Not every CRC was tried.".to_owned())
                    }
                    Caveat::WeakElsewhere { .. } => {
                        summary.push("The best is weak elsewhere: see below.".to_owned())
                    }
                    _ => {}
                }
                notes.push(caveat_sentence(board, caveat));
            }
        }
    }
    summary.dedup();
    for line in summary.iter().flat_map(|sentence| wrap(sentence, width - 1)) {
        head.push(format!(" {line}").into());
    }
    head.push(column_heads("lowest first", width, look));
    let keys = vec![
        KeyHint(&[Enter], "add"),
        KeyHint(&[Esc], "back"),
        KeyHint(&[Left, Right], "check bits"),
        KeyHint(&[], "digits: data bits"),
        KeyHint(&[Char(' ')], "pick several"),
    ];
    Surround {
        title: "Best at detecting",
        data_bits: list.frame.data_bits,
        head,
        caret_column,
        notes,
        keys,
    }
}

/// Returns the place of the caret.
fn draw_list(
    surround: Surround,
    view: &MenuView,
    area: Rect,
    pen: &mut Pen,
    extent: &mut DialogExtent,
) -> Position {
    let look = pen.look;
    let mut lines: Vec<MenuLine> = view.lines();
    for line in surround.notes.iter().flat_map(|note| wrap(&look.text(note), view.width - 1)) {
        lines.push(Line::from(look.span(format!(" {line}"), Ink::Label)).into());
    }
    let rows_area = below(area.inner(Margin::new(1, 1)), surround.head.len());
    let highlighted = lines.iter().position(|line| line.row == Some(view.menu.choice));
    let shown = window(lines.len(), rows_area.height.into(), highlighted.unwrap_or(0));
    let p = view.app.study.cursor_text();
    let at_p = [format!("at p = {p}"), format!("p = {p}"), format!("at {p}")];
    let at_p = at_p.map(|words| Line::from(look.span(words, Ink::Label)));
    let edges = Edges {
        top_left: look.span(surround.title, Ink::Strong).into(),
        top_right: first_fitting(at_p, edge_room(area) - surround.title.width() - 3),
        bottom_right: look
            .span(if shown.end < lines.len() { "more" } else { "" }, Ink::Label)
            .into(),
        focused: true,
        ..Edges::default()
    };
    let inside = pen.boxed(&edges, area);
    pen.lines(surround.head, inside);
    extent.lines = view.menu.rows.len();
    extent.clicks = menu::clicks(&lines[shown.clone()], rows_area);
    extent.page = extent.clicks.len();
    pen.lines(lines.drain(shown).map(|line| line.line), rows_area);
    Position::new(inside.x + surround.caret_column as u16, inside.y)
}

/// The contents of the box on the highlighted code.
#[derive(Default)]
struct Card {
    lines: Vec<Line<'static>>,
    caret: Option<Position>,
    clicks: Vec<Region<Click>>,
}

/// It has at most `most_lines`, and keeps its height while the highlight moves.
fn card(dialog: &Dialog, app: &App, preview: &Preview, width: usize, most_lines: usize) -> Card {
    let look = app.look;
    let list = if let Dialog::Codes(list) = dialog { Some(list) } else { None };
    let fault = list.and_then(|list| list.fault());
    let refusal = dialog.menu().and_then(|menu| menu.refusal.clone());
    let failure = preview.link.and_then(|link| app.failure(link)).map(ToString::to_string);
    let problem = fault.or(refusal).or(failure).or(preview.refusal.clone());
    let mut ending: Vec<Line> = Vec::from_iter(preview.link.map(|_| preview.facts(width)));
    match problem {
        Some(problem) => ending.extend(inked(&format!("! {problem}"), Ink::Bad, width, look)),
        None if list.is_some_and(|list| list.is_reading()) => ending.push("Reading…".into()),
        None => ending.push(preview.verdict(width)),
    }
    let mut card = Card::default();
    if let Some(options) = list.and_then(|list| list.options.as_ref()) {
        ending.truncate(most_lines - 2);
        let drawn = form::lines(&options.form, width, look);
        let room = most_lines - ending.len();
        let caret_row = drawn.caret.map_or(usize::MAX, |caret| caret.y.into());
        let scroll = drawn.end_of_focus.saturating_sub(room).min(caret_row);
        card.lines.extend(drawn.lines.into_iter().skip(scroll).take(room));
        card.clicks.extend(on_screen(
            drawn.clicks,
            scroll,
            Rect::new(0, 0, width as u16, room as u16),
        ));
        card.caret = drawn.caret.map(|caret| Position::new(caret.x, caret.y - scroll as u16));
    } else if let Some(link) = preview.link {
        card.lines = inked(Offer::of(&link.code).0.description, Ink::Value, width, look);
    }
    card.lines.extend(ending);
    let usual_lines = if width < TWO_LINE_WIDTH { 5 } else { 4 };
    card.lines.resize(card.lines.len().max(usual_lines).min(most_lines), Line::default());
    card
}

fn card_edges(dialog: &Dialog, preview: &Preview, area: Rect, look: Look) -> Edges {
    let options = if let Dialog::Codes(list) = dialog { list.options.as_ref() } else { None };
    let kind = Line::from_iter(options.map(|options| look.span(options.offer.title, Ink::Strong)));
    let name = preview.link.map(ToString::to_string).unwrap_or_default();
    let name = Line::from(look.span(cut(&name, edge_room(area)), Ink::Label));
    let top_left = preview.title().unwrap_or(kind);
    let mut edges = Edges { top_left, focused: options.is_some(), ..Edges::default() };
    if edges.top_left.width() + name.width() + 3 <= edge_room(area) {
        edges.top_right = name;
    } else {
        edges.bottom_left = name;
    }
    edges
}

/// Fills `area`, and returns the place of the caret.
pub(super) fn draw(
    dialog: &Dialog,
    app: &App,
    area: Rect,
    pen: &mut Pen,
    extent: &mut DialogExtent,
) -> Option<Position> {
    let look = app.look;
    let [body, key_row] =
        Layout::vertical([Constraint::Fill(1), Constraint::Length(1)]).areas(area);
    let list_width = (area.width / 3).clamp(35, 48).min(area.width * 8 / 15);
    let width = usize::from(list_width - 2);
    let (menu, surround, replacing) = match dialog {
        Dialog::Codes(list) => (&list.menu, code_surround(list, width, look), list.replacing),
        Dialog::Ranking(list) => (&list.menu, ranking_surround(list, width, look), None),
        _ => return None,
    };
    let preview = Preview::new(app, dialog.previewed(), replacing);

    let is_wide = area.width >= WIDE_SCREEN;
    let [left, right] =
        Layout::horizontal([Constraint::Length(list_width), Constraint::Fill(1)]).areas(body);
    let card_column = if is_wide { right } else { body };
    let most_lines = usize::from(body.height / 2 - 2).max(6);
    let card = card(dialog, app, &preview, edge_room(card_column), most_lines);
    let upper_height = body.height - card.lines.len() as u16 - 2;
    let card_area = below(card_column, upper_height.into());
    let list_area = if is_wide { left } else { Rect { height: upper_height, ..left } };

    let key_row = key_row.inner(Margin::new(1, 0));
    let (keys, key_clicks) = key_hints::after(Line::default(), &surround.keys, key_row, look);
    pen.lines([keys], key_row);
    let view = MenuView { menu, app, marked: &preview.study, data_bits: surround.data_bits, width };
    let list_caret = draw_list(surround, &view, list_area, pen, extent);
    extent.clicks.extend(key_clicks);
    preview.draw_plot(Rect { height: upper_height, ..right }, pen);
    let edges = card_edges(dialog, &preview, card_area, look);
    let inside = pen.boxed(&edges, card_area).inner(Margin::new(1, 0));
    pen.lines(card.lines, inside);
    extent.clicks.extend(on_screen(card.clicks, 0, inside));
    if !edges.focused {
        return Some(list_caret);
    }
    card.caret.map(|caret| Position::new(inside.x + caret.x, inside.y + caret.y))
}
