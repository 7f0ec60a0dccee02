//! A linear code's own weights from those of its dual.

use num_bigint::{BigInt, BigUint};

use super::weight_count::DualWeightCount;

/// The words of each weight up to `last`: in the code's own coset if `signed`, else in coset 0.
pub(in crate::exact) fn coset_weights(
    dual_weights: &[DualWeightCount],
    length: usize,
    last: usize,
    signed: bool,
) -> Vec<BigUint> {
    let dual_size: i64 = dual_weights.iter().map(|class| class.words).sum();
    let count =
        |class: &DualWeightCount| BigInt::from(if signed { class.signed } else { class.words });
    let sums =
        macwilliams(length, last, dual_weights.iter().map(|class| (class.weight, count(class))));
    sums.into_iter().map(|sum| sum >> dual_size.ilog2()).collect()
}

/// |Σ count·K_j(weight)| for j from 0 to `last`, with Krawtchouk's polynomials of this length.
pub(in crate::exact) fn macwilliams(
    length: usize,
    last: usize,
    counts: impl Iterator<Item = (usize, BigInt)>,
) -> Vec<BigUint> {
    let mut sums = vec![BigInt::ZERO; last + 1];
    for (weight, count) in counts {
        for (sum, term) in sums.iter_mut().zip(krawtchouk(length, weight, count, last)) {
            *sum += term;
        }
    }
    sums.iter().map(|sum| sum.magnitude().clone()).collect()
}

/// `count`·K_j(`weight`) for j from 0 to `last`: the coefficients of (1 − y)^w (1 + y)^(n−w).
pub(in crate::exact) fn krawtchouk(
    length: usize,
    weight: usize,
    count: BigInt,
    last: usize,
) -> Vec<BigInt> {
    let balance = length as i64 - 2 * weight as i64;
    let mut values = vec![BigInt::ZERO, count];
    for j in 0..last {
        values.push((&values[j + 1] * balance - &values[j] * (length + 1 - j)) / (j + 1));
    }
    values.split_off(1)
}
