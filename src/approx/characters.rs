//! The chance that independent moves of a checksum's bits add up to nothing, as a mean over the
//! characters of its group. Chances may be complex, so that a power series can be found from them.

use std::f64::consts::TAU;

use itertools::iproduct;
use num_complex::Complex64;

use crate::Code;
use crate::code::{Algorithm, BYTE};

/// What counts as a move of a bit. The approximation needs the bits that do not move to be many and
/// random, so it follows whichever kind is rarest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Moves {
    /// It goes wrong. The change of the checksum must be 0.
    Errors,
    /// It arrives as a 1. The checksum received must be 0.
    OnesReceived,
    /// It arrives as it was sent. The checksums sent and received must add up to 0.
    Spared,
}

impl Moves {
    /// Where a 1 falls with `p`, and a 0 rises with `ratio` times that.
    pub fn rarest(p: f64, ratio: f64) -> Self {
        let rate = |moves: &Self| match moves {
            Self::Errors => p + ratio * p,
            Self::OnesReceived => 1.0 - p + ratio * p,
            Self::Spared => 2.0 - p - ratio * p,
        };
        let all = [Self::Errors, Self::OnesReceived, Self::Spared];
        all.into_iter().min_by(|a, b| rate(a).total_cmp(&rate(b))).unwrap_or(Self::Errors)
    }
}

/// A fair bit on the channel.
#[derive(Clone, Copy)]
pub(super) struct BitLaw {
    moves: Moves,
    /// By the bit sent, and then the bit received.
    chances: [[Complex64; 2]; 2],
}

impl BitLaw {
    /// `variable` is p where errors move, and otherwise 1 − p.
    pub fn new(moves: Moves, variable: Complex64, ratio: f64) -> Self {
        let (fall, keep) = if moves == Moves::Errors {
            (variable, 1.0 - variable)
        } else {
            (1.0 - variable, variable)
        };
        let chances = [[1.0 - ratio + ratio * keep, ratio * fall], [fall, keep]];
        Self { moves, chances: chances.map(|row| row.map(|chance| chance / 2.0)) }
    }

    /// The chance that it does not move.
    pub fn unmoved(&self) -> Complex64 {
        let [[stay, rise], [fall, keep]] = self.chances;
        match self.moves {
            Moves::Errors => stay + keep,
            Moves::OnesReceived => stay + fall,
            Moves::Spared => rise + fall,
        }
    }

    /// Only the cases, by the bit sent and the bit received, that `are_kept`.
    fn restricted(mut self, are_kept: impl Fn(usize, usize) -> bool) -> Self {
        for (sent, received) in
            iproduct!(0..2, 0..2).filter(|&(sent, received)| !are_kept(sent, received))
        {
            self.chances[sent][received] = Complex64::ZERO;
        }
        self
    }

    /// The mean of a character that has the value `root` at the bit's label.
    fn mean(&self, root: Complex64) -> Complex64 {
        let [[stay, rise], [fall, keep]] = self.chances;
        let if_sent_one = match self.moves {
            Moves::Errors => fall * root.conj() + keep,
            Moves::OnesReceived => fall + keep * root,
            Moves::Spared => (fall + keep * root) * root,
        };
        stay + rise * root + if_sent_one
    }
}

pub(super) struct CharacterSum {
    is_internet: bool,
    bytes: usize,
    /// The roots of unity, one for each value of a sum.
    roots: Vec<Complex64>,
}

impl CharacterSum {
    /// For the Internet checksum or Fletcher-16.
    pub fn new(code: &Code) -> Self {
        let modulus = code.group().factors()[0].modulus;
        Self {
            is_internet: code.algorithm() == Some(Algorithm::Internet),
            bytes: code.information_bits() / BYTE,
            roots: (0..modulus)
                .map(|step| Complex64::cis(TAU * f64::from(step) / f64::from(modulus)))
                .collect(),
        }
    }

    /// The bits that count as fair. The Internet checksum's check is among them, since it lacks only
    /// one value in 65,536.
    pub fn bits(&self) -> usize {
        BYTE * (self.bytes + if self.is_internet { 2 } else { 0 })
    }

