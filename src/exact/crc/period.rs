//! The lengths at which a polynomial first has a multiple of two terms, and whether it ever has one
//! of three.

use std::collections::HashMap;

use crate::code::Polynomial;
use crate::num::bit_length;

/// A divisor with a longer period than this is not searched for trinomials.
const LONGEST_SEARCHED_PERIOD: u64 = 1 << 21;

/// The least P for which the polynomial divides x^P + 1, by baby steps and giant steps.
pub(super) fn period(polynomial: Polynomial) -> u64 {
    let stride: u64 = 1 << polynomial.width().div_ceil(2);
    let mut exponents: HashMap<u32, u64> = HashMap::new();
    for (power, exponent) in polynomial.powers_of_x().zip(0..stride) {
        if exponents.insert(power, exponent).is_some() {
            return exponent;
        }
    }
    let giant = polynomial.times_power_of_x(1, stride);
    let (mut power, mut reached) = (giant, stride);
    loop {
        if let Some(exponent) = exponents.get(&power) {
            return reached - exponent;
        }
        power = polynomial.multiply(power, giant);
        reached += stride;
    }
}

fn exact_quotient(mut dividend: u64, divisor: u64) -> Option<u64> {
    let mut quotient = 0;
    while let Some(shift) = bit_length(dividend).checked_sub(bit_length(divisor)) {
        dividend ^= divisor << shift;
        quotient |= 1 << shift;
    }
    (dividend == 0).then_some(quotient)
}

fn divides_a_trinomial(polynomial: Polynomial, period: u64) -> bool {
    let mut halved: Vec<u32> =
        polynomial.powers_of_x().take(period as usize).map(|power| power / 2).collect();
    halved.sort_unstable();
    // Two powers then differ by 1.
    halved.windows(2).any(|pair| pair[0] == pair[1])
}

/// Whether some divisor with a short period divides no trinomial, so that the polynomial does not.
pub(super) fn rules_out_trinomials(polynomial: Polynomial) -> bool {
    let small = (1..=polynomial.width() / 2).flat_map(Polynomial::all_of_width);
    let with_cofactor = |divisor: Polynomial| {
        let cofactor = exact_quotient(polynomial.coefficients(), divisor.coefficients())?;
        Some([divisor, Polynomial::new(cofactor)?])
    };
    small.filter_map(with_cofactor).flatten().any(|divisor| {
        let period = period(divisor);
        period <= LONGEST_SEARCHED_PERIOD && !divides_a_trinomial(divisor, period)
    })
}
