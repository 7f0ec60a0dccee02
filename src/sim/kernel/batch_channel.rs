//! The channel as one batch of words crosses it. The noise hits positions; this lets a 0 there rise
//! only with the asymmetric channel's ratio, and records which words changed.

use super::bernoulli::Digits;
use super::noise::Noise;
use super::vector::{Lanes, Plane, Positions, RECEIVED, SENT};
use crate::channel::{Memoryless, Symmetry};
use crate::sim::circuit::Codec;

pub(super) struct BatchChannel<P> {
    /// On the asymmetric channel, the chance that a 0 that is hit does rise.
    rise_ratio: Option<Digits>,
    keeps_words: bool,
    /// Whether it must look at every position itself.
    is_needed: bool,
    pub any_error: P,
    /// At index k, the words with more than k + 1 errors, for as many k as the receiver corrects.
    pub more_errors: Vec<P>,
    pub any_sent: P,
    pub any_received: P,
    /// Each position as sent and as received, for the decoder and for examples.
    pub words: Vec<[P; 2]>,
}

impl<P: Plane> BatchChannel<P> {
    pub fn new(codec: &Codec, channel: Memoryless, records: bool) -> Self {
        let is_uneven = channel.symmetry() == Symmetry::Uneven;
        let keeps_words = records || codec.decoder.is_some();
        Self {
            rise_ratio: is_uneven.then(|| Digits::of(channel.rise_ratio().get())),
            keeps_words,
            is_needed: is_uneven || keeps_words || codec.without_zero,
            any_error: P::ZEROS,
            more_errors: vec![P::ZEROS; codec.decoder.as_ref().map_or(0, |decoder| decoder.errors)],
            any_sent: P::ZEROS,
            any_received: P::ZEROS,
            words: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn begin_batch(&mut self) {
        self.any_error = P::ZEROS;
        self.more_errors.fill(P::ZEROS);
        self.any_sent = P::ZEROS;
        self.any_received = P::ZEROS;
        self.words.clear();
    }

    /// Sends these positions, and takes note of what happens to them.
    #[inline(always)]
    pub fn send<const DRAWS: bool>(
        &mut self,
        mut positions: Positions<P>,
        noise: &mut impl Noise<P>,
        lanes: &mut Lanes<P>,
    ) {
        // Where it looks at every position, it finds the errors too, and the noise need not.
        let known = self.any_error | P::filled(self.is_needed);
        let errors = noise.send::<DRAWS>(&mut positions, known, lanes);
        if self.is_needed {
            self.follow(positions, lanes);
        } else {
            self.any_error = errors;
        }
    }

    #[inline(always)]
    fn follow(&mut self, mut positions: Positions<P>, lanes: &mut Lanes<P>) {
        for position in 0..positions.count() {
            let pair = positions.pair(position);
            if let Some(ratio) = &self.rise_ratio {
                let kept = pair[SENT] & pair[RECEIVED];
                pair[RECEIVED] = kept | ratio.draw(pair[RECEIVED] ^ kept, lanes);
            }
            let error = pair[SENT] ^ pair[RECEIVED];
            let mut fewer = self.any_error;
            for more in &mut self.more_errors {
                (*more, fewer) = (*more | fewer & error, *more);
            }
            self.any_error = self.any_error | error;
            self.any_sent = self.any_sent | pair[SENT];
            self.any_received = self.any_received | pair[RECEIVED];
            if self.keeps_words {
                self.words.push(*pair);
            }
        }
    }
}
