//! What only CRCs have: their distance at every length, and a search of all polynomials.

mod multiples;
mod profile;
mod search;
mod trinomials;

pub(super) use profile::searched_distance;
pub(crate) use profile::{Profile, Step};
pub(crate) use search::best_polynomials;
