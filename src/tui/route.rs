//! Where each message goes.

use crossterm::event::Event;

use super::dialog::Dialog;
use super::message::Message;
use super::state::App;
use super::{dialog_input, mouse, preview, update};

/// Returns whether the screen may have changed.
pub(super) fn handle(app: &mut App, message: Message) -> bool {
    match message {
        Message::Input(Event::Key(event)) => match app.held_keys.press_of(event) {
            Some(key) => update::press(app, key),
            None => return false,
        },
        Message::Input(Event::Paste(text)) => dialog_input::paste(app, &text),
        Message::Input(Event::Mouse(event)) if app.mouse && mouse::handle(app, event) => {}
        Message::Input(Event::Resize(..)) => {}
        #[cfg(unix)]
        Message::Resized => {}
        Message::Read(name, meaning) => {
            app.undoably(|app| dialog_input::name_read(app, &name, meaning))
        }
        Message::Input(_) => return false,
        Message::System(request) => app.request = Some(request),
        Message::Answer(serial, answer) => {
            if let Some(link) = app.workers.link_of(serial).cloned() {
                app.record(link, answer);
            }
        }
        Message::Counts(serial, news) => app.simulation.record(serial, news, &mut app.findings),
        Message::RowValue(link, p, value) => {
            if let Some(menu) = app.dialog.as_mut().and_then(Dialog::menu_mut)
                && p == app.study.cursor
            {
                menu.values.insert(link, value);
            }
        }
        Message::Ranked(frame, ranking) => {
            if let Some(Dialog::Ranking(list)) = &mut app.dialog
                && list.frame == frame
            {
                list.show(*ranking);
            }
        }
        Message::Examples(row, search) => {
            if let Some(Dialog::Examples(list)) = &mut app.dialog
                && list.row == row
            {
                list.search = Some(search);
            }
        }
        Message::Receiver(link, receiver) => {
            if let Some(Dialog::Examples(list)) = &mut app.dialog
                && list.row.link == link
                && let Some(damage) = &mut list.by_hand
            {
                damage.set_receiver(receiver);
            }
        }
        Message::Exported(export, outcome) => dialog_input::exported(app, export, outcome),
    }
    app.follow_study();
    preview::follow(app);
    true
}
