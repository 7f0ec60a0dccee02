//! A short code's P_ue, written out.

use itertools::Itertools;

use crate::exact::Terms;

pub(super) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

fn power_text(base: &str, power: usize) -> String {
    let raised =
        power.to_string().bytes().map(|digit| SUPERSCRIPTS[usize::from(digit - b'0')]).join("");
    match power {
        0 => String::new(),
        1 => base.to_owned(),
        _ => format!("{base}{raised}"),
    }
}

/// Such as `7p³q⁴ + 7p⁴q³ + p⁷, where q = 1 - p`.
pub(super) fn polynomial_text(terms: &Terms) -> String {
    let term = |(powers, &count): (&[usize; 4], &u64)| {
        let factors = ["p", "q", "r", "s"]
            .into_iter()
            .zip(powers)
            .map(|(base, &power)| power_text(base, power))
            .join("");
        if count == 1 { factors } else { format!("{count}{factors}") }
    };
    let sum = terms.counts.iter().map(term).join(" + ");
    let has_zeros = terms.counts.keys().any(|[_, _, rise, stay]| rise + stay > 0);
    let legend = if has_zeros { "q = 1 - p, r = Rp and s = 1 - r" } else { "q = 1 - p" };
    match terms.divisor {
        _ if sum.is_empty() => "0".to_owned(),
        1 => format!("{sum}, where {legend}"),
        words => format!("({sum}) / {words}, where {legend}"),
    }
}
