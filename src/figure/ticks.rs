//! Ticks: at round values, and on a text screen a whole number of cells apart.

use super::axis::Axis;
use crate::Real;
use crate::num::{round_to_digits, shortest};
use crate::study::{Scale, round_step};

/// How far rounding may put a tick outside its axis, in steps.
const SLACK: f64 = 1e-6;
/// The finest ticks are taken that leave the data this share of the cells.
const GOOD_SHARE: f64 = 0.86;
/// An axis gives up cells for the sake of `WANTED_TICKS`, as long as the data keep this share.
const LEAST_SHARE: f64 = 0.55;
const WANTED_TICKS: usize = 5;
/// A log axis of counts writes them out up to this power of ten.
const LARGEST_PLAIN_POWER: f64 = 5.0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Tick {
    pub fraction: f64,
    pub label: String,
}

fn multiples(low: f64, high: f64, step: f64) -> Vec<f64> {
    let first = (low / step - SLACK).ceil() as i64;
    let last = (high / step + SLACK).floor() as i64;
    (first..=last).map(|k| round_to_digits(k as f64 * step, 14)).collect()
}

/// At most `most` evenly spaced round numbers from `low` to `high`.
fn round_numbers(low: f64, high: f64, most: usize, least_step: f64) -> Vec<f64> {
    let step = round_step(((high - low) / most as f64).max(least_step));
    let numbers = multiples(low, high, step);
    if numbers.len() > most { multiples(low, high, round_step(step * 1.5)) } else { numbers }
}

/// Whether the ticks stand at even coordinates. A log axis of under two decades has ticks at round
/// values instead.
fn has_even_ticks(axis: &Axis) -> bool {
    axis.scale == Scale::Linear || axis.high.floor() - axis.low.ceil() >= 1.0
}

fn tick_at(axis: &Axis, coordinate: f64) -> Tick {
    let label = match axis.scale {
        Scale::Log if coordinate == 0.0 => "1".to_owned(),
        Scale::Log if axis.low >= 0.0 && axis.high < LARGEST_PLAIN_POWER + 0.5 => {
            format!("{:.0}", 10f64.powf(coordinate))
        }
        Scale::Log => format!("1e{coordinate}"),
        Scale::Linear => shortest(coordinate),
    };
    Tick { fraction: (coordinate - axis.low) / (axis.high - axis.low), label }
}

/// At most `most` ticks.
pub(crate) fn ticks(axis: &Axis, most: usize) -> Vec<Tick> {
    let most = most.max(2);
    if has_even_ticks(axis) {
        let least_step = if axis.scale == Scale::Log { 1.0 } else { 0.0 };
        let coordinates = round_numbers(axis.low, axis.high, most, least_step);
        return coordinates.into_iter().map(|coordinate| tick_at(axis, coordinate)).collect();
    }
    let values = round_numbers(axis.value(0.0), axis.value(1.0), most, 0.0);
    let tick =
        |value: f64| Tick { fraction: axis.fraction(Real::new(value)), label: shortest(value) };
    values
        .into_iter()
        .map(tick)
        .filter(|tick| (-SLACK..=1.0 + SLACK).contains(&tick.fraction))
        .collect()
}

/// An axis along a row or column of cells, stretched so that each tick is in the middle of one.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct CellAxis {
    pub axis: Axis,
    pub ticks: Vec<Tick>,
}

impl CellAxis {
    /// A log axis keeps its top, since no probability lies above 1.
    pub fn vertical(axis: &Axis, rows: u16) -> Self {
        let least_gap = if rows < 5 { 1 } else { 2 + rows / 30 };
        Self::fitted(axis, rows, least_gap, axis.scale == Scale::Log, WANTED_TICKS)
    }

    pub fn horizontal(axis: &Axis, columns: u16) -> Self {
        let longest = ticks(axis, 8).iter().map(|tick| tick.label.len()).max().unwrap_or(1);
        let mut fitted = Self::fitted(axis, columns, longest as u16 + 3, false, 2);
        // Where the axis was stretched there are no data, and p may have no meaning.
        let end = (axis.high - fitted.axis.low) / (fitted.axis.high - fitted.axis.low);
        fitted.ticks.retain(|tick| tick.fraction <= end + SLACK);
        fitted
    }

