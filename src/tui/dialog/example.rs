//! The undetected errors of one code at one p.

use std::num::NonZeroU64;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crossterm::event::KeyCode;

use super::by_hand::ByHand;
use crate::compute::{DecisiveErrors, SimulatedPoint};
use crate::order::Order;
use crate::tui::jobs::{Job, Jobs, Kind};
use crate::tui::message::Message;
use crate::tui::rows::RowName;
use crate::{
    Analysis, Code, Example, Point, Progress, Report, Result, Settings, Simulator, Stop, Tally,
    simulate,
};

/// A search that has found an error stops after this long, and one that has not after `GIVING_UP`.
const ENOUGH: Duration = Duration::from_millis(500);
const GIVING_UP: Duration = Duration::from_secs(10);

pub(in crate::tui) enum Search {
    /// There are none if they are too rare.
    Found(Vec<Example>),
    /// P_ue is 0 here.
    Impossible,
    Failed(String),
}

/// Closing it cancels the work.
pub(in crate::tui) struct ExampleList {
    pub row: RowName,
    pub search: Option<Search>,
    pub choice: usize,
    /// Where it is about a verdict: the place of the other code, and why that one wins.
    pub rival: Option<usize>,
    pub decisive: Option<DecisiveErrors>,
    /// The word that the user damages, while that is in sight.
    pub by_hand: Option<ByHand>,
    _searching: Job,
}

/// Simulates just far enough for the examples. The seed is the run's, so they are the run's first events.
fn first_events(point: &Point, settings: &Settings, progress: &Progress) -> Result<Tally> {
    let events = NonZeroU64::new(settings.examples as u64).unwrap_or(NonZeroU64::MIN);
    let settings =
        Settings { events, max_time: GIVING_UP, max_trials: Some(u128::MAX), ..*settings };
    let start = Instant::now();
    let watch = |report: &Report| {
        let has_one = report.tallies.iter().any(|(_, tally)| tally.events > 0);
        let is_over = progress.check().is_err() || (has_one && start.elapsed() > ENOUGH);
        if is_over { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    Ok(simulate(std::slice::from_ref(point), &settings, watch)?.remove(0))
}

/// A typical error has the median number of flips, and leaves a checksum's few check bits alone.
fn put_typical_first(examples: &mut [Example], code: &Code) {
    let mut sizes: Vec<usize> = examples.iter().map(|example| example.positions().len()).collect();
    sizes.sort_unstable();
    let Some(&median) = sizes.get(sizes.len() / 2) else { return };
    examples.order_by_key(|example| {
        let flips = example.positions();
        let hits_check = flips.iter().any(|&position| position >= code.information_bits());
        (flips.len().abs_diff(median), hits_check && code.algorithm().is_some())
    });
}

fn search(
    row: &RowName,
    simulated: Option<SimulatedPoint>,
    analysis: &Analysis,
    settings: &Settings,
    progress: &Progress,
) -> Result<Search> {
    let has_enough = |row: &SimulatedPoint| {
        row.tally.events >= settings.examples as u64
            || (row.tally.events > 0 && row.tally.out_of_reach.is_some())
    };
    let (point, tally) = match simulated {
        Some(row) if has_enough(&row) || (row.tally.events > 0 && row.tally.stop.is_some()) => {
            (row.point, row.tally)
        }
        _ => {
            let point = Simulator::new(analysis, row.link.channel, progress)?.point(row.p);
            let tally = first_events(&point, settings, progress)?;
            (point, tally)
        }
    };
    if tally.stop == Some(Stop::Impossible) {
        return Ok(Search::Impossible);
    }
    let mut examples = point.examples(&tally, settings, progress)?;
    put_typical_first(&mut examples, &row.link.code);
    Ok(Search::Found(examples))
}

impl ExampleList {
    /// `simulated` is the row of the run at this code and p, if there is one.
    pub fn start(
        row: RowName,
        simulated: Option<SimulatedPoint>,
        analysis: Arc<Analysis>,
        settings: Settings,
        jobs: &Jobs,
    ) -> Self {
        let own = row.clone();
        let searching = jobs.start(Kind::Examples, move |progress| {
            let outcome = search(&own, simulated, &analysis, &settings, progress);
            Message::Examples(own, outcome.unwrap_or_else(|why| Search::Failed(why.to_string())))
        });
        Self {
            row,
            search: None,
            choice: 0,
            rival: None,
            decisive: None,
            by_hand: None,
            _searching: searching,
        }
    }

    /// The word that the user damages. It starts as that of the example in sight.
    pub fn damage(&mut self, seed: u64, jobs: &Jobs) -> &mut ByHand {
        let started = self.by_hand.take();
        let start = || ByHand::start(&self.row.link, self.found().get(self.choice), seed, jobs);
        let by_hand = started.unwrap_or_else(start);
        self.by_hand.insert(by_hand)
    }

    pub fn found(&self) -> &[Example] {
        match &self.search {
            Some(Search::Found(examples)) => examples,
            Some(Search::Impossible | Search::Failed(_)) | None => &[],
        }
    }

    pub fn press(&mut self, key: KeyCode) {
        if let Some(by_hand) = &mut self.by_hand {
            return by_hand.press(key);
        }
        let count = self.found().len().max(1);
        match key {
            KeyCode::Right | KeyCode::Down => self.choice = (self.choice + 1) % count,
            KeyCode::Left | KeyCode::Up => self.choice = (self.choice + count - 1) % count,
            _ => {}
        }
    }
}
