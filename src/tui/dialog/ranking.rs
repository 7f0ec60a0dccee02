//! The list of the best codes for a frame, which starts as the selected code's.

use crossterm::event::{KeyCode, KeyEvent};

use super::form::{Field, Form};
use super::menu::{Menu, MenuRow};
use crate::assess::{Leaderboard, Places};
use crate::code::{MAX_CRC_DATA_BITS, MAX_WIDTH, data_size};
use crate::exact::{ALIKE_WITHIN, Wanted};
use crate::study::Study;
use crate::tui::jobs::{Job, Jobs, Kind};
use crate::tui::keys::typed;
use crate::tui::lists::move_of;
use crate::tui::message::Message;
use crate::{Code, Frame, Link, Probability, Result};

/// Closing it cancels the search.
pub(in crate::tui) struct RankingList {
    pub frame: Frame,
    /// Its one field holds the data bits.
    pub size: Form,
    own: Code,
    pub search: Job,
    pub result: Option<Result<Leaderboard>>,
    pub menu: Menu,
}

impl RankingList {
    pub(super) fn start(study: &Study, jobs: &Jobs) -> Self {
        let Link { code, channel } = &study.selected_entry().link;
        let data_bits = code.information_bits();
        let mut list = Self {
            frame: Frame::new(data_bits, code.check_bits(), *channel, study.cursor),
            size: Form::new("", vec![Field::text("data bits", data_bits, "")]),
            own: code.detecting(),
            search: Job::default(),
            result: None,
            menu: Menu::default(),
        };
        list.search_again(jobs);
        list
    }

    fn search_again(&mut self, jobs: &Jobs) {
        self.search = Job::default();
        self.menu = Menu::default();
        self.result = None;
        match data_size(self.size.focused().value(), MAX_CRC_DATA_BITS) {
            Ok(data_bits) => self.frame.data_bits = data_bits,
            Err(error) => return self.show(Err(error)),
        }
        let (frame, mut own) = (self.frame, vec![self.own.clone()]);
        own.retain(|code| code.information_bits() == frame.data_bits);
        self.search = jobs.start(Kind::Ranking, move |progress| {
            let search =
                frame.search(&own, Wanted::Groups(Frame::USUAL_TOP), Places::NotNeeded, progress);
            let ranking = search.and_then(|search| search.leaderboard(Probability::HALF, progress));
            Message::Ranked(frame, Box::new(ranking))
        });
    }

    pub fn show(&mut self, result: Result<Leaderboard>) {
        self.menu = Menu::default();
        for row in result.iter().flat_map(|board| board.rows.values()) {
            let standing = &row.standing;
            // The name of the user's own code may lead to a file.
            let is_own = standing.name == self.own.to_string();
            let code = if is_own { Some(self.own.clone()) } else { standing.name.parse().ok() };
            let link = code.map(|code| Link { code, channel: self.frame.channel });
            self.menu.values.extend(link.clone().map(|link| (link, Some(row.value))));
            let remark = match row.alike {
                _ if row.misfit.is_some() => Some("does not fit".to_owned()),
                0 => None,
                alike => Some(format!("and {alike} more within {}%", 100.0 * ALIKE_WITHIN)),
            };
            self.menu.rows.push(MenuRow { remark, ..MenuRow::new("", &standing.title, link) });
        }
        self.result = Some(result);
    }

    pub fn press(&mut self, key: KeyEvent, page: usize, jobs: &Jobs) {
        let check_bits = match key.code {
            KeyCode::Left => (self.frame.check_bits - 1).max(1),
            KeyCode::Right => (self.frame.check_bits + 1).min(MAX_WIDTH),
            _ => self.frame.check_bits,
        };
        let edits_size = key.code == KeyCode::Backspace
            || typed(key).is_some_and(|sign| sign.is_ascii_digit() || sign == 'B');
        if check_bits != self.frame.check_bits || (edits_size && self.size.press(key)) {
            self.frame.check_bits = check_bits;
            self.search_again(jobs);
        } else if let Some(step) = move_of(key.code) {
            self.menu.step(step, page);
            // The next digit starts a new number.
            self.size.selected = true;
        } else if key.code == KeyCode::Char(' ')
            && let Some(row) = self.menu.rows.get_mut(self.menu.choice)
        {
            row.is_picked ^= true;
        }
    }

    /// `study` with the picked rows, or else the highlighted one. Codes that it has already stay.
    pub fn added_to(&self, study: &Study) -> Result<Study> {
        let picked = self.menu.rows.iter().filter(|row| row.is_picked);
        let mut links: Vec<&Link> = picked.filter_map(|row| row.link.as_ref()).collect();
        if links.is_empty() {
            links.extend(self.menu.highlighted());
        }
        let mut study = study.clone();
        for link in links {
            let listed = study.position_of(link);
            study.place(link.clone(), listed)?;
        }
        Ok(study)
    }
}
