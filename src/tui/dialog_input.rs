//! Keys and pastes while a dialog is open, and what accepting one does.

use std::io::{self, ErrorKind};
use std::thread;

use crossterm::event::{KeyCode, KeyEvent};

use super::action::Action;
use super::dialog::{Control, Dialog, Fault, Form, Outcome, Purpose};
use super::history::OpenFigure;
use super::lists::{move_of, moved};
use super::message::Message;
use super::state::App;
use crate::code::NameResult;
use crate::report::{Export, IfExists};
use crate::study::{TypedLinks, figure_presets, read_links};

/// Returns the action that the dialog chose, if it is the list of commands.
pub(super) fn press(app: &mut App, key: KeyEvent) -> Option<Action> {
    let extent = app.regions.dialog;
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
        (Dialog::Reading { purpose, form, .. }, KeyCode::Esc) => Some(Dialog::Form(purpose, form)),
        (waiting @ Dialog::Reading { .. }, _) => Some(waiting),
        (_, KeyCode::Esc) => None,

        (Dialog::Form(purpose, form), KeyCode::Enter) => submit(app, purpose, form, None),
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
            list.press(key, extent.page);
            Some(Dialog::Commands(list))
        }

        (Dialog::Methods(_), KeyCode::Enter | KeyCode::Char('m')) => None,
        (Dialog::Methods(mut list), code) => {
            list.press(code, &mut app.study.entries[app.study.selected]);
            Some(Dialog::Methods(list))
        }

        (Dialog::Ranking(list), KeyCode::Enter) if list.result.is_some() => {
            app.notice = list.add_to(&mut app.study).err().map(|refusal| refusal.to_string());
            None
        }
        (Dialog::Ranking(mut list), code) => {
            list.press(code, &app.sender);
            Some(Dialog::Ranking(list))
        }

        (Dialog::Examples(_), KeyCode::Enter | KeyCode::Char('y')) => None,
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
            let shown = scroll.min(extent.lines.saturating_sub(extent.page));
            Dialog::Page { page, scroll: moved(shown, step, usize::MAX, extent.page) }
        }),
    };
    None
}

/// A paste goes into a field. Elsewhere it is dropped, and never taken for keys.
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
        _ => {}
    }
}

/// Returns the form if it stays open.
fn submit(
    app: &mut App,
    purpose: Purpose,
    mut form: Form,
    read: Option<NameResult<TypedLinks>>,
) -> Option<Dialog> {
    match purpose.submit(&form, &app.study, read) {
        Ok(Outcome::Read(name)) => {
            let (sender, own_name) = (app.sender.clone(), name.clone());
            thread::spawn(move || {
                let typed = read_links(&[&own_name], None);
                let _ = sender.send(Message::Read(own_name, typed));
            });
            return Some(Dialog::Reading { name, purpose, form });
        }
        Ok(Outcome::Study { study, notes }) => {
            app.study = *study;
            app.tell(&notes);
            return None;
        }
        Ok(Outcome::Export(_)) if app.awaits_figure() => {
            let message =
                "The curves are still being computed; press Enter again when they are drawn";
            form.fail(Fault::at_first(&form, message.to_owned()));
        }
        Ok(Outcome::Export(export)) => app.start_export(export, IfExists::Refuse),
        Err(fault) => {
            form.fail(fault);
            // A name is mended, where a number is typed afresh.
            form.selected &= form.focused().control != Control::Name;
        }
    }
    Some(Dialog::Form(purpose, form))
}

/// Goes on with the form that waits for this file, if the user has not left it.
pub(super) fn file_read(app: &mut App, read_name: &str, typed: NameResult<TypedLinks>) {
    let waiting = app
        .dialog
        .take_if(|dialog| matches!(dialog, Dialog::Reading { name, .. } if name == read_name));
    if let Some(Dialog::Reading { purpose, form, .. }) = waiting {
        app.dialog = submit(app, purpose, form, Some(typed));
    }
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
