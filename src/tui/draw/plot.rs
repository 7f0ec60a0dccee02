//! The P_ue(p) pane.

use itertools::Itertools;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::codes::computing;
use super::pen::{Edges, Pen, below, edge_room};
use super::tabs;
use crate::figure::{Figure, Purpose, Variable, figure_of, variable_of};
use crate::report::{Legend, draw_figure, verdict_text};
use crate::study::{Scale, Study, View};
use crate::tui::action::Pane;
use crate::tui::regions::Regions;
use crate::tui::state::App;

fn title(study: &Study, figure: &Figure) -> Vec<String> {
    let mut parts = vec!["P_ue(p)".to_owned()];
    parts.extend(Some(study.chance_name().to_owned()).filter(|name| name != "P_ue"));
    parts.extend((!figure.subject.is_empty()).then(|| figure.subject.clone()));
    let channels = figure.traces.iter().map(|trace| trace.link.channel);
    let listed =
        study.shown().map(|(_, entry)| entry.link.channel).filter(|_| figure.traces.is_empty());
    parts.extend(channels.chain(listed).all_equal_value().map(|channel| channel.title()));
    let scales = match (figure.x.scale, figure.y.scale) {
        (Scale::Log, Scale::Log) => "log-log".to_owned(),
        (Scale::Log, Scale::Linear) => format!("log {}", figure.x.label),
        (Scale::Linear, Scale::Log) => "log y".to_owned(),
        (Scale::Linear, Scale::Linear) => "linear".to_owned(),
    };
    parts.push(scales);
    parts
}

/// What the bottom edge says: the progress of slow work, or the answer at the cursor.
fn answer(app: &App) -> Option<String> {
    let study = &app.study;
    let progress = |(_, entry): (usize, &crate::study::Entry)| {
        Some(format!("{}: {}", entry.link.title(), computing(app, entry)?))
    };
    if let Some(busy) = study.shown().find_map(progress).filter(|_| app.awaits_figure()) {
        return Some(busy);
    }
    match variable_of(study.view) {
        Variable::P => {
            verdict_text(study, &app.findings).or(Some(format!("at p = {}", study.cursor)))
        }
        Variable::Length => {
            Some(format!("values at length {}; Enter takes it", study.length_at_cursor()))
        }
        Variable::Events | Variable::Weight => None,
    }
}

fn legend(app: &App) -> Legend {
    let are_all_listed =
        !app.maximised && app.study.entries.len() <= app.regions.codes.len().max(2);
    match app.study.view {
        View::Overlay | View::Split | View::Convergence if are_all_listed => Legend::OtherMethods,
        _ => Legend::Full,
    }
}

pub(super) fn draw(app: &App, area: Rect, pen: &mut Pen, regions: &mut Regions) {
    let figure = figure_of(&app.study, &app.findings, Purpose::Screen);
    // An answer too long for the edge starts on the rows above it.
    let answer = answer(app).unwrap_or_default();
    let mut answer_lines = pen.wrapped(&answer, edge_room(area) as u16);
    answer_lines.truncate(3);
    let bottom = answer_lines.pop().into_iter().filter(|line| line.width() > 0).collect();
    let edges = Edges { top: title(&app.study, &figure), bottom, focused: app.focus == Pane::Plot };
    let inside = pen.boxed(&edges, area);
    regions.tabs = tabs::draw(&app.study, inside, pen);
    let inside = below(inside, 1);

    let mut caption =
        app.caption().map(|caption| pen.wrapped(caption, inside.width)).unwrap_or_default();
    caption.truncate(usize::from(inside.height / 5));
    let mut chart = below(inside, caption.len());
    pen.lines(caption, inside);
    chart.height -= answer_lines.len() as u16;
    let above_edge = Rect { y: chart.bottom(), height: answer_lines.len() as u16, ..inside };
    pen.lines(answer_lines.iter().map(|line| format!(" {line}")), above_edge);
    regions.plots = draw_figure(&figure, legend(app), chart, pen.buffer, app.look);
}
