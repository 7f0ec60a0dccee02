//! How many words pass before the next one that is worth a look.

use rand::Rng;
use rand::distr::Distribution;
use rand_distr::{Exp1, Gamma, Poisson, StandardNormal};
use rand_xoshiro::Xoshiro256PlusPlus;

#[derive(Clone, Copy, Debug)]
pub(super) struct Gaps {
    /// The mean of the exponential whose floor is a gap.
    scale: f64,
    /// The mean gap.
    mean: f64,
}

impl Gaps {
    /// Between words that each have this chance.
    pub fn new(share: f64) -> Self {
        Self { scale: -1.0 / (-share).ln_1p(), mean: (1.0 - share) / share }
    }

    /// The trial of the next such word after `trials`. It stays at `u128::MAX` once it gets there.
    #[inline(always)]
    pub fn next_after(self, trials: u128, generator: &mut Xoshiro256PlusPlus) -> u128 {
        trials.saturating_add(self.draw(generator)).saturating_add(1)
    }

    /// The same for `words` such words. Their gaps add up to a negative binomial number, which is a
    /// Poisson number whose mean is drawn from a gamma distribution.
    pub fn many_after(self, trials: u128, words: u128, generator: &mut Xoshiro256PlusPlus) -> u128 {
        /// From this mean on, a Poisson number is taken as normal. That shifts it by less than one trial.
        const NORMAL_FROM: f64 = 1e9;
        let Ok(gamma) = Gamma::new(words as f64, 1.0) else { return trials };
        let mean = gamma.sample(generator) * self.mean;
        let gaps = if mean < NORMAL_FROM {
            Poisson::new(mean).map_or(0.0, |poisson| poisson.sample(generator))
        } else {
            let deviation: f64 = StandardNormal.sample(generator);
            mean * (1.0 + deviation / mean.sqrt()) + 0.5
        };
        trials.saturating_add(whole_part(gaps, generator)).saturating_add(words)
    }

    #[inline(always)]
    pub fn draw(self, generator: &mut Xoshiro256PlusPlus) -> u128 {
        let wait: f64 = Exp1.sample(generator);
        whole_part(wait * self.scale, generator)
    }
}

#[inline(always)]
fn whole_part(gap: f64, generator: &mut Xoshiro256PlusPlus) -> u128 {
    const EXACT_BELOW: f64 = (1u64 << 52) as f64;
    if gap < EXACT_BELOW {
        return gap as i64 as u128;
    }
    // A double ends here, and the digits of a gap past its 53rd bit are uniform.
    let whole = gap as u128;
    let unknown_bits = (u128::BITS - whole.leading_zeros()).saturating_sub(53);
    let noise = u128::from(generator.next_u64()) << 64 | u128::from(generator.next_u64());
    whole | noise & ((1 << unknown_bits) - 1)
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;

    #[test]
    fn many_gaps_have_the_mean_and_variance_of_a_negative_binomial() {
        const DRAWS: f64 = 40_000.0;
        let mut generator = Xoshiro256PlusPlus::seed_from_u64(1);
        for (share, words) in [(0.9, 1), (0.25, 7), (1e-6, 500), (1e-25, 3)] {
            let mean = words as f64 / share;
            let sigma = (words as f64 * (1.0 - share)).sqrt() / share;
            let score =
                |_| (Gaps::new(share).many_after(0, words, &mut generator) as f64 - mean) / sigma;
            let scores: Vec<f64> = (0..DRAWS as usize).map(score).collect();
            let moment =
                |power: i32| scores.iter().map(|score| score.powi(power)).sum::<f64>() / DRAWS;
            assert!(moment(1).abs() < 5.0 / DRAWS.sqrt(), "{share}");
            assert!((moment(2) - 1.0).abs() < 5.0 * (moment(4) / DRAWS).sqrt(), "{share}");
        }
    }
}
