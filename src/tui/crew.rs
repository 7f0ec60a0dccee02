//! Threads for work that may take a moment to stop. New work waits for one of those, so that a held key
//! cannot start threads faster than they end.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::pool::in_background;
use crate::priority::give_way;

type Work = Box<dyn FnOnce() + Send>;

#[derive(Default)]
struct State {
    waiting: VecDeque<Work>,
    threads: usize,
}

#[derive(Clone, Default)]
pub(super) struct Crew(Arc<Mutex<State>>);

impl Crew {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A thread that gets none leaves the crew.
    fn next_work(&self) -> Option<Work> {
        let mut state = self.lock();
        let work = state.waiting.pop_front();
        state.threads -= usize::from(work.is_none());
        work
    }

    /// `most_threads` must allow for all the work that is still wanted, since that never ends by itself.
    pub fn start(&self, most_threads: usize, work: impl FnOnce() + Send + 'static) {
        let mut state = self.lock();
        state.waiting.push_back(Box::new(work));
        if state.threads < most_threads {
            state.threads += 1;
            let crew = self.clone();
            in_background(move || {
                give_way();
                while let Some(work) = crew.next_work() {
                    work();
                }
            });
        }
    }
}
