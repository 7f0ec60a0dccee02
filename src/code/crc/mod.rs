//! What defines a CRC: its polynomial, its other parameters, and the catalogue of named ones.

mod aliases;
mod catalogue;
mod factors;
mod notation;
mod options;
mod parameters;
mod polynomial;
mod readings;
mod terms;

pub(crate) use catalogue::{best_known_first, catalogue, search_catalogue};
pub(super) use catalogue::{is_in_catalogue, stated_width};
pub(crate) use notation::notations;
pub(super) use options::CrcOptions;
pub(crate) use parameters::Crc;
pub(crate) use polynomial::{MAX_WIDTH, Polynomial};
