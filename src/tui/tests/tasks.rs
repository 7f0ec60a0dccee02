//! What a user sets out to do, key by key.

use std::collections::HashSet;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use super::Explorer;
use crate::tui::keys::{Action, action_for, all_keys};

#[test]
fn no_key_is_bound_twice_and_releases_do_nothing() {
    let keys: Vec<String> = all_keys().map(|(key, _)| format!("{key:?}")).collect();
    assert_eq!(keys.iter().collect::<HashSet<_>>().len(), keys.len());
    assert_eq!(
        action_for(KeyEvent::new(KeyCode::Char('['), KeyModifiers::CONTROL | KeyModifiers::ALT)),
        Some(Action::StepLength { up: false })
    );
    let mut explorer = Explorer::open(&["vt:20"]);
    explorer.input(Event::Key(KeyEvent::new_with_kind(
        KeyCode::Char(']'),
        KeyModifiers::NONE,
        KeyEventKind::Release,
    )));
    assert_eq!(explorer.names(), ["vt:20"]);
}

#[test]
fn the_screens_at_80_by_24() {
    let mut explorer = Explorer::open(&["vt:127", "hamming:127"]);
    insta::assert_snapshot!("overlay", explorer.settle().screen());
    insta::assert_snapshot!("side_by_side_in_ascii", explorer.press("vA").settle().screen());
    insta::assert_snapshot!("help", explorer.press("A?").screen());
}

#[test]
fn eight_codes_keep_their_legend() {
    let mut explorer = Explorer::open(&[
        "vt:10",
        "vt:15",
        "vt:20",
        "vt:25",
        "vt:36",
        "hamming:7",
        "hamming:15",
        "hamming:20",
    ]);
    explorer.settle().shows("a● 2.9691e-3").shows("h△ 5.0629e-4");
    assert!(explorer.frame(160, 48).contains("h△ Shortened Hamming(20) 5.0629e-4"));
}

#[test]
fn codes_are_added_by_name_or_by_fields() {
    let mut explorer = Explorer::open(&["vt:20"]);
    explorer
        .press("avt:509\n")
        .press("a↓↓36↓6↓→\n")
        .press("a↓→→→\tibm↓\t16\n")
        .press("e↓→↓koopman=0xea↓↓8↓0x0↓0x55\n");
    assert_eq!(
        explorer.names(),
        [
            "vt:20",
            "vt:509",
            "vt:36:g=6@bsc",
            "crc:0xd5:width=8:data=16:xorout=0x55:refin:refout@bsc"
        ]
    );
    explorer.press("dh↑db").shows("hidden");
    assert_eq!(explorer.names(), ["vt:20", "vt:36:g=6"]);
}

#[test]
fn bad_input_shows_under_its_field_and_changes_nothing() {
    let mut explorer = Explorer::open(&["vt:20"]);
    let before = explorer.app.study.clone();
    for (keys, field, cause) in [
        ("a↓↓10↓11↑\n", "> g ", "from 0 to 10"),
        ("a\n", "> name", "already"),
        ("o7↓0,5\n", "> grid of p", "decimal comma"),
        ("pnan\n", "> p ", "not a probability"),
    ] {
        let screen = explorer.press(keys).screen();
        assert!(
            screen
                .lines()
                .skip_while(|line| !line.contains(field))
                .nth(1)
                .is_some_and(|line| line.contains(cause)),
            "{screen}"
        );
        assert_eq!(explorer.press("\x1b").app.study, before);
    }
}

#[test]
fn the_cursor_reads_values_and_simulates() {
    let mut explorer = Explorer::open(&["vt:127", "hamming:127"]);
    explorer
        .press("L")
        .press("p1e-4\n")
        .settle()
        .shows("VT0(127) 1.5684e-7")
        .shows("Hamming(127) 3.3183e-10 ×2.12e-3");
    let before: Vec<_> =
        explorer.app.rows().iter().map(|(_, sample)| sample.tally.clone()).collect();
    explorer.press("s").settle().shows(">● VT0(127)   1e-4 2000/2000");
    assert_eq!(
        explorer.app.rows()[2..].iter().map(|(_, sample)| sample.tally.clone()).collect::<Vec<_>>(),
        before
    );
}

#[test]
fn zooming_samples_the_visible_range_afresh() {
    let mut explorer = Explorer::open(&["vt:509"]);
    explorer.press("Sp0\n+++++").wait_until(|explorer| !explorer.app.is_computing());
    let values = &explorer.app.study.figure(&explorer.app.findings).traces[0].values;
    assert!(values.len() > 300 && values.iter().all(|value| value.x < 0.04));
    assert_eq!(explorer.press("0").app.study.p_range.to_string(), "0:1");
}

#[test]
fn length_g_and_rivals_are_one_key_each() {
    let mut explorer = Explorer::open(&["vt:19"]);
    explorer
        .press("]")
        .settle()
        .shows("VT0(20) 4.5793e-3")
        .press("}")
        .settle()
        .shows("VT1(20) 4.5760e-3")
        .press("c")
        .settle()
        .shows("5.0629e-4");
    assert_eq!(explorer.names(), ["vt:20:g=1", "hamming:20"]);
}

#[test]
fn methods_and_figures_come_from_menus() {
    let mut explorer = Explorer::open(&["hamming:15"]);
    explorer
        .press("m↓↓↓←↓↓↓ ")
        .shows("derived for the VT code V_0")
        .press("\n")
        .settle()
        .shows("Hamming(15) bound:3")
        .shows("Hamming(15) heuristic: it is");
    explorer.press("P6").settle().shows("Fig. 6.").shows("j=i heuristic");
    assert!(!explorer.press("]").screen().contains("Fig. 6."));
}

#[test]
fn pause_stop_and_rerun() {
    let mut explorer = Explorer::open(&["vt:20"]);
    let trials = |explorer: &mut Explorer| {
        explorer
            .settle()
            .app
            .rows()
            .iter()
            .map(|(_, sample)| sample.tally.trials)
            .collect::<Vec<_>>()
    };
    let first = trials(&mut explorer);
    explorer
        .press("fr")
        .wait_for("running")
        .press(" ")
        .shows("paused")
        .press("S")
        .wait_for("stopped");
    assert_eq!(trials(explorer.press("rf")), first);
    assert_ne!(trials(explorer.press("o↓↓8\n")), first);
}

#[test]
fn an_export_asks_before_replacing_and_survives_failure() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("view.csv");
    std::fs::write(&file, "old").unwrap();
    let mut explorer = Explorer::open(&["vt:20"]);
    explorer
        .settle()
        .press(&format!("x{}\n", folder.path().join("missing/view.svg").display()))
        .wait_for("Cannot write");
    explorer.press(&format!("{}\n", file.display())).wait_for("y replace").press("n");
    assert_eq!(std::fs::read_to_string(&file).unwrap(), "old");
    explorer.press("\n").wait_for("y replace").press("y").wait_for("Wrote");
    assert_eq!(std::fs::read_to_string(&file).unwrap().matches("vt:20,z,simulated,").count(), 19);
}
