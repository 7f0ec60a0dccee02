//! The grammar that all code names share: `family:subject:option=value:flag`.

use std::ops::RangeInclusive;

use crate::Result;
use crate::error::{quoted, reject};

/// The key that stands for a name's subject, which has none.
pub(super) const SUBJECT: &str = "";

/// The parts of a name after its family. A parser takes the options that it knows.
pub(crate) struct Fields {
    subject: String,
    options: Vec<String>,
    /// The part that the parser asked for last, and so the one that a failure is about.
    pub(super) current_key: &'static str,
}

impl Fields {
    pub(super) fn new(text: &str) -> Self {
        let lower = text.to_ascii_lowercase();
        let mut parts = lower.split(':').map(|part| part.trim().to_owned());
        let subject = parts.next().unwrap_or_default();
        Self { subject, options: parts.collect(), current_key: SUBJECT }
    }

    pub(super) fn subject(&mut self) -> String {
        self.current_key = SUBJECT;
        self.subject.clone()
    }

    pub(super) fn value(&mut self, key: &'static str) -> Option<String> {
        self.current_key = key;
        let value_of = |option: &String| {
            let (name, value) = option.split_once('=')?;
            (name.trim() == key).then(|| value.trim().to_owned())
        };
        let index = self.options.iter().position(|option| value_of(option).is_some())?;
        value_of(&self.options.remove(index))
    }

    pub(super) fn flag(&mut self, key: &'static str) -> bool {
        let index = self.options.iter().position(|option| option == key);
        index.map(|index| self.options.remove(index)).is_some()
    }

    pub(super) fn check_all_taken(&self) -> Result<()> {
        match self.options.first() {
            Some(extra) => reject!("the option {} is unknown or repeated", quoted(extra)),
            None => Ok(()),
        }
    }
}

pub(super) fn number_in(text: &str, what: &str, range: RangeInclusive<usize>) -> Result<usize> {
    match text.trim().parse() {
        Ok(number) if range.contains(&number) => Ok(number),
        _ => reject!("{what} must be a whole number from {} to {}", range.start(), range.end()),
    }
}
