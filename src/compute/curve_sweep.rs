//! A curve whose every value is slow, from coarse to fine.

use std::time::Instant;

use super::length_sweep::{INSTALMENT, coarse_last};
use super::sampling::{CurvePoint, sample_curve};
use crate::order::Order;
use crate::study::PRange;
use crate::{PartialCurve, Probability, Progress, Result};

pub(super) struct CurveSweep {
    pub range: PRange,
    /// By rising p.
    pub found: Vec<CurvePoint>,
    /// The values of p still to do, the next one last.
    waiting: Vec<Probability>,
}

impl CurveSweep {
    pub fn new(range: PRange, samples: usize) -> Self {
        Self { range, found: Vec::new(), waiting: coarse_last(range.samples(samples)) }
    }

    /// Works for one instalment. Returns whether the curve is complete.
    pub fn advance(&mut self, curve: &PartialCurve, progress: &Progress) -> Result<bool> {
        let start = Instant::now();
        let at_once = crate::pool::usual_threads().get();
        while start.elapsed() < INSTALMENT && !self.waiting.is_empty() {
            let next = self.waiting.split_off(self.waiting.len().saturating_sub(at_once));
            self.found.extend(sample_curve(curve, &next, &progress.for_substages())?);
        }
        self.found.order_by(|a, b| a.p.get().total_cmp(&b.p.get()));
        Ok(self.waiting.is_empty())
    }

    /// The samples so far, once there are enough to hint at the curve's shape.
    pub fn outline(&self) -> Vec<CurvePoint> {
        const FEWEST_SHOWN: usize = 8;
        if self.found.len() < FEWEST_SHOWN { Vec::new() } else { self.found.clone() }
    }

    pub fn share_done(&self) -> f64 {
        self.found.len() as f64 / (self.found.len() + self.waiting.len()) as f64
    }
}
