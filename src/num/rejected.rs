//! A measured share of rejected frames, as people type it.

use super::count::parse_count;
use crate::error::{quoted, reject};
use crate::{Probability, Result};

const NONE_REJECTED: &str = "a share of 0 says only that errors are rare. If none of N frames was rejected, the true share is likely below 3/N, so give that, as in 3/100000";

pub(crate) fn checked_share(share: Probability) -> Result<Probability> {
    if share.get() == 0.0 {
        reject!("{NONE_REJECTED}");
    }
    Ok(share)
}

/// Reads `3%`, `0.03`, or two counts as `30/1000`.
pub(crate) fn parse_rejected(text: &str) -> Result<Probability> {
    let count = |text: &str| match text.trim() {
        "0" => Some(0.0),
        _ => parse_count(text, "frames", u128::MAX).ok().map(|count| count as f64),
    };
    let share = match text.split_once('/') {
        Some((rejected, all)) => count(rejected)
            .zip(count(all))
            .and_then(|(rejected, all)| Probability::new(rejected / all).ok()),
        None => text.parse().ok(),
    };
    match share {
        Some(share) => checked_share(share),
        None => reject!(
            "{} is not a share of the frames: give up to 100%, as in 3%, 0.03 or 30/1000",
            quoted(text)
        ),
    }
}
