//! A polynomial as it was typed, and the other things that it may have meant.

use itertools::Itertools;

use super::catalogue::{catalogue, example_of};
use super::notation::Notation;
use super::polynomial::{MAX_WIDTH, Polynomial};
use super::terms::parse_terms;
use crate::Result;
use crate::error::{quoted, reject};
use crate::num::bit_length;
use crate::order::Order;

/// Hexadecimal needs its `0x`: a bare 1021 could be meant either way.
pub(in crate::code) fn register_value(text: &str, what: &str) -> Result<u64> {
    let lower = text.trim().to_ascii_lowercase().replace('_', "");
    let value = match lower.split_at_checked(2) {
        Some(("0x", digits)) => u64::from_str_radix(digits, 16).ok(),
        Some(("0b", digits)) => u64::from_str_radix(digits, 2).ok(),
        _ => lower.parse().ok().filter(|&value| value == 0),
    };
    match value.filter(|&value| bit_length(value) <= MAX_WIDTH + 1) {
        Some(value) => Ok(value),
        None => reject!(
            "{what} {} must be hexadecimal with 0x in front, or binary with 0b, and at most {MAX_WIDTH} bits wide",
            quoted(text)
        ),
    }
}

/// One way of reading a number as a polynomial.
#[derive(Clone, Copy)]
pub(in crate::code) struct PolynomialReading {
    pub notation: Notation,
    pub polynomial: Polynomial,
}

impl PolynomialReading {
    /// The part of a name that says just this.
    pub fn spelled(self) -> String {
        let value = self.polynomial.hex(self.notation.write(self.polynomial));
        let width = self.polynomial.width();
        match self.notation {
            Notation::Normal => format!("{value}:width={width}"),
            Notation::Reciprocal => format!("reciprocal={value}:width={width}"),
            Notation::Koopman | Notation::Reversed | Notation::Full => {
                format!("{}={value}", self.notation.key())
            }
        }
    }

    /// Such as `16 bits, as in CRC-16/ARC`.
    pub fn described(self) -> String {
        let known = example_of(self.polynomial).map(|name| format!(", as in {name}"));
        format!("{} bits{}", self.polynomial.width(), known.unwrap_or_default())
    }
}

pub(in crate::code) enum TypedPolynomial {
    Clear {
        polynomial: Polynomial,
        /// A catalogue polynomial that the same number stands for in another notation.
        look_alike: Option<PolynomialReading>,
    },
    /// All its coefficients, with no `0b` in front.
    Bits(Polynomial),
    Unclear {
        cause: String,
        /// The likeliest first.
        readings: Vec<PolynomialReading>,
    },
}

/// Reads terms, or a number with or without its notation.
pub(in crate::code) fn read_polynomial(
    text: &str,
    width: Option<usize>,
) -> Result<TypedPolynomial> {
    let lower = text.to_lowercase();
    let (key, digits) = lower
        .split_once('=')
        .map_or(("", lower.as_str()), |(key, digits)| (key.trim(), digits.trim()));
    if digits.contains(['+', '⊕']) || digits.starts_with('x') {
        let polynomial = parse_terms(digits)?;
        if let Some(width) = width.filter(|&width| width != polynomial.width()) {
            reject!("this polynomial has width {}, not {width}", polynomial.width());
        }
        return Ok(TypedPolynomial::Clear { polynomial, look_alike: None });
    }
    if digits.bytes().all(|byte| byte.is_ascii_digit())
        && let Some(typed) = read_bare_digits(digits, key, width)
    {
        return Ok(typed);
    }
    let value = register_value(digits, "the polynomial")?;
    // Textbooks write all of a generator's bits.
    let is_bit_string =
        digits.starts_with("0b") && width.is_none_or(|width| bit_length(value) > width);
    let notation = match (key, Notation::ALL.into_iter().find(|notation| notation.key() == key)) {
        (_, Some(notation)) => notation,
        ("", None) if is_bit_string => Notation::Full,
        ("", None) => Notation::Normal,
        ("reflected", None) => Notation::Reversed,
        _ => reject!(
            "the notation {} is none of {}",
            quoted(key),
            Notation::ALL.map(Notation::key).join(", ")
        ),
    };
    let typed_bits = digits.len().saturating_sub(2) * if digits.starts_with("0b") { 1 } else { 4 };
    let readings = readings(value, width, typed_bits);
    let meant = width.or(notation.own_width(value)).and_then(|width| notation.read(value, width));
    let Some(polynomial) = meant else {
        return Ok(TypedPolynomial::Unclear { cause: cause(notation, value, width), readings });
    };
    let is_look_alike = |other: &PolynomialReading| {
        example_of(polynomial).is_none()
            && example_of(other.polynomial).is_some()
            && width.is_none_or(|width| other.polynomial.width() == width)
    };
    Ok(TypedPolynomial::Clear { polynomial, look_alike: readings.into_iter().find(is_look_alike) })
}

