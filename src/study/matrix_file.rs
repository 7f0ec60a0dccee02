//! Names that lead to a file: `matrix:FILE` and `generator:FILE`.

use std::fs::{File, Metadata};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::SystemTime;

use crate::code::{Ending, MatrixKind, MatrixOptions, Reading, code_in_file, typed_rows};
use crate::error::{quoted, reject};
use crate::{Error, MatrixCode, Result};

const MOST_MEGABYTES: u64 = 64;
const MOST_BYTES: u64 = MOST_MEGABYTES << 20;

/// Without the double quotes that Windows' "Copy as path" puts around it.
fn unquoted(path: &str) -> &str {
    path.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(path)
}

/// No shell expands a `~` that is typed into a form, or that follows `matrix:`, or takes its quotes off.
pub(crate) fn with_home(path: &str) -> PathBuf {
    let path = unquoted(path);
    match (Path::new(path).strip_prefix("~"), std::env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => path.into(),
    }
}

/// A path, and the options that follow it.
struct FileName<'a> {
    path: &'a str,
    coset: Option<&'a str>,
    is_transposed: bool,
    ending: Ending<'a>,
}

impl<'a> FileName<'a> {
    /// `options` is all that follows `path`, and must be nothing but options.
    fn new(path: &'a str, options: &'a str) -> Option<Self> {
        let ending = Ending::of(options);
        let mut parts = ending.code.split(':');
        let mut name = Self { path, coset: None, is_transposed: false, ending };
        parts.next().filter(|before| before.is_empty())?;
        for part in parts {
            match part.strip_prefix("g=").or(part.strip_prefix("G=")) {
                Some(bits) if name.coset.is_none() && !bits.contains('@') => {
                    name.coset = Some(bits)
                }
                None if part.eq_ignore_ascii_case("transposed") && !name.is_transposed => {
                    name.is_transposed = true
                }
                _ if name.ending.take_option(part) => {}
                _ => return None,
            }
        }
        Some(name)
    }

    /// A path may hold `:` and `@` itself, so this is the longest reading that names a file, or
    /// else the shortest.
    fn of(text: &'a str) -> Option<Self> {
        let is_title_word =
            |index: usize| text[index..].starts_with(' ') && Ending::of(text).code.len() == index;
        let cuts = text
            .char_indices()
            .filter(|&(index, c)| matches!(c, ':' | '@') || is_title_word(index));
        let cuts = cuts.map(|(index, _)| index).chain([text.len()]);
        let mut readings: Vec<Self> = Vec::new();
        for cut in cuts {
            let (path, options) = text.split_at(cut);
            let title_words =
                || Some(Self { path, coset: None, is_transposed: false, ending: Ending::of(text) });
            readings.extend(if options.starts_with(' ') {
                title_words()
            } else {
                Self::new(path, options)
            });
        }
        let existing = readings.iter().rposition(|reading| with_home(reading.path).exists());
        readings.into_iter().nth(existing.unwrap_or(0))
    }
}

fn contents(path: &str) -> Result<Vec<u8>> {
    let failure = |error: io::Error| match error.kind() {
        ErrorKind::NotFound => Error::Input("there is no such file".to_owned()),
        ErrorKind::IsADirectory => Error::Input("it is a folder".to_owned()),
        _ => Error::System(format!("cannot read {}: {error}", quoted(path))),
    };
    let file = File::open(with_home(path)).map_err(failure)?;
    let stated_size = file.metadata().map_err(failure)?.len();
    let mut bytes: Vec<u8> = Vec::new();
    // A pipe or a device does not state its size.
    if stated_size <= MOST_BYTES {
        file.take(MOST_BYTES + 1).read_to_end(&mut bytes).map_err(failure)?;
    }
    if stated_size.max(bytes.len() as u64) > MOST_BYTES {
        reject!("it is larger than {MOST_MEGABYTES} MB, and that is the most");
    }
    Ok(bytes)
}

/// What a code was made from.
#[derive(PartialEq)]
struct Origin {
    path: String,
    options: (MatrixKind, Option<String>, bool),
    size: u64,
    modified: SystemTime,
}

/// The code in a file. While the rest of a name is typed, the last file is not read again.
fn code_of(path: &str, options: MatrixOptions) -> Result<MatrixCode> {
    static LAST: Mutex<Option<(Origin, Result<MatrixCode>)>> = Mutex::new(None);
    let metadata = with_home(path).metadata().ok().filter(Metadata::is_file);
    let origin = metadata.and_then(|metadata| {
        let options = (options.kind, options.coset.map(str::to_owned), options.is_transposed);
        Some(Origin {
            path: path.to_owned(),
            options,
            size: metadata.len(),
            modified: metadata.modified().ok()?,
        })
    });
    let Some(origin) = origin else { return code_in_file(&contents(path)?, options) };
    let mut last = LAST.lock().unwrap_or_else(PoisonError::into_inner);
    last.take_if(|(known, _)| *known != origin);
    let (_, code) = match last.take() {
        Some(known) => last.insert(known),
        None => last.insert((origin, code_in_file(&contents(path)?, options))),
    };
    code.clone()
}

/// The refusal for a file's name that lacks `matrix:` in front.
pub(super) fn bare_file_advice(name: &str) -> Option<Error> {
    let path = FileName::of(name.trim())?.path;
    with_home(path).is_file().then(|| {
        let [checks, generator] = ["matrix", "generator"].map(|prefix| quoted(&format!("{prefix}:{name}")));
        Error::Input(format!(
            "{} is a file: type {checks} if it holds a parity-check matrix, or {generator} for a generator matrix",
            quoted(path)
        ))
    })
}

/// The kind of matrix and the rest of the name, if the name leads to a file.
fn split_kind(name: &str) -> Option<(MatrixKind, &str)> {
    let (prefix, rest) = name.split_once(':')?;
    let kind = match prefix.trim().to_ascii_lowercase().as_str() {
        "matrix" => MatrixKind::ParityCheck,
        "generator" => MatrixKind::Generator,
        _ => return None,
    };
    typed_rows(rest).is_none().then_some((kind, rest.trim()))
}

/// Whether reading `name` opens a file, which may take any time.
pub(crate) fn names_a_file(name: &str) -> bool {
    split_kind(name).is_some()
}

/// The code in the file that `name` leads to, or `None` for any other name.
pub(super) fn read_matrix_file(name: &str) -> Result<Option<Reading>> {
    let Some((kind, rest)) = split_kind(name) else { return Ok(None) };
    let Some(FileName { path, coset, is_transposed, ending }) = FileName::of(rest) else {
        return Ok(None);
    };
    let path = unquoted(path);
    let read = || -> Result<Reading> {
        let built = code_of(path, MatrixOptions { kind, file: Some(path), coset, is_transposed })?;
        let code = ending.applied_to(built.code)?;
        Ok(Reading { code, channel: ending.channel, notes: built.notes })
    };
    read().map(Some).map_err(|cause| cause.within(quoted(path)))
}
