//! Every family, channel and receiver has a value, at a small size and a usual one.

use itertools::Itertools;

use super::all_codes;
use crate::channel::Symmetry;
use crate::code::{Algorithm, Structure};
use crate::{Analysis, Channel, Code, Probability, Progress};

const CHANNELS: [&str; 6] = ["z", "bsc", "bac=0.1", "z:burst=8", "bsc:burst=8", "bac=0.1:burst=8"];

/// The combinations that have no meaning.
fn why_meaningless(code: &Code, channel: Channel, corrected: usize) -> Option<&'static str> {
    let symmetry = channel.within_bursts().symmetry();
    Some(match symmetry {
        _ if corrected == 0 => return None,
        _ if !code.has_distinct_labels() => "its checksum does not tell the positions apart",
        _ if corrected > 1 && code.structure() != Structure::Linear => "its distance is too small",
        Symmetry::Uneven => "the best correction depends on p and the ratio",
        Symmetry::Even if !code.adds_by_xor() => "a fall and a rise can give the same checksum",
        Symmetry::Even | Symmetry::OneSided => return None,
    })
}

/// So few errors get through these that an estimate takes seconds, or ends in bounds. The library's
/// tests of checksums simulate them.
fn is_slow_to_estimate(code: &Code, channel: Channel) -> bool {
    match code.algorithm() {
        Some(Algorithm::Fletcher32 | Algorithm::Adler) => true,
        Some(Algorithm::Fletcher16 { .. }) => channel.bursts().is_some(),
        Some(Algorithm::Internet) => channel.within_bursts().symmetry() == Symmetry::OneSided,
        Some(Algorithm::Sum { .. }) | None => false,
    }
}

#[test]
fn every_combination_has_a_value_or_no_meaning() {
    let progress = Progress::default();
    for (code, channel) in all_codes().into_iter().unique().cartesian_product(CHANNELS) {
        let channel: Channel = channel.parse().unwrap();
        let distance = Analysis::new(code.clone()).min_distance(&progress).unwrap().unwrap();
        // Errors get through a checksum most often where they are few.
        let p = Probability::clamped(if code.algorithm().is_some() { 0.03 } else { 0.3 });
        for corrected in [0, 1, (distance - 1) / 2].into_iter().unique() {
            if corrected == 0 && is_slow_to_estimate(&code, channel) {
                assert!(
                    Analysis::new(code.clone()).best(channel, &progress).is_ok(),
                    "{code}@{channel}"
                );
                continue;
            }
            let pue = code
                .correcting_up_to(corrected)
                .and_then(|code| Analysis::new(code).best(channel, &progress)?.at(p, &progress));
            let what = format!("{code}@{channel} correcting {corrected}: {pue:?}");
            match why_meaningless(&code, channel, corrected) {
                Some(reason) => assert!(pue.is_err(), "{what}, although {reason}"),
                None => assert!(pue.is_ok_and(|pue| pue.value().is_some()), "{what}"),
            }
        }
    }
}
