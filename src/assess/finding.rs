//! How two values of P_ue stand to each other.

use crate::value::{Kind, Ratio};
use crate::{Curve, Pue};

/// Codes that are closer than this share count as level.
pub(crate) const LEVEL_WITHIN: f64 = 0.01;

/// A code, by its place in a list, and its P_ue.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Contender {
    pub place: usize,
    pub value: Pue,
}

/// The lowest code against the code that comes closest to it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Finding {
    Alone(Contender),
    Equal([usize; 2]),
    /// They differ by no more than `LEVEL_WITHIN`. The first is the lower one.
    Level([usize; 2]),
    /// The first lets no error through, and the second does.
    Perfect(usize, Contender),
    /// The most that the first can be is below the least of every other code.
    Lower {
        best: usize,
        next: usize,
        /// The next code's value over the best one's.
        ratio: Ratio,
    },
    /// The interval of an estimate overlaps the other.
    NotToldApart([usize; 2]),
    /// Their bounds leave open which is lower.
    Undecided([usize; 2]),
}

impl Finding {
    /// Between two codes in either order.
    pub fn of_pair([first, second]: [Contender; 2]) -> Self {
        if second.value.high() < first.value.high() {
            Self::between(second, first)
        } else {
            Self::between(first, second)
        }
    }

    /// Whether it leaves open which of the two is lower.
    pub fn is_open(self) -> bool {
        matches!(self, Self::NotToldApart(_) | Self::Undecided(_))
    }

    /// The place of the code that comes off worse; among equals, of the later one.
    pub fn loser(self) -> usize {
        self.places().pop().unwrap_or_default()
    }

    /// The places of the codes that it speaks of, the better one first.
    pub fn places(self) -> Vec<usize> {
        match self {
            Self::Alone(code) => vec![code.place],
            Self::Perfect(best, next) => vec![best, next.place],
            Self::Lower { best, next, .. } => vec![best, next],
            Self::Equal(both)
            | Self::Level(both)
            | Self::Undecided(both)
            | Self::NotToldApart(both) => both.into(),
        }
    }

    /// The place of the code that the loser is held against.
    pub fn losers_rival(self) -> Option<usize> {
        match self {
            Self::Alone(_) => None,
            Self::Perfect(best, _) | Self::Lower { best, .. } => Some(best),
            Self::Equal([first, _])
            | Self::Level([first, _])
            | Self::Undecided([first, _])
            | Self::NotToldApart([first, _]) => Some(first),
        }
    }

    pub(super) fn between(best: Contender, next: Contender) -> Self {
        let ratio = Ratio { dividend: next.value, divisor: best.value };
        let is_within = |share: f64| next.value.low() <= best.value.high().times(1.0 + share);
        let both = [best.place.min(next.place), best.place.max(next.place)];
        match ratio.kind() {
            Kind::Exact if is_within(Curve::RESOLUTION) => Self::Equal(both),
            Kind::Bounded if is_within(Curve::RESOLUTION) => Self::Undecided(both),
            _ if is_within(Curve::RESOLUTION) => Self::NotToldApart(both),
            _ if best.value == Pue::ZERO => Self::Perfect(best.place, next),
            Kind::Exact if is_within(LEVEL_WITHIN) => Self::Level([best.place, next.place]),
            _ => Self::Lower { best: best.place, next: next.place, ratio },
        }
    }
}
