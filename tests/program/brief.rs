//! Answers for people: the conclusion first, in 80 columns, and true to the full output.

use crate::{brief, command, flowing, json, notes, number, run, stdout, text};

#[test]
fn every_answer_fits_its_columns_and_the_locale() {
    let long = "crc:0x04c11db7:width=32:data=4:init=0xffffffff:xorout=0xffffffff:refin:refout";
    for arguments in [
        "compare --data 239 --checks 8".to_owned(),
        "compare vt:20:g=0..20 hamming:20@bac=0.123456:burst=1000".to_owned(),
        format!("compare {long} vt:9"),
        format!("curve {long} vt:10..20 --p 0.1,0.10001"),
        "curve vt:10..40 --method exact,flat".to_owned(),
        format!("simulate {long} vt:9@bsc --p 0.3,1e-9 --max-trials 1000"),
        "outcomes CRC-16/MODBUS:bytes=20@bsc secded:8:correct@bsc --p 1e-5,0.1 --frames 100"
            .to_owned(),
        "outcomes secded:64:correct@bsc".to_owned(),
        format!("outcomes {long}@bsc:burst=8 vt:9@bac=0.123 --p 1e-5,0.1 --frames 100"),
        "compare --data 64 --checks 8 CRC-32:data=64 --channel bsc".to_owned(),
        "plot vt:9 hamming:9".to_owned(),
        format!("verify {long} vt:9 --channel z --require 1/s --frames 1 "),
        "examples vt:509 hamming:7:correct --p 0.3".to_owned(),
        format!("info {long}"),
        "profile CRC-16/DNP".to_owned(),
        "spectrum vt:127".to_owned(),
        "paper table1 --simulate --events 10".to_owned(),
    ] {
        for columns in [60, 80] {
            let mut command = command(&format!("{arguments} --format brief"));
            let output =
                command.env("LC_ALL", "C").env("COLUMNS", columns.to_string()).output().unwrap();
            let answer = text(&output.stdout);
            assert!(
                output.status.success() && answer.is_ascii(),
                "{arguments}: {answer}{}",
                text(&output.stderr)
            );
            assert!(answer.lines().all(|line| line.len() <= columns), "{arguments}:\n{answer}");
        }
    }
}

#[test]
fn compare_opens_with_the_best_code_and_gains_that_the_full_table_bears_out() {
    let frame = "compare --data 64 --checks 8 --channel bsc";
    let rows = json(&format!("{frame} --top 255"));
    let rows = rows.as_array().unwrap();
    let best = number(&rows[0]["pue"]);
    let is_crc = |row: &&serde_json::Value| row["code"].as_str().unwrap().starts_with("crc:");
    let alike =
        rows.iter().filter(is_crc).filter(|row| number(&row["pue"]) <= 1.001 * best).count();
    let answer = flowing(frame);
    assert!(answer.starts_with(
        "Best for 64 data bits and up to 8 check bits (symmetric channel, p = 0.001): CRC"
    ));
    assert!(answer.contains(&format!("with P_ue = {best:.3e}. ")), "{answer}");
    assert!(answer.contains(&format!("and {} more polynomial", alike - 1)), "{alike}: {answer}");
    let next =
        rows.iter().map(|row| number(&row["pue"])).find(|&value| value > 1.001 * best).unwrap();
    assert!(
        answer.contains(&format!("{next:.3e}")) && answer.contains("the next different code"),
        "{answer}"
    );
    assert!(
        notes("compare CRC-8 CRC-7 vt:9 --data 239 --checks 8 --format brief").lines().count() <= 2
    );
}

#[test]
fn compare_is_true_of_a_tie_one_code_mixed_channels_and_a_partial_search() {
    assert!(flowing("compare vt:20 cr:3x7").contains("CR(3x7) has the same P_ue."));
    assert!(flowing("compare vt:20 cr:3x7 --top 1").contains("CR(3x7) has the same P_ue."));
    assert!(!flowing("compare vt:20").contains("higher"));
    assert!(
        flowing("compare vt:20 vt:20@bsc")
            .contains("(different channels, p = 0.001): VT0(20) Z, with")
    );
    assert!(
        flowing("compare --data 8 --checks 17 --channel bsc")
            .contains("The search is not complete")
    );
    assert!(flowing("compare vt:127 hamming:127 --top 1").contains("VT0(127) is 47× higher"));
}

