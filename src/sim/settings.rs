//! What a run aims for, and what it may use.

use std::num::{NonZeroU64, NonZeroUsize};
use std::time::Duration;

use super::Kernel;

/// The settings of a run. Start from [`Settings::new`] and change the fields that you need.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// A point stops at the very trial of this many undetected errors.
    pub events: NonZeroU64,
    /// With the code, the channel and p, this alone decides a point's counts.
    pub seed: u64,
    /// The number of threads.
    pub threads: NonZeroUsize,
    /// A point stops after this many trials.
    pub max_trials: Option<u128>,
    /// The most computing time to spend on a point, as if all threads worked on it alone.
    pub max_time: Duration,
    /// The instruction set.
    pub kernel: Kernel,
    /// How many of a point's first events [`Point::examples`](super::Point::examples) can show.
    pub examples: usize,
}

impl Settings {
    /// The paper's 50000 events, on every core, with 60 s for each point.
    pub fn new(seed: u64) -> Self {
        Self {
            events: const { NonZeroU64::new(50_000).unwrap() },
            seed,
            threads: crate::pool::usual_threads(),
            max_trials: None,
            max_time: Duration::from_secs(60),
            kernel: Kernel::default(),
            examples: 20,
        }
    }

    /// The last trial that counts. `u128::MAX` itself stands for a count that overflowed.
    pub(super) fn last_trial(&self) -> u128 {
        self.max_trials.unwrap_or(u128::MAX).min(u128::MAX - 1)
    }
}
