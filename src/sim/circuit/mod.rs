//! A code's encoder and checker, compiled to circuits that count and add bits.
//!
//! The kernels run one word in each bit of a vector, so a gate serves 512 words at once. Since
//! every family compiles to the same few gates, the kernels know nothing about families.

mod arithmetic;
mod builder;
mod check_bits;
mod checksum;
mod codec;
mod decoder;
mod program;

pub(super) use builder::GateKind;
pub(super) use codec::Codec;
pub(super) use decoder::{Decoder, check_table_size, packed};
pub(super) use program::{ONE_SLOT, Offset, Program, SLOT_BYTES, STAGE};
