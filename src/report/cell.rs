//! One value of a table, in each format.

use serde_json::Value as Json;

use super::locale::is_utf8;
use super::prose::printable;
use crate::num::percent_text;
use crate::num::shortest;
use crate::{Probability, Pue, Real};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cell {
    Empty,
    /// Empty too, but people are told that the value is not known.
    Unknown,
    Text(String),
    /// A yes or no, and the fuller words that a table shows for it.
    Flag(bool, String),
    /// An integer that a double always holds.
    Integer(u64),
    /// An integer that may be too large for JSON's readers.
    Digits(String),
    /// A number shown in full everywhere.
    Given(f64),
    /// A number that a table rounds down.
    AtLeast(f64),
    /// A number, and its significant digits in a table.
    Computed(Real, usize),
    /// A number that is not exact, which a table marks.
    Approximate(Box<Cell>),
    /// From 0 to 1, which a table shows as a percentage.
    Share(Real),
    /// A time, which people are told in days or years.
    Hours(Real),
    /// A distance in standard deviations.
    Sigmas(f64),
}

impl Cell {
    pub fn text(text: impl ToString) -> Self {
        Self::Text(text.to_string())
    }

    pub fn flag(flag: bool) -> Self {
        Self::Flag(flag, if flag { "yes" } else { "no" }.to_owned())
    }

    pub fn digits(integer: impl ToString) -> Self {
        Self::Digits(integer.to_string())
    }

    pub fn count(count: usize) -> Self {
        Self::Integer(count as u64)
    }

    pub fn p(p: Probability) -> Self {
        Self::Given(p.get())
    }

    pub fn exact(value: Real) -> Self {
        Self::Computed(value, 10)
    }

    /// An end of an estimate's interval.
    pub fn limit(value: Real) -> Self {
        Self::Computed(value, 5)
    }

    pub fn estimated(value: f64) -> Self {
        Self::limit(Real::new(value))
    }

    /// This number, marked if it rests on a `value` that is not exact.
    pub fn marked_like(self, value: Pue) -> Self {
        if value.is_estimate() && self != Self::Empty {
            Self::Approximate(Box::new(self))
        } else {
            self
        }
    }

    /// A `value` as this kind of `number`.
    pub fn of_value(value: Pue, number: impl FnOnce(Real) -> Self) -> Self {
        value.value().map_or(Self::Unknown, number).marked_like(value)
    }

    pub fn pue(value: Pue) -> Self {
        Self::of_value(value, Self::exact)
    }

    pub fn is_too_small_for_a_double(&self) -> bool {
        match self {
            Self::Approximate(cell) => cell.is_too_small_for_a_double(),
            Self::Computed(value, _) | Self::Hours(value) => !value.fits_double(),
            _ => false,
        }
    }

    pub(super) fn in_full(&self) -> String {
        match self {
            Self::Empty | Self::Unknown => String::new(),
            Self::Text(text) | Self::Digits(text) => text.clone(),
            Self::Integer(integer) => integer.to_string(),
            Self::Flag(flag, _) => flag.to_string(),
            Self::Given(value) | Self::AtLeast(value) | Self::Sigmas(value) => shortest(*value),
            Self::Computed(value, _) | Self::Share(value) | Self::Hours(value) => value.to_string(),
            Self::Approximate(cell) => cell.in_full(),
        }
    }

    pub fn rounded(&self) -> String {
        match self {
            Self::Empty | Self::Unknown => "-".to_owned(),
            Self::Flag(_, text) | Self::Text(text) => printable(text),
            Self::Computed(value, digits) => value.scientific(*digits),
            Self::Approximate(cell) => {
                let digits = match **cell {
                    Self::Computed(value, _) | Self::Hours(value) => value.scientific(4),
                    Self::Share(share) => percent_text(share, 2),
                    _ => cell.rounded(),
                };
                format!("{}{digits}", if is_utf8() { '≈' } else { '~' })
            }
            Self::AtLeast(value) => Real::new(*value).rounded(6, f64::floor).scientific(6),
            Self::Hours(value) => value.scientific(6),
            Self::Share(value) => percent_text(*value, 4),
            Self::Sigmas(value) => format!("{value:+.2}"),
            _ => self.in_full(),
        }
    }

    /// A number outside a double's range is a string, since readers would take it for 0.
    pub fn json(&self) -> Json {
        match self {
            Self::Empty | Self::Unknown => Json::Null,
            Self::Flag(flag, _) => (*flag).into(),
            Self::Integer(integer) => (*integer).into(),
            Self::Given(value) | Self::AtLeast(value) | Self::Sigmas(value) => (*value).into(),
            Self::Approximate(cell) => cell.json(),
            Self::Computed(value, _) | Self::Share(value) | Self::Hours(value)
                if value.fits_double() =>
            {
                value.to_f64().into()
            }
            _ => self.in_full().into(),
        }
    }
}

impl From<Option<Cell>> for Cell {
    fn from(cell: Option<Cell>) -> Self {
        cell.unwrap_or(Self::Empty)
    }
}
