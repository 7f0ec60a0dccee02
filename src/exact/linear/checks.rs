//! A linear code as the sums over its dual see it.

use crate::Code;
use crate::code::Element;

/// The columns of a parity-check matrix, which has each unit vector among them, and the coset.
///
/// The dual word `a` has a one wherever `a` and the position's label share an odd number of bits.
#[derive(Clone, Debug)]
pub(in crate::exact) struct ParityChecks {
    pub labels: Vec<Element>,
    pub bits: usize,
    pub target: Element,
}

impl ParityChecks {
    pub fn of(code: &Code) -> Self {
        Self { labels: code.labels(), bits: code.check_bits(), target: code.target() }
    }

    pub fn length(&self) -> usize {
        self.labels.len()
    }

    /// The smallest parts that share no position and no check. Unchecked positions join the first.
    pub fn summands(&self) -> Vec<Self> {
        let mut masks: Vec<Element> = (0..self.bits).map(|bit| 1 << bit).collect();
        for &label in &self.labels {
            let joined = masks.extract_if(.., |mask| *mask & label != 0).reduce(|a, b| a | b);
            masks.extend(joined);
        }
        let part = |(index, &mask): (usize, &Element)| {
            let own_bits = (0..self.bits).filter(|bit| mask >> bit & 1 == 1);
            let packed = |label: Element| {
                own_bits.clone().rev().fold(0, |packed, bit| packed << 1 | label >> bit & 1)
            };
            let belongs = |label: &Element| label & mask != 0 || (*label == 0 && index == 0);
            let labels = self.labels.iter().copied().filter(belongs).map(packed).collect();
            Self { labels, bits: mask.count_ones() as usize, target: packed(self.target) }
        };
        masks.iter().enumerate().map(part).collect()
    }
}

#[inline(always)]
pub(super) fn is_odd(bits: Element) -> bool {
    bits.count_ones() % 2 == 1
}
