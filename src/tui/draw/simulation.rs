//! The Simulation pane: a row for each point, beside the funnel of all codes at the selected p.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;

use super::pen::{Edges, Pen, below};
use super::row::{Columns, details};
use crate::compute::Agreement;
use crate::figure::small_funnel;
use crate::report::{draw_small_plot, duration_text, rate_text};
use crate::tui::action::Pane;
use crate::tui::lists::window;
use crate::tui::regions::Region;
use crate::tui::rows::Row;
use crate::tui::state::App;
use crate::{Pace, Stop};

const NARROWEST_FUNNEL: u16 = 20;

fn edges(app: &App, rows: &[Row], selected: usize) -> Edges {
    let (simulation, settings) = (&app.simulation, &app.study.settings);
    let is_running = |row: &Row| {
        row.simulated.tally.stop.is_none() && row.simulated.point.check_countable(settings).is_ok()
    };
    let running = rows.iter().any(is_running);
    let was_cut_short = rows.iter().any(|row| row.simulated.tally.stop == Some(Stop::Interrupted));
    let state = match running {
        _ if simulation.paused => "paused".to_owned(),
        true if simulation.seconds_left > 0.0 => {
            format!("{} left", duration_text(simulation.seconds_left))
        }
        true => "running".to_owned(),
        false if simulation.is_stopped() && (was_cut_short || rows.is_empty()) => {
            "stopped".to_owned()
        }
        false if rows.is_empty() => "idle".to_owned(),
        false => "done".to_owned(),
    };
    let agreement = Agreement::of(rows.iter().map(|row| row.simulated), settings);
    let mut top = vec!["Simulation".to_owned(), state];
    let slow = rows
        .iter()
        .filter(|row| is_running(row) && row.simulated.tally.out_of_reach.is_some())
        .count();
    top.extend(
        (slow > 0)
            .then(|| format!("{slow} slow, up to {} s each", settings.max_time.as_secs_f64())),
    );
    top.extend(agreement.coverage());
    top.push(format!("seed {}", settings.seed));
    if running && !simulation.paused {
        top.push(
            if simulation.pace == Pace::Watch { "watch pace" } else { "full speed" }.to_owned(),
        );
        top.push(rate_text(simulation.words_per_second));
    }
    if app.maximised {
        top.push(format!("{} kernel, {} threads", settings.kernel, settings.threads));
    }

    let mut bottom: Vec<String> = Vec::new();
    if let Some(row) = rows.get(selected) {
        bottom.push(format!("{} of {}", selected + 1, rows.len()));
        bottom.extend(details(row.simulated, settings));
    }
    // The verdict comes first, unless the user is reading the rows.
    if let Some(verdict) = agreement.verdict().filter(|_| !running) {
        let is_reading = app.chosen_row.is_some();
        bottom.insert(if is_reading { bottom.len() } else { 0 }, verdict);
    }
    Edges { top, bottom, focused: app.focus == Pane::Simulation }
}

pub(super) fn draw(app: &App, area: Rect, pen: &mut Pen) -> Vec<Region<usize>> {
    let rows = app.rows();
    let selected = app.selected_row(&rows);
    let inside = pen.boxed(&edges(app, &rows, selected), area);
    let Some(selected_row) = rows.get(selected) else {
        let is_waiting = app.study.shown().any(|(_, entry)| entry.is_simulated());
        let text = if is_waiting {
            "Preparing the codes…"
        } else {
            "Nothing is simulated: s starts the selected code."
        };
        pen.paragraph(text, inside);
        return Vec::new();
    };

    let funnel_width = (inside.width * 2 / 5).saturating_sub(9).max(NARROWEST_FUNNEL);
    let columns =
        Columns::fitting(usize::from(inside.width - funnel_width - 2), &app.study, app.look);
    let table = Rect { width: inside.width.min(columns.width() as u16), ..inside };
    pen.lines([Line::styled(columns.header(), Style::new().underlined())], table);
    let body = below(table, 1);
    let mut regions: Vec<Region<usize>> = Vec::new();
    for (index, area) in window(rows.len(), body.height.into(), selected).zip(body.rows()) {
        pen.lines([columns.line(rows[index], index == selected)], area);
        regions.push(Region { area, item: index });
    }

    let left = table.width + 2;
    if left + NARROWEST_FUNNEL / 2 <= inside.width && inside.height >= 4 {
        let rule = Rect { x: table.right() + 1, width: 1, ..inside };
        pen.lines(std::iter::repeat(Line::styled("│", app.look.muted())), rule);
        let beside = Rect { x: inside.x + left, width: inside.width - left, ..inside };
        let funnel = small_funnel(&app.study, &app.findings, selected_row.p(), selected_row.place);
        draw_small_plot(&funnel, beside, pen.buffer, app.look);
    }
    regions
}