#[test]
fn curves_stand_side_by_side_and_times_are_in_words() {
    let answer = flowing("curve vt:127 hamming:127 --p 1e-6,0.05");
    assert!(
        answer.starts_with("At p = 1e-6: Hamming(127) is 47,000× lower than VT0(127)."),
        "{answer}"
    );
    assert!(answer.ends_with("0.05 6.491e-3 4.903e-3 1.324"), "{answer}");
    assert!(flowing("paper table1").contains("p n = 36 n = 67"));
    let times = flowing("outcomes CRC-16/MODBUS:bytes=20@bsc --p 1e-5,1e-3 --frames 100");
    assert!(times.starts_with("At 100/s") && times.contains("25 days"), "{times}");
    let example = brief("examples vt:20 --count 1 --seed 1");
    assert!(example.matches('^').count() == 2 && example.contains("modulo 21"), "{example}");
    assert!(
        flowing("info vt:127")
            .contains("lets through 1 in 127 of the errors of 2 flips, and none of fewer")
    );
}

#[test]
fn bursts_mean_the_symmetric_channel_unless_another_is_named() {
    let arguments = "outcomes CRC-8/SMBUS:bytes=8 --bursts 9";
    assert_eq!(number(&json(arguments)[0]["undetected"]), 1.0 / 128.0);
    assert!(notes(arguments).contains("this is the symmetric channel"));
    assert_eq!(notes("outcomes CRC-8/SMBUS:bytes=8@bsc --bursts 9"), "");
}

#[test]
fn a_figure_takes_a_size_drops_its_footer_and_gives_its_columns() {
    let folder = tempfile::tempdir().unwrap();
    let written = |name: &str, options: &str| {
        let path = folder.path().join(name);
        stdout(&format!("plot vt:9 hamming:9@bsc {options} --output '{}'", path.display()));
        std::fs::read_to_string(path).unwrap()
    };
    for [width, height] in [[480, 320], [100, 900], [900, 100]] {
        let svg = written("a.svg", &format!("--size {width}x{height} --bare"));
        let document = roxmltree::Document::parse(&svg).unwrap();
        let root = document.root_element();
        assert_eq!(
            ["width", "height"].map(|name| root.attribute(name).unwrap().parse::<i32>().unwrap()),
            [width, height]
        );
        let view: Vec<f64> = root
            .attribute("viewBox")
            .unwrap()
            .split(' ')
            .map(|number| number.parse().unwrap())
            .collect();
        assert!((view[2] / view[3] * f64::from(height) / f64::from(width) - 1.0).abs() < 1e-3);
        assert!(
            svg.contains("<metadata>vtpue-tui vt:9")
                && !svg.contains("<title")
                && !svg.contains("\">Channel:")
        );
    }
    let columns = written("a.dat", "--method exact,simulated --p 0.5 --events 9");
    let lines: Vec<Vec<&str>> = columns.lines().map(|line| line.split(' ').collect()).collect();
    assert_eq!(lines[0][..5], ["p", "vt-9", "hamming-9-bsc", "p.2", "vt-9-simulated"]);
    assert!(lines.len() == 402 && lines.iter().all(|line| line.len() == lines[0].len()));
    assert_eq!(
        lines[201][1].parse::<f64>().unwrap(),
        number(&json("curve vt:9 --p 0.5")[0]["pue"])
    );
    assert_eq!(run("plot vt:9 --bare --output a.csv").status.code(), Some(2));
}

#[cfg(unix)]
#[test]
fn a_terminal_gets_the_brief_form_and_a_pipe_the_table() {
    crate::pty::Session::start(crate::pty::explorer("compare vt:127 hamming:127"))
        .expect("Best of 2 codes");
    assert!(stdout("compare vt:127 hamming:127").starts_with("code "));
}
