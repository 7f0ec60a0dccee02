//! The notations that write a polynomial as one number.

use super::polynomial::{MAX_WIDTH, Polynomial, reflect};
use crate::num::bit_length;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Notation {
    /// Without the top term.
    Normal,
    /// Without the +1 term.
    Koopman,
    /// Normal, with its bits in the opposite order.
    Reversed,
    /// Normal, of the reciprocal polynomial.
    Reciprocal,
    Full,
}

impl Notation {
    pub const ALL: [Self; 5] =
        [Self::Normal, Self::Koopman, Self::Reversed, Self::Reciprocal, Self::Full];

    /// As it is written before the value in a name.
    pub fn key(self) -> &'static str {
        match self {
            Self::Normal => "normal",
            Self::Koopman => "koopman",
            Self::Reversed => "reversed",
            Self::Reciprocal => "reciprocal",
            Self::Full => "full",
        }
    }

    pub fn write(self, polynomial: Polynomial) -> u64 {
        let (full, width) = (polynomial.coefficients(), polynomial.width());
        match self {
            Self::Normal => full ^ 1 << width,
            Self::Koopman => full >> 1,
            Self::Reversed => reflect(full, width),
            Self::Reciprocal => Self::Normal.write(polynomial.reciprocal()),
            Self::Full => full,
        }
    }

    /// The width that the value itself shows, in the notations that keep a top bit.
    pub fn own_width(self, value: u64) -> Option<usize> {
        match self {
            Self::Normal | Self::Reciprocal => None,
            Self::Koopman | Self::Reversed => Some(bit_length(value)),
            Self::Full => Some(bit_length(value).saturating_sub(1)),
        }
    }

    /// The polynomial of this width that is written so, if there is one.
    pub fn read(self, value: u64, width: usize) -> Option<Polynomial> {
        if !(1..=MAX_WIDTH).contains(&width) {
            return None;
        }
        let polynomial = match self {
            Self::Normal => Polynomial::new(value | 1 << width)?,
            Self::Koopman => Polynomial::new(value << 1 | 1)?,
            Self::Reversed => Polynomial::new(reflect(value, width) | 1 << width)?,
            Self::Reciprocal => Polynomial::new(value | 1 << width)?.reciprocal(),
            Self::Full => Polynomial::new(value)?,
        };
        (polynomial.width() == width && self.write(polynomial) == value).then_some(polynomial)
    }
}

/// Each notation's name, and the polynomial in it.
pub(crate) fn notations(polynomial: Polynomial) -> Vec<(&'static str, String)> {
    let numbers =
        Notation::ALL.map(|notation| (notation.key(), polynomial.hex(notation.write(polynomial))));
    numbers.into_iter().chain([("terms", polynomial.terms())]).collect()
}
