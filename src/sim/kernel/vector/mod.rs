//! Vectors of 512 bits, and the instruction sets that work on them. All `unsafe` code is here.
//!
//! There is one source, compiled once for each instruction set, so all give the same counts.
//! Everything that `dispatch` reaches and that touches a plane is `#[inline(always)]`: a function
//! left out of line would be compiled without the vector instructions. `apart!` is the way to have
//! one out of line.
#![allow(unsafe_code)]

mod circuit_runner;
mod deposit;
mod dispatch;
mod lanes;
mod plane;
mod portable;
mod positions;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(super) use circuit_runner::CircuitRunner;
pub(super) use deposit::deposit_in_vectors;
pub use dispatch::Kernel;
pub(super) use lanes::Lanes;
pub(in crate::sim) use plane::WORDS;
pub(super) use plane::{Bits, LANES, Plane, VectorWork, apart};
#[cfg(test)]
pub(super) use portable::Portable;
pub(super) use positions::{Positions, RECEIVED, SENT};
