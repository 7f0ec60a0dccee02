//! The dual distance of a long code that uses a whole group, from its characters alone.

use crate::code::{Code, Element};

/// The least weight at which the code's Fourier transform is not zero.
///
/// A character of odd order reaches every weight: 1 if it is not trivial at g, else 2. One of even
/// order d needs all N/d positions where it is −1, and one more unless it is real at g.
pub(in crate::exact) fn long_dual_distance(code: &Code) -> usize {
    let (group, g) = (code.group(), code.target());
    if code.excludes_zero() || !group.order_of(g).is_power_of_two() {
        return 1;
    }
    let (order, exponent) = (group.order(), group.exponent());
    if !order.is_power_of_two() {
        let primitive_sum = group.character_sums(g).last().map_or(0, |&(_, sum)| sum);
        return if order % 2 == 0 && group.is_cyclic() && primitive_sum != 0 { 1 } else { 2 };
    }
    let twice = group.add(g, g);
    let real_at_g =
        (0..order as Element).any(|a| group.order_of(a) == exponent && group.phase(a, twice) == 0);
    (order / u64::from(exponent)) as usize + usize::from(!real_at_g)
}
