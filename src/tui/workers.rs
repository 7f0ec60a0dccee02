//! Two threads for each link. One answers the figure's questions and one finds the code's facts, so that
//! neither waits for the other.

use std::collections::HashMap;
use std::sync::mpsc::{self, Receiver};

use super::crew::Crew;
use super::message::{Message, Sender, Serial};
use crate::compute::{Evaluator, Question, SharedAnalyses};
use crate::pool::on_behalf_of;
use crate::{Link, Progress};

/// The threads that may be finishing abandoned work before new work has to wait.
const SPARE_THREADS: usize = 4;

struct Worker {
    asked: Vec<Question>,
    questions: mpsc::Sender<Vec<Question>>,
    progress: Progress,
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

/// Each list of questions replaces the last, so a held key never builds a backlog.
fn serve(
    mut evaluator: Evaluator,
    serial: Serial,
    lists: &Receiver<Vec<Question>>,
    progress: &Progress,
    sender: &Sender,
) {
    let mut wanted: Vec<Question> = Vec::new();
    let mut answered: Vec<Question> = Vec::new();
    // A question that is answered in instalments lets the quick ones go first.
    let mut begun: Option<Question> = None;
    loop {
        wanted = lists.try_iter().last().unwrap_or(wanted);
        answered.retain(|question| wanted.contains(question));
        let open = wanted.iter().filter(|question| !answered.contains(question));
        if let Some(question) = open.min_by_key(|&question| Some(question) == begun.as_ref()) {
            let Some(answer) = on_behalf_of(progress, || evaluator.answer(question, progress))
            else {
                return;
            };
            if answer.is_complete() {
                answered.push(question.clone());
            } else {
                begun = Some(question.clone());
            }
            if sender.send(Message::Answer(serial, answer)).is_err() {
                return;
            }
        } else {
            let Ok(list) = lists.recv() else { return };
            wanted = list;
        }
    }
}

impl Worker {
    fn start(
        evaluator: Evaluator,
        serial: Serial,
        sender: Sender,
        crew: &Crew,
        most_threads: usize,
    ) -> Self {
        let (questions, lists) = mpsc::channel();
        let progress = Progress::default();
        let own_progress = progress.clone();
        crew.start(most_threads, move || {
            if own_progress.check().is_ok() {
                serve(evaluator, serial, &lists, &own_progress, &sender);
            }
        });
        Self { asked: Vec::new(), questions, progress }
    }

    fn ask(&mut self, questions: Vec<Question>) {
        if self.asked != questions {
            let _ = self.questions.send(questions.clone());
            self.asked = questions;
        }
    }
}

struct Team {
    serial: Serial,
    for_figure: Worker,
    for_facts: Worker,
}

#[derive(Default)]
pub(super) struct Workers {
    by_link: HashMap<Link, Team>,
    pub analyses: SharedAnalyses,
    started: Serial,
    crew: Crew,
}

impl Workers {
    pub fn ask(&mut self, link: &Link, questions: Vec<Question>, sender: &Sender) {
        let most_threads = 2 * (self.by_link.len() + 1) + SPARE_THREADS;
        let team = self.by_link.entry(link.clone()).or_insert_with(|| {
            self.started += 1;
            let mut start = || {
                Worker::start(
                    Evaluator::new(link, &mut self.analyses),
                    self.started,
                    sender.clone(),
                    &self.crew,
                    most_threads,
                )
            };
            Team { for_figure: start(), for_facts: start(), serial: self.started }
        });
        let (about_the_code, others) = questions.into_iter().partition(Question::is_about_the_code);
        team.for_figure.ask(others);
        team.for_facts.ask(about_the_code);
    }

    /// Cancels the work for every other link.
    pub fn retain(&mut self, keep: impl Fn(&Link) -> bool) {
        self.by_link.retain(|link, _| keep(link));
    }

    /// The link of a worker that is still wanted.
    pub fn link_of(&self, serial: Serial) -> Option<&Link> {
        self.by_link.iter().find(|(_, team)| team.serial == serial).map(|(link, _)| link)
    }

    pub fn asked(&self, link: &Link) -> impl Iterator<Item = &Question> {
        let team = self.by_link.get(link).into_iter();
        team.flat_map(|team| team.for_figure.asked.iter().chain(&team.for_facts.asked))
    }

    pub fn fraction_done(&self, link: &Link) -> Option<f64> {
        let team = self.by_link.get(link)?;
        team.for_figure.progress.fraction().or_else(|| team.for_facts.progress.fraction())
    }
}
