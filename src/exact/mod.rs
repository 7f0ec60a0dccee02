//! Exact results. `docs/methods.md` derives the formulas.

mod analysis;
mod berger;
mod cached;
mod chances;
mod coefficients;
mod crc;
mod curve;
mod dual_slope;
mod enclosure;
mod engine;
mod enumerate;
mod explicit;
mod least_errors;
mod linear;
mod outcomes;
mod polynomial;
mod proved;
mod received_weights;
mod spectrum;
mod terms;
mod walk;
mod whole_group;
mod word_pairs;

pub use analysis::Analysis;
pub(crate) use crc::{ALIKE_WITHIN, Rivals, Wanted, best_polynomials};
pub use crc::{DistanceProfile, DistanceStep};
pub use curve::Curve;
pub(crate) use curve::Term;
pub(crate) use dual_slope::DualSlope;
pub use enclosure::{Enclosure, PartialCurve};
pub(crate) use engine::{
    MAX_COUNTED_LENGTH, check_exact, check_spectrum, has_costly_values, has_quick_values, is_quick,
    may_have_only_bounds,
};
pub(crate) use enumerate::{check_enumerable, enumerated_curve, enumerated_spectrum};
pub(crate) use explicit::explicit_counts;
pub use outcomes::{Outcomes, Shares};
pub(crate) use outcomes::{check_equally_likely, check_takes_any_burst};
pub(crate) use polynomial::{CountPolynomial, Sign};
pub(crate) use proved::has_formula;
pub(crate) use spectrum::MAX_SPECTRUM_LENGTH;
pub use spectrum::Spectrum;
pub(crate) use terms::{Terms, written_terms};
pub(crate) use walk::is_searchable_under_bursts;
pub(crate) use whole_group::balanced_losses;
pub(crate) use word_pairs::can_pair_words;

#[cfg(test)]
mod tests;
