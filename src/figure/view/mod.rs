//! The views, a file each.

mod convergence;
mod error;
mod length;
mod overlay;
mod ratio;
mod spectrum;
mod split;
mod table;

pub(crate) use table::{BIT_ORDER_NOTE, figure_of, useful_views, variable_of};