    fn fitted(
        axis: &Axis,
        cells: u16,
        least_gap: u16,
        keep_top: bool,
        wanted_ticks: usize,
    ) -> Self {
        let as_it_is =
            || Self { axis: axis.clone(), ticks: ticks(axis, usize::from(cells / least_gap)) };
        if !has_even_ticks(axis) {
            return as_it_is();
        }
        let span = axis.high - axis.low;
        let share = |fitted: &Self| span / (fitted.axis.high - fitted.axis.low);
        let least_step = span * f64::from(least_gap) / f64::from(cells - 1);
        let useful_ticks = |fitted: &Self| {
            if share(fitted) < LEAST_SHARE { 0 } else { fitted.ticks.len().min(wanted_ticks) }
        };
        let mut best: Option<Self> = None;
        for step in
            round_steps(axis.scale, least_step).take_while(|&step| step <= span * (1.0 + SLACK))
        {
            let most_gap = (step / span * f64::from(cells - 1) + SLACK) as u16;
            let gaps = (least_gap..=most_gap).rev();
            for fitted in gaps.filter_map(|gap| Self::with_ticks(axis, cells, step, gap, keep_top))
            {
                if useful_ticks(&fitted) == wanted_ticks && share(&fitted) >= GOOD_SHARE {
                    return fitted;
                }
                let beats = |best: &Self| {
                    (useful_ticks(&fitted), share(&fitted))
                        > (useful_ticks(best), share(best) + SLACK)
                };
                if best.as_ref().is_none_or(beats) {
                    best = Some(fitted);
                }
            }
        }
        best.unwrap_or_else(as_it_is)
    }

    /// With ticks `step` and `gap` cells apart, if that holds all of `axis` and two ticks.
    fn with_ticks(axis: &Axis, cells: u16, step: f64, gap: u16, keep_top: bool) -> Option<Self> {
        let cell = step / f64::from(gap);
        let intervals = f64::from(cells - 1);
        let lowest = (axis.low / cell + SLACK).floor();
        let highest = (axis.high / cell - SLACK).ceil();
        let first = if keep_top { highest - intervals } else { lowest };
        let axis = Axis { low: first * cell, high: (first + intervals) * cell, ..axis.clone() };
        let coordinates = multiples(axis.low, axis.high, step);
        let ticks: Vec<Tick> = coordinates.into_iter().map(|at| tick_at(&axis, at)).collect();
        (highest - lowest <= intervals && ticks.len() >= 2).then_some(Self { axis, ticks })
    }
}

/// Ascending, from `least` on. On a log axis they are whole decades.
fn round_steps(scale: Scale, least: f64) -> impl Iterator<Item = f64> {
    let from = move |least: f64| match scale {
        Scale::Log if least <= 6.0 => (least - SLACK).ceil().max(1.0),
        Scale::Log | Scale::Linear => round_step(least),
    };
    std::iter::successors(Some(from(least)), move |step| Some(from(step * 1.01)))
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    fn axes() -> [Axis; 8] {
        [
            Axis::between("", Scale::Linear, [0.0, 1.0]),
            Axis::between("", Scale::Linear, [0.99991, 0.99997]),
            Axis::between("", Scale::Linear, [-0.3, 0.07]),
            Axis::between("", Scale::Log, [1e-33, 1.0]),
            Axis::between("", Scale::Log, [1e-10, 1.0]),
            Axis::between("", Scale::Log, [1e-5, 0.3]),
            Axis::between("", Scale::Log, [0.0077, 0.0079]),
            Axis::between("", Scale::Log, [0.03, 0.8]),
        ]
    }

    fn assert_labels_are_true(axis: &Axis, ticks: &[Tick]) {
        for tick in ticks {
            let fraction = axis.fraction(Real::new(tick.label.parse().unwrap()));
            assert!((fraction - tick.fraction).abs() < 1e-9, "{tick:?}");
        }
    }

    #[test]
    fn ticks_stand_where_their_labels_say() {
        for axis in axes() {
            let ticks = ticks(&axis, 6);
            assert!((2..=6).contains(&ticks.len()), "{axis:?}: {ticks:?}");
            assert_labels_are_true(&axis, &ticks);
        }
    }

    #[test]
    fn ticks_are_a_whole_number_of_rows_apart_and_nothing_is_cut_off() {
        for (axis, rows) in axes()[..6].iter().cartesian_product(5..60) {
            let fitted = CellAxis::vertical(axis, rows);
            assert!(fitted.axis.low < axis.low + 1e-9 && axis.high < fitted.axis.high + 1e-9);
            assert_labels_are_true(&fitted.axis, &fitted.ticks);
            let row = |tick: &Tick| (tick.fraction * f64::from(rows - 1)).round() as i32;
            let mut gaps = fitted.ticks.iter().map(row).tuple_windows().map(|(a, b)| b - a);
            assert!(fitted.ticks.len() >= 2 && gaps.all_equal(), "{axis:?} on {rows} rows");
        }
    }
}
