//! What a run aims for, and what it may use.

use std::num::{NonZeroU64, NonZeroUsize};
use std::time::Duration;

use super::Kernel;
use crate::Result;
use crate::error::{quoted, reject};
use crate::num::parse_count;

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
            threads: std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN),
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

/// Short enough to read off the screen and type again.
pub(crate) fn fresh_seed() -> u64 {
    rand::random_range(0..1_000_000)
}

pub(crate) fn parse_seed(text: &str) -> Result<u64> {
    text.trim().parse().or_else(|_| {
        reject!(
            "{} is not a seed: give a whole number from 0 to {}, such as 7",
            quoted(text),
            u64::MAX
        )
    })
}

pub(crate) fn parse_events(text: &str) -> Result<NonZeroU64> {
    // Every count up to here is a double, which is how JSON's readers take it.
    const MOST: u128 = 1_000_000_000_000_000;
    Ok(NonZeroU64::new(parse_count(text, "events", MOST)? as u64).unwrap_or(NonZeroU64::MIN))
}

pub(crate) fn parse_seconds(text: &str) -> Result<Duration> {
    match text.trim().parse::<f64>() {
        Ok(seconds @ 1e-3..=1e9) => Ok(Duration::from_secs_f64(seconds)),
        _ => reject!("{} is not a time: give seconds from 0.001 to 1e9, such as 60", quoted(text)),
    }
}
