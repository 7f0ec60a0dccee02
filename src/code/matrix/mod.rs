//! Binary matrices: reading them as people save them, and reducing them to a code's labels.

mod doubts;
mod format;
mod generator;
mod parity;
mod reduced;
mod sparse;

pub(super) use doubts::{doubts, offer_transposed};
pub(super) use format::{MatrixFile, read_matrix};
pub(super) use generator::reduce_generator;
pub(super) use parity::reduce_parity_checks;
pub(super) use sparse::MAX_COLUMNS;
pub(super) use sparse::Matrix;
pub use sparse::MatrixKind;
