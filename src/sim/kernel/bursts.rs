//! The channel under bursts. The errors of 512 words are drawn first, in the order sent, and then
//! handed to the circuits, which take the positions in another order.

use rand::RngExt;
use rand::distr::{Distribution, Uniform};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::batch::Transmitter;
use super::bernoulli::Digits;
use super::block::{Block, Task};
use super::gaps::Gaps;
use super::lanes::Lanes;
use super::noise::Noise;
use super::plane::{Plane, WORDS, apart};
use super::positions::{Positions, RECEIVED, SENT};
use crate::Probability;
use crate::channel::Bursts;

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

struct BurstNoise<'a, P> {
    redrawn: Digits,
    bad: Digits,
    density: Digits,
    /// For each position in the order sent, the words that are picked there. Before those are drawn,
    /// the words whose first burst starts there.
    picked: Vec<P>,
    /// The position of each place, and how many places of this batch have been sent.
    positions: &'a [usize],
    places_sent: usize,
    /// The zeros that flip when picked: none on the Z-channel, else all.
    exposed_zeros: P,
}

impl<P: Plane> BurstNoise<'_, P> {
    /// The words in `begun` follow the chain from the first bit on, and the others from their start.
    #[inline(always)]
    fn draw(&mut self, mut begun: P, lanes: &mut Lanes<P>) {
        // A copy stays in registers.
        let mut generator = *lanes;
        let mut is_bad = self.bad.draw(begun, &mut generator);
        for picked in &mut self.picked {
            let redrawn = self.redrawn.draw(begun, &mut generator);
            is_bad = is_bad & redrawn.inverted() | self.bad.draw(redrawn, &mut generator) | *picked;
            begun = begun | *picked;
            *picked = self.density.draw(is_bad, &mut generator);
        }
        *lanes = generator;
        self.places_sent = 0;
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
                self.picked[self.positions[self.places_sent + index]] & (sent | self.exposed_zeros);
            pair[SENT] = sent;
            pair[RECEIVED] = sent ^ error;
            known = known | error;
        }
        self.places_sent += positions.count();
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

impl Task<'_> {
    #[inline(always)]
    pub(super) fn run_bursts<P: Plane>(
        &self,
        law: &BurstLaw,
        mut generator: Xoshiro256PlusPlus,
        lanes: &mut Lanes<P>,
    ) -> Block {
        let mut transmitter = Transmitter::new(self.codec, self.channel, self.examples.most > 0);
        let mut noise = BurstNoise {
            redrawn: Digits::of(law.redrawn),
            bad: Digits::of(law.bad),
            density: Digits::of(law.density),
            picked: vec![P::ZEROS; self.codec.positions.len()],
            positions: &self.codec.positions,
            places_sent: 0,
            exposed_zeros: P::filled(transmitter.exposes_zeros),
        };
        let mut block = Block::default();
        for _ in 0..self.size.batches {
            noise.picked.fill(P::ZEROS);
            if law.skips_words() {
                for (word, start) in draw_starts(law, &mut generator).into_iter().enumerate() {
                    noise.picked[start as usize].lanes_mut()[word / 64] |= 1 << (word % 64);
                }
            }
            apart!(P, noise.draw(P::filled(!law.skips_words()), lanes));
            let outcome = transmitter.batch(lanes, &mut noise);
            block.add_batch(&outcome, &transmitter, self.examples);
        }
        if law.skips_words() {
            block.put_back_skipped(Gaps::new(law.share), &mut generator);
        }
        block
    }
}
