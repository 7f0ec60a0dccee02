//! The dialogs that open over the panes, a file each.

mod axes;
mod by_hand;
mod channel;
mod code_list;
mod code_options;
mod commands;
mod cursor;
mod example;
mod export;
mod form;
mod frames;
mod length;
mod menu;
mod methods;
mod open;
mod purpose;
mod ranking;
mod run;
mod typed_name;

pub(super) use by_hand::{ByHand, Judgement};
pub(super) use code_list::CodeList;
pub(super) use commands::CommandList;
pub(super) use example::{ExampleList, Search};
pub(super) use form::{Control, Fault, Field, Form};
pub(super) use menu::{Menu, MenuRow};
pub(super) use methods::MethodList;
pub(super) use open::{Click, Dialog, DialogExtent, Page};
pub(super) use purpose::{Outcome, Purpose};
pub(super) use ranking::RankingList;
pub(super) use typed_name::Meaning;
