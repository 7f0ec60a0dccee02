//! What each command prints.

use std::io::Read;
use std::process::Stdio;

use serde_json::json;

use crate::{command, json, notes, number, run, stdout, text};

#[test]
fn curve_prints_one_value_in_three_formats() {
    // 183/2048, from the 16 words of the code.
    let arguments = "curve Hamming:7 --p 0.5";
    assert_eq!(
        stdout(arguments),
        "code       channel  method  p    pue\nhamming:7  z        exact   0.5  8.935546875e-2\n"
    );
    assert!(
        stdout(&format!("{arguments} --format csv"))
            .ends_with("\nhamming:7,z,exact,0.5,0.08935546875\n")
    );
    assert_eq!(
        json(arguments),
        json!([{"code": "hamming:7", "channel": "z", "method": "exact", "p": 0.5, "pue": 183.0 / 2048.0}])
    );
}

#[test]
fn a_value_too_small_for_a_double_is_said_to_be_so() {
    let output = run("curve hamming:7 --p 1e-200,0 --format json");
    assert!(text(&output.stderr).contains("too small for a double"));
    let rows: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!([&rows[0]["pue"], &rows[1]["pue"]], [&json!("8.750000000000e-601"), &json!(0.0)]);
}

#[test]
fn a_method_that_fits_one_code_of_two_gets_a_note() {
    let output = run("curve vt:15 hamming:15 --method exact,heuristic --p 0.5 --format csv");
    assert_eq!(text(&output.stdout).lines().count(), 4);
    assert!(
        output.status.success()
            && text(&output.stderr).contains("heuristic does not apply to hamming:15")
    );
}

#[test]
fn a_fresh_seed_is_shown_and_repeats_the_run() {
    let first = json("simulate vt:20 --p 0.3,1e-9 --events 300");
    let again = json(&format!(
        "simulate vt:20 --p 0.3,1e-9 --events 300 --threads 7 --kernel portable --seed {}",
        first[0]["seed"].as_str().unwrap()
    ));
    assert_eq!(first, again);
    assert!(first[1]["trials"].as_str().unwrap().parse::<u128>().unwrap() > 1 << 64);
}

#[test]
fn every_point_ends_with_its_reason() {
    let stops = |arguments| {
        json(arguments)
            .as_array()
            .unwrap()
            .iter()
            .map(|row| row["stop"].clone())
            .collect::<Vec<_>>()
    };
    assert_eq!(
        stops("simulate vt:20:g=1 --p 0.5,0.999999,1 --events 9 --max-trials 1e4 --seed 1"),
        ["target", "max-trials", "impossible"]
    );
    assert_eq!(stops("simulate vt:20:g=1 --p 0.999999999999 --max-seconds 0.1"), ["max-seconds"]);
}

#[test]
fn a_point_out_of_reach_is_announced() {
    let note = notes("simulate vt:20:g=1 --p 0.999999999999 --max-seconds 1");
    assert!(note.contains("would need about"), "{note}");
}

#[test]
fn a_closed_pipe_is_no_error() {
    for format in ["table", "csv", "json"] {
        let mut child = command(&format!("spectrum vt:100 --format {format}"))
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), text(&output.stderr)), (Some(0), String::new()));
    }
}

#[test]
fn encode_prints_the_papers_example() {
    assert_eq!(stdout("encode vt:10 011001"), "1000110001\n0001110101\n");
}

#[test]
fn the_three_ways_of_counting_agree() {
    let exact = stdout("spectrum vt:16 --format csv");
    assert_eq!(stdout("spectrum vt:16 --format csv --method enumerated"), exact);
    let explicit = stdout("spectrum vt:16 --format csv --method explicit");
    assert!(
        explicit.lines().count() > 30
            && explicit.lines().all(|line| exact.lines().any(|other| other == line))
    );
}

#[test]
fn info_describes_the_hamming_code() {
    let info = json("info hamming:7@bsc");
    assert_eq!(info["weights"], json!(["1", "0", "0", "7", "7", "0", "0", "1"]));
    assert_eq!(
        [&info["length"], &info["size"], &info["min_distance"], &info["dual_distance"]],
        [&json!(7), &json!("16"), &json!(3), &json!(4)]
    );
    assert_eq!(
        (number(&info["rate"]), number(&info["worst_pue"]), number(&info["worst_p"])),
        (4.0 / 7.0, 15.0 / 128.0, 0.5)
    );
    assert!(info["proper"] == true && info["good"] == true);
    assert!(json("info vt:5000")["weights_complete"] == false);
    assert!(stdout("info hamming:20").contains("Shortened"));
}

