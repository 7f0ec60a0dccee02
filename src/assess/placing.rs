//! Where a code stands among all the candidates for a frame.

use itertools::Itertools;

use crate::order::Ordered;
use crate::{Curve, Pue, Real};

/// One code's place among all the candidates for a frame. A polynomial and its reciprocal are one
/// candidate, and candidates with equal P_ue share one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Placing {
    /// The code's index in [`Ranking::standings`](crate::Ranking::standings).
    pub row: usize,
    /// One more than the places that are proved lower.
    pub best_place: usize,
    /// One more than the places that may be lower, since some have only bounds or an estimate.
    pub worst_place: usize,
    /// The number of candidates.
    pub candidates: usize,
}

impl Placing {
    pub(super) fn among(values: &[Pue], row: usize, own: Pue) -> Self {
        let margin = 1.0 + Curve::RESOLUTION;
        let ascending = values.iter().ordered_by_key(|value| value.rank());
        let are_equal = |a: &&Pue, b: &&Pue| {
            a.exact().zip(b.exact()).is_some_and(|(lower, higher)| higher <= lower.times(margin))
        };
        let others = ascending.dedup_by(are_equal).filter(|&&value| value != own);
        let places: Vec<[Real; 2]> = others.map(|value| value.range()).collect();
        let [own_low, own_high] = own.range();
        // Values whose bounds overlap may be equal, and so are sure of only one place between them.
        let below = places.iter().filter(|[_, high]| high.times(margin) < own_low);
        let surely_lower = below.dedup_by(|[_, high], [low, _]| *low <= high.times(margin));
        let maybe_lower = places.iter().filter(|[low, _]| low.times(margin) < own_high);
        Self {
            row,
            best_place: 1 + surely_lower.count(),
            worst_place: 1 + maybe_lower.count(),
            candidates: values.len(),
        }
    }
}
