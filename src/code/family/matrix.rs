//! Any binary linear code, from its parity-check or generator matrix.

use itertools::Itertools;

use super::entry::{Fact, FamilyEntry};
use super::linear::check_columns;
use crate::Result;
use crate::code::definition::{Code, Definition, Family, Labels, Origin, Structure};
use crate::code::group::Group;
use crate::code::matrix::{
    Matrix, MatrixFile, MatrixKind, doubts, offer_transposed, read_matrix, reduce_generator,
    reduce_parity_checks,
};
use crate::code::name::{Fields, NameError, NameResult, SUBJECT, reject_field};
use crate::error::{quoted, reject};

/// A longer name gives way to a title that only describes the code.
const LONGEST_TITLE: usize = 56;
/// A matrix of up to this many rows and columns is printed back. A row then fits in 60 columns.
const MOST_ROWS_SHOWN: usize = 16;
const MOST_COLUMNS_SHOWN: usize = 40;
/// The note names this many runs of lines, and as many labels.
const MOST_NAMED: usize = 6;

pub(super) const ENTRY: FamilyEntry = FamilyEntry {
    reads_files: true,
    facts,
    ..FamilyEntry::new("matrix", &["matrix:rows=1101100,1011010,0111001"], |fields| {
        parse(fields, MatrixKind::ParityCheck)
    })
};

pub(super) const GENERATOR_ENTRY: FamilyEntry = FamilyEntry {
    prefix: "generator",
    examples: &["generator:rows=1000110,0100101,0010011,0001111"],
    parse: |fields| parse(fields, MatrixKind::Generator),
    ..ENTRY
};

/// Which way round a file holds its matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatrixLayout {
    /// As in the textbooks: a column for each bit of a word.
    ColumnPerBit,
    /// Transposed: a row for each bit.
    RowPerBit,
}

/// How to read a matrix.
#[derive(Clone, Copy)]
pub(crate) struct MatrixOptions<'a> {
    pub kind: MatrixKind,
    /// The path that it came from, as it was typed.
    pub file: Option<&'a str>,
    /// A bit for each row.
    pub coset: Option<&'a str>,
    /// Whether it is given with a row for each bit.
    pub is_transposed: bool,
}

impl MatrixOptions<'_> {
    fn plain(kind: MatrixKind) -> Self {
        Self { kind, file: None, coset: None, is_transposed: false }
    }
}

/// The code that a matrix gave, and what to tell the user about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MatrixCode {
    /// The code.
    pub code: Code,
    /// The shape that was read, and then a warning for each sign that another code was meant.
    pub notes: Vec<String>,
}

/// The code of the matrix in a file's bytes.
pub(crate) fn code_in_file(bytes: &[u8], options: MatrixOptions) -> Result<MatrixCode> {
    let MatrixOptions { kind, is_transposed, .. } = options;
    let mut file = read_matrix(bytes)?;
    if is_transposed {
        file.matrix = file.matrix.transposed()?;
    }
    let built = matrix_code(&file.matrix, options);
    let mut built =
        built.map_err(|refusal| offer_transposed(refusal, &file.matrix, kind, is_transposed))?;
    built.notes[0] += &passed_over(&file);
    let warning = |doubt: String| format!("a warning about {}: {doubt}", subject_of(options.file));
    built.notes.extend(doubts(&file, kind, is_transposed).into_iter().map(warning));
    Ok(built)
}

/// The first few `items`, as a list.
fn first_few(items: &[String]) -> String {
    let more = if items.len() > MOST_NAMED { " and more" } else { "" };
    format!("{}{more}", items.iter().take(MOST_NAMED).join(", "))
}

/// The end of the note, which says what in the file gave no cells.
fn passed_over(file: &MatrixFile) -> String {
    let runs = file.passed_lines.chunk_by(|line, next| next - line <= 1);
    let run_text = |run: &[usize]| [run[0], run[run.len() - 1]].iter().dedup().join(" to ");
    let runs: Vec<String> = runs.take(MOST_NAMED + 1).map(run_text).collect();
    let labels: Vec<String> =
        file.passed_labels.iter().unique().map(|label| quoted(label)).collect();
    let mut parts: Vec<String> = Vec::new();
    if !runs.is_empty() {
        let noun = if file.passed_lines.len() == 1 { "line" } else { "lines" };
        parts.push(format!("{noun} {}", first_few(&runs)));
    }
    if !labels.is_empty() {
        parts.push(format!("{} beside the rows", first_few(&labels)));
    }
    if parts.is_empty() { String::new() } else { format!("; passed over {}", parts.join(", and ")) }
}

