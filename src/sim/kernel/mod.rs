//! The kernels, which send 512 words at a time, one in each bit of a vector.
//!
//! The channel *strikes* each position with chance p. A struck 1 always flips. A struck 0 flips
//! only if the channel *exposes* zeros, which the Z-channel does not.
//!
//! There is one source, compiled once for each instruction set, so all give the same counts.
//! Everything that `dispatch` reaches and that touches a plane is `#[inline(always)]`: a function
//! left out of line would be compiled without the vector instructions. `apart!` is the way to have
//! one out of line.

#[allow(unsafe_code)]
mod bank;
mod batch;
mod batch_channel;
mod bernoulli;
mod block;
mod bursts;
mod candidates;
mod completions;
mod count_law;
mod dense;
#[allow(unsafe_code)]
mod dispatch;
mod flips;
mod gaps;
mod lanes;
mod lookup;
mod noise;
mod path;
mod plane;
mod portable;
#[allow(unsafe_code)]
mod positions;
mod reserve;
mod sieve;
mod sparse;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod x86;

pub(super) use block::{Block, Task, WantedExamples};
pub(super) use bursts::BurstLaw;
pub use dispatch::Kernel;
pub(super) use flips::Flips;
pub(super) use path::{LEAST_LOOKED_UP_GROUP, Path};
pub(super) use sieve::Sieve;

#[cfg(test)]
mod lookup_tests;
#[cfg(test)]
mod tests;
