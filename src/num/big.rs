//! Binary floats of any precision, for closed forms whose terms cancel.

use std::ops::{Add, Mul, Sub};

use num_bigint::BigInt;
use num_traits::{Float, Signed, Zero};

use super::digits::bit_length;
use super::real::Real;

/// `mantissa` × 2^`exponent`.
#[derive(Clone, Debug)]
pub(crate) struct Big {
    mantissa: BigInt,
    exponent: i64,
}

impl Big {
    pub fn integer(value: impl Into<BigInt>) -> Self {
        Self { mantissa: value.into(), exponent: 0 }
    }

    /// The double's exact value.
    pub fn exactly(value: f64) -> Self {
        if value == 0.0 {
            return Self::integer(0);
        }
        let (mantissa, exponent, sign) = value.integer_decode();
        let zeros = mantissa.trailing_zeros();
        Self {
            mantissa: BigInt::from(mantissa >> zeros) * sign,
            exponent: i64::from(exponent) + i64::from(zeros),
        }
    }

    /// `whole` + `value`, without rounding.
    pub fn offset(whole: u32, value: f64) -> Self {
        &Self::integer(whole) + &Self::exactly(value)
    }

    pub fn times(&self, factor: i64) -> Self {
        Self { mantissa: &self.mantissa * factor, exponent: self.exponent }
    }

    /// `self` × 2^`shift`.
    pub fn shifted(mut self, shift: i64) -> Self {
        self.exponent += shift;
        self
    }

    /// The power of two just above its magnitude; none for 0.
    fn top(&self) -> Option<i64> {
        (!self.mantissa.is_zero()).then(|| self.exponent + self.mantissa.bits() as i64)
    }

    fn in_units_of(&self, exponent: i64) -> BigInt {
        match self.exponent - exponent {
            shift @ 0.. => &self.mantissa << shift,
            shift => &self.mantissa >> -shift,
        }
    }
}

impl Add for &Big {
    type Output = Big;
    /// Without rounding.
    fn add(self, other: Self) -> Big {
        let exponent = self.exponent.min(other.exponent);
        Big { mantissa: self.in_units_of(exponent) + other.in_units_of(exponent), exponent }
    }
}

impl Sub for &Big {
    type Output = Big;
    /// Without rounding.
    fn sub(self, other: Self) -> Big {
        self + &other.times(-1)
    }
}

impl Mul for &Big {
    type Output = Big;
    /// Without rounding.
    fn mul(self, other: Self) -> Big {
        Big { mantissa: &self.mantissa * &other.mantissa, exponent: self.exponent + other.exponent }
    }
}

/// The number of mantissa bits that products keep.
#[derive(Clone, Copy)]
pub(crate) struct Precision(u64);

impl Precision {
    pub fn mul(self, a: &Big, b: &Big) -> Big {
        let product = &a.mantissa * &b.mantissa;
        let dropped = product.bits().saturating_sub(self.0);
        Big { mantissa: product >> dropped, exponent: a.exponent + b.exponent + dropped as i64 }
    }

    /// Its error is relative to the larger of the two.
    pub fn add(self, a: &Big, b: &Big) -> Big {
        let Some(top) = a.top().max(b.top()) else { return Big::integer(0) };
        let exponent = top - self.0 as i64;
        Big { mantissa: a.in_units_of(exponent) + b.in_units_of(exponent), exponent }
    }

    pub fn pow(self, base: &Big, power: usize) -> Big {
        (0..bit_length(power as u64)).rev().fold(Big::integer(1), |result, bit| {
            let square = self.mul(&result, &result);
            if power >> bit & 1 == 1 { self.mul(&square, base) } else { square }
        })
    }

    /// `base` to each of the ascending `powers`.
    pub fn powers(self, base: &Big, powers: impl Iterator<Item = usize>) -> Vec<Big> {
        let mut values: Vec<Big> = Vec::new();
        let (mut reached, mut value) = (0, Big::integer(1));
        let (mut stride, mut factor) = (0, Big::integer(1));
        for power in powers {
            if power - reached != stride {
                stride = power - reached;
                factor = self.pow(base, stride);
            }
            reached = power;
            value = self.mul(&value, &factor);
            values.push(value.clone());
        }
        values
    }
}

/// Sums the terms that `terms` gives at a precision, raising the precision until the sum is good
/// to a double's last bit. A sum known to be smaller than 2^`zero_below` is returned as 0.
///
/// # Precision
/// A term may carry up to 2^22 roundings (a power of that degree), and there may be 2^26 terms.
pub(crate) fn sum_cancelling(zero_below: i64, terms: impl Fn(Precision) -> Vec<Big>) -> Real {
    const NOISE_BITS: i64 = 50;
    const GOOD_BITS: i64 = 56;
    let mut bits: i64 = 192;
    loop {
        let terms = terms(Precision(bits as u64));
        let Some(top) = terms.iter().filter_map(Big::top).max() else {
            return Real::ZERO;
        };
        let unit = top - bits;
        let sum: BigInt = terms.iter().map(|term| term.in_units_of(unit)).sum();
        if sum.bits() as i64 >= NOISE_BITS + GOOD_BITS {
            return Real::from(sum.magnitude())
                * Real::scaled(if sum.is_negative() { -1.0 } else { 1.0 }, unit);
        }
        if unit + NOISE_BITS + GOOD_BITS < zero_below {
            return Real::ZERO;
        }
        bits *= 2;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_difference_survives_hundreds_of_cancelled_bits() {
        // (1 + p)^3 − 1 − 3p = 3p² + p³
        let p = 2f64.powi(-400);
        let sum = sum_cancelling(-5000, |precision| {
            vec![precision.pow(&Big::offset(1, p), 3), Big::integer(-1), Big::exactly(p).times(-3)]
        });
        assert_eq!(sum, Real::scaled(3.0, -800));
        assert_eq!(sum_cancelling(-5000, |_| vec![Big::integer(2), Big::integer(-2)]), Real::ZERO);
    }
}
