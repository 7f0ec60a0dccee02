//! Ranges, `compare` and `profile`.

use serde_json::Value;

use crate::{column, json, notes, number, numbers, stdout};

/// The remainder of `word` by the polynomial with all of its bits in `full`.
fn remainder(mut word: u64, full: u64) -> u64 {
    while word != 0 && word.ilog2() >= full.ilog2() {
        word ^= full << (word.ilog2() - full.ilog2());
    }
    word
}

fn frames(full: u64, data_bits: u32) -> Vec<u64> {
    let shifted = (0..1u64 << data_bits).map(|data| data << full.ilog2());
    shifted.map(|word| word | remainder(word, full)).collect()
}

/// P_ue from its definition, over every pair of frames.
fn defined_value(full: u64, data_bits: u32, p: f64, rise: f64) -> f64 {
    let (words, length) = (frames(full, data_bits), data_bits + full.ilog2());
    let mut sum = 0.0;
    for &sent in &words {
        for &received in words.iter().filter(|&&received| received != sent) {
            let power = |base: f64, positions: u64| base.powi(positions.count_ones() as i32);
            let zeros = !sent & ((1 << length) - 1);
            sum += power(p, sent & !received)
                * power(1.0 - p, sent & received)
                * power(rise, zeros & received)
                * power(1.0 - rise, zeros & !received);
        }
    }
    sum / words.len() as f64
}

#[test]
fn a_range_is_its_codes_in_order() {
    let cases = [
        ("vt:20..36:step=8", "vt:20 vt:28 vt:36"),
        ("vt:20:g=0..2@bsc", "vt:20@bsc vt:20:g=1@bsc vt:20:g=2@bsc"),
        ("CRC-8/SMBUS:bytes=1..2", "crc:CRC-8/SMBUS:data=8 crc:CRC-8/SMBUS:data=16"),
    ];
    for command in ["curve", "simulate --events 20 --seed 1", "compare", "plot"] {
        for (range, names) in cases {
            let rows = |codes: &str| stdout(&format!("{command} {codes} --p 0.1 --format csv"));
            assert_eq!(rows(range), rows(names), "{command} {range}");
        }
    }
    let lengths: Vec<String> = (2..=700).map(|length| format!("vt:{length}")).collect();
    assert_eq!(column(&json("curve vt:2..700 --p 0.001"), "code"), lengths);
}

#[test]
fn compare_orders_codes_by_what_curve_and_info_give() {
    let ranked = json("compare vt:20:g=0..20 --p 0.1");
    let mut values = numbers(&json("curve vt:20:g=0..20 --p 0.1"), "pue");
    values.sort_by(f64::total_cmp);
    for (ranked, sorted) in numbers(&ranked, "pue").into_iter().zip(values) {
        assert!((ranked / sorted - 1.0).abs() < 1e-12);
    }
    let info = json(&format!("info {}", column(&ranked, "code")[0]));
    for key in ["length", "information_bits", "min_distance", "worst_pue", "worst_p", "proper"] {
        assert_eq!(ranked[0][key], info[key], "{key}");
    }
    assert_eq!(column(&json("compare vt:20:g=0..20 --p 0.1 --top 3"), "code").len(), 3);
}

#[test]
fn equal_values_keep_the_order_given() {
    for names in [["vt:20", "cr:3x7"], ["cr:3x7", "vt:20"]] {
        assert_eq!(column(&json(&format!("compare {}", names.join(" "))), "code"), names);
    }
}

#[test]
fn compare_closes_with_the_worst_case_and_the_improper_lengths() {
    let arguments = "compare crc:CRC-16/DNP:bytes=15..19@bsc";
    let (rows, notes) = (json(arguments), notes(arguments));
    let mut rows = rows.as_array().unwrap().clone();
    rows.sort_by_key(|row| row["length"].as_u64());
    let improper = rows.iter().filter(|row| row["proper"] == false);
    let lengths: Vec<String> = improper.map(|row| row["length"].to_string()).collect();
    assert!(notes.contains(&format!("not proper at lengths {} (", lengths.join(", "))), "{notes}");
    let worst =
        rows.iter().max_by(|a, b| number(&a["worst_pue"]).total_cmp(&number(&b["worst_pue"])));
    assert!(notes.contains(&format!("for {}@bsc", worst.unwrap()["code"].as_str().unwrap())));
}

