//! The form for one code's size and options, its channel and its receiver.

use super::channel;
use super::form::{Field, Form};
use super::typed_name::{Meaning, TypedName};
use crate::Link;
use crate::code::{NameError, Offer, Receiver, SUBJECT, SettingKind};
use crate::tui::jobs::Jobs;

const RECEIVER: &str = "receiver";
const DETECTS: &str = "detects";
const CORRECTS: &str = "corrects";
const ERRORS: &str = "errors it corrects";

pub(in crate::tui) struct CodeOptions {
    pub offer: &'static Offer,
    pub form: Form,
    /// What the fields spell.
    pub(super) typed: TypedName,
    start: Link,
}

impl CodeOptions {
    pub(super) fn of(link: &Link) -> Self {
        let (offer, values) = Offer::of(&link.code);
        let mut fields: Vec<Field> = Vec::new();
        for setting in offer.settings {
            fields.push(match setting.kind {
                SettingKind::Flag => Field::choice(setting.label, &["no", "yes"]),
                SettingKind::Text | SettingKind::Optional => {
                    Field::text(setting.label, "", setting.hint)
                }
            });
        }
        fields.extend(channel::fields());
        fields.push(Field::choice(RECEIVER, &[DETECTS, CORRECTS]));
        let errors = link.code.corrected_errors().max(1);
        fields.push(Field::text(ERRORS, errors, "at the most; under half the distance"));
        let mut form = Form::new(offer.title, fields);
        for (label, value) in values {
            form.set(label, value);
        }
        channel::fill(&mut form, link.channel);
        if link.code.receiver() != Receiver::Detecting {
            form.set(RECEIVER, CORRECTS);
        }
        let meaning = Meaning::Codes { links: vec![link.clone()], count: 1, notes: Vec::new() };
        let typed = TypedName { name: link.to_string(), meaning };
        let mut options = Self { offer, form, typed, start: link.clone() };
        options.show_fields();
        options
    }

    fn show_fields(&mut self) {
        let mut shown: Vec<&str> = channel::shown_labels(&self.form);
        shown.extend(self.offer.settings.iter().map(|setting| setting.label));
        shown.push(RECEIVER);
        if self.form.value(RECEIVER) == CORRECTS {
            shown.push(ERRORS);
        }
        for field in &mut self.form.fields {
            field.visible = shown.contains(&field.label);
        }
    }

    fn spelled_name(&self) -> String {
        let form = &self.form;
        let code = self.offer.name(|label| form.value(label));
        let receiver = match form.value(RECEIVER) {
            CORRECTS => format!(":correct={}", form.value(ERRORS)),
            _ => String::new(),
        };
        format!("{code}{receiver}@{}", channel::name(form))
    }

    /// Reads the fields again, after one has changed.
    pub(super) fn follow(&mut self, jobs: &Jobs) {
        self.show_fields();
        let data_bits = self.start.code.information_bits();
        self.typed = TypedName::read(self.spelled_name(), self.start.channel, data_bits, jobs);
    }

    /// Moves to the field that `error` is about, where it says which.
    pub(super) fn blame(&mut self, error: &NameError) {
        let is_blamed = |key: &str| key != SUBJECT && key == error.field;
        if let Some(index) = self.offer.settings.iter().position(|setting| is_blamed(setting.key)) {
            self.form.focus = index;
            self.form.selected = true;
        }
    }
}
