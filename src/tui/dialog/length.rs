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
    form.read(LENGTH, |text| study.set_all_lengths(parse_count(text, "bits", 1 << 21)? as usize))
}
