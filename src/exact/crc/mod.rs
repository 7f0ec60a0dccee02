//! What only CRCs have: their distance at every length, and a search of all polynomials.

mod multiples;
mod period;
mod profile;
mod search;

pub(super) use profile::searched_distance;
pub(crate) use profile::{Profile, Step};
pub(crate) use search::best_polynomials;
