//! The subcommands, a file each.

pub(super) mod compare;
pub(super) mod completions;
pub(super) mod curve;
pub(super) mod encode;
pub(super) mod examples;
pub(super) mod explore;
pub(super) mod info;
pub(super) mod manual;
pub(super) mod outcomes;
pub(super) mod paper;
pub(super) mod plot;
pub(super) mod profile;
pub(super) mod simulate;
pub(super) mod spectrum;
pub(super) mod verify;
