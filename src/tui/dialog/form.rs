//! A form: labelled fields that take text, a choice, or a search of the CRC catalogue.

use crossterm::event::{Event, KeyCode, KeyEvent};
use tui_input::backend::crossterm::to_input_request;
use tui_input::{Input, InputRequest};

use crate::Link;
use crate::code::{completions, search_catalogue};
use crate::tui::keys::typed;
use crate::tui::lists::{cycled, move_of, moved};

/// Longer than any name, grid or path.
const MOST_CHARACTERS: usize = 20_000;

#[derive(PartialEq, Eq)]
pub(in crate::tui) enum Control {
    Text,
    /// The field's text is a code's name, which can be completed.
    Name,
    /// The field's text is one of these.
    Choice(Vec<&'static str>),
    /// The field's text is a search, with this match picked.
    Search(usize),
}

pub(in crate::tui) struct Field {
    pub label: &'static str,
    pub hint: &'static str,
    pub control: Control,
    pub input: Input,
    pub visible: bool,
}

impl Field {
    pub const MATCHES_SHOWN: usize = 6;

    pub fn text(label: &'static str, value: impl ToString, hint: &'static str) -> Self {
        Self {
            label,
            hint,
            control: Control::Text,
            input: Input::new(value.to_string()),
            visible: true,
        }
    }

    /// It starts on the first option.
    pub fn choice(label: &'static str, options: &[&'static str]) -> Self {
        Self {
            control: Control::Choice(options.to_vec()),
            ..Self::text(label, options[0], "← → choose")
        }
    }

    /// The text, the choice, or the picked match.
    pub fn value(&self) -> &str {
        let text = self.input.value().trim();
        match self.control {
            Control::Search(pick) => search_catalogue(text).get(pick).copied().unwrap_or(text),
            Control::Text | Control::Name | Control::Choice(_) => text,
        }
    }

    fn text_changed(&mut self) {
        if let Control::Search(pick) = &mut self.control {
            *pick = 0;
        }
    }
}

/// What is wrong with the value of a field.
pub(in crate::tui) struct Fault {
    pub label: &'static str,
    pub message: String,
}

impl Fault {
    pub fn at_first(form: &Form, message: String) -> Self {
        Self { label: form.fields[0].label, message }
    }
}

pub(in crate::tui) struct Form {
    pub title: &'static str,
    pub fields: Vec<Field>,
    pub focus: usize,
    /// The focused text is selected, so typing replaces it.
    pub selected: bool,
    /// What is wrong with the focused field.
    pub error: Option<String>,
}

impl Form {
    pub(super) fn new(title: &'static str, fields: Vec<Field>) -> Self {
        Self { title, fields, focus: 0, selected: true, error: None }
    }

    pub fn focused(&self) -> &Field {
        &self.fields[self.focus]
    }

    pub(super) fn value(&self, label: &str) -> &str {
        self.fields.iter().find(|field| field.label == label).map_or("", Field::value)
    }

    pub(super) fn set(&mut self, label: &str, value: impl ToString) {
        if let Some(field) = self.fields.iter_mut().find(|field| field.label == label) {
            field.input = Input::new(value.to_string());
            field.text_changed();
        }
    }

    /// Parses a field, and blames it for a failure.
    pub(super) fn read<T>(
        &self,
        label: &'static str,
        parse: impl FnOnce(&str) -> crate::Result<T>,
    ) -> Result<T, Fault> {
        parse(self.value(label)).map_err(|error| Fault { label, message: error.to_string() })
    }

    /// The same for a field that may be left empty.
    pub(super) fn read_optional<T>(
        &self,
        label: &'static str,
        parse: impl FnOnce(&str) -> crate::Result<T>,
    ) -> Result<Option<T>, Fault> {
        if self.value(label).is_empty() { Ok(None) } else { self.read(label, parse).map(Some) }
    }

