//! What a code is. Each position carries a label in a finite abelian group, and a word belongs to
//! the code when the labels of its ones add up to a target.

mod arithmetic;
mod completion;
mod crc;
mod definition;
mod encode;
mod ending;
mod family;
mod fields;
mod group;
mod link;
mod matrix;
mod name;
mod relatives;
mod title;
mod uncovered;

pub(crate) use arithmetic::Flip;
pub(crate) use completion::completions;
pub(crate) use crc::{Crc, MAX_WIDTH, Polynomial, catalogue, notations, search_catalogue};
pub use definition::{Code, Family};
pub(crate) use definition::{Receiver, Structure};
pub(crate) use ending::Ending;
pub use family::MatrixCode;
pub(crate) use family::{
    BY_NAME, Direction, FAMILIES, Fact, FieldKind, FormLayout, MAX_CRC_DATA_BITS, MatrixOptions,
    code_in_file, crc_code, family_of, typed_rows,
};
pub(crate) use fields::{NameError, NameResult, data_size};
pub(crate) use group::{Element, Factor, Group};
pub use link::Link;
pub(crate) use link::check_receiver;
pub use matrix::MatrixKind;
pub(crate) use name::{Reading, read_crc, read_name, read_name_over};
pub(crate) use relatives::{rival, step_length, step_target, with_length};
