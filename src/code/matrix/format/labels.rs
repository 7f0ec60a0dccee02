//! What stands beside a row's cells. Rows are alike: a label or a remark is never made of cells, and
//! either every row has a label or none has.

use itertools::Itertools;

use super::cells::{
    DOUBTFUL_BARS, cell_count, is_bits, is_bracket, is_digits, is_name, is_separator, not_a_row,
    open_brackets, words,
};
use super::lines::Line;
use super::rows::SECOND_MATRIX;
use crate::Result;
use crate::error::quoted;
use crate::order::Ordered;

/// A line of cells, in its three parts: `check 2:`, `1 0 1 1` and `(overall parity)`.
#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub line: Line<'a>,
    pub label: &'a str,
    pub cells: &'a str,
    pub remark: &'a str,
}

/// The length of the marked number that starts `text`: `4:`, `4.`, `4)`, `(4)` or R's `[4,]`.
fn number_length(text: &str) -> Option<usize> {
    let number = text.trim_start().trim_start_matches(['(', '[']);
    let mark = number.trim_start_matches(|c: char| c.is_ascii_digit() || c == '^');
    let digits = number.len() - mark.len();
    let rest = [": ", ":\t", ",]", ")", "]", ". "].iter().find_map(|end| mark.strip_prefix(end))?;
    let is_cells = match mark.as_bytes()[0] {
        b'.' => words(rest).next()?.find('.').is_some_and(|place| place > 0),
        b')' | b']' => cell_count(rest) <= digits,
        _ => open_brackets(text) != open_brackets(rest),
    };
    (digits > 0 && !is_cells).then_some(text.len() - rest.len())
}

/// The length of a label that ends in `:`, `=` or a quote, or else of the words and the marked number
/// that start `text`.
fn label_length(text: &str) -> usize {
    let has_name = |part: &str| words(part).any(is_name);
    let is_label = |part: &&str| {
        let cells =
            words(part.trim_end_matches([':', '='])).filter(|word| is_bits(word)).collect_vec();
        // `row 10:` has a number, and `a 1011:` and `a 10 :` have cells and a bar.
        let is_number = matches!(cells[..], [number] if number.len() < 4)
            && has_name(part)
            && !part.ends_with(" :");
        part.ends_with([':', '=']) && (cells.is_empty() || is_number)
    };
    let marked: usize = text.split_inclusive([':', '=']).take_while(is_label).map(str::len).sum();
    let in_quotes = text.strip_prefix('"').and_then(|rest| rest.find('"')).map_or(0, |end| end + 2);
    let is_word = |piece: &&str| words(piece).all(is_name);
    let unmarked: usize =
        text.split_inclusive(is_separator).take_while(is_word).map(str::len).sum();
    let unmarked = text[..unmarked].trim_end_matches(is_separator).len();
    let numbered = number_length(&text[unmarked..]).map(|length| unmarked + length);
    let fits = |&length: &usize| has_name(&text[..length]) && open_brackets(&text[..length]) <= 0;
    let named = [marked, in_quotes].into_iter().find(fits);
    named.or(numbered).or(Some(unmarked).filter(fits)).unwrap_or(0)
}

/// Where a remark starts: words, as in `0111001 overall parity`, or the number of a formula, `(2.1)`.
fn remark_start(text: &str) -> Option<usize> {
    /// A title may start with a number such as 100.
    const FEWEST_CELLS: usize = 4;
    const MISSING_VALUES: [&str; 5] = ["na", "nan", "none", "null", "inf"];
    let is_formula = |word: &str| word.starts_with('(') && word.ends_with(')');
    let is_cells = |piece: &&str| !words(piece).any(|word| is_name(word) || is_formula(word));
    let length: usize = text.split_inclusive(is_separator).take_while(is_cells).map(str::len).sum();
    let cells = text[..length].trim_end_matches(|c| is_separator(c) || "(<->←→—=:".contains(c));
    let remark = text[cells.len()..].trim_start_matches(|c: char| !c.is_alphanumeric());
    let first = words(remark).next()?;
    // A single letter may be a slip, or an element of a larger field.
    let is_word = first.chars().count() > 1
        && (first.starts_with(char::is_alphabetic) || first.ends_with(')'))
        && !MISSING_VALUES.contains(&first.to_ascii_lowercase().as_str());
    let has_code = remark.contains(['(', '[']) || open_brackets(&text[cells.len()..]) != 0;
    let has_cells = cell_count(cells) >= FEWEST_CELLS;
    (has_cells && is_word && cell_count(remark) <= 2 && !has_code).then_some(cells.len())
}

