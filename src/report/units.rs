//! Short texts for counts, ratios, rates and times.

use crate::Real;
use crate::num::round_to_digits;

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

/// A share as one would say it: `none`, `76%` or `1 in 127`.
pub(super) fn plain_share_text(share: Real) -> String {
    match share.to_f64() {
        _ if share.is_zero() => "none".to_owned(),
        1.0 => "all".to_owned(),
        0.995.. => "over 99%".to_owned(),
        share @ 0.05.. => format!("{:.0}%", 100.0 * share),
        share @ 1.0001e-4.. => format!("1 in {:.0}", 1.0 / share),
        _ => share.scientific(2),
    }
}

/// In so many significant `digits`, with an exponent only where it is far from 1.
pub(super) fn decimal_text(ratio: Real, digits: usize) -> String {
    let value = round_to_digits(ratio.to_f64(), digits);
    if (0.01..1e4).contains(&value) {
        format!("{value:.*}", (digits as f64 - 1.0 - value.log10().floor()) as usize)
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
