//! Linear codes on the symmetric channel, where only the error matters and not the word sent.

use num_bigint::BigUint;

use super::shell::Shell;
use crate::Real;
use crate::channel::Memoryless;
use crate::code::Receiver;
use crate::exact::chances::Chances;
use crate::exact::curve::Curve;
use crate::num::{Big, sum_cancelling};

/// 2^−r Σ_a (1 − 2p)^|a| − q^n
///
/// A receiver that corrects also accepts each label as a checksum, which multiplies a's term by
/// 1 + n − 2|a|, and is right about single errors too. The sum cancels at small p, so it is taken in
/// as many bits as each p needs.
pub(in crate::exact) fn symmetric_curve(
    length: usize,
    shells: &[Shell],
    receiver: Receiver,
) -> Curve {
    let dual_size: i64 = shells.iter().map(|shell| shell.words).sum();
    let singles: i64 = if receiver == Receiver::Correcting { length as i64 } else { 0 };
    let count = move |shell: &Shell| match receiver {
        Receiver::Detecting => shell.words,
        Receiver::Correcting => shell.words * (1 + singles - 2 * shell.weight as i64),
    };
    let with_all_flipped =
        |shell: &Shell| if shell.weight.is_multiple_of(2) { count(shell) } else { -count(shell) };
    let at_one = Real::new((shells.iter().map(with_all_flipped).sum::<i64>() / dual_size) as f64);
    let shells = shells.to_vec();
    Curve::new(move |p| match p.get() {
        0.0 => Real::ZERO,
        1.0 => at_one,
        _ => {
            let Chances { fall, keep, .. } = Chances::exact(Memoryless::SYMMETRIC, p);
            let zero_below = Chances::rounded(Memoryless::SYMMETRIC, p).zero_below(length);
            sum_cancelling(zero_below, |precision| {
                let powers =
                    precision.powers(&(&keep - &fall), shells.iter().map(|shell| shell.weight));
                let share = |(shell, power): (&Shell, Big)| {
                    power.times(count(shell)).shifted(-i64::from(dual_size.ilog2()))
                };
                let at_most_one = &keep + &fall.times(singles);
                let right = precision.mul(&precision.pow(&keep, length - 1), &at_most_one);
                shells.iter().zip(powers).map(share).chain([right.times(-1)]).collect()
            })
        }
    })
}

/// For each weight, the error patterns that are a non-zero word of the linear code, or one bit away
/// from one.
pub(in crate::exact) fn miscorrected_patterns(weights: &[BigUint]) -> Vec<BigUint> {
    let length = weights.len() - 1;
    let mut patterns = vec![BigUint::ZERO; length + 1];
    for (weight, words) in weights.iter().enumerate().skip(1) {
        let near = [(weight - 1, weight), (weight, 1), (weight + 1, length - weight)];
        for (errors, ways) in near.into_iter().filter(|&(_, ways)| ways > 0) {
            patterns[errors] += words * ways;
        }
    }
    patterns
}

/// The chance of those error patterns.
pub(in crate::exact) fn correcting_curve_from_weights(weights: &[BigUint]) -> Curve {
    let mut patterns = miscorrected_patterns(weights);
    patterns[0] = BigUint::from(1u8);
    Curve::from_distances(&patterns)
}
