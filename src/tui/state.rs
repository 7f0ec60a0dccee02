//! The explorer's state, and the work that it keeps going.

use std::collections::HashMap;
use std::thread::{self, JoinHandle};

use super::action::{Move, Pane};
use super::dialog::Dialog;
use super::history::{History, OpenFigure, Snapshot};
use super::jobs::Jobs;
use super::key_events::HeldKeys;
use super::lists::moved;
use super::message::{Message, Request, Sender};
use super::regions::Regions;
use super::rows::{Row, RowName, rows, selected_row};
use super::simulation::Simulation;
use super::workers::Workers;
use crate::compute::{AllFindings, Answer, Facts, Missed, Question, questions};
use crate::figure::{Purpose, figure_of};
use crate::report::{Export, IfExists, Look};
use crate::study::Study;
use crate::{Code, Error, Link, Pace, Probability, Pue};

pub(crate) struct Launch {
    pub study: Study,
    pub caption: Option<String>,
    /// What to say about how the codes were read.
    pub notes: Vec<String>,
    pub look: Look,
    pub mouse: bool,
    pub pace: Pace,
}

pub(super) struct App {
    pub study: Study,
    pub figure: Option<OpenFigure>,
    pub history: History,
    pub findings: AllFindings,
    /// The most errors that each listed code can correct. It outlasts a change of the receivers.
    pub correctable: HashMap<Code, usize>,
    pub workers: Workers,
    pub simulation: Simulation,
    pub look: Look,
    pub mouse: bool,
    pub focus: Pane,
    /// Whether the pane in focus fills the screen.
    pub maximised: bool,
    /// The row that the user chose in the Simulation pane. Without one, it follows the cursor.
    pub chosen_row: Option<RowName>,
    /// The cursor is to go where this code rejects this share of its frames.
    pub sought: Option<(Link, Probability)>,
    pub dialog: Option<Dialog>,
    /// Stands in the footer until the next key.
    pub notice: Option<String>,
    pub regions: Regions,
    pub request: Option<Request>,
    pub jobs: Jobs,
    pub held_keys: HeldKeys,
    pub sender: Sender,
    exports: Vec<JoinHandle<()>>,
}

impl App {
    pub fn new(launch: Launch, sender: Sender) -> Self {
        let figure = |caption: String| OpenFigure {
            caption,
            described: launch.study.clone(),
            way_back: None,
        };
        let mut app = Self {
            figure: launch.caption.map(figure),
            study: launch.study,
            history: History::default(),
            findings: AllFindings::new(),
            correctable: HashMap::new(),
            workers: Workers::default(),
            simulation: Simulation::new(launch.pace),
            look: launch.look,
            mouse: launch.mouse,
            focus: Pane::Codes,
            maximised: false,
            chosen_row: None,
            sought: None,
            dialog: None,
            notice: None,
            regions: Regions::default(),
            request: None,
            jobs: Jobs::new(&sender),
            held_keys: HeldKeys::default(),
            sender,
            exports: Vec::new(),
        };
        app.tell(&launch.notes);
        app.follow_study();
        app
    }

    /// Puts `notes` in the footer, if there are any.
    pub fn tell(&mut self, notes: &[String]) {
        self.notice = (!notes.is_empty()).then(|| notes.join(". "));
    }

    pub fn snapshot(&self) -> Snapshot {
        Snapshot { study: self.study.clone(), figure: self.figure.clone() }
    }

    pub fn restore(&mut self, snapshot: Snapshot) {
        self.study = snapshot.study;
        self.figure = snapshot.figure;
    }

    /// Makes a change that undo can take back.
    pub fn undoably<T>(&mut self, change: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.snapshot();
        let outcome = change(self);
        if self.study.cursor != before.study.cursor {
            self.chosen_row = None;
            self.sought = None;
        }
        let after = self.snapshot();
        self.history.record(before, &after);
        outcome
    }

    /// A figure's caption, for as long as its codes, methods and view are the ones shown.
    pub fn caption(&self) -> Option<&str> {
        let figure = self.figure.as_ref()?;
        figure.described.shows_the_same(&self.study).then_some(&figure.caption)
    }

    /// Moves the cursor, once the p of the share of rejected frames is known.
    fn follow_sought(&mut self) {
        self.sought.take_if(|(link, _)| self.study.position_of(link).is_none());
        let Some((link, share)) = self.sought.clone() else { return };
        let Some(found) =
            self.findings.get(&link).and_then(|found| found.rejecting(share)).cloned()
        else {
            return;
        };
        self.sought = None;
        let title = link.code.short_title();
        self.notice = Some(match found {
            Ok(p) => {
                self.undoably(|app| app.study.point_at(p));
                format!(
                    "On this channel, {title} rejects that share at p = {}",
                    self.study.cursor_text()
                )
            }
            Err(why) => format!("{title} has no such p: {why}"),
        });
    }

