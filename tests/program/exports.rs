//! An export holds all that its figure shows.

use crate::{json, number, stdout};

#[test]
fn the_bounds_of_a_band_are_in_every_export() {
    let arguments = "plot CRC-32:bytes=8 --p-scale linear";
    let rows = json(arguments);
    let near_half = |method: &str| {
        let is_it = |row: &&serde_json::Value| row["method"] == method && row["p"] == 0.4;
        rows.as_array().unwrap().iter().find(is_it).map(|row| number(&row["pue"]))
    };
    let (low, high) = (near_half("lower-bound").unwrap(), near_half("upper-bound").unwrap());
    // So many errors pass a 32-bit check about as noise does.
    assert!(near_half("exact").is_none() && low <= high);
    assert!(low > 0.5 * 2f64.powi(-32) && high < 2.0 * 2f64.powi(-32), "{low} {high}");

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("band.dat");
    stdout(&format!("{arguments} --output {}", path.display()));
    let file = std::fs::read_to_string(path).unwrap();
    let mut lines = file.lines().map(|line| line.split(' ').collect::<Vec<_>>());
    let header = lines.next().unwrap();
    let edge = header.iter().position(|name| name.ends_with("-lower-bound")).unwrap();
    assert!(header[0] == "p" && !header[1].contains("bound"), "{header:?}");
    let line = lines.find(|line| line[edge - 1] == "0.4").unwrap();
    for (cell, bound) in line[edge..].iter().zip([low, high]) {
        assert!((cell.parse::<f64>().unwrap() / bound - 1.0).abs() < 1e-9, "{line:?}");
    }
}

#[test]
fn a_narrow_figure_has_its_legend_on_one_line() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("narrow.svg");
    stdout(&format!("plot vt:127 hamming:127 --size 336x240 --bare --output {}", path.display()));
    let svg = std::fs::read_to_string(path).unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let height_of = |name: &str| {
        document
            .descendants()
            .find(|node| node.is_element() && node.text() == Some(name))?
            .attribute("y")
    };
    assert_eq!(height_of("VT0(127)").unwrap(), height_of("Hamming(127)").unwrap());
}

#[test]
fn a_range_that_passes_from_exact_values_to_estimates_keeps_them() {
    for (arguments, key) in [
        ("outcomes CRC-12/UMTS:data=13..17:correct --errors 3", "undetected"),
        ("curve sum:16:bytes=1..6@bsc -p 0.1", "pue"),
        ("outcomes sum:16:bytes=1..6@bsc -p 0.1", "pue"),
    ] {
        let rows = json(arguments);
        let (first, last) = (&rows[0], rows.as_array().unwrap().last().unwrap());
        assert!(first["method"] == "exact" && last["method"] == "simulated", "{arguments}: {rows}");
        let ends = ["ci_low", key, "ci_high"].map(|key| number(&last[key]));
        assert!(ends.is_sorted() && ends[0] > 0.0, "{arguments}: {last}");
    }
}

#[test]
fn a_crc_that_reverses_its_check_says_so() {
    // The catalogue's check value is 0xdaf, and `encode` ends with those bits in reverse.
    let data: String = b"123456789".iter().map(|byte| format!("{byte:08b}")).collect();
    let arguments = format!("encode CRC-12/UMTS:bytes=9 {data}");
    let check: String = stdout(&arguments).trim().chars().rev().take(12).collect();
    assert_eq!(check, format!("{:012b}", 0xdaf));
    assert!(crate::notes(&arguments).contains("reverse order"));
    assert!(!crate::notes("curve CRC-12/DECT:bytes=9@bsc").contains("reverse"));
}

#[cfg(unix)]
#[test]
fn csv_holds_no_control_character_of_a_name() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("H\x1b[31m.txt");
    std::fs::write(&path, "1101100\n1011010\n0111001").unwrap();
    let table = stdout(&format!("curve matrix:{} --format csv", path.display()));
    assert!(table.contains("31m.txt") && !table.contains('\x1b'), "{table}");
}
