//! A number's binary and decimal digits.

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
