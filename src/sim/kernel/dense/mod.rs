//! The channel at ordinary p: every position is compared with p.
//!
//! Comparing 512 words until the last is decided takes about ten rounds, most of them for a few
//! stragglers. So rounds run in place only until one word in 16 is open. Those take their outcome
//! from a buffer of bits that were compared with the remaining digits.

mod bit_buffer;

pub(super) use self::bit_buffer::BitBuffer;
use crate::sim::circuit::STAGE;
use crate::sim::kernel::bernoulli::Digits;
use crate::sim::kernel::noise::Noise;
use crate::sim::kernel::vector::{Bits, Lanes, Plane, Positions, RECEIVED, SENT, apart};

/// The rounds in place where zeros are exposed. Where they are safe, half the words start closed.
const MOST_ROUNDS: usize = 4;

const fn rounds(exposes_zeros: bool) -> usize {
    if exposes_zeros { MOST_ROUNDS } else { MOST_ROUNDS - 1 }
}

pub(crate) struct Dense<P: Plane> {
    exposes_zeros: bool,
    /// The changes of p's digits, for the rounds in place.
    changes: [P::Part; MOST_ROUNDS],
    buffer: BitBuffer,
    /// The words that those rounds leave open, for each position.
    open: [P; STAGE],
}

/// The digit of each word's last round, and the words that outlast all the rounds.
#[inline(always)]
fn compare<B: Bits>(changes: &[B], generator: &mut Lanes<B>) -> (B, B) {
    // The last round is drawn first, which takes the fewest operations.
    let mut digit = B::ZEROS;
    let mut open = B::ONES;
    for &change in changes.iter().rev() {
        let agrees = generator.draw();
        digit = change ^ (agrees & digit);
        open = open & agrees;
    }
    (digit, open)
}

impl<P: Plane> Dense<P> {
    pub fn new(p: f64, exposes_zeros: bool) -> Self {
        let mut digits = Digits::of(p);
        let mut changes = [P::Part::ZEROS; MOST_ROUNDS];
        changes[..rounds(exposes_zeros)].fill_with(|| P::filled(digits.shift()).parts()[0]);
        Self { exposes_zeros, changes, buffer: BitBuffer::new(digits), open: [P::ZEROS; STAGE] }
    }

    /// Runs the rounds in place and deals from the buffer. Returns where the deals end, unless one
    /// ran short. Dealing is scalar work, so it runs beside the vector work of the rounds: one
    /// position behind, so as not to wait for them.
    ///
    /// Keep branches out of this loop: on Skylake, one that crosses a 32-byte boundary can cost a
    /// tenth of the speed.
    #[inline(always)]
    fn hit<const DRAWS: bool, const EXPOSES_ZEROS: bool, const IN_VECTORS: bool>(
        &mut self,
        mut positions: Positions<P>,
        lanes: &mut Lanes<P>,
    ) -> Option<usize> {
        let count = positions.count();
        let changes = self.changes;
        let mut reader = self.buffer.reader();
        for part in 0..P::PARTS {
            let mut generator = lanes.part(part);
            for position in 0..count {
                let pair = positions.pair(position);
                let sent = if DRAWS { generator.draw() } else { pair[SENT].parts()[part] };
                let exposed = if EXPOSES_ZEROS { P::Part::ONES } else { sent };
                let (hit, open) = compare(&changes[..rounds(EXPOSES_ZEROS)], &mut generator);
                pair[SENT].parts_mut()[part] = sent;
                pair[RECEIVED].parts_mut()[part] = sent ^ (hit & exposed);
                self.open[position].parts_mut()[part] = open & exposed;
                if part + 1 == P::PARTS
                    && let Some(previous) = position.checked_sub(1)
                {
                    reader.deal_quickly::<P, IN_VECTORS>(
                        &self.open[previous],
                        &mut positions.pair(previous)[RECEIVED],
                    );
                }
            }
            lanes.restore(part, generator);
        }
        if let Some(last) = count.checked_sub(1) {
            reader.deal_quickly::<P, IN_VECTORS>(
                &self.open[last],
                &mut positions.pair(last)[RECEIVED],
            );
        }
        (!reader.ran_short()).then_some(reader.next)
    }

    #[inline(always)]
    fn hit_apart<const DRAWS: bool, const IN_VECTORS: bool>(
        &mut self,
        positions: Positions<P>,
        lanes: &mut Lanes<P>,
    ) -> Option<usize> {
        if self.exposes_zeros {
            apart!(P, self.hit::<DRAWS, true, IN_VECTORS>(positions, lanes))
        } else {
            apart!(P, self.hit::<DRAWS, false, IN_VECTORS>(positions, lanes))
        }
    }

    /// Undoes the quick deals by repeating them, and makes sure ones. Returns where those end.
    #[inline(always)]
    fn deal_again(&self, positions: &mut Positions<P>) -> usize {
        let (mut quick, mut sure) = (self.buffer.reader(), self.buffer.reader());
        for (position, open) in self.open[..positions.count()].iter().enumerate() {
            let received = &mut positions.pair(position)[RECEIVED];
            quick.deal_quickly::<P, false>(open, received);
            sure.deal_surely(open, received);
        }
        sure.next
    }
}

/// Adds the words that were not received as sent to the `known` ones. At ordinary p that is soon
/// every word, and the search ends.
#[inline(always)]
fn errors<P: Plane>(positions: &mut Positions<P>, mut known: P) -> P {
    if !known.inverted().is_zero() {
        for position in 0..positions.count() {
            let [sent, received] = *positions.pair(position);
            known = known | (sent ^ received);
        }
    }
    known
}

impl<P: Plane> Noise<P> for Dense<P> {
    #[inline(always)]
    fn send<const DRAWS: bool>(
        &mut self,
        positions: &mut Positions<P>,
        known: P,
        lanes: &mut Lanes<P>,
    ) -> P {
        apart!(P, self.buffer.top_up(positions.count(), lanes));
        let quick_end = if P::DEPOSIT_MAY_BE_SLOW && P::has_slow_deposit() {
            self.hit_apart::<DRAWS, true>(positions.reborrow(), lanes)
        } else {
            self.hit_apart::<DRAWS, false>(positions.reborrow(), lanes)
        };
        let end = quick_end.unwrap_or_else(|| apart!(P, self.deal_again(positions)));
        self.buffer.take_until(end);
        errors(positions, known)
    }
}
