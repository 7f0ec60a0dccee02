//! Keys, clicks and pastes while a dialog is open, and what accepting one does.

use std::io::{self, ErrorKind};

use crossterm::event::{KeyCode, KeyEvent};

use super::action::Action;
use super::dialog::{CodeList, Dialog, DialogExtent, Fault, Form, Meaning, Outcome, Purpose};
use super::history::OpenFigure;
use super::lists::{move_of, moved};
use super::state::App;
use crate::report::{Export, IfExists};
use crate::study::figure_presets;

/// Returns the action that the dialog chose, if it is the list of commands.
pub(super) fn press(app: &mut App, key: KeyEvent) -> Option<Action> {
    let DialogExtent { lines, page: page_lines, .. } = app.regions.dialog;
    let step = move_of(key.code);
    app.dialog = match (app.dialog.take()?, key.code) {
        (Dialog::Replace(export, form), KeyCode::Char('y' | 'Y')) => {
            app.start_export(export, IfExists::Replace);
            Some(Dialog::Form(Purpose::Export, form))
        }
        (Dialog::Replace(_, form), KeyCode::Char('n' | 'N') | KeyCode::Esc) => {
            Some(Dialog::Form(Purpose::Export, form))
        }
        (asking @ Dialog::Replace(..), _) => Some(asking),
        (Dialog::Codes(mut list), KeyCode::Esc) if list.options.is_some() => {
            list.close_options();
            Some(Dialog::Codes(list))
        }
        (Dialog::Examples(mut list), KeyCode::Esc) if list.by_hand.is_some() => {
            list.by_hand = None;
            Some(Dialog::Examples(list))
        }
        (_, KeyCode::Esc) => None,

        (Dialog::Codes(list), KeyCode::Enter) => accept_code(app, list),
        (Dialog::Codes(mut list), _) => {
            list.press(key, page_lines, &app.jobs);
            Some(Dialog::Codes(list))
        }

        (Dialog::Form(purpose, form), KeyCode::Enter) => submit(app, purpose, form),
        (Dialog::Form(purpose, mut form), _) => {
            if form.press(key) {
                purpose.follow(&mut form);
            }
            Some(Dialog::Form(purpose, form))
        }

        (Dialog::Commands(list), KeyCode::Enter) => match list.chosen() {
            Some(command) => return Some(command.action),
            None => Some(Dialog::Commands(list)),
        },
        (Dialog::Commands(mut list), _) => {
            list.press(key, page_lines);
            Some(Dialog::Commands(list))
        }

        (Dialog::Methods(_), KeyCode::Enter | KeyCode::Char('m')) => None,
        (Dialog::Methods(mut list), code) => {
            list.press(code, &mut app.study.entries[app.study.selected]);
            Some(Dialog::Methods(list))
        }

        (Dialog::Ranking(mut list), KeyCode::Enter) if !list.menu.rows.is_empty() => {
            match list.added_to(&app.study) {
                Ok(study) => {
                    app.study = study;
                    None
                }
                Err(refusal) => {
                    list.menu.refusal = Some(refusal.to_string());
                    Some(Dialog::Ranking(list))
                }
            }
        }
        (Dialog::Ranking(mut list), _) => {
            list.press(key, page_lines, &app.jobs);
            Some(Dialog::Ranking(list))
        }

        (Dialog::Examples(_), KeyCode::Char('y')) => None,
        (Dialog::Examples(mut list), KeyCode::Enter) => {
            list.damage(app.study.settings.seed, &app.jobs);
            Some(Dialog::Examples(list))
        }
        (Dialog::Examples(mut list), code) => {
            list.press(code);
            Some(Dialog::Examples(list))
        }
        (Dialog::Figures { choice }, KeyCode::Enter) => open_figure(app, choice),
        (Dialog::Figures { .. }, KeyCode::Char(digit @ '0'..='9')) => {
            open_figure(app, (digit as usize - '0' as usize + 9) % 10)
        }
        (Dialog::Figures { choice }, _) => {
            let count = figure_presets().len();
            Some(Dialog::Figures {
                choice: step.map_or(choice, |step| moved(choice, step, count, count)),
            })
        }

        (Dialog::Page { page, scroll }, _) => step.map(|step| {
            // Drawing stops it at the end, which is not known before the first frame.
            let shown = scroll.min(lines.saturating_sub(page_lines));
            Dialog::Page { page, scroll: moved(shown, step, usize::MAX, page_lines) }
        }),
    };
    None
}

