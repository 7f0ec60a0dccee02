//! The Codes pane: the list with each code's value at the cursor, and their facts under it.

use itertools::Itertools;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::comparison;
use super::pen::{
    Edges, Pen, below, edge_room, emphasis, extent_text, first_fitting, hint, pointer, spaced,
};
use super::titles::{distinct_titles, full_title, glyph, short_title};
use crate::compute::SimulatedPoint;
use crate::figure::code_tag;
use crate::report::{Ink, short_text, value_text};
use crate::study::{Entry, Study, View};
use crate::tui::action::{Action, CodeAction, DialogKind, Pane};
use crate::tui::lists::window;
use crate::tui::regions::Region;
use crate::tui::state::App;
use crate::{Decision, Pue};

/// The rows that the facts keep, however many codes there are.
const LEAST_FACTS: usize = 4;

/// How far an entry's work has come, while it is in a long stage.
pub(super) fn percent_done(app: &App, entry: &Entry) -> Option<String> {
    app.open_questions(&entry.link).next()?;
    let of_curve = app.findings.get(&entry.link).and_then(|found| found.share_of_curve());
    let fraction = of_curve.or_else(|| app.workers.fraction_done(&entry.link))?;
    Some(format!("{:.0}%", 100.0 * fraction))
}

/// Ways to write a value, the fullest first.
const WORDINGS: [fn(Pue) -> String; 3] = [
    |value| if value.is_unknown() { short_text(value, 5) } else { value_text(value, 5) },
    |value| short_text(value, 3),
    |value| short_text(value, 2),
];

/// Whether the code meets the requirement up to the cursor, if there is one.
fn tick(app: &App, entry: &Entry) -> &'static str {
    match app.findings.get(&entry.link).and_then(|found| found.decision(&app.study)) {
        Some(Decision::Pass) => "✓ ",
        Some(Decision::Fail) => "✗ ",
        Some(Decision::Unknown) => "? ",
        None if app.study.requirement.is_some() => "… ",
        None => "",
    }
}

fn reading_text(app: &App, entry: &Entry, wording: fn(Pue) -> String) -> String {
    match app.value(&entry.link) {
        _ if entry.hidden => "hidden".to_owned(),
        _ if app.failure(&entry.link).is_some() => "failed".to_owned(),
        None => format!("{}…", percent_done(app, entry).unwrap_or_default()),
        Some(value) => app.look.text(&format!("{}{}", tick(app, entry), wording(value))),
    }
}

/// Each code's mark, and its number too where a curve carries that for want of marks.
fn marks(app: &App) -> Vec<String> {
    let study = &app.study;
    let carries_number = |entry: &Entry| {
        let points = app.findings.get(&entry.link).map_or(&[][..], |found| &found.simulated);
        let is_unmarked = |point: &SimulatedPoint| {
            point.estimate.is_none() && (point.tally.stop.is_some() || app.simulation.paused)
        };
        let has_no_marks = !points.is_empty() && points.iter().all(is_unmarked);
        let has_a_curve = entry.applicable_methods().next().is_some();
        let is_zero = app.value(&entry.link) == Some(Pue::ZERO);
        entry.is_simulated()
            && match study.view {
                View::Overlay | View::Split => has_a_curve && has_no_marks && !is_zero,
                View::Ratio | View::Error | View::Length => has_a_curve,
                View::Convergence | View::Spectrum => false,
            }
    };
    let needs_numbers = study.shown().any(|(_, entry)| carries_number(entry));
    let mark = |(place, entry): (usize, &Entry)| {
        let number = if entry.is_simulated() { code_tag(study.badge(place)) } else { ' ' };
        let glyph = if entry.hidden { '-' } else { glyph(study, place) };
        if needs_numbers { format!("{number}{glyph}") } else { glyph.to_string() }
    };
    study.entries.iter().enumerate().map(mark).collect()
}

