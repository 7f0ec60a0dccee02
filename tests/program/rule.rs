//! The rule of thumb, and the refusals that say what is known.

use crate::{column, flowing, json, number, quoted_commands, run, stdout, text};

#[test]
fn the_rule_is_the_reference_value() {
    for line in include_str!("../data/rule.csv").lines().skip(1) {
        let [code, p, pue] = line.split(',').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let ours = number(&json(&format!("curve {code} --p {p} --method rule"))[0]["pue"]);
        assert!((ours / pue.parse::<f64>().unwrap() - 1.0).abs() < 1e-9, "{line}: {ours}");
    }
    for code in ["sum:8:bytes=4", "internet:bytes=20", "vt:20", "hamming:7:correct"] {
        assert_eq!(run(&format!("curve {code}@z --method rule")).status.code(), Some(2), "{code}");
    }
}

#[test]
fn it_stands_beside_a_limit_and_decides_nothing() {
    let code = "CRC-32:bytes=64@bsc:burst=8";
    for command in [
        "curve -p 1e-6",
        "compare -p 1e-6 hamming:127@bsc:burst=8",
        "outcomes -p 1e-6",
        "verify --require 1e-13 --max-p 1e-6",
    ] {
        let output =
            run(&format!("{command} {code} --format brief").replace("-p 1e-6 ", "-p=1e-6 "));
        let said = text(&output.stdout);
        assert!(said.contains("rule of thumb") && said.contains("3.3e-16"), "{said}");
        assert_eq!(output.status.code(), Some(if command.starts_with("verify") { 4 } else { 0 }));
    }
    assert!(json(&format!("curve {code} -p 1e-6"))[0]["pue"].is_null());
    assert!(
        !flowing("curve CRC-16/ARC:bytes=8 CRC-16/DNP:bytes=8 --method rule --channel bsc")
            .contains("lower")
    );
    let drawn = format!("plot {code} --p 0.5 --p-scale log --p-range 1e-6:0.1");
    assert!(column(&json(&drawn), "method").contains(&"rule".to_owned()));
    assert!(
        stdout(&drawn).contains("rule of thumb") && stdout(&drawn).contains("1e-16"),
        "{}",
        stdout(&drawn)
    );
}

#[test]
fn a_refusal_gives_what_is_known() {
    let refusal = |name: &str| text(&run(&format!("curve {name}")).stderr);
    for (name, fits_a_matrix) in
        [("CRC-16/XMODEM:bytes=20+CRC-32", false), ("CRC-8/SMBUS:bytes=2+CRC-8/LTE", true)]
    {
        let said = refusal(name);
        assert_eq!(said.contains("one matrix"), fits_a_matrix, "{said}");
        assert!(
            said.contains("upper bound")
                && stdout(quoted_commands(&said).next().unwrap()).contains("bsc")
        );
    }
    for (name, width) in [
        ("CRC-64/XZ:bytes=8", 64),
        ("crc:koopman=0xa17870f5d4f51b49:data=64", 64),
        ("0x1B:width=64:bytes=8", 64),
        ("crc:x^40+x+1:data=8", 40),
    ] {
        assert!(refusal(name).contains(&format!("once in 2^{width};")), "{}", refusal(name));
    }
    assert!(refusal("vt:7 --channel gilbert-elliott").contains("burst = 1/(P + Q)"));
}
