//! P_ue by a walk, for any channel and receiver. Under bursts the channel's state is one more index.

use multiversion::multiversion;

use super::checksum_pairs::{Positions, Table};
use super::columns::Columns;
use super::limits::{follows_syndromes, is_never_fooled};
use super::number::{Number, Weighed, share, total};
use super::syndromes::undetected_syndrome;
use super::words::Words;
use crate::channel::Chain;
use crate::exact::chances::Chances;
use crate::exact::curve::Curve;
use crate::pool::{on_pool, stop_if_abandoned};
use crate::{Channel, Code, Probability, Real};

/// Lets the state change, in each pair of cells.
#[multiversion(targets("x86_64+avx2"))]
fn change_state<T: Number>(good: &mut [T], bad: &mut [T], chain: Chain<T>) {
    for (good, bad) in good.iter_mut().zip(bad) {
        (*good, *bad) = chain.next(*good, *bad);
    }
}

/// Over all words of fair bits, whose chance of 1/2 is in `halved`. With a `chain`, those are the
/// chances in the bad state.
fn undetected<T: Number>(
    positions: &Positions,
    chain: Option<Chain<T>>,
    halved: Chances<T>,
) -> Weighed<T> {
    let mut noisy = Words::empty(positions, chain.map_or(T::ONE, |chain| chain.first[1]));
    let mut good = chain.map(|chain| Words::empty(positions, chain.first[0]));
    let error_free = Chances { fall: T::ZERO, keep: T::half(), rise: T::ZERO, stay: T::half() };
    let mut spare = Table::zeros(positions.order);
    for step in &positions.steps {
        stop_if_abandoned();
        if let Some((good, chain)) = good.as_mut().zip(chain) {
            // The first state is drawn as the long-run shares are, so a change before it does no harm.
            for (good, bad) in good.parts().zip(noisy.parts()) {
                change_state(good, bad, chain);
            }
            good.lengthen(step, error_free, &mut spare);
        }
        noisy.lengthen(step, halved, &mut spare);
    }
    let sum = |weight: &dyn Fn(&Words<T>) -> T| {
        total(&good.iter().chain([&noisy]).map(weight).collect::<Vec<T>>())
    };
    [sum(&|words| words.undetected(positions)), sum(&Words::received)]
}

/// The code has `size` words, and must have passed `check_walk`.
pub(in crate::exact) fn walked_curve(code: &Code, channel: Channel, size: Real) -> Curve {
    if is_never_fooled(code, channel) {
        return Curve::new(|_| Real::ZERO);
    }
    let words_to_a_codeword = Real::scaled(1.0, code.length() as i64) / size;
    if let Some((columns, channel)) = Columns::of(code).zip(channel.memoryless().ok()) {
        return Curve::new(move |p| {
            let halved = Chances::rounded(channel, p).map(|chance| chance.times(0.5));
            let quick = [columns.undetected(halved.map(Real::to_f64)), 1.0];
            share(quick, || [columns.undetected(halved), Real::ONE]) * words_to_a_codeword
        });
    }
    let (labels, check_bits, corrected) =
        (code.labels(), code.check_bits(), code.corrected_errors());
    let positions = (!follows_syndromes(code, channel)).then(|| Positions::of(code));
    let walk = move |p: Probability| {
        let chain = channel.bursts().map(|bursts| bursts.chain(p));
        let quick_chain = chain.map(|chain| chain.map(Real::to_f64));
        let density = channel.bursts().map_or(p, |bursts| bursts.density_at(p));
        let chances = Chances::rounded(channel.within_bursts(), density);
        match (&positions, chain.zip(quick_chain)) {
            _ if p.get() == 0.0 => Real::ZERO,
            (Some(positions), _) => {
                let halved = chances.map(|chance| chance.times(0.5));
                let quick = undetected(positions, quick_chain, halved.map(Real::to_f64));
                share(quick, || undetected(positions, chain, halved)) * words_to_a_codeword
            }
            (None, Some((chain, quick_chain))) => {
                let quick = undetected_syndrome(
                    &labels,
                    check_bits,
                    corrected,
                    quick_chain,
                    chances.map(Real::to_f64),
                );
                share(quick, || undetected_syndrome(&labels, check_bits, corrected, chain, chances))
            }
            (None, None) => unreachable!("syndromes are followed only under bursts"),
        }
    };
    Curve::new(move |p| on_pool(|| walk(p)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Analysis, Link, Probability, Progress};

    /// Bursts this short change P_ue by about 1e-15 / p, and so the walks meet the other engines.
    #[test]
    fn bursts_of_barely_over_one_bit_are_the_plain_channel() {
        for name in [
            "vt:63@z",
            "vt:20:nonzero@bac=0.1",
            "berger:40@bsc",
            "sum:8:bytes=3@z",
            "sum:8:negated:bytes=20@bac=0.1",
            "sum:8:inverted:bytes=270@bsc",
            "CRC-16/ARC:bytes=20@bsc",
            "CRC-8/SMBUS:bytes=8000@bsc",
            "crc:0x13:width=5:bytes=1500@z",
            "golay:23:correct=3@bsc",
            "bch:31:t=2:correct=2@bsc",
            "bch:15:t=3:correct=3@z",
        ] {
            let Link { code, channel } = name.parse().unwrap();
            let bursty: Link = format!("{name}:burst=1.000000000000001").parse().unwrap();
            let analysis = Analysis::new(code.clone());
            let plain = analysis.exact(channel, &Progress::default()).unwrap();
            let walked = walked_curve(&code, bursty.channel, Real::from(&analysis.size()));
            for p in [0.01, 0.3, 0.9].map(Probability::clamped) {
                let error = (walked.at(p) / plain.at(p)).to_f64() - 1.0;
                assert!(error.abs() < 2e-12, "{name} at {p}: {error:e}");
            }
        }
    }
}
