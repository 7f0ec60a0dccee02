//! The views, a file each.

mod convergence;
mod error;
mod length;
mod overlay;
mod ratio;
mod spectrum;
mod split;
mod table;

pub(crate) use table::{figure_of, useful_views, variable_of};
