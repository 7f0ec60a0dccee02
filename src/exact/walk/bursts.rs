//! Under bursts, a walk has the channel's state as one more index, and goes in the order sent.

use multiversion::multiversion;

use super::checksum_pairs::{
    MOST_ELEMENTS, Number, Positions, SAFE_IN_DOUBLES, Table, Weighed, total,
};
use super::syndromes::undetected_syndrome;
use super::words::Words;
use crate::channel::{Bursts, Chain, Symmetry};
use crate::code::Receiver;
use crate::error::unsupported;
use crate::exact::chances::Chances;
use crate::exact::curve::Curve;
use crate::{Channel, Code, Probability, Real, Result};

const MOST_CHECK_BITS: usize = 20;
/// The cells that one value of p may take, which is a second or two.
const MOST_CELLS: u128 = 1 << 32;
/// With up to this many, a whole curve takes seconds.
const QUICK_CELLS: u128 = 1 << 25;
/// A position costs at least as much as this many cells.
const LEAST_CELLS_A_POSITION: u128 = 1 << 12;

/// Whether it is enough to follow the error's syndrome, whatever the word sent.
fn follows_syndromes(code: &Code, bursts: Bursts) -> bool {
    code.is_linear_code() && bursts.within().symmetry() == Symmetry::Even
}

fn is_never_fooled(code: &Code, bursts: Bursts) -> bool {
    code.is_full_berger() && bursts.within().symmetry() == Symmetry::OneSided
}

fn cells(code: &Code, bursts: Bursts) -> u128 {
    if is_never_fooled(code, bursts) {
        return 0;
    }
    let order = u128::from(code.group().order());
    let checksums = if follows_syndromes(code, bursts) { order } else { order * order };
    code.length() as u128 * (2 * checksums).max(LEAST_CELLS_A_POSITION)
}

/// Whether hundreds of exact values take only seconds, as far as the channel's bursts go.
pub(crate) fn is_quick_under_bursts(code: &Code, channel: Channel) -> bool {
    channel.bursts().is_none_or(|bursts| cells(code, bursts) <= QUICK_CELLS)
}

/// Whether one value of every CRC polynomial as wide as this one's takes only seconds, as far as the
/// channel's bursts go.
pub(crate) fn is_searchable_under_bursts(crc: &Code, channel: Channel) -> bool {
    channel.bursts().is_none_or(|bursts| {
        check_burst_walk(crc, bursts).is_ok()
            && cells(crc, bursts) << (crc.check_bits() - 1) <= MOST_CELLS
    })
}

/// Why `code` has no exact curve under `bursts`, if it has none.
pub(in crate::exact) fn check_burst_walk(code: &Code, bursts: Bursts) -> Result<()> {
    let by_syndromes = follows_syndromes(code, bursts);
    let why = if code.receiver() != Receiver::Detecting {
        "a receiver that corrects has no exact curve".to_owned()
    } else if is_never_fooled(code, bursts) {
        return Ok(());
    } else if by_syndromes && code.check_bits() > MOST_CHECK_BITS {
        format!("exact curves stop at {MOST_CHECK_BITS} check bits")
    } else if !by_syndromes && code.group().order() > MOST_ELEMENTS as u64 {
        format!(
            "exact curves stop at {MOST_ELEMENTS} checksums (9 check bits), or at {MOST_CHECK_BITS} check bits for a linear code on the symmetric channel"
        )
    } else if cells(code, bursts) > MOST_CELLS {
        let longest = MOST_CELLS * code.length() as u128 / cells(code, bursts);
        format!("exact curves with this check stop at length {longest}")
    } else {
        return Ok(());
    };
    unsupported!("under bursts, {why}")
}

/// Lets the state change, in each pair of cells.
#[multiversion(targets("x86_64+avx2"))]
fn change_state<T: Number>(good: &mut [T], bad: &mut [T], chain: Chain<T>) {
    for (good, bad) in good.iter_mut().zip(bad) {
        (*good, *bad) = chain.next(*good, *bad);
    }
}