/// The rows of a small matrix in digits, and none of a large one.
fn shown_rows(matrix: &Matrix) -> Vec<String> {
    let is_small = matrix.row_count() <= MOST_ROWS_SHOWN && matrix.columns() <= MOST_COLUMNS_SHOWN;
    if is_small { matrix.rows_in_digits().collect() } else { Vec::new() }
}

/// The check columns, and a small matrix as it was read, with a row on each line.
fn facts(code: &Code) -> Vec<Fact> {
    let mut facts = check_columns(code);
    let mut name = if code.family() == Family::Generator { "G as read" } else { "H as read" };
    let between_cells = if 2 * code.length() <= MOST_COLUMNS_SHOWN { " " } else { "" };
    for row in code.shown_rows() {
        facts.push(Fact::new(name, row.chars().join(between_cells)));
        name = "";
    }
    facts
}

fn subject_of(file: Option<&str>) -> String {
    file.map_or("the matrix".to_owned(), quoted)
}

/// `matrix` has a column for each bit: it is transposed already, if it is to be.
fn matrix_code(matrix: &Matrix, options: MatrixOptions) -> Result<MatrixCode> {
    let MatrixOptions { kind, file, coset, is_transposed } = options;
    let bits = parse_coset(coset, matrix, kind)?;
    let (reduced, family, prefix, meaning) = match kind {
        MatrixKind::ParityCheck => (
            reduce_parity_checks(matrix, &bits)?,
            Family::Matrix,
            ENTRY.prefix,
            "parity-check matrix",
        ),
        MatrixKind::Generator => (
            reduce_generator(matrix)?,
            Family::Generator,
            GENERATOR_ENTRY.prefix,
            "generator matrix",
        ),
    };
    let subject =
        file.map_or_else(|| format!("rows={}", matrix.rows_in_digits().join(",")), String::from);
    // Typed rows are named as they stand after it.
    let transposed = if is_transposed && file.is_some() { ":transposed" } else { "" };
    let coset = coset.filter(|_| bits.contains(&true)).map(|bits| format!(":g={bits}"));
    let name = format!("{prefix}:{subject}{transposed}{}", coset.unwrap_or_default());
    let length = matrix.columns();
    let data_bits = length - reduced.checks.len();
    let title = if name.len() <= LONGEST_TITLE && !name.contains(char::is_control) {
        name.clone()
    } else {
        let stem = file
            .and_then(|path| path.rsplit(['/', '\\']).next())
            .filter(|stem| stem.len() <= LONGEST_TITLE);
        // A word goes first, since a spreadsheet runs a cell that starts with `=`.
        let stem = stem
            .map(|stem| format!(" {}", stem.replace(char::is_control, "?")))
            .unwrap_or_default();
        format!("Matrix{stem}({length},{data_bits}) #{:04x}", reduced.fingerprint() % 0x1_0000)
    };
    let dropped = match matrix.row_count() - reduced.rank {
        0 => String::new(),
        1 => "; 1 row was dropped as dependent".to_owned(),
        rows => format!("; {rows} rows were dropped as dependent"),
    };
    let what = subject_of(file);
    let rows = match matrix.row_count() {
        1 => "1 row".to_owned(),
        rows => format!("{rows} rows"),
    };
    let note = format!(
        "{what} is a {meaning} of {rows} and {length} columns: (n, k) = ({length}, {data_bits}){dropped}"
    );
    let code = Code::new(Definition {
        family,
        name,
        title,
        length,
        group: Group::binary(reduced.checks.len()),
        labels: Labels::Listed {
            labels: reduced.labels,
            checks: reduced.checks,
            origin: Origin::Matrix { shown_rows: shown_rows(matrix) },
        },
        target: reduced.target,
        structure: Structure::Linear,
    });
    Ok(MatrixCode { code, notes: vec![note] })
}

