//! The dialog that is open.

use crossterm::event::KeyCode;

use super::code_list::CodeList;
use super::commands::CommandList;
use super::example::ExampleList;
use super::form::Form;
use super::menu::Menu;
use super::methods::MethodList;
use super::purpose::Purpose;
use super::ranking::RankingList;
use crate::Link;
use crate::compute::Question;
use crate::report::Export;
use crate::study::{Entry, Study};
use crate::tui::action::{Action, DialogKind};
use crate::tui::jobs::Jobs;
use crate::tui::regions::Region;

/// A text to read and scroll.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Page {
    Help,
    Facts,
    /// The details of the selected row of the simulation.
    Row,
}

/// What a click on a part of a dialog stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Click {
    Key(KeyCode),
    /// The row of a list of codes that has this index.
    Row(usize),
    /// The field of a form that has this index.
    Field(usize),
    /// This position of a word.
    Bit(usize),
}

/// Where the last frame put the open dialog.
#[derive(Debug, Default)]
pub(in crate::tui) struct DialogExtent {
    pub lines: usize,
    /// The lines that show at a time.
    pub page: usize,
    pub clicks: Vec<Region<Click>>,
}

pub(in crate::tui) enum Dialog {
    Form(Purpose, Form),
    Methods(MethodList),
    Commands(CommandList),
    Codes(Box<CodeList>),
    Ranking(Box<RankingList>),
    Examples(Box<ExampleList>),
    Figures {
        choice: usize,
    },
    Page {
        page: Page,
        scroll: usize,
    },
    /// Asks whether to replace a file. No leads back to the form.
    Replace(Export, Form),
}

impl Dialog {
    pub fn open(kind: DialogKind, study: &Study, jobs: &Jobs) -> Self {
        let form = |purpose: Purpose| Self::Form(purpose, purpose.form(study));
        match kind {
            DialogKind::AddCode => Self::Codes(CodeList::open(study, None).into()),
            DialogKind::EditCode => Self::Codes(CodeList::open(study, Some(study.selected)).into()),
            DialogKind::Length => form(Purpose::Length),
            DialogKind::Cursor => form(Purpose::Cursor),
            DialogKind::Channel => form(Purpose::Channel),
            DialogKind::Frames => form(Purpose::Frames),
            DialogKind::Requirement => form(Purpose::Requirement),
            DialogKind::Axes => form(Purpose::Axes),
            DialogKind::RunOptions => form(Purpose::Run),
            DialogKind::Export => form(Purpose::Export),
            DialogKind::Methods => Self::Methods(MethodList::of(study.selected_entry())),
            DialogKind::Commands => Self::Commands(CommandList::default()),
            DialogKind::Ranking => Self::Ranking(RankingList::start(study, jobs).into()),
            DialogKind::Figures => Self::Figures { choice: 0 },
            DialogKind::Facts => Self::Page { page: Page::Facts, scroll: 0 },
            DialogKind::Help => Self::Page { page: Page::Help, scroll: 0 },
        }
    }

    pub fn is_computing(&self) -> bool {
        let is_waiting = match self {
            Self::Codes(list) => list.is_reading(),
            Self::Ranking(list) => list.result.is_none(),
            Self::Examples(list) => {
                list.by_hand.as_ref().is_some_and(|word| word.judgement.is_none())
            }
            _ => false,
        };
        is_waiting || self.menu().is_some_and(|menu| menu.is_computing)
    }

    pub fn menu(&self) -> Option<&Menu> {
        match self {
            Self::Codes(list) => Some(&list.menu),
            Self::Ranking(list) => Some(&list.menu),
            _ => None,
        }
    }

    pub fn menu_mut(&mut self) -> Option<&mut Menu> {
        match self {
            Self::Codes(list) => Some(&mut list.menu),
            Self::Ranking(list) => Some(&mut list.menu),
            _ => None,
        }
    }

    /// The code that a list shows beside those of the study.
    pub fn previewed(&self) -> Option<&Link> {
        match self {
            Self::Codes(list) => list.previewed(),
            _ => self.menu()?.highlighted(),
        }
    }

    /// A list draws the study's curves, whichever view and methods the study has.
    pub fn curve_question(&self, study: &Study, entry: &Entry) -> Option<Question> {
        self.menu()?;
        let is_drawn = !entry.hidden || self.previewed() == Some(&entry.link);
        is_drawn.then(|| Question::Curve(entry.link.drawn_method(), study.p_range))
    }

    /// Whether an action keeps its key while this dialog is open.
    pub fn lets_through(&self, action: Action) -> bool {
        let takes_text = matches!(self, Self::Form(..) | Self::Codes(_) | Self::Commands(_));
        matches!(action, Action::Interrupt | Action::Suspend | Action::Repaint)
            || (action == Action::Quit && !takes_text)
    }
}
