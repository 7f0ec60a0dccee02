//! Which block runs next, and what is reported when. It holds no thread, and decides no count.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::sync::Arc;
use std::sync::mpsc::{SyncSender, TrySendError, sync_channel};
use std::time::{Duration, Instant};

use super::job::Job;
use super::kernel::Block;
use super::{Point, Settings, Stop, Tally};

/// The time between reports.
pub(super) const TICK: Duration = Duration::from_millis(50);
const WATCH_SECONDS: f64 = 15.0;
/// Watching starts here: an estimate from fewer events shows nothing.
const WATCH_FROM_EVENTS: f64 = 8.0;

/// How fast counts come in. It never changes them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pace {
    /// Each decade of events takes as long as the last, and a point takes 15 s in all.
    Watch,
    /// As fast as the pool goes.
    Full,
}

/// A point's place in its run: the first one added is 0.
pub type PointId = usize;

/// News from a run.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Report {
    /// The points whose counts changed since the last report.
    pub tallies: Vec<(PointId, Tally)>,
    /// The points that have not ended.
    pub running: usize,
    /// A forecast of the time until all have.
    pub seconds_left: f64,
    /// The words built and sent in each of the last seconds. Skipped words are not among them.
    pub words_per_second: f64,
    /// The words built and sent so far.
    pub words: u64,
    /// The random bits that the vector generators gave for them.
    pub random_bits: u64,
}

/// A block for a worker to run.
pub(super) struct Work {
    pub id: PointId,
    pub point: Arc<Point>,
    pub index: u64,
}

pub(super) struct Schedule {
    pub settings: Settings,
    pub pace: Pace,
    pub paused: bool,
    pub closed: bool,
    jobs: BTreeMap<PointId, Job>,
    added: usize,
    /// Points take turns. Those that cannot finish wait in the second queue for an idle pool.
    queues: [VecDeque<PointId>; 2],
    changed: BTreeSet<PointId>,
    running: usize,
    /// The time spent running, which stands still during a pause.
    clock: Duration,
    last_tick: Instant,
    words: u64,
    random_bits: u64,
    recent_words: VecDeque<(Duration, u64)>,
    reports: SyncSender<Report>,
}

impl Schedule {
    pub fn new(settings: Settings, pace: Pace, reports: SyncSender<Report>) -> Self {
        Self {
            settings,
            pace,
            paused: false,
            closed: false,
            jobs: BTreeMap::new(),
            added: 0,
            queues: Default::default(),
            changed: BTreeSet::new(),
            running: 0,
            clock: Duration::ZERO,
            last_tick: Instant::now(),
            words: 0,
            random_bits: 0,
            recent_words: VecDeque::from([(Duration::ZERO, 0)]),
            reports,
        }
    }

    pub fn add(&mut self, point: Point) -> PointId {
        let id = self.added;
        self.added += 1;
        let job = Job::new(point, self.clock);
        self.running += usize::from(job.tally.stop.is_none());
        self.jobs.insert(id, job);
        self.changed.insert(id);
        self.reschedule(id);
        id
    }

    pub fn remove(&mut self, id: PointId) {
        self.update(id, |job| job.end(Stop::Interrupted));
        self.jobs.remove(&id);
        self.changed.remove(&id);
    }

    pub fn interrupt(&mut self) {
        for id in self.ids() {
            self.update(id, |job| job.end(Stop::Interrupted));
        }
    }

    /// Ends the run at once. Whoever waits for a report finds that no more will come.
    pub fn abandon(&mut self) {
        self.closed = true;
        (self.reports, _) = sync_channel(0);
    }

    pub fn next_work(&mut self) -> Option<Work> {
        while !self.paused {
            let id = self.queues.iter_mut().find_map(VecDeque::pop_front)?;
            let Some(job) = self.jobs.get_mut(&id) else { continue };
            job.queued = false;
            if job.wants_block(&self.settings) {
                let work = Work { id, point: job.point.clone(), index: job.issue_block() };
                self.reschedule(id);
                return Some(work);
            }
        }
        None
    }

    pub fn has_work(&self) -> bool {
        !self.paused && self.queues.iter().any(|queue| !queue.is_empty())
    }

