//! The channel under bursts. The errors of 512 words are drawn first, in the order sent, and then
//! handed to the circuits, which take the positions in another order.

use rand::RngExt;
use rand::distr::{Distribution, Uniform};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::bernoulli::Digits;
use super::noise::Noise;
use super::vector::{Lanes, Plane, Positions, RECEIVED, SENT, WORDS, apart};
use crate::Probability;
use crate::channel::Bursts;
use crate::sim::circuit::Codec;

/// Clean words are skipped where a smaller share of words than this meets a burst.
const SKIP_BELOW: f64 = 0.3;

/// The law of a word's states at one p, which is below the density.
#[derive(Clone, Debug)]
pub(in crate::sim) struct BurstLaw {
    /// The chance that the state is drawn afresh, and that it then is bad.
    redrawn: f64,
    bad: f64,
    density: f64,
    /// The chance that a word has a position in the bad state.
    pub share: f64,
    later_position: Uniform<u32>,
}

impl BurstLaw {
    pub fn new(length: usize, bursts: Bursts, p: Probability) -> Self {
        let (redrawn, density) = (1.0 / bursts.length(), bursts.density().get());
        let bad = p.get() / density;
        let log_clean = (-bad).ln_1p() + (length - 1) as f64 * (-bad * redrawn).ln_1p();
        let later_position = Uniform::new(1, length.max(2) as u32).expect("the range holds 1");
        Self { redrawn, bad, density, share: -log_clean.exp_m1(), later_position }
    }

    pub fn skips_words(&self) -> bool {
        self.share < SKIP_BELOW
    }

    /// The first bad position of a word that has one.
    #[inline(always)]
    fn draw_start(&self, generator: &mut Xoshiro256PlusPlus) -> usize {
        if generator.random::<f64>() * self.share < self.bad {
            return 0;
        }
        let turns_bad = self.bad * self.redrawn;
        loop {
            // The state must have stayed good until then. The first test is quicker, and nearly always holds.
            let position = self.later_position.sample(generator);
            let (stays, level) = (f64::from(position - 1), generator.random::<f64>());
            if level >= stays * turns_bad || level >= -(stays * (-turns_bad).ln_1p()).exp_m1() {
                return position as usize;
            }
        }
    }
}

pub(super) struct BurstNoise<'a, P> {
    law: &'a BurstLaw,
    redrawn: Digits,
    bad: Digits,
    density: Digits,
    /// For each position in the order sent, the words that are hit there. Before those are drawn,
    /// the words whose first burst starts there.
    hits: Vec<P>,
    /// Each position in the kernels' order, and how many of this batch have been sent.
    positions: &'a [usize],
    bits_sent: usize,
    /// The zeros that flip when hit: none on the Z-channel, else all.
    exposed_zeros: P,
}

impl<'a, P: Plane> BurstNoise<'a, P> {
    pub fn new(law: &'a BurstLaw, codec: &'a Codec, exposes_zeros: bool) -> Self {
        Self {
            law,
            redrawn: Digits::of(law.redrawn),
            bad: Digits::of(law.bad),
            density: Digits::of(law.density),
            hits: vec![P::ZEROS; codec.positions.len()],
            positions: &codec.positions,
            bits_sent: 0,
            exposed_zeros: P::filled(exposes_zeros),
        }
    }

    /// Draws the hits of the next batch.
    #[inline(always)]
    pub fn draw_batch(&mut self, generator: &mut Xoshiro256PlusPlus, lanes: &mut Lanes<P>) {
        self.hits.fill(P::ZEROS);
        if self.law.skips_words() {
            for (word, start) in draw_starts(self.law, generator).into_iter().enumerate() {
                self.hits[start as usize].lanes_mut()[word / 64] |= 1 << (word % 64);
            }
        }
        apart!(P, self.draw(P::filled(!self.law.skips_words()), lanes));
    }

    /// The words in `begun` follow the chain from the first bit on, and the others from their start.
    #[inline(always)]
    fn draw(&mut self, mut begun: P, lanes: &mut Lanes<P>) {
        // A copy stays in registers.
        let mut generator = *lanes;
        let mut is_bad = self.bad.draw(begun, &mut generator);
        for hits in &mut self.hits {
            let redrawn = self.redrawn.draw(begun, &mut generator);
            is_bad = is_bad & redrawn.inverted() | self.bad.draw(redrawn, &mut generator) | *hits;
            begun = begun | *hits;
            *hits = self.density.draw(is_bad, &mut generator);
        }
        *lanes = generator;
        self.bits_sent = 0;
    }
}

impl<P: Plane> Noise<P> for BurstNoise<'_, P> {
    #[inline(always)]
    fn send<const DRAWS: bool>(
        &mut self,
        positions: &mut Positions<P>,
        mut known: P,
        lanes: &mut Lanes<P>,
    ) -> P {
        let mut generator = *lanes;
        for index in 0..positions.count() {
            let pair = positions.pair(index);
            let sent = if DRAWS { generator.draw() } else { pair[SENT] };
            let error =
                self.hits[self.positions[self.bits_sent + index]] & (sent | self.exposed_zeros);
            pair[SENT] = sent;
            pair[RECEIVED] = sent ^ error;
            known = known | error;
        }
        self.bits_sent += positions.count();
        *lanes = generator;
        known
    }
}

/// Gives each word of a batch its first bad position.
#[inline(never)]
fn draw_starts(law: &BurstLaw, generator: &mut Xoshiro256PlusPlus) -> [u32; WORDS] {
    let mut own = generator.clone();
    let starts = std::array::from_fn(|_| law.draw_start(&mut own) as u32);
    *generator = own;
    starts
}
