//! What the two ways of striking words have in common.

use super::lanes::Lanes;
use super::plane::Plane;
use crate::sim::circuit::Slot;

pub(super) const SENT: usize = 0;
pub(super) const RECEIVED: usize = 1;

/// Up to a stage of positions on their way through the channel.
pub(super) struct Positions<'a, P> {
    /// The stage's number. The check bits have stages of their own, after the others.
    pub stage: usize,
    /// What is sent, and what is received.
    pub slots: &'a mut [[P; 2]],
    /// The slot of each position.
    pub places: &'a [Slot],
    /// The zeros that a strike flips: none on the Z-channel, else all.
    pub exposed_zeros: P,
}

/// Where the channel strikes.
pub(super) trait Noise<P: Plane> {
    /// Writes what is received, and returns the words that had an error. With `DRAWS`, it first
    /// draws what is sent.
    fn send<const DRAWS: bool>(&mut self, positions: &mut Positions<P>, lanes: &mut Lanes<P>) -> P;
}
