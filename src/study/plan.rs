//! A study: the codes to compare, and how to show and simulate them.

use itertools::Itertools;

use super::{Allowance, Badge, Entry, LengthRange, OnesLost, PRange, Scale, View, YRange};
use crate::code::Receiver;
use crate::error::reject;
use crate::num::p_text;
use crate::{Channel, FrameRate, Grid, Link, Probability, Result, Settings};

/// Each simulated point is a row and a mark, and more cannot be told apart.
const MAX_DRAWN_POINTS: usize = 1000;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Study {
    /// From 1 to `MAX_ENTRIES`, each with another link.
    pub entries: Vec<Entry>,
    pub selected: usize,
    pub view: View,
    pub p_range: PRange,
    /// Where the log axis of p goes back to.
    pub home_log_range: PRange,
    pub y_scale: Scale,
    /// Without one, the y axis fits the curves.
    pub y_range: Option<YRange>,
    pub cursor: Probability,
    /// Without one, the length view fits the codes.
    pub length_range: Option<LengthRange>,
    /// Without one, the length view's cursor is at the selected code.
    pub length_cursor: Option<usize>,
    pub marks_flat_region: bool,
    pub spectrum_lines: Vec<OnesLost>,
    /// The values of p to simulate.
    pub grid: Grid,
    /// It does until the user sets one.
    pub grid_follows_axis: bool,
    /// The points that the user added to the grid one by one.
    pub added_points: Vec<Probability>,
    pub settings: Settings,
    /// The user's link, for saying how often a wrong frame arrives.
    pub frames: Option<FrameRate>,
    /// What the codes are held to, for every p up to the cursor. A rate has its `frames`.
    pub requirement: Option<Allowance>,
}

impl Study {
    /// On the paper's axes. A printed command leaves these defaults out, so they must not change.
    pub fn new(mut entries: Vec<Entry>, settings: Settings) -> Self {
        for (place, entry) in entries.iter_mut().enumerate() {
            entry.badge = Badge(place);
        }
        Self {
            entries,
            selected: 0,
            view: View::Overlay,
            p_range: PRange::whole(Scale::Linear),
            home_log_range: PRange::whole(Scale::Log),
            y_scale: Scale::Log,
            y_range: None,
            cursor: Probability::clamped(0.05),
            length_range: None,
            length_cursor: None,
            marks_flat_region: false,
            spectrum_lines: [2, 3, 4]
                .map(OnesLost::Exactly)
                .into_iter()
                .chain([OnesLost::All])
                .collect(),
            grid: Grid::default(),
            grid_follows_axis: true,
            added_points: Vec::new(),
            frames: None,
            requirement: None,
            settings,
        }
    }

    /// On the axes that a newcomer sees, where VT and Hamming part.
    pub fn for_newcomer(entries: Vec<Entry>, settings: Settings) -> Self {
        let range = PRange::log_from(1e-4);
        Self {
            p_range: range,
            home_log_range: range,
            cursor: Probability::clamped(1e-3),
            grid: Grid::of(&range.round_points()),
            ..Self::new(entries, settings)
        }
    }

    /// The most that P_ue may be, if there is a requirement.
    pub fn required(&self) -> Option<Probability> {
        self.requirement?.for_each_frame(self.frames, "").ok()
    }

    /// Sets both or neither. `how_to_give` says where a missing frame rate is given.
    pub fn require(
        &mut self,
        requirement: Option<Allowance>,
        frames: Option<FrameRate>,
        how_to_give: &str,
    ) -> Result<()> {
        if let Some(requirement) = requirement {
            requirement.for_each_frame(frames, how_to_give)?;
        }
        (self.requirement, self.frames) = (requirement, frames);
        Ok(())
    }

    /// The cursor's p, rounded for reading.
    pub fn cursor_text(&self) -> String {
        p_text(self.cursor, 5)
    }

    /// The name of the chance that the curves show.
    pub fn chance_name(&self) -> &'static str {
        let corrects =
            self.shown().map(|(_, entry)| entry.link.code.receiver() != Receiver::Detecting);
        match corrects.dedup().collect::<Vec<bool>>()[..] {
            [] | [false] => "P_ue",
            [true] => "P(wrong word)",
            _ => "P_ue, or P(wrong word) if correcting",
        }
    }

    pub fn mixes_channels(&self) -> bool {
        !self.shown().map(|(_, entry)| entry.link.channel).all_equal()
    }

    pub fn mixes_receivers(&self) -> bool {
        !self.shown().map(|(_, entry)| entry.link.code.receiver()).all_equal()
    }

    /// A link's title. Where channels or receivers differ, even the usual ones are spelled out.
    pub fn title_of(&self, link: &Link) -> String {
        self.with_differences(link.code.title().to_owned(), link)
    }

    /// The same for another form of the code's `title`.
    pub fn with_differences(&self, mut title: String, link: &Link) -> String {
        if link.code.receiver() == Receiver::Detecting && self.mixes_receivers() {
            title += " detecting";
        }
        // The name of a channel with bursts is long, and the plot's title has it.
        if !matches!(link.channel, Channel::Z | Channel::Bursty(_)) || self.mixes_channels() {
            title += &format!(" {}", link.channel.label());
        }
        title
    }

    /// The funnel is linear, whatever the other views are.
    pub fn drawn_y_scale(&self) -> Scale {
        if self.view == View::Convergence { Scale::Linear } else { self.y_scale }
    }

    pub fn visible_lengths(&self) -> LengthRange {
        let longest = self.entries.iter().map(|entry| entry.link.code.length()).max();
        self.length_range.unwrap_or_else(|| LengthRange::around(longest.unwrap_or(1)))
    }

    pub fn length_at_cursor(&self) -> usize {
        let range = self.visible_lengths();
        let length = self.length_cursor.unwrap_or(self.selected_entry().link.code.length());
        length.clamp(range.low, range.high)
    }

    pub fn badge(&self, place: usize) -> Badge {
        self.entries[place].badge
    }

    pub fn selected_entry(&self) -> &Entry {
        &self.entries[self.selected]
    }

    /// The entries that are not hidden, with their places in the list.
    pub fn shown(&self) -> impl Iterator<Item = (usize, &Entry)> {
        self.entries.iter().enumerate().filter(|(_, entry)| !entry.hidden)
    }

    /// Whether both draw the same series in the same view, on whatever axes.
    pub fn shows_the_same(&self, other: &Self) -> bool {
        self.entries == other.entries && self.view == other.view
    }

    pub fn position_of(&self, link: &Link) -> Option<usize> {
        self.entries.iter().position(|entry| entry.link == *link)
    }

    pub fn check_grid(grid: &Grid) -> Result<()> {
        if grid.values().len() > MAX_DRAWN_POINTS {
            reject!(
                "a plot takes at most {MAX_DRAWN_POINTS} values of p, not {}",
                grid.values().len()
            );
        }
        Ok(())
    }
}
