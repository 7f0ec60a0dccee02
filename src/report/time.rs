//! Lengths of time in words.

use crate::num::{HOURS_A_YEAR, round_to_digits, shortest};
use crate::{Progress, Real};

const SECONDS_AN_HOUR: f64 = 3600.0;

/// Each unit's hours, its name, and its short name if a forecast uses it. The longest is first.
const UNITS: [(f64, &str, Option<&str>); 8] = [
    (1e12 * HOURS_A_YEAR, "trillion years", None),
    (1e9 * HOURS_A_YEAR, "billion years", None),
    (1e6 * HOURS_A_YEAR, "million years", None),
    (HOURS_A_YEAR, "years", Some("years")),
    (24.0, "days", Some("days")),
    (1.0, "hours", Some("h")),
    (1.0 / 60.0, "minutes", Some("min")),
    (1.0 / SECONDS_AN_HOUR, "seconds", Some("s")),
];

/// A forecast, rounded up to whole units.
pub(crate) fn duration_text(seconds: f64) -> String {
    let mut units = UNITS
        .into_iter()
        .filter_map(|(hours, _, short)| Some(((hours * SECONDS_AN_HOUR).round(), short?)));
    let (length, unit) = units.find(|(length, _)| seconds >= 2.0 * length).unwrap_or((1.0, "s"));
    match seconds / length {
        count if count < 1e4 => format!("{:.0} {unit}", count.ceil()),
        count => format!("{count:.0e} {unit}"),
    }
}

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
    let fitting = UNITS.into_iter().find(|(length, ..)| hours >= 1.5 * length);
    let (length, unit, _) = fitting.unwrap_or(UNITS[UNITS.len() - 1]);
    let last_place = 10f64.powf((hours / length).log10().floor() - 1.0);
    let count = round(hours / length / last_place) * last_place;
    format!("{} {unit}", shortest(round_to_digits(count, 2)))
}

/// In two digits and a unit's symbol, such as `2.6 d` or `5.7e6 y`.
pub(super) fn abbreviated_time(hours: Real, round: fn(f64) -> f64) -> String {
    const SYMBOLS: [(f64, &str); 4] =
        [(HOURS_A_YEAR, "y"), (24.0, "d"), (1.0, "h"), (1.0 / 60.0, "min")];
    let fitting = SYMBOLS.into_iter().find(|&(length, _)| hours >= Real::new(1.5 * length));
    let (length, unit) = fitting.unwrap_or((1.0 / SECONDS_AN_HOUR, "s"));
    let count = hours.times(1.0 / length).rounded(2, round);
    match count.to_f64() {
        plain @ 0.01..1e4 => format!("{} {unit}", round_to_digits(plain, 2)),
        _ => format!("{} {unit}", count.scientific(2)),
    }
}

/// Such as `, about 12 s left in this step`, once that has been measured.
pub(crate) fn forecast_text(progress: &Progress) -> String {
    let left = progress.time_left().map(|left| duration_text(left.as_secs_f64()));
    left.map(|left| format!(", about {left} left in this step")).unwrap_or_default()
}
