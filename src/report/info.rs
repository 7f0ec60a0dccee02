//! A code's facts, as lines of text and as JSON.

use num_bigint::BigUint;
use serde_json::{Value as Json, json};

use super::{Cell, joined};
use crate::Real;
use crate::code::family_of;
use crate::num::{round_to_digits, shortest};
use crate::study::{Facts, Safety};

/// In digits while that is short, else as a power of two or rounded.
pub(crate) fn size_text(size: &BigUint) -> String {
    match size.bits() {
        ..=30 => size.to_string(),
        bits if size.count_ones() == 1 => format!("2^{}", bits - 1),
        _ => Real::from(size).scientific(5),
    }
}

/// Each fact's name and its text.
pub(crate) fn fact_lines(facts: &Facts) -> Vec<(&'static str, String)> {
    let code = &facts.link.code;
    let yes_or_no = |holds: bool| if holds { "yes" } else { "no" };
    let mut lines = vec![
        ("code", format!("{}, {}", facts.link, facts.link.title())),
        ("length", format!("{} ({} information bits)", code.length(), code.information_bits())),
        (
            "size",
            if facts.size.bits() <= 160 { facts.size.to_string() } else { size_text(&facts.size) },
        ),
        ("rate", format!("{:.6}", facts.rate)),
        (
            "min distance",
            facts
                .min_distance
                .map_or("none: the code has one word".to_owned(), |distance| distance.to_string()),
        ),
        (
            "first weights",
            joined(
                facts.first_weights.iter().map(|(weight, count)| format!("A_{weight}={count}")),
                ", ",
            ) + " (words with checksum 0)",
        ),
    ];
    lines.extend(
        (family_of(code.family()).facts)(code).into_iter().map(|fact| (fact.name, fact.text)),
    );
    match &facts.safety {
        Ok(safety) => lines.extend([
            (
                "worst P_ue",
                format!(
                    "{} at p = {}, for p <= 1/2",
                    safety.worst.scientific(7),
                    shortest(round_to_digits(safety.worst_at.get(), 3))
                ),
            ),
            (
                "proper",
                format!("{} (does P_ue rise steadily up to p = 1/2?)", yes_or_no(safety.proper)),
            ),
            (
                "good",
                format!("{} (does it stay at or under its value there?)", yes_or_no(safety.good)),
            ),
            ("decided by", Safety::method()),
        ]),
        Err(why) => lines.push(("worst P_ue", format!("unknown: {why}"))),
    }
    lines.push(("plateau", facts.plateau.scientific(7)));
    lines.extend(facts.dual_distance.map(|distance| ("dual distance", distance.to_string())));
    for (name, end) in
        ["flat from", "flat to"].into_iter().zip(facts.flat_region.into_iter().flatten())
    {
        let parts = [
            Some(format!("p = {:.6}", end.p.get())),
            end.exact.map(|exact| format!("exact {}", exact.scientific(7))),
            end.asymptotic.map(|value| format!("asymptotic {value:.6e}")),
            end.slope_bound.map(|bound| format!("|slope| <= {}", bound.scientific(4))),
        ];
        lines.push((name, joined(parts.into_iter().flatten(), ", ")));
    }
    lines
}

/// `weights` are the code's A_0, A_1, …: all of them, or the first.
pub(crate) fn facts_json(facts: &Facts, weights: &[BigUint]) -> Json {
    let code = &facts.link.code;
    let number = |value: Real| Cell::exact(value).json();
    let safety = facts.safety.as_ref().ok();
    let flat_region = facts.flat_region.map(|ends| {
        ends.map(|end| json!({"p": end.p.get(), "exact": end.exact.map(number), "asymptotic": end.asymptotic, "slope_bound": end.slope_bound.map(number)}))
    });
    let crc = code.crc().map(|crc| {
        let hex = |value: u64| crc.polynomial.hex(value);
        json!({
            "width": crc.polynomial.width(),
            "polynomial": crc.polynomial.notations().into_iter().collect::<Json>(),
            "init": hex(crc.init),
            "xorout": hex(crc.xorout),
            "refin": crc.refin,
            "refout": crc.refout,
            "coset": hex(code.target().into()),
        })
    });
    json!({
        "code": code.to_string(),
        "channel": facts.link.channel.to_string(),
        "title": code.title(),
        "length": code.length(),
        "information_bits": code.information_bits(),
        "size": facts.size.to_string(),
        "rate": facts.rate,
        "min_distance": facts.min_distance,
        "first_weights": facts.first_weights.iter().map(|(weight, count)| json!({"weight": weight, "count": count.to_string()})).collect::<Json>(),
        "crc": crc,
        "worst_pue": safety.map(|safety| number(safety.worst)),
        "worst_p": safety.map(|safety| safety.worst_at.get()),
        "proper": safety.map(|safety| safety.proper),
        "good": safety.map(|safety| safety.good),
        "decided_by": facts.safety.as_ref().map_or_else(ToString::to_string, |_| Safety::method()),
        "plateau": number(facts.plateau),
        "flat_region": flat_region,
        "dual_distance": facts.dual_distance,
        "weights_complete": weights.len() > code.length(),
        "weights": weights.iter().map(ToString::to_string).collect::<Json>(),
    })
}
