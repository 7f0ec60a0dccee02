//! Values computed elsewhere: see `tests/data/README.md`.

use vtpue_tui::{Method, Progress};

use crate::{analysis, assert_close, at, curve, p};

pub(super) fn rows(text: &str) -> Vec<Vec<&str>> {
    text.lines().skip(1).map(|line| line.split(',').collect()).collect()
}

fn assert_values(table: &str, least_rows: usize, tolerance: f64) {
    let rows = rows(table);
    assert!(rows.len() > least_rows);
    for rows in rows.chunk_by(|a, b| a[..2] == b[..2]) {
        let name = format!("{}@{}", rows[0][0], rows[0][1]);
        let curve = curve(&name, Method::Exact);
        for row in rows {
            assert_close(
                at(&curve, row[2].parse().unwrap()),
                row[3].parse().unwrap(),
                tolerance,
                &name,
            );
        }
    }
}

#[test]
fn exact_values() {
    assert_values(include_str!("../data/exact.csv"), 200, 1e-13);
}

#[test]
fn other_codes_channels_and_receivers() {
    assert_values(include_str!("../data/more.csv"), 150, 1e-12);
}

/// The even weights up to half the length, from OEIS A010080 to A010082 (N. J. A. Sloane).
#[test]
fn secded_weights_are_those_of_the_extended_hamming_codes() {
    #[rustfmt::skip]
    let published: [(&str, &[u64]); 3] = [
        ("secded:11", &[1, 0, 140, 448, 870]),
        ("secded:26", &[1, 0, 1240, 27776, 330460, 2011776, 7063784, 14721280, 18796230]),
        ("secded:57", &[
            1, 0, 10416, 1166592, 69194232, 2366570752, 51316746768, 747741998592, 7633243745820,
            56276359749120, 306558278858160, 1255428754917120, 3916392495228360, 9399341113166592,
            17480786291963792, 25316999607653376, 28634752793916486,
        ]),
    ];
    for (name, half) in published {
        let weights = analysis(name).weights(usize::MAX, &Progress::default()).unwrap();
        let length = weights.len() - 1;
        assert_eq!(length, 4 * (half.len() - 1));
        for (weight, count) in weights.into_iter().enumerate() {
            let expected = if weight % 2 == 1 { 0 } else { half[weight.min(length - weight) / 2] };
            assert_eq!(count, expected.into(), "{name}: {weight}");
        }
    }
}

#[test]
fn spectra() {
    for rows in rows(include_str!("../data/spectrum.csv")).chunk_by(|a, b| a[0] == b[0]) {
        let spectrum = analysis(rows[0][0]).spectrum(&Progress::default()).unwrap();
        let ours: Vec<String> =
            spectrum.entries().map(|(i, j, count)| format!("{i},{j},{count}")).collect();
        assert_eq!(
            ours,
            rows.iter().map(|row| row[1..].join(",")).collect::<Vec<_>>(),
            "{}",
            rows[0][0]
        );
    }
}

#[test]
fn the_published_table_lies_within_three_sigma() {
    let rows = rows(include_str!("../../assets/table1.csv"));
    assert_eq!(rows.len(), 95);
    for rows in rows.chunk_by(|a, b| a[0] == b[0]) {
        let curve = curve(&format!("vt:{}", rows[0][0]), Method::Exact);
        for row in rows {
            let exact = at(&curve, row[1].parse().unwrap());
            assert_close(
                row[2].parse().unwrap(),
                exact,
                3.0 * ((1.0 - exact) / 50_000.0).sqrt(),
                &row.join(","),
            );
        }
    }
}

#[test]
fn the_longest_codes_have_their_leading_terms() {
    // A_2 = (n − 1)/2 for odd n, and Hamming's A_3 = n(n − 1)/6; a bit is a one half the time.
    let n = 1_048_575.0;
    for (name, weight, count) in
        [("vt:1048575", 2, (n - 1.0) / 2.0), ("hamming:1048575", 3, n * (n - 1.0) / 6.0)]
    {
        let z = curve(name, Method::Exact);
        assert_close(at(&z, 1e-30), count * 0.5e-30f64.powi(weight), 1e-13, name);
        assert_eq!((at(&z, 0.0), at(&z, 1.0)), (0.0, 1.0));
    }
    assert_close(
        at(&curve("vt:1048575:g=9", Method::Exact), 1.0 - 2f64.powi(-53)),
        2f64.powi(-54),
        1e-9,
        "one word of weight 1",
    );
}

#[test]
fn a_value_below_a_double_keeps_its_digits() {
    // Hamming(7) has 7 words of weight 3, and 7/8 p³ is its leading term.
    let value = curve("hamming:7", Method::Exact).at(p(1e-200));
    assert!(!value.is_zero() && !value.fits_double());
    assert_eq!(value.to_string(), "8.750000000000e-601");
}

#[test]
fn isomorphic_groups_give_one_curve() {
    for (one, other) in [
        ("cr:2x2x2x2", "hamming:15"),
        ("cr:3x7", "vt:20"),
        ("cr:3x7:g=1.1@bsc", "vt:20:g=1@bsc"),
        ("cr:1023x1025", "vt:1048574"),
    ] {
        let (one, other) = (curve(one, Method::Exact), curve(other, Method::Exact));
        for p in [1e-9, 0.2, 0.5, 0.999] {
            assert_close(at(&one, p), at(&other, p), 1e-14, "isomorphic");
        }
    }
}
