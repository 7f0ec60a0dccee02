//! What is known of one value. Every statement about a value starts from this.

use crate::assess::WorstCase;
use crate::{Enclosure, Pue, Real};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Known {
    Exact(Real),
    /// Not exact, but very likely in this range.
    Estimated {
        value: Real,
        low: Real,
        high: Real,
    },
    /// Only a lower and an upper bound are proved.
    Bounded {
        low: Real,
        high: Real,
    },
    /// It has been asked for, and the answer has not come.
    Computing,
    /// No method gives it.
    Unavailable,
}

impl From<Enclosure> for Known {
    fn from(value: Enclosure) -> Self {
        match value {
            Enclosure::Exact(value) => Self::Exact(value),
            Enclosure::Between { low, high } => Self::Bounded { low, high },
        }
    }
}

impl From<Pue> for Known {
    fn from(pue: Pue) -> Self {
        let [low, high] = pue.range();
        match pue.value() {
            Some(value) if pue.is_estimate() => Self::Estimated { value, low, high },
            Some(value) => Self::Exact(value),
            None => Self::Bounded { low, high },
        }
    }
}

impl From<Option<WorstCase>> for Known {
    fn from(worst: Option<WorstCase>) -> Self {
        worst.map_or(Self::Unavailable, |worst| worst.value.into())
    }
}

impl Known {
    /// The value, exact or not.
    pub fn value(self) -> Option<Real> {
        match self {
            Self::Exact(value) | Self::Estimated { value, .. } => Some(value),
            Self::Bounded { .. } | Self::Computing | Self::Unavailable => None,
        }
    }

    /// The least and the most that it can be.
    pub fn range(self) -> Option<[Real; 2]> {
        match self {
            Self::Exact(value) => Some([value, value]),
            Self::Estimated { low, high, .. } | Self::Bounded { low, high } => Some([low, high]),
            Self::Computing | Self::Unavailable => None,
        }
    }

    /// The ends of an estimate's interval, if it is so wide that they should be quoted in place of the value.
    pub fn rough_range(self) -> Option<[Real; 2]> {
        const WIDEST_MARGIN: f64 = 0.3;
        let Self::Estimated { value, low, high } = self else { return None };
        let margin = value.abs().times(WIDEST_MARGIN);
        let is_narrow = high - value < margin && value - low < margin;
        (!is_narrow).then_some([low, high])
    }

    /// `self` ÷ `divisor` − `offset`, for values that are not negative.
    pub fn quotient(self, divisor: Self, offset: Real) -> Self {
        let (Some([low, high]), Some([least, most])) = (self.range(), divisor.range()) else {
            let is_coming = self == Self::Computing || divisor == Self::Computing;
            return if is_coming { Self::Computing } else { Self::Unavailable };
        };
        match (self, divisor) {
            _ if least.is_zero() => Self::Unavailable,
            (Self::Exact(value), Self::Exact(by)) => Self::Exact(value / by - offset),
            _ => {
                let (low, high) = (low / most - offset, high / least - offset);
                match self.value().zip(divisor.value()) {
                    Some((value, by)) => Self::Estimated { value: value / by - offset, low, high },
                    None => Self::Bounded { low, high },
                }
            }
        }
    }
}
