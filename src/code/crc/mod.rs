//! What defines a CRC: its polynomial, its other parameters, and the catalogue of named ones.

mod catalogue;
mod parameters;
mod polynomial;

pub(super) use catalogue::find_in_catalogue;
pub(crate) use catalogue::search_catalogue;
pub(crate) use parameters::Crc;
pub(super) use polynomial::{Polynomial, hexadecimal};
