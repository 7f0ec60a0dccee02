//! Exact curves of binary linear codes and their cosets, as sums over the dual code.
//!
//! The sums cancel at small p, so they are taken in as many bits as each p needs.

use super::checks::ParityChecks;
use super::dual::Shell;
use super::pairs::disjoint_pairs;
use crate::exact::Curve;
use crate::num::{Big, Precision, sum_cancelling};
use crate::{Progress, Real, Result};

pub(in crate::exact) const MAX_Z_CHECK_BITS: usize = 16;

/// A curve from the terms of its value at p, strictly between 0 and 1, and its value at p = 1.
fn cancelling_curve(
    length: usize,
    at_one: f64,
    terms: impl Fn(f64, Precision) -> Vec<Big> + Send + Sync + 'static,
) -> Curve {
    Curve::new(move |p| match p.get() {
        0.0 => Real::ZERO,
        1.0 => Real::new(at_one),
        p => {
            // One undetected error of one word would weigh more than this.
            let zero_below = (length as f64 * (p.min(1.0 - p).log2() - 1.0)) as i64 - 2;
            sum_cancelling(zero_below, |precision| terms(p, precision))
        }
    })
}

/// 2^−r Σ_a (1 − 2p)^|a| − q^n
pub(in crate::exact) fn symmetric_curve(checks: &ParityChecks, shells: &[Shell]) -> Curve {
    let (length, bits, shells) = (checks.length(), checks.bits as i64, shells.to_vec());
    let holds_all_ones = shells.iter().all(|shell| shell.weight % 2 == 0);
    cancelling_curve(length, f64::from(holds_all_ones), move |p, precision| {
        let powers =
            precision.powers(&Big::offset(1, -2.0 * p), shells.iter().map(|shell| shell.weight));
        let accepted =
            shells.iter().zip(powers).map(|(shell, power)| power.times(shell.words).shifted(-bits));
        accepted.chain([precision.pow(&Big::offset(1, -p), length).times(-1)]).collect()
    })
}

/// 2^−r Σ_{a,b disjoint} s(a) p^|a| q^|b| − 2^−n Σ_a s(a) p^|a| (1 + q)^(n−|a|)
pub(in crate::exact) fn pairs_curve(
    checks: &ParityChecks,
    shells: &[Shell],
    progress: &Progress,
) -> Result<Curve> {
    let (length, bits, shells) = (checks.length(), checks.bits as i64, shells.to_vec());
    let pairs =
        disjoint_pairs(checks, &shells, progress)?.expect("a dual of 16 bits has few pairs");
    let at_one = if checks.target == 0 { 1.0 - (bits as f64 - length as f64).exp2() } else { 0.0 };
    Ok(cancelling_curve(length, at_one, move |p, precision| {
        let weights = || shells.iter().map(|shell| shell.weight);
        let lost = precision.powers(&Big::exactly(p), weights());
        let kept = precision.powers(&Big::offset(1, -p), weights());
        let free =
            precision.powers(&Big::offset(2, -p), weights().rev().map(|weight| length - weight));
        let accepted = pairs.iter().map(|pair| {
            precision.mul(&lost[pair.first], &kept[pair.second]).times(pair.signed).shifted(-bits)
        });
        let unharmed = shells.iter().zip(&lost).zip(free.iter().rev());
        let unharmed = unharmed.map(|((shell, lost), free)| {
            precision.mul(lost, free).times(-shell.signed).shifted(-(length as i64))
        });
        accepted.chain(unharmed).collect()
    }))
}
