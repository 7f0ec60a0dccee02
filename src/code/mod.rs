//! What a code is. Each position carries a label in a finite abelian group, and a word belongs to
//! the code when the labels of its ones add up to a target.

mod checksum;
mod checksum_field;
mod constructors;
mod crc;
mod definition;
mod encode;
mod family;
mod group;
mod link;
mod matrix;
mod name;
mod offer;

pub(crate) use checksum::{Algorithm, BYTE};
pub(crate) use crc::{
    Crc, MAX_WIDTH, Polynomial, best_known_first, catalogue, notations, search_catalogue,
};
pub use definition::{Code, Family};
pub(crate) use definition::{Receiver, Structure};
pub(crate) use family::{
    Direction, FAMILIES, Fact, FamilyEntry, MAX_CRC_DATA_BITS, MOST_DATA_FOR_EVERY_G,
    MatrixOptions, code_in_file, crc_code, family_of, typed_rows,
};
pub use family::{MatrixCode, MatrixLayout};
pub(crate) use group::{Element, Factor, Group};
pub use link::Link;
pub(crate) use link::check_receiver;
pub use matrix::MatrixKind;
pub(crate) use name::{
    Ending, NameError, NameResult, Reading, SUBJECT, data_size, read_name, read_name_over,
};
pub(crate) use offer::{OFFERS, Offer, SettingKind};
