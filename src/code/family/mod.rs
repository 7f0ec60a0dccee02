//! The families, a file each.

mod bch;
mod berger;
mod checksum;
mod constantin_rao;
mod crc;
mod entry;
mod extended;
mod golay;
mod hamming;
mod linear;
mod matrix;
mod parity_grid;
mod reed_muller;
mod registry;
mod repetition;
mod secded;
mod vt;

pub(crate) use crc::{MAX_CRC_DATA_BITS, crc_code};
pub(super) use entry::length_for;
pub(crate) use entry::{Direction, Fact, FamilyEntry, MOST_DATA_FOR_EVERY_G};
pub use matrix::{MatrixCode, MatrixLayout};
pub(crate) use matrix::{MatrixOptions, code_in_file, typed_rows};
pub(crate) use registry::{FAMILIES, family_of};
