//! `outcomes --rejected`: from a measured share to the wrong frames.

use crate::{brief, column, flowing, json, notes, number, numbers, run, stdout, text};

#[test]
fn each_row_is_the_reference_value() {
    for line in include_str!("../data/rejected.csv").lines().skip(1) {
        let [code, share, channel, p, pue] = line.split(',').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let rows = json(&format!("outcomes {code} --rejected {share}"));
        let row = &rows[column(&rows, "channel").iter().position(|own| own == channel).unwrap()];
        assert_eq!(row["p"].is_null(), p.is_empty());
        for (key, expected) in
            [("p", p), ("pue", pue)].into_iter().filter(|(_, text)| !text.is_empty())
        {
            assert!(
                (number(&row[key]) / expected.parse::<f64>().unwrap() - 1.0).abs() < 1e-6,
                "{line}: {row}"
            );
        }
    }
}

#[test]
fn the_p_of_each_row_is_the_lowest_that_gives_the_share_back() {
    for (code, channel, share) in [
        ("secded:16:correct", "bsc", 0.2),
        ("hamming:12:correct", "bsc", 0.01),
        ("vt:20", "z:burst=3:density=0.9", 0.4),
        ("berger:12", "bac=0.1", 1e-9),
    ] {
        let rows = json(&format!("outcomes {code}@{channel} --rejected {share}"));
        assert!(column(&rows, "channel").contains(&channel.to_owned()));
        for row in rows.as_array().unwrap() {
            let total: f64 =
                ["clean", "corrected", "rejected", "pue"].iter().map(|key| number(&row[key])).sum();
            assert!((total - 1.0).abs() < 1e-9, "{row}");
            let Some(p) = row["p"].as_f64() else { continue };
            let link = format!("{code}@{}", row["channel"].as_str().unwrap());
            let shares = numbers(
                &json(&format!("outcomes {link} --p log:{}:{p}:30", p / 100.0)),
                "rejected",
            );
            assert!(
                (shares[29] / share - 1.0).abs() < 1e-8
                    && shares[..29].iter().all(|&lower| lower < share)
            );
        }
    }
}

#[test]
fn the_answer_leads_with_the_worst_row_and_ends_with_a_command_that_works() {
    let arguments = "outcomes CRC-8/SMBUS:bytes=12 --rejected 30/1000 --frames 1";
    let said = flowing(arguments);
    assert!(
        said.contains(
            "as often as once in 2.4 hours (garbled frames), or as seldom as once in 120 years"
        ),
        "{said}"
    );
    let answer = brief(arguments);
    let command = answer.lines().last().unwrap().strip_prefix("vtpue-tui ").unwrap();
    assert!(stdout(command).contains("crc:CRC-8/SMBUS:data=96"));
    let said = flowing("outcomes internet:bytes=64 --rejected 3%");
    assert!(
        !said.split_once("as often as").unwrap().1.split(')').next().unwrap().contains("garbled"),
        "{said}"
    );
    let several = flowing("outcomes CRC-4/G-704:bytes=1..9 --rejected 1%");
    assert!(several.starts_with("With 1% of each code's own frames rejected"), "{several}");
}

#[test]
fn a_share_without_a_meaning_is_refused_or_its_row_left_out() {
    for (arguments, cause) in [
        ("vt:20 --rejected 0/500", "3/N"),
        ("vt:20 --rejected 3", "not a share"),
        ("hamming:7 --rejected 95%", "at most about 87.5%"),
        ("golay:23:correct=3 --rejected 1%", "never rejects"),
    ] {
        let output = run(&format!("outcomes {arguments}"));
        assert!(
            output.status.code() == Some(2) && text(&output.stderr).contains(cause),
            "{arguments}: {}",
            text(&output.stderr)
        );
    }
    let arguments = "outcomes vt:20:correct@z --rejected 1%";
    assert!(!column(&json(arguments), "channel").contains(&"garbled".to_owned()));
    assert!(notes(arguments).contains("no row for garbled frames"));
}

#[test]
fn a_tie_singles_out_no_row_and_what_is_not_known_names_its_code() {
    let first_sentence = |codes: &str| {
        let said = flowing(&format!("outcomes {codes} --rejected 3%"));
        said.split_once(". ").unwrap().0.to_owned()
    };
    let said = first_sentence("crc:0x07:width=8:data=8 crc:0x2f:width=8:data=8");
    assert!(said.ends_with("(garbled frames)"), "{said}");
    assert_eq!(said, first_sentence("crc:0x2f:width=8:data=8 crc:0x07:width=8:data=8"));
    let said = flowing("outcomes berger:16@z --rejected 3%");
    assert!(
        said.contains("or never (independent errors or bursts of 8 or bursts of 32)"),
        "{said}"
    );
    assert!(!flowing("outcomes parity:data=8 --rejected 50%").contains("seldom"));
    let refusal = text(&run("outcomes CRC-8/SMBUS:bytes=12 --rejected 99.9999%").stderr);
    assert!(refusal.contains("99.9999% rejected"), "{refusal}");
    let said = flowing("outcomes CRC-8/SMBUS:bytes=12 CRC-32:bytes=12 --rejected 3%");
    assert!(said.contains("bursts of 32, for CRC-32"), "{said}");
}
