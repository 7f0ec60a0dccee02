//! Values that are not exact: they arrive, and never pass for exact ones.

use super::{column, command, flowing, json, notes, number, quoted_commands, run, stdout, text};

const SIMULATED: &str = "secded:2048:correct";
const OUT_OF_REACH: &str = "CRC-32:bytes=64@z:burst=8";

fn header(arguments: &str) -> String {
    stdout(&format!("{arguments} --format csv")).lines().next().unwrap().to_owned()
}

#[test]
fn the_natural_commands_have_every_cell() {
    for arguments in [
        "curve secded:64:correct 'BCH(31,21):correct=2' golay:23:correct=3@bsc:burst=8 --p 0.01",
        "compare secded:64:correct hamming:71:correct vt:71:correct",
        "outcomes secded:64:correct golay:23:correct=3",
        "outcomes vt:20@z:burst=8 --p 0.01 --frames 1",
        "curve CRC-32:bytes=2 --p 0.1",
        "curve vt:20@z:burst=1..8 --p 0.01",
    ] {
        let rows = json(arguments);
        let cells = rows.as_array().unwrap().iter().flat_map(|row| row.as_object().unwrap());
        for (name, value) in cells {
            assert!(!value.is_null() && name != "ci_low", "{arguments}: {name}");
        }
    }
    assert_eq!(
        column(&json("curve vt:20@z:burst=2..4:step=2 --p 0.01"), "channel"),
        ["z:burst=2", "z:burst=4"]
    );
    for range in ["bac=0.1..2", "z:burst=1.5..8", "z:burst=1..8.5"] {
        assert_eq!(run(&format!("curve vt:20@{range}")).status.code(), Some(2), "{range}");
    }
}

#[test]
fn only_a_table_that_holds_an_estimate_has_its_columns() {
    assert_eq!(header("curve vt:7 CRC-24/OPENPGP:bytes=200 --p 0.1"), "code,channel,method,p,pue");
    assert_eq!(
        header(&format!("curve vt:7 {SIMULATED} --p 0.01")),
        "code,channel,method,p,pue,ci_low,ci_high"
    );
    assert!(header(&format!("compare vt:7 {SIMULATED}")).ends_with("proper,method,ci_low,ci_high"));
    let arguments = format!("curve vt:7 {SIMULATED} --p 0.01");
    let rows = json(&arguments);
    assert_eq!(column(&rows, "method"), ["exact", "simulated"]);
    assert!(rows[0]["ci_low"].is_null() && number(&rows[1]["ci_low"]) < number(&rows[1]["pue"]));
    assert_eq!(rows, json(&format!("{arguments} --threads 1")));
    assert_eq!(run(&format!("curve {SIMULATED} --method exact")).status.code(), Some(2));
}

#[test]
fn an_estimate_is_marked_wherever_it_is_rounded() {
    for arguments in ["curve", "compare"].map(|name| format!("{name} vt:7 {SIMULATED} --p 0.01")) {
        for format in ["brief", "table"] {
            let arguments = format!("{arguments} --format {format}");
            assert!(stdout(&arguments).contains('≈'), "{arguments}");
            let plain = text(&command(&arguments).env("LC_ALL", "C").output().unwrap().stdout);
            assert!(plain.is_ascii() && plain.contains('~'), "{plain}");
        }
    }
    let drawn = json(&format!("plot vt:7 {SIMULATED} --p 0.01,0.1"));
    let last = drawn.as_array().unwrap().last().unwrap();
    assert_eq!((&last["method"], &last["events"]), (&"simulated".into(), &2500.into()));
    assert_eq!(last["pue"], json(&format!("curve {SIMULATED} --p 0.1"))[0]["pue"]);
}

#[test]
fn codes_whose_intervals_overlap_are_not_told_apart() {
    let twins = format!("{SIMULATED} {SIMULATED}@bac=0 --p 0.01");
    for name in ["curve", "compare"] {
        assert!(flowing(&format!("{name} {twins}")).contains("not told apart"));
    }
    assert!(notes(&format!("compare {twins}")).contains("not told apart"));
}

#[test]
fn a_point_out_of_reach_has_bounds_and_stops_no_other() {
    let arguments = format!("compare {OUT_OF_REACH} hamming:127 --p 1e-6");
    let output = run(&format!("{arguments} --format json"));
    assert!(output.status.success());
    let rows: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert!(rows[0]["pue"].is_number() && rows[1]["pue"].is_null());
    let said = crate::text(&output.stderr);
    for words in ["is not known", "likely below", "--bursts 1..40"] {
        assert!(said.contains(words), "{said}");
    }
    for advice in quoted_commands(&said) {
        let cap = if advice.starts_with("simulate") { "--max-trials 1000" } else { "" };
        stdout(&format!("{advice} {cap}"));
    }
    let brief = flowing(&arguments);
    assert!(brief.contains("a code with no known value could be lower"), "{brief}");
}