    /// Starts the work that the study needs now, and cancels what it no longer does.
    pub fn follow_study(&mut self) {
        self.follow_sought();
        let study = &self.study;
        let previewed: Option<&Link> = self.dialog.as_ref().and_then(Dialog::previewed);
        let is_wanted = |link: &Link| study.position_of(link).is_some() || previewed == Some(link);
        self.findings.retain(|link, _| is_wanted(link));
        self.correctable.retain(|code, _| {
            study.entries.iter().any(|entry| entry.link.code.detecting() == *code)
        });
        self.workers.retain(is_wanted);
        for entry in &study.entries {
            let found = self.findings.entry(entry.link.clone()).or_default();
            // The Codes pane shows the value at the cursor, and the facts, in every view.
            let mut wanted = vec![Question::Computed(study.cursor)];
            let sought = self.sought.iter().filter(|(link, _)| *link == entry.link);
            wanted.extend(sought.map(|&(_, share)| Question::Rejecting(share)));
            wanted.extend(questions(study, entry, &found.grid(study)));
            wanted.extend(self.dialog.as_ref().and_then(|open| open.curve_question(study, entry)));
            wanted.extend(study.required().map(Question::Reach));
            wanted.push(Question::Distance);
            if let Some(distance) = &found.distance {
                let least = distance.clone().ok().flatten();
                let counts = Missed::error_counts(&entry.link.code, least);
                let (up_to_distance, past): (Vec<usize>, Vec<usize>) =
                    counts.partition(|&errors| Some(errors) <= least);
                wanted.extend(up_to_distance.into_iter().map(Question::Missed));
                wanted.push(Question::Facts);
                wanted.extend(past.into_iter().map(Question::Missed));
            }
            self.workers.ask(&entry.link, wanted, &self.sender);
        }
        if let Err(error) = self.simulation.follow(study, &mut self.findings, &self.sender) {
            self.notice = Some(error.to_string());
        }
    }

    pub fn record(&mut self, link: Link, answer: Answer) {
        if let Answer::Facts(Ok(facts)) = &answer {
            self.correctable.insert(link.code.detecting(), facts.most_corrected());
        }
        self.findings.entry(link).or_default().record(answer);
    }

    /// The best value at the cursor, once that has come.
    pub fn value(&self, link: &Link) -> Option<Pue> {
        self.findings.get(link)?.best(self.study.cursor)
    }

    pub fn facts(&self, link: &Link) -> Option<&Facts> {
        self.findings.get(link)?.facts.as_ref()?.as_deref().ok()
    }

    /// Why not even the link's facts could be computed, if that is so.
    pub fn failure(&self, link: &Link) -> Option<&Error> {
        self.findings.get(link)?.facts.as_ref()?.as_ref().err()
    }

    /// The questions about `link` that have no answer yet.
    pub fn open_questions<'a>(&'a self, link: &'a Link) -> impl Iterator<Item = &'a Question> {
        let found = self.findings.get(link);
        let is_open =
            move |question: &&Question| found.is_none_or(|found| !found.answers(question));
        self.workers.asked(link).filter(is_open)
    }

    pub fn is_computing(&self) -> bool {
        self.dialog.as_ref().is_some_and(Dialog::is_computing)
            || self
                .study
                .entries
                .iter()
                .any(|entry| self.open_questions(&entry.link).next().is_some())
    }

    pub fn awaits_figure(&self) -> bool {
        let mut open = self.study.shown().flat_map(|(_, entry)| self.open_questions(&entry.link));
        open.any(|question| !question.is_about_the_code())
    }

    pub fn rows(&self) -> Vec<Row<'_>> {
        rows(&self.study, &self.findings)
    }

    pub fn selected_row(&self, rows: &[Row]) -> usize {
        selected_row(rows, self.chosen_row.as_ref(), &self.study)
    }

    pub fn move_in_rows(&mut self, step: Move) {
        let rows = self.rows();
        let index = moved(self.selected_row(&rows), step, rows.len(), self.regions.rows.len());
        self.chosen_row = rows.get(index).map(Row::name);
    }

    /// Writes the view as it is now, on another thread.
    pub fn start_export(&mut self, export: Export, if_exists: IfExists) {
        let figure = figure_of(&self.study, &self.findings, Purpose::Export);
        let caption = self.caption().map(str::to_owned);
        let sender = self.sender.clone();
        self.exports.retain(|export| !export.is_finished());
        self.exports.push(thread::spawn(move || {
            let outcome = export.write(&figure, caption.as_deref(), if_exists);
            let _ = sender.send(Message::Exported(export, outcome));
        }));
    }

    /// Waits for exports, so that quitting cuts none short.
    pub fn finish(self) -> Study {
        for export in self.exports {
            let _ = export.join();
        }
        self.study
    }
}
