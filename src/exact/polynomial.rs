//! P_ue as a polynomial with integer coefficients, and the proof that such a polynomial is never
//! negative.

use std::collections::VecDeque;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::num::{Big, sum_cancelling};
use crate::{Progress, Real, Result};

/// A root of even multiplicity would be halved for ever, so the proof gives up after this many
/// halvings. The codes that we tried need fewer than 20.
const MOST_HALVINGS: usize = 60;

/// Σ c_w p^w q^(n−w), where q = 1 − p.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct CountPolynomial {
    /// c_0 to c_n.
    counts: Vec<BigInt>,
}

/// What is proved about the sign of a polynomial from p = 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Sign {
    NeverNegative,
    /// It is negative somewhere between these two values.
    NegativeWithin([f64; 2]),
    Undecided,
}

impl CountPolynomial {
    pub fn new(counts: impl IntoIterator<Item = impl Into<BigInt>>) -> Self {
        Self { counts: counts.into_iter().map(Into::into).collect() }
    }

    /// Σ_i rows[i] · (p + `q_factor`·q)^(n−i), where `rows[i][j]` multiplies p^j q^(i−j). With a
    /// factor of 1 this only brings every row to the degree n, since p + q = 1.
    pub fn from_rows(rows: impl IntoIterator<Item = Vec<BigInt>>, q_factor: u32) -> Self {
        let mut counts: Vec<BigInt> = Vec::new();
        for mut row in rows {
            for (power, count) in counts.iter().enumerate() {
                row[power] += count * q_factor;
                row[power + 1] += count;
            }
            counts = row;
        }
        Self { counts }
    }

    pub fn counts(&self) -> &[BigInt] {
        &self.counts
    }

    fn degree(&self) -> usize {
        self.counts.len() - 1
    }

    /// The derivative with respect to p.
    pub fn slope(&self) -> Self {
        let n = self.degree();
        Self::new((0..n).map(|w| &self.counts[w + 1] * (w + 1) - &self.counts[w] * (n - w)))
    }

    /// The value at p = 1.
    pub fn at_end(&self) -> &BigInt {
        &self.counts[self.degree()]
    }

    /// The value at p = 1, less the polynomial.
    pub fn shortfall(&self) -> Self {
        let n = self.degree();
        let mut constant = self.at_end().clone();
        let mut counts: Vec<BigInt> = Vec::new();
        for (w, count) in self.counts.iter().enumerate() {
            counts.push(&constant - count);
            constant = constant * (n - w) / (w + 1);
        }
        Self { counts }
    }

    /// The part from p = 0 to 1/2, stretched to run from 0 to 1, and multiplied by 2^n.
    pub fn lower_half(&self) -> Self {
        let n = self.degree();
        let mut counts = self.counts.clone();
        for last in (1..=n).rev() {
            for w in 1..=last {
                let (earlier, later) = counts.split_at_mut(w);
                later[0] += &earlier[w - 1];
            }
        }
        for (w, count) in counts.iter_mut().enumerate() {
            *count <<= n - w;
        }
        Self { counts }
    }

    /// With p and q swapped.
    fn mirrored(mut self) -> Self {
        self.counts.reverse();
        self
    }

    /// Descartes' rule of signs. Without a negative coefficient there is no negative value, and the
    /// outermost coefficients give the sign beside each end. Otherwise both halves are looked at.
    pub fn sign(&self, progress: &Progress) -> Result<Sign> {
        let mut open = VecDeque::from([(self.clone(), [0.0, 1.0])]);
        let mut halvings = 0;
        while let Some((part, [low, high])) = open.pop_front() {
            progress.check()?;
            let present = || part.counts.iter().filter(|count| !count.is_zero());
            if !present().any(Signed::is_negative) {
                continue;
            }
            let mut outermost = present().next().into_iter().chain(present().next_back());
            if outermost.any(Signed::is_negative) {
                return Ok(Sign::NegativeWithin([low, high]));
            }
            halvings += 1;
            if halvings > MOST_HALVINGS {
                return Ok(Sign::Undecided);
            }
            let middle = (low + high) / 2.0;
            open.push_back((part.lower_half(), [low, middle]));
            open.push_back((part.mirrored().lower_half().mirrored(), [middle, high]));
        }
        Ok(Sign::NeverNegative)
    }

    /// A quick evaluation, which loses digits where terms cancel.
    pub fn rounded(&self) -> impl Fn(f64) -> Real + Sync + use<> {
        let n = self.degree();
        let counts: Vec<Real> = self.counts.iter().map(Real::of_signed).collect();
        move |p| {
            let (p_powers, q_powers) = (Real::new(p).powers(n), Real::new(1.0 - p).powers(n));
            Real::sum_of_products((0..=n).map(|w| [counts[w], p_powers[w], q_powers[n - w]]))
        }
    }

    /// The value to a double's precision, however much the terms cancel.
    pub fn at(&self, p: f64) -> Real {
        // A double from 2^-11 up has no binary digit below 2^-64.
        let zero_below = -64 * self.degree() as i64;
        sum_cancelling(zero_below, |precision| {
            let p_powers = precision.powers(&Big::exactly(p), 0..=self.degree());
            let q_powers = precision.powers(&Big::offset(1, -p), 0..=self.degree());
            let mut terms: Vec<Big> = Vec::new();
            for (w, count) in self.counts.iter().enumerate() {
                let chance = precision.mul(&p_powers[w], &q_powers[self.degree() - w]);
                terms.push(precision.mul(&chance, &Big::integer(count.clone())));
            }
            terms
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sign(counts: [i64; 3]) -> Sign {
        CountPolynomial::new(counts).sign(&Progress::default()).unwrap()
    }

    #[test]
    fn a_narrow_dip_is_found_and_a_double_root_ends() {
        // (q − 2p)² touches 0 at p = 1/3, which no halving reaches.
        assert_eq!(sign([1, -4, 4]), Sign::Undecided);
        assert_eq!(sign([1_000_001, -4_000_000, 4_000_000]), Sign::NeverNegative);
        let Sign::NegativeWithin([low, high]) = sign([999_999, -4_000_000, 4_000_000]) else {
            panic!("it dips below 0")
        };
        assert!((low - 1.0 / 3.0).abs() < 0.01 && (high - 1.0 / 3.0).abs() < 0.01);
    }
}
