//! The slope and the overshoot of a linear code's curve on the symmetric channel.
//!
//! P_ue = 2^−r + 2^−r Σ_{i≥1} B_i (1 − 2p)^i − q^n. Leaving out the constant keeps the digits of an
//! overshoot that is far too small to show in P_ue itself.

use std::sync::Arc;

use super::linear::DualWeightCount;
use crate::channel::Symmetry;
use crate::code::Receiver;
use crate::{Analysis, Channel, Probability, Progress, Real, Result};

/// A power of degree 10^6 is good to 1e-10, so a difference of this relative size is real.
const MARGIN: f64 = 1e-8;

pub(crate) struct DualSlope {
    length: usize,
    check_bits: usize,
    dual_weights: Arc<[DualWeightCount]>,
}

impl DualSlope {
    /// `None` unless the code is linear, only detects, and is on the symmetric channel.
    pub fn of(analysis: &Analysis, channel: Channel, progress: &Progress) -> Result<Option<Self>> {
        let code = analysis.code();
        let applies = code.is_linear_code()
            && code.receiver() == Receiver::Detecting
            && channel.is(Symmetry::Even);
        if !applies {
            return Ok(None);
        }
        let dual_weights = analysis.dual_weights(progress)?;
        Ok(Some(Self { length: code.length(), check_bits: code.check_bits(), dual_weights }))
    }

    /// 2^−r Σ_{i≥1} B_i · `factor`(i) · (1 − 2p)^(i−1)
    fn dual_sum(&self, p: Probability, factor: impl Fn(f64) -> f64) -> Real {
        let bias = Real::new(1.0 - 2.0 * p.get());
        // The weights ascend, so each power follows from the last.
        let (mut power, mut reached) = (Real::ONE, 1);
        let term = |class: &DualWeightCount| {
            power = power * bias.pow((class.weight - reached) as u64);
            reached = class.weight;
            power.times(class.words as f64 * factor(class.weight as f64))
        };
        self.dual_weights[1..].iter().map(term).sum::<Real>()
            * Real::scaled(1.0, -(self.check_bits as i64))
    }

    pub fn surely_falls_at(&self, p: Probability) -> bool {
        let falling = self.dual_sum(p, |weight| 2.0 * weight);
        let rising = Real::new(1.0 - p.get()).pow(self.length as u64 - 1).times(self.length as f64);
        falling > rising.times(1.0 + MARGIN)
    }

    /// P_ue(p) − P_ue(1/2), or 0 where rounding could have decided its sign.
    pub fn overshoot(&self, p: Probability) -> Real {
        let accepted =
            self.dual_sum(p, |_| 1.0 - 2.0 * p.get()) + Real::scaled(1.0, -(self.length as i64));
        let unharmed = Real::new(1.0 - p.get()).pow(self.length as u64);
        let difference = accepted - unharmed;
        if difference.abs() > unharmed.times(MARGIN) { difference } else { Real::ZERO }
    }
}
