//! Biased bits drawn ahead, and dealt out to the few words of a plane that need one.

use crate::sim::circuit::STAGE;
use crate::sim::kernel::bernoulli::Digits;
use crate::sim::kernel::vector::{Lanes, Plane, WORDS, deposit_in_vectors};

const PLANE_BYTES: usize = WORDS / 8;
/// A power of two, with room for a stage in which every word needs a bit, and to spare.
const RING_BYTES: usize = 2 * STAGE * PLANE_BYTES;
/// Stands in the top bit of a read. How far it has moved down tells how many bits were dealt.
const MARK: u64 = 1 << 63;

/// Its first bytes stand again at the end, for reads that wrap.
#[repr(align(64))]
struct Ring([u8; RING_BYTES + 8]);

pub(crate) struct BitBuffer {
    digits: Digits,
    ring: Ring,
    /// Running totals of bytes.
    filled: usize,
    taken: usize,
}

impl BitBuffer {
    pub fn new(digits: Digits) -> Self {
        Self { digits, ring: Ring([0; RING_BYTES + 8]), filled: 0, taken: 0 }
    }

    /// Makes sure of a bit for every word at this many positions.
    #[inline(always)]
    pub fn top_up<P: Plane>(&mut self, positions: usize, lanes: &mut Lanes<P>) {
        let mut generator = *lanes;
        let (planes, end) = self.ring.0.as_chunks_mut::<PLANE_BYTES>();
        while self.filled.wrapping_sub(self.taken) < positions * PLANE_BYTES {
            let plane = self.digits.draw_plane(&mut generator);
            let bytes = plane.lanes().map(u64::to_le_bytes);
            planes[self.filled / PLANE_BYTES % planes.len()].copy_from_slice(bytes.as_flattened());
            self.filled = self.filled.wrapping_add(PLANE_BYTES);
        }
        end.copy_from_slice(&planes[0][..8]);
        *lanes = generator;
    }

    /// A reader of the bits that are not taken yet.
    #[inline(always)]
    pub fn reader(&self) -> BitReader<'_> {
        BitReader { ring: &self.ring, next: self.taken, counts: 0 }
    }

    /// Takes the bytes before a reader's `next`.
    #[inline(always)]
    pub fn take_until(&mut self, next: usize) {
        self.taken = next;
    }
}

/// Deals a buffer's bits in order. Each plane starts on a fresh byte.
pub(crate) struct BitReader<'a> {
    ring: &'a Ring,
    pub next: usize,
    /// The OR of the quick deals' counts of bits, with 64 for one that ran short.
    counts: u32,
}

impl BitReader<'_> {
    /// XORs the next bits into `target`, at the ones of `open`. It runs short of bits if those are
    /// more than 63, but only makes a note of that, and so needs no branch.
    #[inline(always)]
    pub fn deal_quickly<P: Plane, const IN_VECTORS: bool>(&mut self, open: &P, target: &mut P) {
        let mut bytes = [0; 8];
        bytes.copy_from_slice(&self.ring.0[self.next % RING_BYTES..][..8]);
        // A full lane would move the mark by 64, which is not at all. Its chance is 2^-192 at most.
        let bits = u64::from_le_bytes(bytes) | MARK;
        let rest = if IN_VECTORS {
            deposit_in_vectors(bits, open, target)
        } else {
            P::deposit(bits, open, target)
        };
        let count = rest.leading_zeros();
        self.counts |= count;
        self.next = self.next.wrapping_add(((count + 7) >> 3) as usize);
    }

    #[inline(always)]
    pub fn ran_short(&self) -> bool {
        self.counts >= u64::BITS
    }

    /// The same for any number of ones.
    #[inline(always)]
    pub fn deal_surely<P: Plane>(&mut self, open: &P, target: &mut P) {
        if open.lanes().iter().map(|lane| lane.count_ones()).sum::<u32>() < u64::BITS {
            return self.deal_quickly::<P, false>(open, target);
        }
        let mut dealt: usize = 0;
        for (&mask, lane) in open.lanes().iter().zip(target.lanes_mut()) {
            let mut left = mask;
            while left != 0 {
                let word = left & left.wrapping_neg();
                let byte = self.ring.0[self.next.wrapping_add(dealt / 8) % RING_BYTES];
                *lane ^= word * u64::from(byte >> (dealt % 8) & 1);
                left ^= word;
                dealt += 1;
            }
        }
        self.next = self.next.wrapping_add(dealt.div_ceil(8));
    }
}
