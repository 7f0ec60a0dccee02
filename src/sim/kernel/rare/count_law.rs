//! How many hits a trial has, given that it has enough to be looked at.

use crate::Real;

/// Counts that are rarer than this, against the least, are left out.
const NEGLIGIBLE: f64 = 1e-20;

#[derive(Clone, Debug)]
pub(crate) struct CountLaw {
    pub least: usize,
    /// The chance of a count of at most `least` + k, for each k but the last.
    pub cumulative: Vec<f64>,
    /// The chance that a trial has at least `least`.
    pub share: f64,
}

impl CountLaw {
    /// `of_none` is the chance of the count 0, and `step(k)` that of k + 1 divided by that of k.
    pub fn new(least: usize, most: usize, of_none: Real, step: impl Fn(usize) -> f64) -> Self {
        let mut relative = vec![1.0];
        for count in least..most {
            let next = relative[count - least] * step(count);
            if next < NEGLIGIBLE {
                break;
            }
            relative.push(next);
        }
        let total: f64 = relative.iter().sum();
        let of_least = (0..least).fold(of_none, |chance, count| chance * Real::new(step(count)));
        let mut cumulative: Vec<f64> = Vec::new();
        let mut running = 0.0;
        for chance in &relative[..relative.len() - 1] {
            running += chance;
            cumulative.push(running / total);
        }
        Self { least, cumulative, share: of_least.times(total).to_f64() }
    }

    /// The mean of a function of the count.
    pub fn mean(&self, of_count: impl Fn(usize) -> f64) -> f64 {
        let (mut mean, mut below) = (0.0, 0.0);
        for (&up_to, count) in self.cumulative.iter().chain(&[1.0]).zip(self.least..) {
            mean += (up_to - below) * of_count(count);
            below = up_to;
        }
        mean
    }
}
