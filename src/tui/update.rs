//! What each action does to the state.

use super::action::{Action, DialogKind, Move, Pane, PlotAction, RunAction};
use super::code_actions::change_codes;
use super::dialog::{Dialog, ExampleList, Page};
use super::dialog_input;
use super::keys::action_for;
use super::lists::{cycled, moved};
use super::message::Request;
use super::rows::RowName;
use super::state::App;
use crate::Result;
use crate::assess::Finding;
use crate::code::Direction;
use crate::compute::{Conclusion, DecisiveErrors};
use crate::error::reject;
use crate::figure::{Variable, useful_views, variable_of};
use crate::study::{Source, Study, View, fresh_seed};
use crossterm::event::KeyEvent;

pub(super) fn act(app: &mut App, action: Action) {
    if let Err(refusal) = try_action(app, action) {
        app.notice = Some(refusal.to_string());
    }
}

fn try_action(app: &mut App, action: Action) -> Result<()> {
    match action {
        Action::Codes(action) => app.undoably(|app| change_codes(app, action))?,
        Action::Plot(action) => app.undoably(|app| change_plot(&mut app.study, action))?,
        Action::Run(action) => app.undoably(|app| steer_run(app, action))?,
        Action::Open(DialogKind::Facts) if app.focus == Pane::Simulation => {
            app.dialog = Some(Dialog::Page { page: Page::Row, scroll: 0 });
        }
        Action::Open(kind) => app.dialog = Some(Dialog::open(kind, &app.study, &app.jobs)),
        Action::ShowLosersError => show_losers_error(app),
        Action::Enter if app.focus == Pane::Simulation => show_rows_errors(app)?,
        Action::Enter => match variable_of(app.study.view) {
            Variable::Length => {
                let length = app.study.length_at_cursor();
                let notes = app.undoably(|app| app.study.set_all_lengths(length))?;
                app.tell(&notes);
            }
            Variable::P | Variable::Events | Variable::Weight => {
                try_action(app, Action::Open(DialogKind::EditCode))?;
            }
        },
        Action::Select(lines) if app.focus == Pane::Simulation => {
            app.move_in_rows(Move::Lines(lines))
        }
        Action::Select(lines) => select_code(app, Move::Lines(lines)),
        Action::MoveInRows(step) if app.regions.rows.is_empty() => select_code(app, step),
        Action::MoveInRows(step) => app.move_in_rows(step),
        Action::NextPane(steps) => {
            app.focus = cycled(&[Pane::Codes, Pane::Plot, Pane::Simulation], app.focus, steps);
        }
        Action::Maximise => app.maximised ^= true,
        Action::Back if app.maximised => app.maximised = false,
        Action::Back => app.undoably(leave_figure),
        Action::Undo => {
            let present = app.snapshot();
            let Some(earlier) = app.history.undo(present.clone()) else {
                reject!("Nothing to undo")
            };
            app.notice = Some(format!("Undid {}; U redoes it", earlier.change_to(&present)));
            app.restore(earlier);
        }
        Action::Redo => {
            let present = app.snapshot();
            let Some(later) = app.history.redo(present.clone()) else { reject!("Nothing to redo") };
            app.notice = Some(format!("Redid {}", present.change_to(&later)));
            app.restore(later);
        }
        Action::SwitchAscii => app.look.ascii ^= true,
        Action::SwitchMouse => {
            app.mouse ^= true;
            app.request = Some(Request::SwitchMouse);
            let state =
                if app.mouse { "selects, scrolls and zooms" } else { "is off, and selects text" };
            app.notice = Some(format!("The mouse {state}"));
        }
        Action::Quit | Action::Interrupt => app.request = Some(Request::Quit(None)),
        Action::Suspend => app.request = Some(Request::Suspend),
        Action::Repaint => app.request = Some(Request::Repaint),
    }
    Ok(())
}

fn select_code(app: &mut App, step: Move) {
    let study = &mut app.study;
    study.selected = moved(study.selected, step, study.entries.len(), app.regions.codes.len());
}

fn start_error_list(app: &mut App, name: RowName) -> ExampleList {
    let simulated =
        app.rows().iter().find(|row| row.name() == name).map(|row| row.simulated.clone());
    let analysis = app.workers.analyses.of(&name.link.code);
    ExampleList::start(name, simulated, analysis, app.study.settings, &app.jobs)
}

