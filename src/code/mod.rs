//! What a code is. Each position carries a label in a finite abelian group, and a word belongs to
//! the code when the labels of its ones add up to a target.

mod crc;
mod definition;
mod encode;
mod family;
mod fields;
mod group;
mod link;
mod name;
mod relatives;

pub(crate) use crc::search_catalogue;
pub(crate) use definition::Structure;
pub use definition::{Code, Family};
pub(crate) use family::{Direction, FAMILIES, Fact, FieldKind, FormLayout, family_of};
pub(crate) use group::{Element, Factor, Group};
pub use link::Link;
pub(crate) use name::faulty_option;
pub(crate) use relatives::{rival, step_length, step_target, with_length};
