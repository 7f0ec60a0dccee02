//! What each form is for.

use super::form::{Fault, Form};
use super::{axes, channel, code, cursor, export, frames, length, run};
use crate::code::NameResult;
use crate::report::Export;
use crate::study::{Study, TypedLinks, is_slow_to_read, read_links};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Purpose {
    Code { replacing: Option<usize> },
    Length,
    Channel,
    Cursor,
    Frames,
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
    /// This name is slow to read, which another thread must do.
    Read(String),
}

impl Purpose {
    pub fn form(self, study: &Study) -> Form {
        match self {
            Self::Code { replacing } => code::form(study, replacing),
            Self::Length => length::form(study),
            Self::Channel => channel::form(study),
            Self::Cursor => cursor::form(study),
            Self::Frames => frames::form(study),
            Self::Axes => axes::form(study),
            Self::Run => run::form(study),
            Self::Export => export::form(),
        }
    }

    /// Brings the other fields in line with the one that was just changed.
    pub fn follow(self, form: &mut Form) {
        match self {
            Self::Code { .. } => code::follow(form),
            Self::Channel => channel::follow(form),
            Self::Export => export::follow(form),
            Self::Length | Self::Cursor | Self::Frames | Self::Axes | Self::Run => {}
        }
    }

    /// It works on a copy, so nothing changes unless every field is right. `read` is what was in the file,
    /// if the form names one.
    pub fn submit(
        self,
        form: &Form,
        study: &Study,
        read: Option<NameResult<TypedLinks>>,
    ) -> Result<Outcome, Fault> {
        let mut study = Box::new(study.clone());
        let mut notes: Vec<String> = Vec::new();
        match self {
            Self::Code { replacing } => {
                let name = code::name(form);
                let typed = match read {
                    Some(typed) => typed,
                    None if is_slow_to_read(&name) => return Ok(Outcome::Read(name)),
                    None => read_links(&[&name], None),
                };
                notes = code::submit(form, typed, &mut study, replacing)?;
            }
            Self::Length => notes = length::submit(form, &mut study)?,
            Self::Channel => notes = channel::submit(form, &mut study)?,
            Self::Cursor => cursor::submit(form, &mut study)?,
            Self::Frames => frames::submit(form, &mut study)?,
            Self::Axes => axes::submit(form, &mut study)?,
            Self::Run => run::submit(form, &mut study)?,
            Self::Export => return export::submit(form).map(Outcome::Export),
        }
        Ok(Outcome::Study { study, notes })
    }
}
