//! The list of the best codes for the selected code's frame.

use std::collections::BTreeSet;
use std::thread;

use crossterm::event::KeyCode;

use crate::study::Study;
use crate::tui::lists::{move_of, moved};
use crate::tui::message::{Message, Sender};
use crate::{Frame, Progress, Ranking, Result, Standing};

/// Closing it cancels the search.
pub(in crate::tui) struct RankingList {
    pub frame: Frame,
    pub progress: Progress,
    pub result: Option<Result<Ranking>>,
    pub choice: usize,
    pub picked: BTreeSet<usize>,
}

impl Drop for RankingList {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

impl RankingList {
    pub(super) fn start(study: &Study, sender: &Sender) -> Self {
        let link = &study.selected_entry().link;
        let frame = Frame::new(
            link.code.information_bits(),
            link.code.check_bits(),
            link.channel,
            study.cursor,
        );
        let list = Self {
            frame,
            progress: Progress::default(),
            result: None,
            choice: 0,
            picked: BTreeSet::new(),
        };
        let (progress, sender) = (list.progress.clone(), sender.clone());
        thread::spawn(move || {
            let ranking = frame.ranking(Frame::USUAL_TOP, &progress);
            if progress.check().is_ok() {
                let _ = sender.send(Message::Ranked(frame, ranking));
            }
        });
        list
    }

    pub fn standings(&self) -> &[Standing] {
        match &self.result {
            Some(Ok(ranking)) => &ranking.standings,
            Some(Err(_)) | None => &[],
        }
    }

    pub fn press(&mut self, key: KeyCode) {
        let count = self.standings().len();
        if let Some(step) = move_of(key) {
            self.choice = moved(self.choice, step, count, count);
        } else if key == KeyCode::Char(' ') && self.choice < count {
            if self.picked.contains(&self.choice) {
                self.picked.remove(&self.choice);
            } else {
                self.picked.insert(self.choice);
            }
        }
    }

    /// Adds the picked rows, or else the one under the pointer. Those on the list already stay.
    pub fn add_to(&self, study: &mut Study) -> Result<()> {
        let is_wanted = |index: usize| {
            if self.picked.is_empty() { index == self.choice } else { self.picked.contains(&index) }
        };
        for (_, standing) in
            self.standings().iter().enumerate().filter(|&(index, _)| is_wanted(index))
        {
            let link = standing.link_name().parse()?;
            let listed = study.position_of(&link);
            study.place(link, listed)?;
        }
        Ok(())
    }
}
