//! The list from which a code is added or replaced. Typing finds a code, or names one.

use crossterm::event::{KeyCode, KeyEvent};

use super::code_options::CodeOptions;
use super::form::{Field, Form};
use super::menu::{Menu, MenuRow};
use super::typed_name::{Meaning, TypedName};
use crate::code::{OFFERS, Offer, search_catalogue};
use crate::num::counted;
use crate::study::Study;
use crate::tui::jobs::Jobs;
use crate::tui::lists::move_of;
use crate::{Code, Link};

/// Text with one of these is a name, and no search.
const NAME_SIGNS: [char; 4] = [':', '@', '(', '='];

pub(in crate::tui) struct CodeList {
    /// The place in the study that Enter fills, unless it adds.
    pub replacing: Option<usize>,
    /// The selected code, whose data bits, channel and receiver the rows take.
    pub model: Link,
    pub query: Form,
    pub menu: Menu,
    pub options: Option<CodeOptions>,
    /// Enter came before a slow name was read.
    pub accepts_when_read: bool,
    /// A row for each offer. They are made once, since long codes take time to make.
    offered: Vec<(&'static Offer, MenuRow)>,
    /// The query as a name, if that is the first row.
    typed: Option<TypedName>,
}

/// The study with the chosen code in it, and the notes on how that was read.
pub(in crate::tui) struct Accepted {
    pub study: Study,
    pub notes: Vec<String>,
}

/// The named code on the model's channel. It corrects as the model does, up to `most` errors, if it can.
fn like(model: &Link, name: &str, most: usize) -> Option<Link> {
    let code: Code = name.parse().ok()?;
    let correcting = code.correcting_up_to(model.code.corrected_errors().min(most));
    let link = correcting.and_then(|code| Link::checked(code, model.channel));
    Some(link.unwrap_or_else(|_| model.with_code(code)))
}

impl CodeList {
    pub(super) fn open(study: &Study, replacing: Option<usize>) -> Self {
        let model = study.selected_entry().link.clone();
        let row_of = |offer: &'static Offer| {
            let name = (offer.sized)(model.code.information_bits());
            (offer, MenuRow::new(offer.heading, offer.title, like(&model, &name, offer.corrects)))
        };
        let mut list = Self {
            replacing,
            offered: OFFERS.iter().map(row_of).collect(),
            model,
            query: Form::new("", vec![Field::text("", "", "find, or type a name")]),
            menu: Menu::default(),
            options: None,
            accepts_when_read: false,
            typed: None,
        };
        list.list_rows();
        let is_start = |link: &Link| match replacing {
            Some(_) => *link == list.model,
            None => study.position_of(link).is_none(),
        };
        let start = list.menu.rows.iter().position(|row| row.link.as_ref().is_some_and(is_start));
        list.menu.highlight(start.unwrap_or(0));
        list
    }

    fn text(&self) -> &str {
        self.query.focused().value()
    }

    fn is_bare_size(&self) -> bool {
        self.text().bytes().all(|byte| byte.is_ascii_digit())
    }

    /// The offers that the query finds, and then the catalogue's other CRCs.
    fn found_rows(&self) -> Vec<MenuRow> {
        let query = self.text();
        if query.contains(NAME_SIGNS) {
            return Vec::new();
        }
        let offered = self.offered.iter().filter(|(offer, _)| offer.matches(query));
        let mut rows: Vec<MenuRow> = offered.map(|(_, row)| row.clone()).collect();
        if query.is_empty() {
            return rows;
        }
        for name in search_catalogue(query) {
            let sized = format!("crc:{name}:data={}", self.model.code.information_bits());
            let row = MenuRow::new("CRC catalogue", name, like(&self.model, &sized, 1));
            if rows.iter().all(|other| other.link != row.link) {
                rows.push(row);
            }
        }
        rows
    }

    fn list_rows(&mut self) {
        let mut rows = self.found_rows();
        // Half a word is no mistake while it finds something.
        if !rows.is_empty() && !self.is_bare_size() {
            self.typed.take_if(|typed| matches!(typed.meaning, Meaning::Refused(_)));
        }
        let lacks_model = rows.iter().all(|row| row.link.as_ref() != Some(&self.model));
        if let Some(typed) = &self.typed {
            let title = match &typed.meaning {
                Meaning::Codes { links, count: 1, .. } => links[0].code.title().to_owned(),
                Meaning::Codes { count, .. } => counted(*count, "code"),
                Meaning::Pending { .. } | Meaning::Refused(_) => typed.name.clone(),
            };
            let first = MenuRow::new("As typed", &title, typed.first_link().cloned());
            rows.retain(|row| row.link != first.link);
            rows.insert(0, first);
        } else if self.replacing.is_some() && self.text().is_empty() && lacks_model {
            let title = self.model.code.title();
            rows.insert(0, MenuRow::new("As it is", title, Some(self.model.clone())));
        }
        self.menu.rows = rows;
        self.menu.highlight(0);
    }

