//! Working through many codes in order, on the shared pool.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::console::note;
use super::interrupt::Interrupt;
use super::watch::{show_progress, watched};
use crate::compute::SharedAnalyses;
use crate::report::duration_text;
use crate::study::TypedLinks;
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

/// Hands `take` the results of `work` for each link, in order and a few at a time. `rows_each`
/// limits how many are held at once. A signal ends it early, with an error.
pub(super) fn sweep<T: Send>(
    typed: &TypedLinks,
    rows_each: usize,
    interrupt: &Interrupt,
    work: impl Fn(&Link, &Analysis, &Progress) -> Result<T> + Sync,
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
    let counted = |result: Result<T>| {
        done.fetch_add(usize::from(result.is_ok()), Relaxed);
        result
    };
    watched(tick, || {
        let mut links = typed.links();
        let mut analyses = SharedAnalyses::default();
        let mut _last_analysis = None;
        let mut size = 1;
        loop {
            let batch: Vec<Link> = links.by_ref().take(size).collect();
            let start = Instant::now();
            let results = match &batch[..] {
                [] => return Ok(()),
                // A slow code has the pool to itself, and shares its set-up with its other channels.
                [link] => {
                    let analysis = analyses.of(&link.code);
                    let result = counted(work(link, &analysis, &progress));
                    _last_analysis = Some(analysis);
                    vec![result]
                }
                _ => Progress::default().map(batch.len(), |index| {
                    let link = &batch[index];
                    Ok(counted(work(
                        link,
                        &Analysis::new(link.code.clone()),
                        &progress.for_substages(),
                    )))
                })?,
            };
            let most = MOST_IN_A_BATCH.min(MOST_ROWS_HELD / rows_each);
            let wanted = if start.elapsed() < BATCH_TIME { 2 * size } else { size / 2 };
            size = wanted.min(most).max(1);
            for result in results {
                take(result?)?;
            }
            progress.check()?;
        }
    })
}
