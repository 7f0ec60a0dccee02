//! The grammar that all code names share: `family:subject:option=value:flag`.

use std::ops::RangeInclusive;

use crate::Result;
use crate::error::{quoted, reject};
use crate::spelling::did_you_mean;

/// The key that stands for a name's subject, which has none.
pub(super) const SUBJECT: &str = "";

/// The parts of a name after its family. A parser takes the options that it knows.
pub(crate) struct Fields {
    subject: String,
    options: Vec<String>,
    known_keys: Vec<&'static str>,
    /// The part that the parser asked for last, and so the one that a failure is about.
    pub(super) current_key: &'static str,
    /// What followed the code's own parts, such as `@bsc`. A suggested name keeps it.
    pub(super) ending: String,
    /// Whether a failure says what to type, and needs no general example.
    pub(super) has_advised: bool,
    /// What the user should know about how the name was read.
    pub(super) notes: Vec<String>,
}

impl Fields {
    pub(super) fn new(text: &str) -> Self {
        let mut parts = text.split(':').map(|part| part.trim().to_owned());
        Self {
            subject: parts.next().unwrap_or_default(),
            options: parts.collect(),
            known_keys: Vec::new(),
            current_key: SUBJECT,
            ending: String::new(),
            has_advised: false,
            notes: Vec::new(),
        }
    }

    /// As it was typed.
    pub(super) fn subject(&mut self) -> String {
        self.current_key = SUBJECT;
        self.subject.clone()
    }

    /// Takes the subject for a list of options, with spaces or commas between them.
    pub(super) fn spread_subject(&mut self) {
        let mut subject = std::mem::take(&mut self.subject);
        while subject.contains(" =") || subject.contains("= ") {
            subject = subject.replace(" =", "=").replace("= ", "=");
        }
        let options = subject.split(|c: char| c.is_whitespace() || c == ',' || c == ';');
        self.options.extend(options.filter(|option| !option.is_empty()).map(String::from));
    }

    /// As it was typed.
    pub(super) fn value(&mut self, key: &'static str) -> Option<String> {
        self.current_key = key;
        self.known_keys.push(key);
        let value_of = |option: &String| {
            let (name, value) = option.split_once('=')?;
            name.trim().eq_ignore_ascii_case(key).then(|| value.trim().to_owned())
        };
        let index = self.options.iter().position(|option| value_of(option).is_some())?;
        value_of(&self.options.remove(index))
    }

    /// `key` or `key=true`, or `key=false`.
    pub(super) fn flag(&mut self, key: &'static str) -> Result<Option<bool>> {
        if let Some(index) = self.options.iter().position(|option| option.eq_ignore_ascii_case(key))
        {
            self.options.remove(index);
            return Ok(Some(true));
        }
        match self.value(key).map(|value| value.to_ascii_lowercase()).as_deref() {
            None => Ok(None),
            Some("true" | "yes" | "1") => Ok(Some(true)),
            Some("false" | "no" | "0") => Ok(Some(false)),
            Some(other) => reject!("{key} is true or false, not {}", quoted(other)),
        }
    }

    pub(super) fn check_all_taken(&self) -> Result<()> {
        let Some(extra) = self.options.first() else { return Ok(()) };
        let key = extra.split('=').next().unwrap_or_default().trim().to_ascii_lowercase();
        if self.known_keys.contains(&key.as_str()) {
            reject!("the option {} is repeated, or lacks its value", quoted(extra));
        }
        let known = self.known_keys.iter().copied();
        reject!("the option {} is unknown{}", quoted(extra), did_you_mean(&key, known))
    }
}

pub(super) fn number_in(text: &str, what: &str, range: RangeInclusive<usize>) -> Result<usize> {
    match text.trim().parse() {
        Ok(number) if range.contains(&number) => Ok(number),
        _ => reject!("{what} must be a whole number from {} to {}", range.start(), range.end()),
    }
}

/// A number of data bits, from 1 to `most`, given in bits or with a unit: `64`, `8B`, `1KiB`.
pub(crate) fn data_size(text: &str, most: usize) -> Result<usize> {
    let text = text.trim();
    let (digits, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let digits = digits.trim();
    let bits_each: usize = match (unit, unit.to_ascii_lowercase().as_str()) {
        ("B", _) | (_, "byte" | "bytes" | "octet" | "octets") => 8,
        ("b" | "Kib", _) => reject!(
            "{} could be bits or bytes: write B or KiB for bytes, or no unit for bits",
            quoted(text)
        ),
        (_, "" | "bit" | "bits") => 1,
        (_, "kib") => 8 * 1024,
        (_, "k" | "kb") => {
            reject!("{} could count in 1000s or 1024s: write KiB, or all the digits", quoted(text))
        }
        _ => 0,
    };
    let bits = digits.parse::<usize>().unwrap_or(0).saturating_mul(bits_each);
    if !(1..=most).contains(&bits) {
        reject!("the data must be a whole number of bits from 1 to {most}");
    }
    Ok(bits)
}

/// A subject that may be the `n,k` of a code's usual name.
pub(super) struct Dimensions {
    /// The only number, or n.
    pub first: String,
    pub data_bits: Option<usize>,
}

impl Dimensions {
    pub fn of(subject: &str) -> Result<Self> {
        let bare = subject.trim_start_matches(['(', '[']).trim_end_matches([')', ']']);
        let Some((first, second)) = bare.split_once(',') else {
            return Ok(Self { first: bare.to_owned(), data_bits: None });
        };
        let Ok(data_bits) = second.trim().parse() else {
            reject!("(n,k) takes two whole numbers: the length and the data bits");
        };
        Ok(Self { first: first.trim().to_owned(), data_bits: Some(data_bits) })
    }
}
