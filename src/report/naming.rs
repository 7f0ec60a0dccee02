//! What a command calls a code, in its table and in its notes alike.

use itertools::Itertools;

use super::cell::Cell;
use super::table::Format;
use crate::Link;
use crate::study::TypedLinks;

/// A brief answer has titles. The other formats have names, which can be typed back.
#[derive(Clone, Copy)]
pub(crate) struct Naming {
    pub format: Format,
    pub is_range: bool,
    mixes_channels: bool,
}

impl Naming {
    /// For a figure, whose legend has titles.
    pub const TITLES: Self = Self { format: Format::Brief, is_range: false, mixes_channels: true };

    pub fn new(typed: &TypedLinks, format: Format) -> Self {
        let mixes_channels = !typed.samples().map(|link| link.channel).all_equal();
        Self { format, is_range: typed.has_range(), mixes_channels }
    }

    /// For a sentence.
    pub fn of(self, link: &Link) -> String {
        match self.format {
            Format::Brief if self.mixes_channels => {
                format!("{} {}", link.code.title(), link.channel.label())
            }
            Format::Brief => link.code.title().to_owned(),
            Format::Table | Format::Csv | Format::Json => link.to_string(),
        }
    }

    /// The columns `code` and `channel`.
    pub fn cells(self, link: &Link) -> Vec<Cell> {
        let is_brief = self.format == Format::Brief;
        let code = if is_brief { Cell::text(link.code.title()) } else { Cell::text(&link.code) };
        vec![code, Cell::text(link.channel)]
    }
}
