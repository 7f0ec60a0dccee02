//! The engine for Berger's codes, in which only the weight of the data matters.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::chances::Chances;
use super::curve::Curve;
use super::linear::krawtchouk;
use super::received_weights::ReceivedWeights;
use crate::channel::Memoryless;
use crate::code::Element;
use crate::order::Order;
use crate::{Code, Real};

/// Weights of the data that are together rarer than this share of the sum so far are left out.
const NEGLIGIBLE: f64 = 1e-15;
/// A check is looked up in two halves of this many bits.
const HALF_BITS: usize = 6;

#[derive(Clone, Copy)]
struct Shape {
    data_bits: usize,
    check_bits: usize,
}

impl Shape {
    fn of(code: &Code) -> Self {
        Self { data_bits: code.information_bits(), check_bits: code.check_bits() }
    }

    /// The check that brings data of this weight to the checksum `target`.
    fn check(self, target: usize, weight: usize) -> usize {
        target.wrapping_sub(weight) % (1 << self.check_bits)
    }
}

/// C(n, 0) to C(n, n).
fn binomials(n: usize) -> Vec<BigUint> {
    let mut row = vec![BigUint::from(1u8)];
    for k in 0..n {
        row.push(&row[k] * (n - k) / (k + 1));
    }
    row
}

/// The number of words with this checksum, for each weight up to `last`.
pub(super) fn berger_weights(code: &Code, target: Element, last: usize) -> Vec<BigUint> {
    let shape = Shape::of(code);
    let mut counts = vec![BigUint::ZERO; code.length() + 1];
    for (weight, ways) in binomials(shape.data_bits).into_iter().enumerate() {
        counts[weight + shape.check(target as usize, weight).count_ones() as usize] += ways;
    }
    counts.truncate(last + 1);
    counts
}

/// The fewest positions whose parity is not balanced over the code.
pub(super) fn berger_dual_distance(code: &Code) -> Option<usize> {
    let shape = Shape::of(code);
    let k = shape.data_bits;
    let mut least: Option<usize> = None;
    for data_ones in 0..=k {
        if least.is_some_and(|least| least <= data_ones) {
            break;
        }
        let balances = krawtchouk(k, data_ones, BigInt::from(1), k);
        let is_biased = |mask: &usize| {
            let is_odd = |weight: usize| (shape.check(k, weight) & mask).count_ones() % 2 == 1;
            let signed = balances
                .iter()
                .enumerate()
                .map(|(weight, balance)| if is_odd(weight) { -balance } else { balance.clone() });
            !signed.sum::<BigInt>().is_zero()
        };
        let mut masks: Vec<usize> = (usize::from(data_ones == 0)..1 << shape.check_bits).collect();
        masks.order_by_key(|mask| mask.count_ones());
        let found =
            masks.into_iter().find(is_biased).map(|mask| data_ones + mask.count_ones() as usize);
        least = least.into_iter().chain(found).min();
    }
    least
}

/// The chance that these `bits` bits arrive as those, as `[sent][received]`.
fn transitions(chances: Chances<Real>, bits: usize) -> Vec<Vec<Real>> {
    let by_bit = [[chances.stay, chances.rise], [chances.fall, chances.keep]];
    let mut table = vec![vec![Real::ONE]];
    for _ in 0..bits {
        let with_top_bit = |top: [Real; 2], row: &Vec<Real>| -> Vec<Real> {
            top.into_iter()
                .flat_map(|chance| row.iter().map(move |&lower| lower * chance))
                .collect()
        };
        table = by_bit
            .into_iter()
            .flat_map(|top| table.iter().map(move |row| with_top_bit(top, row)))
            .collect();
    }
    table
}

/// The sum for one p.
struct Evaluation {
    shape: Shape,
    weights: ReceivedWeights,
    low_half: Vec<Vec<Real>>,
    high_half: Vec<Vec<Real>>,
}

impl Evaluation {
    /// The chance that a word whose data has weight w becomes another.
    fn undetected(&self, w: usize) -> Real {
        let received = self.weights.if_changed(w);
        let check = |weight: usize| self.shape.check(self.shape.data_bits, weight);
        let (low, high) =
            (&self.low_half[check(w) % (1 << HALF_BITS)], &self.high_half[check(w) >> HALF_BITS]);
        let factors = |(v, &chance): (usize, &Real)| {
            [chance, low[check(v) % (1 << HALF_BITS)], high[check(v) >> HALF_BITS]]
        };
        Real::sum_of_products(received.iter().enumerate().map(factors))
    }
}

pub(super) fn berger_curve(code: &Code, channel: Memoryless) -> Curve {
    let shape = Shape::of(code);
    let k = shape.data_bits;
    let shares: Vec<Real> =
        binomials(k).iter().map(|ways| Real::from(ways) * Real::scaled(1.0, -(k as i64))).collect();
    let mut likeliest_first: Vec<usize> = (0..=k).collect();
    likeliest_first.order_by_key(|weight| (2 * weight).abs_diff(k));
    // With the whole count, no word covers another.
    let is_unordered = k >> shape.check_bits == 0;
    Curve::new(move |p| {
        let chances = Chances::rounded(channel, p);
        if chances.fall.is_zero() || (chances.rise.is_zero() && is_unordered) {
            return Real::ZERO;
        }
        let evaluation = Evaluation {
            shape,
            weights: ReceivedWeights::new(k, chances),
            low_half: transitions(chances, shape.check_bits.min(HALF_BITS)),
            high_half: transitions(chances, shape.check_bits.saturating_sub(HALF_BITS)),
        };
        let mut sum = Real::ZERO;
        for &w in &likeliest_first {
            if shares[w].times(k as f64) < sum.times(NEGLIGIBLE) {
                break;
            }
            sum = sum + shares[w] * evaluation.undetected(w);
        }
        sum
    })
}
