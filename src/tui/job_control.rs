//! Signals: ending, suspending and resuming.
//!
//! SIGTSTP is blocked and waited for, and has no handler. Once the terminal is given back, it is let
//! through to its default action, which the system skips where no shell could resume the process.

use std::io;

use nix::sys::signal::{SigSet, Signal, raise};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGWINCH};
use signal_hook::iterator::Signals;

use super::listen::end;
use super::message::{Message, Request, Sender};
use super::terminal;
use crate::pool::in_background;
use crate::signals::not_ignored;

/// Call it before any other thread starts, since threads inherit what is blocked.
pub(super) fn listen_for_signals(sender: &Sender) -> io::Result<()> {
    let stop = SigSet::from(Signal::SIGTSTP);
    stop.thread_block()?;
    let resumer = sender.clone();
    in_background(move || {
        while stop.wait().is_ok() {
            stop_until_resumed(stop);
            let _ = resumer.send(Message::System(Request::Repaint));
        }
    });

    let ending = not_ignored(&[SIGTERM, SIGINT, SIGQUIT, SIGHUP]);
    let mut signals = Signals::new(ending.into_iter().chain([SIGCONT, SIGWINCH]))?;
    let sender = sender.clone();
    in_background(move || {
        for signal in signals.forever() {
            match signal {
                SIGCONT => drop(sender.send(Message::System(Request::Repaint))),
                // After a key that it does not know, crossterm waits in a read and misses this signal.
                SIGWINCH => drop(sender.send(Message::Resized)),
                _ => end(&sender, signal),
            }
        }
    });
    Ok(())
}

fn stop_until_resumed(stop: SigSet) {
    // Holding the lock keeps the loop from taking the terminal again before the stop.
    let _output = io::stdout().lock();
    terminal::release();
    let _ = raise(Signal::SIGTSTP);
    let _ = stop.thread_unblock();
    let _ = stop.thread_block();
}

/// Stops the whole job, as Ctrl-Z does in a terminal that is not raw.
pub(super) fn suspend_job() -> io::Result<()> {
    terminal::release();
    Ok(rustix::process::kill_current_process_group(rustix::process::Signal::TSTP)?)
}
