//! Linear codes with so few data bits that their words can be listed.

use num_bigint::BigUint;

use crate::channel::Memoryless;
use crate::code::Element;
use crate::exact::chances::Chances;
use crate::exact::curve::Curve;
use crate::{Code, Progress, Real, Result};

/// Codes with up to this many data bits are counted pair by pair.
pub(in crate::exact) const MAX_FEW_WORDS_BITS: usize = 14;
/// Listing 2^24 words takes a fraction of a second.
const MAX_LISTED_BITS: usize = 24;

/// Whether every pair of words can be listed.
pub(in crate::exact) fn has_few_words(code: &Code) -> bool {
    code.information_bits() <= MAX_FEW_WORDS_BITS
}

/// Whether listing the words is quick, and quicker than weighing the dual.
pub(in crate::exact) fn is_smaller_than_its_dual(code: &Code) -> bool {
    code.information_bits() <= code.check_bits().min(MAX_LISTED_BITS)
}

/// Every word with this checksum, for a length up to 64. Bit m is position m.
pub(in crate::exact) fn coset_words(code: &Code, target: Element) -> impl Iterator<Item = u64> {
    let labels = code.labels();
    let checks = code.check_positions();
    let check_bits_for = |sum: Element| -> u64 {
        let set = checks.iter().filter(|&&position| sum & labels[position] != 0);
        set.map(|&position| 1 << position).sum()
    };
    let basis: Vec<u64> = code
        .positions_besides(&checks)
        .into_iter()
        .map(|position| 1 << position | check_bits_for(labels[position]))
        .collect();
    let mut word = check_bits_for(target);
    // In Gray's order, each word is the last plus one word of the basis.
    (0..1u64 << basis.len()).map(move |step| {
        word ^= basis.get(step.trailing_zeros() as usize).unwrap_or(&0);
        word
    })
}

/// The number of words with this checksum, for each weight up to `last`.
pub(in crate::exact) fn listed_weights(code: &Code, target: Element, last: usize) -> Vec<BigUint> {
    let mut counts = vec![0u64; code.length() + 1];
    for word in coset_words(code, target) {
        counts[word.count_ones() as usize] += 1;
    }
    counts[..=last].iter().map(|&count| count.into()).collect()
}

/// The ordered pairs of different words in which the first has `ones`, loses some and gains some.
struct Change {
    ones: usize,
    lost: usize,
    gained: usize,
    pairs: Real,
}

/// The curve on any channel, from every pair of a few words.
pub(in crate::exact) fn word_pairs_curve(
    code: &Code,
    channel: Memoryless,
    progress: &Progress,
) -> Result<Curve> {
    let (length, words) = (code.length(), coset_words(code, code.target()).collect::<Vec<u64>>());
    let side = length + 1;
    let parts = progress.fold(
        words.len(),
        || vec![0u64; side.pow(3)],
        |counts, index| {
            let sent = words[index];
            let by_change = &mut counts[sent.count_ones() as usize * side * side..];
            for &received in &words {
                let (lost, gained) = (sent & !received, received & !sent);
                by_change[lost.count_ones() as usize * side + gained.count_ones() as usize] += 1;
            }
            Ok(())
        },
    )?;
    let mut changes: Vec<Change> = Vec::new();
    for index in (0..side.pow(3)).filter(|index| index % (side * side) != 0) {
        let pairs = Real::new(parts.iter().map(|part| part[index] as f64).sum());
        let change = Change {
            ones: index / (side * side),
            lost: index / side % side,
            gained: index % side,
            pairs,
        };
        changes.extend((!pairs.is_zero()).then_some(change));
    }
    let size = Real::new(words.len() as f64);
    Ok(Curve::new(move |p| {
        let Chances { fall, keep, rise, stay } =
            Chances::rounded(channel, p).map(|chance| chance.powers(length));
        let factors = |&Change { ones, lost, gained, pairs }: &Change| {
            [pairs, fall[lost] * keep[ones - lost], rise[gained] * stay[length - ones - gained]]
        };
        Real::sum_of_products(changes.iter().map(factors)) / size
    }))
}
