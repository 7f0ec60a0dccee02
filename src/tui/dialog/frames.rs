//! The forms that set how many frames the link carries, and how many of them may be wrong.

use itertools::Itertools;

use super::form::{Fault, Field, Form};
use crate::study::{Allowance, Study};

const RATE: &str = "frames";
const MOST: &str = "at most";

fn rate_field(study: &Study) -> Field {
    Field::text(RATE, study.frames.iter().join(""), "as in 100/s, 30/min, 5/h or 1 kHz; or nothing")
}

pub(super) fn form(study: &Study) -> Form {
    Form::new("How often does a wrong frame arrive?", vec![rate_field(study)])
}

pub(super) fn requirement_form(study: &Study) -> Form {
    let hint = "1e-6 a frame, 1e-9/h, 1/year or 10FIT; or nothing";
    let most = Field::text(MOST, study.requirement.iter().join(""), hint);
    Form::new("Require, for every p up to the cursor", vec![most, rate_field(study)])
}

fn set(form: &Form, requirement: Option<Allowance>, study: &mut Study) -> Result<(), Fault> {
    let frames = form.read_optional(RATE, str::parse)?;
    let outcome = study.require(requirement, frames, "type it here");
    outcome.map_err(|error| Fault { label: RATE, message: error.to_string() })
}

pub(super) fn submit(form: &Form, study: &mut Study) -> Result<(), Fault> {
    set(form, study.requirement, study)
}

pub(super) fn submit_requirement(form: &Form, study: &mut Study) -> Result<(), Fault> {
    set(form, form.read_optional(MOST, str::parse)?, study)
}
