//! A summary says what it covers, and is true of all of that.

use crate::{column, json, notes, number, numbers, run, stdout, text};

#[test]
fn more_check_bits_never_give_a_worse_best_code() {
    for (frame, widths) in [
        ("--data 24 --channel bsc", &[1, 2, 5, 6, 16, 17, 18][..]),
        ("--data 3 --channel z --p 0.4", &[1, 2, 3, 4, 5, 6, 7]),
        ("--data 16 --channel bsc:burst=8", &[1, 2, 8, 9]),
    ] {
        let best = |checks: &usize| {
            number(&json(&format!("compare {frame} --checks {checks} --top 1"))[0]["pue"])
        };
        let values: Vec<f64> = widths.iter().map(best).collect();
        assert!(values.is_sorted_by(|a, b| *b <= a * (1.0 + 1e-11)), "{frame}: {values:?}");
    }
}

#[test]
fn a_ranking_says_what_it_searched_and_which_codes_its_notes_cover() {
    let whole = notes("compare --data 239 --checks 8 --channel bsc");
    assert!(
        whole.contains("all 255 CRC polynomials of width 1 to 8")
            && !whole.contains("not complete")
    );
    assert!(
        whole.contains(" codes shown, for p <= 1/2")
            && whole.contains("of those shown, not proper"),
        "{whole}"
    );
    assert!(notes("compare hamming:7 hamming:15 vt:7").contains("the 3 codes are proved proper"));
    let partial = notes("compare --data 24 --checks 18 --channel bsc --top 1");
    assert!(partial.contains("not complete") && partial.contains("width 17 to 18"), "{partial}");
}

#[test]
fn under_bursts_the_order_of_the_bits_decides_and_is_said_to() {
    let names = "hamming:127 bch:127:t=1 vt:127 crc:full=0xef:n=127";
    let rows = json(&format!("curve {names} --channel z:burst=8 --p 1e-6"));
    let values = numbers(&rows, "pue").into_iter().map(|value| format!("{value:.2e}"));
    assert_eq!(values.collect::<Vec<_>>(), ["2.58e-7", "8.54e-8", "7.15e-8", "4.51e-8"]);
    assert!(
        notes("compare vt:15 hamming:15 --channel z:burst=8").contains("order of the bits matters")
    );
    assert!(!notes("compare vt:15 hamming:15").contains("order of the bits"));
    assert!(
        !notes("compare bch:15:t=1 bch:15:t=2 --channel z:burst=8").contains("order of the bits")
    );
}

#[test]
fn a_plot_names_the_channel_that_its_codes_share() {
    assert!(
        stdout("plot vt:9 vt:10 --channel z:burst=8")
            .contains("on the Z-channel with bursts of length 8")
    );
    assert!(!stdout("plot vt:9 vt:10@bsc").contains(", on the"));
}

#[test]
fn a_fault_is_found_before_any_row_and_one_point_does_not_cancel_another() {
    let output = run("curve CRC-8/GSM-A:data=1..20:correct=2@bsc --format csv");
    assert!(output.stdout.is_empty() && text(&output.stderr).contains("at most 1 error"));
    let rows = json("simulate golay:24@bsc -p 1e-6,1e-2 --events 20");
    assert_eq!(column(&rows, "stop"), ["too-rare", "target"]);
}

#[test]
fn odd_cases_read_well() {
    assert!(stdout("info repetition:3").contains("(1 information bit)"));
    assert!(notes("outcomes vt:9@bac=0.1 vt:9").contains("vt:9@bac=0.1 has no such shares"));
    assert!(notes("curve hamming:7:correct").contains("only raises zeros"));
    let never = stdout("outcomes berger:9 --p 0.1 --frames 1/s");
    assert!(
        never.contains("delivers no wrong frame at p = 0.1, nor at any p up to 1/2."),
        "{never}"
    );
}
