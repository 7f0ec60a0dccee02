//! The list of the best codes for the selected code's frame.

use std::collections::BTreeSet;
use std::thread;

use crossterm::event::KeyCode;

use crate::code::{Crc, MAX_WIDTH, Polynomial};
use crate::study::Study;
use crate::tui::lists::{move_of, moved};
use crate::tui::message::{Message, Sender};
use crate::{Code, Curve, Frame, Progress, Ranking, Result, Standing};

pub(in crate::tui) struct RankingRow<'a> {
    pub standing: &'a Standing,
    pub is_own: bool,
    polynomial: Option<Polynomial>,
    pub reciprocal: Option<Polynomial>,
}

/// Closing it cancels the search.
pub(in crate::tui) struct RankingList {
    pub frame: Frame,
    own: Code,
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
        Self::search(frame, link.code.detecting(), sender)
    }

    fn search(frame: Frame, own: Code, sender: &Sender) -> Self {
        let list = Self {
            frame,
            own: own.clone(),
            progress: Progress::default(),
            result: None,
            choice: 0,
            picked: BTreeSet::new(),
        };
        let (progress, sender) = (list.progress.clone(), sender.clone());
        thread::spawn(move || {
            // Most rows are two polynomials.
            let ranking = frame.ranking_with(&[own], 2 * Frame::USUAL_TOP - 4, &progress);
            if progress.check().is_ok() {
                let _ = sender.send(Message::Ranked(frame, ranking));
            }
        });
        list
    }

    /// A polynomial and its reciprocal share a row, unless one of them is the user's own.
    pub fn rows(&self) -> Vec<RankingRow<'_>> {
        let Some(Ok(ranking)) = &self.result else { return Vec::new() };
        let mut rows: Vec<RankingRow> = Vec::new();
        for (index, standing) in ranking.standings.iter().enumerate() {
            let is_own = ranking.placings.iter().any(|placing| placing.row == index);
            let code: Option<Code> = standing.name.parse().ok();
            let crc = code.as_ref().and_then(Code::crc);
            let polynomial = crc.map(|crc| crc.polynomial);
            let is_bare = crc.is_some_and(|crc| *crc == Crc::plain(crc.polynomial));
            let is_twin = |row: &&mut RankingRow| {
                let is_equal = (row.standing.value.high() - standing.value.high()).abs()
                    <= standing.value.high().times(Curve::RESOLUTION);
                is_bare
                    && !is_own
                    && is_equal
                    && row.polynomial.map(Polynomial::reciprocal) == polynomial
                    && row.polynomial != polynomial
            };
            match rows.iter_mut().find(is_twin) {
                Some(twin) => twin.reciprocal = polynomial,
                None => rows.push(RankingRow { standing, is_own, polynomial, reciprocal: None }),
            }
        }
        rows
    }

    pub fn press(&mut self, key: KeyCode, sender: &Sender) {
        let count = self.rows().len();
        let check_bits = match key {
            KeyCode::Left => (self.frame.check_bits - 1).max(1),
            KeyCode::Right => (self.frame.check_bits + 1).min(MAX_WIDTH),
            _ => self.frame.check_bits,
        };
        if check_bits != self.frame.check_bits {
            *self = Self::search(Frame { check_bits, ..self.frame }, self.own.clone(), sender);
        } else if let Some(step) = move_of(key) {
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
        let rows = self.rows();
        // The user's own code is on the list, and its name may lead to a file.
        for row in (0..rows.len())
            .filter(|&index| is_wanted(index))
            .map(|index| &rows[index])
            .filter(|row| !row.is_own)
        {
            let link = row.standing.link_name().parse()?;
            let listed = study.position_of(&link);
            study.place(link, listed)?;
        }
        Ok(())
    }
}
