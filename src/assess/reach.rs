//! Up to what p a curve stays under a limit.

use super::ceiling::{Height, ceiling};
use super::requirement::Decision;
use crate::exact::{has_costly_values, has_quick_values};
use crate::order::Order;
use crate::{Curve, Link, Method, PartialCurve, Probability, Progress, Pue, Real, Result};

/// Once the work for a proof is spent, values of p that are this factor apart stand for those between.
const SAMPLED_STEP: f64 = 1.1;

/// How far a curve stays under a limit, for p up to 1/2.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Reach {
    /// Up to here it is proved to.
    pub proved_to: Probability,
    /// Up to here it does at every p that was tried.
    pub clear_to: Probability,
    /// Whether it meets the limit at `clear_to`, or that is 1/2. If not, only a bound of it does.
    pub is_tight: bool,
    /// The lowest p that was tried at which it is over the limit.
    pub fails_from: Option<Probability>,
}

/// The limit, with room for the rounding of the values on either side.
#[derive(Clone, Copy)]
pub(super) struct Limit {
    pub clear: Real,
    pub exceeded: Real,
}

impl Limit {
    pub fn new(most: Probability, link: &Link) -> Self {
        const ROUNDING_A_BIT: f64 = 1e-14;
        let rounding = Curve::RESOLUTION.max(ROUNDING_A_BIT * link.code.length() as f64);
        let most = Real::new(most.get());
        let clear = if most == Real::ONE { most } else { most.times(1.0 - rounding) };
        Self { clear, exceeded: most.times(1.0 + rounding) }
    }
}

#[derive(Clone, Copy)]
struct Sample {
    p: f64,
    value: Pue,
}

struct Scan<'a> {
    curve: &'a PartialCurve,
    link: &'a Link,
    limit: Limit,
    /// The values that a proof may still take.
    work_left: usize,
    /// The share of p to which a crossing is placed.
    precision: f64,
    fails_from: Option<f64>,
}

impl Scan<'_> {
    fn sample(&mut self, p: f64) -> Sample {
        self.work_left = self.work_left.saturating_sub(1);
        let value = self.curve.pue(Probability::clamped(p));
        if value.low() > self.limit.exceeded && self.fails_from.is_none_or(|known| p < known) {
            self.fails_from = Some(p);
        }
        Sample { p, value }
    }

    /// Goes up in p through the `stops` while this `end` of each value's range is under the limit,
    /// halving each interval that is not clear. Returns how far that is proved, and where it stopped.
    fn run(
        &mut self,
        stops: &[f64],
        end: fn(Pue) -> Real,
        progress: &Progress,
    ) -> Result<(f64, Sample)> {
        let height = |sample: Sample| Height { p: sample.p, value: end(sample.value) };
        let (mut proved_to, mut left) = (0.0, Sample { p: 0.0, value: Pue::ZERO });
        for &stop in stops {
            let mut ahead = vec![self.sample(stop)];
            while let Some(&right) = ahead.last() {
                progress.check()?;
                let is_under = end(right.value) <= self.limit.clear;
                let is_proved = ceiling(self.link, height(left), height(right)) <= self.limit.clear;
                let middle =
                    if left.p > 0.0 { left.p.sqrt() * right.p.sqrt() } else { right.p / 1024.0 };
                let is_narrow =
                    right.p <= left.p * (1.0 + self.precision) || middle < f64::MIN_POSITIVE;
                let is_sampled = self.work_left == 0 && right.p <= left.p * SAMPLED_STEP;
                if is_under && (is_proved || is_narrow || is_sampled) {
                    if is_proved && proved_to == left.p {
                        proved_to = right.p;
                    }
                    left = right;
                    ahead.pop();
                } else if is_narrow {
                    return Ok((proved_to, left));
                } else {
                    ahead.push(self.sample(middle));
                }
            }
        }
        Ok((proved_to, left))
    }
}

impl Reach {
    /// The curve is sure to be looked at in each of the `stops`.
    pub fn of(
        curve: &PartialCurve,
        link: &Link,
        most: Probability,
        stops: &[Probability],
        progress: &Progress,
    ) -> Result<Self> {
        let Link { code, channel } = link;
        // The work for a proof is some seconds, or a minute where each value takes one.
        let (work_left, precision) = if !has_quick_values(code, *channel) {
            (100, 1e-4)
        } else if has_costly_values(code, *channel) || code.algorithm().is_some() {
            (1000, 1e-8)
        } else {
            (20_000, 1e-9)
        };
        let density = channel.bursts().map(|bursts| bursts.density());
        let mut stops: Vec<f64> = stops.iter().chain(&density).map(|p| p.get().min(0.5)).collect();
        stops.push(0.5);
        stops.order_by(f64::total_cmp);
        stops.dedup();
        let limit = Limit::new(most, link);
        let mut scan = Scan { curve, link, limit, work_left, precision, fails_from: None };
        let (proved_to, last) = scan.run(&stops, Pue::high, progress)?;
        if last.value.exact().is_none() && last.p < 0.5 {
            scan.work_left = 0;
            scan.run(&stops, Pue::low, progress)?;
        }
        // An averaged value is within 1% wherever that was measured, which is no proof.
        let is_averaged = link.best_method() == Method::Averaged;
        Ok(Self {
            proved_to: Probability::clamped(if is_averaged { 0.0 } else { proved_to }),
            clear_to: Probability::clamped(last.p),
            is_tight: last.p == 0.5 || last.value.is_settled(),
            fails_from: scan.fails_from.map(Probability::clamped),
        })
    }

    /// For a link whose highest p is `max_p`.
    pub fn decision(self, max_p: Probability) -> Decision {
        if self.fails_from.is_some_and(|from| from <= max_p) {
            Decision::Fail
        } else if max_p <= self.clear_to {
            Decision::Pass
        } else {
            Decision::Unknown
        }
    }
}
