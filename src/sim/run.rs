//! The thread pool, and the handle that steers it.

use std::fmt;
use std::ops::ControlFlow;
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{Receiver, sync_channel};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::kernel::WantedExamples;
use super::schedule::{Schedule, TICK};
use super::{Pace, Point, PointId, Report, Settings, Tally};
use crate::priority::give_way;
use crate::{Error, Result};

struct Shared {
    schedule: Mutex<Schedule>,
    wake: Condvar,
}

impl fmt::Debug for Shared {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Shared").finish_non_exhaustive()
    }
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, Schedule> {
        self.schedule.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A panic ends the run, and its reports with it. Left to rayon, it would end the process.
    fn guarded(&self, work: impl FnOnce()) {
        if panic::catch_unwind(AssertUnwindSafe(work)).is_err() {
            self.lock().abandon();
            self.wake.notify_all();
        }
    }

    /// Workers keep the schedule between their blocks, so no core is spent on a coordinator.
    fn work(&self) {
        let mut schedule = self.lock();
        while !schedule.closed {
            schedule.tick(false);
            if let Some(work) = schedule.next_work() {
                let (settings, more) = (schedule.settings, schedule.has_work());
                drop(schedule);
                if more {
                    self.wake.notify_one();
                }
                let start = Instant::now();
                let block = work.point.run_block(work.index, &settings, WantedExamples::default());
                let took = start.elapsed();
                schedule = self.lock();
                schedule.receive(&work, block, took);
            } else if schedule.needs_ticks() {
                schedule = self
                    .wake
                    .wait_timeout(schedule, TICK)
                    .unwrap_or_else(PoisonError::into_inner)
                    .0;
            } else if !schedule.closed {
                schedule = self.wake.wait(schedule).unwrap_or_else(PoisonError::into_inner);
            }
        }
    }
}

/// A running pool, which streams [`Report`]s over a channel. Dropping it ends the work.
#[derive(Debug)]
pub struct Run {
    shared: Arc<Shared>,
    _pool: ThreadPool,
}

impl Run {
    /// Starts a pool that has no points yet.
    ///
    /// ```
    /// use vtpue_tui::{Analysis, Channel, Pace, Progress, Run, Settings, Simulator};
    ///
    /// let analysis = Analysis::new("vt:20".parse()?);
    /// let point = Simulator::new(&analysis, Channel::Z, &Progress::default())?.point("0.3".parse()?);
    /// let (run, reports) = Run::start(&Settings::new(7), Pace::Full)?;
    /// run.add([point]);
    /// let last = reports.iter().find(|report| report.running == 0).unwrap();
    /// assert_eq!(last.tallies[0].1.events, 50_000);
    /// # Ok::<(), vtpue_tui::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::System`] if the threads cannot start.
    pub fn start(settings: &Settings, pace: Pace) -> Result<(Self, Receiver<Report>)> {
        let (sender, reports) = sync_channel(2);
        let shared = Arc::new(Shared {
            schedule: Mutex::new(Schedule::new(*settings, pace, sender)),
            wake: Condvar::new(),
        });
        let pool = ThreadPoolBuilder::new()
            .num_threads(settings.threads.get())
            .start_handler(|_| give_way())
            .thread_name(|index| format!("simulate-{index}"))
            .build()?;
        let for_workers = shared.clone();
        pool.spawn_broadcast(move |_| for_workers.guarded(|| for_workers.work()));
        Ok((Self { shared, _pool: pool }, reports))
    }

    /// The settings that it was started with.
    pub fn settings(&self) -> Settings {
        self.shared.lock().settings
    }

    /// Its present pace.
    pub fn pace(&self) -> Pace {
        self.shared.lock().pace
    }

    fn steer<T>(&self, change: impl FnOnce(&mut Schedule) -> T) -> T {
        let mut schedule = self.shared.lock();
        // The time up to now passed under the old pace, or in a pause.
        schedule.tick(true);
        let result = change(&mut schedule);
        self.shared.wake.notify_all();
        result
    }

    /// Adds points, which start at once. Returns the ids that reports will give them.
    pub fn add(&self, points: impl IntoIterator<Item = Point>) -> Vec<PointId> {
        self.steer(|schedule| points.into_iter().map(|point| schedule.add(point)).collect())
    }

    /// Forgets points. Reports already in the channel may still name them.
    pub fn remove(&self, ids: &[PointId]) {
        self.steer(|schedule| {
            for &id in ids {
                schedule.remove(id);
            }
        });
    }

    /// Changes the pace.
    pub fn set_pace(&self, pace: Pace) {
        self.steer(|schedule| schedule.pace = pace);
    }

    /// Pauses or resumes.
    pub fn set_paused(&self, paused: bool) {
        self.steer(|schedule| schedule.paused = paused);
    }

    /// Ends every running point with what it has counted.
    pub fn interrupt(&self) {
        self.steer(Schedule::interrupt);
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        self.steer(|schedule| schedule.closed = true);
    }
}

/// Simulates `points` at full speed, and returns their counts in the same order.
///
/// `watch` sees each report. If it breaks, the points still running end as interrupted. The
/// [crate's first example](crate) calls it.
///
/// # Errors
/// Those of [`Point::check_countable`], and [`Error::System`] if the threads cannot start, or one panics.
pub fn simulate(
    points: &[Point],
    settings: &Settings,
    mut watch: impl FnMut(&Report) -> ControlFlow<()>,
) -> Result<Vec<Tally>> {
    for point in points {
        point.check_countable(settings)?;
    }
    let (run, reports) = Run::start(settings, Pace::Full)?;
    run.add(points.iter().cloned());
    let mut tallies = vec![Tally::default(); points.len()];
    let mut running = points.len();
    while running > 0 {
        let report = reports
            .recv()
            .map_err(|_| Error::System("the simulation's workers stopped".to_owned()))?;
        if watch(&report).is_break() {
            run.interrupt();
        }
        running = report.running;
        for (id, tally) in report.tallies {
            tallies[id] = tally;
        }
    }
    Ok(tallies)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_worker_that_panics_closes_the_reports() {
        let (run, reports) = Run::start(&Settings::new(1), Pace::Full).unwrap();
        run.shared.guarded(|| panic!("a fault in a kernel"));
        assert!(reports.recv().is_err());
    }
}
