//! What someone who has read nothing sees.

use itertools::Itertools;
use ratatui::style::Modifier;

use super::Explorer;
use crate::figure::{Purpose, figure_of};

/// The Codes pane's line that starts with `label`, without its padding.
fn fact_row(frame: &str, label: &str) -> String {
    let cells = frame.lines().filter_map(|line| line.split('│').nth(1));
    cells
        .map(|cell| cell.split_whitespace().join(" "))
        .find(|cell| cell.starts_with(label))
        .unwrap_or_default()
}

#[test]
fn it_defines_what_it_shows_and_uses_no_term_of_ours() {
    let mut explorer = Explorer::for_newcomer();
    explorer.settle().shows("n length 127  b Z-channel: 1s can drop to 0  C detect only");
    explorer.shows("chance of an error that goes unseen").shows("p: chance that a 1 drops to 0");
    explorer.shows("⠒⠒ exact  ●■ simulated").shows("y why?");
    for (width, height) in [(60, 18), (80, 24), (120, 36), (160, 48)] {
        let frame = explorer.frame(width, height);
        for term in ["proper", "excess", "χ²", "σ", "seed", " pace", "path"] {
            assert!(!frame.contains(term), "{term} on\n{frame}");
        }
    }
    explorer.press("bC").press("\x1b").shows("p: chance that a bit flips");
    explorer
        .press("bC")
        .shows("chance that a wrong word is delivered")
        .shows("C restores 1 lost one");
}

#[test]
fn the_plot_has_11_rows_and_5_labels() {
    for names in
        [&["vt:127", "hamming:127"][..], &["vt:20"], &["golay:23", "vt:23"], &["hamming:7@bsc"]]
    {
        let screen = Explorer::start(names, crate::study::Study::for_newcomer).settle().screen();
        let rows = screen.lines().skip(2).take_while(|line| !line.contains('└')).collect_vec();
        assert_eq!(rows.len(), 11, "{screen}");
        assert!(rows.iter().filter(|row| row.contains('┤')).count() >= 5, "{screen}");
    }
}

#[test]
fn a_mark_stands_in_the_row_that_is_nearest_to_its_value() {
    let mut explorer = Explorer::for_newcomer();
    let screen = explorer.settle().screen();
    // The axis has a row for each decade, from 1 down.
    let rows =
        screen.lines().skip(2).take(11).map(|line| line.chars().skip(36).collect::<String>());
    let drawn = rows.enumerate().flat_map(|(row, line)| {
        let marks =
            line.replace("●■ simulated", "").chars().filter(|c| "●■".contains(*c)).collect_vec();
        marks.into_iter().map(move |mark| (row, mark))
    });
    let true_rows = explorer.app.rows().into_iter().map(|row| {
        let decades = -row.simulated.estimate.unwrap().value.log10();
        (decades.round() as usize, ['●', '■'][row.place])
    });
    let (drawn, true_rows) = (drawn.counts(), true_rows.counts());
    assert!(drawn.values().sum::<usize>() >= 14, "{screen}");
    assert!(drawn.iter().all(|(mark, count)| true_rows.get(mark) >= Some(count)), "{screen}");
}

#[test]
fn the_facts_of_two_codes_stand_side_by_side_at_every_size() {
    let mut explorer = Explorer::for_newcomer();
    explorer.press("S").computed();
    for (width, height) in [(80, 24), (81, 25), (100, 30), (120, 36), (160, 48)] {
        let frame = explorer.frame(width, height);
        assert_eq!(fact_row(&frame, "distance"), "distance 2 3");
        assert_eq!(fact_row(&frame, "2 flips"), "2 flips 1 in 127 none");
    }
    assert_eq!(fact_row(&explorer.frame(160, 48), "1e-6"), "1e-6 1.57e-11 3.33e-16");
    // Among twelve, the second column is the best code.
    let names = (10..21)
        .map(|length| format!("hamming:{length}"))
        .chain(["hamming:9:extended".into()])
        .collect_vec();
    let mut explorer = Explorer::open(&names.iter().map(String::as_str).collect_vec());
    assert_eq!(fact_row(&explorer.press("S").computed().screen(), "distance"), "distance 3 4");
}

#[test]
fn the_top_row_is_right_in_every_view_and_says_where_codes_differ() {
    let mut explorer = Explorer::open(&["vt:20@z:burst=8", "hamming:20@z:burst=8"]);
    for keys in ["S", "v", "v", "v", "v", "v", "z", "\t", "\t"] {
        assert!(explorer.press(keys).screen().lines().next().unwrap().contains("bursts of"));
    }
    let mut explorer = Explorer::open(&["vt:20", "hamming:7:correct@bsc"]);
    explorer.shows("n lengths differ  B channels differ  C receivers differ");
    explorer.press("h").shows("n length 7").shows("symmetric").shows("correct 1");
    explorer.press("p0.025118864315096\n").shows("0.025119");
    assert!(!explorer.computed().press("y").frame(160, 48).contains("0.0251188"));
}

#[test]
fn y_shows_an_error_of_the_code_that_loses_from_any_pane() {
    let mut explorer = Explorer::for_newcomer();
    explorer.press("S↓").computed();
    for keys in ["y", "\x1b\ty", "\x1b\tp0.0123\n"] {
        explorer.press(keys).computed().press(if keys.ends_with('y') { "" } else { "y" });
        explorer.wait_for("received").shows("An undetected error · VT0(127)");
    }
    explorer.shows("p = 0.0123");
    let behind = explorer.buffer(80, 24)[(1, 0)].clone();
    assert!(behind.modifier.contains(Modifier::DIM), "{behind:?}");
}

#[test]
fn failed_work_says_so_and_its_advice_mends_it() {
    let mut explorer = Explorer::open(&["CRC-8/GSM-A:data=6:correct=2@bsc"]);
    explorer
        .press("]")
        .computed()
        .shows("cannot correct 2 errors at this length; C makes it detect only");
    assert!(!explorer.screen().contains("omputing") && !explorer.screen().contains("Preparing"));
    explorer.press("C").computed().shows("has P_ue = ");
}

#[test]
fn a_falling_bound_does_not_stretch_the_axis_and_a_zero_is_explained() {
    let mut explorer = Explorer::for_newcomer();
    let bottom = |explorer: &mut Explorer| {
        let app = &explorer.computed().app;
        figure_of(&app.study, &app.findings, Purpose::Screen).y.low
    };
    let before = bottom(explorer.press("S"));
    assert_eq!(bottom(explorer.press("m↓↓ \n").computed().shows("bound:4")), before);
    let mut explorer = Explorer::open(&["berger:20", "vt:25"]);
    explorer.press("Svv").computed().shows("Berger(25,20) has P_ue = 0 here");
    explorer.press(":view spectrum\n").computed().shows("A(i,j): ways to lose j of i ones");
}
