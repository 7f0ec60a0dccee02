//! The distance distribution of a short code that uses a whole group.
//!
//! The character sum is taken modulo primes that have the needed roots of unity, and the Chinese
//! remainder theorem gives the integers.

use num_bigint::BigUint;

use super::lattice::Lattices;
use super::weights::whole_group_weights;
use crate::code::{Code, Element};
use crate::{Progress, Result};

const PRIME_BITS: usize = 61;

/// Arithmetic modulo a prime just above 2^61.
#[derive(Clone, Copy)]
struct Field {
    prime: u64,
    /// −1/prime modulo 2^64, for Montgomery's reduction.
    negated_inverse: u64,
}

impl Field {
    /// Enough fields with an `exponent`-th root of unity to tell integers of `bits` bits apart.
    fn enough(exponent: u64, bits: usize) -> Vec<Self> {
        let step = 2 * exponent;
        let primes = ((1 << PRIME_BITS) / step + 1..)
            .map(|k| k * step + 1)
            .filter(|&n| primal_check::miller_rabin(n));
        let field = |prime: u64| {
            let inverse =
                (0..6).fold(1u64, |x, _| x.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(x))));
            Self { prime, negated_inverse: inverse.wrapping_neg() }
        };
        primes.take(bits / PRIME_BITS + 1).map(field).collect()
    }

    fn mul(self, a: u64, b: u64) -> u64 {
        (u128::from(a) * u128::from(b) % u128::from(self.prime)) as u64
    }

    fn pow(self, base: u64, power: u64) -> u64 {
        (0..64).rev().fold(1, |result, bit| {
            self.mul(self.mul(result, result), if power >> bit & 1 == 1 { base } else { 1 })
        })
    }

    fn inverse(self, value: u64) -> u64 {
        self.pow(value, self.prime - 2)
    }

    /// The powers of a primitive `order`-th root of unity.
    fn roots_of_unity(self, order: u64) -> Vec<u64> {
        let powers = |base: u64| {
            let root = self.pow(base, (self.prime - 1) / order);
            std::iter::successors(Some(1), |&power| Some(self.mul(power, root)))
                .take(order as usize)
                .collect::<Vec<u64>>()
        };
        (2..self.prime).map(powers).find(|powers| !powers[1..].contains(&1)).unwrap_or_default()
    }

    /// Π (constant + slope·z), times `scale`. Each step also divides by 2^64, which spares a
    /// division; the start value makes up for it.
    fn expand(self, factors: &[(u64, u64)], scale: u64) -> Vec<u64> {
        let mut product = vec![0; factors.len() + 1];
        product[0] = self.mul(scale, self.pow(2, 64 * factors.len() as u64));
        for (done, &(constant, slope)) in factors.iter().enumerate() {
            let mut below = 0;
            for coefficient in &mut product[..done + 2] {
                let sum = u128::from(*coefficient) * u128::from(constant)
                    + u128::from(below) * u128::from(slope);
                let multiple = u128::from((sum as u64).wrapping_mul(self.negated_inverse))
                    * u128::from(self.prime);
                below = std::mem::replace(coefficient, ((sum + multiple) >> 64) as u64);
            }
        }
        product
    }
}

/// The number of ordered pairs of codewords at each distance from 0 to n.
pub(in crate::exact) fn distance_pairs(code: &Code, progress: &Progress) -> Result<Vec<BigUint>> {
    let group = code.group();
    let length = code.length();
    let exponent = group.exponent() as usize;
    let buckets = Lattices::new(group).buckets(group, code.target(), |a, b| group.add(a, b));
    let phases: Vec<Vec<usize>> = (0..=length as Element)
        .map(|a| (1..=length as Element).map(|m| group.phase(a, m) as usize).collect())
        .collect();
    let residues = |field: Field| {
        let roots = field.roots_of_unity(exponent as u64);
        let per_pair = field.inverse(group.order().pow(2));
        let mut sums = vec![0; length + 1];
        for bucket in &buckets {
            let factor = |(&a, &b): (&usize, &usize)| {
                ((1 + roots[(a + b) % exponent]) % field.prime, (roots[a] + roots[b]) % field.prime)
            };
            let factors: Vec<(u64, u64)> = phases[bucket.pair.0 as usize]
                .iter()
                .zip(&phases[bucket.pair.1 as usize])
                .map(factor)
                .collect();
            if !factors.contains(&(0, 0)) {
                let scale =
                    field.mul(bucket.weight.rem_euclid(field.prime as i64) as u64, per_pair);
                for (sum, term) in sums.iter_mut().zip(field.expand(&factors, scale)) {
                    *sum = (*sum + term) % field.prime;
                }
            }
        }
        (field, sums)
    };
    let fields = Field::enough(exponent as u64, 2 * length);
    let residues: Vec<(Field, Vec<u64>)> =
        progress.map(fields.len(), |index| Ok(residues(fields[index])))?;

    let mut pairs = combine(&residues, length + 1);
    if code.excludes_zero() {
        // The zero word lies at distance j from each word of weight j, both ways round.
        for (j, (pairs, words)) in
            pairs.iter_mut().zip(whole_group_weights(group, 0, 1, length)).enumerate()
        {
            *pairs -= words * if j == 0 { 1u8 } else { 2 };
        }
    }
    Ok(pairs)
}

fn combine(residues: &[(Field, Vec<u64>)], count: usize) -> Vec<BigUint> {
    let (mut values, mut modulus) = (vec![BigUint::ZERO; count], BigUint::from(1u8));
    for (field, residues) in residues {
        let reduced = |value: &BigUint| (value % field.prime).iter_u64_digits().next().unwrap_or(0);
        let inverse = field.inverse(reduced(&modulus));
        for (value, residue) in values.iter_mut().zip(residues) {
            *value += &modulus * field.mul(residue + field.prime - reduced(value), inverse);
        }
        modulus *= field.prime;
    }
    values
}
