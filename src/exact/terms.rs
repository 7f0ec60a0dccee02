//! P_ue of a short code, term by term, as one would count it on paper.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::enumerate::words_by_sum;
use crate::channel::{Memoryless, Symmetry};
use crate::{Code, Progress, Result};

pub(crate) const MAX_WRITTEN_LENGTH: usize = 16;

/// The powers of p and q for the ones that fall and stay, and of p′ and q′ for the zeros that rise
/// and stay. On the symmetric channel all count with p and q.
pub(crate) type Powers = [usize; 4];

/// The sum of `counts` times their powers, over `divisor`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Terms {
    pub counts: BTreeMap<Powers, u64>,
    pub divisor: u64,
}

/// A word that the receiver accepts, and the codeword that it then delivers.
struct Delivery {
    received: u32,
    delivered: u32,
}

fn deliveries(code: &Code, words: &[u32], symmetry: Symmetry) -> Vec<Delivery> {
    let corrected = code.corrected_errors();
    let patterns =
        (0..1u32 << code.length()).filter(|pattern| pattern.count_ones() as usize <= corrected);
    let pairs = patterns.cartesian_product(words);
    // On the Z-channel the receiver only restores ones.
    let possible =
        pairs.filter(|&(pattern, word)| symmetry == Symmetry::Even || pattern & !word == 0);
    possible
        .map(|(pattern, &word)| Delivery { received: word ^ pattern, delivered: word })
        .collect()
}

/// `None` for a code of more than 16 bits.
pub(crate) fn written_terms(
    code: &Code,
    channel: Memoryless,
    progress: &Progress,
) -> Result<Option<Terms>> {
    const SIDE: usize = MAX_WRITTEN_LENGTH + 1;
    let (length, symmetry) = (code.length(), channel.symmetry());
    if length > MAX_WRITTEN_LENGTH {
        return Ok(None);
    }
    let with_checksum =
        words_by_sum(code.group(), &code.labels()).swap_remove(code.target() as usize);
    let words = with_checksum[usize::from(code.excludes_zero())..]
        .iter()
        .map(|&word| word as u32)
        .collect_vec();
    let deliveries = deliveries(code, &words, symmetry);
    let by_word = progress.map(words.len(), |index| {
        let sent = words[index];
        let mut counts = [[0u32; SIDE]; SIDE];
        for Delivery { received, .. } in
            deliveries.iter().filter(|delivery| delivery.delivered != sent)
        {
            counts[(sent & !received).count_ones() as usize]
                [(received & !sent).count_ones() as usize] += 1;
        }
        Ok(counts)
    })?;
    let mut counts: BTreeMap<Powers, u64> = BTreeMap::new();
    for (sent, by_change) in words.iter().zip(by_word) {
        let ones = sent.count_ones() as usize;
        for (lost, gained) in (0..=ones)
            .cartesian_product(0..=length - ones)
            .filter(|&(lost, gained)| by_change[lost][gained] > 0)
        {
            let powers = match symmetry {
                Symmetry::OneSided if gained > 0 => continue,
                Symmetry::OneSided => [lost, ones - lost, 0, 0],
                Symmetry::Even => [lost + gained, length - lost - gained, 0, 0],
                Symmetry::Uneven => [lost, ones - lost, gained, length - ones - gained],
            };
            *counts.entry(powers).or_default() += u64::from(by_change[lost][gained]);
        }
    }
    let mut divisor = words.len() as u64;
    if counts.values().all(|count| count % divisor == 0) {
        counts.values_mut().for_each(|count| *count /= divisor);
        divisor = 1;
    }
    Ok(Some(Terms { counts, divisor }))
}
