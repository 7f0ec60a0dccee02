//! A LaTeX matrix, array or table: cells with `&` between them, and rows that end in `\\`.

use itertools::Itertools;

use super::cells::not_a_row;
use super::lines::{Line, Text};
use super::outside::Outside;
use super::rows::{EMPTY_CELLS, Rows, SECOND_MATRIX};
use crate::Result;
use crate::code::matrix::sparse::Matrix;
use crate::error::reject;

/// What draws lines, space and bold type, and holds no cell. `\\[2pt]` leaves its argument in a row.
const DECORATION: &str = r"\\(hline|hdashline|toprule|midrule|bottomrule|mathbf|textbf|boldsymbol|(text)?color\s*\{\w+\})|^\s*\[[^\]]*\]|[${}]";

/// A matrix's `\begin`, with the alignment of its columns.
const OPENING: &str = r"(?ix) \\begin\{ \w* (matrix | \barray | nicearray | tabular) [\w*]* \}
    (\[ \w* \])? (\{ ([^{}] | \{[^{}]*\})* \})?";

/// What sets a formula or a table, and says nothing about the matrix.
const FRAME: &str = r"(?x) \\(begin | end | label | tag | caption | section | documentclass | usepackage)
        (\[ [^\]]* \])? (\{ ([^{}] | \{[^{}]*\})* \})? (\[ [^\]]* \])? | ^\\(newcommand | setcounter).*
    | \\left[\[(] | \\right[\])] | \\(displaystyle | centering | nonumber | q?quad | small)
    | \\(mathbf | boldsymbol | mathrm | textstyle) | ^: | </?math[^>]*> | _\{ \d+ \s* (, | \\times) \s* \d+ \}
    | \\[\[\]()\\,;] | [$&{}]";

/// What stands before the opening of a matrix on this line, and what follows it.
fn split_at_opening(text: &str) -> Option<(&str, &str)> {
    let opening = pattern!(OPENING).find_at(text, text.find("\\begin{")?)?;
    Some((&text[..opening.start()], &text[opening.end()..]))
}

/// Text outside the matrix may frame it, name it as `H =` does, or be a sentence.
fn pass_over<'a>(line: Line<'a>, is_above: bool, outside: &mut Outside<'a>) -> Result<()> {
    let rest = pattern!(FRAME).replace_all(line.text, " ");
    let rest = rest.trim_matches([' ', '.', ',']);
    let is_name =
        rest.strip_suffix('=').is_some_and(|name| !name.contains(['=', '^', '\'', '|', '+']));
    let first_word = rest.split([' ', ',', ':', '-']).next().unwrap_or_default();
    let is_sentence = first_word.len() >= 3 && first_word.chars().all(char::is_alphabetic);
    if rest.is_empty() {
        outside.pass_heading(line)
    } else if is_above && is_name {
        outside.pass_heading(line)?;
        outside.take_name(rest);
        Ok(())
    } else if is_sentence {
        outside.pass(line)
    } else {
        Err(line.fault(not_a_row(rest)))
    }
}

pub(super) fn is_latex(text: &Text) -> bool {
    text.lines().any(|line| split_at_opening(line.text).is_some())
}

/// Takes the cells of `row`, and leaves it empty for the next.
fn take_row(row: &mut String, rows: &mut Rows) -> Result<()> {
    let is_bare = !row.contains(['\\', '[', '$', '{', '}']);
    let plain = if is_bare { row[..].into() } else { pattern!(DECORATION).replace_all(row, " ") };
    for cell in plain.split('&').filter(|_| !plain.trim().is_empty()) {
        match cell.split_whitespace().at_most_one() {
            Ok(Some(word)) => rows.push_word(word)?,
            Ok(None) => reject!("{EMPTY_CELLS}"),
            Err(_) => reject!("two cells have no & or \\\\ between them"),
        }
    }
    row.clear();
    rows.end_row()
}

/// A formula copied from a web page comes twice: as it is shown, and then from `{\displaystyle` on.
/// Returns the lines `above` the `matrix` without the first copy, if that has the same cells.
fn without_rendered_copy<'a>(mut above: Vec<Line<'a>>, matrix: &Matrix) -> Vec<Line<'a>> {
    let Some(&last) = above.last() else { return above };
    let Some(source) = last.text.rfind("{\\displaystyle") else { return above };
    let earlier = &above[..above.len() - 1];
    let is_sentence = |line: &Line| pattern!(r"[[:alpha:]]{3}").is_match(line.text);
    let kept = earlier.iter().rposition(is_sentence).map_or(0, |place| place + 1);
    let shown = earlier[kept..].iter().map(|line| line.text).chain([&last.text[..source]]);
    let digits: String = shown.flat_map(|text| text.matches(['0', '1'])).collect();
    if digits.contains(&matrix.rows_in_digits().join("")) {
        above.truncate(kept);
        above.push(Line { text: &last.text[source..], ..last });
    }
    above
}

pub(super) fn read<'a>(text: &Text<'a>, outside: &mut Outside<'a>) -> Result<Matrix> {
    let mut rest = text.lines();
    let mut line = Line::FIRST;
    let mut above: Vec<Line> = Vec::new();
    for own in rest.by_ref() {
        let opening = split_at_opening(own.text);
        above.push(Line { text: opening.map_or(own.text, |(before, _)| before), ..own });
        if let Some((_, cells)) = opening {
            line = Line { text: cells, ..own };
            break;
        }
    }
    let (mut rows, mut row) = (Rows::default(), String::new());
    let after = loop {
        let closing = line.text.split_once("\\end{");
        let cells = closing.map_or(line.text, |(cells, _)| cells);
        for (index, piece) in cells.split("\\\\").enumerate() {
            if index > 0 {
                take_row(&mut row, &mut rows).map_err(|cause| line.fault(cause))?;
            }
            row.extend([" ", piece]);
        }
        if let Some((_, end)) = closing {
            break Line { text: end.split_once('}').unwrap_or_default().1, ..line };
        }
        line = rest.next().ok_or_else(|| line.fault("the file ends before \\end"))?;
    };
    take_row(&mut row, &mut rows).map_err(|cause| line.fault(cause))?;
    for line in without_rendered_copy(above, &rows.matrix) {
        pass_over(line, true, outside)?;
    }
    for below in [after].into_iter().chain(rest) {
        if split_at_opening(below.text).is_some() {
            return Err(below.fault(SECOND_MATRIX));
        }
        pass_over(below, false, outside)?;
    }
    Ok(rows.matrix)
}
