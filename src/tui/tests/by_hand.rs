//! Damaging a word by hand, and what else the mouse can do in a dialog.

use crossterm::event::{Event, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

use super::Explorer;

impl Explorer {
    /// Clicks so many columns to the right of where `text` starts.
    fn click_beside(&mut self, text: &str, columns: usize) -> &mut Self {
        let screen = self.screen();
        let (row, line) =
            screen.lines().enumerate().find(|(_, line)| line.contains(text)).expect(text);
        let column = line[..line.find(text).unwrap()].chars().count() + columns;
        let kind = MouseEventKind::Down(MouseButton::Left);
        self.input(Event::Mouse(MouseEvent {
            kind,
            column: column as u16,
            row: row as u16,
            modifiers: KeyModifiers::NONE,
        }));
        self
    }

    fn flowing(&mut self, width: u16, height: u16) -> String {
        self.frame(width, height)
            .replace(['│', '┃', '|'], " ")
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
    }
}

#[test]
fn following_the_hint_gets_a_wrong_word_through() {
    let mut explorer = Explorer::open(&["vt:7@bsc", "hamming:7@bsc"]);
    explorer
        .press("S")
        .computed()
        .press("y")
        .wait_for("received")
        .press("\n")
        .wait_for("No bit has flipped");
    explorer.shows("Your own error").press(" ").shows("at 1");
    assert!(explorer.flowing(80, 24).contains("the receiver rejects the word"));
    let said = explorer.press("c").flowing(80, 24);
    assert!(said.contains("No bit has flipped"), "{said}");
    for first in 0..7 {
        let said = explorer.press("c").click_beside("received", 10 + first).flowing(80, 24);
        let Some((before, _)) = said.split_once(" as well would get") else { continue };
        let position: usize = before.rsplit(' ').next().unwrap().parse().unwrap();
        let said = explorer.click_beside("received", 9 + position).flowing(80, 24);
        assert!(said.contains("accepted a wrong word"), "{said}");
        explorer.press("\x1b").shows("An undetected error");
        return;
    }
    panic!("no single flip had a hint");
}

#[test]
fn a_code_that_cannot_be_fooled_opens_too_and_a_long_word_scrolls() {
    let mut explorer = Explorer::open(&["berger:500"]);
    explorer
        .press("SAy")
        .wait_for("exactly 0")
        .press("\n")
        .wait_for("No bit has flipped")
        .press("⇲");
    let (mut refused, mut rejected) = (false, false);
    for _ in 0..40 {
        let said = explorer.press(" ").flowing(60, 18);
        assert!(
            said.is_ascii() && said.contains("space flip") && !said.contains("wrong word"),
            "{said}"
        );
        refused |= said.contains("only ones can be lost");
        rejected |= said.contains("rejects the word");
        explorer.press("←");
    }
    assert!(refused && rejected && explorer.frame(60, 18).contains("461"));
}

#[test]
fn a_field_can_be_clicked() {
    let mut explorer = Explorer::open(&["vt:20"]);
    explorer.press("St").click_beside("frames", 2).press("100\n");
    assert!(explorer.app.study.frames.is_some());
    explorer.press("e\t").click_beside("receiver", 2).click_beside("receiver", 2).press("\n");
    assert_eq!(explorer.names(), ["vt:20:correct"]);
    explorer.shows("restores 1 lost one");
}

#[test]
fn foreign_text_finds_no_crc_and_a_full_list_has_a_preview() {
    assert!(!Explorer::open(&["vt:20"]).press("Sa漢字").screen().contains("CRC catalogue"));
    let names: Vec<String> = (10..22).map(|length| format!("vt:{length}")).collect();
    let mut explorer = Explorer::open(&names.iter().map(String::as_str).collect::<Vec<_>>());
    explorer.press("Sahamming:30").computed().shows("at most 12").shows("◑ Shortened Hamming(30)");
}

#[test]
fn the_bits_stay_in_place_while_the_sentences_change() {
    let mut explorer = Explorer::open(&["CRC-32:bytes=8@bsc"]);
    explorer.press("Sy\n");
    let mut rows = std::collections::HashSet::new();
    for _ in 0..12 {
        explorer.press(" →");
        rows.insert([(60, 18), (80, 24)].map(|(width, height)| {
            explorer
                .frame(width, height)
                .lines()
                .position(|line| line.contains("│ received"))
                .unwrap()
        }));
    }
    assert_eq!(rows.len(), 1, "{rows:?}");
}
