//! The lines under the plot that span the screen: the verdict on the whole range, and how often a
//! wrong frame arrives.

use super::pen::Pen;
use crate::Method;
use crate::compute::{Known, exact_reading};
use crate::figure::{Variable, variable_of};
use crate::report::{how_often_text, range_verdict_text};
use crate::study::Entry;
use crate::tui::action::Pane;
use crate::tui::state::App;

const USUAL_RATE_LINES: usize = 2;

fn compares_curves(app: &App) -> bool {
    let study = &app.study;
    let draws_exact =
        |entry: &Entry| entry.applicable_methods().any(|method| method == Method::Exact);
    study.shown().count() > 1
        && study.shown().all(|(_, entry)| draws_exact(entry))
        && variable_of(study.view) == Variable::P
}

fn how_often(app: &App) -> Option<String> {
    let study = &app.study;
    let link = &study.selected_entry().link;
    let worst = match app.findings.get(link).and_then(|found| found.facts.as_ref()) {
        Some(facts) => facts
            .as_ref()
            .ok()
            .and_then(|facts| facts.safety.as_ref().ok())
            .map_or(Known::Unavailable, |safety| Known::Exact(safety.worst)),
        None => Known::Computing,
    };
    let value = exact_reading(&app.findings, link, study.cursor);
    Some(how_often_text(&study.title_of(link), study.frames?, study.cursor, value, worst))
}

/// A line stays, empty, while its sentence is being computed, so that the panes do not jump.
pub(super) fn lines(app: &App, width: u16, pen: &Pen) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    if app.maximised && app.focus != Pane::Plot {
        return lines;
    }
    if compares_curves(app) {
        lines.push(
            range_verdict_text(&app.study, &app.findings, usize::from(width) - 1)
                .unwrap_or_default(),
        );
    }
    if let Some(sentence) = how_often(app) {
        let mut wrapped = pen.wrapped(&sentence, width - 1);
        wrapped.resize(wrapped.len().max(USUAL_RATE_LINES), String::new());
        lines.extend(wrapped);
    }
    lines.iter().map(|line| format!(" {line}")).collect()
}
