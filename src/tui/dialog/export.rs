//! The form that names a file to export to.

use std::path::PathBuf;

use super::form::{Fault, Field, Form};
use crate::report::{Export, FileKind};
use crate::study::with_home;

const FILE: &str = "file";
const FORMAT: &str = "format";

pub(super) fn form() -> Form {
    let hint = "end it in .svg for the figure, or in .csv, .json or .dat for its data";
    let endings = FileKind::ALL.map(|(ending, _)| ending);
    Form::new(
        "Export the view",
        vec![Field::text(FILE, "vtpue.svg", hint), Field::choice(FORMAT, &endings)],
    )
}

/// Keeps the file's ending and the format the same.
pub(super) fn follow(form: &mut Form) {
    let path = PathBuf::from(form.value(FILE));
    if form.focused().label == FORMAT {
        return form.set(FILE, path.with_extension(form.value(FORMAT)).display());
    }
    let typed = path.extension().unwrap_or_default();
    if let Some((ending, _)) =
        FileKind::ALL.iter().find(|(ending, _)| typed.eq_ignore_ascii_case(ending))
    {
        form.set(FORMAT, ending);
    }
}

pub(super) fn submit(form: &Form) -> Result<Export, Fault> {
    form.read(FILE, |path| Export::to(with_home(path)))
}