/// Over all words of fair bits. `halved` are the chances in the good state and the bad, times 1/2.
fn undetected_pair<T: Number>(
    positions: &Positions,
    chain: Chain<T>,
    halved: [Chances<T>; 2],
) -> Weighed<T> {
    let mut states = chain.first.map(|weight| Words::empty(positions.order, weight));
    let mut spare = Table::zeros(positions.order);
    for step in &positions.steps {
        // The first state is drawn as the long-run shares are, so a change before it does no harm.
        let [good, bad] = &mut states;
        for (good, bad) in good.parts().into_iter().zip(bad.parts()) {
            change_state(good, bad, chain);
        }
        for (words, chances) in states.iter_mut().zip(halved) {
            words.lengthen(step, chances, &mut spare);
        }
    }
    let undetected = states.each_ref().map(|words| words.undetected(positions));
    let all = states.each_mut().map(|words| total(&words.parts().map(|part| total(part))));
    [total(&undetected), total(&all)]
}

/// The ratio from doubles, unless they may have underflowed.
fn share(quick: Weighed<f64>, wide: impl FnOnce() -> Weighed<Real>) -> Real {
    let [undetected, all] = if quick[0] > SAFE_IN_DOUBLES { quick.map(Real::new) } else { wide() };
    undetected / all
}

/// The code must have passed [`check_burst_walk`].
pub(in crate::exact) fn burst_curve(code: &Code, bursts: Bursts, size: Real) -> Curve {
    if is_never_fooled(code, bursts) {
        return Curve::new(|_| Real::ZERO);
    }
    let chances_at = move |p: Probability| {
        (bursts.chain(p), Chances::rounded(bursts.within(), bursts.density_at(p)))
    };
    if follows_syndromes(code, bursts) {
        let (labels, check_bits) = (code.labels(), code.check_bits());
        return Curve::new(move |p| {
            if p.get() == 0.0 {
                return Real::ZERO;
            }
            let (chain, bad) = chances_at(p);
            let quick = undetected_syndrome(
                &labels,
                check_bits,
                chain.map(Real::to_f64),
                bad.map(Real::to_f64),
            );
            share(quick, || undetected_syndrome(&labels, check_bits, chain, bad))
        });
    }
    let positions = Positions::of(code);
    let words_to_a_codeword = Real::scaled(1.0, code.length() as i64) / size;
    Curve::new(move |p| {
        if p.get() == 0.0 {
            return Real::ZERO;
        }
        let (chain, bad) = chances_at(p);
        let good = Chances { fall: Real::ZERO, keep: Real::ONE, rise: Real::ZERO, stay: Real::ONE };
        let halved = [good, bad].map(|chances| chances.map(|chance| chance.times(0.5)));
        let quick = undetected_pair(
            &positions,
            chain.map(Real::to_f64),
            halved.map(|chances| chances.map(Real::to_f64)),
        );
        share(quick, || undetected_pair(&positions, chain, halved)) * words_to_a_codeword
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Analysis, Link, Progress};

    /// Users get the memoryless engines at L = 1, so this is the only place where the two meet.
    #[test]
    fn bursts_of_one_bit_are_the_plain_channel() {
        for name in [
            "vt:63@z",
            "vt:20:nonzero@bac=0.1",
            "berger:40@bsc",
            "CRC-16/ARC:bytes=20@bsc",
            "CRC-8/SMBUS:bytes=8000@bsc",
            "crc:0x13:width=5:bytes=1500@z",
        ] {
            let Ok(Link { code, channel: Channel::Bursty(bursts) }) =
                format!("{name}:burst=1").parse()
            else {
                panic!("{name}")
            };
            let analysis = Analysis::new(code.clone());
            let plain = analysis
                .exact(name.parse::<Link>().unwrap().channel, &Progress::default())
                .unwrap();
            let walked = burst_curve(&code, bursts, Real::from(&analysis.size()));
            for p in [1e-200, 1e-17, 1e-5, 0.3, 0.9].map(Probability::clamped) {
                let error = (walked.at(p) / plain.at(p)).to_f64() - 1.0;
                assert!(error.abs() < 1e-12, "{name} at {p}: {error:e}");
            }
        }
    }
}
