//! Answers for people at a terminal: the conclusion first, and then a narrow table.

mod comparison;
mod curves;
mod fitted_table;
mod landmarks;
mod page;
mod rejections;
mod verification;

pub(crate) use comparison::{contest_text, lengths_text, worst_length_text};
pub(crate) use curves::{Series, curves_text};
pub(crate) use fitted_table::BriefTable;
pub(crate) use page::{Page, output_width};
pub(crate) use rejections::{Explained, rejections_text};
pub(crate) use verification::{VerificationText, frame_notes};
