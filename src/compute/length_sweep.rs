//! P_ue across the lengths of a family, from coarse to fine.

use std::collections::{BTreeMap, HashMap};
use std::time::{Duration, Instant};

use itertools::Itertools;

use super::question::{Gauge, LengthCurve};
use crate::assess::WorstCase;
use crate::code::Direction;
use crate::exact::is_quick;
use crate::order::Ordered;
use crate::study::{LengthRange, step_length, with_length};
use crate::{Analysis, Link, PartialCurve, Progress, Pue};

/// What is done is handed over this often.
pub(super) const INSTALMENT: Duration = Duration::from_millis(60);
/// The lengths of a family that takes seconds for each.
const SLOW_LENGTHS: usize = 16;
/// How far past a wanted length to look for one that the family has.
const LENGTHS_TRIED: usize = 64;

pub(super) struct LengthSweep {
    link: Link,
    /// Kept, so that another p costs no set-up.
    curves: HashMap<usize, Option<PartialCurve>>,
    found: Option<LengthCurve>,
    /// The lengths still to do, the next one last.
    waiting: Vec<usize>,
}

impl LengthSweep {
    pub fn new(link: Link) -> Self {
        Self { link, curves: HashMap::new(), found: None, waiting: Vec::new() }
    }

    pub fn value_at(&mut self, gauge: Gauge, length: usize, progress: &Progress) -> Option<Pue> {
        let Link { code, channel } = &self.link;
        let set_up = || {
            let analysis = Analysis::new(with_length(code, length)?);
            self.link.best_method().partial_curve(&analysis, *channel, progress).ok()
        };
        let curve = self.curves.entry(length).or_insert_with(set_up).as_ref()?;
        match gauge {
            Gauge::At(p) => Some(curve.pue(p)),
            Gauge::WorstUpTo(max_p) => {
                let link = self.link.with_code(with_length(code, length)?);
                Some(WorstCase::of(curve, &link, max_p, progress).ok()?.value)
            }
        }
    }

    /// Works for one instalment, and returns all that is known.
    pub fn advance(
        &mut self,
        gauge: Gauge,
        range: LengthRange,
        progress: &Progress,
    ) -> LengthCurve {
        let resumed =
            self.found.take().filter(|found| (found.gauge, found.range) == (gauge, range));
        let mut found = resumed.unwrap_or_else(|| {
            let lengths = sampled_lengths(&self.link, range);
            let has_gaps = lengths
                .windows(2)
                .any(|pair| next_length(&self.link, pair[0]).is_some_and(|next| next < pair[1]));
            self.waiting = coarse_last(lengths);
            LengthCurve { gauge, range, values: BTreeMap::new(), has_gaps, is_complete: false }
        });
        let start = Instant::now();
        while start.elapsed() < INSTALMENT
            && let Some(length) = self.waiting.pop()
        {
            if let Some(value) = self.value_at(gauge, length, progress) {
                found.values.insert(length, value);
            }
        }
        found.is_complete = self.waiting.is_empty();
        self.found.insert(found).clone()
    }
}

fn next_length(link: &Link, length: usize) -> Option<usize> {
    Some(step_length(&with_length(&link.code, length)?, Direction::Up)?.length())
}

/// Lengths that the family has, ascending. The code's own is among them.
fn sampled_lengths(Link { code, channel }: &Link, range: LengthRange) -> Vec<usize> {
    let are_quick = channel.bursts().is_none()
        && with_length(code, range.high).is_none_or(|longest| is_quick(&longest));
    let wanted = if are_quick { range.stops() } else { range.spread(SLOW_LENGTHS) };
    let exists = |length: &usize| with_length(code, *length).is_some();
    let near = wanted.into_iter().filter_map(|from| (from..from + LENGTHS_TRIED).find(exists));
    let all = near.chain([code.length()]).filter(|&length| range.contains(length));
    all.sorted_unstable().dedup().collect()
}

/// Taken from the back, this gives both ends first, and then halves the gaps round by round.
pub(super) fn coarse_last<T>(values: Vec<T>) -> Vec<T> {
    let count = values.len();
    let coarseness =
        |index: usize| if index + 1 == count { u32::MAX } else { index.trailing_zeros() };
    let numbered = values.into_iter().enumerate().ordered_by_key(|&(index, _)| coarseness(index));
    numbered.map(|(_, value)| value).collect()
}
