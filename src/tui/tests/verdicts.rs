//! The verdict is true of all that it speaks of.

use super::Explorer;
use crate::study::Study;
use crate::{Analysis, Link, Probability, Progress};

fn verdict(explorer: &mut Explorer) -> String {
    let frame = explorer.computed().frame(200, 48);
    let line =
        frame.lines().find(|line| line.contains(" y why")).unwrap_or_else(|| panic!("{frame}"));
    line.split("  ").next().unwrap().trim().to_owned()
}

fn open(names: &[&str]) -> Explorer {
    let mut explorer = Explorer::start(names, Study::for_newcomer);
    explorer.press("S");
    explorer
}

/// The first code's P_ue over the second's, computed afresh.
fn ratio_of(names: [&str; 2]) -> impl Fn(f64) -> f64 {
    let [first, second] = names.map(|name| {
        let Link { code, channel } = name.parse().unwrap();
        Analysis::new(code).exact(channel, &Progress::default()).unwrap()
    });
    move |p| {
        first.at(Probability::clamped(p)).to_f64() / second.at(Probability::clamped(p)).to_f64()
    }
}

fn number_after(text: &str, words: &str) -> Option<f64> {
    text.split_once(words)?.1.split([' ', ';']).next()?.trim_end_matches('.').parse().ok()
}

#[test]
fn a_range_holds_at_every_p_between_its_ends() {
    for names in [
        ["vt:127", "hamming:127"],
        ["vt:127@bsc", "hamming:127@bsc"],
        ["golay:23:correct=3@bsc", "golay:23@bsc"],
        ["vt:7", "hamming:127"],
        ["vt:20", "vt:20:g=1"],
    ] {
        let text = verdict(&mut open(&names));
        let clause = text.rsplit("; ").next().unwrap();
        let [from, to] =
            ["from p = ", " to "].map(|words| number_after(clause, words).expect(&text));
        let ratio = ratio_of(names);
        for step in 0..=1000 {
            let ratio = ratio(from * (to / from).powf(f64::from(step) / 1000.0));
            let truth = match ratio {
                1.01.. => "■ is lower",
                _ if ratio < 1.0 / 1.01 => "● is lower",
                _ => "within 1%",
            };
            assert!(clause.starts_with(truth), "{text}: {ratio} at step {step}");
        }
    }
}

#[test]
fn a_crossing_is_named_where_it_is() {
    let names = ["vt:7", "hamming:127"];
    let mut explorer = open(&names);
    let p = number_after(&verdict(&mut explorer), "cross near p = ").unwrap();
    assert!(ratio_of(names)(p / 1.1) > 1.0 && ratio_of(names)(p * 1.1) < 1.0);
    explorer.shows("■ Hamming is 2.7× lower than ● VT0; they first cross near p = 0.003.");
    assert!(!verdict(explorer.press("w1e-4:1e-3\n")).contains("cross"));
}

#[test]
fn a_near_tie_an_equal_pair_and_unlike_codes_are_called_that() {
    assert!(
        verdict(open(&["vt:127", "hamming:127"]).press("p0.13\n"))
            .starts_with("■ Hamming and ● VT0 are within 1%;")
    );
    assert!(verdict(&mut open(&["vt:20", "cr:3x7"])).starts_with("● VT0 and ■ CR are equal"));
    open(&["vt:20", "vt:20@bsc"]).computed().shows("; their channels differ");
    open(&["vt:9@z:burst=8", "hamming:9@z:burst=8"])
        .computed()
        .shows("; the order of the bits matters");
    open(&["vt:20"]).press("h").shows("Every code is hidden");
}

#[test]
fn a_requirement_follows_the_cursor_and_the_channel_and_can_be_undone() {
    let mut explorer = Explorer::for_newcomer();
    explorer
        .press("St1e-6\n")
        .computed()
        .shows("required 1e-6")
        .shows("✗ 1.5106e-5")
        .shows("✓ 3.1825e-7");
    explorer.shows("■ Hamming passes up to p = 0.0014, and ● VT0 only up to 2.5e-4.");
    assert!(!explorer.press("p0.002\n").computed().screen().contains('✓'));
    assert!(!explorer.press("p1e-4\n").computed().screen().contains('✗'));
    explorer.press("b").computed().shows("passes up to p = 7.3e-4");
    assert!(!explorer.press("t⌫\n").computed().screen().contains("required"));
    explorer.press("u").computed().shows("required 1e-6");
    explorer.press("t1/year\n").shows("needs the link's frame rate");
    explorer.press("100\n").computed().shows("required 1/year");
}

#[test]
fn the_cursor_goes_to_a_share_of_rejected_frames() {
    let mut explorer = Explorer::open(&["CRC-8/SMBUS:bytes=12@bsc"]);
    explorer.press("Sp").shows("3% rejected").press("3% rejected\n").wait_for("rejects that share");
    assert!((explorer.app.study.cursor.get() / 2.928341e-4 - 1.0).abs() < 1e-6);
    explorer.press("p100% rejected\n").wait_for("has no such p");
}
