//! What a user sets out to do, key by key.

use std::collections::HashSet;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use super::Explorer;
use crate::code::Direction;
use crate::figure::{Purpose, figure_of};
use crate::tui::action::{Action, CodeAction};
use crate::tui::keys::{action_for, commands};

#[test]
fn no_key_is_bound_twice_and_releases_do_nothing() {
    let keys: Vec<String> =
        commands().flat_map(|command| command.keys).map(|key| key.to_string()).collect();
    assert_eq!(keys.iter().collect::<HashSet<_>>().len(), keys.len());
    assert_eq!(
        action_for(KeyEvent::new(KeyCode::Char('['), KeyModifiers::CONTROL | KeyModifiers::ALT)),
        Some(Action::Codes(CodeAction::StepLength(Direction::Down)))
    );
    let mut explorer = Explorer::open(&["vt:20"]);
    for kind in [KeyEventKind::Press, KeyEventKind::Release] {
        explorer.input(Event::Key(KeyEvent::new_with_kind(
            KeyCode::Char(']'),
            KeyModifiers::NONE,
            kind,
        )));
    }
    assert_eq!(explorer.names(), ["vt:21"]);
}

#[test]
fn alt_gr_types_and_a_control_alt_chord_does_nothing() {
    let both = KeyModifiers::CONTROL | KeyModifiers::ALT;
    let mut explorer = Explorer::open(&["vt:20", "vt:21"]);
    explorer.input(Event::Key(KeyEvent::new(KeyCode::Char('d'), both)));
    assert_eq!(explorer.names(), ["vt:20", "vt:21"]);
    explorer.press("a");
    for character in ['@', 'd'] {
        explorer.input(Event::Key(KeyEvent::new(KeyCode::Char(character), both)));
    }
    explorer.shows("› @  ");
}

#[test]
fn wide_characters_stay_in_sight() {
    let mut explorer = Explorer::open(&["vt:20"]);
    explorer.press(&format!("x{}字.svg", "漢".repeat(90))).shows("漢 漢 字 .svg");
}

#[test]
fn the_screens_at_80_by_24() {
    let mut explorer = Explorer::for_newcomer();
    insta::assert_snapshot!("overlay", explorer.settle().screen());
    insta::assert_snapshot!("side_by_side_in_ascii", explorer.press("vA").settle().screen());
    insta::assert_snapshot!("help", explorer.press("A?").screen());
}

#[test]
fn eight_codes_keep_their_values() {
    let names =
        ["vt:10", "vt:15", "vt:20", "vt:25", "vt:36", "hamming:7", "hamming:15", "hamming:20"];
    let mut explorer = Explorer::open(&names);
    explorer.settle().shows("● VT0(10)").shows("3.0e-3").shows("△ Shortened Hamming 5.1e-4");
    assert!(explorer.frame(160, 48).contains(" 5.0629e-4"));
}

#[test]
fn codes_are_added_by_name_or_by_fields() {
    let mut explorer = Explorer::open(&["vt:20"]);
    explorer
        .press("avt:509\n")
        .press("a36\t↓6↓↓→\n")
        .press("aibm↓\t↓16\n")
        .press("epolynomial\tkoopman=0xea↓↓↓0x0↓0x55\n");
    assert_eq!(
        explorer.names(),
        ["vt:20", "vt:509", "vt:36:g=6@bsc", "crc:0xd5:width=8:data=16:xorout=0x55@bsc"]
    );
    explorer.press("dh↑db").shows("hidden");
    assert_eq!(explorer.names(), ["vt:20", "vt:36:g=6"]);
}

#[test]
fn bad_input_shows_under_its_field_and_changes_nothing() {
    let mut explorer = Explorer::open(&["vt:20"]);
    let before = explorer.app.study.clone();
    for (keys, field, cause) in
        [("o7↓0,5\n", "› grid of p", "decimal comma"), ("pnan\n", "› p ", "not a probability")]
    {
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
    let mut explorer = Explorer::for_newcomer();
    explorer.press("p1e-4\n").settle().shows("1.5684e-7").shows("3.3183e-10");
    let tallies = |explorer: &Explorer| -> Vec<_> {
        let others = explorer.app.rows().into_iter().filter(|row| row.p().get() != 2e-4);
        others.map(|row| row.simulated.tally.clone()).collect()
    };
    let before = tallies(&explorer);
    explorer.press("→s").settle().shows("›● 2e-4       2000/2000");
    assert_eq!(tallies(&explorer), before);
}

#[test]
fn zooming_samples_the_visible_range_afresh() {
    let mut explorer = Explorer::open(&["vt:509"]);
    explorer.press("Sp0\n+++++").wait_until(|explorer| !explorer.app.is_computing());
    let figure = figure_of(&explorer.app.study, &explorer.app.findings, Purpose::Export);
    let values = &figure.traces[0].values;
    assert!(values.len() > 300 && values.iter().all(|value| value.x < 0.04));
    assert_eq!(explorer.press("0").app.study.p_range.to_string(), "0:1");
}

#[test]
fn length_g_and_rivals_are_one_key_each() {
    let mut explorer = Explorer::open(&["vt:19"]);
    explorer
        .press("]")
        .settle()
        .shows("VT0 has P_ue = 4.5793e-3")
        .press("}")
        .settle()
        .shows("VT1 has P_ue = 4.5760e-3")
        .press("c")
        .settle()
        .shows("5.1e-4");
    assert_eq!(explorer.names(), ["vt:20:g=1", "hamming:20"]);
}

#[test]
fn methods_and_figures_come_from_menus() {
    let mut explorer = Explorer::open(&["hamming:15"]);
    assert!(!explorer.press("m").screen().contains("heuristic"));
    explorer.press("↓↓↓←\n").settle().shows(" bound:3  ● ");
    explorer
        .press("b")
        .settle()
        .shows("no bound:3 curve")
        .press("i")
        .shows("bound:3: it is derived")
        .press("\x1b");
    explorer.press("P6").settle().shows("Fig. 6.").shows("VT0(20) j=i");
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
            .map(|row| row.simulated.tally.trials)
            .collect::<Vec<_>>()
    };
    let first = trials(&mut explorer);
    explorer
        .press("fr")
        .wait_for("s left")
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