    /// Follows the text that has just changed.
    fn follow(&mut self, jobs: &Jobs) {
        self.menu.refusal = None;
        if let Some(options) = &mut self.options {
            return options.follow(jobs);
        }
        let Link { code, channel } = &self.model;
        let name = match self.text() {
            "" => None,
            size if self.is_bare_size() => Some(Offer::resized(code, size)),
            name => Some(name.to_owned()),
        };
        self.typed =
            name.map(|name| TypedName::read(name, *channel, code.information_bits(), jobs));
        self.list_rows();
    }

    /// The name that Enter would take, if that is not simply a row.
    fn chosen_name(&self) -> Option<&TypedName> {
        match &self.options {
            Some(options) => Some(&options.typed),
            None => self.typed.as_ref().filter(|_| self.menu.choice == 0),
        }
    }

    pub fn previewed(&self) -> Option<&Link> {
        self.chosen_name().map_or(self.menu.highlighted(), TypedName::first_link)
    }

    pub fn is_reading(&self) -> bool {
        self.chosen_name().is_some_and(|typed| matches!(typed.meaning, Meaning::Pending { .. }))
    }

    /// Why the chosen name is no code.
    pub fn fault(&self) -> Option<String> {
        match &self.chosen_name()?.meaning {
            Meaning::Refused(error) => Some(error.cause.to_string()),
            Meaning::Pending { .. } | Meaning::Codes { .. } => None,
        }
    }

    pub fn name_read(&mut self, name: &str, meaning: Meaning) {
        if let Some(options) = self.options.as_mut().filter(|options| options.typed.name == name) {
            options.typed.meaning = meaning;
        } else if let Some(typed) = self.typed.as_mut().filter(|typed| typed.name == name) {
            typed.meaning = meaning;
            self.list_rows();
        }
    }

    pub fn close_options(&mut self) {
        self.options = None;
        self.accepts_when_read = false;
        self.menu.refusal = None;
    }

    fn form(&mut self) -> &mut Form {
        self.options.as_mut().map_or(&mut self.query, |options| &mut options.form)
    }

    pub fn insert(&mut self, text: &str, jobs: &Jobs) {
        self.accepts_when_read = false;
        if self.form().insert(text) {
            self.follow(jobs);
        }
    }

    pub fn press(&mut self, key: KeyEvent, page: usize, jobs: &Jobs) {
        self.accepts_when_read = false;
        let moves_caret =
            matches!(key.code, KeyCode::Home | KeyCode::End) && !self.text().is_empty();
        let is_in_list = self.options.is_none();
        match move_of(key.code) {
            Some(step) if is_in_list && !moves_caret => self.menu.step(step, page),
            _ if is_in_list && matches!(key.code, KeyCode::Tab | KeyCode::BackTab) => {
                self.options = self.previewed().map(CodeOptions::of);
                self.menu.refusal = None;
            }
            _ => {
                if self.form().press(key) {
                    self.follow(jobs);
                }
            }
        }
    }

    /// `None` if the list stays open: to say why, or until a name is read.
    pub fn accept(&mut self, study: &Study) -> Option<Accepted> {
        self.accepts_when_read = self.is_reading();
        let (links, notes) = match self.chosen_name().map(|typed| &typed.meaning) {
            None => (vec![self.menu.highlighted()?.clone()], Vec::new()),
            Some(Meaning::Codes { links, notes, .. }) => (links.clone(), notes.clone()),
            Some(Meaning::Pending { .. }) => return None,
            Some(Meaning::Refused(error)) => {
                let error = error.clone();
                self.options.as_mut()?.blame(&error);
                return None;
            }
        };
        let mut study = study.clone();
        let mut replacing = self.replacing;
        for link in links {
            if let Err(refusal) = study.place(link, replacing.take()) {
                self.menu.refusal = Some(refusal.to_string());
                return None;
            }
        }
        Some(Accepted { study, notes })
    }
}
