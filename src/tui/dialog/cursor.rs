//! The form that sets the cursor's p.

use super::form::{Fault, Field, Form};
use crate::study::Study;

const P: &str = "p";

pub(super) fn form(study: &Study) -> Form {
    let field = Field::text(P, study.cursor_text(), "from 0 to 1, as in 0.02, 1e-6 or 1%");
    Form::new("Move the cursor", vec![field])
}

pub(super) fn submit(form: &Form, study: &mut Study) -> Result<(), Fault> {
    study.point_at(form.read(P, str::parse)?);
    Ok(())
}
