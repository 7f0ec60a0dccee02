//! The most wrong frames that a user allows, as it was typed.

use std::fmt;
use std::str::FromStr;

use crate::error::{quoted, reject};
use crate::num::{HOURS_A_YEAR, parse_decimal, round_to_digits, shortest};
use crate::{Error, FrameRate, Probability, Result};

/// The ways to write each unit, the usual one first, and the hours in which it allows one wrong frame.
const UNITS: [(&[&str], f64); 6] = [
    (&["/s", "/sec", "/second"], 1.0 / 3600.0),
    (&["/min", "/minute"], 1.0 / 60.0),
    (&["/h", "/hr", "/hour"], 1.0),
    (&["/day", "/d"], 24.0),
    (&["/year", "/y", "/yr"], HOURS_A_YEAR),
    (&["FIT"], 1e9),
];

/// Such as `1e-12` for each frame, or a rate: `1e-9/h`, `1/year` or `10FIT`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Allowance {
    count: f64,
    /// For a rate, its index in `UNITS`.
    unit: Option<usize>,
}

impl Allowance {
    pub fn is_rate(self) -> bool {
        self.unit.is_some()
    }

    /// The most that P_ue may be. `how_to_give` says where the frame rate is given.
    pub fn for_each_frame(
        self,
        frames: Option<FrameRate>,
        how_to_give: &str,
    ) -> Result<Probability> {
        let Some(unit) = self.unit else { return Probability::new(self.count) };
        let Some(frames) = frames else {
            reject!("{self} is a rate, so it needs the link's frame rate: {how_to_give}");
        };
        let (_, hours) = UNITS[unit];
        match round_to_digits(self.count / hours / frames.per_hour(), 15) {
            most @ f64::MIN_POSITIVE..=1.0 => Probability::new(most),
            1.0.. => reject!("{self} allows more wrong frames than the {frames} that are sent"),
            _ => reject!("{self} at {frames} is too small a share of the frames for a double"),
        }
    }
}

impl FromStr for Allowance {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let typed =
            text.trim().to_lowercase().replace(" per ", "/").replace(" /", "/").replace("/ ", "/");
        let in_unit = |unit: usize| {
            let (spellings, _) = UNITS[unit];
            let number =
                spellings.iter().find_map(|name| typed.strip_suffix(&name.to_lowercase()))?;
            Some((number, Some(unit)))
        };
        let (number, unit) = (0..UNITS.len()).find_map(in_unit).unwrap_or((&typed, None));
        let most = if unit.is_some() { f64::MAX } else { 1.0 };
        match parse_decimal(number).filter(|count| (f64::MIN_POSITIVE..=most).contains(count)) {
            Some(count) => Ok(Self { count, unit }),
            None => reject!(
                "{} is not a requirement: give a chance for each frame, above 0 and at most 1, as in 1e-12; or a rate, as in 1e-9/h, 1/year or 10FIT",
                quoted(text)
            ),
        }
    }
}

impl fmt::Display for Allowance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spellings = self.unit.map(|unit| UNITS[unit]).map(|(spellings, _)| spellings);
        write!(f, "{}{}", shortest(self.count), spellings.map_or("", |all| all[0]))
    }
}
