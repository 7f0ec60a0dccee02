//! Answers for people at a terminal: the conclusion first, and then a narrow table.

mod comparison;
mod curves;
mod page;
mod table;

pub(crate) use comparison::Comparison;
pub(crate) use curves::{Series, curves_text};
pub(crate) use page::Page;
pub(crate) use table::BriefTable;
