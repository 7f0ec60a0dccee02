//! A code on a channel.

use std::fmt;

use super::Code;
use crate::Channel;

/// A code on a channel, named like `vt:127` or `hamming:127@bsc`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Link {
    /// The code whose words are sent.
    pub code: Code,
    /// The channel that they cross.
    pub channel: Channel,
}

impl Link {
    /// A short label for legends, such as `VT0(127) BSC`.
    pub fn title(&self) -> String {
        match self.channel {
            Channel::Z => self.code.title().to_owned(),
            channel => format!("{} {}", self.code.title(), channel.label()),
        }
    }

    /// Another code on the same channel.
    pub(crate) fn with_code(&self, code: Code) -> Self {
        Self { code, channel: self.channel }
    }
}

impl fmt::Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.channel {
            Channel::Z => self.code.fmt(f),
            channel => f.pad(&format!("{}@{channel}", self.code)),
        }
    }
}