/// A paste goes into a field, and is dropped elsewhere. On Windows it arrives as keys instead.
pub(super) fn paste(app: &mut App, text: &str) {
    // Pasted lines or cells stay apart, so that two numbers never join into a third.
    let text = text.trim().replace(char::is_control, " ");
    match &mut app.dialog {
        Some(Dialog::Form(purpose, form)) => {
            let has_changed = form.insert(&text);
            if has_changed {
                purpose.follow(form);
            }
        }
        Some(Dialog::Commands(list)) => list.insert(&text),
        Some(Dialog::Codes(list)) => list.insert(&text, &app.jobs),
        _ => {}
    }
}

/// Returns the form if it stays open.
fn submit(app: &mut App, purpose: Purpose, mut form: Form) -> Option<Dialog> {
    match purpose.submit(&form, &app.study) {
        Ok(Outcome::Study { study, notes }) => {
            app.study = *study;
            app.tell(&notes);
            return None;
        }
        Ok(Outcome::Rejected(share)) => {
            app.sought = Some((app.study.selected_entry().link.clone(), share));
            app.notice = Some("Looking for that p…".to_owned());
            return None;
        }
        Ok(Outcome::Export(_)) if app.awaits_figure() => {
            let message =
                "The curves are still being computed; press Enter again when they are drawn";
            form.fail(Fault::at_first(&form, message.to_owned()));
        }
        Ok(Outcome::Export(export)) => app.start_export(export, IfExists::Refuse),
        Err(fault) => form.fail(fault),
    }
    Some(Dialog::Form(purpose, form))
}

/// Returns the list if it stays open.
fn accept_code(app: &mut App, mut list: Box<CodeList>) -> Option<Dialog> {
    let Some(accepted) = list.accept(&app.study) else { return Some(Dialog::Codes(list)) };
    app.study = accepted.study;
    app.tell(&accepted.notes);
    None
}

/// Gives the list the name that it waits for, and goes on with an Enter that came early.
pub(super) fn name_read(app: &mut App, name: &str, meaning: Meaning) {
    app.dialog = match app.dialog.take() {
        Some(Dialog::Codes(mut list)) => {
            list.name_read(name, meaning);
            if list.accepts_when_read { accept_code(app, list) } else { Some(Dialog::Codes(list)) }
        }
        other => other,
    };
}

fn open_figure(app: &mut App, index: usize) -> Option<Dialog> {
    let presets = figure_presets();
    let preset = presets.get(index)?;
    match preset.study(app.study.settings) {
        Ok(study) => {
            let before = std::mem::replace(&mut app.study, study.clone());
            // From one figure to the next, the way back still leads to the user's own codes.
            let way_back = app.figure.take().and_then(|figure| figure.way_back).or(Some(before));
            let caption = preset.numbered_caption(index + 1);
            app.figure = Some(OpenFigure { caption, described: study, way_back });
            app.simulation.rerun();
        }
        Err(error) => app.notice = Some(error.to_string()),
    }
    None
}

/// The export form stays open until this, so that a failure shows beside the file's name.
pub(super) fn exported(app: &mut App, export: Export, outcome: io::Result<()>) {
    let waiting = app.dialog.take_if(|dialog| matches!(dialog, Dialog::Form(Purpose::Export, _)));
    let failure = |error: io::Error| format!("Cannot write {}: {error}", export.shown());
    match (outcome, waiting) {
        (Ok(()), _) => app.notice = Some(format!("Wrote {}", export.shown())),
        (Err(error), Some(Dialog::Form(_, form))) if error.kind() == ErrorKind::AlreadyExists => {
            app.dialog = Some(Dialog::Replace(export, form));
        }
        (Err(error), Some(Dialog::Form(purpose, mut form))) => {
            form.fail(Fault::at_first(&form, failure(error)));
            app.dialog = Some(Dialog::Form(purpose, form));
        }
        (Err(error), _) => app.notice = Some(failure(error)),
    }
}
