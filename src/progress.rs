//! Watching and cancelling a long computation from another thread.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use crate::order::Order;
use crate::{Error, Result, pool};

/// A handle shared between a computation and whoever waits for it. Clones share one state.
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<State>);

#[derive(Debug, Default)]
struct State {
    cancelled: Arc<AtomicBool>,
    done: AtomicUsize,
    total: AtomicUsize,
    started: Mutex<Option<Instant>>,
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

    /// How much longer the current stage will take, going by its speed so far. There is no forecast
    /// in a stage's first half second.
    pub fn time_left(&self) -> Option<Duration> {
        const MEASURED_OVER: Duration = Duration::from_millis(500);
        let started = (*self.0.started.lock().unwrap_or_else(PoisonError::into_inner))?;
        let done =
            self.fraction().filter(|&done| done > 0.0 && started.elapsed() > MEASURED_OVER)?;
        Some(started.elapsed().mul_f64((1.0 - done) / done))
    }

    fn begin_stage(&self, total: usize) {
        *self.0.started.lock().unwrap_or_else(PoisonError::into_inner) = Some(Instant::now());
        self.0.done.store(0, Relaxed);
        self.0.total.store(total, Relaxed);
    }

    /// Runs a stage whose steps each take the whole pool, and differ in `cost`.
    pub(crate) fn in_turn<I, T>(
        &self,
        items: Vec<I>,
        cost: impl Fn(&I) -> usize,
        mut step: impl FnMut(I, &Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        self.begin_stage(items.iter().map(&cost).sum());
        let counted_step = |item: I| {
            self.check()?;
            let cost = cost(&item);
            step(item, &self.for_substages()).inspect(|_| _ = self.0.done.fetch_add(cost, Relaxed))
        };
        items.into_iter().map(counted_step).collect()
    }

    /// Runs a stage that says itself what share of it is done.
    pub(crate) fn by_share<T>(&self, stage: impl FnOnce(&dyn Fn(f64)) -> T) -> T {
        const STEPS: usize = 1000;
        self.begin_stage(STEPS);
        let result = stage(&|share| self.0.done.store((share * STEPS as f64) as usize, Relaxed));
        self.0.total.store(0, Relaxed);
        result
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
        self.begin_stage(count);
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
        numbered.order_by_key(|&(index, _)| index);
        Ok(numbered.into_iter().map(|(_, result)| result).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_forecast_is_the_time_so_far_scaled_by_the_work_left() {
        let progress = Progress::default();
        let forecasts = progress.in_turn(
            vec![1, 3],
            |&cost| cost,
            |_, _| {
                let started = Instant::now() - Duration::from_secs(10);
                *progress.0.started.lock().unwrap() = Some(started);
                Ok(progress.time_left().map(|left| left.as_secs() / 10))
            },
        );
        assert_eq!(forecasts, Ok(vec![None, Some(3)]));
    }
}
