//! The visible values of p: zooming, panning, and the cursor's steps.

use std::fmt;

use super::scale::{Scale, round_step};
use crate::error::{quoted, reject};
use crate::num::{round_to_digits, shortest};
use crate::{Grid, Probability, Real, Result};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PRange {
    scale: Scale,
    low: f64,
    high: f64,
}

/// Narrower ranges, relative to their upper end, would run out of distinct doubles.
const NARROWEST: f64 = 1e-9;
const SMALLEST_LOG_P: f64 = 1e-30;
/// The simulated points that follow an axis are about this many.
const ROUND_POINTS: f64 = 9.0;

impl PRange {
    pub fn whole(scale: Scale) -> Self {
        Self { scale, low: if scale == Scale::Log { 1e-12 } else { 0.0 }, high: 1.0 }
    }

    /// From `low` to 1, on a log scale.
    pub fn log_from(low: f64) -> Self {
        Self { scale: Scale::Log, low, high: 1.0 }
    }

    pub fn parse(text: &str, scale: Scale) -> Result<Self> {
        let shown = quoted(text);
        let Some((low, high)) = text.split_once(':').or(text.split_once("..")) else {
            reject!("{shown} is not a range of p: give LOW:HIGH, as in 1e-6:0.5");
        };
        let range = Self {
            scale,
            low: low.parse::<Probability>()?.get(),
            high: high.parse::<Probability>()?.get(),
        };
        if scale == Scale::Log && range.low < SMALLEST_LOG_P {
            reject!(
                "{shown}: a log axis of p starts at {SMALLEST_LOG_P:e} or above, as in 1e-12:1"
            );
        }
        if !range.is_wide_enough() {
            reject!(
                "{shown} is empty or too narrow: give LOW:HIGH with LOW below HIGH, as in 1e-6:0.5"
            );
        }
        Ok(range)
    }

    fn is_wide_enough(&self) -> bool {
        self.high - self.low >= NARROWEST * self.high && self.high >= SMALLEST_LOG_P
    }

    pub fn scale(&self) -> Scale {
        self.scale
    }

    pub fn low(&self) -> f64 {
        self.low
    }

    pub fn high(&self) -> f64 {
        self.high
    }

    pub fn contains(&self, p: Probability) -> bool {
        (self.low..=self.high).contains(&p.get())
    }

    pub fn nearest(&self, p: Probability) -> Probability {
        Probability::clamped(p.get().clamp(self.low, self.high))
    }

    fn coordinate(&self, value: f64) -> f64 {
        self.scale.coordinate(Real::new(value))
    }

    /// Its width along its scale: in decades, on a log scale.
    fn span(&self) -> f64 {
        self.coordinate(self.high) - self.coordinate(self.low)
    }

    fn at(&self, fraction: f64) -> f64 {
        self.scale.value(self.coordinate(self.low) + self.span() * fraction)
    }

    /// With `p` inside. A log range grows to the decade beyond, and a linear one to all of p.
    pub fn widened_to(&self, p: Probability) -> Self {
        if self.contains(p) {
            return *self;
        }
        if self.scale == Scale::Linear {
            return Self::whole(Scale::Linear);
        }
        let decade = |exponent: f64| round_to_digits(10f64.powf(exponent), 1);
        let exponent = p.get().log10();
        let low = decade((exponent - 0.3).floor()).clamp(SMALLEST_LOG_P, self.low);
        let high = decade((exponent + 0.3).ceil()).clamp(self.high, 1.0);
        Self { low, high, ..*self }
    }

    /// Round values to simulate, spread across the range.
    pub fn round_points(&self) -> Vec<Probability> {
        if *self == Self::whole(Scale::Linear) {
            return Grid::default().values().to_vec();
        }
        let mut values: Vec<f64> = Vec::new();
        if self.scale == Scale::Log && self.span() >= 1.0 {
            let leading_digits: &[f64] = match self.span() {
                ..1.8 => &[1.0, 1.5, 2.0, 3.0, 5.0, 7.0],
                ..3.3 => &[1.0, 2.0, 5.0],
                ..5.5 => &[1.0, 3.0],
                _ => &[1.0],
            };
            let stride = (self.span() / ROUND_POINTS).ceil() as usize;
            let top = (self.high.log10() + 1e-9).floor() as i32;
            for decade in (self.low.log10().floor() as i32..top + 1).rev().step_by(stride).rev() {
                values.extend(leading_digits.iter().map(|digits| digits * 10f64.powi(decade)));
            }
        } else {
            let step = round_step((self.high - self.low) / (1.5 * ROUND_POINTS));
            let multiples =
                (self.low / step).floor().max(1.0) as u64..=(self.high / step).ceil() as u64;
            values.extend(multiples.map(|k| k as f64 * step));
        }
        let rounded = values.into_iter().map(|value| round_to_digits(value, 13));
        rounded
            .filter(|value| (self.low..=self.high).contains(value))
            .map(Probability::clamped)
            .collect()
    }

    /// `count` evenly placed values, both ends among them.
    pub fn samples(&self, count: usize) -> Vec<Probability> {
        let inner =
            (1..count - 1).map(|k| round_to_digits(self.at(k as f64 / (count - 1) as f64), 14));
        [self.low].into_iter().chain(inner).chain([self.high]).map(Probability::clamped).collect()
    }

    /// A round value within about `resolution` of `value`, and inside the range.
    pub fn round_value(&self, value: f64, resolution: f64) -> Probability {
        let coarsest = if self.scale == Scale::Log { value / 2.0 } else { 1.0 };
        let step = round_step(resolution.min(coarsest));
        self.nearest(Probability::clamped(round_to_digits((value / step).round() * step, 14)))
    }

