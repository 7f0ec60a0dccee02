//! The families, a file each.

mod constantin_rao;
mod crc;
mod entry;
mod hamming;
mod table;
mod vt;

pub(crate) use entry::{Direction, Fact, FamilyEntry, FieldKind, FormLayout};
pub(crate) use table::{FAMILIES, family_of};
