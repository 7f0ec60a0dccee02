//! Sentences that the program prints, in the odd cases.

use crate::{json, notes, number, run, stdout, text};

#[test]
fn a_curve_with_only_bounds_is_a_band_and_is_never_called_zero() {
    let name = "crc:0x1c3a5b7:width=25:data=15@z";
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
    assert!(notes("compare vt:127 hamming:127").contains("all are proved proper"));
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
