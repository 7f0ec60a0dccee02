//! Telling two codes apart.

use itertools::Itertools;
use ratatui::style::Color;

use super::Explorer;

#[test]
fn the_opening_screen_states_the_verdict_whatever_is_selected() {
    let mut explorer = Explorer::for_newcomer();
    let verdict = "■ Hamming is 47× lower than ● VT0; within 1% from p = 0.13 to 0.87.";
    explorer
        .computed()
        .shows(verdict)
        .shows("p compare at 0.001")
        .shows("1.5106e-5")
        .shows("3.1825e-7");
    explorer.press("↓").shows(verdict).press("A").shows("is 47x lower");
    assert_eq!(explorer.app.rows().len(), 18);
    explorer.press("Ap1e-6\n").computed().shows("is 47,000× lower");
    assert!(explorer.app.study.p_range.contains(explorer.app.study.cursor));
    explorer.press("p1\n").computed().shows("● VT0 and ■ Hamming are equal");
}

#[test]
fn simulated_points_follow_the_axis_until_the_user_sets_a_grid() {
    let mut explorer = Explorer::open(&["vt:10"]);
    let grid =
        |explorer: &mut Explorer, keys: &str| explorer.press(keys).app.study.grid.to_string();
    assert_eq!(grid(&mut explorer, "L"), "1e-12,1e-10,1e-8,1e-6,1e-4,0.01,1");
    assert_eq!(grid(&mut explorer, "w1e-3:0.1\n"), "0.001,0.002,0.005,0.01,0.02,0.05,0.1");
    assert_eq!(grid(&mut explorer, "L"), "0.05:0.95:0.05");
    assert_eq!(grid(&mut explorer, "p0.123\nsL"), "1e-12,1e-10,1e-8,1e-6,1e-4,0.01,1,0.123");
    assert_eq!(grid(&mut explorer, "o↓0.3\nL"), "0.3");
    assert_eq!(grid(&mut explorer, "o↓⌫\n"), "0.05:0.95:0.05");
}

#[test]
fn a_small_p_typed_on_a_linear_axis_comes_into_view() {
    let mut explorer = Explorer::open(&["vt:10"]);
    assert_eq!(explorer.press("p1e-15\n").app.study.p_range.to_string(), "1e-16:1");
    assert_eq!(explorer.press("p0\n").app.study.p_range.to_string(), "0:1");
}

#[test]
fn coinciding_curves_both_show() {
    // These are one code under two names.
    let mut explorer = Explorer::open(&["vt:20", "cr:3x7"]);
    let buffer = explorer.press("S").computed().buffer(100, 30);
    let is_braille = |symbol: &str| symbol.starts_with(|c| ('\u{2801}'..='\u{28ff}').contains(&c));
    let line = buffer.content[..100 * 18].iter().filter(|cell| is_braille(cell.symbol()));
    let counts = line.counts_by(|cell| cell.fg);
    let [blue, orange] = [33, 166].map(|colour| counts[&Color::Indexed(colour)]);
    assert!(blue.min(orange) > 20, "{blue} and {orange} cells");
}

#[test]
fn one_key_sets_or_steps_every_length() {
    let mut explorer =
        Explorer::open(&["vt:127", "hamming:127", "crc:CRC-8/SMBUS:data=8", "cr:3x3"]);
    let before = explorer.names();
    assert_eq!(explorer.press("n31\n").shows("CR(3x3) has no form of length 31").names(), before);
    explorer.press("\x1b↓↓↓d↑↑n31\n");
    assert_eq!(explorer.names(), ["vt:31", "hamming:31", "crc:CRC-8/SMBUS:data=23"]);
    assert_eq!(explorer.press(">>").names()[..2], ["vt:127", "hamming:127"]);
    assert_eq!(explorer.press("n100\n<").names()[..2], ["vt:63", "hamming:63"]);
    explorer.press("e20\n↓↓e64\n");
    assert_eq!(explorer.names()[..3], ["vt:20", "hamming:63", "crc:CRC-8/SMBUS:data=64"]);
}

#[test]
fn the_length_view_reads_values_and_takes_a_length() {
    let mut explorer = Explorer::open(&["vt:127", "hamming:127"]);
    explorer.press("S:view length\n").computed().shows("VT0 6.4906e-3");
    explorer.press("→").computed().shows("values at 128").press("\n");
    assert_eq!(explorer.names(), ["vt:128", "hamming:128"]);
}