#[test]
fn what_is_asked_for_as_simulated_is_never_the_exact_value() {
    for (name, p, why) in
        [("CRC-24/OPENPGP:bytes=8@bsc", 1e-9, ""), ("berger:20", 0.3, "exactly 0")]
    {
        let arguments = format!("curve {name} --p {p},0 --method exact,simulated");
        let rows = json(&arguments);
        assert_eq!(column(&rows, "method"), ["exact", "exact", "simulated", "simulated"]);
        assert!(rows[2]["pue"] != rows[0]["pue"] && rows[3]["pue"].is_null(), "{rows}");
        assert!(notes(&arguments).contains(why));
    }
}

#[test]
fn formulas_give_exact_values_where_there_is_no_curve() {
    let value = |arguments: &str| {
        let row = &json(&format!("curve {arguments}"))[0];
        assert_eq!(row["method"], "exact", "{arguments}");
        number(&row["pue"])
    };
    assert_eq!(value("adler32:bytes=16@bsc --p 0.5"), 0.5f64.powi(32));
    assert_eq!(value("internet:bytes=20@bsc --p 0.5"), 0.5f64.powi(16));
    assert_eq!(value("sum:16:bytes=9@bsc:burst=8 --p 0.5"), 0.5f64.powi(16));
    assert_eq!(value("adler32:bytes=8@bsc --p 0.5 --method exact"), 0.5f64.powi(32));
    for (name, bits) in [("adler32:bytes=8@bsc", 32), ("internet:bytes=20@bsc", 16)] {
        let rows = json(&format!("plot {name} --p 0.5"));
        let at_half = rows.as_array().unwrap().iter().find(|row| row["p"] == 0.5).unwrap();
        assert_eq!(
            (&at_half["method"], number(&at_half["pue"])),
            (&"exact".into(), 0.5f64.powi(bits))
        );
    }
    let in_one_burst = value("CRC-16/ARC:bytes=4@z:burst=8 --p 0.7");
    assert_eq!(in_one_burst, value("CRC-16/ARC:bytes=4 --p 0.7"));
    for zero in [
        "internet:bytes=20 --p 0",
        "adler32:bytes=16 --p 0",
        "sum:16:inverted:bytes=257 --p 0.3",
        "crc:0x1021:width=16:xorout=0xf0f:data=1@z:burst=8 --p 0.1",
    ] {
        assert_eq!(value(zero), 0.0, "{zero}");
    }
}

#[test]
fn with_no_event_the_time_is_a_lower_limit() {
    let arguments = "curve adler32:bytes=16 --p 0.3 --format brief";
    let (shown, said) = (stdout(arguments), notes(arguments));
    let (_, limit) = shown.trim_end().split_once("not known, ").unwrap();
    assert!(
        said.contains(limit) && said.contains("at least") && said.contains("may never"),
        "{said}"
    );
}

#[test]
fn a_ratio_crosses_only_where_the_intervals_are_apart() {
    let view = "internet:bytes=20 fletcher:16:bytes=20";
    let said = notes(&format!("plot {view} --view ratio --format csv"));
    let (_, places) = said.split_once("crosses between p = ").unwrap_or_default();
    let ends = places.split([' ', ',', '\n']).filter(|word| word.parse::<f64>().is_ok());
    for p in ends {
        assert!(!flowing(&format!("curve {view} --p {p}")).contains("not told apart"), "{said}");
    }
    let clear =
        notes("plot ip:bytes=20 CRC-24/OPENPGP:bytes=20 --view ratio --p-scale log --format csv");
    assert!(clear.contains("crosses"), "{clear}");
}

#[test]
fn the_first_rows_of_a_long_range_do_not_wait_for_the_last() {
    use std::io::{BufRead, BufReader};
    let mut curve = command("curve internet:bytes=1000..65535@bsc --p 1e-6 --format csv");
    let mut child = curve.stdout(std::process::Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    let (header, first) = (lines.next().unwrap(), lines.next().unwrap());
    assert!(child.try_wait().unwrap().is_none());
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(header, "code,channel,method,p,pue");
    assert!(first.starts_with("internet:bytes=1000,bsc,averaged,"));
}