    /// For each character, its mean over one byte, with each bit's mean divided by `scale`.
    fn of_a_byte(&self, law: &BitLaw, scale: Complex64) -> Vec<Complex64> {
        let (modulus, inverse) = (self.roots.len(), scale.inv());
        let of_a_bit: Vec<Complex64> =
            self.roots.iter().map(|&root| law.mean(root) * inverse).collect();
        let doubled = |step: usize| if 2 * step < modulus { 2 * step } else { 2 * step - modulus };
        let product = |first: usize| {
            let steps = std::iter::successors(Some(first), |&step| Some(doubled(step)));
            steps.take(BYTE).map(|step| of_a_bit[step]).product()
        };
        (0..modulus).map(product).collect()
    }

    /// The same over one byte of Fletcher's check. Modulo 255, it is neither sent nor accepted as 0xFF.
    fn of_a_check_byte(&self, law: &BitLaw) -> Vec<Complex64> {
        let of = |are_kept: fn(usize, usize) -> bool| {
            self.of_a_byte(&law.restricted(are_kept), Complex64::ONE)
        };
        let all = of(|_, _| true);
        if self.roots.len().is_power_of_two() {
            return all;
        }
        let (sent, received) = (of(|sent, _| sent == 1), of(|_, received| received == 1));
        let both = of(|sent, received| sent == 1 && received == 1);
        let allowed =
            |step: usize| (all[step] - sent[step] - received[step] + both[step]) * (256.0 / 255.0);
        (0..all.len()).map(allowed).collect()
    }

    /// P_ue where so many bits move that the sums are uniform.
    pub fn uniform(&self, law: &BitLaw) -> f64 {
        let modulus = self.roots.len() as f64;
        if self.is_internet {
            1.0 / modulus
        } else {
            (self.of_a_check_byte(law)[0].re / modulus).powi(2)
        }
    }

    /// P_ue, divided by the chance that none of the fair bits moves.
    pub fn scaled(&self, law: &BitLaw) -> Complex64 {
        let byte = self.of_a_byte(law, law.unmoved());
        if self.is_internet { self.internet(law, &byte) } else { self.fletcher(law, &byte) }
    }

    fn internet(&self, law: &BitLaw, byte: &[Complex64]) -> Complex64 {
        let modulus = byte.len();
        let whole_words = (self.bytes / 2 + 1) as u32;
        let of_character = |step: usize| {
            let high = byte[(step << BYTE) % modulus];
            (high * byte[step]).powu(whole_words)
                * if self.bytes % 2 == 1 { high } else { Complex64::ONE }
        };
        let mean = (0..modulus).map(of_character).sum::<Complex64>() / modulus as f64;
        // A frame with no error is no event, and one of zeros alone fails this check.
        mean - f64::from(law.moves != Moves::Spared)
    }

    fn fletcher(&self, law: &BitLaw, byte: &[Complex64]) -> Complex64 {
        let (modulus, check) = (byte.len(), self.of_a_check_byte(law));
        let mut sum = Complex64::ZERO;
        for second in 0..modulus {
            let data = along_the_frame(byte, second, self.bytes);
            // The data's labels are the negatives of the check's.
            let terms = (0..modulus).map(|first| data[first] * check[(modulus - first) % modulus]);
            sum += terms.sum::<Complex64>() * check[(modulus - second) % modulus];
        }
        let no_error =
            self.of_a_check_byte(&law.restricted(|sent, received| sent == received))[0].powu(2);
        sum / (modulus * modulus) as f64 - no_error * f64::from(law.moves == Moves::Errors)
    }
}

/// For each a, the product of `byte`[a + i · `stride`] over i from 1 to `bytes`, by repeated doubling.
fn along_the_frame(byte: &[Complex64], stride: usize, bytes: usize) -> Vec<Complex64> {
    let times_shifted =
        |products: &[Complex64], factors: &[Complex64], count: usize| -> Vec<Complex64> {
            let (wrapped, straight) = factors.split_at(count * stride % factors.len());
            products
                .iter()
                .zip(straight.iter().chain(wrapped))
                .map(|(product, factor)| product * factor)
                .collect()
        };
    let mut products = vec![Complex64::ONE; byte.len()];
    let mut count = 0;
    for bit in (0..=bytes.ilog2()).rev() {
        products = times_shifted(&products, &products, count);
        count *= 2;
        if bytes >> bit & 1 == 1 {
            count += 1;
            products = times_shifted(&products, byte, count);
        }
    }
    products
}
