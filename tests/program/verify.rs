//! `verify`: its verdicts, its words and its exit status.

use serde_json::Value;

use crate::{number, numbers, run, stdout, text};

fn rows(arguments: &str) -> (Value, i32) {
    let output = run(&format!("verify {arguments} --format json"));
    (serde_json::from_slice(&output.stdout).unwrap(), output.status.code().unwrap())
}

fn said(arguments: &str) -> String {
    let output = run(&format!("verify {arguments} --format brief"));
    text(&output.stdout).split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn verdicts_worst_cases_and_crossings_are_the_reference_values() {
    for line in include_str!("../data/requirements.csv").lines().skip(1) {
        let [code, most, max_p, verdict, worst, highest] = line.split(',').collect::<Vec<_>>()[..]
        else {
            panic!("{line}")
        };
        let (rows, status) = rows(&format!("{code} --require {most} --max-p {max_p}"));
        assert!(rows[0]["verdict"] == verdict && rows[0]["proved"] == true, "{line}");
        assert_eq!(status, if verdict == "pass" { 0 } else { 3 });
        for (key, expected) in [("worst_pue", worst), ("highest_p", highest)] {
            assert!(
                (number(&rows[0][key]) / expected.parse::<f64>().unwrap() - 1.0).abs() < 1e-6,
                "{line}"
            );
        }
        let compared = crate::json(&format!("compare {code} --max-p {max_p}"));
        assert!(
            (number(&compared[0]["worst_pue"]) / number(&rows[0]["worst_pue"]) - 1.0).abs() < 1e-9
        );
    }
}

#[test]
fn each_of_two_peaks_is_found() {
    let code = "crc:0x4eab:width=16:bytes=31@bsc";
    let curve = crate::json(&format!("curve {code} --p log:1e-3:0.5:3000"));
    let (places, values) = (numbers(&curve, "p"), numbers(&curve, "pue"));
    let peaks = values.windows(3).filter(|three| three[1] > three[0].max(three[2]) * (1.0 + 1e-9));
    let heights: Vec<f64> = peaks.map(|three| three[1]).chain(values.last().copied()).collect();
    assert!(heights.len() >= 2, "{heights:?}");
    for most in heights.iter().flat_map(|height| [height * 0.9999, height * 1.0001]) {
        let found = &rows(&format!("{code} --require {most}")).0[0];
        let first_over = values.iter().position(|&value| value > most);
        assert_eq!(found["verdict"], if first_over.is_some() { "fail" } else { "pass" });
        let expected = first_over.map_or(0.5, |index| places[index]);
        assert!((number(&found["highest_p"]) / expected - 1.0).abs() < 0.003, "{most}: {found}");
    }
}

#[test]
fn an_estimate_or_a_bound_decides_only_from_one_side() {
    let averaged = "internet:bytes=64@bsc --max-p 1e-5 --require";
    let value = number(&rows(&format!("{averaged} 1")).0[0]["worst_pue"]);
    for (factor, verdict, status) in [(0.98, "fail", 3), (1.005, "unknown", 4), (1.02, "pass", 0)] {
        let (rows, code) = rows(&format!("{averaged} {}", value * factor));
        assert!(
            rows[0]["verdict"] == verdict && rows[0]["proved"] == false && code == status,
            "{rows}"
        );
        assert_eq!(rows[0]["method"], "averaged");
    }
    let bounded = "CRC-32:bytes=64@bsc:burst=8 --max-p 1e-9 --require";
    assert_eq!(rows(&format!("{bounded} 1e-6")).0[0]["proved"], true);
    assert!(said(&format!("{bounded} 1e-25")).contains("may pass or fail"));
    assert!(said("repetition:2@bsc --require 0.25").contains("too close to the limit to tell"));
}

#[test]
fn a_range_says_which_lengths_pass_wherever_they_are() {
    let answer =
        said("0x5D6DCB:width=24:bytes=1..8@bsc --require 1e-9/h --frames 100 --max-p 0.01");
    assert!(
        answer.starts_with(
            "CRC 0x5d6dcb fails at 4 to 8 bytes, and passes at 1 to 3 bytes. At 8 bytes"
        ),
        "{answer}"
    );
    assert!(answer.contains("means P_ue ≤ 2.778e-15"), "{answer}");
    // Longer VT codes have more checksums, and so a lower plateau.
    let answer = said("vt:20..60@bsc --require 0.0247");
    assert!(
        answer.starts_with("VT0 fails at 20 to 39 bits, and passes at 40 to 60 bits."),
        "{answer}"
    );
    assert!(
        said("vt:7..13:step=2@z --require 0.052 --max-p 0.3")
            .contains("9 to 13 bits in steps of 2")
    );
}

#[test]
fn a_frame_takes_the_fewest_bits_with_which_any_polynomial_passes() {
    for asked in ["--require 1e-6 --max-p 0.01", "--require 0.005", "--require 0.0045 --max-p 0.2"]
    {
        let (found, status) = rows(&format!("--data 12 --channel bsc {asked}"));
        let name = found[0]["code"].as_str().unwrap();
        let info = crate::json(&format!("info {name}"));
        let fewer = info["length"].as_u64().unwrap() - 13;
        assert!(status == 0 && rows(&format!("{name}@bsc {asked}")).1 == 0);
        let narrower = format!("crc:0x1..{:#x}:step=2:width={fewer}:data=12@bsc", (1 << fewer) - 1);
        assert!(
            !crate::column(&rows(&format!("{narrower} {asked}")).0, "verdict")
                .contains(&"pass".to_owned())
        );
    }
}

#[test]
fn a_question_that_is_not_whole_is_refused_with_its_cause() {
    for (arguments, cause) in [
        ("hamming:7 --require 1e-6", "--channel bsc"),
        ("--data 8 --require 1e-6", "--channel bsc"),
        ("hamming:7@z --require 1e-9/h", "--frames"),
        ("hamming:7@z --require 0", "above 0"),
        ("hamming:7@z --require 2", "at most 1"),
        ("hamming:7@z --require 2/h --frames 1/h", "more wrong frames than"),
        ("hamming:7@z --require 1e-6 --max-p 0.6", "at most 0.5"),
        ("hamming:7@z --require 1e-6 --max-p 0", "above 0"),
    ] {
        let output = run(&format!("verify {arguments}"));
        assert!(
            output.status.code() == Some(2) && text(&output.stderr).contains(cause),
            "{arguments}"
        );
    }
    let required = |typed: &str| {
        number(&rows(&format!("vt:7@z --frames 1/h --require {typed}")).0[0]["required"])
    };
    assert_eq!(["10FIT", "1e-8/h", "8.766e-5/year"].map(required), [1e-8; 3]);
}

#[test]
fn a_closed_pipe_is_no_pass() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let status =
        crate::command("verify vt:7..9@z --require 1e-9 --format csv").stdout(writer).status();
    assert_eq!(status.unwrap().code(), Some(3));
}

