//! The table that finds the last one or two flips of an error: those that cancel a given sum.

use crate::code::Element;

/// Pairs among more flips than this would make a table of over 200 MB.
const MOST_PAIRED_FLIPS: usize = 5792;

/// An index into the list of all the flips that a word can have.
pub(crate) type FlipIndex = u32;

#[derive(Debug)]
pub(crate) struct Completions {
    /// The flips in each completion: 1 or 2.
    pub flips: usize,
    /// The most completions that any one sum has.
    pub most_for_a_sum: u32,
    /// A scrambled sum in the high half, and in the low half its completion. Sorted.
    entries: Vec<u64>,
    /// Where the entries start, for each value of a scrambled sum's top bits.
    starts: Vec<u32>,
    /// Each sum sets two bits of one word. Most other sums fail here, without a look at the entries.
    filter: Vec<u64>,
}

/// One to one, and spreads any set of sums evenly.
fn scrambled(sum: Element) -> u32 {
    sum.wrapping_mul(0x9e37_79b1)
}

fn bucket(key: u32, buckets: usize) -> usize {
    ((u64::from(key) * buckets as u64) >> 32) as usize
}

/// A key's word of the filter, and its bits there.
#[inline(always)]
fn filter_bits(key: u32, words: usize) -> (usize, u64) {
    let spread = u64::from(key).wrapping_mul(0xd6e8_feb8_6659_fd93);
    (bucket(key, words), 1 << (spread >> 58) | 1 << (spread >> 52 & 63))
}

impl Completions {
    /// `cancelled` is the sum that each flip cancels.
    pub fn singles(cancelled: impl Iterator<Item = Element>) -> Self {
        let entry = |(sum, flip): (Element, u64)| u64::from(scrambled(sum)) << 32 | flip;
        Self::indexed(1, cancelled.zip(0..).map(entry).collect())
    }

    /// `cancelled` gives the sum that two of `count` flips cancel, unless they share a position.
    pub fn pairs(
        count: usize,
        cancelled: impl Fn(usize, usize) -> Option<Element>,
    ) -> Option<Self> {
        if count > MOST_PAIRED_FLIPS {
            return None;
        }
        let mut entries: Vec<u64> = Vec::with_capacity(count * count / 2);
        for second in 0..count {
            entries.extend((0..second).filter_map(|first| {
                let key = scrambled(cancelled(first, second)?);
                Some(u64::from(key) << 32 | (first << 16 | second) as u64)
            }));
        }
        Some(Self::indexed(2, entries))
    }

    fn indexed(flips: usize, mut entries: Vec<u64>) -> Self {
        entries.sort_unstable();
        let buckets = entries.len() / 2 + 1;
        let mut starts = vec![0; buckets + 1];
        let mut filter = vec![0; entries.len() / 8 + 1];
        for key in entries.iter().map(|entry| (entry >> 32) as u32) {
            starts[bucket(key, buckets) + 1] += 1;
            let (word, bits) = filter_bits(key, filter.len());
            filter[word] |= bits;
        }
        for index in 1..=buckets {
            starts[index] += starts[index - 1];
        }
        let most_for_a_sum =
            entries.chunk_by(|a, b| a >> 32 == b >> 32).map(<[u64]>::len).max().unwrap_or(1) as u32;
        Self { flips, most_for_a_sum, entries, starts, filter }
    }

    pub fn count(&self) -> usize {
        self.entries.len()
    }

    /// False only if nothing completes `sum`.
    #[inline(always)]
    pub fn may_complete(&self, sum: Element) -> bool {
        let (word, bits) = filter_bits(scrambled(sum), self.filter.len());
        self.filter[word] & bits == bits
    }

    /// The flips of the completion of `sum` that has this number, if it has so many.
    pub fn get(&self, sum: Element, number: u32) -> Option<impl Iterator<Item = FlipIndex>> {
        let key = scrambled(sum);
        let bucket = bucket(key, self.starts.len() - 1);
        let near = &self.entries[self.starts[bucket] as usize..self.starts[bucket + 1] as usize];
        let first = near.partition_point(|entry| entry >> 32 < u64::from(key));
        let &entry =
            near.get(first + number as usize).filter(|&entry| entry >> 32 == u64::from(key))?;
        let packed = entry as u32;
        let flips = if self.flips == 1 { [packed, 0] } else { [packed >> 16, packed & 0xffff] };
        Some(flips.into_iter().take(self.flips))
    }
}
