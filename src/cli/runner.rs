//! Running simulated points from the command line: progress, warnings, and the closing verdict.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::mpsc::Receiver;
use std::time::Instant;

use anyhow::Context;

use super::console::{FewNotes, Topic, note};
use super::interrupt::Interrupt;
use super::watch::{hide_progress, show_progress};
use crate::compute::{Agreement, SimulatedPoint};
use crate::report::{Cell, Naming, duration_text, rate_text};
use crate::{Error, Pace, Point, PointId, Report, Run, Settings, Stop, Tally};

pub(super) struct Runner<'a> {
    run: Run,
    reports: Receiver<Report>,
    settings: Settings,
    interrupt: &'a Interrupt,
    naming: Naming,
    warnings: FewNotes,
    agreement: Agreement,
}

/// How far one batch of points has come.
pub(super) struct BatchState {
    pub fraction: f64,
    pub summary: String,
}

impl BatchState {
    pub fn show(self) {
        show_progress(Some(self.fraction), self.summary);
    }
}

impl<'a> Runner<'a> {
    pub fn start(
        settings: &Settings,
        naming: Naming,
        interrupt: &'a Interrupt,
    ) -> anyhow::Result<Self> {
        let (run, reports) = Run::start(settings, Pace::Full)?;
        Ok(Self {
            run,
            reports,
            settings: *settings,
            interrupt,
            naming,
            warnings: FewNotes::new(naming.is_range),
            agreement: Agreement::default(),
        })
    }

    /// Runs `points`, and hands them to `take` in order, as they end. A signal ends them all with
    /// what they have counted.
    pub fn run(
        &mut self,
        points: &[Point],
        mut show: impl FnMut(BatchState),
        mut take: impl FnMut(Vec<SimulatedPoint>) -> anyhow::Result<()>,
    ) -> anyhow::Result<()> {
        let mut ended = self.set_aside_uncountable(points);
        let started: Vec<usize> =
            (0..points.len()).filter(|index| !ended.contains_key(index)).collect();
        let ids = self.run.add(started.iter().map(|&index| points[index].clone()));
        let index_of: HashMap<PointId, usize> = ids.into_iter().zip(started).collect();
        let start = Instant::now();
        let mut warned: HashSet<PointId> = HashSet::new();
        let mut judged = HashSet::new();
        let mut next = 0;
        while next < points.len() {
            let report = if index_of.is_empty() {
                Report::default()
            } else {
                self.reports.recv().context("the simulation's workers stopped")?
            };
            if self.interrupt.has_come() {
                self.run.interrupt();
            }
            let elapsed = start.elapsed().as_secs_f64();
            let (left, rate) =
                (duration_text(report.seconds_left), rate_text(report.words_per_second));
            let summary = format!(
                "{left} left, {}/{} points, {rate}",
                points.len() - report.running,
                points.len()
            );
            show(BatchState { fraction: elapsed / (elapsed + report.seconds_left), summary });
            for (id, tally) in report.tallies {
                if let Some(seconds) = tally.out_of_reach.filter(|_| warned.insert(id)) {
                    self.warn_out_of_reach(&points[index_of[&id]], seconds);
                }
                if tally.stop.is_some() {
                    ended.insert(index_of[&id], tally);
                }
            }
            let mut in_order: Vec<SimulatedPoint> = Vec::new();
            while let Some(tally) = ended.remove(&next) {
                let point = &points[next];
                let simulated = SimulatedPoint::new(point.clone(), tally);
                // A point that is named twice has the same counts, and is no further evidence.
                if judged.insert((point.link(), point.p().get().to_bits())) {
                    self.agreement.add(&simulated, &self.settings);
                }
                in_order.push(simulated);
                next += 1;
            }
            take(in_order)?;
        }
        Ok(())
    }

    /// The points whose trials could not be counted, by their index.
    fn set_aside_uncountable(&mut self, points: &[Point]) -> BTreeMap<usize, Tally> {
        let mut set_aside: BTreeMap<usize, Tally> = BTreeMap::new();
        for (index, point) in points.iter().enumerate() {
            if let Err(why) = check_countable(point, &self.settings) {
                self.warnings.note(Topic::NoValue, why);
                set_aside.insert(index, Tally { stop: Some(Stop::TooRare), ..Tally::default() });
            }
        }
        set_aside
    }

    /// All of `points` at once.
    pub fn collect(&mut self, points: &[Point]) -> anyhow::Result<Vec<SimulatedPoint>> {
        let mut all: Vec<SimulatedPoint> = Vec::new();
        self.run(points, BatchState::show, |ended| {
            all.extend(ended);
            Ok(())
        })?;
        Ok(all)
    }

    fn warn_out_of_reach(&mut self, point: &Point, seconds: f64) {
        let about = if point.exact().is_some() {
            "about"
        } else {
            "very roughly (there is no exact value to go by)"
        };
        let (link, p) = (self.naming.of(point.link()), point.p());
        let (needed, cap) = (duration_text(seconds), self.settings.max_time.as_secs_f64());
        self.warnings.note(Topic::Effort, format_args!(
            "{link} at p = {p} would need {about} {needed}; it runs last and stops at --max-seconds {cap} (Ctrl-C prints the counts so far)"
        ));
    }

    /// Says whether simulation and theory agree.
    pub fn note_agreement(&self) {
        if let Some(coverage) = self.agreement.coverage() {
            let verdict = self.agreement.verdict();
            note(format_args!(
                "{coverage}; {}",
                verdict.as_deref().unwrap_or("too few events for a χ² test")
            ));
        }
    }
}

/// Says why a point cannot run, with the flags that would let it.
pub(super) fn check_countable(point: &Point, settings: &Settings) -> crate::Result<()> {
    point
        .check_countable(settings)
        .map_err(|why| Error::Unsupported(format!("{why} (--events, --max-trials)")))
}

impl Drop for Runner<'_> {
    fn drop(&mut self) {
        hide_progress();
    }
}

/// The columns `events,trials,estimate,ci_low,ci_high`.
pub(super) fn count_cells(simulated: &SimulatedPoint) -> Vec<Cell> {
    let limits = simulated
        .estimate
        .map(|estimate| [estimate.value, estimate.low, estimate.high].map(Cell::estimated));
    let counts = [Cell::Integer(simulated.tally.events), Cell::digits(simulated.tally.trials)];
    counts.into_iter().chain(limits.unwrap_or([Cell::Empty, Cell::Empty, Cell::Empty])).collect()
}