impl<'a> Row<'a> {
    pub fn whole(line: Line<'a>) -> Self {
        Self { line, label: "", cells: line.text, remark: "" }
    }

    /// The parts of `line`, if it is mostly cells between its label and its remark.
    pub fn of(line: Line<'a>) -> Option<Self> {
        let text = line.text;
        // A large file has only such rows, so they take a short way.
        let is_only_cells = text.bytes().all(|byte| b"01 ,\t.;\"e+".contains(&byte));
        if is_only_cells && words(text).next().is_some_and(is_bits) && number_length(text).is_none()
        {
            return Some(Self::whole(line));
        }
        let (label, rest) = text.split_at(label_length(text));
        let label = label.trim_end();
        let (cells, remark) = rest.split_at(remark_start(rest).unwrap_or(rest.len()));
        let bare = cells.replace(|c| is_bracket(c) || DOUBTFUL_BARS.contains(&c), " ");
        let count = words(&bare).filter(|word| is_bits(word)).count();
        // `k = 10` and `Table 1.1` are titles.
        let is_long = count >= 3 || cell_count(&bare) >= 6;
        let letters = label.matches(char::is_alphabetic).count();
        let is_marked = label.ends_with([':', '=']) && letters > 0;
        let is_short_row =
            !is_marked && cell_count(&bare) > letters.max(usize::from(label.is_empty()));
        let is_mostly_cells = 2 * count >= words(&bare).count();
        let is_row = is_mostly_cells && (is_long || is_short_row);
        is_row.then_some(Self { line, label, cells, remark })
    }

    /// Whether its label or its remark calls it a word, and not a row of a matrix.
    fn is_called_a_word(&self) -> bool {
        const NAMES: [&str; 6] = ["word", "example", "message", "sent", "received", "syndrome"];
        let said = [self.label, self.remark].map(|text| text.split(|c: char| !c.is_alphabetic()));
        let mut said = said.into_iter().flatten().map(str::to_lowercase);
        said.any(|word| NAMES.contains(&word.trim_start_matches("code")))
    }

    /// The sign that ends its label, which is empty after a word. `None` if it has no label.
    fn mark(&self) -> Option<&'a str> {
        let after_word = self.label.rsplit(char::is_alphanumeric).next()?;
        (!self.label.is_empty()).then_some(after_word.trim())
    }

    /// How it is written, apart from its digits: its label's letters, its bars, and whether cells are spaced.
    fn style(&self) -> (String, usize, bool) {
        let letters = self.label.to_lowercase().replace(|c: char| !c.is_alphabetic(), "");
        // `a`, `b` and `c` count the rows, as digits do.
        let is_counter = self.label.matches(char::is_alphanumeric).count() == 1;
        let letters = if is_counter { String::new() } else { letters };
        (letters, self.line.text.matches('|').count(), words(self.cells).nth(1).is_some())
    }
}

/// Whether `label` is the name of a matrix, as `H =` and `Check matrix:` are.
fn names_a_matrix(label: &str) -> bool {
    pattern!(r"(?i:matrix)|^Out\[|(^|\W)[HG𝐇𝐆𝐻𝐺]([^a-z]|$)").is_match(label)
}

/// The one label among `rows` that names the whole matrix, if the first labelled row has such a label.
pub(super) fn matrix_name<'a>(rows: &[Row<'a>]) -> Option<&'a str> {
    let (place, Row { line, label, .. }) =
        rows.iter().find_position(|row| !row.label.is_empty())?;
    let plain = rows.iter().find(|row| row.label.is_empty()).unwrap_or(&rows[0]).line.margin;
    let stands_out =
        plain.len() >= line.margin.len() + label.chars().count() || plain.contains('\t');
    // A single small letter, as in `c =`, usually names a word.
    let is_long = label.matches(char::is_alphabetic).count() > 1;
    let is_assigned = label.ends_with('=') && (is_long || stands_out || place > 0);
    let is_name = if place + 1 == rows.len() {
        names_a_matrix(label) && (stands_out || place == 0)
    } else {
        names_a_matrix(label) || is_assigned
    };
    let is_alone = rows.iter().all(|row| row.label == *label)
        || rows.iter().any(|row| row.mark() != rows[place].mark());
    (is_name && is_alone).then_some(label)
}

