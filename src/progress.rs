//! Watching and cancelling a long computation from another thread.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use crate::{Error, Result, pool};

/// A handle shared between a computation and whoever waits for it. Clones share one state.
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<State>);

#[derive(Debug, Default)]
struct State {
    cancelled: Arc<AtomicBool>,
    done: AtomicUsize,
    total: AtomicUsize,
}

impl Progress {
    /// Makes the computation return [`Error::Cancelled`] at its next step.
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    /// The share of the current long stage that is done, if one is running.
    pub fn fraction(&self) -> Option<f64> {
        let (done, total) = (self.0.done.load(Relaxed), self.0.total.load(Relaxed));
        (done < total).then(|| done as f64 / total as f64)
    }

    /// A handle for the stages inside a step. It is cancelled with this one, and counts apart.
    pub(crate) fn for_substages(&self) -> Self {
        Self(Arc::new(State { cancelled: self.0.cancelled.clone(), ..State::default() }))
    }

    pub(crate) fn check(&self) -> Result<()> {
        if self.0.cancelled.load(Relaxed) { Err(Error::Cancelled) } else { Ok(()) }
    }

    /// Runs a stage of `count` steps on the shared pool. Each thread gathers its steps into a state
    /// from `start`, and all the states are returned.
    pub(crate) fn fold<S: Send>(
        &self,
        count: usize,
        start: impl Fn() -> S + Sync,
        step: impl Fn(&mut S, usize) -> Result<()> + Sync,
    ) -> Result<Vec<S>> {
        self.0.done.store(0, Relaxed);
        self.0.total.store(count, Relaxed);
        let states = pool::fold(count, start, |state, index| {
            self.check()?;
            step(state, index)?;
            self.0.done.fetch_add(1, Relaxed);
            Ok(())
        });
        self.0.total.store(0, Relaxed);
        states
    }

    /// The same for steps that each have a result. The results are in order.
    pub(crate) fn map<T: Send>(
        &self,
        count: usize,
        step: impl Fn(usize) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let parts = self.fold(count, Vec::new, |results, index| {
            results.push((index, step(index)?));
            Ok(())
        })?;
        let mut numbered: Vec<(usize, T)> = parts.into_iter().flatten().collect();
        numbered.sort_by_key(|&(index, _)| index);
        Ok(numbered.into_iter().map(|(_, result)| result).collect())
    }
}
