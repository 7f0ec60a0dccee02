//! The P_ue(p) pane, and the words that say what it shows.

use itertools::Itertools;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::codes::percent_done;
use super::pen::{Edges, Pen, below, edge_room, first_fitting, hint, spaced};
use super::{simulation, tabs};
use crate::channel::Symmetry;
use crate::code::Receiver;
use crate::figure::{Figure, Purpose, Stroke, Variable, figure_of, variable_of};
use crate::report::{Captions, Ink, Legend, Look, cut, draw_figure, notes_with_limits, symbol};
use crate::study::{Source, Study, View};
use crate::tui::action::{Action, DialogKind, Pane};
use crate::tui::regions::Regions;
use crate::tui::state::App;

const TITLE: &str = "P_ue(p)";
/// The caption shows the marks of this many codes.
const MARKS_SHOWN: usize = 2;

/// What P_ue is, the fullest wording first.
fn definitions(study: &Study) -> [&'static str; 3] {
    if study.shown().all(|(_, entry)| entry.link.code.receiver() == Receiver::Detecting) {
        [
            "the chance that a word arrives damaged and still passes its check",
            "chance of an error that goes unseen",
            "an unseen error",
        ]
    } else {
        [
            "the chance that the receiver delivers a wrong word as if it were right",
            "chance that a wrong word is delivered",
            "a wrong word",
        ]
    }
}

pub(super) fn title(study: &Study, figure: &Figure, room: usize, look: Look) -> Line<'static> {
    let wordings: Vec<&str> = match study.view {
        View::Overlay | View::Split => definitions(study).into(),
        _ => vec![&figure.subject],
    };
    let shortened = cut(&look.text(wordings[wordings.len() - 1]), room - TITLE.len() - 2);
    let line = |words: &str| {
        Line::from(vec![look.span(TITLE, Ink::Strong), look.span(format!(": {words}"), Ink::Value)])
    };
    first_fitting(wordings.into_iter().chain([shortened.as_str()]).map(line), room)
}

/// What p is, the fullest wording first.
fn meanings_of_p(study: &Study) -> [&'static str; 2] {
    let channels = || study.shown().map(|(_, entry)| entry.link.channel);
    let has_bursts = channels().any(|channel| channel.bursts().is_some());
    let all_symmetric =
        channels().all(|channel| channel.within_bursts().symmetry() == Symmetry::Even);
    if study.mixes_channels() {
        return ["p: chance of a bit error", "p: a bit error"];
    }
    match (all_symmetric, has_bursts) {
        (true, false) => ["p: chance that a bit flips", "p: a bit flips"],
        (true, true) => ["p: mean chance that a bit flips", "p: a bit flips"],
        (false, false) => ["p: chance that a 1 drops to 0", "p: a 1 drops to 0"],
        (false, true) => ["p: mean chance that a 1 drops to 0", "p: a 1 drops to 0"],
    }
}

fn x_caption(study: &Study, room: usize, look: Look) -> Line<'static> {
    let length = study.length_at_cursor();
    let wordings: [String; 2] = match variable_of(study.view) {
        Variable::P => meanings_of_p(study).map(String::from),
        Variable::Weight => ["i: the ones in the word sent", "i: ones sent"].map(String::from),
        Variable::Events => ["events: undetected errors so far", "events"].map(String::from),
        Variable::Length => [
            format!("all bits: values at {length}; Enter takes it"),
            format!("all bits: values at {length}"),
        ],
    };
    first_fitting(wordings.map(|words| look.span(words, Ink::Label).into()), room)
}

/// What a line and a mark mean. Where there are dashes too, the legend names the lines.
fn marks_caption(study: &Study, figure: &Figure, look: Look) -> Option<Line<'static>> {
    if !matches!(study.view, View::Overlay | View::Split) {
        return None;
    }
    let lines = figure.traces.iter().filter(|trace| trace.stroke != Stroke::Dots);
    let are_all_exact = lines
        .map(|trace| trace.stroke)
        .all_equal_value()
        .is_ok_and(|stroke| stroke == Stroke::Solid);
    let simulated = figure.traces.iter().filter(|trace| trace.source == Source::Simulated);
    let marks: String =
        simulated.take(MARKS_SHOWN).map(|trace| symbol(study.badge(trace.key))).collect();
    let items = [
        are_all_exact.then(|| format!("{} exact", if look.ascii { "--" } else { "⠒⠒" })),
        (!marks.is_empty()).then(|| format!("{marks} simulated")),
    ];
    let line = spaced(items.into_iter().flatten().map(|item| look.span(item, Ink::Label).into()));
    (line.width() > 0).then_some(line)
}

/// One line, however many notes there are. The page of facts has them all in full.
fn notes_line(figure: &Figure, width: usize, look: Look) -> Option<Line<'static>> {
    let notes = notes_with_limits(figure, look);
    if notes.is_empty() {
        return None;
    }
    let more = hint(Action::Open(DialogKind::Facts), "more", look);
    let notes = cut(&look.text(&notes.join("; ")), width.saturating_sub(more.width() + 2));
    Some(spaced([notes.into(), more]))
}

/// The Codes pane names the marks and gives the exact values, unless it is out of sight.
fn legend(app: &App) -> Legend {
    match app.study.view {
        View::Overlay | View::Split | View::Convergence if !app.maximised => Legend::OtherMethods,
        _ => Legend::Full,
    }
}

pub(super) fn draw(app: &App, area: Rect, pen: &mut Pen, regions: &mut Regions) {
    /// The labels of the y axis take about this many columns.
    const Y_LABELS: usize = 6;
    let (study, look) = (&app.study, app.look);
    let mut figure = figure_of(study, &app.findings, Purpose::Screen);
    simulation::single_out_row(app, &mut figure);
    let room = edge_room(area);
    let busy = study
        .shown()
        .find_map(|(_, entry)| percent_done(app, entry))
        .filter(|_| app.awaits_figure());
    let progress =
        Line::from_iter(busy.map(|percent| look.span(format!("computing {percent}"), Ink::Value)));
    let title_room = if progress.width() > 0 { room - progress.width() - 3 } else { room };
    let edges = Edges {
        top_left: title(study, &figure, title_room, look),
        top_right: progress,
        bottom_left: tabs::line(study, room, look),
        focused: app.focus == Pane::Plot,
        ..Edges::default()
    };
    let inside = pen.boxed(&edges, area);

    let mut caption =
        app.caption().map(|caption| pen.wrapped(caption, inside.width)).unwrap_or_default();
    caption.truncate(usize::from(inside.height / 4));
    let chart = below(inside, caption.len());
    pen.lines(caption, inside);
    let captions = Captions {
        notes: notes_line(&figure, inside.width.into(), look),
        marks: marks_caption(study, &figure, look),
        x: Some(x_caption(study, (room - Y_LABELS) / figure.panels.len(), look)),
    };
    regions.plots = draw_figure(&figure, legend(app), &captions, chart, pen.buffer, look);
}
