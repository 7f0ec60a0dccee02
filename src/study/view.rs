//! The views that a study can take.

use std::fmt;

use clap::ValueEnum;
use serde::Deserialize;

use super::entry::MAX_ENTRIES;
use crate::Result;
use crate::error::{quoted, reject};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub(crate) enum View {
    /// All curves on one plot
    Overlay,
    /// A plot for each code, side by side on shared axes
    Split,
    /// Each curve divided by the selected code's, with crossings marked
    Ratio,
    /// Every simulated point's estimate over its exact value, against events
    Convergence,
    /// P_ue at the cursor's p, against the length
    Length,
    /// Each method's relative error against the exact curve
    Error,
    /// The counts A_{i,j} against i, exact beside heuristic
    Spectrum,
}

impl fmt::Display for View {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.to_possible_value().ok_or(fmt::Error)?.get_name())
    }
}

/// The j of a line in the spectrum view: a number of ones lost, or `i` for all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OnesLost {
    Exactly(usize),
    All,
}

impl OnesLost {
    /// Reads `2,3,4,i`.
    pub fn parse_list(text: &str) -> Result<Vec<Self>> {
        let parse = |item: &str| match item.trim() {
            "i" | "I" => Some(Self::All),
            number => number.parse().ok().map(Self::Exactly),
        };
        match text.split(',').map(parse).collect::<Option<Vec<Self>>>() {
            Some(list) if list.len() <= MAX_ENTRIES => Ok(list),
            _ => reject!(
                "{} is not a list of j: give up to {MAX_ENTRIES} whole numbers or i, as in 2,3,4,i",
                quoted(text)
            ),
        }
    }

    /// The j for a word of weight `i`.
    pub fn of_weight(self, i: usize) -> usize {
        match self {
            Self::Exactly(j) => j,
            Self::All => i,
        }
    }
}

impl fmt::Display for OnesLost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exactly(j) => j.fmt(f),
            Self::All => f.pad("i"),
        }
    }
}
