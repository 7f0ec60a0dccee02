//! What the ways of hitting words have in common.

use super::vector::{Lanes, Plane, Positions};

/// Where the channel hits.
pub(super) trait Noise<P: Plane> {
    /// Writes what is received. With `DRAWS`, it first draws what is sent. It returns the words that
    /// had an error, together with those that are `known` to have had one.
    fn send<const DRAWS: bool>(
        &mut self,
        positions: &mut Positions<P>,
        known: P,
        lanes: &mut Lanes<P>,
    ) -> P;
}
