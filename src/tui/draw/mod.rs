//! Drawing: the layout, and a file for each pane and each kind of dialog.

mod codes;
mod comparison;
mod dialogs;
mod example;
mod footer;
mod form;
mod help;
mod layout;
mod pen;
mod plot;
mod row;
mod simulation;
mod summary;
mod tabs;
mod titles;

pub(super) use layout::draw;
