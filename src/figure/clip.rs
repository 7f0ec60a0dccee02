//! The parts of lines and dots that lie inside the axes.

use super::axis::Axis;
use super::sample::Sample;
use crate::Real;
use crate::study::Scale;

/// Rounding may put a value at the very end of an axis just outside.
const SLACK: f64 = 1e-9;

/// Fractions of the axes, from the bottom left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Place {
    pub x: f64,
    pub y: f64,
}

impl Place {
    pub fn towards(self, other: Self, share: f64) -> Self {
        let mixed = |from: f64, to: f64| (from * (1.0 - share) + to * share).clamp(0.0, 1.0);
        Self { x: mixed(self.x, other.x), y: mixed(self.y, other.y) }
    }
}

/// What shows of a simulated value or a count.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Dot {
    Value {
        /// Unless it lies outside.
        place: Option<Place>,
        /// The ends of its interval, cut to the axes.
        bar: Option<[Place; 2]>,
    },
    UpperLimit(Place),
}

/// The axes of one plot.
#[derive(Clone, Copy)]
pub(crate) struct Frame<'a> {
    pub x: &'a Axis,
    pub y: &'a Axis,
}

fn inside(fraction: f64) -> Option<f64> {
    (-SLACK..=1.0 + SLACK).contains(&fraction).then(|| fraction.clamp(0.0, 1.0))
}

impl Frame<'_> {
    pub fn along_x(self, x: f64) -> Option<f64> {
        inside(self.x.fraction(Real::new(x)))
    }

    pub fn along_y(self, y: Real) -> Option<f64> {
        inside(self.y.fraction(y))
    }

    pub fn place(self, x: f64, y: Real) -> Option<Place> {
        Some(Place { x: self.along_x(x)?, y: self.along_y(y)? })
    }

    /// A line's pieces inside the axes. It is cut where it leaves them.
    pub fn runs(self, values: &[Sample]) -> Vec<Vec<Place>> {
        let place = |sample: &Sample| {
            Some(Place { x: self.x.fraction(Real::new(sample.x)), y: self.y.fraction(sample.y()?) })
        };
        let mut runs: Vec<Vec<Place>> = Vec::new();
        for piece in values.split(|sample| sample.y().is_none()) {
            let places: Vec<Place> = piece.iter().filter_map(place).collect();
            for [from, to] in places.windows(2).filter_map(|pair| clip(pair[0], pair[1])) {
                match runs.last_mut() {
                    Some(run) if run.last() == Some(&from) => run.push(to),
                    _ => runs.push(vec![from, to]),
                }
            }
        }
        runs
    }

    /// The bottom and the top of a band at each of its samples that is in sight, cut to the axes.
    pub fn band(self, band: &[Sample]) -> Vec<[Place; 2]> {
        let ends = |sample: &Sample| {
            let (x, [low, high]) = (self.along_x(sample.x)?, sample.height.range()?);
            let [a, b] = [low, high].map(|end| self.y.fraction(end));
            // A log axis shows magnitudes, which reach 0 between bounds of opposite signs.
            let spans_zero = self.y.scale == Scale::Log && low.is_negative() != high.is_negative();
            let (bottom, top) = (if spans_zero { -1.0 } else { a.min(b) }, a.max(b));
            (top >= 0.0 && bottom <= 1.0)
                .then(|| [bottom, top].map(|y| Place { x, y: y.clamp(0.0, 1.0) }))
        };
        band.iter().filter_map(ends).collect()
    }

    pub fn dot(self, value: &Sample) -> Option<Dot> {
        let x = self.along_x(value.x)?;
        if let Some(limit) = value.upper_limit() {
            // A limit above the plot says nothing about it, and one below it holds at its edge too.
            let y = inside(self.y.fraction(limit).max(0.0))?;
            return Some(Dot::UpperLimit(Place { x, y }));
        }
        let ends = value.interval().map(|ends| ends.map(|end| self.y.fraction(end)));
        let ends = ends.filter(|[low, high]| *high >= 0.0 && *low <= 1.0);
        let bar = ends.map(|ends| ends.map(|end| Place { x, y: end.clamp(0.0, 1.0) }));
        Some(Dot::Value { place: self.place(value.x, value.y()?), bar })
    }
}

/// The part of a segment inside the unit square, by Liang and Barsky's method.
fn clip(from: Place, to: Place) -> Option<[Place; 2]> {
    let (mut enter, mut leave) = (0.0f64, 1.0f64);
    for (start, end) in [(from.x, to.x), (from.y, to.y)] {
        if start.max(end) < -SLACK || start.min(end) > 1.0 + SLACK {
            return None;
        }
        if start != end {
            let [a, b] = [-SLACK, 1.0 + SLACK].map(|edge| (edge - start) / (end - start));
            enter = enter.max(a.min(b));
            leave = leave.min(a.max(b));
        }
    }
    (enter <= leave).then(|| [from.towards(to, enter), from.towards(to, leave)])
}
