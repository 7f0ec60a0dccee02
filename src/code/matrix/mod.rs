//! Binary matrices: reading them as people save them, and reducing them to a code's labels.

mod alist;
mod dense;
mod generator;
mod lines;
mod parity;
mod read;
mod reduced;
mod sparse;

#[cfg(test)]
mod tests;

pub(super) use generator::reduce_generator;
pub(super) use parity::reduce_parity_checks;
pub(crate) use read::read_matrix;
pub(super) use sparse::Matrix;
pub(crate) use sparse::MatrixKind;
