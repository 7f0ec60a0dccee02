//! The fields in which the form spells each family's names.

use std::collections::HashMap;

use itertools::Itertools;

use crate::code::{SUBJECT, family_of};
use crate::{Code, Family};

/// One way of filling in a code. Its name is `start`, the part of each field, and `end`.
pub(super) struct Layout {
    pub title: &'static str,
    start: &'static str,
    pub fields: &'static [LayoutField],
    end: &'static str,
}

#[derive(Clone, Copy)]
pub(super) struct LayoutField {
    /// Families whose sizes have one label pass the size on to each other.
    pub label: &'static str,
    /// The option of the name that it gives.
    pub key: &'static str,
    pub kind: FieldKind,
    pub default: &'static str,
    pub hint: &'static str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum FieldKind {
    Text,
    /// Left out of the name while it is empty or 0.
    Optional,
    /// `yes` or `no`.
    Flag,
    /// A name from the CRC catalogue.
    Catalogue,
}

type Word = &'static str;

const fn subject(label: Word, default: Word, hint: Word) -> LayoutField {
    LayoutField { label, key: SUBJECT, kind: FieldKind::Text, default, hint }
}

const fn optional(key: Word, default: Word, hint: Word) -> LayoutField {
    LayoutField { label: key, key, kind: FieldKind::Optional, default, hint }
}

const fn flag(key: Word) -> LayoutField {
    LayoutField { kind: FieldKind::Flag, ..optional(key, "no", "") }
}

const fn layout(title: Word, start: Word, fields: &'static [LayoutField]) -> Layout {
    Layout { title, start, fields, end: "" }
}

const LENGTH: LayoutField = subject("length", "127", "the bits in a word, check bits included");
const G: LayoutField =
    optional("g", "0", "the checksum of every word; in a group like 3x9, as in 1.4");
const DATA: LayoutField =
    subject("data bits", "48", "the bits that the check covers; or bytes, as in 8B");
const CRC_DATA: LayoutField = LayoutField { key: "data", ..DATA };
const SEARCH: LayoutField =
    LayoutField { kind: FieldKind::Catalogue, ..subject("search", "", "type part of a name") };
const CRC_FIELDS: [LayoutField; 7] = [
    subject("polynomial", "0x1021", "0x1021, koopman=0x8810, reversed=0x8408 or x^16+x^12+x^5+1"),
    optional("width", "16", "the number of check bits; only normal notation needs it"),
    CRC_DATA,
    optional("init", "0x0", "the register's first value"),
    optional("xorout", "0x0", "added to the check bits at the end"),
    flag("refin"),
    flag("refout"),
];
const BERGER_CHECK: LayoutField = LayoutField {
    label: "check bits",
    ..optional("check", "", "nothing for the whole count, or fewer bits to keep its lowest")
};
const BYTES: LayoutField =
    LayoutField { key: "bytes", ..subject("bytes", "64", "the bytes that the check covers") };
const MODULUS: LayoutField = optional("mod", "", "nothing for the usual one, or 256 with 16 bits");
const GROUP: LayoutField = subject("group", "3x3x3", "the orders of its cyclic factors, as in 3x9");
const T: LayoutField = LayoutField {
    key: "t",
    ..subject("t", "2", "the errors that the code is designed to correct")
};
const ORDER: LayoutField = subject("order", "2", "the highest degree, below m");
const GRID: LayoutField = subject("grid", "4x4", "the rows and columns of data bits");
const ROWS: LayoutField = subject(
    "matrix",
    "rows=1101100,1011010,0111001",
    "a file's path, or rows= and the rows with commas between",
);
const COSET: LayoutField =
    LayoutField { label: "coset", ..optional("g", "", "nothing, or one bit for each row") };