#[test]
fn the_worst_case_is_the_peak_of_the_curve() {
    let code = "crc:CRC-16/IBM-3740:data=48@bsc";
    let (info, curve) =
        (json(&format!("info {code}")), json(&format!("curve {code} --p 0.0001:0.5:0.0001")));
    let peak = curve
        .as_array()
        .unwrap()
        .iter()
        .max_by(|a, b| number(&a["pue"]).total_cmp(&number(&b["pue"])))
        .unwrap();
    assert!((1.0..1.00001).contains(&(number(&info["worst_pue"]) / number(&peak["pue"]))));
    assert!(
        (number(&info["worst_p"]) - number(&peak["p"])).abs() < 1e-4
            && info["proper"] == false
            && info["good"] == false
    );
    let notations = json!({"normal": "0x1021", "koopman": "0x8810", "reversed": "0x8408", "reciprocal": "0x0811", "full": "0x11021", "terms": "x^16+x^12+x^5+1"});
    assert_eq!(info["crc"]["polynomial"], notations);
}

#[test]
fn the_asymptotic_ends_follow_the_exact_ones() {
    // Each is the plateau plus a correction, which the paper's unhalved one would miss by half.
    for code in ["vt:2000", "hamming:511@bsc"] {
        let info = json(&format!("info {code}"));
        for end in info["flat_region"].as_array().unwrap() {
            let method = if code.starts_with("vt") { "heuristic" } else { "exact" };
            let value = number(
                &json(&format!("curve {code} --method {method} --p {}", end["p"]))[0]["pue"],
            );
            let ratio = (number(&end["asymptotic"]) - number(&info["plateau"]))
                / (value - number(&info["plateau"]));
            assert!((0.85..1.15).contains(&ratio), "{code}: {ratio}");
        }
    }
}

#[test]
fn the_slope_stays_under_its_bound() {
    let end = &json("info hamming:31@bsc")["flat_region"][0];
    let values =
        json(&format!("curve hamming:31@bsc --p {},{}", end["p"], number(&end["p"]) + 1e-6));
    let slope = (number(&values[1]["pue"]) - number(&values[0]["pue"])) / 1e-6;
    assert!(
        slope > 0.0
            && slope <= number(&end["slope_bound"])
            && number(&end["slope_bound"]) < 3.0 * slope
    );
}

#[test]
fn table_one_has_published_exact_and_simulated_columns() {
    let rows = json("paper table1 --simulate --events 200 --seed 1");
    assert_eq!(rows.as_array().unwrap().len(), 95);
    for row in rows.as_array().unwrap() {
        assert!(
            number(&row["published_sigma"]).abs() < 2.5
                && number(&row["simulated_sigma"]).abs() < 5.0
                && row["events"] == 200,
            "{row}"
        );
    }
}

#[test]
fn every_command_has_help_with_examples() {
    let commands = [
        "",
        "curve",
        "simulate",
        "compare",
        "profile",
        "spectrum",
        "info",
        "encode",
        "paper",
        "plot",
        "completions",
        "man",
    ];
    let pages = commands.map(|name| stdout(&format!("{name} -h")).replace(".exe", ""));
    assert!(
        pages.iter().all(|page| page.contains("\n  vtpue-tui") && page.lines().count() <= 40),
        "{pages:?}"
    );
    assert!(
        stdout("--help").contains("--length-range")
            && stdout("paper --help").contains("fig9   Simulated")
    );
    insta::assert_snapshot!("help", pages[..3].join("\n"));
    let (manual, completions) = (stdout("man"), stdout("completions bash"));
    assert!(
        commands[1..]
            .iter()
            .all(|name| manual.contains(&format!("COMMAND {name}")) && completions.contains(name))
    );
    assert_eq!(stdout("--version"), format!("vtpue-tui {}\n", env!("CARGO_PKG_VERSION")));
}