    /// Whether anything will change with time alone.
    pub fn needs_ticks(&self) -> bool {
        !self.changed.is_empty() || (self.running > 0 && !self.paused)
    }

    pub fn receive(&mut self, work: &Work, block: Block, took: Duration) {
        self.words += block.words;
        self.random_bits += block.random_bits;
        self.update(work.id, |job| job.receive(work.index, block, took));
    }

    /// Moves the clock on, releases paced events and reports, if a tick is due or `now` is set.
    pub fn tick(&mut self, now: bool) {
        let passed = self.last_tick.elapsed();
        // Thousands of points take a while to report and to draw, so their ticks are further apart.
        let interval = TICK * (1 + self.running / 2000).min(5) as u32;
        if !now && passed < interval && self.running > 0 {
            return;
        }
        self.last_tick += passed;
        if self.running > 0 && !self.paused {
            self.clock += passed;
            for id in self.ids() {
                self.reschedule(id);
            }
        }
        if !self.changed.is_empty() {
            self.report();
        }
    }

    fn ids(&self) -> Vec<PointId> {
        self.jobs.keys().copied().collect()
    }

    /// Counts what a job may count by now, and queues it if it wants a block.
    fn reschedule(&mut self, id: PointId) {
        self.update(id, |_unchanged| {});
    }

    /// Changes a running job, and then reschedules it.
    fn update(&mut self, id: PointId, change: impl FnOnce(&mut Job)) {
        let Some(job) = self.jobs.get_mut(&id).filter(|job| job.tally.stop.is_none()) else {
            return;
        };
        let before = (job.tally.trials, None);
        change(job);
        if job.tally.stop.is_none() && !self.paused {
            let target = self.settings.events.get() as f64;
            let watched = (self.clock - job.started).as_secs_f64() / WATCH_SECONDS;
            let allowed = match self.pace {
                Pace::Watch if watched < 1.0 => {
                    (WATCH_FROM_EVENTS * (target / WATCH_FROM_EVENTS).powf(watched)) as u64
                }
                _ => u64::MAX,
            };
            job.count(allowed, &self.settings);
        }
        if (job.tally.trials, job.tally.stop) != before {
            self.changed.insert(id);
        }
        self.running -= usize::from(job.tally.stop.is_some());
        if !job.queued && job.wants_block(&self.settings) {
            job.queued = true;
            self.queues[usize::from(job.tally.out_of_reach.is_some())].push_back(id);
        }
    }

    fn seconds_left(&self) -> f64 {
        let running = || self.jobs.values().filter(|job| job.tally.stop.is_none());
        let work: f64 = running().map(|job| job.seconds_left(&self.settings)).sum();
        let youngest = running().map(|job| job.started).max().filter(|_| self.pace == Pace::Watch);
        youngest
            .map_or(work, |started| work.max(WATCH_SECONDS - (self.clock - started).as_secs_f64()))
    }

    fn words_per_second(&mut self) -> f64 {
        self.recent_words.push_back((self.clock, self.words));
        while self.recent_words.len() > 2
            && self.clock - self.recent_words[1].0 > Duration::from_secs(2)
        {
            self.recent_words.pop_front();
        }
        let (then, words_then) = self.recent_words[0];
        (self.words - words_then) as f64 / (self.clock - then).max(TICK).as_secs_f64()
    }

    /// A slow reader loses nothing and holds up nothing: its changes merge into a later report.
    fn report(&mut self) {
        let report = Report {
            tallies: self
                .changed
                .iter()
                .filter_map(|id| Some((*id, self.jobs.get(id)?.tally.clone())))
                .collect(),
            running: self.running,
            seconds_left: self.seconds_left(),
            words_per_second: if self.paused || self.running == 0 {
                0.0
            } else {
                self.words_per_second()
            },
            words: self.words,
            random_bits: self.random_bits,
        };
        match self.reports.try_send(report) {
            Ok(()) => {
                self.changed.clear();
                self.jobs.retain(|_, job| job.tally.stop.is_none());
            }
            Err(TrySendError::Full(_)) => {}
            Err(TrySendError::Disconnected(_)) => self.closed = true,
        }
    }
}
