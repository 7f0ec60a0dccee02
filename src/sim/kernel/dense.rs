//! The channel at ordinary p: every position is compared with p.
//!
//! Comparing 512 positions until the last is decided takes about ten rounds, most of them for a
//! few stragglers. So only the first rounds run in place. The positions still open then take their
//! outcome from a reserve of bits that were compared with the remaining digits, none wasted.

use super::bernoulli::Digits;
use super::lanes::Lanes;
use super::noise::{Noise, Positions, RECEIVED, SENT};
use super::plane::{Bits, LANES, Plane, WORDS};

const ROUNDS: usize = 3;
const PLANE_BYTES: usize = WORDS / 8;
/// Each step runs over this many positions before the next begins, so that no step waits to load
/// what the last has just stored in pieces of another size.
const CHUNK: usize = 32;
/// A power of two, with room for two chunks in which every position stays open.
const RESERVE_BYTES: usize = 2 * CHUNK * PLANE_BYTES;
/// The bits that one unaligned 8-byte read is sure to hold.
const READ_BITS: usize = 56;

/// A ring of biased bits.
struct Reserve {
    digits: Digits,
    /// Its first bytes stand again at the end, for reads that wrap.
    bytes: [u8; RESERVE_BYTES + 8],
    /// Running totals of bits.
    filled: usize,
    taken: usize,
}

impl Reserve {
    /// Makes sure of a bit for every word at this many positions.
    #[inline(always)]
    fn top_up<P: Plane>(&mut self, positions: usize, lanes: &mut Lanes<P>) {
        while self.filled.wrapping_sub(self.taken) < positions * WORDS {
            let plane = self.digits.draw_plane(lanes);
            let start = self.filled / 8 % RESERVE_BYTES;
            for lane in 0..LANES {
                self.bytes[start + 8 * lane..][..8]
                    .copy_from_slice(&plane.lanes()[lane].to_le_bytes());
            }
            self.filled = self.filled.wrapping_add(WORDS);
        }
        let mut first = [0; 8];
        first.copy_from_slice(&self.bytes[..8]);
        self.bytes[RESERVE_BYTES..].copy_from_slice(&first);
    }

    /// The bits from number `taken` on: `READ_BITS` of them, or more.
    #[inline(always)]
    fn peek(&self, taken: usize) -> u64 {
        let mut bytes = [0; 8];
        bytes.copy_from_slice(&self.bytes[taken / 8 % RESERVE_BYTES..][..8]);
        u64::from_le_bytes(bytes) >> (taken % 8)
    }

    /// Writes the next bits to `settled`, at the ones of `open`. One read serves `LANES_A_READ` lanes,
    /// unless they have far more ones than usual.
    #[inline(always)]
    fn settle<P: Plane, const LANES_A_READ: usize>(&mut self, open: &[P], settled: &mut [P]) {
        const LOW: u64 = u32::MAX as u64;
        let mut taken = self.taken;
        for (open, settled) in open.iter().zip(settled) {
            let mut ones = [0; LANES];
            for (ones, &mask) in ones.iter_mut().zip(open.lanes()) {
                *ones = P::count_ones(mask);
            }
            for first in (0..LANES).step_by(LANES_A_READ) {
                let lanes = first..first + LANES_A_READ;
                let mut bits = self.peek(taken);
                let mut used: usize = 0;
                for lane in lanes.clone() {
                    settled.lanes_mut()[lane] = P::deposit(bits, open.lanes()[lane]);
                    bits = bits.wrapping_shr(ones[lane] as u32);
                    used += ones[lane];
                }
                if used <= READ_BITS {
                    taken = taken.wrapping_add(used);
                    continue;
                }
                std::hint::cold_path();
                // Unless they are read afresh, the usual path keeps every mask on the stack for this.
                let open = std::hint::black_box(open);
                for lane in lanes {
                    settled.lanes_mut()[lane] = 0;
                    for half in [LOW, !LOW].map(|half| open.lanes()[lane] & half) {
                        settled.lanes_mut()[lane] |= P::deposit(self.peek(taken), half);
                        taken = taken.wrapping_add(P::count_ones(half));
                    }
                }
            }
        }
        self.taken = taken;
    }
}

pub(super) struct Dense<P: Plane> {
    first_digits: [P::Part; ROUNDS],
    reserve: Reserve,
    /// For each position of a chunk: the words that are still open, and those of them that are struck.
    open: [P; CHUNK],
    settled: [P; CHUNK],
}

impl<P: Plane> Dense<P> {
    pub fn new(p: f64) -> Self {
        let mut digits = Digits::of(p);
        let first_digits = [(); ROUNDS].map(|()| P::filled(digits.shift()).parts()[0]);
        Self {
            first_digits,
            reserve: Reserve { digits, bytes: [0; RESERVE_BYTES + 8], filled: 0, taken: 0 },
            open: [P::ZEROS; CHUNK],
            settled: [P::ZEROS; CHUNK],
        }
    }
}

impl<P: Plane> Noise<P> for Dense<P> {
    #[inline(always)]
    fn send<const DRAWS: bool>(&mut self, positions: &mut Positions<P>, lanes: &mut Lanes<P>) -> P {
        let (slots, exposed_zeros) = (&mut *positions.slots, positions.exposed_zeros);
        let mut any_error = P::ZEROS;
        for places in positions.places.chunks(CHUNK) {
            for part in 0..P::PARTS {
                let mut generator = lanes.part(part);
                for (&place, still_open) in places.iter().zip(&mut self.open) {
                    let [sent, received] = &mut slots[usize::from(place)];
                    if DRAWS {
                        sent.parts_mut()[part] = generator.draw();
                    }
                    let mut open = sent.parts()[part] | exposed_zeros.parts()[0];
                    let mut struck = P::Part::ZEROS;
                    for &digit in &self.first_digits {
                        generator.compare_digit(digit, &mut open, &mut struck);
                    }
                    received.parts_mut()[part] = struck;
                    still_open.parts_mut()[part] = open;
                }
                lanes.restore(part, generator);
            }
            // A copy stays in registers.
            let mut generator = *lanes;
            self.reserve.top_up(places.len(), &mut generator);
            *lanes = generator;

            let open = &self.open[..places.len()];
            if exposed_zeros.is_zero() {
                self.reserve.settle::<P, LANES>(open, &mut self.settled);
            } else {
                self.reserve.settle::<P, { LANES / 2 }>(open, &mut self.settled);
            }
            for (&place, &settled) in places.iter().zip(&self.settled) {
                let pair = &mut slots[usize::from(place)];
                let error = pair[RECEIVED] | settled;
                pair[RECEIVED] = pair[SENT] ^ error;
                any_error = any_error | error;
            }
        }
        any_error
    }
}
