//! Linear and logarithmic scales, and the range of the values on one.

use std::fmt;

use serde::Deserialize;

use crate::error::{quoted, reject};
use crate::num::{parse_decimal, shortest};
use crate::{Real, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Scale {
    Linear,
    Log,
}

impl Scale {
    pub fn other(self) -> Self {
        if self == Self::Log { Self::Linear } else { Self::Log }
    }

    /// The coordinate along which this scale is even. The log scale shows magnitudes.
    pub fn coordinate(self, value: Real) -> f64 {
        if self == Self::Log { value.log10() } else { value.to_f64() }
    }

    pub fn value(self, coordinate: f64) -> f64 {
        if self == Self::Log { 10f64.powf(coordinate) } else { coordinate }
    }
}

impl fmt::Display for Scale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Log { "log" } else { "linear" })
    }
}

/// 1, 2 or 5 times a power of ten: the smallest that is at least `least`.
pub(crate) fn round_step(least: f64) -> f64 {
    let decade = 10f64.powf(least.log10().floor());
    let mut steps = [1.0, 2.0, 5.0].into_iter().map(|factor| factor * decade);
    steps.find(|step| *step >= least * (1.0 - 1e-9)).unwrap_or(10.0 * decade)
}

/// The visible values, as the user set them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct YRange {
    pub low: f64,
    pub high: f64,
}

impl YRange {
    /// Reads `LOW:HIGH`.
    pub fn parse(text: &str, scale: Scale) -> Result<Self> {
        let is_drawable = |value: &f64| *value == 0.0 || (1e-290..1e290).contains(&value.abs());
        let number = |text: &str| parse_decimal(text).filter(is_drawable);
        let ends = text.split_once(':').and_then(|(low, high)| number(low).zip(number(high)));
        let shown = quoted(text);
        match ends {
            Some((low, _)) if scale == Scale::Log && low <= 0.0 => {
                reject!("{shown}: a log axis starts above 0, as in 1e-6:1")
            }
            Some((low, high)) if high - low > 1e-9 * high.abs() => Ok(Self { low, high }),
            _ => reject!("{shown} is not a range: give LOW:HIGH with LOW below HIGH, as in 1e-6:1"),
        }
    }
}

impl fmt::Display for YRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", shortest(self.low), shortest(self.high))
    }
}
