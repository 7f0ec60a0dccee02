//! The form that sets the ranges of the axes.

use itertools::Itertools;

use super::form::{Fault, Field, Form};
use crate::figure::{Variable, variable_of};
use crate::order::Order;
use crate::study::{OnesLost, PRange, Study, YRange};

const P_RANGE: &str = "p range";
const Y_RANGE: &str = "y range";
const LENGTHS: &str = "lengths";
const J: &str = "j";

/// The field for the view's own x comes first.
pub(super) fn form(study: &Study) -> Form {
    let mut fields = vec![
        Field::text(P_RANGE, study.p_range, "low:high, as in 1e-6:0.5"),
        Field::text(
            Y_RANGE,
            study.y_range.iter().join(""),
            "low:high, or nothing to fit the curves",
        ),
        Field::text(
            J,
            study.spectrum_lines.iter().join(","),
            "the lines of the A(i,j) view: numbers of ones lost, or i for all",
        ),
        Field::text(
            LENGTHS,
            study.length_range.iter().join(""),
            "the length view's low:high, or nothing to fit the codes",
        ),
    ];
    let first = match variable_of(study.view) {
        Variable::P => P_RANGE,
        Variable::Events => Y_RANGE,
        Variable::Weight => J,
        Variable::Length => LENGTHS,
    };
    fields.order_by_key(|field| field.label != first);
    Form::new("Axes", fields)
}

pub(super) fn submit(form: &Form, study: &mut Study) -> Result<(), Fault> {
    let p_range = form.read(P_RANGE, |text| PRange::parse(text, study.p_range.scale()))?;
    if p_range != study.p_range {
        study.set_p_range(p_range);
    }
    study.y_range =
        form.read_optional(Y_RANGE, |text| YRange::parse(text, study.drawn_y_scale()))?;
    study.spectrum_lines = form.read(J, OnesLost::parse_list)?;
    study.length_range = form.read_optional(LENGTHS, str::parse)?;
    Ok(())
}
