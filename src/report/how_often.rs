//! P_ue as a time between wrong frames. It states a rate, and never that a design meets a standard.

use super::time::time_text;
use crate::compute::Known;
use crate::num::p_text;
use crate::{FrameRate, Probability, Real};

/// Such as `once in 6 hours`. There is none if no frame is ever wrong.
fn frequency_text(frames: FrameRate, pue: Known) -> Option<String> {
    let every = |pue: Real, start: &str, round: fn(f64) -> f64| {
        Some(format!("{start} {}", time_text(frames.hours_between(pue)?, round)))
    };
    match pue {
        Known::Exact(pue) => every(pue, "once in", f64::round),
        Known::Estimated { value, .. } => every(value, "about once in", f64::round),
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
    use crate::report::time::HOURS_A_YEAR;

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
