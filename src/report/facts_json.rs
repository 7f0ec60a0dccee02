//! A code's facts as JSON.

use num_bigint::BigUint;
use serde_json::{Value as Json, json};

use super::cell::Cell;
use super::safety::evidence_text;
use crate::code::notations;
use crate::compute::Facts;
use crate::{Holds, Real};

/// `weights` are the code's A_0, A_1, …: all of them, or the first.
pub(crate) fn facts_json(facts: &Facts, weights: &[BigUint]) -> Json {
    let code = &facts.link.code;
    let number = |value: Real| Cell::exact(value).json();
    let (worst, safety) = (facts.survey.worst.as_ref().ok(), facts.safety());
    let decided_by = match (safety, &facts.survey.worst) {
        (Some(safety), _) => evidence_text(safety.evidence),
        (None, Ok(_)) => "the averaged curve, so the worst case is approximate".to_owned(),
        (None, Err(why)) => why.to_string(),
    };
    let flat_region = facts.flat_region.map(|ends| {
        ends.map(|end| json!({"p": end.p.get(), "exact": end.exact.map(number), "asymptotic": end.asymptotic, "slope_bound": end.slope_bound.map(number)}))
    });
    let crc = code.crc().map(|crc| {
        let hex = |value: u64| crc.polynomial.hex(value);
        json!({
            "width": crc.polynomial.width(),
            "polynomial": notations(crc.polynomial).into_iter().collect::<Json>(),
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
        "first_weights": facts.first_weights.iter().map(|first| json!({"weight": first.weight, "count": first.count.to_string()})).collect::<Json>(),
        "crc": crc,
        "worst_pue": worst.and_then(|worst| worst.value.value()).map(number),
        "worst_p": worst.map(|worst| worst.at.get()),
        "proper": safety.map(|safety| safety.proper != Holds::No),
        "good": safety.map(|safety| safety.good != Holds::No),
        "decided_by": decided_by,
        "plateau": facts.plateau.map(number),
        "flat_region": flat_region,
        "dual_distance": facts.dual_distance,
        "weights_complete": weights.len() > code.length(),
        "weights": weights.iter().map(ToString::to_string).collect::<Json>(),
        "excess": safety.map(|safety| number(safety.excess)),
    })
}
