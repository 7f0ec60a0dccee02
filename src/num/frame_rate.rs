//! How many frames a link carries.

use std::fmt;
use std::str::FromStr;

use super::count::parse_count;
use super::decimal::parse_decimal;
use super::digits::shortest;
use crate::error::{quoted, reject};
use crate::{Error, Real, Result};

pub(crate) const HOURS_A_YEAR: f64 = 8766.0;

/// Each unit as it is written, and how many frames an hour one of it is.
const UNITS: [(&str, f64); 6] =
    [("/s", 3600.0), ("/min", 60.0), ("/h", 1.0), ("kHz", 3.6e6), ("MHz", 3.6e9), ("Hz", 3600.0)];

/// A rate of frames, named like `100/s`, `30/min`, `5/h` or `1 kHz`. A bare number is frames a second.
///
/// ```
/// let rate: vtpue_tui::FrameRate = "100/s".parse()?;
/// assert_eq!(rate.wrong_per_hour(1e-9.try_into()?).scientific(2), "3.6e-4");
/// # Ok::<(), vtpue_tui::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FrameRate {
    count: f64,
    /// Its index in `UNITS`.
    unit: usize,
}

impl FrameRate {
    /// This many frames a second.
    ///
    /// # Errors
    /// The number must be from 1e-9 to 1e15.
    pub fn per_second(frames: f64) -> Result<Self> {
        format!("{}/s", shortest(frames)).parse()
    }

    /// The frames in an hour.
    pub fn per_hour(self) -> f64 {
        let (_, in_an_hour) = UNITS[self.unit];
        self.count * in_an_hour
    }

    /// The mean number of wrong frames that are delivered in an hour.
    pub fn wrong_per_hour(self, pue: Real) -> Real {
        pue.times(self.per_hour())
    }

    /// The mean time between wrong frames; `None` if there are none.
    pub fn hours_between(self, pue: Real) -> Option<Real> {
        (!pue.is_zero()).then(|| Real::ONE / self.wrong_per_hour(pue))
    }
}

impl FromStr for FrameRate {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        // A small m would be millihertz, so only the other letters may have either case.
        let joined = text
            .trim()
            .replace(" /", "/")
            .replace("/ ", "/")
            .replace("hz", "Hz")
            .replace("KHz", "kHz");
        let split = |unit: usize| Some((joined.strip_suffix(UNITS[unit].0)?.trim(), unit));
        let number = |text: &str| {
            let whole = || {
                parse_count(text, "frames", u64::MAX.into()).ok().filter(|_| !text.ends_with('m'))
            };
            parse_decimal(text).or_else(|| whole().map(|count| count as f64))
        };
        // A bare number is in the first unit.
        match (0..UNITS.len())
            .find_map(split)
            .or(Some((joined.as_str(), 0)))
            .and_then(|(count, unit)| Some((number(count)?, unit)))
        {
            Some((count @ 1e-9..=1e15, unit)) => Ok(Self { count, unit }),
            _ => reject!(
                "{} is not a rate of frames: give a number above 0, as in 100 (a second), 30/min, 5/h or 50Hz",
                quoted(text)
            ),
        }
    }
}

impl fmt::Display for FrameRate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (unit, _) = UNITS[self.unit];
        f.pad(&format!("{}{unit}", shortest(self.count)))
    }
}