fn show_rows_errors(app: &mut App) -> Result<()> {
    let rows = app.rows();
    let Some(row) = rows.get(app.selected_row(&rows)) else {
        reject!("Nothing is simulated: s starts the selected code")
    };
    let list = start_error_list(app, row.name());
    app.dialog = Some(Dialog::Examples(list.into()));
    Ok(())
}

/// Without a verdict, it takes the selected code.
fn show_losers_error(app: &mut App) {
    let study = &app.study;
    let conclusion = Conclusion::of(study, &app.findings);
    let finding = conclusion.map(|conclusion| conclusion.at_cursor.finding);
    let loser = finding.map_or(study.selected, Finding::loser);
    let name = RowName { link: study.entries[loser].link.clone(), p: study.cursor };
    let mut list = start_error_list(app, name);
    if let Some(finding) = finding {
        list.rival = finding.losers_rival();
        list.decisive = DecisiveErrors::of(finding, &app.study, &app.findings);
    }
    app.dialog = Some(Dialog::Examples(list.into()));
}

fn leave_figure(app: &mut App) {
    let figure = app.figure.take_if(|figure| figure.way_back.is_some());
    if let Some(study) = figure.and_then(|figure| figure.way_back) {
        app.study = study;
    }
}

fn change_plot(study: &mut Study, action: PlotAction) -> Result<()> {
    const PAN: f64 = 0.25;
    let range = study.p_range;
    match (action, variable_of(study.view)) {
        (PlotAction::NextView(steps), _) => {
            show(study, cycled(&useful_views(study), study.view, steps))
        }
        (PlotAction::Show(view), _) => show(study, view),
        (PlotAction::ResetAxes, _) => study.reset_axes(),
        (PlotAction::SwitchYScale, Variable::P | Variable::Length | Variable::Weight) => {
            study.y_scale = study.y_scale.other();
            study.y_range = None;
        }
        (PlotAction::MoveCursor(steps), Variable::Length) => {
            study.length_cursor =
                Some(study.visible_lengths().stepped(study.length_at_cursor(), steps));
        }
        (PlotAction::MoveCursor(steps), Variable::P) => {
            study.cursor = range.stepped(study.cursor, steps)
        }
        (PlotAction::ZoomIn, Variable::P) => study.look_at(range.zoomed(0.5, study.cursor)),
        (PlotAction::ZoomOut, Variable::P) => study.look_at(range.zoomed(2.0, study.cursor)),
        (PlotAction::Pan(Direction::Down), Variable::P) => study.look_at(range.panned(-PAN)),
        (PlotAction::Pan(Direction::Up), Variable::P) => study.look_at(range.panned(PAN)),
        (PlotAction::SwitchPScale, Variable::P) => study.switch_p_scale(),
        (PlotAction::MarkFlatRegion, Variable::P) => study.marks_flat_region ^= true,
        (_, Variable::Length | Variable::Events | Variable::Weight) => {
            reject!(
                "That is for the views against p: v leads to them, and w sets this view's ranges"
            )
        }
    }
    Ok(())
}

fn show(study: &mut Study, view: View) {
    study.view = view;
    study.y_range = None;
}

fn steer_run(app: &mut App, action: RunAction) -> Result<()> {
    match action {
        RunAction::SimulateAtCursor => simulate_at_cursor(app)?,
        RunAction::Pause => app.simulation.set_paused(!app.simulation.paused),
        RunAction::SwitchPace => app.simulation.switch_pace(),
        RunAction::Stop => app.simulation.stop(),
        RunAction::Rerun => app.simulation.rerun(),
        RunAction::NewSeed => app.study.settings.seed = fresh_seed(),
    }
    Ok(())
}

fn simulate_at_cursor(app: &mut App) -> Result<()> {
    let study = &mut app.study;
    let p = study.cursor;
    study.add_point(p)?;
    if !study.p_range.contains(p) {
        study.point_at(p);
    }
    let entry = &mut study.entries[study.selected];
    entry.hidden = false;
    entry.set_sources([entry.sources(), &[Source::Simulated]].concat());
    app.chosen_row = Some(RowName { link: entry.link.clone(), p });
    app.simulation.ask_for(p);
    Ok(())
}

pub(super) fn press(app: &mut App, key: KeyEvent) {
    app.notice = None;
    let is_free =
        |action: &_| app.dialog.as_ref().is_none_or(|dialog| dialog.lets_through(*action));
    let action = match action_for(key).filter(is_free) {
        Some(action) => Some(action),
        None => app.undoably(|app| dialog_input::press(app, key)),
    };
    if let Some(action) = action {
        act(app, action);
    }
}
