//! Which key events count as a press. Windows reports releases too, and a character that is typed by
//! its Alt code arrives as a release alone.

use crossterm::event::{KeyCode, KeyEvent, KeyEventKind};

/// The keys that were pressed, and are not yet released.
#[derive(Default)]
pub(super) struct HeldKeys(Vec<KeyCode>);

impl HeldKeys {
    /// The press that `event` stands for, if any.
    pub fn press_of(&mut self, event: KeyEvent) -> Option<KeyEvent> {
        let place = self.0.iter().position(|&code| code == event.code);
        if event.kind != KeyEventKind::Release {
            if place.is_none() {
                self.0.push(event.code);
            }
            return Some(event);
        }
        if self.0.is_empty() {
            return event.code.as_char().map(|character| KeyCode::Char(character).into());
        }
        // If Shift came or went meanwhile, a key is released under another name.
        self.0.remove(place.unwrap_or(0));
        None
    }
}
