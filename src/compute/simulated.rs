//! A simulated point and its counts so far.

use crate::{Estimate, Point, Tally};

#[derive(Clone, Debug)]
pub(crate) struct SimulatedPoint {
    pub point: Point,
    pub tally: Tally,
    /// Kept, since the interval of a few events takes a search.
    pub estimate: Option<Estimate>,
}

impl SimulatedPoint {
    pub fn new(point: Point, tally: Tally) -> Self {
        Self { estimate: tally.estimate(), point, tally }
    }

    /// How far the count is from the exact value, in standard deviations.
    pub fn sigmas(&self) -> Option<f64> {
        self.tally.sigmas_from(self.point.exact()?)
    }
}