/// Digits with no `0x` or `0b`. Only a textbook's string of all the coefficients is clear.
fn read_bare_digits(digits: &str, key: &str, width: Option<usize>) -> Option<TypedPolynomial> {
    let in_radix = |radix: u32| {
        let value = u64::from_str_radix(digits, radix).ok()?;
        (1..=MAX_WIDTH + 1).contains(&bit_length(value)).then_some(value)
    };
    if let Some(bits) = in_radix(2).filter(|_| width.is_none_or(|width| width <= digits.len())) {
        let has_all_bits = digits.starts_with('1') && ["", "full"].contains(&key);
        let fits = |polynomial: &Polynomial| width.is_none_or(|width| polynomial.width() == width);
        if let Some(polynomial) = Polynomial::new(bits).filter(fits).filter(|_| has_all_bits) {
            return Some(TypedPolynomial::Bits(polynomial));
        }
        let cause =
            "a polynomial in bits starts and ends with 1, and has one bit more than its width";
        let readings = readings(bits, width, digits.len());
        return Some(TypedPolynomial::Unclear { cause: cause.to_owned(), readings });
    }
    let is_listed = |reading: &PolynomialReading| example_of(reading.polynomial).is_some();
    let typed_bits = 4 * digits.len();
    let mut found =
        in_radix(16).map(|value| readings(value, width, typed_bits)).unwrap_or_default();
    // Few write a polynomial in decimal, so only a well-known one is offered.
    if let Some(decimal) = in_radix(10).filter(|_| !found.iter().any(is_listed)) {
        found.splice(..0, readings(decimal, width, typed_bits).into_iter().filter(is_listed));
    }
    let cause =
        format!("the polynomial {} needs 0x in front, if it is hexadecimal", quoted(digits));
    (!found.is_empty()).then_some(TypedPolynomial::Unclear { cause, readings: found })
}

fn cause(notation: Notation, value: u64, width: Option<usize>) -> String {
    let (key, bits) = (notation.key(), bit_length(value));
    match (width, notation.own_width(value)) {
        (None, None) => format!("{value:#x} alone does not say which polynomial it is"),
        (Some(width), None) if bits == width + 1 => {
            format!("{value:#x} includes the x^{width} term, which {key} notation leaves out")
        }
        (Some(width), None) if bits > width => {
            format!("{value:#x} has {bits} bits and does not fit width {width}")
        }
        (Some(width), Some(own)) if own != width => {
            format!(
                "{key}={value:#x} has width {own}, not {width}, so it may be in normal notation"
            )
        }
        _ if value.is_multiple_of(2) && value > 0 && bits <= MAX_WIDTH => {
            format!("{value:#x} has no +1 term in {key} notation")
        }
        _ => format!("{key}={value:#x} is no polynomial of width 1 to {MAX_WIDTH}"),
    }
}

/// What `value` may stand for: first what has the `given` width, and then what the catalogue knows.
fn readings(value: u64, given: Option<usize>, typed_bits: usize) -> Vec<PolynomialReading> {
    let mut readings: Vec<PolynomialReading> = Vec::new();
    for notation in [
        Notation::Normal,
        Notation::Full,
        Notation::Koopman,
        Notation::Reversed,
        Notation::Reciprocal,
    ] {
        let listed = catalogue()
            .iter()
            .map(|crc| crc.polynomial)
            .filter(|&known| notation.write(known) == value);
        let guessed = match notation {
            Notation::Normal => vec![given.unwrap_or(typed_bits), typed_bits.min(MAX_WIDTH)],
            _ => notation.own_width(value).into_iter().collect(),
        };
        for width in listed.map(Polynomial::width).chain(guessed).unique() {
            readings.extend(
                notation
                    .read(value, width)
                    .map(|polynomial| PolynomialReading { notation, polynomial }),
            );
        }
    }
    // Documents write all the bits of a CRC of whole bytes as a leading 1 and its usual digits.
    let has_leading_one = bit_length(value) % 8 == 1 && typed_bits == bit_length(value) + 3;
    let rank = |reading: &PolynomialReading| {
        let width = reading.polynomial.width();
        (
            given.is_some_and(|given| given != width),
            example_of(reading.polynomial).is_none(),
            has_leading_one && reading.notation != Notation::Full,
            width.div_ceil(4) != typed_bits / 4 && reading.notation != Notation::Full,
        )
    };
    readings.order_by_key(rank);
    readings
}
