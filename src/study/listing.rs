//! Changes to a study's list of codes.

use super::{Entry, MAX_ENTRIES, Study};
use crate::code::{check_receiver, with_length};
use crate::error::reject;
use crate::{Link, Result};

/// What did not go as asked when all codes were given one length.
#[derive(Debug, Default)]
pub(crate) struct Resizing {
    /// Their families have no such length.
    pub unchanged: Vec<Link>,
    /// They became a code that was listed already.
    pub merged: usize,
}

impl Study {
    /// Puts `link` in the place `replacing`, whose methods it keeps, or at the end; and selects it.
    pub fn place(&mut self, link: Link, replacing: Option<usize>) -> Result<()> {
        check_receiver(&link.code, link.channel)?;
        if self.position_of(&link).is_some_and(|place| Some(place) != replacing) {
            reject!("{link} is on the list already; name each code once");
        }
        match replacing {
            Some(place) => self.entries[place].link = link,
            None if self.entries.len() == MAX_ENTRIES => {
                reject!("a plot holds at most {MAX_ENTRIES} codes; leave some out")
            }
            None => self.entries.push(Entry::new(link, &Entry::LIVE)),
        }
        self.selected = replacing.unwrap_or(self.entries.len() - 1);
        Ok(())
    }

    /// Replaces the selected link with its first successor that is not on the list. Returns
    /// whether there was one.
    pub fn step_selected(&mut self, next: impl Fn(&Link) -> Option<Link>) -> bool {
        let successors = std::iter::successors(next(&self.selected_entry().link), &next);
        let free =
            successors.take(self.entries.len()).find(|link| self.position_of(link).is_none());
        let free = free.filter(|link| check_receiver(&link.code, link.channel).is_ok());
        let Some(link) = free else { return false };
        self.entries[self.selected].link = link;
        true
    }

    /// Gives every code this length, where its family has it.
    pub fn set_all_lengths(&mut self, length: usize) -> Result<Resizing> {
        let mut resizing = Resizing::default();
        let mut entries: Vec<Entry> = Vec::new();
        for entry in &self.entries {
            let mut entry = entry.clone();
            let resized = with_length(&entry.link.code, length);
            match resized.filter(|code| check_receiver(code, entry.link.channel).is_ok()) {
                Some(code) => entry.link.code = code,
                None => resizing.unchanged.push(entry.link.clone()),
            }
            if entries.iter().any(|other| other.link == entry.link) {
                resizing.merged += 1;
            } else {
                entries.push(entry);
            }
        }
        if resizing.unchanged.len() == self.entries.len() {
            reject!("none of these families has a code of length {length}");
        }
        self.selected = self.selected.min(entries.len() - 1);
        self.entries = entries;
        self.length_cursor = None;
        Ok(resizing)
    }
}
