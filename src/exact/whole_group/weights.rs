//! Sizes and weight distributions of the codes that use a whole group.

use num_bigint::{BigInt, BigUint};

use crate::code::{Code, Element, Group};

/// The number of codewords.
pub(in crate::exact) fn whole_group_size(code: &Code) -> BigUint {
    let order = code.length() + 1;
    let odd = code.group().character_sums(code.target()).into_iter().filter(|(d, _)| d % 2 == 1);
    let sum: BigInt = odd.map(|(d, sum)| BigInt::from(sum) << (order / d)).sum();
    sum.magnitude() / (2 * order) - u8::from(code.excludes_zero())
}

/// A_0 to A_`last` of the words that sum to `target`, when every non-zero element labels `copies`
/// positions: the coefficients of Σ_d c_d(g) (1 − (−y)^d)^(copies·N/d) / (N (1 + y)^copies).
pub(in crate::exact) fn whole_group_weights(
    group: &Group,
    target: Element,
    copies: usize,
    last: usize,
) -> Vec<BigUint> {
    let order = group.order() as usize;
    let mut series = vec![BigInt::ZERO; last + 1];
    for (d, sum) in group.character_sums(target) {
        let power = copies * order / d;
        let mut term = BigInt::from(sum);
        for k in 0..=power.min(last / d) {
            series[k * d] += &term;
            term = term * (power - k) / (k + 1) * if d % 2 == 0 { -1 } else { 1 };
        }
    }
    for _ in 0..copies {
        for j in 1..=last {
            series[j] = &series[j] - &series[j - 1];
        }
    }
    series.iter().map(|count| count.magnitude() / order).collect()
}
