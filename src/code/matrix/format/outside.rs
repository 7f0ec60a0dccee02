//! The lines above and below a matrix. They are passed over only where they are known to be harmless:
//! a title with no row in it, a plain assignment, an import, or a line that prints.

use super::cells::{is_bits, is_bracket, is_digits, is_separator, not_a_row, open_brackets};
use super::lines::{Line, Text};
use crate::Result;
use crate::error::quoted;

/// No file has more text around its matrix, and the limit keeps a refusal quick.
const MOST_LINES: usize = 1000;
const LONGEST_STATEMENT: usize = 2000;

/// What was typed, if `text` starts with the prompt of a console or a notebook.
pub(super) fn after_prompt(text: &str) -> Option<&str> {
    let prompt = pattern!(r"^((In ?|Out)\[\d*\][:=]*|octave:\d*>|>{1,3}|\$ |sage:|gap>|julia>)");
    Some(text[prompt.find(text)?.end()..].trim())
}

pub(super) fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The name with which `text` ends.
fn last_name(text: &str) -> Option<&str> {
    text.rsplit(|c| !is_name_character(c)).next().filter(|name| !name.is_empty())
}

/// Whether `statement` is one call that only prints, or loads a package.
fn is_harmless_call(statement: &str) -> bool {
    let function = pattern!(
        r"(?i)^(\w+\.)*([fp]?print(f|ln)?|disp(lay)?|show|dput|matrixform|console\.log|library|loadpackage)\s*"
    );
    let arguments = function.find(statement).map_or("", |name| &statement[name.end()..]);
    // The call's own bracket must be the last thing on the line.
    let is_closed = |&(place, _): &(usize, &str)| open_brackets(&arguments[..=place]) == 0;
    let closing = arguments.match_indices([')', ']']).find(is_closed);
    arguments.starts_with(['(', '['])
        && closing.is_some_and(|(place, _)| place + 1 == arguments.len())
}

