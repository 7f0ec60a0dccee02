//! The form that sets how many frames the link carries.

use itertools::Itertools;

use super::form::{Fault, Field, Form};
use crate::study::Study;

const RATE: &str = "frames";

pub(super) fn form(study: &Study) -> Form {
    let field = Field::text(
        RATE,
        study.frames.iter().join(""),
        "as in 100/s, 30/min, 5/h or 1 kHz; or nothing",
    );
    Form::new("How often does a wrong frame arrive?", vec![field])
}

pub(super) fn submit(form: &Form, study: &mut Study) -> Result<(), Fault> {
    study.frames = form.read_optional(RATE, str::parse)?;
    Ok(())
}
