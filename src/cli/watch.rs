//! The progress bar, and the thread that keeps it moving while the work goes on.

use std::fmt::Display;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::Progress;
use crate::report::forecast_text;

const TICK: Duration = Duration::from_millis(50);
const STEPS: u64 = 1000;

/// There is one line for progress. It shows only where standard error is a terminal.
static BAR: Mutex<Option<ProgressBar>> = Mutex::new(None);

fn bar() -> MutexGuard<'static, Option<ProgressBar>> {
    BAR.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Shows a message, and a bar if it is known what `fraction` is done.
pub(super) fn show_progress(fraction: Option<f64>, message: String) {
    if std::env::var_os("TERM").is_some_and(|name| name == "dumb") {
        return;
    }
    let template =
        if fraction.is_some() { "[{bar:24}] {percent:>3}% {wide_msg}" } else { "{wide_msg}" };
    let style = ProgressStyle::with_template(template).unwrap_or(ProgressStyle::default_bar());
    let mut slot = bar();
    let bar = slot.get_or_insert_with(|| ProgressBar::new(STEPS));
    bar.set_style(style.progress_chars("=> "));
    bar.update(|state| state.set_pos((fraction.unwrap_or(0.0) * STEPS as f64) as u64));
    bar.set_message(message);
}

pub(super) fn hide_progress() {
    if let Some(bar) = bar().take() {
        bar.finish_and_clear();
    }
}

/// Writes something without the bar getting into it.
pub(super) fn clear_of_bar<T>(write: impl FnOnce() -> T) -> T {
    let shown = bar().clone();
    match shown {
        Some(bar) => bar.suspend(write),
        None => write(),
    }
}

/// Runs `work`, and calls `tick` on another thread every so often until it ends.
pub(super) fn watched<T>(mut tick: impl FnMut() + Send, work: impl FnOnce() -> T) -> T {
    let mut result: Option<T> = None;
    tick_during(&mut tick, Box::new(|| result = Some(work())));
    result.expect("the work has run")
}

/// It is not generic, so that the code that starts a thread is compiled once.
fn tick_during(tick: &mut (dyn FnMut() + Send), work: Box<dyn FnOnce() + '_>) {
    let (working, done) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            while done.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                tick();
            }
        });
        let _working = working;
        work();
    });
    hide_progress();
}

/// Runs `work`, with a bar while any of its stages is slow enough to see.
pub(super) fn with_progress<T>(subject: impl Display, work: impl FnOnce(&Progress) -> T) -> T {
    let (progress, subject) = (Progress::default(), subject.to_string());
    let tick = || {
        if let Some(fraction) = progress.fraction() {
            show_progress(Some(fraction), subject.clone() + &forecast_text(&progress));
        }
    };
    watched(tick, || work(&progress))
}
