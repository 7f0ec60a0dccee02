//! One point during a run: its blocks are counted in order, whenever they arrive.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use super::kernel::Block;
use super::{Point, Settings, Stop, Tally};
use crate::Real;

pub(super) struct Job {
    pub point: Arc<Point>,
    pub tally: Tally,
    /// The run's clock when the point was added.
    pub started: Duration,
    pub queued: bool,
    issued: u64,
    /// The first block that is not wholly counted, its events that are, and the trials before it.
    current: u64,
    events_taken: usize,
    trials_before: u128,
    arrived: BTreeMap<u64, Block>,
    /// Thread time spent, and the trials that it gave.
    busy: Duration,
    trials_run: f64,
}

/// The history has an entry whenever the events have grown by a twelfth or so.
fn next_to_note(noted: u64) -> u64 {
    noted + noted / 11 + 1
}

impl Job {
    pub fn new(point: Point, started: Duration) -> Self {
        let stop = point.exact().is_some_and(Real::is_zero).then_some(Stop::Impossible);
        Self {
            point: Arc::new(point),
            tally: Tally { stop, ..Tally::default() },
            started,
            queued: false,
            issued: 0,
            current: 0,
            events_taken: 0,
            trials_before: 0,
            arrived: BTreeMap::new(),
            busy: Duration::ZERO,
            trials_run: 0.0,
        }
    }

    /// Whether the next block is here, and waits for the pace to allow its events.
    pub fn is_held(&self) -> bool {
        self.arrived.contains_key(&self.current)
    }

    /// Blocks ahead of the count are limited, so that memory is too.
    pub fn wants_block(&self, settings: &Settings) -> bool {
        self.tally.stop.is_none()
            && !self.is_held()
            && self.issued - self.current < 8 * settings.threads.get() as u64
    }

    pub fn issue_block(&mut self) -> u64 {
        self.issued += 1;
        self.issued - 1
    }

    pub fn receive(&mut self, index: u64, block: Block, took: Duration) {
        self.busy += took;
        self.trials_run += block.trials as f64;
        self.arrived.insert(index, block);
    }

    pub fn end(&mut self, stop: Stop) {
        self.tally.stop.get_or_insert(stop);
        self.arrived.clear();
    }

    /// Counts what has arrived, up to `allowed` events.
    pub fn count(&mut self, allowed: u64, settings: &Settings) {
        if let Some(stop) = self.count_blocks(allowed, settings) {
            self.tally.out_of_reach = None;
            self.end(stop);
        } else if self.spare_seconds(settings) <= 0.0 && !self.is_held() {
            self.end(Stop::MaxSeconds);
        } else if self.busy > Duration::from_millis(20) {
            // The margin keeps one slow block from condemning a point.
            let needed = self.seconds_needed(settings);
            self.tally.out_of_reach =
                (needed > 1.5 * self.spare_seconds(settings)).then_some(needed);
        }
    }

    fn count_blocks(&mut self, allowed: u64, settings: &Settings) -> Option<Stop> {
        let tally = &mut self.tally;
        while let Some(block) = self.arrived.get(&self.current) {
            // Where most words are events, a block with nothing to note among them is counted at once.
            let after_block = tally.events + (block.events.len() - self.events_taken) as u64;
            let is_uneventful = tally.event_blocks.len() >= settings.examples
                && after_block < allowed.min(settings.events.get())
                && tally
                    .history
                    .last()
                    .is_some_and(|&(noted, _)| after_block < next_to_note(noted))
                && self.trials_before.saturating_add(block.trials) < settings.last_trial();
            if is_uneventful {
                tally.events = after_block;
                self.events_taken = block.events.len();
            }
            let trials = block.events[self.events_taken..]
                .iter()
                .map(|&trial| self.trials_before.saturating_add(trial));
            for trial in trials.take_while(|&trial| trial <= settings.last_trial()) {
                if tally.events >= allowed {
                    return None;
                }
                tally.events += 1;
                tally.trials = trial;
                self.events_taken += 1;
                if tally.event_blocks.len() < settings.examples {
                    tally.event_blocks.push(self.current);
                }
                if tally
                    .history
                    .last()
                    .is_none_or(|&(noted, _)| tally.events >= next_to_note(noted))
                {
                    tally.history.push((tally.events, trial));
                }
                if tally.events == settings.events.get() {
                    return Some(Stop::Target);
                }
            }
            tally.trials =
                self.trials_before.saturating_add(block.trials).min(settings.last_trial());
            if tally.trials == settings.last_trial() {
                return Some(Stop::MaxTrials);
            }
            self.arrived.remove(&self.current);
            self.current += 1;
            self.events_taken = 0;
            self.trials_before = tally.trials;
        }
        None
    }

    fn spare_seconds(&self, settings: &Settings) -> f64 {
        settings.max_time.as_secs_f64() - self.busy.as_secs_f64() / settings.threads.get() as f64
    }

    /// The pool's time that the target, or the last trial, would still take.
    fn seconds_needed(&self, settings: &Settings) -> f64 {
        const MODEL_WEIGHT_SECONDS: f64 = 1e-3;
        let Tally { events, trials, .. } = self.tally;
        let observed = self.point.exact().is_none() && events >= 3;
        let chance = if observed {
            events as f64 / trials as f64
        } else {
            self.point.expected_chance().to_f64()
        };
        let trials_left = ((settings.events.get() - events) as f64 / chance)
            .min((settings.last_trial() - trials) as f64);
        let model_trials = MODEL_WEIGHT_SECONDS / self.point.modelled_seconds_per_trial();
        let seconds_per_trial =
            (self.busy.as_secs_f64() + MODEL_WEIGHT_SECONDS) / (self.trials_run + model_trials);
        trials_left * seconds_per_trial / settings.threads.get() as f64
    }

    /// The pool's time until it ends, for whatever reason.
    pub fn seconds_left(&self, settings: &Settings) -> f64 {
        self.seconds_needed(settings).min(self.spare_seconds(settings)).max(0.0)
    }
}