    pub fn fail(&mut self, fault: Fault) {
        let blamed = self.fields.iter().position(|field| field.label == fault.label);
        self.focus = blamed.unwrap_or(self.focus);
        self.selected = true;
        self.error = Some(fault.message);
    }

    /// The ways to finish the name that is being typed.
    pub fn completions(&self) -> Vec<String> {
        let field = self.focused();
        let is_at_end = field.input.cursor() == field.input.value().chars().count();
        if field.control != Control::Name || self.selected || !is_at_end {
            return Vec::new();
        }
        let mut names = completions(field.value());
        // A whole name is not lengthened into another code.
        if field.value().parse::<Link>().is_ok() {
            names.clear();
        }
        names
    }

    /// Returns whether a value changed.
    pub fn press(&mut self, key: KeyEvent) -> bool {
        if matches!(key.code, KeyCode::Tab | KeyCode::Right)
            && let Some(name) = self.completions().into_iter().next()
        {
            self.selected = true;
            return self.insert(&name);
        }
        let field = &mut self.fields[self.focus];
        let is_list_key = !matches!(key.code, KeyCode::Home | KeyCode::End);
        match (&mut field.control, key.code, move_of(key.code)) {
            (Control::Search(pick), _, Some(step)) if is_list_key => {
                let count = search_catalogue(field.input.value()).len();
                *pick = moved(*pick, step, count, Field::MATCHES_SHOWN);
            }
            (_, KeyCode::Tab | KeyCode::Down, _) => return self.move_focus(1),
            (_, KeyCode::BackTab | KeyCode::Up, _) => return self.move_focus(-1),
            (Control::Choice(options), KeyCode::Left | KeyCode::Right | KeyCode::Char(' '), _) => {
                let steps = if key.code == KeyCode::Left { -1 } else { 1 };
                field.input = cycled(options, field.input.value(), steps).into();
            }
            (Control::Choice(_), ..) => return false,
            (Control::Text | Control::Name | Control::Search(_), ..) => return self.edit(key),
        }
        self.error = None;
        true
    }

    fn edit(&mut self, key: KeyEvent) -> bool {
        if let Some(character) = typed(key) {
            return self.insert(&character.to_string());
        }
        if self.selected && matches!(key.code, KeyCode::Backspace | KeyCode::Delete) {
            return self.insert("");
        }
        let request = to_input_request(&Event::Key(key));
        let Some(request) =
            request.filter(|request| !matches!(request, InputRequest::InsertChar(_)))
        else {
            return false;
        };
        self.selected = false;
        let field = &mut self.fields[self.focus];
        let changed = field.input.handle(request).is_some_and(|change| change.value);
        if changed {
            field.text_changed();
            self.error = None;
        }
        changed
    }

    /// Puts `text` at the caret, or in place of what is selected. Returns whether it did.
    pub fn insert(&mut self, text: &str) -> bool {
        let field = &mut self.fields[self.focus];
        if matches!(field.control, Control::Choice(_)) {
            return false;
        }
        let (kept, caret) =
            if self.selected { ("", 0) } else { (field.input.value(), field.input.cursor()) };
        if kept.len() + text.len() > MOST_CHARACTERS {
            self.error = Some(format!("A field takes at most {MOST_CHARACTERS} characters"));
            return false;
        }
        let before: String = kept.chars().take(caret).collect();
        let value = format!("{before}{text}{}", &kept[before.len()..]);
        field.input = Input::new(value).with_cursor(caret + text.chars().count());
        field.text_changed();
        self.selected = false;
        self.error = None;
        true
    }

    /// Returns false, since no value changes.
    fn move_focus(&mut self, steps: i32) -> bool {
        let visible: Vec<usize> =
            (0..self.fields.len()).filter(|&index| self.fields[index].visible).collect();
        self.focus = cycled(&visible, self.focus, steps);
        self.selected = true;
        self.error = None;
        false
    }
}
