//! Linear codes on the symmetric channel, where only the error matters and not the word sent.

use num_bigint::{BigInt, BigUint};

use super::macwilliams::krawtchouk;
use super::weight_count::DualWeightCount;
use crate::Real;
use crate::channel::Memoryless;
use crate::code::Receiver;
use crate::exact::chances::Chances;
use crate::exact::curve::Curve;
use crate::num::{Big, binomial, sum_cancelling};

/// 2^−r Σ_a (1 − 2p)^|a| − q^n
///
/// A receiver that corrects T errors also accepts their syndromes, which multiplies a's term by
/// Σ_{j≤T} K_j(|a|), and it is right about every error of up to T bits. The sum cancels at small p,
/// so it is taken in as many bits as each p needs.
pub(in crate::exact) fn symmetric_curve(
    length: usize,
    dual_weights: &[DualWeightCount],
    receiver: Receiver,
) -> Curve {
    let corrected = receiver.errors();
    let check_bits = i64::from(dual_weights.iter().map(|class| class.words).sum::<i64>().ilog2());
    let weights: Vec<usize> = dual_weights.iter().map(|class| class.weight).collect();
    let count = |class: &DualWeightCount| {
        krawtchouk(length, class.weight, class.words.into(), corrected).into_iter().sum()
    };
    let counts: Vec<BigInt> = dual_weights.iter().map(count).collect();
    let with_all_flipped =
        |(weight, count): (&usize, &BigInt)| if weight % 2 == 0 { count.clone() } else { -count };
    let at_one = Real::of_signed(
        &(weights.iter().zip(&counts).map(with_all_flipped).sum::<BigInt>() >> check_bits),
    );
    let shares: Vec<Big> =
        counts.into_iter().map(|count| Big::integer(count).shifted(-check_bits)).collect();
    let patterns: Vec<Big> =
        (0..=corrected).map(|errors| Big::integer(binomial(length, errors))).collect();
    Curve::new(move |p| match p.get() {
        0.0 => Real::ZERO,
        1.0 => at_one,
        _ => {
            let Chances { fall, keep, .. } = Chances::exact(Memoryless::SYMMETRIC, p);
            let zero_below = Chances::rounded(Memoryless::SYMMETRIC, p).zero_below(length);
            sum_cancelling(zero_below, |precision| {
                let powers = precision.powers(&(&keep - &fall), weights.iter().copied());
                let accepted = shares.iter().zip(&powers).map(|(share, power)| share * power);
                let right = patterns.iter().enumerate().map(|(errors, patterns)| {
                    let chance = precision
                        .mul(&precision.pow(&fall, errors), &precision.pow(&keep, length - errors));
                    (patterns * &chance).times(-1)
                });
                accepted.chain(right).collect()
            })
        }
    })
}

/// For each number of errors, the patterns that lie within `corrected` flips of a non-zero word.
/// The last `corrected` counts are whole only if `weights` reach the length.
///
/// With `zero_odds` 2, a pattern counts half for each bit that the receiver adds to the errors,
/// since on the Z-channel that bit must have been a 0; all counts are then times 2^`corrected`.
pub(in crate::exact) fn miscorrected_patterns(
    weights: &[BigUint],
    length: usize,
    corrected: usize,
    zero_odds: u32,
) -> Vec<BigUint> {
    let mut patterns = vec![BigUint::ZERO; weights.len()];
    for (weight, words) in weights.iter().enumerate().skip(1) {
        for added in 0..=corrected.min(weight) {
            let with_added =
                words * binomial(weight, added) * zero_odds.pow((corrected - added) as u32);
            for undone in 0..=(corrected - added).min(length - weight) {
                if let Some(count) = patterns.get_mut(weight - added + undone) {
                    *count += &with_added * binomial(length - weight, undone);
                }
            }
        }
    }
    patterns
}

/// The chance of those error patterns on the symmetric channel.
pub(in crate::exact) fn correcting_curve_from_weights(
    weights: &[BigUint],
    corrected: usize,
) -> Curve {
    let mut patterns = miscorrected_patterns(weights, weights.len() - 1, corrected, 1);
    patterns[0] = BigUint::from(1u8);
    Curve::from_distances(&patterns)
}
