//! Changes to a study's list of codes.

use super::{Entry, MAX_ENTRIES, Study};
use crate::Bursts;
use crate::code::Direction;
use crate::code::{check_receiver, with_length};
use crate::error::reject;
use crate::{Channel, Error, Link, Result};

/// What did not go as asked when all codes were changed in one way.
#[derive(Debug, Default)]
pub(crate) struct Following {
    /// Each code that could not follow, and why.
    pub unchanged: Vec<(Link, Error)>,
    /// They became a code that was listed already.
    pub merged: usize,
}

impl Following {
    pub fn notes(&self) -> Vec<String> {
        let stays =
            |(link, why): &(Link, Error)| format!("{} stays as it was: {why}", link.title());
        let merged = (self.merged > 0)
            .then(|| "Codes that became the same are listed once; u undoes".to_owned());
        self.unchanged.iter().map(stays).chain(merged).collect()
    }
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

    /// Changes every code that can be changed so. It fails if none can.
    pub fn change_all(&mut self, change: impl Fn(&Link) -> Result<Link>) -> Result<Following> {
        let mut following = Following::default();
        let mut entries: Vec<Entry> = Vec::new();
        for entry in &self.entries {
            let mut entry = entry.clone();
            match change(&entry.link).and_then(|link| Link::checked(link.code, link.channel)) {
                Ok(link) => entry.link = link,
                Err(why) => following.unchanged.push((entry.link.clone(), why)),
            }
            if entries.iter().any(|other| other.link == entry.link) {
                following.merged += 1;
            } else {
                entries.push(entry);
            }
        }
        if following.unchanged.len() == self.entries.len() {
            let (_, why) = following.unchanged.swap_remove(self.selected);
            reject!("No code can follow: {why}");
        }
        self.selected = self.selected.min(entries.len() - 1);
        self.entries = entries;
        Ok(following)
    }

    /// Gives every code this length, where its family has it.
    pub fn set_all_lengths(&mut self, length: usize) -> Result<Following> {
        let following = self.change_all(|link| match with_length(&link.code, length) {
            Some(code) => Ok(link.with_code(code)),
            None => reject!("its family has no length {length}"),
        })?;
        self.length_cursor = None;
        Ok(following)
    }

    pub fn change_all_channels(
        &mut self,
        change: impl Fn(Channel) -> Channel,
    ) -> Result<Following> {
        self.change_all(|link| Ok(Link { code: link.code.clone(), channel: change(link.channel) }))
    }

    /// Each code keeps its bursts.
    pub fn set_all_channels(&mut self, plain: Channel) -> Result<Following> {
        self.change_all_channels(|own| own.changed_to(plain))
    }

    /// The longest bursts that any code has, even of one bit.
    pub fn longest_bursts(&self) -> Option<Bursts> {
        let all = self.entries.iter().filter_map(|entry| match entry.link.channel {
            Channel::Bursty(bursts) => Some(bursts),
            Channel::Z | Channel::Symmetric | Channel::Asymmetric(_) => None,
        });
        all.max_by(|a, b| a.length().total_cmp(&b.length()))
    }

    /// The codes that have bursts go to the round length next to that of `from`.
    pub fn step_bursts(&mut self, from: Bursts, direction: Direction) -> Result<Following> {
        let next = match direction {
            Direction::Up => from.ladder().find(|next| next.length() > from.length()),
            Direction::Down => from.ladder().rfind(|next| next.length() < from.length()),
        };
        let Some(next) = next else {
            reject!("Bursts run from 1 to 1000000 bits; B sets any other channel")
        };
        self.change_all_channels(|own| match own {
            Channel::Bursty(bursts) => Channel::Bursty(bursts.as_long_as(next)),
            plain => plain,
        })
    }
}
