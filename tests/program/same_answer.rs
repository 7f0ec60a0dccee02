//! Every command, the explorer and the library give one value of one kind.

use serde_json::Value;
use vtpue_tui::{Link, Pue};

use crate::pty::{Session, explorer};
use crate::{flowing, json};

/// The row of `arguments` whose p is 0.01.
fn row(arguments: &str) -> Option<Value> {
    let is_at_p = |row: &&Value| (row["p"].as_f64().unwrap() - 0.01).abs() < 1e-15;
    json(arguments).as_array().unwrap().iter().find(is_at_p).cloned()
}

#[test]
fn a_value_of_each_kind_is_the_same_everywhere() {
    for (name, kind) in [
        ("vt:127", "exact"),
        ("internet:bytes=20@bsc", "averaged"),
        ("secded:2048:correct", "simulated"),
        ("CRC-32:bytes=8@z:burst=8", "bounds"),
    ] {
        let Link { code, channel } = name.parse().unwrap();
        let pue = code.pue(channel, "0.01".parse().unwrap()).unwrap();
        let (own_kind, on_screen) = match pue {
            Pue::Exact(value) => ("exact", format!(" {value:.4e}")),
            Pue::Averaged(value) => ("averaged", format!("≈{value:.2e}")),
            Pue::Simulated(estimate) => ("simulated", format!("≈{:.2e}", estimate.value)),
            _ => ("bounds", "?".to_owned()),
        };
        assert_eq!(own_kind, kind, "{name}");
        let value = pue.value().map(|value| value.to_f64());
        for command in ["curve", "compare", "outcomes", "plot"] {
            let row = row(&format!("{command} {name} --p 0.01")).unwrap();
            if value.is_none() {
                // A figure's data has the counts of every simulated mark, and other series by their names.
                let is_no_value =
                    row["events"] == 0 || row["method"] == "rule" || row["method"] == "lower-bound";
                assert!(row["pue"].is_null() || is_no_value, "{command} {name}: {row}");
                continue;
            }
            assert_eq!(row["pue"].as_f64(), value, "{command} {name}");
            assert_eq!(row["method"].as_str().unwrap_or("exact"), kind, "{command} {name}");
        }
        if value.is_none() {
            for command in ["curve", "compare"] {
                assert!(flowing(&format!("{command} {name} --p 0.01")).contains("not known"));
            }
        }
        Session::start(explorer(&format!(
            "{name} --p 0.01 --cursor 0.01 --seed 1 --events 2500 --full-speed"
        )))
        .expect(&on_screen);
    }
}
