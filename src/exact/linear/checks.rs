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
}

#[inline(always)]
pub(super) fn is_odd(bits: Element) -> bool {
    bits.count_ones() % 2 == 1
}
