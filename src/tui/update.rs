//! What each action does to the state.

use super::action::{Action, CodeAction, DialogKind, Move, Pane, PlotAction, RunAction};
use super::dialog::{Dialog, ExampleList, resize};

use super::lists::{cycled, moved};
use super::message::Request;
use super::rows::RowName;
use super::state::App;
use crate::code::{Direction, Receiver, rival, step_length, step_target};
use crate::error::reject;
use crate::figure::{Variable, useful_views, variable_of};
use crate::sim::fresh_seed;
use crate::study::{Source, Study, View};
use crate::{Channel, Code, Result};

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
        Action::Open(kind) => app.dialog = Some(Dialog::open(kind, &app.study, &app.sender)),
        Action::ShowExamples => show_examples(app)?,
        Action::Enter if app.focus == Pane::Simulation => show_examples(app)?,
        Action::Enter => match variable_of(app.study.view) {
            Variable::Length => {
                let length = app.study.length_at_cursor();
                let notes = app.undoably(|app| resize(&mut app.study, length))?;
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

fn show_examples(app: &mut App) -> Result<()> {
    let rows = app.rows();
    let Some(row) = rows.get(app.selected_row(&rows)) else {
        reject!("Nothing is simulated: s starts the selected code")
    };
    let list =
        ExampleList::start(row.name(), row.simulated.clone(), app.study.settings, &app.sender);
    app.dialog = Some(Dialog::Examples(list));
    Ok(())
}

fn leave_figure(app: &mut App) {
    let figure = app.figure.take_if(|figure| figure.way_back.is_some());
    if let Some(study) = figure.and_then(|figure| figure.way_back) {
        app.study = study;
    }
}

fn change_codes(app: &mut App, action: CodeAction) -> Result<()> {
    let study = &mut app.study;
    let selected = study.selected;
    let link = study.selected_entry().link.clone();
    let mut step_code = |next: &dyn Fn(&Code) -> Option<Code>, otherwise: &str| {
        if !study.step_selected(|link| Some(link.with_code(next(&link.code)?))) {
            reject!("{otherwise}");
        }
        Ok(())
    };
    match action {
        CodeAction::StepLength(direction) => {
            step_code(
                &|code| step_length(code, direction),
                "The family has no further length that way",
            )?;
        }
        CodeAction::StepTarget(direction) => {
            step_code(&|code| step_target(code, direction), "This family has no g to step")?;
        }
        CodeAction::StepFullLength(direction) => {
            let length = link.code.length();
            let order = match direction {
                Direction::Up => (length + 2).next_power_of_two(),
                Direction::Down => 1 << length.ilog2(),
            };
            let notes = resize(study, order - 1)?;
            app.tell(&notes);
        }
        CodeAction::Remove if study.entries.len() == 1 => {
            reject!("The last code stays: edit it with e, or add another with a")
        }
        CodeAction::Remove => {
            study.entries.remove(selected);
            study.selected = selected.min(study.entries.len() - 1);
            app.notice = Some(format!("Removed {}; u brings it back", link.title()));
        }
        CodeAction::Hide => study.entries[selected].hidden ^= true,
        // Each goes by all the codes, so that one that cannot follow does not hold the others.
        CodeAction::SwitchChannel => {
            let has_symmetric =
                study.entries.iter().any(|entry| entry.link.channel.rise_ratio().get() == 1.0);
            let following = study.set_all_channels(if has_symmetric {
                Channel::Z
            } else {
                Channel::Symmetric
            })?;
            app.tell(&following.notes());
        }
        CodeAction::StepRatio(direction) if let Some(bursts) = study.longest_bursts() => {
            let following = study.step_bursts(bursts, direction)?;
            app.tell(&following.notes());
        }
        CodeAction::StepRatio(direction) => {
            let ratio = study
                .entries
                .iter()
                .map(|entry| entry.link.channel.rise_ratio().get())
                .fold(0.0, f64::max);
            let next = match direction {
                Direction::Up => {
                    Channel::ladder().find(|channel| channel.rise_ratio().get() > ratio)
                }
                Direction::Down => {
                    Channel::ladder().rfind(|channel| channel.rise_ratio().get() < ratio)
                }
            };
            let Some(channel) = next else {
                reject!("The ratio runs from 0, the Z-channel, to 1, the symmetric one")
            };
            let following = study.set_all_channels(channel)?;
            app.tell(&following.notes());
        }
        CodeAction::SwitchCorrection => {
            let all_detect =
                study.entries.iter().all(|entry| entry.link.code.receiver() == Receiver::Detecting);
            let following = study.change_all(|link| {
                Ok(link.with_code(if all_detect {
                    link.code.correcting()?
                } else {
                    link.code.detecting()
                }))
            })?;
            app.tell(&following.notes());
        }
        CodeAction::AddRival => {
            let Some(code) = rival(&link.code) else { reject!("{} has no rival", link.title()) };
            study.place(link.with_code(code), None)?;
        }
    }
    Ok(())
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
