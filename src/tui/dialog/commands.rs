//! The searchable list of every command.

use crossterm::event::{KeyCode, KeyEvent};

use crate::order::Order;
use crate::tui::keys::{Command, commands, typed};
use crate::tui::lists::{move_of, moved};

/// Longer than any command's name.
const LONGEST_QUERY: usize = 60;

#[derive(Default)]
pub(in crate::tui) struct CommandList {
    pub query: String,
    pub choice: usize,
}

impl CommandList {
    /// The commands whose names hold every word of the query. The one with that very key comes
    /// first, and then those whose names start with it.
    pub fn matches(&self) -> Vec<&'static Command> {
        let query = self.query.trim().to_lowercase();
        let has_key =
            |command: &Command| !query.is_empty() && command.key_label() == self.query.trim();
        let has_words = |command: &Command| {
            query.split_whitespace().all(|word| {
                command.name.to_lowercase().contains(word) || command.search_words().contains(word)
            })
        };
        let mut matches: Vec<&Command> =
            commands().filter(|command| has_key(command) || has_words(command)).collect();
        matches.order_by_key(|command| {
            (!has_key(command), !command.name.to_lowercase().starts_with(&query))
        });
        matches
    }

    pub fn chosen(&self) -> Option<&'static Command> {
        self.matches().get(self.choice).copied()
    }

    pub fn insert(&mut self, text: &str) {
        self.query = self.query.chars().chain(text.chars()).take(LONGEST_QUERY).collect();
        self.choice = 0;
    }

    pub fn press(&mut self, key: KeyEvent, page: usize) {
        if let Some(step) = move_of(key.code) {
            self.choice = moved(self.choice, step, self.matches().len(), page);
        } else if let Some(character) = typed(key) {
            self.insert(&character.to_string());
        } else if key.code == KeyCode::Backspace {
            self.query.pop();
            self.choice = 0;
        }
    }
}
