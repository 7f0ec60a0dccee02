//! The threads that listen to the terminal.

use std::io::{self, IsTerminal};
use std::thread;
use std::time::Duration;

use crossterm::event;

use super::message::{Message, Request, Sender};
use super::terminal;
use crate::pool::in_background;

/// The number of SIGHUP, which stands for a closed terminal on every system.
const HANGUP: i32 = 1;
const WATCH_TICK: Duration = Duration::from_millis(250);
/// The time that the loop has to end by itself.
const GRACE: Duration = Duration::from_millis(600);

/// Asks the loop to end, and ends the process if it does not: it may be stuck in a write.
pub(super) fn end(sender: &Sender, signal: i32) {
    let sender = sender.clone();
    in_background(move || drop(sender.send(Message::System(Request::Quit(Some(signal))))));
    thread::sleep(GRACE);
    let _ = crossterm::terminal::disable_raw_mode();
    std::process::exit(128 + signal);
}

pub(super) fn listen_for_input(sender: &Sender) {
    let input = sender.clone();
    in_background(move || {
        while let Ok(event) = event::read() {
            if input.send(Message::Input(event)).is_err() {
                return;
            }
        }
        end(&input, HANGUP);
    });
    // crossterm's read may never return on a closed terminal, and SIGHUP may not come.
    let watchdog = sender.clone();
    in_background(move || {
        while io::stdout().is_terminal() {
            thread::sleep(WATCH_TICK);
            // `fg` sends no signal to a job that was running in the background.
            if !terminal::is_held() && terminal::is_in_foreground() {
                let _ = watchdog.send(Message::System(Request::Repaint));
            }
        }
        end(&watchdog, HANGUP);
    });
}
