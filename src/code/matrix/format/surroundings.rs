//! The source code around a list of cells, such as `H = matrix(GF(2), 3, 7, ` and `.reshape(3, 7)`.

use itertools::Itertools;

use crate::Result;
use crate::error::{quoted, reject};

/// Names that only say what type a matrix has.
const HARMLESS: &str = "np numpy sp scipy sympy galois torch tf pd array asarray ndarray matrix matrixform matrixspace \
    kmatrixspace tensor constant dataframe sparse csr csc coo gf finitefield zmod integers z zz one logical double single \
    bool boolean bitmatrix int uint float long char byte t dtype astype order new vec mod immutablematrix ans out";

/// Names that change which cell goes where, in ways that differ between languages.
const REARRANGING: [&str; 8] =
    ["transpose", "transposed", "transposedmat", "reshape", "nrow", "ncol", "byrow", "partition"];

/// What the code around a list says about it.
#[derive(Default)]
pub(super) struct Surroundings {
    /// The numbers of rows and of columns.
    pub shape: Option<[usize; 2]>,
    pub warning: Option<String>,
}

/// The numbers that stand alone, and not in a name or as the 2 of `GF(2)`.
fn numbers(code: &str) -> Vec<usize> {
    let code = code.replace("(2)", "");
    code.split(|c: char| !c.is_alphanumeric() && c != '_')
        .filter_map(|word| word.parse().ok())
        .collect()
}

/// `before` and `after` are the rest of the lines on which the list starts and ends.
pub(super) fn read(before: &str, after: &str) -> Result<Surroundings> {
    const LONGEST: usize = 1000;
    if before.len().max(after.len()) > LONGEST {
        reject!("a long text stands beside the matrix; keep only the matrix in the file");
    }
    let (declaration, call) = before.rsplit_once(['=', ':']).unwrap_or(("", before));
    // The other members of a JSON object are no code.
    let after = after.split('"').next().unwrap_or_default();
    // NumPy's method fills the rows first, which the functions of MATLAB and Julia do not.
    let (after, reshaped) = after.split_once(".reshape(").unwrap_or((after, ""));
    let code = format!("{call} {after} {reshaped}").to_lowercase();
    let names =
        code.split(|c: char| !c.is_alphabetic()).filter(|name| !name.is_empty()).collect_vec();
    let is_transposed = after.trim_start_matches([')', '.']).starts_with('\'')
        || code.contains(".t ")
        || code.contains(".t)")
        || call.trim().starts_with("t(");
    if is_transposed
        || reshaped.contains("order")
        || names.iter().any(|name| REARRANGING.contains(name))
    {
        reject!(
            "the code around this list transposes or reshapes it; run that code, and save the matrix that it prints"
        );
    }
    let sizes = declaration.split('[').skip(1).filter_map(|size| size.split(']').next()).join(" ");
    let shape = [reshaped, call, &sizes].into_iter().find_map(|code| numbers(code).try_into().ok());
    let is_harmless = |name: &&str| HARMLESS.split(' ').contains(name);
    let has_unknown_code = !names.iter().all(is_harmless) || after.contains(['+', '-']);
    let warning = has_unknown_code.then(|| {
        format!(
            "only the list is read, and not the code around it, {}",
            quoted(&format!("{} … {}", call.trim(), after.trim()))
        )
    });
    Ok(Surroundings { shape, warning })
}
