//! From text to a code, or to a code on a channel. No file is ever opened.

mod ending;
mod fields;
mod title;
mod uncovered;

use std::str::FromStr;

pub(crate) use ending::Ending;
pub(super) use fields::{Dimensions, Fields, number_in, reject_field};
pub(crate) use fields::{NameError, NameResult, SUBJECT, data_size};
use itertools::Itertools;
pub(super) use title::Title;
use uncovered::check_covered;

use super::family::{FAMILIES, FamilyEntry};
use super::{Code, Link};
use crate::error::{quoted, reject};
use crate::spelling::is_slip;
use crate::{Channel, Error, Result};

/// A name as it was understood.
pub(crate) struct Reading {
    pub code: Code,
    pub channel: Option<Channel>,
    pub notes: Vec<String>,
}

impl Reading {
    pub fn on_channel(&self, default: Channel) -> Result<Link> {
        let channel = self.channel.unwrap_or(default);
        Link::checked(self.code.clone(), channel).map_err(|why| {
            // Every receiver works on the Z-channel, and one that only detects on any.
            let detecting = Link { code: self.code.detecting(), channel };
            let bursts = channel.bursts().map(|bursts| bursts.options()).unwrap_or_default();
            Error::Unsupported(format!("{why}; try {}@z{bursts} or {detecting}", self.code))
        })
    }
}

fn split_prefix(text: &str) -> Option<(&'static FamilyEntry, Fields)> {
    let (prefix, rest) = text.split_once(':').unwrap_or((text, ""));
    let fields = Fields::new(rest);
    let family =
        FAMILIES.iter().find(|family| prefix.trim().eq_ignore_ascii_case(family.prefix))?;
    (family.claims)(&fields.subject()).then_some((family, fields))
}

fn split_family(text: &str) -> Option<(&'static FamilyEntry, Fields)> {
    let respelled = || {
        let title = Title::of(text);
        let by_prefix = |family: &&FamilyEntry| title.as_name(&[family.prefix], family.prefix);
        FAMILIES
            .iter()
            .find_map(|family| (family.respell)(&title))
            .or_else(|| FAMILIES.iter().find_map(by_prefix))
    };
    split_prefix(text).or_else(|| split_prefix(&respelled()?))
}

fn unknown_family(ending: &Ending) -> NameError {
    const CAUSE: &str = "no such code family";
    let word = ending.code.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    let typed = word.to_lowercase();
    let mut prefixes = FAMILIES.iter().map(|family| family.prefix);
    let Some(meant) = prefixes.clone().find(|&prefix| typed != prefix && is_slip(&typed, prefix))
    else {
        let all = prefixes.join(", ");
        return NameError::advising(format!("{CAUSE}; a name starts with one of {all}, xor"));
    };
    match ending.hint(&ending.code.replacen(word, meant, 1)) {
        Some(hint) => NameError::hinting(CAUSE, Some(hint)),
        None => NameError::advising(format!("{CAUSE} (did you mean {meant}?)")),
    }
}

/// The name with these `bursts`, which stood after its `code`, moved to its channel.
fn with_bursts_moved(code: &str, bursts: &str, ending: Ending) -> Option<String> {
    let within = ending.channel.unwrap_or(Channel::Z);
    let channel: Channel = format!("{within}:burst={bursts}").parse().ok()?;
    Ending { channel: Some(channel), ..ending }.hint(code)
}

/// A refusal with the family's examples, where those help. They show the form of a name, and are
/// not offered as the code that was meant.
fn with_examples(error: NameError, family: &FamilyEntry) -> NameError {
    match error {
        NameError { cause: Error::Input(cause), wants_example: true, field } => {
            let examples = family.examples.iter().take(2).join(" or ");
            NameError::at(field)(Error::Input(format!("{cause}; names look like {examples}")))
        }
        other => other,
    }
}

fn read(text: &str, default_data_bits: Option<usize>) -> NameResult<Reading> {
    let ending = Ending::of(text);
    check_covered(&ending)?;
    let split = split_family(ending.code);
    if let Some((_, channel)) = ending.code.rsplit_once('@')
        && !split.as_ref().is_some_and(|(family, _)| family.reads_files)
    {
        channel.parse::<Channel>()?;
        return Err(NameError::advising("it names two channels".to_owned()));
    }
    if let Some((code, bursts)) = ending.code.split_once(":burst=")
        && !split.as_ref().is_some_and(|(family, _)| family.reads_files)
    {
        let hint = with_bursts_moved(code, bursts, ending);
        return Err(NameError::hinting("bursts belong to the channel, after the @", hint));
    }
    let (family, mut fields) = split.ok_or_else(|| unknown_family(&ending))?;
    let typed = ending.code;
    fields.take_ending(ending)?;
    fields.default_data_bits = default_data_bits;
    // Whoever gives (n,k) knows the form, and wants no code of other sizes.
    let gives_sizes = fields.subject().contains(',') && !family.reads_files;
    let explained = |error| if gives_sizes { error } else { with_examples(error, family) };
    let code = (family.parse)(&mut fields).map_err(explained)?;
    fields.check_all_taken().map_err(|error| explained(error.into()))?;
    let Fields { ending, notes, .. } = fields;
    match ending.applied_to(code.clone()) {
        Ok(code) => Ok(Reading { code, channel: ending.channel, notes }),
        Err(cause) => {
            // `udp` and `xor:8` say more than the names of their codes do.
            let as_typed = ending.hint(typed).filter(|_| !typed.contains("correct"));
            Err(NameError::hinting(cause, as_typed.or_else(|| ending.hint(&code.to_string()))))
        }
    }
}

pub(crate) fn read_name(text: &str) -> NameResult<Reading> {
    read_name_over(text, None)
}

/// The same, where a CRC that names no size has these data bits.
pub(crate) fn read_name_over(text: &str, data_bits: Option<usize>) -> NameResult<Reading> {
    read(text, data_bits).map_err(|cause| cause.within(quoted(text.trim())))
}

impl FromStr for Code {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let reading = read_name(text)?;
        if reading.channel.is_some() {
            reject!("{} names a channel too, so parse it as a Link", quoted(text));
        }
        Ok(reading.code)
    }
}

impl FromStr for Link {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        read_name(text)?.on_channel(Channel::Z)
    }
}
