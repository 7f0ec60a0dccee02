//! What a user asks for. The explorer and the commands are two ways of asking.

mod allowance;
mod axes;
mod code_range;
mod entry;
mod input;
mod lengths;
mod listing;
mod matrix_file;
mod paper;
mod plan;
mod range;
mod reading_note;
mod relatives;
mod reopen;
mod run_settings;
mod scale;
mod shell;
mod view;

pub(crate) use allowance::Allowance;
pub(crate) use code_range::SizeUnit;
pub(crate) use entry::{Badge, Entry, MAX_ENTRIES, Source};
pub(crate) use input::{TypedLinks, is_slow_to_read, read_links, read_links_over};
pub(crate) use lengths::LengthRange;
pub(crate) use matrix_file::with_home;
pub(crate) use paper::{PublishedCell, figure_presets, published_table};
pub(crate) use plan::Study;
pub(crate) use range::PRange;
pub(crate) use relatives::{rival, step_length, step_target, with_length};
#[cfg(test)]
pub(crate) use reopen::reopening_arguments;
pub(crate) use reopen::reopening_command;
pub(crate) use run_settings::{fresh_seed, parse_events, parse_seconds, parse_seed};
pub(crate) use scale::{Scale, YRange, round_step};
pub(crate) use shell::shell_word;
pub(crate) use view::{OnesLost, View};
