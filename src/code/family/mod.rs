//! The families, a file each.

mod berger;
mod constantin_rao;
mod crc;
mod entry;
mod hamming;
mod matrix;
mod secded;
mod table;
mod vt;

pub(crate) use crc::{MAX_CRC_DATA_BITS, crc_code};
pub(crate) use entry::{BY_NAME, Direction, Fact, FamilyEntry, FieldKind, FormLayout};
pub use matrix::MatrixCode;
pub(crate) use matrix::{MatrixOptions, code_in_file, typed_rows};
pub(crate) use table::{FAMILIES, family_of};
