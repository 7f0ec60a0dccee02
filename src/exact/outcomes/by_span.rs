//! The outcomes of a burst, which flips its first and its last bit, and any bits between.
//!
//! A window of b columns with rank r holds 2^(b − r) codewords. Inclusion and exclusion over its two
//! ends leaves those that flip both.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use itertools::Itertools;

use super::Shares;
use crate::channel::Symmetry;
use crate::code::{Element, Receiver};
use crate::error::unsupported;
use crate::{Analysis, Channel, Progress, Real, Result};

const RANK_BITS: usize = Element::BITS as usize;

/// The window lengths at which the rank of the `columns` grows, up to the length `most`.
fn rank_steps(columns: &[Element], most: usize, check_bits: usize) -> Vec<u32> {
    let mut basis = [0; RANK_BITS];
    let mut steps: Vec<u32> = Vec::new();
    for (&column, length) in columns.iter().take(most).zip(1..) {
        let mut rest = column;
        while let Some(top) = rest.checked_ilog2() {
            if basis[top as usize] == 0 {
                basis[top as usize] = rest;
                steps.push(length);
            }
            rest ^= basis[top as usize];
        }
        if steps.len() == check_bits {
            break;
        }
    }
    steps
}

/// Why a share of the bursts of one span means nothing on `channel`, if that is so.
pub(crate) fn check_takes_any_burst(channel: Channel) -> Result<()> {
    if channel.bursts().is_some() {
        unsupported!(
            "every burst of a span counts once here, so the channel can have no bursts of its own"
        );
    }
    if !channel.is(Symmetry::Even) {
        unsupported!(
            "a burst of a given span flips bits both ways, as only the symmetric channel does"
        );
    }
    Ok(())
}

impl Analysis {
    /// What becomes of a burst of each span in `spans`, in that order. Each start and each pattern
    /// counts once. Spans beyond the code's length are left out.
    ///
    /// ```
    /// use vtpue_tui::{Analysis, Channel, Progress};
    ///
    /// let crc = Analysis::new("CRC-16/ARC:bytes=20".parse()?);
    /// let shares = crc.outcomes_of_bursts(Channel::Symmetric, 16..=17, &Progress::default())?;
    /// assert_eq!([0, 1].map(|row| shares[row].undetected.to_f64()), [0.0, 1.0 / 32768.0]);
    /// # Ok::<(), vtpue_tui::Error>(())
    /// ```
    ///
    /// # Errors
    /// The code must be linear, its receiver must only detect, the channel must be symmetric, and
    /// spans start at 1.
    pub fn outcomes_of_bursts(
        &self,
        channel: Channel,
        spans: RangeInclusive<usize>,
        progress: &Progress,
    ) -> Result<Vec<Shares>> {
        let code = self.code();
        if !code.is_linear_code() || code.receiver() != Receiver::Detecting {
            unsupported!("bursts are counted only for a linear code whose receiver only detects");
        }
        check_takes_any_burst(channel)?;
        let (first, last) = (*spans.start(), code.length().min(*spans.end()));
        if first == 0 {
            unsupported!("a burst spans at least one bit");
        }
        let labels = code.labels();
        // A CRC's windows are all alike, since each is the last one times a power of x.
        let distinct = if code.crc().is_some() { 1 } else { labels.len() };
        let steps = progress
            .map(distinct, |start| Ok(rank_steps(&labels[start..], last, code.check_bits())))?;
        // The share of a window's patterns that are codewords, times 2^32.
        let passing = |start: usize, length: usize| -> i128 {
            let rank = steps[start % distinct].partition_point(|&step| step as usize <= length);
            1 << (RANK_BITS - rank)
        };
        progress.map((first..=last).count(), |index| {
            let span = first + index;
            let starts = distinct.min(labels.len() + 1 - span);
            let flipping_both_ends = |start: usize| match span {
                1 => 2 * passing(start, 1) - passing(start, 0),
                _ => {
                    4 * passing(start, span)
                        - 2 * passing(start, span - 1)
                        - 2 * passing(start + 1, span - 1)
                        + passing(start + 1, span - 2)
                }
            };
            let undetected: i128 = (0..starts).map(flipping_both_ends).sum();
            Ok(Shares::of(
                &undetected.unsigned_abs().into(),
                &((starts as u128) << RANK_BITS).into(),
            ))
        })
    }

    /// The share of the bursts of this `span` after which a linear code's receiver delivers a wrong
    /// word. Each pattern is tried, so there is none where they are too many.
    pub(crate) fn miscorrected_bursts(
        &self,
        span: usize,
        progress: &Progress,
    ) -> Result<Option<Real>> {
        /// Each takes a look into a hash table, so these take about a second.
        const MOST_BURSTS: f64 = (1 << 24) as f64;
        const MOST_SYNDROMES: usize = 1 << 20;
        let code = self.code();
        let (starts, inner_bits) = (code.length() + 1 - span, span.saturating_sub(2));
        let bursts = starts as f64 * (inner_bits as f64).exp2();
        if !code.is_linear_code()
            || bursts > MOST_BURSTS
            || code.correctable_patterns() > MOST_SYNDROMES.into()
        {
            return Ok(None);
        }
        let (labels, corrected) = (code.labels(), code.corrected_errors());
        let light_errors = (0..=corrected).flat_map(|errors| labels.iter().combinations(errors));
        let accepted: HashSet<Element> =
            light_errors.map(|flips| flips.into_iter().fold(0, |sum, label| sum ^ label)).collect();
        let wrong_from = |start: usize| {
            let window = &labels[start..start + span];
            let mut syndrome = if span == 1 { window[0] } else { window[0] ^ window[span - 1] };
            let mut wrong: u64 = 0;
            // In the order of a Gray code, each pattern differs from the last in one bit.
            for step in 0..1usize << inner_bits {
                if step > 0 {
                    syndrome ^= window[1 + step.trailing_zeros() as usize];
                }
                let errors = span - inner_bits + (step ^ (step >> 1)).count_ones() as usize;
                wrong += u64::from(errors > corrected && accepted.contains(&syndrome));
            }
            Ok(wrong)
        };
        let wrong: u64 = progress.map(starts, wrong_from)?.into_iter().sum();
        Ok(Some(Real::new(wrong as f64 / bursts)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Code;

    #[test]
    fn counted_bursts_are_those_that_come_near_another_codeword() {
        for name in ["secded:8:correct", "bch:15:t=2:correct=2", "hamming:12:correct"] {
            let code: Code = name.parse().unwrap();
            let (labels, length) = (code.labels(), code.length());
            let flipped = |word: u32| (0..length).filter(move |bit| (word >> bit) & 1 == 1);
            let syndrome = |word: u32| flipped(word).fold(0, |sum, bit| sum ^ labels[bit]);
            let others = (1..1 << length).filter(|&word| syndrome(word) == 0).collect_vec();
            let is_near = |error: u32, word: u32| {
                (error ^ word).count_ones() as usize <= code.corrected_errors()
            };
            for span in 1..=length {
                let has_span =
                    |error: &u32| (error.ilog2() - error.trailing_zeros()) as usize + 1 == span;
                let bursts = (1..1 << length).filter(has_span).collect_vec();
                let wrong =
                    bursts.iter().filter(|&&error| others.iter().any(|&word| is_near(error, word)));
                let defined = wrong.count() as f64 / bursts.len() as f64;
                let counted =
                    Analysis::new(code.clone()).miscorrected_bursts(span, &Progress::default());
                assert_eq!(counted.unwrap().unwrap().to_f64(), defined, "{name}: {span}");
            }
        }
    }
}
