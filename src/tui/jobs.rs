//! The dialogs' work in the background. Each kind of work has one thread, and a job that is dropped is
//! cancelled, so a new request replaces the last and a held key never builds a backlog.

use std::sync::mpsc;

use strum::{EnumIter, IntoEnumIterator};

use super::message::{Message, Sender};
use crate::Progress;
use crate::pool::{in_background, on_behalf_of};
use crate::priority::give_way;

#[derive(Clone, Copy, EnumIter)]
pub(super) enum Kind {
    RowValue,
    Ranking,
    Name,
    Examples,
    Receiver,
}

/// Work that ends when its owner no longer wants it.
#[derive(Default)]
pub(super) struct Job(Progress);

impl Job {
    pub fn progress(&self) -> &Progress {
        &self.0
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

struct Task {
    progress: Progress,
    work: Box<dyn FnOnce(&Progress) -> Message + Send>,
}

pub(super) struct Jobs {
    /// One for each `Kind`.
    queues: Vec<mpsc::Sender<Task>>,
}

fn serve(tasks: mpsc::Receiver<Task>, sender: &Sender) {
    give_way();
    for Task { progress, work } in tasks.into_iter().filter(|task| task.progress.check().is_ok()) {
        let message = on_behalf_of(&progress, || work(&progress));
        if message.is_some_and(|message| sender.send(message).is_err()) {
            return;
        }
    }
}

impl Jobs {
    pub fn new(sender: &Sender) -> Self {
        let queue = |_: Kind| {
            let ((queue, tasks), sender) = (mpsc::channel(), sender.clone());
            in_background(move || serve(tasks, &sender));
            queue
        };
        Self { queues: Kind::iter().map(queue).collect() }
    }

    /// The loop gets the message that `work` returns, unless the job was dropped.
    pub fn start(
        &self,
        kind: Kind,
        work: impl FnOnce(&Progress) -> Message + Send + 'static,
    ) -> Job {
        let job = Job::default();
        let task = Task { progress: job.progress().clone(), work: Box::new(work) };
        let _ = self.queues[kind as usize].send(task);
        job
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;
    use std::sync::{Arc, Mutex};
    use std::thread;

    use super::super::message::Request;
    use super::*;

    #[test]
    fn a_flood_of_requests_runs_on_one_thread_and_answers_only_the_last() {
        let (sender, messages) = mpsc::sync_channel(1000);
        let (jobs, threads) = (Jobs::new(&sender), Arc::new(Mutex::new(HashSet::new())));
        let mut last = None;
        for number in 0..500 {
            let threads = threads.clone();
            last = Some(jobs.start(Kind::Ranking, move |progress| {
                threads.lock().unwrap().insert(thread::current().id());
                while number < 499 && progress.check().is_ok() {
                    thread::yield_now();
                }
                Message::System(Request::Quit(Some(number)))
            }));
        }
        assert!(matches!(messages.recv(), Ok(Message::System(Request::Quit(Some(499))))));
        assert!(threads.lock().unwrap().len() == 1 && last.is_some());
    }
}
