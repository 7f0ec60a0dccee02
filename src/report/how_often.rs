//! P_ue as a time between wrong frames. It states a rate, and never that a design meets a standard.

use super::time::{abbreviated_time, time_text};
use super::value::is_rough;
use crate::num::p_text;
use crate::{FrameRate, Probability, Pue, Real};

/// Such as `once in 6 hours`. There is none if no frame is ever wrong.
pub(super) fn frequency_text(frames: FrameRate, pue: Pue) -> Option<String> {
    let time =
        |pue: Real, round: fn(f64) -> f64| Some(time_text(frames.hours_between(pue)?, round));
    let (usual, shortest) = (time(pue.rank(), f64::round)?, time(pue.high(), f64::floor)?);
    Some(match pue {
        Pue::Exact(_) => format!("once in {usual}"),
        Pue::Simulated(_) if is_rough(pue.rank(), pue.range()) => {
            format!("about once in {shortest} to {}", time(pue.low(), f64::ceil)?)
        }
        Pue::Formula(_) | Pue::Averaged(_) | Pue::Simulated(_) => format!("about once in {usual}"),
        Pue::Bounded { .. } => format!("at most once in {shortest}"),
        Pue::Unseen { .. } => format!("likely at most once in {shortest}"),
    })
}

/// The mean time between wrong frames, for a narrow column: `2.6 d`, `≈40 min` or `never`.
pub(crate) fn short_time_text(frames: FrameRate, pue: Pue) -> String {
    let Some(hours) = frames.hours_between(pue.rank()) else { return "never".to_owned() };
    match pue {
        Pue::Exact(_) => abbreviated_time(hours, f64::round),
        Pue::Formula(_) | Pue::Averaged(_) | Pue::Simulated(_) => {
            format!("≈{}", abbreviated_time(hours, f64::round))
        }
        Pue::Bounded { .. } => format!(">{}", abbreviated_time(hours, f64::floor)),
        Pue::Unseen { .. } => format!(">{}?", abbreviated_time(hours, f64::floor)),
    }
}

/// `value` is P_ue at `p`, and `worst` the highest for p ≤ 1/2, if that is known.
pub(crate) fn how_often_text(
    code: &str,
    frames: FrameRate,
    p: Probability,
    value: Pue,
    worst: Option<Pue>,
) -> String {
    let at_p = frequency_text(frames, value);
    let delivered =
        at_p.as_ref().map_or("no wrong frame".to_owned(), |often| format!("a wrong frame {often}"));
    let ending = match (at_p, worst.and_then(|worst| frequency_text(frames, worst))) {
        _ if worst.is_none() => ". Its worst case is not known".to_owned(),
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
    use crate::num::HOURS_A_YEAR;

    #[test]
    fn a_bound_is_never_overstated_and_zero_is_never() {
        let text = |pue: Pue| frequency_text("1/h".parse().unwrap(), pue).unwrap_or_default();
        let (low, high) = (Real::ZERO, Real::new(1.0 / 5.97));
        assert_eq!(text(Pue::Exact(high)), "once in 6 hours");
        assert_eq!(text(Pue::between(low, high)), "at most once in 5.9 hours");
        assert_eq!(text(Pue::Exact(low)), "");
        assert_eq!(text(Pue::Exact(Real::new(1e-30 / HOURS_A_YEAR))), "once in 1.0e30 years");
    }
}
