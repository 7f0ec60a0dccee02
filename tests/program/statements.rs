//! Sentences that the program prints, in the odd cases.

use crate::{json, notes, number, run, stdout, text};

#[test]
fn a_curve_with_only_bounds_is_a_band_and_is_never_called_zero() {
    let name = "crc:0x1c3a5b7:width=25:data=17@z";
    let plot = stdout(&format!("plot {name} --width 120"));
    assert!(
        !plot.contains("exactly 0")
            && plot.contains('░')
            && plot.contains("only lower and upper bounds"),
        "{plot}"
    );
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("band.svg");
    assert!(!notes(&format!("plot {name} --output {}", file.display())).contains("exactly 0"));
    let svg = std::fs::read_to_string(file).unwrap();
    assert!(svg.contains(r#"class="band""#) && !svg.contains("exactly 0"));
}

#[test]
fn a_small_target_raises_no_alarm() {
    let note = notes("simulate vt:20..40 --events 15 --seed 1");
    assert!(note.contains("too few events for a χ² test"), "{note}");
    assert!(notes("simulate vt:20..40 --events 60 --seed 1").contains("theory agree"));
}

#[test]
fn only_lengths_that_were_tried_are_named() {
    let note = notes("compare hamming:8..2600:step=60@bsc");
    assert!(note.contains("not proper at lengths 8") && !note.contains("8 to 188,"), "{note}");
}

/// Each has a peak far below the last digit of P_ue, or only a dip.
#[test]
fn codes_that_look_proper_at_every_sample_are_proved_not_to_be() {
    let names =
        ["hamming:207", "hamming:209", "hamming:422", "hamming:441", "crc:0x627:width=13:data=12"];
    for name in names.into_iter().chain(["crc:full=0x15D6DCB:bytes=41"]) {
        let info = json(&format!("info {name}@bsc"));
        assert!(
            info["proper"] == false && info["decided_by"].to_string().contains("proof"),
            "{name}"
        );
    }
    // Leung-Yan-Cheong and Hellman proved that the full Hamming codes are proper.
    for length in [63, 127, 511, 1023] {
        let info = stdout(&format!("info hamming:{length}@bsc"));
        assert!(info.contains("yes (does P_ue rise"), "{info}");
    }
}

#[test]
fn the_slope_finds_a_peak_in_a_code_that_is_too_long_for_the_proof() {
    // A dual word of weight 1 outweighs q^n from p = 0.007 on.
    let info = json("info hamming:2048@bsc");
    assert!(info["proper"] == false && info["decided_by"].to_string().contains("slope"));
    assert!((0.9..1.0).contains(&number(&info["excess"])), "{}", info["excess"]);
}

#[test]
fn a_yes_that_is_not_proved_says_so() {
    for name in ["vt:600", "hamming:2047@bsc", "vt:20@bac=0.3"] {
        assert!(stdout(&format!("info {name}")).contains("yes, not proved"), "{name}");
        let output = run(&format!("compare {name}"));
        assert!(
            text(&output.stdout).contains("yes, not proved")
                && text(&output.stderr).contains("not proved")
        );
    }
    assert!(notes("compare vt:127 hamming:127").contains("the 2 codes are proved proper"));
    assert!(notes("compare hamming:100..400@bsc --top 1").contains("no proof was tried"));
}

#[test]
fn the_excess_is_the_worst_case_over_the_value_at_one_half() {
    for name in [
        "CRC-16/DNP:bytes=17@bsc",
        "CRC-8/SMBUS:data=9@z",
        "CRC-16/ARC:data=30@z",
        "hamming:8:correct@bsc",
        "xor:4:data=12@bac=0.5",
    ] {
        let info = json(&format!("info {name}"));
        let at_half = number(&json(&format!("curve {name} --p 0.5"))[0]["pue"]);
        let grid = json(&format!("curve {name} --p 0.001:0.5:0.001"));
        let highest =
            grid.as_array().unwrap().iter().map(|row| number(&row["pue"])).fold(0.0, f64::max);
        let worst = at_half * (1.0 + number(&info["excess"]));
        assert!(worst >= highest * (1.0 - 1e-12) && worst < highest * 1.001, "{name}");
        assert!((worst / number(&info["worst_pue"]) - 1.0).abs() < 1e-10, "{name}");
    }
    assert!(stdout("compare CRC-16/DNP:bytes=17@bsc").contains("no (peak "));
}

#[test]
fn a_correcting_code_has_no_spectrum_and_a_short_one_is_not_flat() {
    let output = run("plot vt:7:correct --view spectrum");
    assert!(!output.status.success() && text(&output.stderr).contains("only detects"));
    assert!(!stdout("info hamming:7").contains("flat from"));
    assert!(stdout("info vt:509").contains("flat from"));
}

#[test]
fn examples_depend_on_the_seed_alone_and_pass_an_outside_check() {
    let rows = json("examples vt:509 --p 1e-5,0.3 --count 30 --seed 4");
    assert_eq!(rows, json("examples vt:509 --p 1e-5,0.3 --count 30 --seed 4 --threads 1"));
    assert_eq!(rows[0], json("examples vt:509 --p 1e-5 --count 1 --seed 4")[0]);
    assert_eq!(rows.as_array().unwrap().len(), 60);
    for row in rows.as_array().unwrap() {
        let ones = |key: &str| -> Vec<usize> {
            row[key].as_str().unwrap().match_indices('1').map(|(place, _)| place + 1).collect()
        };
        let (sent, received) = (ones("sent"), ones("received"));
        assert_eq!([&sent, &received].map(|word| word.iter().sum::<usize>() % 510), [0, 0]);
        let lost: Vec<String> =
            sent.iter().filter(|one| !received.contains(one)).map(usize::to_string).collect();
        assert!(!lost.is_empty() && row["positions"] == lost.join(" "));
    }
    assert!(
        stdout("examples vt:9 --format csv")
            .starts_with("code,channel,p,sent,received,delivered,positions,seed\n")
    );
    assert!(notes("examples berger:7").contains("lets no error through"));
}

#[test]
fn a_short_code_shows_its_polynomial() {
    assert!(stdout("info hamming:7@bsc").contains("7p³q⁴ + 7p⁴q³ + p⁷,"));
}

#[test]
fn an_svg_says_how_it_was_made() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("f.svg");
    let codes = "vt:20 hamming:20@bsc --method exact,simulated";
    stdout(&format!("plot {codes} --max-trials 1000 --seed 9 --output {}", file.display()));
    let svg = std::fs::read_to_string(file).unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let words: Vec<&str> = document
        .descendants()
        .filter(|node| node.is_text())
        .flat_map(|node| node.text().unwrap().split_whitespace())
        .collect();
    let said = words.join(" ");
    let parts = [
        "VT0(20) Z",
        "different channels",
        "50000 undetected errors, with seed 9",
        "unfinished",
        "vtpue-tui vt:20 hamming:20@bsc --max-trials 1000 --seed 9",
    ];
    for part in parts {
        assert!(said.contains(part), "{part} in {said}");
    }
}

#[test]
fn a_named_code_stands_among_the_best_for_its_frame() {
    let arguments = "compare xor:8@bsc --data 64 --checks 8 --top 2";
    assert!(
        crate::column(&json(arguments), "code").contains(&"crc:0x01:width=8:data=64".to_owned())
    );
    let all = json("compare crc:0x01..0xff:step=2:width=8:data=64@bsc");
    assert_eq!(all[127]["code"], "crc:0x01:width=8:data=64");
}

#[test]
fn outcomes_have_their_columns_and_say_why_a_cell_is_empty() {
    let header = |options: &str| {
        stdout(&format!("outcomes hamming:7@bsc {options} --format csv"))
            .lines()
            .next()
            .unwrap()
            .to_owned()
    };
    assert_eq!(header(""), "code,channel,errors,corrected,rejected,undetected");
    assert_eq!(header("--bursts 1..3"), "code,channel,span,rejected,undetected");
    assert_eq!(
        header("--p 0.1"),
        "code,channel,p,clean,corrected,rejected,pue,pue_if_hit,per_hour,hours_between"
    );
    assert!(stdout("outcomes secded:64:correct@bsc").contains("75.96%"));
    for (arguments, why) in [
        ("vt:20@bac=0.1 vt:9 --errors 2", "errors of one number are not equally likely"),
        ("hamming:8 --errors 8", "no codeword was found with so many ones"),
    ] {
        let arguments = format!("outcomes {arguments}");
        assert!(json(&arguments)[0]["undetected"].is_null(), "{arguments}");
        assert!(notes(&arguments).contains(why), "{arguments}");
    }
}

#[test]
fn a_frame_rate_gives_the_time_between_wrong_frames() {
    let arguments = "outcomes CRC-16/MODBUS:bytes=20@bsc --p 1e-5 --frames";
    let table = stdout(&format!("{arguments} 100/s"));
    assert!(
        table.contains("once in 5.7 million years at p = 1e-5, and once in 4.7 minutes"),
        "{table}"
    );
    let row = &json(&format!("{arguments} 100/s"))[0];
    assert!((number(&row["per_hour"]) / number(&row["pue"]) / 360_000.0 - 1.0).abs() < 1e-15);
    for same in ["100", "6000/min", "360k/h", "100Hz", "'0.1 kHz'"] {
        assert!(
            (number(&json(&format!("{arguments} {same}"))[0]["hours_between"])
                * number(&row["per_hour"])
                - 1.0)
                .abs()
                < 1e-14
        );
    }
    assert_eq!(run(&format!("{arguments} 100/day")).status.code(), Some(2));
}

#[test]
fn a_receiver_that_could_do_more_gets_a_note() {
    assert!(notes("curve repetition:5:correct@bsc").contains(":correct=2"));
    assert_eq!(
        notes("curve repetition:5:correct=2@bsc") + &notes("curve hamming:7:correct@bsc"),
        ""
    );
    assert!(text(&run("simulate golay:23:correct=4@bsc").stderr).contains("at most 3 errors"));
}

#[test]
fn a_length_curve_under_bursts_says_why_it_ends() {
    let arguments = "plot vt:15@z:burst=8 --view length --length-range";
    assert!(stdout(&format!("{arguments} 512:600")).contains("ends early"));
    assert!(!stdout(&format!("{arguments} 10:20")).contains("ends early"));
}

#[test]
fn a_ranking_under_bursts_claims_no_crc_that_it_left_out() {
    let notes = notes("compare vt:12@z:burst=4 --data 8 --checks 12 --top 1");
    assert!(notes.contains("width 10 to 12, only the catalogue's 3 could"), "{notes}");
    assert!(notes.contains("of width 1 to 9 were compared"), "{notes}");
    // Berger's code lets nothing through here, so no better one can exist.
    assert!(notes.contains("the search is not complete: "), "{notes}");
}

#[test]
fn each_missing_worst_case_has_its_own_reason() {
    assert!(notes("compare CRC-10/ATM:data=8@z:burst=4").contains("would take too long"));
    let notes = notes("compare CRC-32:bytes=8@z vt:9@z:burst=8");
    assert!(
        notes.contains("for 1 of the codes: only bounds") && !notes.contains("too long"),
        "{notes}"
    );
}
