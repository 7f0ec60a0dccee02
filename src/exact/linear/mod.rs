//! The engines for binary linear codes and their cosets.

mod asymmetric;
mod census;
mod checks;
mod dual_weights;
mod listing;
mod macwilliams;
mod pair_sum;
mod pairs;
mod register;
mod segments;
mod slide;
mod symmetric;
mod transform;
mod weight_count;

pub(super) use asymmetric::{MAX_QUICK_CHECK_BITS, dual_pairs_curve};
pub(super) use checks::ParityChecks;
pub(super) use dual_weights::dual_weights;
pub(super) use listing::{
    MAX_FEW_WORDS_BITS, coset_words, has_few_words, is_smaller_than_its_dual, listed_weights,
};
pub(super) use macwilliams::{coset_weights, krawtchouk, macwilliams};
pub(super) use pair_sum::PairSum;
pub(super) use symmetric::{correcting_curve_from_weights, miscorrected_patterns, symmetric_curve};
pub(super) use weight_count::DualWeightCount;
