//! Which code is lowest at one p, and by how much.

use super::known::Known;
use crate::{Curve, Real};

/// Codes that are closer than this share count as level.
pub(crate) const LEVEL_WITHIN: f64 = 0.01;

/// A code, by its place in the study, and the least and the most that its P_ue can be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Contender {
    pub place: usize,
    pub value: Known,
    low: Real,
    high: Real,
}

impl Contender {
    fn is_exact(self) -> bool {
        matches!(self.value, Known::Exact(_))
    }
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
    Lower {
        best: usize,
        next: usize,
        factor: Real,
    },
    /// Bounds prove no more than this factor, against every other code.
    AtLeastLower {
        best: usize,
        next: usize,
        factor: Real,
    },
    /// By values that are not both exact, and whose intervals are apart.
    AboutLower {
        best: usize,
        next: usize,
        factor: Real,
        /// The least and the most that the intervals allow, where these are far from `factor`.
        rough_range: Option<[Real; 2]>,
    },
    /// The interval of an estimate overlaps the other.
    NotToldApart([usize; 2]),
    /// Their bounds leave open which is lower.
    Undecided([usize; 2]),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Verdict {
    pub finding: Finding,
    pub compared: usize,
    /// The places of the codes that have no value.
    pub left_out: Vec<usize>,
}

impl Verdict {
    /// From each code's place and value. There is none while a value is being computed.
    pub fn of(values: impl IntoIterator<Item = (usize, Known)>) -> Option<Self> {
        let mut contenders: Vec<Contender> = Vec::new();
        let mut left_out: Vec<usize> = Vec::new();
        for (place, value) in values {
            match value {
                Known::Exact(exact) => {
                    contenders.push(Contender { place, value, low: exact, high: exact })
                }
                Known::Estimated { low, high, .. } | Known::Bounded { low, high } => {
                    contenders.push(Contender { place, value, low, high })
                }
                Known::Unavailable => left_out.push(place),
                Known::Computing => return None,
            }
        }
        let best = *contenders.iter().min_by(|a, b| a.high.total_cmp(&b.high))?;
        let others = contenders.iter().filter(|other| other.place != best.place);
        let finding = match others.min_by(|a, b| a.low.total_cmp(&b.low)) {
            Some(&next) => Finding::between(best, next),
            None => Finding::Alone(best),
        };
        Some(Self { finding, compared: contenders.len(), left_out })
    }
}

impl Finding {
    /// Between two values, which have the places 0 and 1.
    pub fn of_pair(values: [impl Into<Known>; 2]) -> Option<Self> {
        let places = values.map(Into::into).into_iter().enumerate();
        Verdict::of(places).map(|verdict| verdict.finding)
    }

    /// The place of the code that comes off worse; among equals, of the later one.
    pub fn loser(self) -> usize {
        match self {
            Self::Alone(code) | Self::Perfect(_, code) => code.place,
            Self::Lower { next, .. }
            | Self::AtLeastLower { next, .. }
            | Self::AboutLower { next, .. } => next,
            Self::Equal([_, second])
            | Self::Level([_, second])
            | Self::Undecided([_, second])
            | Self::NotToldApart([_, second]) => second,
        }
    }

    fn between(best: Contender, next: Contender) -> Self {
        let are_exact = best.is_exact() && next.is_exact();
        let have_values = best.value.value().is_some() && next.value.value().is_some();
        let both = [best.place.min(next.place), best.place.max(next.place)];
        if next.low <= best.high.times(1.0 + Curve::RESOLUTION) {
            return if are_exact {
                Self::Equal(both)
            } else if have_values {
                Self::NotToldApart(both)
            } else {
                Self::Undecided(both)
            };
        }
        if best.high.is_zero() {
            return Self::Perfect(best.place, next);
        }
        let least_factor = next.low / best.high;
        let ratio = next.value.quotient(best.value, Real::ZERO);
        let (best, next) = (best.place, next.place);
        if are_exact && least_factor <= Real::new(1.0 + LEVEL_WITHIN) {
            Self::Level([best, next])
        } else if are_exact {
            Self::Lower { best, next, factor: least_factor }
        } else if let Some(factor) = ratio.value() {
            Self::AboutLower { best, next, factor, rough_range: ratio.rough_range() }
        } else {
            Self::AtLeastLower { best, next, factor: least_factor }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn finding(values: &[Known]) -> Option<Finding> {
        Some(Verdict::of(values.iter().copied().enumerate())?.finding)
    }

    #[test]
    fn bounds_decide_only_what_they_prove() {
        let exact = |value| Known::Exact(Real::new(value));
        let bounded = |low, high| Known::Bounded { low: Real::new(low), high: Real::new(high) };
        let at_least = |best, next, factor| {
            Some(Finding::AtLeastLower { best, next, factor: Real::new(factor) })
        };
        assert_eq!(finding(&[exact(8.0), bounded(1.0, 2.0), exact(8.0)]), at_least(1, 0, 4.0));
        assert_eq!(finding(&[exact(1.0), exact(4.0), bounded(2.0, 9.0)]), at_least(0, 2, 2.0));
        assert_eq!(
            finding(&[exact(1.0), exact(4.0), bounded(0.0, 9.0)]),
            Some(Finding::Undecided([0, 2]))
        );
        assert_eq!(finding(&[exact(0.0), bounded(0.0, 9.0)]), Some(Finding::Undecided([0, 1])));
        let about = |value: f64| Known::Estimated {
            value: Real::new(value),
            low: Real::new(value - 1.0),
            high: Real::new(value + 1.0),
        };
        let about_lower = |factor, rough_range| {
            Some(Finding::AboutLower { best: 1, next: 0, factor: Real::new(factor), rough_range })
        };
        assert_eq!(finding(&[about(4.0), exact(4.5)]), Some(Finding::NotToldApart([0, 1])));
        assert_eq!(
            finding(&[about(8.0), about(2.0)]),
            about_lower(4.0, Some([Real::new(7.0) / Real::new(3.0), Real::new(9.0)]))
        );
        assert_eq!(finding(&[about(128.0), about(32.0)]), about_lower(4.0, None));
        assert_eq!(finding(&[exact(1.0), Known::Computing]), None);
        assert_eq!(finding(&[Known::Unavailable]), None);
    }
}
