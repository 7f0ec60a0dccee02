//! A name that the user typed or the options spell, and what it turns out to be.

use std::thread;
use std::time::{Duration, Instant};

use crate::code::{NameError, NameResult};
use crate::study::{TypedLinks, is_slow_to_read, read_links_over};
use crate::tui::jobs::{Job, Jobs, Kind};
use crate::tui::message::Message;
use crate::{Channel, Link};

/// A slow name is read only once typing has paused for this long, since reading cannot be cancelled.
const TYPING_PAUSE: Duration = Duration::from_millis(150);

pub(in crate::tui) enum Meaning {
    Pending {
        _reading: Job,
    },
    /// A range has several links.
    Codes {
        links: Vec<Link>,
        count: usize,
        notes: Vec<String>,
    },
    Refused(NameError),
}

impl From<NameResult<TypedLinks>> for Meaning {
    fn from(outcome: NameResult<TypedLinks>) -> Self {
        match outcome {
            Ok(typed) => Self::Codes {
                links: typed.samples().collect(),
                count: typed.count(),
                notes: typed.notes.iter().map(|note| note.for_explorer()).collect(),
            },
            Err(error) => Self::Refused(error),
        }
    }
}

pub(super) struct TypedName {
    pub name: String,
    pub meaning: Meaning,
}

impl TypedName {
    /// `channel` and `data_bits` stand in for those that the name leaves out.
    pub fn read(name: String, channel: Channel, data_bits: usize, jobs: &Jobs) -> Self {
        let read = move |name: &str| read_links_over(&[name], Some(channel), Some(data_bits));
        if !is_slow_to_read(&name, data_bits) {
            return Self { meaning: read(&name).into(), name };
        }
        let (own_name, asked) = (name.clone(), Instant::now());
        let reading = jobs.start(Kind::Name, move |progress| {
            thread::sleep(TYPING_PAUSE.saturating_sub(asked.elapsed()));
            let meaning = progress.check().map_err(NameError::from).and_then(|()| read(&own_name));
            Message::Read(own_name, meaning.into())
        });
        Self { name, meaning: Meaning::Pending { _reading: reading } }
    }

    pub fn first_link(&self) -> Option<&Link> {
        match &self.meaning {
            Meaning::Codes { links, .. } => links.first(),
            Meaning::Pending { .. } | Meaning::Refused(_) => None,
        }
    }
}
