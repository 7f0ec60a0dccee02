//! CRC polynomials, and arithmetic modulo one.

use itertools::Itertools;

use crate::num::bit_length;

pub(crate) const MAX_WIDTH: usize = 32;

/// A polynomial over GF(2) of degree 1 to 32 with a +1 term. Bit k is the coefficient of x^k.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Polynomial(u64);

/// The low `width` bits of `value` in the opposite order.
pub(super) fn reflect(value: u64, width: usize) -> u64 {
    value.reverse_bits() >> (64 - width)
}

impl Polynomial {
    /// From all its coefficients, if they make one.
    pub fn new(coefficients: u64) -> Option<Self> {
        let has_degree = (2..=MAX_WIDTH + 1).contains(&bit_length(coefficients));
        (has_degree && coefficients % 2 == 1).then_some(Self(coefficients))
    }

    /// Every polynomial of this width, in ascending order.
    pub fn all_of_width(width: usize) -> impl Iterator<Item = Self> {
        (1u64 << width | 1..2 << width).step_by(2).map(Self)
    }

    pub fn coefficients(self) -> u64 {
        self.0
    }

    pub fn width(self) -> usize {
        bit_length(self.0) - 1
    }

    /// With the coefficients in the opposite order. Its codewords are this one's, backwards.
    pub fn reciprocal(self) -> Self {
        Self(reflect(self.0, self.width() + 1))
    }

    /// `value`·x modulo the polynomial.
    pub fn times_x(self, value: u32) -> u32 {
        let shifted = u64::from(value) << 1;
        shifted.min(shifted ^ self.0) as u32
    }

    pub fn multiply(self, a: u32, b: u32) -> u32 {
        let mut product = 0;
        for bit in (0..self.width()).rev() {
            product = self.times_x(product) ^ (a * (b >> bit & 1));
        }
        product
    }

    /// `base`^`exponent` modulo the polynomial.
    pub fn power(self, base: u32, exponent: u64) -> u32 {
        let mut power = 1;
        for bit in (0..bit_length(exponent)).rev() {
            power = self.multiply(power, power);
            if exponent >> bit & 1 == 1 {
                power = self.multiply(power, base);
            }
        }
        power
    }

    /// `value`·x^`power` modulo the polynomial.
    pub fn times_power_of_x(self, value: u32, power: u64) -> u32 {
        self.multiply(value, self.power(self.times_x(1), power))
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

    /// In normal notation, which leaves out the top term.
    pub fn normal(self) -> String {
        self.hex(self.0 ^ 1 << self.width())
    }

    pub fn terms(self) -> String {
        let term = |power: usize| match power {
            0 => "1".to_owned(),
            1 => "x".to_owned(),
            _ => format!("x^{power}"),
        };
        (0..=self.width()).rev().filter(|power| self.0 >> power & 1 == 1).map(term).join("+")
    }
}