#[test]
fn the_search_finds_what_trying_every_polynomial_finds() {
    for (width, data_bits) in [(3, 7), (5, 4), (6, 7)] {
        for (channel, ratio) in [("z", 0.0), ("bsc", 1.0), ("bac=0.1", 0.1)] {
            for p in [1e-9, 0.02, 0.6] {
                let polynomials = (3..2 << width).step_by(2);
                let mut tried: Vec<f64> =
                    polynomials.map(|full| defined_value(full, data_bits, p, ratio * p)).collect();
                tried.sort_by(f64::total_cmp);
                let frame = format!("--data {data_bits} --checks {width} --channel {channel}");
                let rows = json(&format!("compare {frame} --p {p} --top 8"));
                let names = column(&rows, "code");
                let found = names.iter().zip(numbers(&rows, "pue"));
                // A named CRC's init or xorout can give it a value that no plain polynomial has.
                let is_coset = |name: &str, value: f64| {
                    name.starts_with("crc:CRC")
                        && tried.iter().all(|plain| (plain - value).abs() > 1e-11 * plain)
                };
                let crcs: Vec<_> = found
                    .filter(|(name, value)| name.starts_with("crc:") && !is_coset(name, *value))
                    .collect();
                assert!(crcs.len() >= 4, "{frame}");
                for ((name, ours), defined) in crcs.into_iter().zip(tried) {
                    assert!((ours - defined).abs() <= 1e-11 * defined, "{name}@{channel} at {p}");
                }
            }
        }
    }
}

/// The lengths are from Philip Koopman's table of best polynomials (CMU, CC BY 4.0).
#[test]
fn the_best_8_bit_crc_has_koopmans_distance() {
    for (data_bits, distance) in [(4, 6), (5, 5), (9, 5), (10, 4), (119, 4), (120, 3), (248, 2)] {
        let rows = json(&format!("compare --data {data_bits} --checks 8 --channel bsc --p 1e-12"));
        let best =
            rows.as_array().unwrap().iter().find(|row| row["code"].to_string().contains("crc:"));
        assert_eq!(best.unwrap()["min_distance"], distance, "{data_bits}");
    }
}

#[test]
fn a_frame_shows_the_best_of_each_family_and_says_what_was_searched() {
    let rows = json("compare --data 239 --checks 8 --p 1e-4 --top 2");
    assert_eq!((&rows[0]["code"], number(&rows[0]["pue"])), (&"berger:239".into(), 0.0));
    let names = column(&rows, "code");
    assert!(["vt:247", "hamming:247"].iter().all(|name| names.contains(&name.to_string())));
    assert!(
        names.len() == 6
            && names[1] == "berger:239:check=7"
            && names.contains(&"bch:247:t=1".to_owned())
            && !names.contains(&"secded:239".to_owned()),
        "{names:?}"
    );
    let partial = notes("compare --data 8 --checks 17 --channel bsc");
    assert!(partial.contains("not complete, so a better code may exist: "), "{partial}");
}

fn witness(row: &Value) -> Vec<u64> {
    row["witness"].as_str().unwrap().split(' ').map(|power| power.parse().unwrap()).collect()
}

#[test]
fn a_profile_is_the_lightest_frame_at_each_length() {
    for full in [0x3, 0x13, 0x35, 0x107, 0x1d5, 0x101, 0x633, 0x180f, 0x13d65, 0x100065b] {
        let steps = json(&format!("profile crc:full={full:#x}"));
        for data_bits in 1..=16 {
            let lightest = frames(full, data_bits)[1..].iter().map(|word| word.count_ones()).min();
            let mut steps = steps.as_array().unwrap().iter();
            let step = steps.rfind(|step| number(&step["from_data_bits"]) <= data_bits.into());
            assert_eq!(step.unwrap()["min_distance"], lightest.unwrap(), "{full:#x}: {data_bits}");
        }
    }
}

