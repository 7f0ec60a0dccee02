//! Working through many codes in order, on the shared pool.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::console::note;
use super::interrupt::Interrupt;
use super::watch::{show_progress, watched};
use crate::compute::SharedAnalyses;
use crate::pool::usual_threads;
use crate::report::duration_text;
use crate::study::TypedLinks;
use crate::value::Kind;
use crate::{Analysis, Link, Progress, Result};

/// Codes are taken in batches that grow until one takes about this long.
const BATCH_TIME: Duration = Duration::from_millis(150);
const MOST_IN_A_BATCH: usize = 256;
/// A forecast needs this much to go by.
const FORECAST_AFTER: Duration = Duration::from_secs(1);
const LONG_SECONDS: f64 = 120.0;

/// The time that a sweep has left, from the share that it has done.
pub(super) struct Forecast {
    start: Instant,
    codes: usize,
    has_warned: bool,
}

impl Forecast {
    pub fn new(codes: usize) -> Self {
        Self { start: Instant::now(), codes, has_warned: false }
    }

    /// `done` counts codes, and parts of one.
    pub fn show(&mut self, done: f64) {
        let (elapsed, codes) = (self.start.elapsed(), self.codes);
        let fraction = done / codes as f64;
        if fraction == 0.0 {
            return;
        }
        let seconds_left = elapsed.as_secs_f64() * (1.0 - fraction) / fraction;
        let left = duration_text(seconds_left);
        if elapsed > FORECAST_AFTER && seconds_left > LONG_SECONDS && codes > 1 && !self.has_warned
        {
            self.has_warned = true;
            note(format_args!(
                "these {codes} codes will take about {left} at this rate; Ctrl-C keeps what is done"
            ));
        }
        show_progress(Some(fraction), format!("{left} left, {} of {codes} codes", done as usize));
    }
}

/// Where the work on one link hands over its results.
pub(super) type Take<'a, T> = &'a mut dyn FnMut(T) -> anyhow::Result<()>;

/// Hands `take` the results of `work` for each link, in order and as they come. `rows_each`
/// limits how many are held at once. A signal ends it early, with an error.
pub(super) fn sweep<T: Send>(
    typed: &TypedLinks,
    rows_each: usize,
    interrupt: &Interrupt,
    work: impl Fn(&Link, &Analysis, &Progress, Take<T>) -> anyhow::Result<()> + Sync,
    mut take: impl FnMut(T) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    const MOST_ROWS_HELD: usize = 100_000;
    let progress = Progress::default();
    let done = AtomicUsize::new(0);
    let mut forecast = Forecast::new(typed.count());
    let tick = || {
        if interrupt.has_come() {
            progress.cancel();
        }
        forecast.show(done.load(Relaxed) as f64 + progress.fraction().unwrap_or(0.0));
    };
    let counted_work = |link: &Link, analysis: &Analysis, progress: &Progress, take: Take<T>| {
        work(link, analysis, progress, take).inspect(|()| _ = done.fetch_add(1, Relaxed))
    };
    let held_results = |link: &Result<Link>| {
        let mut results: Vec<T> = Vec::new();
        let mut hold = |result: T| {
            results.push(result);
            Ok(())
        };
        let outcome = link.clone().map_err(anyhow::Error::from).and_then(|link| {
            let analysis = Analysis::new(link.code.clone());
            counted_work(&link, &analysis, &progress.for_substages(), &mut hold)
        });
        (results, outcome)
    };
    watched(tick, || {
        let mut links = typed.links().peekable();
        let mut analyses = SharedAnalyses::default();
        let mut _last_analysis = None;
        let mut size = 1;
        // A simulation takes seconds, and every core.
        let is_computed = |link: &Result<Link>| {
            link.as_ref().is_ok_and(|link| link.usual_kind() != Kind::Simulated)
        };
        while let Some(first) = links.next() {
            let room = if is_computed(&first) { size - 1 } else { 0 };
            let mut batch = vec![first];
            batch.extend(std::iter::from_fn(|| links.next_if(is_computed)).take(room));
            let start = Instant::now();
            if let [Ok(link)] = &batch[..] {
                // A slow code has the pool to itself, and shares its set-up with its other channels.
                let analysis = analyses.of(&link.code);
                counted_work(link, &analysis, &progress, &mut take)?;
                _last_analysis = Some(analysis);
            } else {
                let all = Progress::default()
                    .map(batch.len(), |index| Ok(held_results(&batch[index])))?;
                for (results, outcome) in all {
                    results.into_iter().try_for_each(&mut take)?;
                    outcome?;
                }
            }
            let most = MOST_IN_A_BATCH.min(MOST_ROWS_HELD / rows_each);
            let wanted = if start.elapsed() < BATCH_TIME { 2 * size } else { size / 2 };
            size = wanted.min(most).max(1);
            progress.check()?;
        }
        Ok(())
    })
}

/// Calls `work` for one run of a link's `count` rows after another, so that the first go out before the
/// last are computed. Each run may repeat some set-up, so they grow with what is done.
pub(super) fn in_runs(
    count: usize,
    progress: &Progress,
    mut work: impl FnMut(Range<usize>, &Progress) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    let shortest = usual_threads().get().max(4);
    if count <= shortest {
        return work(0..count, progress);
    }
    progress.by_share(|show_share| {
        let mut done = 0;
        while done < count {
            let end = count.min(done + shortest.max(done / 4));
            work(done..end, &progress.for_substages())?;
            show_share(end as f64 / count as f64);
            done = end;
        }
        Ok(())
    })
}

/// Hands `take` a link's results in order, each run of them with the index of its first. The `quick`
/// ones go together. A missing one comes from `slow`, and goes as soon as it is there.
pub(super) fn as_they_come<T>(
    quick: Vec<Option<T>>,
    slow: impl Fn(usize, &Progress) -> Result<T>,
    progress: &Progress,
    mut take: impl FnMut(usize, Vec<T>) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    let slow_count = quick.iter().filter(|value| value.is_none()).count();
    progress.by_share(|show_share| {
        let (mut ready, mut first, mut slow_done) = (Vec::new(), 0, 0);
        for (index, value) in quick.into_iter().enumerate() {
            if let Some(value) = value {
                ready.push(value);
                continue;
            }
            take(first, std::mem::take(&mut ready))?;
            take(index, vec![slow(index, &progress.for_substages())?])?;
            first = index + 1;
            slow_done += 1;
            show_share(f64::from(slow_done) / slow_count as f64);
        }
        take(first, ready)
    })
}
