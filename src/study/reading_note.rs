//! What a user should know about how a name was read. A command advises names, and the explorer keys.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ReadingNote {
    Remark(String),
    /// No channel was named.
    AssumedZ {
        corrects: bool,
    },
    CouldCorrectMore {
        title: String,
        most: usize,
    },
}

impl ReadingNote {
    fn text(&self, in_explorer: bool) -> String {
        match self {
            Self::Remark(text) => text.clone(),
            Self::AssumedZ { corrects } => {
                let receiver =
                    if *corrects { ", and a receiver that corrects only raises zeros" } else { "" };
                let advice = if in_explorer { "press b" } else { "add @bsc" };
                format!(
                    "no channel is named, so this is the Z-channel, where only ones are lost{receiver}; for bits that flip both ways, as textbooks and published tables assume, {advice}"
                )
            }
            Self::CouldCorrectMore { title, most } => {
                let advice = if in_explorer {
                    "which e sets".to_owned()
                } else {
                    format!("with :correct={most}")
                };
                format!(
                    "{title} corrects one error and rejects the rest; this code could correct up to {most}, {advice}"
                )
            }
        }
    }

    pub fn for_explorer(&self) -> String {
        self.text(true)
    }
}

impl fmt::Display for ReadingNote {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text(false))
    }
}
