//! The codes that a user names, with notes on how they were read.

use itertools::Itertools;

use super::code_range::{CodeRange, SizeUnit};
use super::matrix_file::{bare_file_advice, names_a_file, read_matrix_file};
use super::reading_note::ReadingNote;
use crate::code::{NameError, NameResult, Reading, Receiver, Structure, read_name, read_name_over};
use crate::error::{quoted, reject};
use crate::exact::is_quick;
use crate::num::counted;
use crate::{Analysis, Channel, Code, Family, Link, Progress, Result};

enum Named {
    One(Link),
    /// Its codes are made when they are needed, so that memory does not grow with their number.
    Range(CodeRange),
}

pub(crate) struct TypedLinks {
    named: Vec<Named>,
    default_channel: Channel,
    /// Whether some name has no channel of its own.
    pub takes_default_channel: bool,
    pub notes: Vec<ReadingNote>,
}

impl TypedLinks {
    /// Each link in turn. One in the middle of a long range may turn out not to exist.
    pub fn links(&self) -> impl Iterator<Item = Result<Link>> + Send {
        self.links_named(CodeRange::names)
    }

    /// Those that stand for all: a long range gives its first few links and its last.
    pub fn samples(&self) -> impl Iterator<Item = Link> {
        // Each has been read once already, so none fails.
        self.links_named(CodeRange::sample_names).flatten()
    }

    fn links_named<'a, Names: Iterator<Item = String> + Send>(
        &'a self,
        names: fn(&'a CodeRange) -> Names,
    ) -> impl Iterator<Item = Result<Link>> + Send {
        let channel = self.default_channel;
        self.named.iter().flat_map(move |named| {
            let (one, range) = match named {
                Named::One(link) => (Some(Ok(link.clone())), None),
                Named::Range(range) => (None, Some(range)),
            };
            let link = move |name: String| read_name(&name)?.on_channel(channel);
            one.into_iter().chain(range.into_iter().flat_map(names).map(link))
        })
    }

    /// The number of codes that each name stands for.
    pub fn counts(&self) -> impl Iterator<Item = usize> {
        self.named.iter().map(|named| match named {
            Named::One(_) => 1,
            Named::Range(range) => range.count(),
        })
    }

    pub fn count(&self) -> usize {
        self.counts().sum()
    }

    /// The unit of each name, if each is a range of one code's lengths.
    pub fn size_units(&self) -> Option<Vec<SizeUnit>> {
        let unit = |named: &Named| match named {
            Named::One(_) => None,
            Named::Range(range) => range.size_unit(),
        };
        self.named.iter().map(unit).collect()
    }

    pub fn has_range(&self) -> bool {
        self.named.iter().any(|named| matches!(named, Named::Range(_)))
    }
}

/// A name as it was read, and the reading of its first code, whose notes stand for a whole range.
fn read_one(
    name: &str,
    channel: Channel,
    data_bits: Option<usize>,
) -> NameResult<(Named, Reading)> {
    if let Some(reading) = read_matrix_file(name)? {
        return Ok((Named::One(checked_link(&reading, channel)?), reading));
    }
    let Some(range) = CodeRange::find(name).map_err(|cause| cause.within(quoted(name)))? else {
        let reading = read_name_over(name, data_bits)?;
        return Ok((Named::One(checked_link(&reading, channel)?), reading));
    };
    let mut first: Option<Reading> = None;
    for member in range.sample_names() {
        let reading = read_name(&member)?;
        checked_link(&reading, channel)?;
        first.get_or_insert(reading);
    }
    Ok((Named::Range(range), first.expect("a range is never empty")))
}

/// Refuses a receiver that corrects more than the distance allows. That comes before the check of
/// the channel, so that no hint keeps such a receiver.
fn checked_link(reading: &Reading, default_channel: Channel) -> Result<Link> {
    if reading.code.corrected_errors() <= 1 {
        return reading.on_channel(default_channel);
    }
    let plain = reading.code.detecting();
    let analysis = Analysis::new(plain.clone());
    let most = analysis.check_correction(&Progress::default())?;
    if reading.code.corrected_errors() <= most {
        return reading.on_channel(default_channel);
    }
    let distance = analysis.min_distance(&Progress::default())?.unwrap_or(1);
    let errors = counted(most, "error");
    let cause = format!("{plain} has distance {distance}, so it can correct at most {errors}");
    let code = plain.correcting_up_to(most)?;
    let within_reach = Reading { code, channel: reading.channel, notes: Vec::new() };
    if let Err(refusal) = within_reach.on_channel(default_channel) {
        reject!("{cause}, and {refusal}");
    }
    let channel = reading.channel.map(|channel| format!("@{channel}")).unwrap_or_default();
    reject!("{cause}: use {}{channel}", within_reach.code)
}

/// Notes a receiver that corrects one error, where it could correct more.
fn correction_note(code: &Code) -> Result<Option<ReadingNote>> {
    if code.corrected_errors() != 1 || code.structure() != Structure::Linear {
        return Ok(None);
    }
    let most = Analysis::new(code.clone()).check_correction(&Progress::default())?;
    Ok((most > 1).then(|| ReadingNote::CouldCorrectMore { title: code.title().to_owned(), most }))
}

/// Whether reading `name` may take long: it opens a file, makes a range of codes, or needs a wide
/// code's distance. A CRC that names no size has these `data_bits`.
pub(crate) fn is_slow_to_read(name: &str, data_bits: usize) -> bool {
    let needs_distance =
        |Reading { code, .. }| code.receiver() != Receiver::Detecting && !is_quick(&code);
    names_a_file(name)
        || CodeRange::find(name).is_ok_and(|range| range.is_some())
        || read_name_over(name, Some(data_bits)).is_ok_and(needs_distance)
}

/// Reads names, ranges and matrix files. `channel` is for those that name none.
pub(crate) fn read_links(
    names: &[impl AsRef<str>],
    channel: Option<Channel>,
) -> NameResult<TypedLinks> {
    read_links_over(names, channel, None)
}

/// The same, where a CRC that names no size has these data bits.
pub(crate) fn read_links_over(
    names: &[impl AsRef<str>],
    channel: Option<Channel>,
    data_bits: Option<usize>,
) -> NameResult<TypedLinks> {
    let default_channel = channel.unwrap_or(Channel::Z);
    let mut named: Vec<Named> = Vec::new();
    let mut notes: Vec<ReadingNote> = Vec::new();
    let mut has_z_channel_family = false;
    let mut takes_default_channel = false;
    let mut corrects = false;
    for name in names.iter().map(AsRef::as_ref) {
        let (one, reading) = read_one(name, default_channel, data_bits)
            .map_err(|error| bare_file_advice(name).map_or(error, NameError::from))?;
        named.push(one);
        notes.extend(correction_note(&reading.code)?);
        notes.extend(reading.notes.into_iter().map(ReadingNote::Remark));
        has_z_channel_family |=
            matches!(reading.code.family(), Family::Vt | Family::ConstantinRao | Family::Berger);
        if reading.channel.is_none() {
            takes_default_channel = true;
            corrects |= reading.code.receiver() != Receiver::Detecting;
        }
    }
    // Whoever names a code that was made for the Z-channel knows of that channel.
    if takes_default_channel && channel.is_none() && !has_z_channel_family {
        notes.push(ReadingNote::AssumedZ { corrects });
    }
    Ok(TypedLinks {
        named,
        default_channel,
        takes_default_channel,
        notes: notes.into_iter().unique().collect(),
    })
}
