//! Whether a polynomial ever has a multiple of three terms.

use crate::code::Polynomial;

/// A divisor with a longer period than this is not searched for trinomials.
const LONGEST_SEARCHED_PERIOD: u64 = 1 << 21;

fn divides_a_trinomial(polynomial: Polynomial, period: u64) -> bool {
    let mut halved: Vec<u32> =
        polynomial.powers_of_x().take(period as usize).map(|power| power / 2).collect();
    halved.sort_unstable();
    // Two powers then differ by 1.
    halved.windows(2).any(|pair| pair[0] == pair[1])
}

/// Whether some divisor with a short period divides no trinomial, so that the polynomial does not.
pub(super) fn rules_out_trinomials(polynomial: Polynomial) -> bool {
    polynomial.splittings().flatten().any(|divisor| {
        let period = divisor.period();
        period <= LONGEST_SEARCHED_PERIOD && !divides_a_trinomial(divisor, period)
    })
}
