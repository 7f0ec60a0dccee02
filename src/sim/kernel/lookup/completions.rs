//! The table that finds the last one or two flips of an error: those that cancel a given sum.

use crate::code::{Element, Group};

/// The pairs of this many flips take 75 MB, and under a second to table.
const QUICKLY_PAIRED_FLIPS: usize = 5792;
/// Those of this many take 370 MB. It is enough for a CRC over an Ethernet frame.
const MOST_PAIRED_FLIPS: usize = 12_288;
/// So large a table pays only where single flips complete under one sum in this many.
const LARGE_TABLE_FROM: u64 = 1 << 14;
/// The index and the filter stop growing at 32 MB each.
const MOST_BUCKETS: usize = 1 << 23;
const MOST_FILTER_WORDS: usize = 1 << 22;

/// An index into the list of all the flips that a word can have.
pub(crate) type FlipIndex = u32;

#[derive(Debug)]
pub(crate) struct Completions {
    /// The flips in each completion: 1 or 2.
    pub flips: usize,
    /// The most completions that any one sum has.
    pub most_for_a_sum: u32,
    group: Group,
    /// The sum that each flip cancels.
    cancelled: Vec<Element>,
    /// One flip, or two in 16 bits each, in the order of their scrambled sums.
    entries: Vec<u32>,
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
    /// The completions by 1 or 2 `flips`, unless they are too many. `changes` is what each flip adds to
    /// the checksum, and flips that are `length` apart share a position.
    pub fn new(flips: usize, changes: &[Element], group: &Group, length: usize) -> Option<Self> {
        let count = changes.len();
        let pays = count <= QUICKLY_PAIRED_FLIPS
            || (count <= MOST_PAIRED_FLIPS && group.order() > LARGE_TABLE_FROM * count as u64);
        if flips == 2 && !pays {
            return None;
        }
        let about = if flips == 1 { count } else { count * count / 2 };
        let mut table = Self {
            flips,
            most_for_a_sum: 1,
            group: group.clone(),
            cancelled: changes.iter().map(|&change| group.sub(0, change)).collect(),
            entries: Vec::new(),
            starts: vec![0; (about / 2).min(MOST_BUCKETS) + 2],
            filter: vec![0; (about / 8).min(MOST_FILTER_WORDS) + 1],
        };
        if flips == 1 {
            table.fill(0..count as u32);
        } else {
            let with_earlier = |second: u32| {
                (0..second)
                    .filter(move |first| first + length as u32 != second)
                    .map(move |first| first << 16 | second)
            };
            table.fill((0..count as u32).flat_map(with_earlier));
        }
        Some(table)
    }

    #[inline(always)]
    fn key(&self, entry: u32) -> u32 {
        let cancelled = |flip: u32| self.cancelled[flip as usize];
        scrambled(if self.flips == 1 {
            cancelled(entry)
        } else {
            self.group.add(cancelled(entry >> 16), cancelled(entry & 0xffff))
        })
    }

    /// A counting sort into the buckets, and then a sort of each.
    fn fill(&mut self, all: impl Iterator<Item = u32> + Clone) {
        let mut starts = std::mem::take(&mut self.starts);
        let buckets = starts.len() - 1;
        all.clone().for_each(|entry| starts[bucket(self.key(entry), buckets)] += 1);
        for index in 1..=buckets {
            starts[index] += starts[index - 1];
        }
        let mut entries = vec![0; starts[buckets] as usize];
        all.for_each(|entry| {
            let start = &mut starts[bucket(self.key(entry), buckets)];
            *start -= 1;
            entries[*start as usize] = entry;
        });
        let mut keyed: Vec<u64> = Vec::new();
        for ends in starts.windows(2) {
            let own = &mut entries[ends[0] as usize..ends[1] as usize];
            keyed.clear();
            keyed.extend(
                own.iter().map(|&entry| u64::from(self.key(entry)) << 32 | u64::from(entry)),
            );
            keyed.sort_unstable();
            for (entry, &keyed) in own.iter_mut().zip(&keyed) {
                *entry = keyed as u32;
            }
            for of_one_sum in keyed.chunk_by(|a, b| a >> 32 == b >> 32) {
                let (word, bits) = filter_bits((of_one_sum[0] >> 32) as u32, self.filter.len());
                self.filter[word] |= bits;
                self.most_for_a_sum = self.most_for_a_sum.max(of_one_sum.len() as u32);
            }
        }
        (self.starts, self.entries) = (starts, entries);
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
        let first = near.partition_point(|&entry| self.key(entry) < key);
        let &packed = near.get(first + number as usize).filter(|&&entry| self.key(entry) == key)?;
        let flips = if self.flips == 1 { [packed, 0] } else { [packed >> 16, packed & 0xffff] };
        Some(flips.into_iter().take(self.flips))
    }
}
