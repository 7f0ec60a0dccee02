//! A form: labelled fields that take text or a choice.

use crossterm::event::{Event, KeyCode, KeyEvent};
use tui_input::backend::crossterm::to_input_request;
use tui_input::{Input, InputRequest};

use crate::tui::keys::typed;
use crate::tui::lists::cycled;

/// Longer than any name, grid or path.
const MOST_CHARACTERS: usize = 20_000;

#[derive(PartialEq, Eq)]
pub(in crate::tui) enum Control {
    Text,
    /// The field's text is one of these.
    Choice(Vec<&'static str>),
}

pub(in crate::tui) struct Field {
    pub label: &'static str,
    pub hint: &'static str,
    pub control: Control,
    pub input: Input,
    pub visible: bool,
}

impl Field {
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

    /// The text, or the choice.
    pub fn value(&self) -> &str {
        self.input.value().trim()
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

    /// Moves to the field at `index`. Returns whether that is a choice, and had the focus already.
    pub fn click(&mut self, index: usize) -> bool {
        let Some(field) = self.fields.get(index) else { return false };
        let is_again = self.focus == index && matches!(field.control, Control::Choice(_));
        (self.focus, self.selected, self.error) = (index, true, None);
        is_again
    }

    /// Returns whether a value changed.
    pub fn press(&mut self, key: KeyEvent) -> bool {
        let field = &mut self.fields[self.focus];
        match (&field.control, key.code) {
            (_, KeyCode::Tab | KeyCode::Down) => return self.move_focus(1),
            (_, KeyCode::BackTab | KeyCode::Up) => return self.move_focus(-1),
            (Control::Choice(options), KeyCode::Left | KeyCode::Right | KeyCode::Char(' ')) => {
                let steps = if key.code == KeyCode::Left { -1 } else { 1 };
                field.input = cycled(options, field.input.value(), steps).into();
            }
            (Control::Choice(_), _) => return false,
            (Control::Text, _) => return self.edit(key),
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
