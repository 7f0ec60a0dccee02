//! The check bits of one factor of the group, and the circuit that sets them.
//!
//! # Exactly uniform words
//! Check bits worth 1, 2, 4, … spell the `excess` = 2^r − d lowest sums modulo d in two ways. A
//! fair coin between the first and second spelling, dropping the word where there is no second,
//! is uniform but drops up to half the words. So s spare bits, worth `stride` × 1, 2, 4, …, also
//! serve as check bits. A sum then has 2^s first spellings, one for each setting of the spares,
//! and nearly the same number of second ones as every other sum. The encoder is given a uniform
//! pick among the most that a sum can have, and drops the word if this sum has no such encoding.
//!
//! A small factor has too few positions of its own for spares. It borrows some whose labels also
//! have digits in the factors below it, which are encoded afterwards.

use std::collections::HashSet;

use super::arithmetic::{Number, powers_of_two};
use super::builder::{Builder, ONE, Wire, ZERO};
use crate::code::{Element, Factor};
use crate::num::bit_length;

/// With five spare bits about one word in 33 is dropped at the most.
const MAX_SPARE_BITS: usize = 5;
/// A word costs its length and this many positions more, and each spare bit ten more again.
const FIXED_POSITIONS: usize = 20;
const POSITIONS_A_SPARE: usize = 10;

#[derive(Clone)]
pub(super) struct CheckBits {
    pub factor: Factor,
    excess: u32,
    stride: u32,
    pub spare_labels: Vec<Element>,
}

impl CheckBits {
    /// Those of a sender that always takes the first spelling.
    pub fn without_choice(factor: Factor) -> Self {
        Self { factor, excess: 0, stride: 0, spare_labels: Vec::new() }
    }

    /// With the spare bits that send the most words of this length in a given time.
    pub fn new(factor: Factor, length: usize) -> Self {
        let excess = (1 << factor.bits()) - factor.modulus;
        let plain = Self { factor, excess, stride: excess, spare_labels: Vec::new() };
        if excess == 0 {
            return plain;
        }
        // Multiples of a power of two are check positions already, unless others can be borrowed.
        let own_stride = excess.max(3) + u32::from(excess.max(3).is_power_of_two());
        let with_more_spares = |stride: u32| {
            std::iter::successors(Some(Self { stride, ..plain.clone() }), Self::with_another_spare)
        };
        let cost = |checks: &Self| {
            let spares = checks.spare_bits();
            (length + FIXED_POSITIONS + POSITIONS_A_SPARE * spares)
                * ((checks.picks() as usize) << (MAX_SPARE_BITS - spares))
        };
        let options = [excess, own_stride].into_iter().flat_map(with_more_spares);
        options.min_by_key(cost).unwrap_or(plain.clone())
    }

    /// If it has a position for one, and every pick then fits s + 1 bits.
    fn with_another_spare(&self) -> Option<Self> {
        let worth = self.spare_worth(self.spare_bits());
        let taken: HashSet<Element> = self.labels().collect();
        let mut labels = worth * self.factor.unit..(worth + 1) * self.factor.unit;
        let mut more = self.clone();
        more.spare_labels.push(labels.find(|label| !taken.contains(label))?);
        let is_sound = worth != 0
            && more.spare_bits() <= MAX_SPARE_BITS
            && more.picks() <= 2 << more.spare_bits();
        is_sound.then_some(more)
    }

    fn spare_bits(&self) -> usize {
        self.spare_labels.len()
    }

    /// Whether it draws a pick, and may drop a word.
    pub fn has_choice(&self) -> bool {
        self.excess > 0
    }

    fn spare_worth(&self, bit: usize) -> u32 {
        (self.stride << bit) % self.factor.modulus
    }

    /// The plain check bits, and then the spares.
    pub fn labels(&self) -> impl Iterator<Item = Element> {
        let plain = (0..self.factor.bits()).map(|bit| self.factor.unit << bit);
        plain.chain(self.spare_labels.iter().copied())
    }

    /// Second spellings of a sum are the numbers sum + k·d = stride·spares + rest with rest < excess.
    /// This many values of k can give one.
    fn second_spellings(&self) -> u32 {
        (self.stride * ((1 << self.spare_bits()) - 1) + self.excess).div_ceil(self.factor.modulus)
    }

    /// The most encodings that a sum can have. A pick below 2^s is a setting of the spares, and
    /// 2^s + k stands for the k-th second spelling.
    pub fn picks(&self) -> u32 {
        (1 << self.spare_bits()) + self.second_spellings()
    }

    /// The spare bits of the k-th second spelling of `missing`, and whether there is none.
    fn second_spelling(
        &self,
        builder: &mut Builder,
        missing: &[Wire],
        k: &[Wire],
    ) -> (Vec<Wire>, Wire) {
        let modulus = self.factor.modulus;
        let width = bit_length(u64::from(modulus * self.second_spellings()) - 1);
        let mut rest = missing.to_vec();
        for (bit, &wire) in
            k.iter().enumerate().take(bit_length(u64::from(self.second_spellings()) - 1))
        {
            rest = builder.add_if(&rest, i64::from(modulus) << bit, wire, width);
        }
        let beyond_spares = u64::from(self.stride) << self.spare_bits();
        let too_large = builder.at_least(&rest, beyond_spares);
        let (spares, rest) = builder.divide(rest, self.stride.into(), self.spare_bits());
        let left_over = builder.at_least(&rest, self.excess.into());
        (spares, builder.or(too_large, left_over))
    }

    /// `missing` less the worth of these spare bits, modulo the factor. The spares that are 0 are
    /// added, and then all are taken away.
    fn less_spares(&self, builder: &mut Builder, missing: &[Wire], spares: &[Wire]) -> Number {
        let modulus = u64::from(self.factor.modulus);
        let worths = (0..spares.len()).map(|bit| u64::from(self.spare_worth(bit)));
        let all: u64 = worths.clone().sum();
        let mut terms: Vec<(Wire, u64)> = missing.iter().copied().zip(powers_of_two()).collect();
        terms.extend(spares.iter().map(|&spare| builder.not(spare)).zip(worths));
        terms.push((ONE, all.next_multiple_of(modulus) - all));
        let most = modulus - 1 + all.next_multiple_of(modulus);
        let sum = builder.weighted_sum(&terms, most);
        builder.reduce(sum, most, self.factor.modulus)
    }

    /// The check bits that bring `sum` to `target`, in the order of `labels`, and whether the word
    /// is dropped. Takes the pick as further inputs.
    pub fn encode(&self, builder: &mut Builder, sum: &[Wire], target: u32) -> (Vec<Wire>, Wire) {
        let (modulus, width) = (self.factor.modulus, self.factor.bits());
        let complement: Number = sum.iter().map(|&wire| builder.not(wire)).chain([ONE]).collect();
        let difference =
            builder.add_if(&complement, i64::from(target + modulus) + 1, ONE, width + 1);
        let missing = builder.reduce(difference, u64::from(target + modulus), modulus);
        if self.excess == 0 {
            return (missing, ZERO);
        }
        let mut spares = builder.inputs(self.spare_bits());
        let second = builder.inputs(1)[0];
        let (second_spares, no_second) = self.second_spelling(builder, &missing, &spares);
        for (spare, second_spare) in spares.iter_mut().zip(second_spares) {
            *spare = builder.choose(second, second_spare, *spare);
        }
        let missing = self.less_spares(builder, &missing, &spares);
        let plain = builder.add_if(&missing, modulus.into(), second, width);
        ([plain, spares].concat(), builder.and(second, no_second))
    }
}
