//! Linear codes with so few data bits that their words can be listed.

use num_bigint::BigUint;

use crate::Code;
use crate::code::Element;

/// Codes with up to this many data bits have a spectrum, by counting pair by pair.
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
