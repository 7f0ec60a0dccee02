//! From text to a code, or to a code on a channel.

use std::str::FromStr;

use itertools::Itertools;

use super::family::{FAMILIES, FamilyEntry};
use super::fields::Fields;
use super::{Code, Link};
use crate::error::{quoted, reject};
use crate::{Channel, Error, Result};

fn split_family(text: &str) -> Option<(&'static FamilyEntry, Fields)> {
    let (prefix, rest) = text.split_once(':').unwrap_or((text, ""));
    let family =
        FAMILIES.iter().find(|family| prefix.trim().eq_ignore_ascii_case(family.prefix))?;
    Some((family, Fields::new(rest)))
}

/// The key of the option that makes this name fail, if its family is known and one does.
pub(crate) fn faulty_option(text: &str) -> Option<&'static str> {
    let (family, mut fields) = split_family(text.split('@').next()?)?;
    (family.parse)(&mut fields).err().map(|_| fields.current_key)
}

impl FromStr for Code {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let shown = quoted(text.trim());
        let Some((family, mut fields)) = split_family(text) else {
            let examples = FAMILIES.iter().map(|family| family.examples[0]).join(", ");
            reject!("{shown}: no such code family; try {examples}");
        };
        let code = (family.parse)(&mut fields);
        let code = code.and_then(|code| fields.check_all_taken().map(|()| code));
        let examples = family.examples.join(" or ");
        code.map_err(|cause| Error::Input(format!("{shown}: {cause}; try {examples}")))
    }
}

impl FromStr for Link {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (code, channel) = match text.split_once('@') {
            Some((code, channel)) => (code, channel.parse()?),
            None => (text, Channel::Z),
        };
        Ok(Self { code: code.parse()?, channel })
    }
}