fn parse_coset(coset: Option<&str>, matrix: &Matrix, kind: MatrixKind) -> Result<Vec<bool>> {
    let rows = matrix.row_count();
    match (coset, kind) {
        (None | Some("0"), _) => Ok(vec![false; rows]),
        (Some(_), MatrixKind::Generator) => {
            reject!("g belongs to the rows of a parity-check matrix, and this is a generator")
        }
        (Some(bits), _) if bits.len() == rows && bits.bytes().all(|bit| b"01".contains(&bit)) => {
            Ok(bits.bytes().map(|bit| bit == b'1').collect())
        }
        (Some(_), _) => reject!("g needs one bit, 0 or 1, for each of the {rows} rows"),
    }
}

/// The rows in a subject such as `rows=110,011`, if it is one.
pub(crate) fn typed_rows(subject: &str) -> Option<&str> {
    let (key, rows) = subject.split_once('=')?;
    key.trim().eq_ignore_ascii_case("rows").then_some(rows)
}

fn parse(fields: &mut Fields, kind: MatrixKind) -> NameResult<Code> {
    let subject = fields.subject();
    let Some(rows) = typed_rows(&subject) else {
        reject_field!(
            SUBJECT,
            "parsing a name opens no file, so give the rows, or pass the file's bytes to Code::read_matrix"
        );
    };
    let mut matrix = Matrix::from_digits(rows)?;
    if fields.flag("transposed")? == Some(true) {
        matrix = matrix.transposed()?;
    }
    let coset = fields.value("g");
    parse_coset(coset.as_deref(), &matrix, kind).map_err(NameError::at("g"))?;
    let built = matrix_code(
        &matrix,
        MatrixOptions { coset: coset.as_deref(), ..MatrixOptions::plain(kind) },
    )?;
    fields.notes.extend(built.notes);
    Ok(built.code)
}

impl Code {
    /// The code whose words satisfy these parity checks. Rows may be dependent.
    ///
    /// ```
    /// let rows = [[true, true, false], [false, true, true]];
    /// let repetition = vtpue_tui::Code::from_parity_checks(&rows)?;
    /// assert_eq!(repetition.encode(&[true])?, [[true; 3]]);
    /// # Ok::<(), vtpue_tui::Error>(())
    /// ```
    ///
    /// # Errors
    /// The rows must be of one length, up to 65,536, and give from 1 to 32 independent checks and
    /// at least one data bit.
    pub fn from_parity_checks(rows: &[impl AsRef<[bool]>]) -> Result<Self> {
        Ok(matrix_code(&Matrix::from_rows(rows)?, MatrixOptions::plain(MatrixKind::ParityCheck))?
            .code)
    }

    /// The code of the matrix in a file, in any format that the program reads.
    ///
    /// ```
    /// use vtpue_tui::{Code, MatrixKind, MatrixLayout};
    ///
    /// let file = b"H = [1 1 0; 0 1 1];";
    /// let read = Code::read_matrix(file, MatrixKind::ParityCheck, MatrixLayout::ColumnPerBit)?;
    /// assert_eq!((read.code.length(), read.code.information_bits()), (3, 1));
    /// # Ok::<(), vtpue_tui::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Input`](crate::Error::Input) names the line that cannot be read, or the limit of
    /// [`from_parity_checks`](Self::from_parity_checks) that the matrix breaks.
    pub fn read_matrix(bytes: &[u8], kind: MatrixKind, layout: MatrixLayout) -> Result<MatrixCode> {
        Self::from_matrix_file(bytes, kind, layout == MatrixLayout::RowPerBit)
    }

    /// [`read_matrix`](Self::read_matrix), where `is_transposed` stands for a row for each bit.
    pub fn from_matrix_file(
        bytes: &[u8],
        kind: MatrixKind,
        is_transposed: bool,
    ) -> Result<MatrixCode> {
        code_in_file(bytes, MatrixOptions { is_transposed, ..MatrixOptions::plain(kind) })
    }

    /// The code that these rows span.
    ///
    /// ```
    /// let repetition = vtpue_tui::Code::from_generator(&[[true; 3]])?;
    /// assert_eq!((repetition.length(), repetition.information_bits()), (3, 1));
    /// # Ok::<(), vtpue_tui::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`from_parity_checks`](Self::from_parity_checks).
    pub fn from_generator(rows: &[impl AsRef<[bool]>]) -> Result<Self> {
        Ok(matrix_code(&Matrix::from_rows(rows)?, MatrixOptions::plain(MatrixKind::Generator))?
            .code)
    }
}
