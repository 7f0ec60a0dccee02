//! The channel at small p: words are built only for hits that were drawn beforehand.

use crate::sim::circuit::{Codec, STAGE};
use crate::sim::kernel::noise::Noise;
use crate::sim::kernel::vector::{Lanes, Plane, Positions, RECEIVED, SENT, WORDS, apart};

/// A position in its stage, times `WORDS`, plus a word of the batch.
type Hit = u16;
const _: () = assert!(STAGE * WORDS <= Hit::MAX as usize + 1);

pub(crate) struct Sparse {
    /// The zeros of a lane that a hit flips: none on the Z-channel, else all.
    exposed_zeros: u64,
    information_bits: usize,
    /// Check bits start a stage of their own.
    padding: usize,
    by_stage: Vec<Vec<Hit>>,
}

impl Sparse {
    pub fn new(codec: &Codec, exposes_zeros: bool) -> Self {
        let stages = codec.sum.stages().len();
        let information_bits = codec.labels.len() - codec.check_bits;
        Self {
            exposed_zeros: if exposes_zeros { u64::MAX } else { 0 },
            information_bits,
            padding: stages * STAGE - information_bits,
            by_stage: vec![Vec::new(); stages + codec.check_bits.div_ceil(STAGE)],
        }
    }

    /// Marks `positions` of one word of the next batch.
    #[inline(always)]
    pub fn aim(&mut self, word: usize, positions: &[u32]) {
        for position in positions.iter().map(|&position| position as usize) {
            let padded =
                position + if position >= self.information_bits { self.padding } else { 0 };
            self.by_stage[padded / STAGE].push((padded % STAGE * WORDS + word) as Hit);
        }
    }
}

#[inline(always)]
fn send_unharmed<P: Plane, const DRAWS: bool>(mut positions: Positions<P>, lanes: &mut Lanes<P>) {
    for part in 0..P::PARTS {
        let mut generator = lanes.part(part);
        for position in 0..positions.count() {
            let pair = positions.pair(position);
            let sent = if DRAWS { generator.draw() } else { pair[SENT].parts()[part] };
            pair[SENT].parts_mut()[part] = sent;
            pair[RECEIVED].parts_mut()[part] = sent;
        }
        lanes.restore(part, generator);
    }
}

impl<P: Plane> Noise<P> for Sparse {
    #[inline(always)]
    fn send<const DRAWS: bool>(
        &mut self,
        positions: &mut Positions<P>,
        known: P,
        lanes: &mut Lanes<P>,
    ) -> P {
        apart!(P, send_unharmed::<P, DRAWS>(positions.reborrow(), lanes));
        let mut any_error = known;
        for hit in self.by_stage[positions.stage].drain(..).map(usize::from) {
            let pair = positions.pair(hit / WORDS);
            let lane = hit % WORDS / 64;
            let exposed = pair[SENT].lanes()[lane] | self.exposed_zeros;
            let error = exposed & 1 << (hit % 64);
            pair[RECEIVED].lanes_mut()[lane] ^= error;
            any_error.lanes_mut()[lane] |= error;
        }
        any_error
    }
}
