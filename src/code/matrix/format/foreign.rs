//! Files that we know and do not read, with the way to save each as text.

use super::cells::{cell_count, not_a_row};
use super::lines::{Line, Text};
use crate::Result;
use crate::error::reject;

pub(super) fn check_bytes(bytes: &[u8]) -> Result<()> {
    const FROM_MATLAB: &str =
        "save the one matrix as text with writematrix(double(full(H)), 'H.txt')";
    const FROM_OCTAVE: &str = "save the one matrix as text with csvwrite('H.txt', full(H))";
    const FROM_NUMPY: &str = "save the one matrix as text with numpy.savetxt('H.txt', H, fmt='%d')";
    const FROM_A_SHEET: &str = "save the sheet with the matrix as CSV, with a 0 or 1 in every cell";
    /// An archive names its first member within this many bytes.
    const SEARCHED: usize = 200;
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(SEARCHED)]);
    let (name, advice) = match bytes {
        _ if pattern!(r"^MATLAB (5\.0|7\.3) MAT").is_match(&head) => {
            ("a MATLAB .mat file", FROM_MATLAB)
        }
        _ if head.starts_with("Octave-1-") => ("a binary Octave file", FROM_OCTAVE),
        [0x89, b'H', b'D', b'F', ..] => ("an HDF5 file", FROM_NUMPY),
        [b'P', b'K', 3, 4, ..] if head.contains(".npy") => ("a NumPy .npz archive", FROM_NUMPY),
        [b'P', b'K', 3, 4, ..] => {
            ("a spreadsheet (.xlsx or .ods), or another zip archive", FROM_A_SHEET)
        }
        [0xd0, 0xcf, 0x11, 0xe0, ..] => ("an .xls spreadsheet", FROM_A_SHEET),
        [0x1f, 0x8b, ..] => ("compressed with gzip", "unpack it with gunzip"),
        [0x80, ..] if head.contains("numpy") => ("a Python pickle", FROM_NUMPY),
        _ => return Ok(()),
    };
    reject!("it is {name}, which this program does not read; {advice}")
}

/// The first line that may switch rows off, as `#if 0` does. It looks like a comment.
fn first_condition<'a>(text: &Text<'a>) -> Option<Line<'a>> {
    let mut rows = text.lines().filter(|line| cell_count(line.text) > 2);
    let span = rows.next()?.number..rows.next_back().map_or(0, |last| last.number);
    text.comments().find(|line| {
        let directive = line.text.strip_prefix('#').unwrap_or_default();
        let is_conditional = ["if", "el", "endif"].iter().any(|start| directive.starts_with(start));
        // A header's guard stands around the whole matrix.
        directive.trim() == "if 0" || (is_conditional && span.contains(&line.number))
    })
}

pub(super) fn check_text(text: &Text) -> Result<()> {
    if text.whole.contains('\0') {
        reject!("it is not a text file, nor a NumPy .npy file; save the matrix as rows of 0 and 1");
    }
    if let Some(line) = first_condition(text) {
        return Err(line.fault(not_a_row(line.text)));
    }
    let is_sparse_octave = |line: &Line| line.text.starts_with("# type: sparse");
    // MATLAB, Octave and SciPy print an entry as `(2,5)  1`.
    let is_entry = |line: &Line| {
        line.text.starts_with('(') && pattern!(r"^\([^,)]*,[^,)]*\)\s*[-1T]").is_match(line.text)
    };
    let first_entry = text.lines().take(5).find(is_entry);
    if let Some(line) = first_entry.or_else(|| text.head().find(is_sparse_octave)) {
        return Err(line.fault("this is the printout of a sparse matrix; save it with all its zeros, from full(H) or H.toarray()"));
    }
    let mut names = text.whole.match_indices("# name:").map(|(place, _)| place);
    match names.nth(1) {
        Some(second) => reject!(
            "line {}: the file names two matrices; keep one matrix in it",
            text.whole[..second].matches('\n').count() + 1
        ),
        None => Ok(()),
    }
}
