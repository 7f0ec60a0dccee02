//! The explorer. Input, signals and workers feed one channel, and the loop blocks on it.

mod action;
mod code_actions;
mod crew;
mod dialog;
mod dialog_input;
mod draw;
mod event_loop;
mod history;
#[cfg(unix)]
mod job_control;
mod jobs;
mod key_events;
mod keys;
mod listen;
mod lists;
mod message;
mod mouse;
mod preview;
mod regions;
mod route;
mod rows;
mod simulation;
mod state;
mod terminal;
mod update;
mod workers;

#[cfg(test)]
mod tests;

pub(crate) use event_loop::explore;
pub(crate) use state::Launch;
pub(crate) use terminal::check_terminal;
