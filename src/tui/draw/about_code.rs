//! The page of facts: all that is known of the selected code, and the plot's notes in full.

use super::codes::percent_done;
use crate::code::Fact;
use crate::figure::{Purpose, figure_of};
use crate::report::{Detail, fact_lines, figure_notes, how_often_text, value_text};
use crate::tui::state::App;

pub(super) fn facts(app: &App) -> Vec<Fact> {
    let study = &app.study;
    let entry = study.selected_entry();
    let link = &entry.link;
    let notes = figure_notes(&figure_of(study, &app.findings, Purpose::Export));
    let mut lines: Vec<Fact> =
        notes.into_iter().map(|note| Fact::new("on the plot", note)).collect();
    if let Some(value) = app.value(link) {
        let text = format!("{} at p = {}", value_text(value, 5), study.cursor_text());
        lines.push(Fact::new("P_ue here", text));
        if let Some((frames, facts)) = study.frames.zip(app.facts(link)) {
            let worst = facts.survey.worst.as_ref().ok().map(|worst| worst.value);
            let sentence =
                how_often_text(&study.title_of(link), frames, study.cursor, value, worst);
            lines.push(Fact::new("how often", sentence));
        }
    }
    match (app.facts(link), app.failure(link)) {
        (Some(facts), _) => lines.extend(fact_lines(facts, Detail::Usual)),
        (None, Some(error)) => lines.push(Fact::new("failed", error)),
        (None, None) => {
            lines.push(Fact::new("computing…", percent_done(app, entry).unwrap_or_default() + " "))
        }
    }
    lines
}