/// Refuses a row whose label sets it apart from the others. One label may be the matrix's `name`.
pub(super) fn check_alike(rows: &[Row], name: Option<&str>) -> Result<()> {
    let others = || rows.iter().filter(|row| Some(row.label) != name);
    let usual = others()
        .map(Row::mark)
        .ordered_by_key(|&mark| mark)
        .nth(others().count().saturating_sub(1) / 2)
        .flatten();
    if let Some(Row { line, label, .. }) = others().find(|row| row.mark() != usual) {
        let cause = match usual {
            // It may as well be a slip.
            None if label.chars().count() == 1 => return Err(line.fault(not_a_row(label))),
            None => format!("the label {}, and the other rows have none", quoted(label)),
            Some(_) if label.is_empty() => "no label, and the other rows have one".to_owned(),
            Some(_) => format!("the label {}, which is unlike the others", quoted(label)),
        };
        return Err(line.fault(format_args!(
            "this row has {cause}; label all rows alike, or put # before it if it is no row of the matrix"
        )));
    }
    if let Some(word) = rows.iter().find(|row| row.is_called_a_word())
        && !rows.iter().all(Row::is_called_a_word)
    {
        return Err(word.line.fault(format_args!(
            "by {}, this is no row of the matrix; put # before it, or delete those words if it is one",
            quoted(format!("{} {}", word.label, word.remark).trim())
        )));
    }
    let labelled = rows.iter().filter(|row| !row.label.is_empty()).collect_vec();
    let [first, later @ ..] = &labelled[..] else { return Ok(()) };
    // A name before every row is no second matrix, unless a line holds several rows.
    let is_one_name = labelled.len() == rows.len()
        && !rows.iter().any(|row| row.cells.trim_end_matches(';').contains(';'));
    let is_one_label = later.iter().all(|row| row.label == first.label)
        && (is_one_name || !first.label.ends_with('='));
    let is_repeated = is_one_name && later.first().is_some_and(|row| row.label == first.label);
    if let Some(other) = later.iter().find(|row| is_repeated && row.label != first.label) {
        return Err(other.line.fault(SECOND_MATRIX));
    }
    let starts_again = |row: &&&Row| {
        let is_other_name = names_a_matrix(row.label) && row.style().0 != first.style().0;
        (row.label == first.label && !is_one_label)
            || (is_other_name && names_a_matrix(first.label))
    };
    later.iter().find(starts_again).map_or(Ok(()), |row| Err(row.line.fault(SECOND_MATRIX)))
}

/// Whether what looks like the rows' numbers is cells with a colon after them, as in `100: 1101`.
/// Numbers all differ, and are not written as the cells are.
pub(super) fn are_labels_cells(rows: &[Row]) -> bool {
    let is_cells = |row: &Row| row.label.strip_suffix(':').is_some_and(is_digits);
    let are_packed = rows.iter().all(|row| words(row.cells).all(|word| word.len() > 1));
    rows.iter().all(is_cells) && (are_packed || !rows.iter().map(|row| row.label).all_unique())
}

/// A warning of a first or last row that is not written as all the others are. It may be a codeword.
pub(super) fn unlike_the_others(rows: &[Row], name: Option<&str>) -> Option<String> {
    let ends = [rows.split_last()?, rows.split_first()?];
    let (odd, _) = ends.into_iter().find(|(row, others)| {
        let style = others.iter().map(Row::style).all_equal_value();
        others.len() > 1 && Some(row.label) != name && style.is_ok_and(|style| style != row.style())
    })?;
    let number = odd.line.number;
    Some(format!("line {number} is not written as the other rows are, and is taken as a row"))
}
