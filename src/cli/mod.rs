//! The command line: its arguments, and one file for each command.

mod advice;
mod args;
mod closing;
mod compare;
mod completions;
mod console;
mod curve;
mod encode;
mod examples;
mod explore;
mod info;
mod interrupt;
mod manual;
mod options;
mod outcomes;
mod paper;
mod plot;
mod profile;
mod program;

mod runner;
mod simulate;
mod spectrum;
mod sweep;
mod usage;
mod view_options;
mod watch;

pub use program::run;
