//! The textbook codes, correction of several errors, and the outcomes of long codes.

use std::ops::ControlFlow;

use vtpue_tui::{Analysis, Channel, Code, Link, Method, Progress, Settings, Simulator, simulate};

use crate::{analysis, assert_close, at, curve, p};

#[test]
fn curves_are_the_reference_values() {
    let rows: Vec<Vec<&str>> = include_str!("../data/classic.csv")
        .lines()
        .skip(1)
        .map(|line| line.split(',').collect())
        .collect();
    assert_eq!(rows.len(), 66);
    for row in rows {
        assert_close(
            at(&curve(row[0], Method::Exact), row[1].parse().unwrap()),
            row[2].parse().unwrap(),
            1e-12,
            row[0],
        );
    }
}

#[test]
fn usual_names_mean_their_codes_and_doubtful_ones_are_refused_with_each_reading() {
    let cases = [
        ("BCH(63,51)", "bch:63:t=2"),
        ("BCH(40,28)", "bch:40:t=2"),
        ("BCH(32,21)", "bch:31:t=2:extended"),
        ("Extended BCH(64,57)", "bch:63:t=1:extended"),
        ("bch:31:t=4", "bch:31:t=5"),
        ("Golay(24,12)", "golay:24"),
        ("RM(2,5)", "rm:2:5"),
        ("parity:data=8", "crc:0x1:width=1:data=8"),
        ("golay:23@bsc:correct=1", "golay:23:correct@bsc"),
    ];
    for (typed, name) in cases {
        assert_eq!(typed.parse::<Link>().unwrap().to_string(), name);
    }
    for (typed, readings) in [("BCH(63,56)", 3), ("BCH(64,57)", 2)] {
        let message = typed.parse::<Code>().unwrap_err().to_string();
        let offers =
            message.split(' ').filter(|word| word.starts_with("bch:") || word.starts_with("crc:"));
        let sizes = offers
            .map(|offer| offer.parse::<Code>().unwrap())
            .map(|code| format!("BCH({},{})", code.length(), code.information_bits()));
        assert_eq!(sizes.collect::<Vec<_>>(), vec![typed; readings], "{message}");
    }
    for (typed, cause) in [
        ("bch:255:t=5", "40 check bits"),
        ("rm:1:6", "57 check bits"),
        ("CRC-32:data=8:extended", "33"),
        ("hsiao:64", "8,392"),
    ] {
        assert!(typed.parse::<Code>().unwrap_err().to_string().contains(cause), "{typed}");
    }
}

#[test]
fn every_bch_field_gives_its_designed_distance() {
    for field_bits in 4..=12 {
        let code = analysis(&format!("bch:{}:t=2", (1 << field_bits) - 1));
        assert_eq!(code.min_distance(&Progress::default()).unwrap(), Some(5), "{field_bits}");
    }
    for field_bits in 13..=16 {
        let hamming = format!("bch:{}:t=1", (1 << field_bits) - 1);
        assert!(hamming.parse::<Code>().unwrap().correcting().is_ok(), "{field_bits}");
    }
}

#[test]
fn a_receiver_that_is_too_strong_or_too_large_is_refused() {
    let progress = Progress::default();
    let refusal = analysis("golay:24:correct=4").exact(Channel::Symmetric, &progress).unwrap_err();
    assert!(refusal.to_string().contains("golay:24:correct=3"));
    let refusal =
        Simulator::new(&analysis("bch:1023:t=3:correct=3"), Channel::Z, &progress).unwrap_err();
    assert!(refusal.to_string().contains("4194304"));
}

#[test]
fn the_simulator_decodes_several_errors_on_both_paths() {
    let mut settings = Settings::new(2);
    settings.events = 5000.try_into().unwrap();
    for name in [
        "golay:23:correct=3",
        "golay:24:correct=3",
        "bch:40:t=2:correct=2",
        "bch:31:t=5:correct=4",
        "repetition:25:correct=4",
    ] {
        let simulator =
            Simulator::new(&analysis(name), Channel::Symmetric, &Progress::default()).unwrap();
        let points = [0.02, 0.6].map(|value| simulator.point(p(value)));
        let points: Vec<_> = points
            .into_iter()
            .filter(|point| !name.contains("=4") || !point.skips_words())
            .collect();
        for (point, tally) in
            points.iter().zip(simulate(&points, &settings, |_| ControlFlow::Continue(())).unwrap())
        {
            assert!(
                tally.sigmas_from(point.exact().unwrap()).unwrap().abs() < 5.0
                    && tally.events == 5000,
                "{name}"
            );
        }
    }
}

/// P_ue is each share times the chance of that many errors. At p = 0.001 the first 14 terms do.
#[test]
fn the_shares_of_long_codes_add_up_to_the_curve() {
    let names = [
        "vt:127",
        "vt:127@bsc",
        "vt:127:correct",
        "vt:300:g=5@bsc",
        "cr:3x3x15",
        "hamming:127:correct",
        "secded:64:correct@bsc",
        "golay:23:correct=3@bsc",
    ];
    for name in names {
        let Link { code, channel } = name.parse().unwrap();
        let (length, analysis) = (code.length(), Analysis::new(code));
        // On the Z-channel, a bit that was not lost is a little more often a 0 than a 1. That matters to a
        // receiver that corrects, unless p is tiny.
        let p = if name.ends_with(":correct") { 1e-14 } else { 0.001 };
        let flips = p * (1.0 + channel.rise_ratio().get()) / 2.0;
        let mut chance = (1.0 - flips).powi(length as i32);
        let mut sum = 0.0;
        for errors in 1..=14 {
            chance *= (length + 1 - errors) as f64 / errors as f64 * flips / (1.0 - flips);
            sum += chance
                * analysis
                    .outcomes_of_errors(channel, errors, &Progress::default())
                    .unwrap()
                    .undetected
                    .to_f64();
        }
        assert_close(sum, at(&curve(name, Method::Exact), p), 1e-12, name);
    }
}

#[test]
fn a_long_codes_outcomes_keep_their_digits_and_add_up_to_one() {
    for name in ["vt:5000", "CRC-16/ARC:bytes=1500", "vt:5000:correct"] {
        let all = analysis(name)
            .outcomes(Channel::Z, &[p(1e-25), p(1e-3)], &Progress::default())
            .unwrap();
        let length = name.parse::<Code>().unwrap().length() as f64;
        assert_close(
            (all[0].rejected.unwrap() + all[0].corrected.unwrap()).to_f64(),
            length * 0.5e-25,
            1e-12,
            name,
        );
        let parts =
            [all[1].clean, all[1].corrected, all[1].rejected, all[1].undetected.unwrap().exact()];
        assert_close(parts.iter().map(|part| part.unwrap().to_f64()).sum(), 1.0, 1e-12, name);
    }
}
