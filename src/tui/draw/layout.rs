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
use super::{codes, dialogs, footer, plot, simulation, summary};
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
        let summary = summary::lines(app, body.width, &pen);
        let summary_rows = summary.len() as u16;
        regions.panes = panes(app, body, summary_rows);
        for Region { area, item } in regions.panes.clone() {
            match item {
                Pane::Codes => regions.codes = codes::draw(app, area, &mut pen),
                Pane::Plot => {
                    plot::draw(app, area, &mut pen, &mut regions);
                    pen.lines(
                        summary.clone(),
                        Rect { y: area.bottom(), height: summary_rows, ..body },
                    );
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

/// `summary_rows` stay free under the plot.
fn panes(app: &App, body: Rect, summary_rows: u16) -> Vec<Region<Pane>> {
    if app.maximised {
        return vec![Region {
            area: Rect { height: body.height - summary_rows, ..body },
            item: app.focus,
        }];
    }
    let is_simulating = app.study.shown().any(|(_, entry)| entry.is_simulated());
    // An even height gives the funnel a middle row.
    let below = if is_simulating { (body.height * 3 / 8).min(22) / 2 * 2 } else { 3 };
    let beside = (body.width * 3 / 10 - 1).max(if body.width >= 100 { 33 } else { 22 }).min(60);
    let [top, bottom] = Layout::vertical([Constraint::Fill(1), Constraint::Length(below)])
        .spacing(summary_rows)
        .areas(body);
    let [left, right] =
        Layout::horizontal([Constraint::Length(beside), Constraint::Fill(1)]).areas(top);
    let panes = [(left, Pane::Codes), (right, Pane::Plot), (bottom, Pane::Simulation)];
    panes.map(|(area, item)| Region { area, item }).into()
}