    /// The round value some `steps` from `p`.
    pub fn stepped(&self, p: Probability, steps: i32) -> Probability {
        const WIDE_DECADES: f64 = 3.0;
        let is_wide_log = self.scale == Scale::Log && self.span() > WIDE_DECADES;
        let mut value = self.nearest(p).get();
        for _ in 0..steps.unsigned_abs() {
            let next = if is_wide_log {
                next_of_1_2_5(value, steps > 0)
            } else {
                self.next_hundredth(value, steps > 0)
            };
            value = round_to_digits(next, 14).clamp(self.low, self.high);
        }
        Probability::clamped(value)
    }

    /// The next round value, about a hundredth of the range away.
    fn next_hundredth(&self, value: f64, up: bool) -> f64 {
        let width = match self.scale {
            Scale::Log => value * self.span() * std::f64::consts::LN_10,
            Scale::Linear => self.span(),
        };
        let step = round_step(width / 100.0);
        let place = value / step;
        let next = if up { (place + 1e-3).floor() + 1.0 } else { (place - 1e-3).ceil() - 1.0 };
        step * next
    }

    /// The part between two fractions of this range, slid back inside the limits of p.
    fn part(&self, from: f64, to: f64) -> Self {
        let lowest = self.coordinate(if self.scale == Scale::Log { SMALLEST_LOG_P } else { 0.0 });
        let highest = self.coordinate(1.0);
        let span = (self.span() * (to - from)).min(highest - lowest);
        let wanted_start = self.coordinate(self.low) + self.span() * from;
        let start = wanted_start.min(highest - span).max(lowest);
        // Short numbers, for the command that reopens the view.
        let step = round_step(span / 1000.0);
        let digits = (3.0 - span.log10()).clamp(2.0, 15.0) as usize;
        let end = |coordinate: f64| match self.scale {
            Scale::Log => round_to_digits(10f64.powf(coordinate), digits),
            Scale::Linear => round_to_digits((coordinate / step).round() * step, 15),
        };
        let part = Self { scale: self.scale, low: end(start), high: end(start + span).min(1.0) };
        if part.is_wide_enough() { part } else { *self }
    }

    /// `factor` times as wide, with `anchor` staying where it is on the screen.
    pub fn zoomed(&self, factor: f64, anchor: Probability) -> Self {
        let offset = self.coordinate(self.nearest(anchor).get()) - self.coordinate(self.low);
        let anchor = offset / self.span();
        self.part(anchor * (1.0 - factor), anchor + (1.0 - anchor) * factor)
    }

    pub fn panned(&self, fraction: f64) -> Self {
        self.part(fraction, 1.0 + fraction)
    }
}

/// The next value in the sequence …, 0.5, 1, 2, 5, 10, …
fn next_of_1_2_5(value: f64, up: bool) -> f64 {
    if up {
        return round_step(value * 1.001);
    }
    // No two neighbours are more than 2.5 times apart.
    let first = round_step(value / 3.0);
    let rising = std::iter::successors(Some(first), |&step| Some(next_of_1_2_5(step, true)));
    rising.take_while(|&step| step < value * 0.999).last().unwrap_or(value)
}

impl fmt::Display for PRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", shortest(self.low), shortest(self.high))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cursor_steps_through_round_values() {
        let step =
            |scale, p, steps| PRange::whole(scale).stepped(Probability::clamped(p), steps).get();
        assert_eq!(
            [
                step(Scale::Linear, 0.05, -3),
                step(Scale::Linear, 0.123, 1),
                step(Scale::Linear, 0.99, 10)
            ],
            [0.02, 0.13, 1.0]
        );
        assert_eq!(
            [1, 2, 3, -1, -2, -3].map(|steps| step(Scale::Log, 1e-6, steps)),
            [2e-6, 5e-6, 1e-5, 5e-7, 2e-7, 1e-7]
        );
    }

    #[test]
    fn round_points_spread_over_any_range() {
        let log =
            ["1e-4:1", "1e-30:1", "1e-12:1", "2e-7:3e-6", "0.011:0.017", "3e-9:0.02", "1e-3:0.1"];
        let linear = ["0:0.3", "0.99991:0.99997", "0.4:1"];
        let ranges = log
            .map(|text| (text, Scale::Log))
            .into_iter()
            .chain(linear.map(|text| (text, Scale::Linear)));
        for (text, scale) in ranges {
            let range = PRange::parse(text, scale).unwrap();
            let points = range.round_points();
            assert!((5..=14).contains(&points.len()) && points.is_sorted(), "{text}: {points:?}");
            assert!(
                points[0].get() < range.at(0.2) && range.at(0.8) < points[points.len() - 1].get()
            );
            assert!(points.iter().all(|&p| range.contains(p)));
        }
    }

    #[test]
    fn any_zoom_leaves_a_range_that_reads_back() {
        for (scale, anchor) in [
            (Scale::Linear, 0.0),
            (Scale::Linear, 0.3),
            (Scale::Linear, 1.0),
            (Scale::Log, 1e-12),
            (Scale::Log, 1.0),
        ] {
            let mut range = PRange::whole(scale);
            for factor in [[0.5; 150], [2.0; 150]].concat() {
                range = range.zoomed(factor, Probability::clamped(anchor));
                assert_eq!(PRange::parse(&range.to_string(), scale), Ok(range));
            }
            assert!(range.low <= 1e-12 && range.high == 1.0, "{range}");
        }
    }
}