/// Whether each `=` gives a name a number or a text, as in `Hamming code, n = 7, k = 4`. The
/// `matrix` itself must not be among the names.
fn assigns_only_constants(statement: &str, matrix: Option<&str>) -> bool {
    let statement = statement.replace(":=", "=").replace("<-", "=");
    let constant = pattern!(r#"^\s*(\d[\d./]*|"[^"]*"|'[^']*'|$)\s*([^[:punct:]\d\s]|[,):]|$)"#);
    statement.match_indices('=').all(|(place, _)| {
        let name = last_name(statement[..place].trim_end());
        name.is_some() && name != matrix && constant.is_match(&statement[place + 1..])
    })
}

/// How a statement starts, and a sentence does not.
const START_OF_CODE: &str = r"(?x) ^(
      (del | return | clear) (\s|$) | (for | if | while | def | function | with | let) \s.*[:(\[=] | if \s+\S+$
    | (\S\S?\s+)? [-+*/^@&|~!.\\]+ (\s|$)       # H * 2
    | [^\s(]+ \( (\D|$) | [^\s(] \(             # a call, but not BCH(15,7)
    | \S* \.[[:alpha:]] | [^\s\[]+ \[ | \S*' (\s|$)   # H.T, H[0] or H'
    | \S* [~!+^@\\] | \**[^\s*]+ \*+ [^\s*]     # ~H or H*G, but not **Title**
)";

/// `matrix` is the name that the matrix has by now, if any.
pub(super) fn check_statements(text: &str, matrix: Option<&str>) -> Result<()> {
    let typed = after_prompt(text).unwrap_or(text);
    let undecorated = if typed.starts_with("==") || typed.starts_with("--") {
        typed.trim_matches(['=', '-'])
    } else {
        typed
    };
    let is_harmless = |statement: &&str| {
        let is_punctuation =
            statement.chars().all(|c| is_bracket(c) || c.is_whitespace() || c == ',');
        let is_clearing = matrix.is_none() && statement.starts_with("clear");
        let is_title = || {
            statement.contains(char::is_alphabetic)
                && !pattern!(START_OF_CODE).is_match(statement)
                && assigns_only_constants(statement, matrix)
        };
        statement.len() <= LONGEST_STATEMENT
            && (is_punctuation || is_clearing || is_harmless_call(statement) || is_title())
    };
    match undecorated.split(';').map(str::trim).find(|statement| !is_harmless(statement)) {
        Some(code) => Err(not_a_row(code)),
        None => Ok(()),
    }
}

/// Whether `text` could be a row of this many `columns`, or their header, with a word or a slip in it.
fn holds_a_row(text: &str, columns: usize) -> bool {
    /// A wide matrix is printed in blocks of more columns than this.
    const SURELY_A_ROW: usize = 12;
    let columns = columns.clamp(2, SURELY_A_ROW);
    let words = text.split(|c| is_separator(c) || is_bracket(c) || c == ':' || c == '=');
    let words = words.filter(|word| !word.is_empty());
    let mut runs = words.clone().scan(0, |run, word| {
        *run = match word {
            _ if is_digits(word) => *run + word.len(),
            _ if is_bits(word) => *run + 1,
            _ => 0,
        };
        Some(*run)
    });
    let cells = words.clone().filter(|word| is_bits(word)).count();
    let numbers: Vec<usize> = words.clone().filter_map(|word| word.parse().ok()).collect();
    let counts_columns = numbers.len() >= (columns - 2).max(2)
        && numbers.len() + 1 >= words.count()
        && numbers.is_sorted_by(|left, right| left < right);
    runs.any(|run| run >= columns) || cells >= (columns - 1).max(2) || counts_columns
}

/// Whether `text` is a formula such as `H = [P | I]` that has the matrix of this `name` as a part.
fn has_as_part(text: &str, name: &str) -> bool {
    let Some(formula) = pattern!(r"^([^=]*)=\s*[\[(]([^\])]*)").captures(text) else {
        return false;
    };
    let names_it = |part: &str| {
        part.split(|c: char| !c.is_ascii_alphanumeric())
            .any(|word| word == name || word.strip_suffix('T') == Some(name))
    };
    names_it(&formula[2]) && !names_it(&formula[1])
}

/// The lines that a reader has passed over.
#[derive(Default)]
pub(super) struct Outside<'a> {
    lines: Vec<Line<'a>>,
    /// What the matrix is assigned to, once that is known.
    pub matrix_name: Option<String>,
}

impl<'a> Outside<'a> {
    /// A line above a printout, which shows what any code there has made.
    pub fn pass_heading(&mut self, line: Line<'a>) -> Result<()> {
        if self.lines.len() == MOST_LINES {
            return Err(line.fault(format_args!(
                "over {MOST_LINES} lines hold no row; keep only the matrix in the file"
            )));
        }
        if line.text.ends_with('=') {
            self.take_name(line.text);
        }
        self.lines.push(line);
        Ok(())
    }

    /// Takes the matrix's name from the end of `label`, as in `where P =`.
    pub fn take_name(&mut self, label: &str) {
        self.matrix_name =
            last_name(label.trim_end_matches(['=', ':', ' ', '*'])).map(str::to_owned);
    }

    /// Any other line, which must be harmless.
    pub fn pass(&mut self, line: Line<'a>) -> Result<()> {
        let name = self.matrix_name.as_deref();
        check_statements(line.text, name).map_err(|cause| line.fault(cause))?;
        self.pass_heading(line)
    }

    /// The numbers of the lines that were passed over, with the comments of `text`. No line may hold a
    /// row of a matrix with this many `columns`, or make the matrix a part of another.
    pub fn finish(self, text: &Text, columns: usize) -> Result<Vec<usize>> {
        // `P:` and `where P is` name the rows under them too.
        let captions = self.lines.iter().filter_map(|line| {
            line.text.trim_end_matches(':').trim_end_matches(" is").rsplit(' ').next()
        });
        let names =
            self.matrix_name.as_deref().map_or_else(|| captions.collect(), |name| vec![name]);
        for line in &self.lines {
            let shown = quoted(line.text);
            if columns == 0 {
                check_statements(line.text, None).map_err(|cause| line.fault(cause))?;
            } else if let Some(name) =
                names.iter().find(|name| !name.is_empty() && has_as_part(line.text, name))
            {
                return Err(line.fault(format_args!("by {shown}, the rows of {name} are only a part of the matrix; write out all of it")));
            } else if holds_a_row(line.text, columns) {
                return Err(line.fault(not_a_row(line.text)));
            }
        }
        let passed =
            self.lines.into_iter().filter(|line| !line.text.is_empty()).chain(text.comments());
        Ok(passed.map(|line| line.number).collect())
    }
}
