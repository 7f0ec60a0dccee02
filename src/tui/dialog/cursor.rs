//! The form that sets the cursor's p.

use super::form::{Fault, Field, Form};
use crate::Probability;
use crate::num::parse_rejected;
use crate::study::Study;

const P: &str = "p";

pub(super) fn form(study: &Study) -> Form {
    let field = Field::text(P, study.cursor_text(), "as in 0.02 or 1e-6; or measured: 3% rejected");
    Form::new("Move the cursor", vec![field])
}

/// Returns the share of rejected frames, if that was typed. Its p has yet to be found.
pub(super) fn submit(form: &Form, study: &mut Study) -> Result<Option<Probability>, Fault> {
    if let Some(share) = form.value(P).to_lowercase().strip_suffix("rejected") {
        return form.read(P, |_| parse_rejected(share)).map(Some);
    }
    study.point_at(form.read(P, str::parse)?);
    Ok(None)
}
