//! A value in words, with no more digits or certainty than it has.

use std::fmt::Display;

use super::units::{decimal_text, factor_text, least_factor_text, plain_share_text};
use crate::value::{Kind, Ratio};
use crate::{Probability, Pue, Real};

const ESTIMATED_DIGITS: usize = 3;
const BOUND_DIGITS: usize = 2;

/// How far an estimate may be off, as a share of its value.
fn margin(value: Real, [low, high]: [Real; 2]) -> f64 {
    if value.is_zero() { 0.0 } else { ((high - value).max(value - low) / value).to_f64() }
}

/// Whether an estimate's interval is so wide that it should be quoted in place of the value.
pub(super) fn is_rough(value: Real, range: [Real; 2]) -> bool {
    const WIDEST_MARGIN: f64 = 0.3;
    margin(value, range) >= WIDEST_MARGIN
}

fn upper_limit_text(limit: Real) -> String {
    limit.rounded(BOUND_DIGITS, f64::ceil).scientific(BOUND_DIGITS)
}

/// In two digits after those that they share, or the `most`. They are rounded outwards, so that the
/// value still lies between them.
pub(super) fn bounds_text([low, high]: [Real; 2], most: usize) -> String {
    let shared = (high.log10() - (high - low).log10()) as usize;
    let digits = shared.saturating_add(BOUND_DIGITS).min(most);
    let (low, high) = (low.rounded(digits, f64::floor), high.rounded(digits, f64::ceil));
    format!("{} to {}", low.scientific(digits), high.scientific(digits))
}

/// Such as `≈1.23e-4 ±4%`, or its interval where that is wide.
fn estimate_text(value: Real, range: [Real; 2], digits: String) -> String {
    if is_rough(value, range) {
        return format!("≈{}", bounds_text(range, BOUND_DIGITS));
    }
    format!("≈{digits} ±{:.0}%", (100.0 * margin(value, range)).max(1.0))
}

/// What is known from above, of a value that may be 0.
fn limit_text(value: Pue) -> Option<String> {
    let limit = upper_limit_text(value.high());
    match value {
        Pue::Unseen { .. } => Some(format!("likely below {limit}")),
        _ => (value.high().rounded(BOUND_DIGITS, f64::ceil) < Real::new(0.995))
            .then(|| format!("at most {limit}")),
    }
}

/// An exact value has so many `digits`.
pub(crate) fn value_text(value: Pue, digits: usize) -> String {
    match value.value() {
        Some(exact) if !value.is_estimate() => exact.scientific(digits),
        Some(estimate) => {
            estimate_text(estimate, value.range(), estimate.scientific(ESTIMATED_DIGITS))
        }
        None if value.is_unknown() => match limit_text(value) {
            Some(limit) => format!("not known, {limit}"),
            None => "not known".to_owned(),
        },
        None => bounds_text(value.range(), digits),
    }
}

/// The same for a narrow column: an estimate has no margin, and limits only the upper one.
pub(crate) fn short_text(value: Pue, digits: usize) -> String {
    match value {
        Pue::Exact(exact) | Pue::Formula(exact) => exact.scientific(digits),
        Pue::Averaged(_) | Pue::Simulated(_) => {
            let digits = if is_rough(value.rank(), value.range()) { 1 } else { digits };
            format!("≈{}", value.rank().scientific(digits.min(ESTIMATED_DIGITS)))
        }
        Pue::Unseen { below, .. } => format!("<{}?", upper_limit_text(below)),
        Pue::Bounded { .. } if limit_text(value).is_none() => "not known".to_owned(),
        Pue::Bounded { high, .. } => format!("≤{}", upper_limit_text(high)),
    }
}

/// Such as `P_ue = 1.2e-5`, with the sign that fits what is known.
pub(super) fn stated_text(value: Pue, digits: usize) -> String {
    let text = value_text(value, digits);
    match value.kind() {
        Kind::Exact | Kind::Formula => format!("P_ue = {text}"),
        Kind::Bounded if !value.is_unknown() => format!("P_ue from {text}"),
        Kind::Averaged | Kind::Simulated | Kind::Bounded => format!("P_ue {text}"),
    }
}

/// A share as one would say it: `none`, `76%` or `≈1 in 35`.
pub(crate) fn share_text(share: Pue) -> String {
    match share {
        Pue::Exact(exact) | Pue::Formula(exact) => plain_share_text(exact),
        Pue::Averaged(_) | Pue::Simulated(_) => {
            let digits = if is_rough(share.rank(), share.range()) { 1 } else { BOUND_DIGITS };
            let one_in = (Real::ONE / share.rank()).rounded(digits, f64::round);
            let is_common = share.rank().to_f64() >= 0.05;
            format!(
                "≈{}",
                plain_share_text(if is_common { share.rank() } else { Real::ONE / one_in })
            )
        }
        Pue::Bounded { .. } | Pue::Unseen { .. } => short_text(share, BOUND_DIGITS),
    }
}

