//! Which code is lowest at one p, and by how much.

use crate::{Curve, Real};

/// A code, by its place in the study, and its P_ue.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Contender {
    pub place: usize,
    pub value: Real,
}

/// The lowest code against the next lowest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Verdict {
    Alone(Contender),
    Equal([usize; 2]),
    /// The first lets no error through, and the second does.
    Perfect(usize, Contender),
    Lower {
        best: usize,
        next: usize,
        factor: Real,
    },
}

impl Verdict {
    pub fn of(mut contenders: Vec<Contender>) -> Option<Self> {
        contenders.sort_by(|a, b| a.value.total_cmp(&b.value));
        let best = *contenders.first()?;
        let Some(&next) = contenders.get(1) else { return Some(Self::Alone(best)) };
        Some(if next.value <= best.value * Real::new(1.0 + Curve::RESOLUTION) {
            Self::Equal([best.place.min(next.place), best.place.max(next.place)])
        } else if best.value.is_zero() {
            Self::Perfect(best.place, next)
        } else {
            Self::Lower { best: best.place, next: next.place, factor: next.value / best.value }
        })
    }
}
