//! P_ue as a time between wrong frames. It states a rate, and never that a design meets a standard.

use crate::compute::Known;
use crate::num::{p_text, round_to_digits, shortest};
use crate::{FrameRate, Probability, Real};

const HOURS_A_YEAR: f64 = 8766.0;
/// Each unit and its hours, the longest first.
const UNITS: [(&str, f64); 8] = [
    ("trillion years", 1e12 * HOURS_A_YEAR),
    ("billion years", 1e9 * HOURS_A_YEAR),
    ("million years", 1e6 * HOURS_A_YEAR),
    ("years", HOURS_A_YEAR),
    ("days", 24.0),
    ("hours", 1.0),
    ("minutes", 1.0 / 60.0),
    ("seconds", 1.0 / 3600.0),
];

/// In two digits, which `round` makes of a number from 10 to 100.
pub(super) fn time_text(hours: Real, round: fn(f64) -> f64) -> String {
    const LONGEST_IN_WORDS: f64 = 1e15 * HOURS_A_YEAR;
    if hours > Real::new(LONGEST_IN_WORDS) {
        let years = hours.times(1.0 / HOURS_A_YEAR);
        let exponent = years.log10().floor();
        let digits = round(10f64.powf(years.log10() - exponent + 1.0));
        return if digits < 100.0 {
            format!("{:.1}e{exponent} years", digits / 10.0)
        } else {
            format!("1.0e{} years", exponent + 1.0)
        };
    }
    let hours = hours.to_f64();
    let (unit, length) = UNITS
        .into_iter()
        .find(|(_, length)| hours >= 1.5 * length)
        .unwrap_or(UNITS[UNITS.len() - 1]);
    let last_place = 10f64.powf((hours / length).log10().floor() - 1.0);
    format!(
        "{} {unit}",
        shortest(round_to_digits(round(hours / length / last_place) * last_place, 2))
    )
}

/// Such as `once in 6 hours`. There is none if no frame is ever wrong.
fn frequency_text(frames: FrameRate, pue: Known) -> Option<String> {
    let every = |pue: Real, start: &str, round: fn(f64) -> f64| {
        Some(format!("{start} {}", time_text(frames.hours_between(pue)?, round)))
    };
    match pue {
        Known::Exact(pue) => every(pue, "once in", f64::round),
        Known::Bounded { high, .. } => every(high, "at most once in", f64::floor),
        Known::Computing | Known::Unavailable => Some("…".to_owned()),
    }
}

/// `value` is P_ue at `p`, and `worst` the highest for p ≤ 1/2.
pub(crate) fn how_often_text(
    code: &str,
    frames: FrameRate,
    p: Probability,
    value: Known,
    worst: Known,
) -> String {
    if value == Known::Unavailable {
        return format!(
            "{code} has no exact value, so the time between its wrong frames is not known."
        );
    }
    let at_p = frequency_text(frames, value);
    let delivered =
        at_p.as_ref().map_or("no wrong frame".to_owned(), |often| format!("a wrong frame {often}"));
    let ending = match (at_p, frequency_text(frames, worst)) {
        _ if worst == Known::Unavailable => ". Its worst case is not known".to_owned(),
        (None, None) => ", nor at any p up to 1/2".to_owned(),
        (Some(_), None) => ", and none at any p up to 1/2".to_owned(),
        (None, Some(often)) => format!(", but one {often} at the worst p up to 1/2"),
        (Some(_), Some(often)) => format!(", and {often} at the worst p up to 1/2"),
    };
    format!("At {frames}, {code} delivers {delivered} at p = {}{ending}.", p_text(p, 5))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bound_is_never_overstated_and_zero_is_never() {
        let text = |pue: Known| frequency_text("1/h".parse().unwrap(), pue).unwrap_or_default();
        let (low, high) = (Real::ZERO, Real::new(1.0 / 5.97));
        assert_eq!(text(Known::Exact(high)), "once in 6 hours");
        assert_eq!(text(Known::Bounded { low, high }), "at most once in 5.9 hours");
        assert_eq!(text(Known::Exact(low)), "");
        assert_eq!(text(Known::Exact(Real::new(1e-30 / HOURS_A_YEAR))), "once in 1.0e30 years");
    }
}
