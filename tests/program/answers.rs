//! A comparison's answer is decided once: what is shown of it never changes what is said.

use itertools::{Itertools, iproduct};

use crate::{brief, column, flowing, json, notes, number, numbers, stdout};

/// The words before the table, and the table with the small print.
fn answer_and_rest(arguments: &str) -> (String, String) {
    let text = brief(arguments);
    let (answer, rest) = text.split_once("\n\n").unwrap();
    (answer.split_whitespace().join(" "), rest.to_owned())
}

#[test]
fn the_answer_is_the_same_for_any_top_and_names_only_codes_that_are_shown_and_fit() {
    let frames = [(1, 4), (4, 3), (8, 5), (16, 8), (64, 6)];
    for ((data, checks), channel, p) in iproduct!(frames, ["z", "bsc", "bac=0.01"], [1e-3, 0.5]) {
        let frame = format!("compare --data {data} --checks {checks} --channel {channel} --p {p}");
        let (answer, table) = answer_and_rest(&format!("{frame} --top 1"));
        for top in [2, 40] {
            assert_eq!(answer_and_rest(&format!("{frame} --top {top}")).0, answer, "{frame}");
        }
        let (_, named) = answer.split_once("): ").unwrap();
        let best = named.split_once(", with P_ue").unwrap().0;
        let size = json(&format!("info \"{best}\""))["size"].as_str().unwrap().parse::<u128>();
        assert!(size.unwrap() >= 1 << data, "{frame}: {best}");
        for word in named.split(' ').filter(|word| word.contains('(')) {
            assert!(table.contains(word.trim_end_matches([',', ':', '.'])), "{frame}: {word}");
        }
    }
}

#[test]
fn the_factor_to_the_users_code_is_that_of_their_values() {
    let (own, frame) = ("crc:0x47:width=7:data=16", "--data 16 --checks 8");
    let ratio = number(&json(&format!("curve {own}@bsc --p 0.001"))[0]["pue"])
        / number(&json(&format!("compare {frame} --channel bsc"))[0]["pue"]);
    for top in [1, 5, 50] {
        let said = flowing(&format!("compare {own}@bsc {frame} --top {top}"));
        let factor = said.split_once("your code, is ").unwrap().1.split_once("× higher").unwrap().0;
        assert!((factor.parse::<f64>().unwrap() / ratio - 1.0).abs() < 0.05, "{said}");
    }
    let said = flowing("compare \"vt:7:nonzero\" --data 4 --checks 3 --p 0.5 --channel bsc");
    assert!(said.contains("does not fit: it has fewer than 2^4 words"), "{said}");
}

#[test]
fn no_code_wins_without_evidence_and_notes_use_its_title() {
    let arguments = "compare CRC-32C:bytes=64 CRC-32:bytes=64 --channel bsc:burst=16 --p 1e-9";
    assert!(flowing(arguments).starts_with("No clear best of 2 codes"), "{}", brief(arguments));
    assert!(notes(arguments).contains("there is no clear best"));
    assert!(
        notes(&format!("{arguments} --format brief")).contains("P_ue of CRC-32/ISCSI(512+32) at")
    );
}

#[test]
fn every_command_says_that_the_receivers_differ() {
    for command in ["curve --p 0.05", "compare", "plot"] {
        let said = flowing(&format!("{command} vt:127 hamming:127:correct"));
        assert!(said.contains("These codes have different receivers"), "{said}");
    }
}

#[test]
fn tables_without_an_answer_note_the_same_and_a_tie_has_no_worst() {
    for command in ["curve --format csv", "outcomes"] {
        let said = notes(&format!("{command} vt:8..30 hamming:15:correct --p 0.01"));
        assert!(said.contains("these codes have different receivers"), "{said}");
    }
    let tie = flowing("outcomes hamming:7 bch:7:t=1 --channel bsc --p 1e-3 --frames 100");
    assert!(tie.contains("At p = 0.001, none of the 2 codes is worse."), "{tie}");
    let range = flowing("curve CRC-8/SMBUS:bytes=1..4@bsc --p 1e-3");
    assert!(
        range.starts_with("Worst of 4 lengths") && range.contains("): CRC-8/SMBUS(32+8), with")
    );
    let own = flowing("compare CRC-16/ARC CRC-8/SMBUS --data 64 --checks 8 --channel bsc");
    assert!(own.contains("CRC-8/SMBUS(64+8), your code, is"), "{own}");
}

#[test]
fn a_range_of_lengths_names_its_worst_in_a_short_table() {
    let range = "compare 0x4EAB:width=16:bytes=1..60@bsc";
    let rows = json(range);
    let worst = numbers(&rows, "pue").into_iter().fold(0.0, f64::max);
    let (answer, table) = answer_and_rest(range);
    assert!(answer.starts_with("Worst of 60 lengths") && answer.contains(&format!("{worst:.3e}")));
    assert!(table.lines().count() < 25 && table.contains("--format table"), "{table}");
    let by_length = rows.as_array().unwrap().iter().sorted_by_key(|row| row["length"].as_u64());
    for (before, after) in by_length.tuple_windows() {
        if before["min_distance"] != after["min_distance"] {
            assert!(table.contains(&format!("({}+16)", after["information_bits"])), "{table}");
        }
    }
    let said = notes("outcomes CRC-8/SMBUS:bytes=1..60@bsc --p 1e-5 --frames 100 --format csv");
    assert!(said.lines().count() == 1 && said.contains("data=480@bsc delivers"), "{said}");
}

#[test]
fn equal_crcs_go_by_the_name_that_people_know() {
    for (checks, known) in [(16, "CRC-16/XMODEM"), (32, "CRC-32/ISO-HDLC")] {
        let frame = format!("compare --data 2 --checks {checks} --channel bsc --p 0.5 --top 12");
        let names = column(&json(&frame), "code").join(" ");
        assert!(names.contains(known) && !names.contains("BZIP2") && !names.contains("GENIBUS"));
    }
}

#[test]
fn no_share_is_noise_and_no_chance_is_above_one() {
    let row = &json("outcomes golay:23:correct=3 --bursts 5")[0];
    assert_eq!([number(&row["rejected"]), number(&row["undetected"])], [0.0, 0.5]);
    for p in ["1e-20", "1e-17", "1"] {
        let text = stdout(&format!("outcomes vt:19..23 hamming:7:correct --p {p} --format csv"));
        let chances = text.lines().flat_map(|line| line.split(',').flat_map(str::parse::<f64>));
        assert!(chances.fold(0.0, f64::max) <= 1.0, "{text}");
    }
}
