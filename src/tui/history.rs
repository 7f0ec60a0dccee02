//! Undo and redo.

use std::collections::VecDeque;

use crate::study::Study;

const MOST_STEPS: usize = 500;

/// One of the paper's figures, while it is open.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct OpenFigure {
    pub caption: String,
    /// The study that the caption describes.
    pub described: Study,
    /// What the user had before, unless the explorer started on the figure.
    pub way_back: Option<Study>,
}

/// All that undo brings back.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Snapshot {
    pub study: Study,
    pub figure: Option<OpenFigure>,
}

impl Snapshot {
    /// The step from here to `later`, in a few words.
    pub fn change_to(&self, later: &Self) -> String {
        let (before, after) = (&self.study, &later.study);
        let only_in = |one: &Study, other: &Study| {
            let entries =
                one.entries.iter().filter(|entry| other.position_of(&entry.link).is_none());
            entries.map(|entry| entry.link.title()).collect::<Vec<String>>()
        };
        let some = |titles: &[String]| {
            if titles.len() > 2 { format!("{} codes", titles.len()) } else { titles.join(" and ") }
        };
        let (removed, added) = (only_in(before, after), only_in(after, before));
        let hidden =
            |study: &Study| study.entries.iter().map(|entry| entry.hidden).collect::<Vec<bool>>();
        let changes = [
            (
                later.figure.is_some() && self.figure != later.figure,
                "opening the figure".to_owned(),
            ),
            (self.figure != later.figure, "leaving the figure".to_owned()),
            (
                !removed.is_empty() && !added.is_empty(),
                format!("the change of {} to {}", some(&removed), some(&added)),
            ),
            (!added.is_empty(), format!("adding {}", some(&added))),
            (!removed.is_empty(), format!("removing {}", some(&removed))),
            (hidden(before) != hidden(after), "hiding or showing a code".to_owned()),
            (before.entries != after.entries, "the change of methods".to_owned()),
            (before.requirement != after.requirement, "the change of the requirement".to_owned()),
            (before.frames != after.frames, "the change of the frame rate".to_owned()),
            (before.view != after.view, format!("the switch to the {} view", after.view)),
            (
                before.settings != after.settings,
                "the change of the simulation's settings".to_owned(),
            ),
            (
                before.p_range == after.p_range && before.grid != after.grid,
                "the change of the simulated values of p".to_owned(),
            ),
            (
                before.marks_flat_region != after.marks_flat_region,
                "the change of the flat region's marks".to_owned(),
            ),
        ];
        changes
            .into_iter()
            .find(|(has_changed, _)| *has_changed)
            .map_or("the change of the axes".to_owned(), |(_, words)| words)
    }

    /// Moving a cursor or the selection is only looking, and is no step to undo.
    fn differs_from(&self, other: &Self) -> bool {
        let Study { selected, cursor, length_cursor, .. } = other.study;
        let looking_alike = Study { selected, cursor, length_cursor, ..self.study.clone() };
        looking_alike != other.study || self.figure != other.figure
    }
}

#[derive(Default)]
pub(super) struct History {
    past: VecDeque<Snapshot>,
    future: Vec<Snapshot>,
}

impl History {
    /// Notes the step from `before` to `after`, if it changed anything.
    pub fn record(&mut self, before: Snapshot, after: &Snapshot) {
        if !before.differs_from(after) {
            return;
        }
        if self.past.len() == MOST_STEPS {
            self.past.pop_front();
        }
        self.past.push_back(before);
        self.future.clear();
    }

    pub fn undo(&mut self, present: Snapshot) -> Option<Snapshot> {
        let earlier = self.past.pop_back()?;
        self.future.push(present);
        Some(earlier)
    }

    pub fn redo(&mut self, present: Snapshot) -> Option<Snapshot> {
        let later = self.future.pop()?;
        self.past.push_back(present);
        Some(later)
    }
}
