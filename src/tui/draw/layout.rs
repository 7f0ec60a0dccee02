//! Where the panes go.
//!
//! ```text
//! ┌ Codes ─┐┌ P_ue(p) ─────────┐
//! │        ││                  │
//! └────────┘└ verdict ─────────┘
//!  verdict on the whole range
//! ┌ Simulation ────────────────┐
//! │ rows               funnel  │
//! └────────────────────────────┘
//!  footer
//! ```

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Rect};

use super::pen::Pen;
use super::{codes, dialogs, footer, plot, simulation};
use crate::Method;
use crate::figure::{Variable, variable_of};
use crate::report::range_verdict_text;
use crate::study::Entry;
use crate::tui::action::Pane;
use crate::tui::regions::{Region, Regions};
use crate::tui::state::App;

const MIN_WIDTH: u16 = 60;
const MIN_HEIGHT: u16 = 18;

pub(in crate::tui) fn draw(app: &mut App, frame: &mut Frame) {
    let screen = frame.area();
    let mut pen = Pen { buffer: frame.buffer_mut(), look: app.look };
    let mut regions = Regions::default();
    let mut caret = None;
    if screen.width < MIN_WIDTH || screen.height < MIN_HEIGHT {
        let Rect { width, height, .. } = screen;
        let plea =
            format!("Needs more room: {MIN_WIDTH}×{MIN_HEIGHT}, not {width}×{height}. q quits.");
        pen.paragraph(&plea, screen);
    } else {
        let body = Rect { height: screen.height - 1, ..screen };
        regions.panes = panes(app, body);
        for Region { area, item } in regions.panes.clone() {
            match item {
                Pane::Codes => regions.codes = codes::draw(app, area, &mut pen),
                Pane::Plot => {
                    plot::draw(app, area, &mut pen, &mut regions);
                    if has_range_row(app) {
                        draw_range_verdict(
                            app,
                            Rect { y: area.bottom(), height: 1, ..body },
                            &mut pen,
                        );
                    }
                }
                Pane::Simulation => regions.rows = simulation::draw(app, area, &mut pen),
            }
        }
        footer::draw(app, screen, &mut pen);
        if let Some(dialog) = &app.dialog {
            (regions.dialog, caret) = dialogs::draw(dialog, app, body, &mut pen);
        }
    }
    app.look.finish(pen.buffer);
    app.regions = regions;
    if let Some(caret) = caret {
        frame.set_cursor_position(caret);
    }
}

/// Whether a row under the plot is kept for the verdict on the whole range.
fn has_range_row(app: &App) -> bool {
    let study = &app.study;
    let draws_exact =
        |entry: &Entry| entry.applicable_methods().any(|method| method == Method::Exact);
    let is_compared =
        study.shown().count() > 1 && study.shown().all(|(_, entry)| draws_exact(entry));
    is_compared
        && variable_of(study.view) == Variable::P
        && (!app.maximised || app.focus == Pane::Plot)
}

fn draw_range_verdict(app: &App, row: Rect, pen: &mut Pen) {
    let verdict = range_verdict_text(&app.study, &app.findings, usize::from(row.width) - 1);
    pen.lines(verdict.map(|verdict| format!(" {verdict}")), row);
}

fn panes(app: &App, body: Rect) -> Vec<Region<Pane>> {
    let range_rows = u16::from(has_range_row(app));
    if app.maximised {
        return vec![Region {
            area: Rect { height: body.height - range_rows, ..body },
            item: app.focus,
        }];
    }
    let is_simulating = app.study.shown().any(|(_, entry)| entry.is_simulated());
    // An even height gives the funnel a middle row.
    let below = if is_simulating { (body.height * 3 / 8).min(22) / 2 * 2 } else { 3 };
    let beside = (body.width * 3 / 10 - 1).max(if body.width >= 100 { 33 } else { 22 }).min(60);
    let [top, bottom] = Layout::vertical([Constraint::Fill(1), Constraint::Length(below)])
        .spacing(range_rows)
        .areas(body);
    let [left, right] =
        Layout::horizontal([Constraint::Length(beside), Constraint::Fill(1)]).areas(top);
    let panes = [(left, Pane::Codes), (right, Pane::Plot), (bottom, Pane::Simulation)];
    panes.map(|(area, item)| Region { area, item }).into()
}