/// The lengths are from Philip Koopman's profiles (CMU, CC BY 4.0).
#[test]
fn wide_profiles_are_koopmans_and_each_witness_goes_undetected() {
    let times_mod = |a: u64, b: u64, full: u64| {
        let terms = (0..32).filter(|bit| b >> bit & 1 == 1);
        remainder(terms.fold(0, |product, bit| product ^ a << bit), full)
    };
    let power_of_x = |exponent: u64, full: u64| {
        let step = |power: u64, bit: u32| {
            times_mod(times_mod(power, power, full), 1 << (exponent >> bit & 1), full)
        };
        (0..40).rev().fold(1, step)
    };
    let crc_32 = [10, 12, 21, 34, 57, 91, 171, 268, 2974, 91_607, 4_294_967_263u64];
    for (full, ends) in [(0x1_04c1_1db7u64, &crc_32[..]), (0x17b_01bd, &[1, 2, 12, 59, 2026, 4074])]
    {
        let steps = json(&format!("profile crc:full={full:#x}"));
        let steps = steps.as_array().unwrap();
        let ours: Vec<u64> =
            steps.iter().filter_map(|step| step["to_data_bits"].as_u64()).collect();
        assert_eq!((&ours[..], steps.len()), (ends, ends.len() + 1));
        for step in steps {
            let powers = witness(step);
            let length = step["from_data_bits"].as_u64().unwrap() + u64::from(full.ilog2());
            assert_eq!(powers.iter().fold(0, |sum, &power| sum ^ power_of_x(power, full)), 0);
            assert!(
                step["min_distance"] == powers.len() && powers.iter().max() == Some(&(length - 1))
            );
        }
    }
}

#[test]
fn a_short_berger_check_wins_on_the_z_channel_and_is_said_to_be_weak_elsewhere() {
    for checks in [4, 6] {
        let rows = json(&format!("compare --data 64 --checks {checks}"));
        assert_eq!(rows[0]["code"], format!("berger:64:check={checks}"));
    }
    let answer = crate::flowing("compare --data 64 --checks 4");
    let loss = |rest: &str| {
        let values =
            numbers(&json(&format!("curve berger:64:check=4 CRC-4/G-704:data=64 {rest}")), "pue");
        values[0] / values[1]
    };
    let (in_noise, if_zeros_rise) = (loss("--p 0.5"), loss("--p 0.001 --channel bac=0.1"));
    assert!(
        answer.contains(&format!(
            "CRC-4/G-704(64+4): {in_noise:.2}× at p = 0.5, and {if_zeros_rise:.1}× on bac=0.1."
        )),
        "{answer}"
    );
    assert!(answer.contains("xorout"), "{answer}");
}

#[test]
fn a_code_that_does_not_fit_is_marked_and_never_the_answer() {
    let arguments =
        "compare --data 64 --checks 8 --channel bsc CRC-16/MODBUS CRC-16/DNP CRC-10/ATM";
    let answer = crate::flowing(arguments);
    assert!(answer.contains("p = 0.001): CRC-8/"), "{answer}");
    assert_eq!(answer.matches("does not fit: it has 64 data and 1").count(), 3, "{answer}");
    for row in json(arguments).as_array().unwrap() {
        assert_eq!(row["fits"], number(&row["length"]) <= 72.0);
    }
}

#[test]
fn a_named_crc_with_a_value_of_its_own_has_a_row() {
    let names = column(&json("compare --data 8 --checks 4 --p 0.9 --top 100"), "code");
    assert!(names.contains(&"crc:CRC-4/INTERLAKEN:data=8".to_owned()), "{names:?}");
}

#[test]
fn all_the_codes_of_a_tie_are_counted() {
    let equal = "vt:20 cr:3x7 cr:7x3";
    assert!(
        crate::flowing(&format!("compare {equal} vt:30"))
            .contains("CR(3x7) and 1 more have the same P_ue.")
    );
    let said = crate::flowing(&format!("curve {equal} --p 0.1"));
    assert!(said.contains("VT0(20), CR(3x7) and CR(7x3) are equal."), "{said}");
}

#[test]
fn a_code_that_is_far_better_in_heavy_noise_is_named() {
    let said = crate::flowing("compare --data 64 --checks 8 --channel bac=0.000001");
    assert!(said.contains("is worse than Berger(71,64): 160,000× at p = 0.5"), "{said}");
}