#[test]
fn keys_step_the_ratio_and_switch_the_receiver() {
    let mut explorer = Explorer::open(&["hamming:15"]);
    let mut ratios = vec![0.0];
    while explorer.names() != ["hamming:15@bsc"] {
        ratios.push(explorer.press("S)").app.study.entries[0].link.channel.rise_ratio().get());
        assert!(ratios.is_sorted_by(|a, b| a < b), "{ratios:?}");
    }
    assert_eq!(ratios, [0.0, 0.1, 0.2, 0.5, 1.0]);
    explorer.press("C").computed().shows("wrong word");
    assert_eq!(explorer.press("(").names(), ["hamming:15:correct@bsc"]);
}

#[test]
fn one_key_ranks_the_codes_for_a_frame_and_adds_those_picked() {
    let mut explorer = Explorer::open(&["vt:36"]);
    explorer.press("Sk").wait_for("Berger").press(" ↓ \n");
    let names = explorer.names();
    assert!(names.len() == 3 && names[1] == "berger:30", "{names:?}");
    assert_eq!(explorer.press("u").names(), ["vt:36"]);
}

#[test]
fn a_crc_is_added_with_its_channel_in_sight() {
    Explorer::open(&["vt:20"])
        .press("SaCRC-16/KERMIT:bytes=8\n")
        .shows("Z-channel")
        .shows(": commands");
}

#[test]
fn the_verdict_counts_a_code_with_only_bounds_and_marks_an_estimate() {
    let mut explorer = Explorer::open(&["CRC-32:data=17", "hamming:127", "vt:127"]);
    let frame = explorer.press("Sp0.3\n").computed().frame(160, 48);
    assert!(frame.contains(" is at least ") && frame.contains(" and the rest"), "{frame}");
    let mut explorer = Explorer::open(&["vt:20:correct", "hamming:2000:correct"]);
    let frame = explorer.press("o↓0.05\n").settle().frame(160, 48);
    assert!(frame.contains(" is ≈11× lower than ") && frame.contains(" ±"), "{frame}");
}

#[test]
fn a_mark_means_a_simulated_point() {
    let mut explorer = Explorer::open(&["vt:20"]);
    for keys in ["P1", "P4", "P6", "P1:view length\n"] {
        assert!(
            !explorer.press(keys).computed().frame(160, 48).contains(['●', '■', '▲', '◆']),
            "{keys}"
        );
    }
    assert!(!explorer.press("P9").settle().screen().contains('●'));
}

#[test]
fn the_ranking_holds_the_users_own_code_against_the_best() {
    let mut explorer = Explorer::open(&["crc:0x31:width=8:data=64@bsc"]);
    explorer
        .press("Sk")
        .wait_for("CRC 0x31(64+8), your code,")
        .shows("% higher.")
        .shows("more within 0.1%");
}

#[test]
fn a_frame_rate_shows_how_often_a_wrong_frame_arrives() {
    let mut explorer = Explorer::open(&["CRC-16/MODBUS:bytes=20@bsc"]);
    let frame = explorer
        .press("Sp1e-5\n:frames\n100/s\n")
        .computed()
        .shows("5.7e6 y")
        .press("i")
        .frame(200, 48);
    let frame = frame.replace('│', " ").split_whitespace().join(" ");
    assert!(frame.contains("5.7 million years"), "{frame}");
    explorer.press("\x1b").shows("Errors that get through").shows(" 4 flips");
}

#[test]
fn longer_bursts_turn_the_verdict_over() {
    let mut explorer = Explorer::open(&["vt:63", "hamming:63"]);
    explorer.press("Sp1e-6\nB↓→↓0\n").shows("not a burst length").press("1\n");
    assert_eq!(explorer.names(), ["vt:63@z:burst=1", "hamming:63@z:burst=1"]);
    explorer.computed().shows("■ Hamming is");
    explorer.press(")))))))))").computed().shows("● VT0 is").shows("bursts of length 8");
    explorer.press("F").shows("No flat region");
    assert_eq!(explorer.press("F").names(), ["vt:63@z:burst=8", "hamming:63@z:burst=8"]);
    assert_eq!(explorer.press("b").names(), ["vt:63@bsc:burst=8", "hamming:63@bsc:burst=8"]);
    assert_eq!(explorer.press("B↓←\n").names(), ["vt:63@bsc", "hamming:63@bsc"]);
}
