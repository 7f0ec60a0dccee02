//! The lengths that the length view spans.

use std::fmt;
use std::str::FromStr;

use crate::error::{quoted, reject};
use crate::num::parse_count;
use crate::{Error, Result};

/// Just above the longest code of any family.
const LONGEST: usize = 1_100_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LengthRange {
    pub low: usize,
    pub high: usize,
}

impl LengthRange {
    /// From the shortest codes to the decade beyond twice `longest`.
    pub fn around(longest: usize) -> Self {
        let decade = 10usize.pow((2 * longest).ilog10() + 1);
        Self { low: 3, high: decade.clamp(1000, LONGEST) }
    }

    pub fn contains(self, length: usize) -> bool {
        (self.low..=self.high).contains(&length)
    }

    /// About `count` lengths, ascending and evenly spread on a log axis. A narrow range gives all.
    pub fn spread(self, count: usize) -> Vec<usize> {
        if self.high - self.low <= count {
            return (self.low..=self.high).collect();
        }
        let growth = self.high as f64 / self.low as f64;
        let at = |k: usize| self.low as f64 * growth.powf(k as f64 / count as f64);
        let mut lengths: Vec<usize> = (0..=count).map(|k| at(k).round() as usize).collect();
        lengths.dedup();
        lengths
    }

    /// The lengths that the cursor stops at. Most families gain a check bit at a power of two, so
    /// both sides of each are among them.
    pub fn stops(self) -> Vec<usize> {
        const SPREAD: usize = 96;
        let steps = (1..=LONGEST.ilog2()).flat_map(|bits| [(1 << bits) - 1, 1 << bits]);
        let mut lengths = self.spread(SPREAD);
        lengths.extend(steps.filter(|&length| self.contains(length)));
        lengths.sort_unstable();
        lengths.dedup();
        lengths
    }

    /// The stop that lies `steps` from `length`.
    pub fn stepped(self, length: usize, steps: i32) -> usize {
        let stops = self.stops();
        let place = if steps > 0 {
            stops.partition_point(|&stop| stop <= length) + steps as usize - 1
        } else {
            let first_not_below = stops.partition_point(|&stop| stop < length);
            first_not_below.saturating_sub(steps.unsigned_abs() as usize)
        };
        stops[place.min(stops.len() - 1)]
    }
}

impl FromStr for LengthRange {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let length = |text: &str| parse_count(text, "bits", LONGEST as u128).map(|n| n as usize);
        if let Some((low, high)) = text.split_once(':').or(text.split_once("..")) {
            let range = Self { low: length(low)?, high: length(high)? };
            if range.low < range.high {
                return Ok(range);
            }
        }
        reject!(
            "{} is not a range of lengths: give LOW:HIGH with LOW below HIGH, as in 7:1023",
            quoted(text)
        )
    }
}

impl fmt::Display for LengthRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.low, self.high)
    }
}
