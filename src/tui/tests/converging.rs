//! Watching a simulation.

use super::Explorer;
use crate::figure::{Purpose, figure_of, small_funnel};
use crate::sim::watched_share;

#[test]
fn a_finished_run_says_whether_it_agrees_with_theory() {
    let mut explorer = Explorer::for_newcomer();
    explorer.settle().shows("of 18 inside their 95% intervals").shows("events/target");
    explorer.shows("simulation and theory agree (χ² = ").shows(" for 16 points)");
    explorer.press("A").shows("chi^2").shows("+/-95%").shows("sd ");
}

#[test]
fn bars_show_at_every_size_and_fill_by_decades() {
    let mut explorer = Explorer::for_newcomer();
    explorer.settle();
    for (width, height) in [(60, 18), (80, 24), (160, 48)] {
        assert!(explorer.frame(width, height).contains("━━━━━ "), "{width}×{height}");
    }
    // Halfway through a watched run, a point has the geometric mean of 8 and its target.
    assert_eq!([8, 800, 80_000].map(|events| watched_share(events, 80_000)), [0.0, 0.5, 1.0]);
}

#[test]
fn the_funnels_hold_every_code() {
    let mut explorer = Explorer::for_newcomer();
    explorer.settle().shows("estimate ÷ exact").shows("events");
    let app = &explorer.app;
    assert_eq!(small_funnel(&app.study, &app.findings, app.study.cursor, 0).traces.len(), 2);
    explorer.press("vvv").shows("estimate ÷ exact against events");
    assert_eq!(
        figure_of(&explorer.app.study, &explorer.app.findings, Purpose::Screen).traces.len(),
        18
    );
}

#[test]
fn after_a_stop_only_what_is_asked_for_starts() {
    let mut explorer = Explorer::open(&["vt:20"]);
    explorer.settle().press("Savt:9\n").settle().shows("stopped").shows("not run");
    let started = |explorer: &mut Explorer| {
        let rows = explorer.settle().app.rows();
        rows.iter().filter(|row| row.place == 1 && row.simulated.tally.trials > 0).count()
    };
    assert_eq!(started(&mut explorer), 0);
    assert_eq!(started(explorer.press("s")), 1);
    assert_eq!(started(explorer.press("r")), 19);
}

#[test]
fn a_point_without_events_is_an_upper_limit() {
    let mut explorer = Explorer::open(&["vt:20:g=1"]);
    explorer.app.study.settings.max_trials = Some(1000);
    explorer.press("o↓0.999999\n").settle().shows("below 3.7e-3").shows("an upper bound");
    assert_eq!(explorer.screen().matches('↓').count(), 2, "one in the plot, one in its legend");
}

#[test]
fn enter_on_a_row_shows_its_errors() {
    let mut explorer = Explorer::for_newcomer();
    explorer.settle().press("\t\t").shows("Enter show an error").press("\n").wait_for("1 of 20");
    explorer
        .shows("sent")
        .shows("received")
        .shows("= 128, which is 0")
        .shows("Hamming(127) would catch");
    let first = explorer.screen();
    assert_ne!(explorer.press("→").shows("2 of 20").screen(), first);
    assert_eq!(explorer.press("←").screen(), first);
    Explorer::open(&["berger:7"]).settle().press(":why\n").shows("P_ue is exactly 0 here");
}
