//! The undetected errors of one row of the simulation.

use std::thread;

use crossterm::event::KeyCode;

use crate::compute::SimulatedPoint;
use crate::tui::message::{Message, Sender};
use crate::tui::rows::RowName;
use crate::{Example, Progress, Settings, Stop};

/// Closing it cancels the work.
pub(in crate::tui) struct ExampleList {
    pub row: RowName,
    /// Whether P_ue is 0 here, so that there can be none.
    pub is_impossible: bool,
    pub examples: Option<Vec<Example>>,
    pub choice: usize,
    progress: Progress,
}

impl Drop for ExampleList {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

impl ExampleList {
    pub fn start(
        row: RowName,
        simulated: SimulatedPoint,
        settings: Settings,
        sender: &Sender,
    ) -> Self {
        let is_impossible = simulated.tally.stop == Some(Stop::Impossible);
        let list = Self {
            row: row.clone(),
            is_impossible,
            examples: None,
            choice: 0,
            progress: Progress::default(),
        };
        let (progress, sender) = (list.progress.clone(), sender.clone());
        thread::spawn(move || {
            let examples = simulated.point.examples(&simulated.tally, &settings, &progress);
            if let Ok(examples) = progress.check().and(examples) {
                let _ = sender.send(Message::Examples(row, examples));
            }
        });
        list
    }

    pub fn press(&mut self, key: KeyCode) {
        let count = self.examples.as_ref().map_or(0, Vec::len).max(1);
        match key {
            KeyCode::Right | KeyCode::Down => self.choice = (self.choice + 1) % count,
            KeyCode::Left | KeyCode::Up => self.choice = (self.choice + count - 1) % count,
            _ => {}
        }
    }
}
