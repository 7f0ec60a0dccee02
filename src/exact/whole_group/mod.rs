//! The engines for codes in which every non-zero element of the group labels one position.

mod distances;
mod dual_distance;
mod lattice;
mod long;
mod long_asymmetric;
mod long_correcting;
mod spectrum;
mod weights;

pub(super) use distances::distance_pairs;
pub(super) use dual_distance::long_dual_distance;
pub(crate) use long::balanced_losses;
pub(super) use long::{is_long, long_one_sided_curve, long_symmetric_curve};
pub(super) use long_asymmetric::long_asymmetric_curve;
pub(super) use long_correcting::long_correcting_curve;
pub(super) use spectrum::lattice_spectrum;
pub(super) use weights::{whole_group_size, whole_group_weights};
