//! Walks along a word, one position at a time, over all its checksums. No term is negative.

mod bursts;
mod checksum_pairs;
mod memoryless;
mod syndromes;
mod words;

pub(super) use bursts::{burst_curve, check_burst_walk};
pub(crate) use bursts::{is_quick_under_bursts, is_searchable_under_bursts};
pub(super) use memoryless::{walked_miscorrected, walked_undetected};
