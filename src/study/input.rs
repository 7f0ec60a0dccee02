//! The codes that a user names, with notes on how they were read.

use itertools::Itertools;

use super::code_range::CodeRange;
use super::matrix_file::read_matrix_file;
use crate::code::{Reading, read_name};
use crate::error::quoted;
use crate::{Channel, Family, Link, Result};

enum Named {
    One(Link),
    /// Its codes are made when they are needed, so that memory does not grow with their number.
    Range(CodeRange),
}

pub(crate) struct TypedLinks {
    named: Vec<Named>,
    default_channel: Channel,
    pub notes: Vec<String>,
}

impl TypedLinks {
    pub fn links(&self) -> impl Iterator<Item = Link> + Send {
        let channel = self.default_channel;
        self.named.iter().flat_map(move |named| {
            let (one, range) = match named {
                Named::One(link) => (Some(link.clone()), None),
                Named::Range(range) => (None, Some(range)),
            };
            // Each has been read once already, so none fails.
            let link = move |name: String| read_name(&name).ok()?.on_channel(channel).ok();
            one.into_iter().chain(range.into_iter().flat_map(CodeRange::names).filter_map(link))
        })
    }

    pub fn count(&self) -> usize {
        let count = |named: &Named| match named {
            Named::One(_) => 1,
            Named::Range(range) => range.count(),
        };
        self.named.iter().map(count).sum()
    }

    pub fn has_range(&self) -> bool {
        self.named.iter().any(|named| matches!(named, Named::Range(_)))
    }
}

/// Reads names, ranges and matrix files. `channel` is for those that name none.
pub(crate) fn read_links(
    names: &[impl AsRef<str>],
    channel: Option<Channel>,
) -> Result<TypedLinks> {
    let default_channel = channel.unwrap_or(Channel::Z);
    let mut named: Vec<Named> = Vec::new();
    let mut notes: Vec<String> = Vec::new();
    let mut take = |mut reading: Reading| {
        notes.append(&mut reading.notes);
        if reading.code.family() == Family::Crc && reading.channel.or(channel).is_none() {
            notes.push("a CRC with no channel is on the Z-channel, where only ones are lost; for bits that flip both ways, as published tables assume, add @bsc".to_owned());
        }
        reading.on_channel(default_channel)
    };
    for name in names.iter().map(AsRef::as_ref) {
        if let Some(reading) = read_matrix_file(name).transpose() {
            named.push(Named::One(take(reading?)?));
        } else if let Some(range) =
            CodeRange::find(name).map_err(|cause| cause.within(quoted(name)))?
        {
            for (index, member) in range.names().enumerate() {
                let reading = read_name(&member)?;
                // One member's notes stand for all.
                if index == 0 { take(reading) } else { reading.on_channel(default_channel) }?;
            }
            named.push(Named::Range(range));
        } else {
            named.push(Named::One(take(read_name(name)?)?));
        }
    }
    Ok(TypedLinks { named, default_channel, notes: notes.into_iter().unique().collect() })
}
