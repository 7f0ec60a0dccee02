//! One batch: draw 512 codewords, send them through the channel, and see what the receiver delivers.

use super::batch_channel::BatchChannel;
use super::noise::Noise;
use super::vector::{CircuitRunner, LANES, Lanes, Plane, Positions, RECEIVED, SENT, apart};
use crate::Example;
use crate::channel::{Memoryless, Symmetry};
use crate::sim::circuit::{Codec, Decoder, STAGE};

/// Above this many words of a lane, it is quicker to look all 64 up than to pick them out.
const MANY_WORDS: u32 = 8;

/// The words of a batch that count as trials, and those among them that are events.
pub(super) struct Outcome<P> {
    pub trials: P,
    pub events: P,
}

pub(super) struct Transmitter<'a, P> {
    codec: &'a Codec,
    /// Whether a hit can flip a 0.
    pub exposes_zeros: bool,
    /// The sent and the received information bits go through one program side by side.
    sums: CircuitRunner<'a, P, 2>,
    encoder: CircuitRunner<'a, P, 1>,
    checker: CircuitRunner<'a, P, 1>,
    channel: BatchChannel<P>,
    values: Vec<P>,
    check_bits: Vec<[P; 2]>,
}

impl<'a, P: Plane> Transmitter<'a, P> {
    /// With `records` it keeps the words of each batch, which changes no random draw.
    pub fn new(codec: &'a Codec, channel: Memoryless, records: bool) -> Self {
        Self {
            codec,
            exposes_zeros: channel.symmetry() != Symmetry::OneSided,
            sums: CircuitRunner::new(&codec.sum),
            encoder: CircuitRunner::new(&codec.encoder),
            checker: CircuitRunner::new(&codec.checker),
            channel: BatchChannel::new(codec, channel, records),
            values: Vec::new(),
            check_bits: vec![[P::ZEROS; 2]; codec.check_bits],
        }
    }

    #[inline(always)]
    pub fn batch(&mut self, lanes: &mut Lanes<P>, noise: &mut impl Noise<P>) -> Outcome<P> {
        let codec = self.codec;
        self.channel.begin_batch();
        let stages = codec.sum.stages().len();
        for stage in 0..stages {
            self.channel.send::<true>(self.sums.inputs(stage), noise, lanes);
            self.sums.run(stage);
        }

        let dropped = self.encode(lanes);
        for (pairs, stage) in self.check_bits.chunks_mut(STAGE).zip(stages..) {
            self.channel.send::<false>(Positions::consecutive(stage, pairs), noise, lanes);
        }
        let fails = self.check();

        let zero_is_a_word = P::filled(!codec.without_zero);
        let trials = dropped.inverted() & (self.channel.any_sent | zero_is_a_word);
        let accepted = fails.inverted() & (self.channel.any_received | zero_is_a_word);
        let mut events = trials & accepted & self.channel.any_error;
        if let Some(decoder) = &codec.decoder {
            events = events | self.miscorrected(decoder, trials & fails);
        }
        Outcome { trials, events }
    }

    /// One bit of the last batch, as sent and as received. The batch must have been recorded.
    #[inline(always)]
    pub fn bit(&self, word: usize, index: u32) -> [bool; 2] {
        let pair = &self.channel.words[index as usize];
        [pair[SENT].has(word), pair[RECEIVED].has(word)]
    }

    /// One word of the last batch, which must have been recorded.
    #[inline(always)]
    pub fn example(&self, word: usize) -> Example {
        let positions = &self.codec.positions;
        let [mut sent, mut received] = [(); 2].map(|()| vec![false; positions.len()]);
        for (pair, &position) in self.channel.words.iter().zip(positions) {
            sent[position] = pair[SENT].has(word);
            received[position] = pair[RECEIVED].has(word);
        }
        let mut delivered = received.clone();
        if let Some(decoder) = &self.codec.decoder {
            for &index in decoder.suspects(self.checksums(word / 64)[word % 64]).iter() {
                delivered[positions[index as usize]] ^= true;
            }
        }
        Example { sent, received, delivered }
    }

    /// Sets the check bits that are sent, and returns the words that have no such encoding.
    #[inline(always)]
    fn encode(&mut self, lanes: &mut Lanes<P>) -> P {
        self.sums.outputs(SENT, &mut self.values);
        for &picks in &self.codec.picks {
            apart!(P, lanes.draw_below(picks, &mut self.values));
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

    /// The checksum of each word in one lane.
    #[inline(always)]
    fn checksums(&self, lane: usize) -> [u32; 64] {
        let mut checksums = [0; 64];
        for (bit, plane) in self.values[1..].iter().enumerate() {
            let bits = plane.lanes()[lane];
            for (half, own) in
                checksums.as_chunks_mut::<32>().0.iter_mut().zip([bits as u32, (bits >> 32) as u32])
            {
                for (word, checksum) in half.iter_mut().enumerate() {
                    *checksum |= (own >> word & 1) << bit;
                }
            }
        }
        checksums
    }

    /// Those of the `failed` words in which the receiver flips bits, and so delivers a wrong word.
    #[inline(always)]
    fn miscorrected(&self, decoder: &Decoder, failed: P) -> P {
        let flippable_ones = if self.exposes_zeros { u64::MAX } else { 0 };
        let mut wrong = P::ZEROS;
        for lane in (0..LANES).filter(|&lane| failed.lanes()[lane] != 0) {
            let checksums = self.checksums(lane);
            let mut left = failed.lanes()[lane];
            // With more errors than it can correct, any bits that the receiver flips give a wrong word.
            let beyond_repair =
                left & flippable_ones & self.channel.more_errors[decoder.errors - 1].lanes()[lane];
            if beyond_repair.count_ones() > MANY_WORDS {
                wrong.lanes_mut()[lane] = beyond_repair & decoder.explained(&checksums);
                left ^= beyond_repair;
            }
            while left != 0 {
                let word = left & left.wrapping_neg();
                left ^= word;
                let suspects = decoder.suspects(checksums[word.trailing_zeros() as usize]);
                let Some(last) = suspects.len().checked_sub(1) else { continue };
                let mut flips = word;
                let mut restores = !self.channel.more_errors[last].lanes()[lane];
                for &index in suspects.iter() {
                    let pair = &self.channel.words[index as usize];
                    let (sent, received) = (pair[SENT].lanes()[lane], pair[RECEIVED].lanes()[lane]);
                    // On the Z-channel only a 0 can have come from an error.
                    flips &= !received | flippable_ones;
                    restores &= sent ^ received;
                }
                wrong.lanes_mut()[lane] |= flips & !restores;
            }
        }
        wrong
    }
}
