//! What a family supplies.

use crate::code::definition::{Code, Family};
use crate::code::name::{Fields, NameResult, SUBJECT, Title};
use crate::num::bit_length;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Down,
    Up,
}

impl Direction {
    /// The number after or before `number`, which is above 0.
    pub fn step(self, number: usize) -> usize {
        match self {
            Self::Down => number - 1,
            Self::Up => number + 1,
        }
    }
}

/// A family's row in the table. It feeds the parser, the help, the explorer's form, the stepping
/// keys and the conformance test.
pub(crate) struct FamilyEntry {
    /// What its names start with.
    pub prefix: &'static str,
    /// Its line in the help.
    pub description: &'static str,
    /// Names for the help and for errors, the plainest first.
    pub examples: &'static [&'static str],
    /// Codes of every kind that it has, short enough for the tests to list their words. Without
    /// any, the examples serve.
    #[cfg(test)]
    pub short_codes: &'static [&'static str],
    /// Whether its subject may be a path, which the program and not the library opens.
    pub reads_files: bool,
    /// Whether a name with its prefix and this subject is its own.
    pub claims: fn(&str) -> bool,
    pub parse: fn(&mut Fields) -> NameResult<Code>,
    /// Its name in the common grammar, for a title or nickname that is its own.
    pub respell: fn(&Title) -> Option<String>,
    pub forms: &'static [FormLayout],
    pub form_values: fn(&Code) -> FormValues,
    /// The code of the same kind that has this length.
    pub with_length: fn(&Code, usize) -> Option<Code>,
    /// The next longer or shorter code.
    pub step_length: fn(&Code, Direction) -> Option<Code>,
    /// The code with the next or previous g.
    pub step_target: fn(&Code, Direction) -> Option<Code>,
    /// The family that it is usually compared with.
    pub rival: Family,
    /// Its plain code of this length, or of the nearest that it has.
    pub nearest_to_length: fn(usize) -> Option<Code>,
    /// Its code for a frame with these data bits and at most these check bits.
    pub over_data: fn(usize, usize) -> Option<Code>,
    /// What `info` says about its codes alone.
    pub facts: fn(&Code) -> Vec<Fact>,
}

impl FamilyEntry {
    /// A family that is typed by name, and whose codes have no neighbours. An entry overrides the
    /// fields in which it has more to offer.
    pub(super) const fn new(
        prefix: &'static str,
        description: &'static str,
        examples: &'static [&'static str],
        parse: fn(&mut Fields) -> NameResult<Code>,
    ) -> Self {
        Self {
            prefix,
            description,
            examples,
            #[cfg(test)]
            short_codes: &[],
            reads_files: false,
            claims: |_| true,
            parse,
            respell: |_| None,
            forms: &[],
            form_values: by_name,
            with_length: |code, length| (length == code.length()).then(|| code.detecting()),
            step_length: |_, _| None,
            step_target: |_, _| None,
            rival: Family::Hamming,
            nearest_to_length: |_| None,
            over_data: |_, _| None,
            facts: |_| Vec::new(),
        }
    }
}

const CODE: FormField = FormField {
    label: "code",
    key: SUBJECT,
    kind: FieldKind::Text,
    default: "vt:127",
    hint: "any name of a code",
};
/// The form of a code that has no fields of its own.
pub(crate) const BY_NAME: FormLayout =
    FormLayout { title: "any, by name", start: "", fields: &[CODE], end: "" };

pub(super) fn by_name(code: &Code) -> FormValues {
    FormValues { layout: &BY_NAME, values: vec![(CODE.label, code.detecting().to_string())] }
}

/// A named line of `info`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fact {
    pub name: &'static str,
    pub text: String,
}

impl Fact {
    pub fn new(name: &'static str, text: impl ToString) -> Self {
        Self { name, text: text.to_string() }
    }
}

/// One way of filling in a code. Its name is `start`, the part of each field, and `end`.
pub(crate) struct FormLayout {
    pub title: &'static str,
    pub start: &'static str,
    pub fields: &'static [FormField],
    pub end: &'static str,
}

#[derive(Clone, Copy)]
pub(crate) struct FormField {
    /// Families whose sizes have one label pass the size on to each other.
    pub label: &'static str,
    /// The option of the name that it gives.
    pub key: &'static str,
    pub kind: FieldKind,
    pub default: &'static str,
    pub hint: &'static str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum FieldKind {
    Text,
    /// Left out of the name while it is empty or 0.
    Optional,
    /// `yes` or `no`.
    Flag,
    /// A name from the CRC catalogue.
    Catalogue,
}

/// A code as its family's form shows it.
pub(crate) struct FormValues {
    pub layout: &'static FormLayout,
    /// Each label, and its text.
    pub values: Vec<(&'static str, String)>,
}

impl FormLayout {
    /// The label of the field that a bare number is meant for.
    pub fn size_label(&self) -> &'static str {
        let data_bits = self.fields.iter().find(|field| field.key == DATA_BITS.key);
        data_bits.unwrap_or(&self.fields[0]).label
    }

    /// The name that the fields spell, given the text under each label.
    pub fn name<'a>(&self, value_of: impl Fn(&str) -> &'a str) -> String {
        let mut name = self.start.to_owned();
        for field in self.fields {
            name += &field.part(value_of(field.label));
        }
        name.trim_start_matches(':').to_owned() + self.end
    }
}

impl FormField {
    fn part(&self, value: &str) -> String {
        let is_zero = value.trim_start_matches("0x").chars().all(|digit| digit == '0');
        match self.kind {
            FieldKind::Flag if value == "yes" => format!(":{}", self.key),
            FieldKind::Flag => String::new(),
            FieldKind::Optional if is_zero => String::new(),
            _ if self.key.is_empty() => format!(":{value}"),
            _ => format!(":{}={value}", self.key),
        }
    }
}

pub(super) const LENGTH: FormField = FormField {
    label: "length",
    key: SUBJECT,
    kind: FieldKind::Text,
    default: "127",
    hint: "the bits in a word, check bits included",
};

pub(super) const G: FormField = FormField {
    label: "g",
    key: "g",
    kind: FieldKind::Optional,
    default: "0",
    hint: "the checksum of every word; in a group like 3x9, as in 1.4",
};

pub(super) const DATA_BITS: FormField = FormField {
    label: "data bits",
    key: "data",
    kind: FieldKind::Text,
    default: "48",
    hint: "the bits that the check covers; or bytes, as in 8B",
};

pub(super) const DATA_AS_SUBJECT: FormField = FormField { key: SUBJECT, ..DATA_BITS };

/// The element after or before the code's g, going round.
pub(super) fn stepped_target(code: &Code, direction: Direction) -> u32 {
    let order = code.group().order() as usize;
    (direction.step(code.target() as usize + order) % order) as u32
}

/// The length of the shortest Hamming or VT code with this many data bits.
pub(super) fn length_for(data_bits: usize) -> usize {
    data_bits + bit_length((data_bits + bit_length(data_bits as u64)) as u64)
}
