//! CRC polynomials, and the notations that people write them in.

use crate::Result;
use crate::code::fields::number_in;
use crate::error::{quoted, reject};
use crate::num::bit_length;

const MAX_WIDTH: usize = 32;

/// A polynomial over GF(2) of degree 1 to 32 with a +1 term. Bit k is the coefficient of x^k.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Polynomial(u64);

/// The low `width` bits of `value` in the opposite order.
pub(super) fn reflect(value: u64, width: usize) -> u64 {
    value.reverse_bits() >> (64 - width)
}

/// Hexadecimal needs its `0x`: a bare 1021 could be meant either way.
pub(in crate::code) fn hexadecimal(text: &str, what: &str) -> Result<u64> {
    let digits = if text == "0" { Some(text) } else { text.strip_prefix("0x") };
    match digits.and_then(|digits| u64::from_str_radix(digits, 16).ok()) {
        Some(value) => Ok(value),
        None => reject!(
            "{what} {} must be hexadecimal with 0x in front, and at most {MAX_WIDTH} bits",
            quoted(text)
        ),
    }
}

impl Polynomial {
    /// Reads `0x1021` or `reversed=0x8408` (which need a width), `koopman=0x8810` or `x^16+x^12+x^5+1`.
    pub(in crate::code) fn parse(text: &str, width: Option<&str>) -> Result<Self> {
        let width = width.map(|width| number_in(width, "the width", 1..=MAX_WIDTH)).transpose()?;
        let (notation, digits) = text.split_once('=').unwrap_or(("normal", text));
        let value = || hexadecimal(digits.trim(), "the polynomial");
        let polynomial = match notation.trim() {
            "normal" if text.contains('+') || text.starts_with('x') => Self::from_terms(digits)?,
            "normal" => Self::from_normal(value()?, width)?,
            "reversed" => Self::from_reversed(value()?, width)?,
            "koopman" => Self::from_koopman(value()?)?,
            other => reject!(
                "the notation {} is unknown: use koopman=, reversed=, or none for normal notation",
                quoted(other)
            ),
        };
        match width {
            Some(width) if width != polynomial.width() => reject!(
                "this polynomial has width {}, not {width}; if the value is in normal notation, write it without koopman=",
                polynomial.width()
            ),
            _ => Ok(polynomial),
        }
    }

    pub(super) fn from_normal(value: u64, width: Option<usize>) -> Result<Self> {
        let Some(width) = width else {
            reject!(
                "normal notation leaves out the top term, so it needs :width=; if this is Koopman's notation, write koopman={value:#x}"
            );
        };
        if value >> width == 1 {
            let rest = value ^ 1 << width;
            reject!(
                "{value:#x} does not fit width {width}: it seems to include the x^{width} term, which normal notation leaves out ({rest:#x})"
            );
        }
        if value >> width != 0 {
            reject!(
                "{value:#x} has {} bits and does not fit width {width}: the width is likely wrong",
                bit_length(value)
            );
        }
        if value & 1 == 0 {
            reject!(
                "{value:#x} has no +1 term in normal notation: it is likely Koopman's notation (koopman={value:#x}) or reversed (reversed={value:#x})"
            );
        }
        Ok(Self(value | 1 << width))
    }

    fn from_reversed(value: u64, width: Option<usize>) -> Result<Self> {
        let length = bit_length(value);
        let width = width.unwrap_or(length.clamp(1, MAX_WIDTH));
        if length > width {
            reject!(
                "{value:#x} has {length} bits and does not fit width {width}: the width is likely wrong"
            );
        }
        if length < width {
            reject!(
                "{value:#x} has no +1 term in reversed notation, where that is the top bit: it is likely normal notation, written without reversed="
            );
        }
        Self::from_normal(reflect(value, width), Some(width))
    }

    fn from_koopman(value: u64) -> Result<Self> {
        if !(1..=MAX_WIDTH).contains(&bit_length(value)) {
            reject!(
                "a Koopman value has 1 to {MAX_WIDTH} bits, as it leaves out the +1 term, but {value:#x} has {}",
                bit_length(value)
            );
        }
        Ok(Self(value << 1 | 1))
    }

    fn from_terms(text: &str) -> Result<Self> {
        let mut bits: u64 = 0;
        for term in text.split('+').map(str::trim) {
            let power = match (term, term.strip_prefix("x^")) {
                ("1", _) => 0,
                ("x", _) => 1,
                (_, Some(power)) => number_in(power, "each power of x", 0..=MAX_WIDTH)?,
                _ => reject!("the term {} is none of 1, x and x^k", quoted(term)),
            };
            if bits >> power & 1 == 1 {
                reject!("the term {} appears twice", quoted(term));
            }
            bits |= 1 << power;
        }
        if bits & 1 == 0 || bits == 1 {
            reject!(
                "a CRC polynomial needs a power of x and a +1 term; Koopman's notation leaves the +1 out, so add it"
            );
        }
        Ok(Self(bits))
    }

    pub fn width(self) -> usize {
        bit_length(self.0) - 1
    }

    /// `value`·x modulo the polynomial.
    pub fn times_x(self, value: u32) -> u32 {
        let shifted = u64::from(value) << 1;
        let overflows = shifted >> self.width() == 1;
        (if overflows { shifted ^ self.0 } else { shifted }) as u32
    }

    fn multiply(self, a: u32, b: u32) -> u32 {
        let mut product = 0;
        for bit in (0..self.width()).rev() {
            product = self.times_x(product) ^ (a * (b >> bit & 1));
        }
        product
    }

    /// `value`·x^`power` modulo the polynomial.
    pub fn times_power_of_x(self, value: u32, power: u64) -> u32 {
        let mut factor = 1;
        for bit in (0..bit_length(power)).rev() {
            factor = self.multiply(factor, factor);
            if power >> bit & 1 == 1 {
                factor = self.times_x(factor);
            }
        }
        self.multiply(value, factor)
    }

    /// 1, x, x², … modulo the polynomial.
    pub fn powers_of_x(self) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(1), move |&power| Some(self.times_x(power)))
    }

    /// The labels of a frame of this length, which sends its highest power first.
    pub fn labels(self, length: usize) -> Vec<u32> {
        let mut labels: Vec<u32> = self.powers_of_x().take(length).collect();
        labels.reverse();
        labels
    }

    /// A register value in hexadecimal, padded to the width.
    pub fn hex(self, value: u64) -> String {
        format!("0x{value:0digits$x}", digits = self.width().div_ceil(4))
    }

    pub fn normal(self) -> String {
        self.hex(self.0 ^ 1 << self.width())
    }

    /// Each notation's name, and the polynomial in it.
    pub fn notations(self) -> [(&'static str, String); 6] {
        let width = self.width();
        let term = |power: usize| match power {
            0 => "1".to_owned(),
            1 => "x".to_owned(),
            _ => format!("x^{power}"),
        };
        let terms: Vec<String> =
            (0..=width).rev().filter(|power| self.0 >> power & 1 == 1).map(term).collect();
        [
            ("normal", self.normal()),
            ("koopman", self.hex(self.0 >> 1)),
            ("reversed", self.hex(reflect(self.0, width))),
            ("reciprocal", Self(reflect(self.0, width + 1)).normal()),
            ("full", self.hex(self.0)),
            ("terms", terms.join("+")),
        ]
    }
}
