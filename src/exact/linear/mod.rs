//! The engines for binary linear codes and their cosets.

mod checks;
mod dual;
mod listing;
mod pairs;
mod sums;
mod transform;

pub(super) use checks::ParityChecks;
pub(super) use dual::{Shell, coset_weights, macwilliams, shells};
pub(super) use listing::{
    MAX_FEW_WORDS_BITS, coset_words, has_few_words, is_smaller_than_its_dual, listed_weights,
};
pub(super) use sums::{MAX_Z_CHECK_BITS, pairs_curve, symmetric_curve};
