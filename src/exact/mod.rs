//! Exact results. `docs/methods.md` derives the formulas.

mod analysis;
mod cached;
mod curve;
mod enclosure;
mod engine;
mod enumerate;
mod explicit;
mod linear;
mod spectrum;
mod whole_group;

pub use analysis::Analysis;
pub use curve::Curve;
pub(crate) use curve::Term;
pub use enclosure::{Enclosure, PartialCurve};
pub(crate) use engine::{check_exact, check_spectrum, has_quick_weights};
pub(crate) use enumerate::{check_enumerable, enumerated_curve, enumerated_spectrum};
pub(crate) use explicit::explicit_counts;
pub(crate) use spectrum::MAX_SPECTRUM_LENGTH;
pub use spectrum::Spectrum;
pub(crate) use whole_group::balanced_losses;

#[cfg(test)]
mod tests;
