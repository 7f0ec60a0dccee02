//! The settings of a run, as people type them.

use std::num::NonZeroU64;
use std::time::Duration;

use crate::Result;
use crate::error::{quoted, reject};
use crate::num::parse_count;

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
