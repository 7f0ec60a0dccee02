//! Gilbert's channel: it is good, and makes no errors, or it is bad for a stretch of bits.

use std::fmt;
use std::ops::{Add, Mul};

use super::{Channel, Memoryless};
use crate::error::{quoted, reject};
use crate::num::parse_decimal;
use crate::{Probability, Real, Result};

const LONGEST: f64 = 1e6;
const USUAL_DENSITY: f64 = 0.5;
/// The lengths that a key steps through.
const LENGTH_STEPS: [f64; 17] = [
    1.0, 1.001, 1.01, 1.1, 1.5, 2.0, 3.0, 4.0, 6.0, 8.0, 16.0, 32.0, 64.0, 256.0, 1e3, 1e4, LONGEST,
];

/// How errors bunch together, as in `z:burst=8`. The mean error probability is still p.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Bursts {
    within: Memoryless,
    /// Both are positive doubles, so equal ones have equal bits.
    length_bits: u64,
    density_bits: u64,
}

/// The chances of the two states at one p.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Chain<T> {
    /// That the first bit is in the good state, and in the bad one.
    pub first: [T; 2],
    pub stays_good: T,
    pub turns_bad: T,
    pub turns_good: T,
    pub stays_bad: T,
}

impl Chain<Real> {
    /// That of independent errors.
    pub const ALWAYS_BAD: Self = Self {
        first: [Real::ZERO, Real::ONE],
        stays_good: Real::ZERO,
        turns_bad: Real::ONE,
        turns_good: Real::ZERO,
        stays_bad: Real::ONE,
    };
}

impl<T: Copy + Add<Output = T> + Mul<Output = T>> Chain<T> {
    /// The weights of the good state and the bad, one bit later.
    #[inline(always)]
    pub fn next(self, good: T, bad: T) -> (T, T) {
        (
            good * self.stays_good + bad * self.turns_good,
            good * self.turns_bad + bad * self.stays_bad,
        )
    }

    pub fn map<U>(self, convert: impl Fn(T) -> U) -> Chain<U> {
        Chain {
            stays_good: convert(self.stays_good),
            turns_bad: convert(self.turns_bad),
            turns_good: convert(self.turns_good),
            stays_bad: convert(self.stays_bad),
            first: self.first.map(convert),
        }
    }
}

impl Bursts {
    /// Bursts of about `length` bits, inside which the channel `within` errs with the chance
    /// `density`. A name without a density has 0.5.
    ///
    /// ```
    /// use vtpue_tui::{Bursts, Channel};
    ///
    /// let bursts = Bursts::new(Channel::Z, 8.0, "0.5".parse()?)?;
    /// assert_eq!(Channel::Bursty(bursts), "z:burst=8".parse()?);
    /// # Ok::<(), vtpue_tui::Error>(())
    /// ```
    ///
    /// # Errors
    /// The length must be from 1 to 1,000,000, the density above 0, and `within` without bursts.
    pub fn new(within: Channel, length: f64, density: Probability) -> Result<Self> {
        if let Channel::Bursty(_) = within {
            reject!("{within} has bursts already; give a channel without them");
        }
        Self::parse(within.within_bursts(), &format!("burst={length}:density={density}"))
    }

    /// About how many bits a burst lasts.
    pub fn length(self) -> f64 {
        f64::from_bits(self.length_bits)
    }

    /// The error probability inside a burst. Where p is larger, p takes its place.
    pub fn density(self) -> Probability {
        Probability::clamped(f64::from_bits(self.density_bits))
    }

    /// The channel inside a burst.
    pub(crate) fn within(self) -> Memoryless {
        self.within
    }

    pub(crate) fn with_channel(self, within: Memoryless) -> Self {
        Self { within, ..self }
    }

    pub(crate) fn as_long_as(self, other: Self) -> Self {
        Self { length_bits: other.length_bits, ..self }
    }

    /// The same bursts with each round length, shortest first.
    pub(crate) fn ladder(self) -> impl DoubleEndedIterator<Item = Self> {
        LENGTH_STEPS.into_iter().map(move |length| Self { length_bits: length.to_bits(), ..self })
    }

    pub(crate) fn density_at(self, p: Probability) -> Probability {
        Probability::clamped(self.density().get().max(p.get()))
    }

    /// Before each bit, with the chance 1/L, the state is drawn afresh. No step here cancels digits.
    pub(crate) fn chain(self, p: Probability) -> Chain<Real> {
        let density = self.density_at(p).get();
        let [good, bad] =
            [density - p.get(), p.get()].map(|part| Real::new(part) / Real::new(density));
        let [length, kept] = [self.length(), self.length() - 1.0].map(Real::new);
        Chain {
            first: [good, bad],
            stays_good: (kept + good) / length,
            turns_bad: bad / length,
            turns_good: good / length,
            stays_bad: (kept + bad) / length,
        }
    }

    /// `options` are like `burst=8:density=1`, in lower case.
    pub(super) fn parse(within: Memoryless, options: &str) -> Result<Self> {
        let (mut length, mut density): (Option<f64>, Option<f64>) = (None, None);
        for option in options.split(':') {
            let (key, value) = option.split_once('=').unwrap_or((option, ""));
            match key.trim() {
                "burst" | "bursts" if length.is_none() => length = Some(Self::parse_length(value)?),
                "density" if density.is_none() => density = Some(Self::parse_density(value)?),
                _ => reject!(
                    "a channel takes :burst=8 and :density=0.5, each once, and not {}",
                    quoted(option)
                ),
            }
        }
        let Some(length) = length else {
            reject!("a density is that of bursts, so give their length too, as in :burst=8")
        };
        Ok(Self {
            within,
            length_bits: length.to_bits(),
            density_bits: density.unwrap_or(USUAL_DENSITY).to_bits(),
        })
    }

    pub(crate) fn parse_length(text: &str) -> Result<f64> {
        match parse_decimal(text.trim()) {
            Some(length @ 1.0..=LONGEST) => Ok(length),
            _ => reject!(
                "{} is not a burst length: give from 1 to 1000000 bits, as in burst=8",
                quoted(text)
            ),
        }
    }

    pub(crate) fn parse_density(text: &str) -> Result<f64> {
        match text.parse::<Probability>().map(Probability::get) {
            Ok(density) if density > 0.0 => Ok(density),
            _ => reject!(
                "{} is not a density: give the error probability inside a burst, above 0 and up to 1",
                quoted(text)
            ),
        }
    }

    /// Like `:burst=8`.
    pub(crate) fn options(self) -> String {
        let is_usual = self.density().get() == USUAL_DENSITY;
        let density = if is_usual { String::new() } else { format!(":density={}", self.density()) };
        format!(":burst={}{density}", self.length())
    }

    /// As it stands in a sentence, after the channel inside.
    pub(crate) fn title(self) -> String {
        let is_usual = self.density().get() == USUAL_DENSITY;
        let density =
            if is_usual { String::new() } else { format!(" and density {}", self.density()) };
        format!("bursts of length {}{density}", self.length())
    }
}

impl fmt::Debug for Bursts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", Channel::Bursty(*self))
    }
}
