//! What a channel is: the chances that a 1 falls and that a 0 rises.

use std::fmt;
use std::str::FromStr;

use crate::error::{quoted, reject};
use crate::{Error, Probability, Result};

/// A memoryless binary channel with error probability p.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Channel {
    /// The Z-channel: a 1 turns into a 0 with probability p, and a 0 is safe.
    Z,
    /// The binary symmetric channel: every bit flips with probability p.
    Symmetric,
}

/// The cases that have formulas of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symmetry {
    /// No 0 rises.
    OneSided,
    /// A 0 rises as often as a 1 falls.
    Even,
}

impl Channel {
    /// The chance that a 0 rises, as a share of p, the chance that a 1 falls.
    pub fn rise_ratio(self) -> Probability {
        Probability::clamped(match self {
            Self::Z => 0.0,
            Self::Symmetric => 1.0,
        })
    }

    pub(crate) fn symmetry(self) -> Symmetry {
        match self {
            Self::Z => Symmetry::OneSided,
            Self::Symmetric => Symmetry::Even,
        }
    }

    /// As it stands in a legend: `Z` or `BSC`.
    pub(crate) fn label(self) -> String {
        self.to_string().to_uppercase()
    }

    /// As it stands in a sentence.
    pub(crate) fn title(self) -> String {
        match self {
            Self::Z => "Z-channel".to_owned(),
            Self::Symmetric => "symmetric channel".to_owned(),
        }
    }
}

impl FromStr for Channel {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.trim().to_ascii_lowercase().as_str() {
            "z" => Ok(Self::Z),
            "bsc" => Ok(Self::Symmetric),
            _ => reject!("the channel {} is unknown: use @z or @bsc", quoted(text)),
        }
    }
}

impl fmt::Display for Channel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Z => "z",
            Self::Symmetric => "bsc",
        })
    }
}
