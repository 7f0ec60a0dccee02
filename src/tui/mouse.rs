//! The mouse: a click selects or presses a key, a drag moves the cursor, and the wheel scrolls or zooms.

use crossterm::event::{KeyCode, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::action::{Move, Pane};
use super::dialog::{Click, Dialog};
use super::lists::moved;
use super::regions::item_at;
use super::state::App;
use super::{dialog_input, update};
use crate::figure::{Variable, variable_of};

const WHEEL_ZOOM: f64 = 1.25;

/// Returns whether the event meant anything.
pub(super) fn handle(app: &mut App, event: MouseEvent) -> bool {
    let position = Position::new(event.column, event.row);
    let wheel = match event.kind {
        MouseEventKind::ScrollUp => -1,
        MouseEventKind::ScrollDown => 1,
        MouseEventKind::Down(MouseButton::Left) | MouseEventKind::Drag(MouseButton::Left) => 0,
        _ => return false,
    };
    let is_click = event.kind == MouseEventKind::Down(MouseButton::Left);
    if app.dialog.is_some() {
        if is_click {
            return click_in_dialog(app, position);
        }
        if wheel != 0 {
            dialog_input::press(app, if wheel < 0 { KeyCode::Up } else { KeyCode::Down }.into());
        }
        return wheel != 0;
    }
    let pane = item_at(&app.regions.panes, position);
    if is_click && let Some(action) = item_at(&app.regions.actions, position) {
        // A key in a pane's edge is about that pane.
        app.focus = pane.unwrap_or(app.focus);
        app.notice = None;
        update::act(app, action);
        return true;
    }
    let Some(pane) = pane else { return false };
    match (pane, wheel) {
        (Pane::Codes, _) => {
            let clicked = item_at(&app.regions.codes, position).filter(|_| wheel == 0);
            let from = clicked.unwrap_or(app.study.selected);
            app.study.selected = moved(from, Move::Lines(wheel), app.study.entries.len(), 1);
        }
        (Pane::Simulation, 0) => {
            let clicked = item_at(&app.regions.rows, position);
            let name = clicked.and_then(|index| Some(app.rows().get(index)?.name()));
            app.chosen_row = name.or(app.chosen_row.take());
        }
        (Pane::Simulation, _) => app.move_in_rows(Move::Lines(wheel)),
        (Pane::Plot, _) => app.undoably(|app| point_at_plot(app, position, wheel)),
    }
    if is_click {
        app.focus = pane;
    }
    true
}

/// A left click while a dialog is open. Returns whether it meant anything.
pub(super) fn click_in_dialog(app: &mut App, position: Position) -> bool {
    let Some(click) = item_at(&app.regions.dialog.clicks, position) else { return false };
    match (click, &mut app.dialog) {
        (_, None) => return false,
        (Click::Key(key), _) => update::press(app, key.into()),
        (Click::Row(index), Some(dialog)) => {
            if let Dialog::Codes(list) = dialog {
                list.close_options();
            }
            if let Some(menu) = dialog.menu_mut() {
                menu.highlight(index);
            }
        }
        (Click::Field(index), Some(dialog)) => {
            let form = match dialog {
                Dialog::Form(_, form) => Some(form),
                Dialog::Codes(list) => list.options.as_mut().map(|options| &mut options.form),
                _ => None,
            };
            // A second click on a choice takes the next one.
            if form.is_some_and(|form| form.click(index)) {
                update::press(app, KeyCode::Right.into());
            }
        }
        (Click::Bit(position), Some(Dialog::Examples(list))) => {
            list.damage(app.study.settings.seed, &app.jobs).flip(position);
        }
        (Click::Bit(_), Some(_)) => return false,
    }
    true
}

fn point_at_plot(app: &mut App, position: Position, wheel: i32) {
    let study = &mut app.study;
    let Some((x, resolution)) = app.regions.plots.iter().find_map(|plot| plot.x_at(position))
    else {
        return;
    };
    match (variable_of(study.view), wheel) {
        (Variable::P, 0) => study.cursor = study.p_range.round_value(x, resolution),
        (Variable::P, _) => {
            let anchor = study.p_range.round_value(x, resolution);
            study.look_at(study.p_range.zoomed(WHEEL_ZOOM.powi(wheel), anchor));
        }
        (Variable::Length, 0) => study.length_cursor = Some(x.round() as usize),
        (Variable::Length | Variable::Events | Variable::Weight, _) => {}
    }
}
