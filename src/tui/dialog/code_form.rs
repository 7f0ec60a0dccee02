//! The form that adds or edits a code: by its name, or field by field. Each follows the other.

use itertools::Itertools;

use super::form::{Control, Fault, Field, Form, Purpose};
use crate::Link;
use crate::code::{FAMILIES, FieldKind, FormLayout, family_of, faulty_option};
use crate::study::Study;

const NAME: &str = "name";
const FAMILY: &str = "family";
const CHANNEL: &str = "channel";
const CHANNELS: [&str; 2] = ["z", "bsc"];

fn layouts() -> impl Iterator<Item = &'static FormLayout> {
    FAMILIES.iter().flat_map(|family| family.forms)
}

fn layout(form: &Form) -> &'static FormLayout {
    layouts().find(|layout| layout.title == form.value(FAMILY)).unwrap_or(&FAMILIES[0].forms[0])
}

impl Form {
    /// Starts from the selected code.
    pub fn code(study: &Study, replacing: Option<usize>) -> Self {
        let mut fields = vec![
            Field::text(NAME, "", "type a name such as vt:509, or press ↓ and fill in the fields"),
            Field::choice(FAMILY, &layouts().map(|layout| layout.title).collect_vec(), 0),
        ];
        let all = layouts().flat_map(|layout| layout.fields).unique_by(|field| field.label);
        for field in all.sorted_by_key(|field| !field.key.is_empty()) {
            let text = Field::text(field.label, field.default, field.hint);
            fields.push(match field.kind {
                FieldKind::Text | FieldKind::Optional => text,
                FieldKind::Flag => Field::choice(field.label, &["no", "yes"], 0),
                FieldKind::Catalogue => Field { control: Control::Search(0), ..text },
            });
        }
        fields.push(Field::choice(CHANNEL, &CHANNELS, 0));
        let title = if replacing.is_some() { "Edit the code" } else { "Add a code" };
        let mut form = Self::new(title, Purpose::Code { replacing }, fields);
        form.set(NAME, &study.selected_entry().link);
        follow(&mut form);
        form
    }
}

fn spelled_name(form: &Form) -> String {
    format!("{}@{}", layout(form).name(|label| form.value(label)), form.value(CHANNEL))
}

/// Brings the other side in line with the field that was just changed.
pub(super) fn follow(form: &mut Form) {
    if form.fields[form.focus].label != NAME {
        form.set(NAME, spelled_name(form));
    } else if let Ok(link) = form.value(NAME).parse::<Link>() {
        let shown = (family_of(link.code.family()).form_values)(&link.code);
        form.set(FAMILY, shown.layout.title);
        form.set(CHANNEL, link.channel);
        for (label, value) in shown.values {
            form.set(label, value);
        }
    }
    let shown = layout(form).fields;
    for field in &mut form.fields {
        field.visible = [NAME, FAMILY, CHANNEL].contains(&field.label)
            || shown.iter().any(|shown| shown.label == field.label);
    }
}

/// Hands the code to `place`.
pub(super) fn submit(
    form: &Form,
    place: impl FnOnce(Link) -> crate::Result<()>,
) -> Result<(), Fault> {
    let key = faulty_option(form.value(NAME)).filter(|_| form.value(NAME) == spelled_name(form));
    let field = layout(form).fields.iter().find(|field| Some(field.key) == key);
    let placed = form.value(NAME).parse().and_then(place);
    placed.map_err(|error| (field.map_or(NAME, |field| field.label), error.to_string()))
}
