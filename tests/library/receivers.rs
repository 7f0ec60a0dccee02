//! Any receiver, on any channel.

use vtpue_tui::{Channel, Method, Progress};

use super::checksums::number;
use super::reference::rows;
use super::{analysis, assert_close, at, curve};

#[test]
fn curves_are_the_reference_values() {
    for row in rows(include_str!("../data/receivers.csv")) {
        let line = &row.join(",");
        let [name, p, expected] = row[..] else { panic!("{line}") };
        let ours = at(&curve(name, Method::Exact), p.parse().unwrap());
        assert_close(ours, expected.parse().unwrap(), 1e-11, line);
    }
}

#[test]
fn the_walk_by_errors_meets_the_count_of_every_pattern() {
    let name = "secded:17:correct";
    let (analysis, progress) = (analysis(name), Progress::default());
    let code = analysis.code();
    let data = |value: u32| (0..17).map(|bit| value >> bit & 1 == 1).collect::<Vec<_>>();
    let words = (0..1 << 17)
        .map(|value| number(&code.encode(&data(value)).unwrap()[0]))
        .collect::<Vec<_>>();
    // A lighter word that lacks one or none of the ones of a codeword is delivered as that codeword.
    let mut accepted = vec![0u32; 1 << code.length()];
    for &word in &words {
        accepted[word as usize] = 1;
        for bit in (0..code.length()).map(|position| 1 << position).filter(|bit| word & bit != 0) {
            accepted[(word ^ bit) as usize] = 1;
        }
    }
    const ERRORS: u32 = 11;
    let (mut wrong, mut cases) = (0u64, 0u64);
    for &word in &words {
        let mut received = word;
        loop {
            if (word ^ received).count_ones() == ERRORS {
                cases += 1;
                wrong += u64::from(accepted[received as usize]);
            }
            if received == 0 || word.count_ones() < ERRORS {
                break;
            }
            received = (received - 1) & word;
        }
    }
    let shares = analysis.outcomes_of_errors(Channel::Z, ERRORS as usize, &progress).unwrap();
    assert_close(shares.undetected.to_f64(), wrong as f64 / cases as f64, 1e-13, name);
}

#[test]
fn an_estimate_repeats_and_lies_near_the_exact_value() {
    let progress = Progress::default();
    for (name, p) in [
        ("rm:1:5:correct=7@bsc", 0.05),
        ("rm:1:5:correct=7", 0.7),
        ("BCH(31,21):correct=2", 1e-5),
        ("golay:23:correct=3@bsc:burst=8", 1e-4),
        ("CRC-24/OPENPGP:bytes=20", 1e-4),
    ] {
        let link: vtpue_tui::Link = name.parse().unwrap();
        let (analysis, p) = (vtpue_tui::Analysis::new(link.code), super::p(p));
        let best = analysis.best(link.channel, &progress).unwrap();
        let (exact, estimate) =
            (best.at(p, &progress).unwrap(), best.simulated_at(p, &progress).unwrap());
        assert_eq!((estimate, estimate.exact()), (best.simulated_at(p, &progress).unwrap(), None));
        // Five standard deviations of 2500 events.
        assert_close(
            estimate.value().unwrap().to_f64(),
            exact.exact().unwrap().to_f64(),
            0.1,
            name,
        );
    }
}
