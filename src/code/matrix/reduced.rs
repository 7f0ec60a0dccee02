//! What a matrix comes down to, and the rows of bits that get it there.

use crate::Result;
use crate::code::group::Element;
use crate::error::reject;

pub(super) const MAX_CHECKS: usize = Element::BITS as usize;

/// Independent parity checks in which each unit vector is a column.
pub(in crate::code) struct Reduced {
    pub labels: Vec<Element>,
    /// The column of each unit vector.
    pub checks: Vec<usize>,
    pub target: Element,
    /// Of the matrix as it was given.
    pub rank: usize,
}

impl Reduced {
    /// FNV-1a, to tell two codes' titles apart.
    pub fn fingerprint(&self) -> u32 {
        let mix = |hash: u32, part: &Element| (hash ^ part).wrapping_mul(0x0100_0193);
        let hash = self.labels.iter().chain([&self.target]).fold(0x811c_9dc5, mix);
        hash ^ hash >> 16
    }
}

pub(super) fn check_dimensions(length: usize, checks: usize) -> Result<()> {
    if length == 0 {
        reject!("the matrix has no rows");
    }
    if checks == length {
        reject!("this code has one word and no data bits");
    }
    if checks == 0 {
        reject!("this code holds every word, and checks nothing");
    }
    Ok(())
}

#[derive(Clone)]
pub(super) struct BitRow(Vec<u64>);

impl BitRow {
    pub fn with_ones(length: usize, ones: impl IntoIterator<Item = usize>) -> Self {
        let mut words = vec![0; length.div_ceil(64)];
        for one in ones {
            words[one / 64] |= 1 << (one % 64);
        }
        Self(words)
    }

    pub fn has(&self, position: usize) -> bool {
        self.0[position / 64] >> (position % 64) & 1 == 1
    }

    /// The first one, given that there is none before `from`.
    pub fn first_one(&self, from: usize) -> Option<usize> {
        let word = (from / 64..self.0.len()).find(|&word| self.0[word] != 0)?;
        Some(64 * word + self.0[word].trailing_zeros() as usize)
    }

    /// Adds `other`, which has no one before `from`.
    pub fn add(&mut self, other: &Self, from: usize) {
        for (word, other) in self.0.iter_mut().zip(&other.0).skip(from / 64) {
            *word ^= other;
        }
    }
}
