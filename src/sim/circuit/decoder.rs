//! The look-up with which a receiver corrects one error.

use std::collections::HashMap;

use crate::Code;
use crate::code::{Element, Group};

#[derive(Debug)]
pub(in crate::sim) struct Decoder {
    group: Group,
    /// The label that each bit of a checksum stands for.
    bit_labels: Vec<Element>,
    target: Element,
    /// Each label's place in the order that the kernels send.
    places: HashMap<Element, u32>,
}

impl Decoder {
    /// `labels` are in the order that the kernels send.
    pub fn new(code: &Code, labels: &[Element]) -> Self {
        Self {
            group: code.group().clone(),
            bit_labels: code.check_labels(),
            target: code.target(),
            places: labels.iter().copied().zip(0..).collect(),
        }
    }

    /// The position whose one would bring a checksum with these bits to the target.
    pub fn suspect(&self, checksum_bits: impl Iterator<Item = bool>) -> Option<usize> {
        let checksum = self
            .bit_labels
            .iter()
            .zip(checksum_bits)
            .map(|(label, bit)| label * Element::from(bit))
            .sum();
        self.places.get(&self.group.sub(self.target, checksum)).map(|&place| place as usize)
    }
}
