//! The statement around a list of cells, such as `H = matrix(GF(2), 3, 7, ` and `)`. It may only name
//! the matrix, and give its type and shape.

use itertools::Itertools;

use super::cells::not_a_row;
use super::outside::{after_prompt, check_statements, is_name_character};
use crate::Result;
use crate::error::reject;

/// The constructors and types, without their sizes in bits.
const HARMLESS_NAMES: &str = "np numpy sp scipy sympy galois torch tf pd array asarray ndarray matrix \
    matrixform matrixspace kmatrixspace tensor constant dataframe sparse csr csc coo logical double \
    single bool boolean bitmatrix int uint float long char byte astype new vec immutablematrix \
    print disp display";

/// What says that the cells are bits, or how they are stored. Spaces are gone by then.
const HARMLESS_PHRASE: &str = r"(?x) one\(gf\(2\)\)\* | \*one\(gf\(2\)\) | z\(2\)(\^0)?\* | \*z\(2\)(\^0)?
    | (gf | finitefield | integers | zmod)\(2\) | gf2 | f2, | zz,
    | dtype= | order=2 | sparse=(true | false) | copy=true
    | \[\] | :: | vec! | array!";

/// What the statement says about its list.
#[derive(Default)]
pub(super) struct Surroundings {
    pub name: Option<String>,
    /// The numbers of rows and of columns, or one of them, or none.
    pub sizes: Vec<usize>,
}

impl Surroundings {
    pub fn check_shape(&self, rows: usize, columns: usize) -> Result<()> {
        let fits = match self.sizes[..] {
            [] => true,
            [size] => size == rows || size == columns,
            _ => self.sizes == [rows, columns],
        };
        if !fits {
            let stated = self.sizes.iter().join(" by ");
            reject!("the shape is given as {stated}, but the list is {rows} by {columns}");
        }
        Ok(())
    }
}

fn names_in(code: &str) -> impl DoubleEndedIterator<Item = &str> {
    code.split(|c| !is_name_character(c)).filter(|name| !name.is_empty())
}

fn numbers_in(code: &str) -> Vec<usize> {
    names_in(code).filter_map(|word| word.parse().ok()).collect()
}

fn is_harmless_name(name: &str) -> bool {
    let parts = name.trim_end_matches("_t").split('_');
    let mut stems = parts.map(|part| part.trim_end_matches(|c: char| c.is_ascii_digit()));
    stems.all(|stem| stem.is_empty() || HARMLESS_NAMES.split_whitespace().contains(&stem))
}

fn without_phrases(code: &str) -> String {
    let compact = code.to_lowercase().replace("new ", "new.").split_whitespace().join("");
    pattern!(HARMLESS_PHRASE).replace_all(&compact, ",").into_owned()
}

/// What stands left of the `=`: a name with its type, or a label. An index there would assign a part.
fn read_declaration(declaration: &str) -> Option<Surroundings> {
    let (head, brackets) =
        declaration.split_at(declaration.find(['[', '(']).unwrap_or(declaration.len()));
    let is_typed =
        head.split_whitespace().count() > 1 || head.contains(':') || brackets.starts_with("[]");
    let has_operator = declaration.contains(['=', '~', '!', '^', '@', '|', '+'])
        || declaration.ends_with(['-', '*', '/', '&', '<', '>', '.']);
    if has_operator || !(brackets.is_empty() || is_typed) {
        return None;
    }
    let name = names_in(head.split(':').next()?).next_back().map(str::to_owned);
    let is_c_array = brackets.starts_with('[') && !head.contains(':');
    let sizes = Some(numbers_in(brackets)).filter(|sizes| is_c_array && sizes.len() == 2);
    Some(Surroundings { name, sizes: sizes.unwrap_or_default() })
}

/// The sizes in a call of known constructors, which `call` opens and `rest` closes.
fn read_call(call: &str, rest: &str) -> Option<Vec<usize>> {
    let (mut call, mut rest) = (without_phrases(call), without_phrases(rest));
    if call.contains("mod(") && rest.contains(",2)") {
        (call, rest) = (call.replacen("mod(", "(", 1), rest.replacen(",2)", ")", 1));
    }
    // NumPy's method fills the rows first, which the functions of MATLAB and Julia do not.
    let shape = pattern!(r"\.reshape\([\d,]*\)|\.reshape\(\([\d,]*\)\)|shape=\([\d,]*\)");
    let mut sizes = numbers_in(&call);
    sizes.extend(shape.find_iter(&rest).flat_map(|stated| numbers_in(stated.as_str())));
    let rest = shape.replace_all(&rest, "");
    // A type's name may be quoted. Any other quote transposes.
    let rest = pattern!(r#"["']([a-z]\w*)["']"#).replace_all(&rest, "$1");
    let has_only = |code: &str, marks: &str| {
        code.chars().all(|c| is_name_character(c) || marks.contains(c))
            && names_in(code).all(is_harmless_name)
    };
    let is_known = has_only(&call.replace(")!", ")"), "(),.")
        && has_only(&rest.replace("astype(", ","), "),.")
        && numbers_in(&rest).is_empty();
    is_known.then_some(sizes)
}

/// `before` and `after` are the rest of the statement in which the list stands, and of its lines.
pub(super) fn read(before: &str, after: &str) -> Result<Surroundings> {
    const LONGEST: usize = 1000;
    let before = after_prompt(before).unwrap_or(before).trim();
    if before.is_empty() && after.trim_matches([',', ';', ' ']).is_empty() {
        return Ok(Surroundings::default());
    }
    if before.len().max(after.len()) > LONGEST {
        reject!("a long text stands beside the matrix; keep only the matrix in the file");
    }
    // A member of a JSON object, whose other members are no code.
    let is_member =
        before.strip_suffix(':').is_some_and(|key| key.trim_end().ends_with(['"', '\'']));
    if is_member && after.trim_start().chars().next().is_none_or(|c| ",}".contains(c)) {
        return Ok(Surroundings::default());
    }
    // Rust writes a `;` in an array's type.
    let (earlier, own) = before
        .rsplit_once(';')
        .filter(|(_, own)| !own.contains(']') || own.contains('['))
        .unwrap_or(("", before));
    check_statements(earlier, None)?;
    let own = own.replace(":=", "=").replace("<-", "=");
    let label = || own.rsplit_once(": ").or(own.strip_suffix(':').map(|label| (label, "")));
    let (declaration, call) = own.split_once('=').or_else(label).unwrap_or(("", &own));
    let (rest, later) = after.split_once(';').unwrap_or((after, ""));

    let (Some(declared), Some(sizes)) =
        (read_declaration(declaration.trim()), read_call(call, rest))
    else {
        return Err(not_a_row(&format!("{own} … {}", rest.trim())));
    };
    check_statements(later, declared.name.as_deref())?;
    Ok(if sizes.is_empty() { declared } else { Surroundings { sizes, ..declared } })
}
