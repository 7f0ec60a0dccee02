//! The channel's error probability.

use std::fmt;
use std::str::FromStr;

use super::decimal::e_notation;
use super::digits::shortest;
use crate::error::{quoted, reject};
use crate::{Error, Result};

/// A double from 0 to 1. Every result is for this exact double, not for the decimal it came from.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Probability(f64);

impl Probability {
    /// Pure noise on the symmetric channel, and the highest p of a worst case.
    pub(crate) const HALF: Self = Self(0.5);

    /// Checks that `value` lies from 0 to 1.
    pub fn new(value: f64) -> Result<Self> {
        if !(0.0..=1.0).contains(&value) {
            reject!(
                "p = {value} is not a probability: give a number from 0 to 1, such as 0.05 or 1e-6"
            );
        }
        Ok(Self(value.abs()))
    }

    /// The nearest probability to a computed value.
    pub(crate) fn clamped(value: f64) -> Self {
        Self(if value > 0.0 { value.min(1.0) } else { 0.0 })
    }

    /// The probability as a double.
    pub fn get(self) -> f64 {
        self.0
    }
}

/// With `digits` significant digits, and as many more as tell a value near 1 from 1.
pub(crate) fn p_text(p: Probability, digits: usize) -> String {
    let nines = (-(1.0 - p.get()).log10()).clamp(0.0, 13.0) as usize;
    shortest(super::round_to_digits(p.get(), (digits + nines).min(17)))
}

impl FromStr for Probability {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let shown = quoted(text.trim());
        let typed = text;
        let text = e_notation(typed).unwrap_or_default();
        let Some(value) = text.parse::<f64>().ok().filter(|value| (0.0..=1.0).contains(value))
        else {
            if typed.contains(',') {
                reject!("{shown} seems to have a decimal comma: write a point, as in 0.05");
            }
            reject!(
                "{shown} is not a probability: give a number from 0 to 1, such as 0.05, 1e-6 or 1%"
            );
        };
        let mut digits = text.chars().take_while(|c| !matches!(c, 'e' | 'E'));
        if value < f64::MIN_POSITIVE && digits.any(|c| matches!(c, '1'..='9')) {
            reject!("p = {shown} is too small for a double: give 0, or a value from 1e-307 up");
        }
        if value == 1.0
            && text.trim_start_matches(['+', '0']).starts_with(".9")
            && !text.contains(['e', 'E'])
        {
            reject!(
                "p = {shown} is too close to 1 for a double: give 1, or a value up to 0.999999999999999"
            );
        }
        Self::new(value)
    }
}

impl fmt::Display for Probability {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&shortest(self.0))
    }
}
