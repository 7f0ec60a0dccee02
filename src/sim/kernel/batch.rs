//! One batch: draw 512 codewords, send them through the channel, and see what the receiver delivers.

use super::bank::Bank;
use super::bernoulli::Digits;
use super::lanes::Lanes;
use super::noise::{Noise, Positions, RECEIVED, SENT};
use super::plane::{LANES, Plane};
use crate::Channel;
use crate::channel::Symmetry;
use crate::sim::circuit::{Codec, Decoder, STAGE, Slot};

/// The words of a batch that count as trials, and those among them that are events.
pub(super) struct Outcome<P> {
    pub trials: P,
    pub events: P,
}

/// What some links need beyond a plain strike at every exposed position.
struct Watcher<P> {
    /// On the asymmetric channel, the chance that a struck 0 does rise.
    rise_ratio: Option<Digits>,
    keeps_words: bool,
    is_needed: bool,
    any_error: P,
    several_errors: P,
    any_sent: P,
    any_received: P,
    /// Each position as sent and as received, for the decoder.
    words: Vec<[P; 2]>,
}

impl<P: Plane> Watcher<P> {
    #[inline(always)]
    fn begin_batch(&mut self) {
        self.any_error = P::ZEROS;
        self.several_errors = P::ZEROS;
        self.any_sent = P::ZEROS;
        self.any_received = P::ZEROS;
        self.words.clear();
    }

    /// `struck` has the words in which the noise changed some of these positions.
    #[inline(always)]
    fn follow(&mut self, positions: &mut Positions<P>, struck: P, lanes: &mut Lanes<P>) {
        if !self.is_needed {
            self.any_error = self.any_error | struck;
            return;
        }
        for &place in positions.places {
            let pair = &mut positions.slots[usize::from(place)];
            if let Some(ratio) = &self.rise_ratio {
                let kept = pair[SENT] & pair[RECEIVED];
                pair[RECEIVED] = kept | ratio.draw(pair[RECEIVED] ^ kept, lanes);
            }
            let error = pair[SENT] ^ pair[RECEIVED];
            self.several_errors = self.several_errors | self.any_error & error;
            self.any_error = self.any_error | error;
            self.any_sent = self.any_sent | pair[SENT];
            self.any_received = self.any_received | pair[RECEIVED];
            if self.keeps_words {
                self.words.push(*pair);
            }
        }
    }
}

pub(super) struct Transmitter<'a, P> {
    codec: &'a Codec,
    exposed_zeros: P,
    /// The sent and the received information bits go through one program side by side.
    sums: Bank<'a, P, 2>,
    encoder: Bank<'a, P, 1>,
    checker: Bank<'a, P, 1>,
    watcher: Watcher<P>,
    values: Vec<P>,
    check_bits: Vec<[P; 2]>,
    check_places: Vec<Slot>,
}

impl<'a, P: Plane> Transmitter<'a, P> {
    pub fn new(codec: &'a Codec, channel: Channel) -> Self {
        let (exposed_zeros, rise_ratio) = match channel.symmetry() {
            Symmetry::OneSided => (P::ZEROS, None),
            Symmetry::Even => (P::ONES, None),
            Symmetry::Uneven => (P::ONES, Some(Digits::of(channel.rise_ratio().get()))),
        };
        let keeps_words = codec.decoder.is_some();
        Self {
            codec,
            exposed_zeros,
            sums: Bank::new(&codec.sum),
            encoder: Bank::new(&codec.encoder),
            checker: Bank::new(&codec.checker),
            watcher: Watcher {
                is_needed: rise_ratio.is_some() || keeps_words || codec.without_zero,
                rise_ratio,
                keeps_words,
                any_error: P::ZEROS,
                several_errors: P::ZEROS,
                any_sent: P::ZEROS,
                any_received: P::ZEROS,
                words: Vec::new(),
            },
            values: Vec::new(),
            check_bits: vec![[P::ZEROS; 2]; codec.check_bits],
            check_places: (0..codec.check_bits as Slot).collect(),
        }
    }

    #[inline(always)]
    pub fn batch(&mut self, lanes: &mut Lanes<P>, noise: &mut impl Noise<P>) -> Outcome<P> {
        let (codec, exposed_zeros) = (self.codec, self.exposed_zeros);
        self.watcher.begin_batch();
        for (stage, program) in codec.sum.stages().iter().enumerate() {
            let mut positions = Positions {
                stage,
                slots: self.sums.slots(),
                places: &program.inputs,
                exposed_zeros,
            };
            let struck = noise.send::<true>(&mut positions, lanes);
            self.watcher.follow(&mut positions, struck, lanes);
            self.sums.run(stage);
        }

        let dropped = self.encode(lanes);
        for (places, stage) in self.check_places.chunks(STAGE).zip(codec.sum.stages().len()..) {
            let mut positions =
                Positions { stage, slots: &mut self.check_bits, places, exposed_zeros };
            let struck = noise.send::<false>(&mut positions, lanes);
            self.watcher.follow(&mut positions, struck, lanes);
        }
        let fails = self.check();

        let zero_is_a_word = P::filled(!codec.without_zero);
        let trials = dropped.inverted() & (self.watcher.any_sent | zero_is_a_word);
        let accepted = fails.inverted() & (self.watcher.any_received | zero_is_a_word);
        let mut events = trials & accepted & self.watcher.any_error;
        if let Some(decoder) = &codec.decoder {
            events = events | self.miscorrected(decoder, trials & fails);
        }
        Outcome { trials, events }
    }

    /// Sets the check bits that are sent, and returns the words that have no such encoding.
    #[inline(always)]
    fn encode(&mut self, lanes: &mut Lanes<P>) -> P {
        self.sums.outputs(SENT, &mut self.values);
        for &picks in &self.codec.picks {
            lanes.draw_below(picks, &mut self.values);
        }
        self.encoder.evaluate(&mut self.values);
        for (pair, &sent) in self.check_bits.iter_mut().zip(&self.values) {
            pair[SENT] = sent;
        }
        self.values[self.codec.check_bits]
    }

    /// Returns the words whose check fails. Their checksums are left in `values`, after that.
    #[inline(always)]
    fn check(&mut self) -> P {
        self.sums.outputs(RECEIVED, &mut self.values);
        for pair in &self.check_bits {
            self.values.push(pair[RECEIVED]);
        }
        self.checker.evaluate(&mut self.values);
        self.values[0]
    }

    /// Those of the `failed` words for which the receiver flips a bit, and so delivers a wrong word.
    #[inline(always)]
    fn miscorrected(&self, decoder: &Decoder, failed: P) -> P {
        let mut wrong = P::ZEROS;
        for lane in 0..LANES {
            let mut left = failed.lanes()[lane];
            while left != 0 {
                let word = left & left.wrapping_neg();
                left ^= word;
                let bit = |plane: &P| plane.lanes()[lane] & word != 0;
                let Some(place) = decoder.suspect(self.values[1..].iter().map(bit)) else {
                    continue;
                };
                let [sent, received] = self.watcher.words[place].each_ref().map(bit);
                // On the Z-channel only a 0 can have come from an error.
                let flips = !received || bit(&self.exposed_zeros);
                let restores = sent != received && !bit(&self.watcher.several_errors);
                if flips && !restores {
                    wrong.lanes_mut()[lane] |= word;
                }
            }
        }
        wrong
    }
}