/// For a table, where it is `-` if it has no upper limit.
pub(super) fn ratio_text(ratio: Ratio) -> String {
    const DIGITS: usize = 4;
    match (ratio.value(), ratio.range()) {
        (Some(value), _) if ratio.kind() <= Kind::Formula => decimal_text(value, DIGITS),
        (Some(value), Some(range)) => {
            estimate_text(value, range, decimal_text(value, ESTIMATED_DIGITS))
        }
        (None, Some([low, high])) if !low.is_zero() => bounds_text([low, high], DIGITS),
        _ => "-".to_owned(),
    }
}

/// A factor that may be off by a few per cent: 1.01, 1.32, 4.7 or 130.
fn about_text(factor: Real) -> String {
    if factor.to_f64() < 2.0 {
        decimal_text(factor, ESTIMATED_DIGITS)
    } else {
        factor_text(factor.rounded(2, f64::round))
    }
}

/// A ratio, for a narrow column. It is `-` unless it is known to a digit or two.
pub(super) fn short_ratio_text(ratio: Ratio) -> String {
    match ratio.value().zip(ratio.range()) {
        Some(_) if ratio.kind() == Kind::Exact => ratio_text(ratio),
        Some((value, range)) if value != Real::ONE && !is_rough(value, range) => {
            format!("≈{}", about_text(value))
        }
        _ => "-".to_owned(),
    }
}

/// A ratio above 1, for a sentence: `47×`, `≈47×`, `≈24 to 5,400×` or `at least 47×`.
pub(super) fn times_text(ratio: Ratio) -> String {
    let is_proved = [ratio.dividend, ratio.divisor].iter().all(|value| value.interval().is_none());
    match (ratio.value().zip(ratio.range()), ratio.least()) {
        (Some((factor, _)), _) if ratio.kind() == Kind::Exact => {
            format!("{}×", factor_text(factor))
        }
        (Some((factor, range @ [least, most])), _) if is_rough(factor, range) => {
            format!("≈{} to {}×", least_factor_text(least), factor_text(most))
        }
        (Some((factor, _)), _) => format!("≈{}×", about_text(factor)),
        (None, Some(least)) if is_proved => format!("at least {}×", least_factor_text(least)),
        (None, Some(least)) => format!("likely at least {}×", least_factor_text(least)),
        (None, None) => "far".to_owned(),
    }
}

/// What is known in place of a value, in up to so many `digits`. It ends a sentence on that value.
pub(crate) fn limits_text(value: Pue, digits: usize) -> String {
    match (value, limit_text(value)) {
        _ if !value.is_unknown() => {
            format!("is known only to be from {}", bounds_text(value.range(), digits))
        }
        (Pue::Unseen { .. }, Some(limit)) => {
            format!("is not known: a simulation let none through, so it is {limit}")
        }
        (_, Some(limit)) => format!("is not known, but {limit}"),
        (_, None) => "is not known".to_owned(),
    }
}

pub(crate) const RULE_OF_THUMB: &str = "rule of thumb";

/// For a table. It has two digits, since it is only a guess.
pub(super) fn rule_text(rule: Option<Real>) -> String {
    rule.map_or("-".to_owned(), |rule| rule.scientific(BOUND_DIGITS))
}

/// What to add to a sentence on a limit: nothing, or `; the rule of thumb gives 1.5e-12`.
pub(crate) fn rule_clause(rule: Option<Real>) -> String {
    rule.map(|_| format!("; the {RULE_OF_THUMB} gives {}", rule_text(rule))).unwrap_or_default()
}

/// The subject of a sentence on one value.
pub(crate) fn value_name(link: impl Display, p: Probability) -> String {
    format!("P_ue of {link} at p = {p}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bounds_are_rounded_outwards_and_never_past_one() {
        let text = |low, high| value_text(Pue::between(Real::new(low), Real::new(high)), 5);
        assert_eq!(text(0.0, 1.0), "not known");
        assert_eq!(text(0.0, 5.47e-4), "not known, at most 5.5e-4");
        assert_eq!(text(0.0, 5.5e-4), "not known, at most 5.5e-4");
        assert_eq!(text(0.289, 1.0), "2.8e-1 to 1.0e0");
        assert_eq!(text(1.23456e-9, 1.23789e-9), "1.234e-9 to 1.238e-9");
    }
}
