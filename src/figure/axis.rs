//! An axis: its scale, and the range that it spans.

use crate::Real;
use crate::study::Scale;

/// `low` and `high` are coordinates of the scale, and `low` < `high`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Axis {
    pub label: String,
    pub scale: Scale,
    pub low: f64,
    pub high: f64,
}

impl Axis {
    pub fn between(label: &str, scale: Scale, [low, high]: [f64; 2]) -> Self {
        Self {
            label: label.to_owned(),
            scale,
            low: scale.coordinate(Real::new(low)),
            high: scale.coordinate(Real::new(high)),
        }
    }

    /// An axis that holds `values`. A log axis ends on decades, unless they span less than one.
    pub fn around(label: &str, scale: Scale, values: impl Iterator<Item = Real>) -> Self {
        let (mut low, mut high) = (f64::MAX, f64::MIN);
        for coordinate in values.map(|value| scale.coordinate(value)) {
            if coordinate.abs() < 1e300 {
                low = low.min(coordinate);
                high = high.max(coordinate);
            }
        }
        let (low, high) = match scale {
            Scale::Log if low > high => (-6.0, 0.0),
            Scale::Log if high - low > 1.0 || low.abs() > 290.0 => {
                ((low + 1e-9).floor(), (high - 1e-9).ceil().max(low.floor() + 1.0))
            }
            Scale::Linear if low > high || high.max(-low) < 1e-290 => (0.0, 1.0),
            Scale::Linear if low >= 0.0 && low < high / 2.0 => (0.0, high * 1.05),
            Scale::Linear | Scale::Log => {
                let least = 1e-6 * if scale == Scale::Log { 1.0 } else { high.max(-low) };
                let margin = ((high - low) * 0.08).max(least);
                (low - margin, high + margin)
            }
        };
        Self { label: label.to_owned(), scale, low, high }
    }

    /// Where `value` lies: 0 at the low end and 1 at the high end. Always finite.
    pub fn fraction(&self, value: Real) -> f64 {
        ((self.scale.coordinate(value) - self.low) / (self.high - self.low)).clamp(-1e4, 1e4)
    }

    /// The value at a fraction of the axis.
    pub fn value(&self, fraction: f64) -> f64 {
        self.scale.value(self.low + (self.high - self.low) * fraction)
    }
}
