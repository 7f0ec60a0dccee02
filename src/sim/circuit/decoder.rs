//! The table with which a receiver corrects: for each checksum, the errors that would explain it.

use std::collections::HashMap;

use itertools::Itertools;
use num_bigint::BigUint;

use crate::code::Element;
use crate::error::unsupported;
use crate::num::binomial;
use crate::{Code, Real, Result};

/// A table of this many error patterns takes about 100 MB.
const MOST_PATTERNS: usize = 1 << 22;
/// Up to this many check bits, the table has a slot for every checksum.
const MOST_INDEXED_BITS: usize = 22;

/// Where a pattern stands in the list of all patterns' positions.
#[derive(Clone, Copy, Debug, Default)]
struct Entry {
    start: u32,
    count: u32,
}

#[derive(Debug)]
enum Table {
    Indexed(Vec<Entry>),
    Hashed(HashMap<u32, Entry>),
}

#[derive(Debug)]
pub(in crate::sim) struct Decoder {
    /// The most errors that it corrects.
    pub errors: usize,
    /// By the checksum's bits, as the checker puts them out.
    table: Table,
    indices: Vec<u32>,
}

/// Says at once if the code's table would be too large.
pub(in crate::sim) fn check_table_size(code: &Code) -> Result<()> {
    let most = code.corrected_errors().min(code.length()).min(Element::BITS as usize);
    let patterns: BigUint = (1..=most).map(|errors| binomial(code.length(), errors)).sum();
    // A table that exceeds the checksums is refused for its distance, with the number that works.
    if patterns > MOST_PATTERNS.into() && patterns < code.group().order().into() {
        unsupported!(
            "simulating {code} needs a table of {} error patterns, and the most is {MOST_PATTERNS}",
            Real::from(&patterns).scientific(2)
        );
    }
    Ok(())
}

/// The bits of each factor's digit, side by side.
fn packed(code: &Code, checksum: Element) -> u32 {
    let factors = code.group().factors().iter().rev();
    factors.fold(0, |bits, factor| bits << factor.bits() | factor.digit(checksum))
}

impl Decoder {
    /// `labels` are in the order that the kernels send.
    pub fn new(code: &Code, labels: &[Element]) -> Self {
        let errors = code.corrected_errors();
        let mut table = match code.check_bits() {
            bits @ ..=MOST_INDEXED_BITS => Table::Indexed(vec![Entry::default(); 1 << bits]),
            _ => Table::Hashed(HashMap::new()),
        };
        let adds_by_xor = code.adds_by_xor();
        let mut indices: Vec<u32> = Vec::new();
        for pattern in (1..=errors).flat_map(|count| (0..labels.len() as u32).combinations(count)) {
            let lost = pattern.iter().map(|&index| labels[index as usize]);
            let checksum = if adds_by_xor {
                lost.fold(code.target(), |sum, label| sum ^ label)
            } else {
                packed(code, lost.fold(code.target(), |sum, label| code.group().sub(sum, label)))
            };
            let entry = Entry { start: indices.len() as u32, count: pattern.len() as u32 };
            match &mut table {
                Table::Indexed(entries) => entries[checksum as usize] = entry,
                Table::Hashed(entries) => drop(entries.insert(checksum, entry)),
            }
            indices.extend(pattern);
        }
        Self { errors, table, indices }
    }

    /// A bit for each of the `checksums` that has suspects.
    #[inline(always)]
    pub fn explained(&self, checksums: &[u32; 64]) -> u64 {
        let has_suspects = |&checksum: &u32| u64::from(self.entry(checksum).count > 0);
        checksums.iter().rev().fold(0, |bits, checksum| bits << 1 | has_suspects(checksum))
    }

    #[inline(always)]
    fn entry(&self, checksum: u32) -> Entry {
        match &self.table {
            Table::Indexed(entries) => entries[checksum as usize],
            Table::Hashed(entries) => entries.get(&checksum).copied().unwrap_or_default(),
        }
    }

    /// The positions whose lost ones would have given this checksum. None for a codeword, or where
    /// too many would be needed.
    #[inline(always)]
    pub fn suspects(&self, checksum: u32) -> &[u32] {
        let entry = self.entry(checksum);
        &self.indices[entry.start as usize..][..entry.count as usize]
    }
}
