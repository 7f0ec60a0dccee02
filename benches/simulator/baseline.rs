//! The plain simulator that the kernels are measured against: V_0 on the Z-channel, with one draw
//! for each information bit and one for each channel use, and no branch on a random bit.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

pub struct Baseline {
    generator: Xoshiro256PlusPlus,
    information_positions: Vec<u32>,
    check_bits: u32,
    threshold: u64,
    /// Entry m is m where the word has a one, else 0. That spares a multiplication.
    word: Vec<u32>,
    pub words: u64,
    pub events: u64,
}

impl Baseline {
    pub fn new(length: u32, p: f64) -> Self {
        Self {
            generator: Xoshiro256PlusPlus::seed_from_u64(1),
            information_positions: (1..=length)
                .filter(|position| !position.is_power_of_two())
                .collect(),
            check_bits: length.ilog2() + 1,
            threshold: (p * 2f64.powi(64)) as u64,
            word: vec![0; length as usize + 1],
            words: 0,
            events: 0,
        }
    }

    /// Draws an information word and, as the paper does, sends each of its encodings.
    pub fn send_one(&mut self) {
        let modulus = self.word.len() as u32;
        let mut generator = self.generator.clone();
        let mut sum: u32 = 0;
        for &position in &self.information_positions {
            let worth = (generator.next_u64() as i64 >> 63) as u32 & position;
            self.word[position as usize] = worth;
            sum += worth;
        }
        for checks in
            ((modulus - sum % modulus) % modulus..1 << self.check_bits).step_by(modulus as usize)
        {
            for bit in 0..self.check_bits {
                self.word[1 << bit] = checks & 1 << bit;
            }
            let mut lost: u32 = 0;
            for &worth in &self.word[1..] {
                // The compiler turns a plain mask here back into a branch.
                lost += std::hint::select_unpredictable(
                    generator.next_u64() < self.threshold,
                    worth,
                    0,
                );
            }
            self.words += 1;
            self.events += u64::from((lost != 0) & lost.is_multiple_of(modulus));
        }
        self.generator = generator;
    }
}
