//! A polynomial's divisors and its period.

use std::collections::HashMap;

use super::polynomial::Polynomial;
use crate::num::bit_length;

impl Polynomial {
    /// The least P for which it divides x^P + 1, by baby steps and giant steps.
    pub fn period(self) -> u64 {
        let stride: u64 = 1 << self.width().div_ceil(2);
        let mut exponents: HashMap<u32, u64> = HashMap::new();
        for (power, exponent) in self.powers_of_x().zip(0..stride) {
            if exponents.insert(power, exponent).is_some() {
                return exponent;
            }
        }
        let giant = self.times_power_of_x(1, stride);
        let (mut power, mut reached) = (giant, stride);
        loop {
            if let Some(exponent) = exponents.get(&power) {
                return reached - exponent;
            }
            power = self.multiply(power, giant);
            reached += stride;
        }
    }

    /// The quotient and the remainder of the polynomial with these coefficients by this one.
    pub fn divide(self, mut dividend: u64) -> (u64, u32) {
        let mut quotient = 0;
        while let Some(shift) = bit_length(dividend).checked_sub(self.width() + 1) {
            dividend ^= self.coefficients() << shift;
            quotient |= 1 << shift;
        }
        (quotient, dividend as u32)
    }

    /// Each divisor of at most half the width, in ascending order, with its cofactor.
    pub fn splittings(self) -> impl Iterator<Item = [Self; 2]> {
        let small = (1..=self.width() / 2).flat_map(Self::all_of_width);
        small.filter_map(move |divisor| match divisor.divide(self.coefficients()) {
            (cofactor, 0) => Some([divisor, Self::new(cofactor)?]),
            _ => None,
        })
    }

    /// In ascending order, each as often as it divides.
    pub fn irreducible_factors(self) -> Vec<Self> {
        match self.splittings().next() {
            Some([least, cofactor]) => [vec![least], cofactor.irreducible_factors()].concat(),
            None => vec![self],
        }
    }
}
