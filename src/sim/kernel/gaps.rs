//! How many words pass before the next one that is worth a look.

use rand::Rng;
use rand::distr::Distribution;
use rand_distr::Exp1;
use rand_xoshiro::Xoshiro256PlusPlus;

#[derive(Clone, Copy, Debug)]
pub(super) struct Gaps {
    /// The mean of the exponential whose floor is a gap.
    scale: f64,
}

impl Gaps {
    /// Between words that each have this chance.
    pub fn new(share: f64) -> Self {
        Self { scale: -1.0 / (-share).ln_1p() }
    }

    /// The trial of the next such word after `trials`. It stays at `u128::MAX` once it gets there.
    #[inline(always)]
    pub fn next_after(self, trials: u128, generator: &mut Xoshiro256PlusPlus) -> u128 {
        trials.saturating_add(self.draw(generator)).saturating_add(1)
    }

    #[inline(always)]
    pub fn draw(self, generator: &mut Xoshiro256PlusPlus) -> u128 {
        const EXACT_BELOW: f64 = (1u64 << 52) as f64;
        let wait: f64 = Exp1.sample(generator);
        let gap = wait * self.scale;
        if gap < EXACT_BELOW {
            return gap as i64 as u128;
        }
        // A double ends here, and the digits of a geometric number past its 53rd bit are uniform.
        let whole = gap as u128;
        let unknown_bits = (u128::BITS - whole.leading_zeros()).saturating_sub(53);
        let noise = u128::from(generator.next_u64()) << 64 | u128::from(generator.next_u64());
        whole | noise & ((1 << unknown_bits) - 1)
    }
}
