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