#[test]
fn the_length_view_shows_the_worst_case_and_joins_no_lengths_that_are_apart() {
    let plot = "plot 0x4EAB:width=16:bytes=250@bsc --view length --cursor 0.01 --require 1e-4";
    let rows = crate::json(&format!("{plot} --length-range 24:2016"));
    let last = rows.as_array().unwrap().last().unwrap();
    assert!(
        (number(&last["worst_pue"]) / 9.411536e-4 - 1.0).abs() < 1e-6 && last["required"] == 1e-4
    );
    let folder = tempfile::tempdir().unwrap();
    for (range, has_gaps) in [("24:2016", true), ("24:60", false)] {
        let path = folder.path().join("a.svg");
        stdout(&format!("{plot} --length-range {range} --output '{}'", path.display()));
        let svg = std::fs::read_to_string(path).unwrap();
        assert!(svg.contains("required 1e-4") && svg.contains(">CRC 0x4eab BSC<"), "{svg}");
        assert_eq!([svg.contains("Each dot is"), !svg.contains("stroke-dasharray")], [has_gaps; 2]);
    }
}

#[test]
fn a_plot_with_a_requirement_goes_through_the_peak() {
    let rows = crate::json("plot 0x4EAB:width=16:bytes=250@bsc --require 5e-4");
    assert!(
        (numbers(&rows, "pue").into_iter().fold(0.0, f64::max) / 9.411536e-4 - 1.0).abs() < 1e-6
    );
}
