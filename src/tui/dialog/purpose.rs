//! What each form is for.

use super::form::{Fault, Form};
use super::{axes, channel, cursor, export, frames, length, run};
use crate::Probability;
use crate::report::Export;
use crate::study::Study;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Purpose {
    Length,
    Channel,
    Cursor,
    Frames,
    Requirement,
    Axes,
    Run,
    Export,
}

pub(in crate::tui) enum Outcome {
    Study {
        study: Box<Study>,
        notes: Vec<String>,
    },
    Export(Export),
    /// The cursor is to go where the selected code rejects this share.
    Rejected(Probability),
}

impl Purpose {
    pub fn form(self, study: &Study) -> Form {
        match self {
            Self::Length => length::form(study),
            Self::Channel => channel::form(study),
            Self::Cursor => cursor::form(study),
            Self::Frames => frames::form(study),
            Self::Requirement => frames::requirement_form(study),
            Self::Axes => axes::form(study),
            Self::Run => run::form(study),
            Self::Export => export::form(),
        }
    }

    /// Brings the other fields in line with the one that was just changed.
    pub fn follow(self, form: &mut Form) {
        match self {
            Self::Channel => channel::follow(form),
            Self::Export => export::follow(form),
            Self::Length
            | Self::Cursor
            | Self::Frames
            | Self::Requirement
            | Self::Axes
            | Self::Run => {}
        }
    }

    /// It works on a copy, so nothing changes unless every field is right.
    pub fn submit(self, form: &Form, study: &Study) -> Result<Outcome, Fault> {
        let mut study = Box::new(study.clone());
        let mut notes: Vec<String> = Vec::new();
        match self {
            Self::Length => notes = length::submit(form, &mut study)?,
            Self::Channel => notes = channel::submit(form, &mut study)?,
            Self::Cursor => {
                if let Some(share) = cursor::submit(form, &mut study)? {
                    return Ok(Outcome::Rejected(share));
                }
            }
            Self::Frames => frames::submit(form, &mut study)?,
            Self::Requirement => frames::submit_requirement(form, &mut study)?,
            Self::Axes => axes::submit(form, &mut study)?,
            Self::Run => run::submit(form, &mut study)?,
            Self::Export => return export::submit(form).map(Outcome::Export),
        }
        Ok(Outcome::Study { study, notes })
    }
}
