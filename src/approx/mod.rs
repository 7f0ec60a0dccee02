//! The paper's bounds and heuristics for the Z-channel, an approximation for checksums, and the rule of thumb.

mod averaged;
mod characters;
mod heuristic;
mod plateau;
mod rule;
mod weights;

pub(crate) use averaged::{averaged_curve, check_averaged, is_averaged_everywhere};
pub(crate) use heuristic::{heuristic_count, heuristic_curve};
pub(crate) use plateau::{asymptotic_ends, check_plateau, flat_region, plateau, slope_bound};
pub(crate) use rule::{check_rule, rule_curve};
pub(crate) use weights::{hybrid_curve, weights_curve};

use crate::{Curve, Spectrum};

/// The lower bound from errors of weight up to `most`. With `mirrored` it also has the errors that
/// leave up to `most` ones.
pub(crate) fn bound_curve(spectrum: &Spectrum, most: usize, mirrored: bool) -> Curve {
    spectrum.curve(|i, j| j <= most || (mirrored && i - j <= most))
}
