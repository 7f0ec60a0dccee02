//! The form that gives all codes one length.

use super::form::{Fault, Field, Form};
use crate::num::parse_count;
use crate::study::Study;

const LENGTH: &str = "length";

pub(super) fn form(study: &Study) -> Form {
    let length = study.selected_entry().link.code.length();
    let field = Field::text(LENGTH, length, "the bits in a word, check bits included");
    Form::new("Length of all codes", vec![field])
}

pub(super) fn submit(form: &Form, study: &mut Study) -> Result<Vec<String>, Fault> {
    form.read(LENGTH, |text| resize(study, parse_count(text, "bits", 1 << 21)? as usize))
}

/// Gives all codes `length`, and returns what the user should know about it.
pub(in crate::tui) fn resize(study: &mut Study, length: usize) -> crate::Result<Vec<String>> {
    let resizing = study.set_all_lengths(length)?;
    let stays =
        |link: &crate::Link| format!("{} stays: its family has no length {length}", link.title());
    let mut notes: Vec<String> = resizing.unchanged.iter().map(stays).collect();
    if resizing.merged > 0 {
        notes.push("Codes that became the same are listed once; u undoes".to_owned());
    }
    Ok(notes)
}