/// In the order that the form offers them. A family that has none is typed into the last.
pub(super) const LAYOUTS: &[Layout] = &[
    layout("VT", "vt", &[LENGTH, G]),
    Layout { end: ":nonzero", ..layout("VT without the zero word", "vt", &[LENGTH]) },
    layout("Hamming", "hamming", &[LENGTH]),
    layout("CRC from the catalogue", "crc", &[SEARCH, CRC_DATA]),
    layout("CRC by polynomial", "crc", &CRC_FIELDS),
    layout(
        "sum of bytes",
        "sum",
        &[subject("bits", "8", "8 or 16"), flag("negated"), flag("inverted"), BYTES],
    ),
    layout("Internet checksum", "internet", &[BYTES]),
    layout("Fletcher", "fletcher", &[subject("bits", "16", "16 or 32"), MODULUS, BYTES]),
    layout("Adler-32", "adler:32", &[BYTES]),
    layout("SECDED", "secded", &[DATA]),
    layout("Berger", "berger", &[DATA, BERGER_CHECK]),
    layout("Constantin-Rao", "cr", &[GROUP, G]),
    layout("BCH", "bch", &[LENGTH, T]),
    layout("Golay", "golay", &[subject("23 or 24", "23", LENGTH.hint)]),
    layout("Reed-Muller", "rm", &[ORDER, subject("m", "5", "the length is 2^m")]),
    layout("repetition", "repetition", &[subject("copies", "5", "how often the bit is sent")]),
    layout("row and column parity", "parity", &[GRID]),
    layout("parity-check matrix", "matrix", &[ROWS, flag("transposed"), COSET]),
    layout("generator matrix", "generator", &[ROWS, flag("transposed")]),
    BY_NAME,
];
const BY_NAME: Layout =
    layout("any, by name", "", &[subject("code", "vt:127", "any name of a code")]);

/// The text of each field that a name fills, by its label.
type Values = HashMap<&'static str, String>;

impl Layout {
    /// The layout that spells `code`, and what its fields hold.
    pub fn of(code: &Code) -> (&'static Self, Values) {
        let name = code.detecting().to_string();
        let may_hold_colons = family_of(code.family()).reads_files;
        let own = LAYOUTS.iter().filter(|_| code.family() != Family::Extended);
        let mut fitting =
            own.filter_map(|layout| Some((layout, layout.values(&name, may_hold_colons)?)));
        fitting
            .next()
            .unwrap_or_else(|| (&BY_NAME, [(BY_NAME.fields[0].label, name.clone())].into()))
    }

    /// `None` if this layout cannot spell `name`. A path `may_hold_colons`.
    fn values(&self, name: &str, may_hold_colons: bool) -> Option<Values> {
        let mut rest = name
            .strip_prefix(self.start)?
            .strip_suffix(self.end)
            .filter(|rest| rest.starts_with(':'))?;
        let mut values = Values::new();
        while let Some((before, option)) = rest.rsplit_once(':')
            && let (key, value) = option.split_once('=').unwrap_or((option, "yes"))
            && let Some(field) = self.fields.iter().find(|field| field.key == key)
        {
            values.insert(field.label, value.to_owned());
            rest = before;
        }
        let subjects = self.fields.iter().filter(|field| field.key == SUBJECT).collect_vec();
        for (field, part) in subjects.iter().zip(rest.splitn(subjects.len() + 1, ':').skip(1)) {
            values.insert(field.label, part.to_owned());
        }
        (may_hold_colons || rest.matches(':').count() == subjects.len()).then_some(values)
    }

    /// The label of the field that a bare number is meant for.
    pub fn size_label(&self) -> &'static str {
        self.fields
            .iter()
            .find(|field| [DATA.label, BYTES.label].contains(&field.label))
            .unwrap_or(&self.fields[0])
            .label
    }

    /// The name that the fields spell, given the text under each label.
    pub fn name<'a>(&self, value_of: impl Fn(&str) -> &'a str) -> String {
        let parts = self.fields.iter().map(|field| field.part(value_of(field.label))).join("");
        format!("{}{parts}{}", self.start, self.end).trim_start_matches(':').to_owned()
    }
}

impl LayoutField {
    fn part(&self, value: &str) -> String {
        let is_zero = value.trim_start_matches("0x").chars().all(|digit| digit == '0');
        match self.kind {
            FieldKind::Flag if value == "yes" => format!(":{}", self.key),
            FieldKind::Flag => String::new(),
            FieldKind::Optional if is_zero => String::new(),
            _ if self.key == SUBJECT => format!(":{value}"),
            _ => format!(":{}={value}", self.key),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_family_has_fields_that_spell_its_codes() {
        for code in crate::conformance::all_codes() {
            let (layout, values) = Layout::of(&code);
            let name = layout.name(|label| values.get(label).map_or("", String::as_str));
            assert_eq!(name.parse(), Ok(code.clone()));
            assert_eq!(layout.start.is_empty(), code.family() == Family::Extended, "{code}");
        }
    }
}
