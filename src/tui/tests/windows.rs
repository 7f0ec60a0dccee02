//! Keys as crossterm sends them on Windows.

use crossterm::event::KeyEventKind::{Press, Release};
use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use super::Explorer;
use crate::tui::message::Request;

fn send(explorer: &mut Explorer, character: char, held: KeyModifiers, kind: KeyEventKind) {
    explorer.input(Event::Key(KeyEvent::new_with_kind(KeyCode::Char(character), held, kind)));
}

#[test]
fn an_alt_code_is_typed_once_and_no_other_release_is() {
    let mut explorer = Explorer::open(&["vt:20"]);
    for character in "acrc:x⁴+x³+1:data=8".chars() {
        if character.is_ascii() {
            send(&mut explorer, character, KeyModifiers::NONE, Press);
        }
        // Shift is let go before the key of the colon is.
        send(
            &mut explorer,
            if character == ':' { ';' } else { character },
            KeyModifiers::NONE,
            Release,
        );
    }
    assert_eq!(explorer.press("\n").names()[1], "crc:0x9:width=4:data=8");
}

#[test]
fn control_keys_work_with_caps_lock() {
    for held in [KeyModifiers::CONTROL, KeyModifiers::CONTROL | KeyModifiers::SHIFT] {
        let mut explorer = Explorer::open(&["vt:20"]);
        send(&mut explorer, 'C', held, Press);
        assert_eq!(explorer.app.request, Some(Request::Quit(None)));
    }
}

#[test]
fn a_path_may_stand_in_double_quotes_and_a_changed_file_is_read_again() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("my code.txt");
    for (rows, length) in [("110\n011\n", 3), ("1100\n0111\n", 4)] {
        std::fs::write(&path, rows).unwrap();
        let mut explorer = Explorer::open(&["vt:20"]);
        explorer
            .press(&format!("Samatrix:\"{}\"@bsc\n", path.display()))
            .wait_until(|explorer| explorer.app.dialog.is_none());
        assert_eq!(explorer.app.study.entries[1].link.code.length(), length);
        assert!(!explorer.names()[1].contains('"'));
    }
}