/// Each code's name and value, in `room` columns. Sizes go first, then digits, and then letters.
fn names_and_values(app: &App, room: usize) -> (Vec<String>, Vec<String>) {
    let study = &app.study;
    let titles = |title: fn(&Study, usize) -> String| {
        (0..study.entries.len()).map(|place| title(study, place)).collect_vec()
    };
    let values = |wording: fn(Pue) -> String| {
        study.entries.iter().map(|entry| reading_text(app, entry, wording)).collect_vec()
    };
    let (full, short) = (titles(full_title), titles(short_title));
    let choices =
        [(&full, WORDINGS[0])].into_iter().chain(WORDINGS.map(|wording| (&short, wording)));
    // Among several codes, sizes stay only where they tell two apart.
    for (names, wording) in choices.skip(usize::from(study.entries.len() > 2)) {
        let values = values(wording);
        if names.iter().zip(&values).all(|(name, value)| name.width() + 1 + value.width() <= room) {
            return (names.clone(), values);
        }
    }
    let values = values(WORDINGS[WORDINGS.len() - 1]);
    let fitted = |(place, value): (usize, &String)| {
        distinct_titles(&short, room.saturating_sub(value.width() + 1)).swap_remove(place)
    };
    (values.iter().enumerate().map(fitted).collect(), values)
}

fn edges(app: &App, extent: Option<String>, area: Rect) -> Edges {
    const TITLE: &str = "Codes";
    let look = app.look;
    let p = app.study.cursor_text();
    let heads =
        [format!("P_ue at {p}"), "P_ue".to_owned()].map(|head| look.span(head, Ink::Label).into());
    let add = hint(Action::Open(DialogKind::AddCode), "add", look);
    let extent = Line::from_iter(extent.map(|extent| look.span(extent, Ink::Label)));
    let room = edge_room(area).saturating_sub(extent.width() + 3 * extent.spans.len());
    let facts = |words: &str| hint(Action::Open(DialogKind::Facts), words, look);
    let change = hint(Action::Open(DialogKind::EditCode), "change", look);
    let remove = hint(Action::Codes(CodeAction::Remove), "remove", look);
    let mut keys = vec![vec![add.clone(), facts("all facts")], vec![add.clone()]];
    if app.focus == Pane::Codes {
        let all = vec![add, change.clone(), remove.clone()];
        keys = vec![all, vec![change, remove.clone()], vec![remove]];
    }
    Edges {
        top_left: look.span(TITLE, Ink::Strong).into(),
        top_right: first_fitting(heads, edge_room(area) - TITLE.len() - 3),
        bottom_left: first_fitting(keys.into_iter().map(spaced), room),
        bottom_right: extent,
        focused: app.focus == Pane::Codes,
    }
}

pub(super) fn draw(app: &App, area: Rect, pen: &mut Pen) -> Vec<Region<usize>> {
    let (study, look) = (&app.study, app.look);
    let count = study.entries.len();
    let (width, height) = (usize::from(area.width - 2), usize::from(area.height - 2));
    let marks = marks(app);
    let (titles, values) = names_and_values(app, width - 2 - marks[0].width());
    let shown = window(count, height.saturating_sub(LEAST_FACTS).max(1), study.selected);
    let inside = pen.boxed(&edges(app, extent_text(&shown, count), area), area);

    let mut regions: Vec<Region<usize>> = Vec::new();
    for (place, area) in shown.zip(inside.rows()) {
        let is_selected = place == study.selected;
        let name = Span::styled(format!(" {}", titles[place]), emphasis(is_selected));
        let mark = look.span(&marks[place], Ink::Code(study.badge(place)));
        pen.lines([Line::from(vec![pointer(is_selected).into(), mark, name])], area);
        pen.lines(
            [Line::from(look.span(&values[place], Ink::Code(study.badge(place)))).right_aligned()],
            area,
        );
        regions.push(Region { area, item: place });
    }
    let rest = below(inside, regions.len());
    pen.lines(comparison::lines(app, width, rest.height.into()), rest);
    regions
}
