//! The search for the highest point of a curve, up to some p.

use itertools::Itertools;

use crate::exact::{has_costly_values, has_quick_values};
use crate::num::round_to_digits;
use crate::order::Order;
use crate::{Channel, Code, Probability, Progress, Real, Result};

pub(crate) const SAMPLED_POINTS: usize = 400;
/// Codes whose values are costly have few checksums, and so smooth curves with broad peaks.
pub(crate) const FEWEST_SAMPLED_POINTS: usize = 64;
/// For a code whose every value takes up to seconds.
const SLOW_POINTS: usize = 16;
/// A top is too flat to place to more than about six digits.
const PLACED_WITHIN: f64 = 1e-7;

/// Up to this p every term of P_ue rises, and so P_ue does.
pub(super) fn surely_rises_to(length: usize, channel: Channel) -> f64 {
    match channel.bursts() {
        Some(bursts) => (bursts.density().get() / (length + 1) as f64).max(f64::MIN_POSITIVE),
        None => 1.0 / length as f64,
    }
}

/// Ascending, from where the curve may stop rising to `max_p`, which is the last.
pub(super) fn sample_points(code: &Code, channel: Channel, max_p: Probability) -> Vec<f64> {
    let count = if !has_quick_values(code, channel) {
        SLOW_POINTS
    } else if has_costly_values(code, channel) || code.algorithm().is_some() {
        FEWEST_SAMPLED_POINTS
    } else {
        SAMPLED_POINTS
    };
    let (evenly, by_ratio) = (count / 4, count - count / 4);
    let (start, end) = (surely_rises_to(code.length(), channel), max_p.get().max(0.5));
    let geometric = (0..by_ratio).map(|k| start * (end / start).powf(k as f64 / by_ratio as f64));
    let even = (1..evenly).map(|k| end - (end - start) * k as f64 / evenly as f64);
    let mut points = geometric.chain(even).filter(|&p| p < max_p.get()).collect_vec();
    points.order_by(f64::total_cmp);
    points.push(max_p.get());
    points
}

pub(super) fn sampled<T: Send>(
    function: impl Fn(Probability) -> T + Sync,
    points: &[f64],
    progress: &Progress,
) -> Result<Vec<T>> {
    progress.map(points.len(), |index| Ok(function(Probability::clamped(points[index]))))
}

pub(super) fn summit(
    height: impl Fn(Probability) -> Real + Sync,
    points: &[f64],
    progress: &Progress,
) -> Result<Probability> {
    let values = sampled(&height, points, progress)?;
    summit_among(height, points, &values, progress)
}

/// The highest point, given the `values` at the `points`. Of several peaks, the one with the highest
/// sample need not be the highest, so each is looked at.
pub(super) fn summit_among(
    height: impl Fn(Probability) -> Real,
    points: &[f64],
    values: &[Real],
    progress: &Progress,
) -> Result<Probability> {
    /// A plateau has many small ripples, which are only rounding.
    const LEAST_RISE: f64 = 1e-9;
    let last = points.len() - 1;
    let top = (0..=last).rev().max_by_key(|&index| values[index]).unwrap_or(0);
    let sides = |index: usize| [index.saturating_sub(1), last.min(index + 1)];
    let is_peak = |&index: &usize| {
        let [before, after] = sides(index).map(|side| values[side]);
        let rise = values[index] - before.min(after);
        values[index] >= before.max(after) && rise > values[index].abs().times(LEAST_RISE)
    };
    let height = |p: f64| height(Probability::clamped(p));
    let still_rises = || height(points[last] * (1.0 - PLACED_WITHIN)) < values[last];
    let (mut summit, mut highest) = (points[top], values[top]);
    for index in (0..=last).filter(is_peak).chain([top]).unique() {
        progress.check()?;
        if last == 0 || (index == last && still_rises()) {
            continue;
        }
        let p = golden_section(height, sides(index).map(|side| points[side])).min(points[last]);
        let value = height(p);
        if value > highest {
            (summit, highest) = (p, value);
        }
    }
    Ok(Probability::clamped(summit))
}

/// The place of the highest `height` between `low` and `high`.
fn golden_section(height: impl Fn(f64) -> Real, [mut low, mut high]: [f64; 2]) -> f64 {
    const GOLDEN: f64 = 0.618_033_988_749_895;
    // One inner point stays from round to round, so each takes one new value.
    let mut inner = high - GOLDEN * (high - low);
    let mut at_inner = height(inner);
    while high - low > PLACED_WITHIN * high {
        let mirror = if inner - low < high - inner {
            low + GOLDEN * (high - low)
        } else {
            high - GOLDEN * (high - low)
        };
        let at_mirror = height(mirror);
        let mut loser = mirror;
        if at_mirror > at_inner {
            loser = std::mem::replace(&mut inner, mirror);
            at_inner = at_mirror;
        }
        if loser < inner { low = loser } else { high = loser }
    }
    round_to_digits((low + high) / 2.0, 6)
}
