//! Short texts for counts, ratios, rates and times.

use std::fmt::Display;

use crate::assess::WorstCase;
use crate::compute::Known;
use crate::num::round_to_digits;
use crate::{Probability, Pue, Real};

/// Rounded outwards, so that the value still lies between them.
fn bounds_text([low, high]: [Real; 2], digits: usize) -> [String; 2] {
    let half_a_digit = 5.0 * 10f64.powi(-(digits as i32));
    [low - low.abs().times(half_a_digit), high + high.abs().times(half_a_digit)]
        .map(|bound| bound.scientific(digits))
}

/// Bounds get two digits, to take no more room than a value.
pub(crate) fn known_text(value: Known, digits: usize) -> String {
    if let Some(range) = value.rough_range() {
        return format!("≈{}", bounds_text(range, 2).join(" to "));
    }
    match value {
        Known::Exact(value) => value.scientific(digits),
        Known::Estimated { value, low, high } => {
            let margin = ((high - value) / value).to_f64().max(((value - low) / value).to_f64());
            format!("{} ±{:.0}%", approximate_text(value), (100.0 * margin).max(1.0))
        }
        Known::Bounded { low, high } => bounds_text([low, high], 2).join(" to "),
        Known::Computing => "…".to_owned(),
        Known::Unavailable => "no exact value".to_owned(),
    }
}

pub(crate) fn approximate_text(value: Real) -> String {
    format!("≈{}", value.scientific(3))
}

pub(crate) fn worst_text(worst: Option<WorstCase>, digits: usize) -> String {
    match worst.map(|worst| worst.value) {
        Some(Pue::Exact(value)) => value.scientific(digits),
        Some(approximate) => approximate_text(approximate.rank()),
        None => "unknown".to_owned(),
    }
}

/// Such as `P_ue = 1.2e-5`, with the sign that fits what is known.
pub(super) fn stated_text(value: Known, digits: usize) -> String {
    let text = known_text(value, digits);
    match value {
        Known::Estimated { .. } => format!("P_ue {text}"),
        Known::Bounded { .. } => format!("P_ue from {text}"),
        _ => format!("P_ue = {text}"),
    }
}

/// A factor above 1 that is rounded down, for saying "at least".
pub(super) fn least_factor_text(factor: Real) -> String {
    let shown = if factor.to_f64() < 10.0 { factor - Real::ONE } else { factor };
    let last_place = Real::new(10.0).pow((shown.log10().floor() - 1.0).abs() as u64);
    let last_place = if shown.to_f64() < 10.0 { Real::ONE / last_place } else { last_place };
    factor_text(last_place.times((factor / last_place).to_f64().floor()))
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

/// A share as a percentage of four digits, and more where it would pass for 100%.
pub(super) fn percent_text(share: Real) -> String {
    let percent = share.times(100.0);
    let nines = (-(Real::ONE - share).log10()).clamp(0.0, 12.0) as usize;
    if !share.is_zero() && percent.to_f64() < 1e-3 {
        return format!("{}%", percent.scientific(4));
    }
    format!("{}%", round_to_digits(percent.to_f64(), 4.max(nines + 2)))
}

/// A share as one would say it: `none`, `76%` or `1 in 127`.
pub(crate) fn share_text(share: Real) -> String {
    match share.to_f64() {
        _ if share.is_zero() => "none".to_owned(),
        1.0 => "all".to_owned(),
        0.995.. => "over 99%".to_owned(),
        share @ 0.05.. => format!("{:.0}%", 100.0 * share),
        share @ 1.0001e-4.. => format!("1 in {:.0}", 1.0 / share),
        _ => share.scientific(2),
    }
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

/// What to say in place of a value that is not known exactly.
pub(crate) fn bounds_note(link: impl Display, p: Probability, value: Pue) -> Option<String> {
    let Pue::Bounded { low, high, .. } = value else { return None };
    let shared_digits = high.log10() - (high - low).log10().max(high.log10() - 13.0);
    let bounds = bounds_text([low, high], shared_digits as usize + 3).join(" and ");
    Some(format!("{link} has no exact value at p = {p}; it lies between {bounds}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn at_least_never_overstates() {
        let text = |factor: f64| least_factor_text(Real::new(factor));
        assert_eq!(
            [1.0789, 1.999, 9.99, 47.9, 47_900.0, 4.79e8].map(text),
            ["1.078", "1.99", "9.9", "47", "47,000", "4.7e8"]
        );
    }
}
