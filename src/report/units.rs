//! Short texts for counts, ratios, rates and times.

use std::fmt::Display;

use crate::num::{round_to_digits, shortest};
use crate::{Enclosure, Probability, Real};

/// With `digits` significant digits, and as many more as tell a value near 1 from 1.
pub(crate) fn p_text(p: Probability, digits: usize) -> String {
    let nines = (-(1.0 - p.get()).log10()).clamp(0.0, 13.0) as usize;
    shortest(round_to_digits(p.get(), (digits + nines).min(17)))
}

/// Rounded outwards, so that the value still lies between them.
fn limits_text(value: Enclosure, digits: usize) -> [String; 2] {
    let half_a_digit = 5.0 * 10f64.powi(-(digits as i32));
    [value.low().times(1.0 - half_a_digit), value.high().times(1.0 + half_a_digit)]
        .map(|limit| limit.scientific(digits))
}

pub(crate) fn enclosure_text(value: Enclosure, digits: usize) -> String {
    match value {
        Enclosure::Exact(value) => value.scientific(digits),
        Enclosure::Between { .. } => limits_text(value, digits).join(" to "),
    }
}

/// A factor above 1, as one would say it: 1.0004, 1.32, 47, 47,000 or 4.7e7.
pub(super) fn factor_text(factor: Real) -> String {
    let value = factor.to_f64();
    if value >= 995_000.0 {
        return factor.scientific(2);
    }
    if value >= 1000.0 {
        let rounded = round_to_digits(value, 2) as u32;
        return format!("{},{:03}", rounded / 1000, rounded % 1000);
    }
    let decimals = if value >= 10.0 { 0.0 } else { 1.0 - (value - 1.0).log10().floor() };
    format!("{value:.*}", decimals as usize)
}

/// Every digit if they fit `width`, else three significant ones.
pub(crate) fn count_text(count: u128, width: usize) -> String {
    let digits = count.to_string();
    if digits.len() <= width { digits } else { format!("{:.2e}", count as f64) }
}

/// Four significant digits.
pub(super) fn ratio_text(ratio: Real) -> String {
    let value = round_to_digits(ratio.to_f64(), 4);
    if (0.01..1e4).contains(&value) {
        format!("{value:.*}", (3.0 - value.log10().floor()) as usize)
    } else {
        ratio.scientific(3)
    }
}

pub(crate) fn rate_text(words_per_second: f64) -> String {
    let (scale, prefix) = [(1e6, "M "), (1e3, "k ")]
        .into_iter()
        .find(|(scale, _)| words_per_second >= *scale)
        .unwrap_or((1.0, ""));
    format!("{} {prefix}words/s", round_to_digits(words_per_second / scale, 3))
}

pub(crate) fn duration_text(seconds: f64) -> String {
    const UNITS: [(f64, &str); 4] =
        [(31_557_600.0, "years"), (86_400.0, "days"), (3600.0, "h"), (60.0, "min")];
    let (length, unit) =
        UNITS.into_iter().find(|(length, _)| seconds >= 2.0 * length).unwrap_or((1.0, "s"));
    match seconds / length {
        count if count < 1e4 => format!("{:.0} {unit}", count.ceil()),
        count => format!("{count:.0e} {unit}"),
    }
}

/// What to say in place of a value that is not known exactly.
pub(crate) fn limits_note(link: impl Display, p: Probability, value: Enclosure) -> Option<String> {
    let limits = limits_text(value, digits_to_tell_apart(value)?).join(" and ");
    Some(format!("{link} has no exact value at p = {p}; it lies between {limits}"))
}

fn digits_to_tell_apart(value: Enclosure) -> Option<usize> {
    let Enclosure::Between { low, high } = value else { return None };
    let shared = high.log10() - (high - low).log10().max(high.log10() - 13.0);
    Some(shared as usize + 3)
}
