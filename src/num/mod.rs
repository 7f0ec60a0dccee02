//! Numbers: probabilities, reals with a wide exponent, and floats of any precision.

mod big;
mod count;
mod decimal;
mod probability;
mod real;

pub(crate) use big::{Big, Precision, sum_cancelling};
pub(crate) use count::parse_count;
pub(crate) use decimal::{parse_decimal, plain_mathematics};
pub use probability::Probability;
pub use real::Real;

/// The bits that `value` takes: 0 for 0.
pub(crate) fn bit_length(value: u64) -> usize {
    (u64::BITS - value.leading_zeros()) as usize
}

/// The shortest text that reads back as the same double, with an exponent where that is clearer.
pub(crate) fn shortest(value: f64) -> String {
    if value == 0.0 || (1e-3..1e15).contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

/// The double nearest `value` rounded to `digits` significant decimal digits.
pub(crate) fn round_to_digits(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// The binomial coefficients C(n, k) as `[n][k]`, up to n = `last_row`.
pub(crate) fn pascal_triangle<T: Clone + std::ops::Add<Output = T>>(
    one: T,
    last_row: usize,
) -> Vec<Vec<T>> {
    let edge = || std::iter::once(one.clone());
    let next = |row: &Vec<T>| {
        Some(
            edge()
                .chain(row.windows(2).map(|pair| pair[0].clone() + pair[1].clone()))
                .chain(edge())
                .collect(),
        )
    };
    std::iter::successors(Some(edge().collect()), next).take(last_row + 1).collect()
}
