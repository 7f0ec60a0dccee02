//! Results on standard output; notes and progress on standard error.

use std::fmt::{self, Display};
use std::io::{self, BufWriter, Write};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::Progress;
use crate::report::{Cell, Format, Table};

/// The work ended early on this signal, and what there was to print is printed.
#[derive(Debug)]
pub(super) struct Signalled(pub i32);

impl Display for Signalled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "stopped by signal {}", self.0)
    }
}

impl std::error::Error for Signalled {}

/// A line on standard error. Unlike `eprintln!`, it does not panic when that is closed.
pub(super) fn tell(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub(super) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> anyhow::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    write(&mut out)?;
    Ok(out.flush()?)
}

pub(super) fn print_table(table: &Table, format: Format) -> anyhow::Result<()> {
    if table.rows.iter().flatten().any(Cell::is_too_small_for_a_double) {
        tell(
            "note: values below 2.2e-308 are too small for a double. They are printed as they are, but a program that reads one as a double gets 0 or loses digits.",
        );
    }
    print(|out| table.write(format, out))
}

/// A bar that runs from 0 to 1. It shows only where standard error is a terminal.
pub(super) struct Bar(pub ProgressBar);

impl Bar {
    const STEPS: u64 = 1000;

    /// `rest` is the part of indicatif's template that follows the bar.
    pub fn new(rest: &str) -> Self {
        let style = ProgressStyle::with_template(&format!("[{{bar:24}}] {{percent:>3}}% {rest}"))
            .unwrap_or(ProgressStyle::default_bar());
        Self(ProgressBar::new(Self::STEPS).with_style(style.progress_chars("=> ")))
    }

    pub fn show(&self, fraction: f64, message: String) {
        self.0.update(|state| state.set_pos((fraction * Self::STEPS as f64) as u64));
        self.0.set_message(message);
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}

/// Runs `work`, with a bar while any of its stages is slow enough to see.
pub(super) fn with_progress<T>(subject: impl Display, work: impl FnOnce(&Progress) -> T) -> T {
    let (progress, subject) = (&Progress::default(), subject.to_string());
    let (working, done) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let mut bar: Option<Bar> = None;
            while done.recv_timeout(Duration::from_millis(100)) == Err(RecvTimeoutError::Timeout) {
                if let Some(fraction) = progress.fraction() {
                    bar.get_or_insert_with(|| Bar::new("ETA {eta}, {wide_msg}"))
                        .show(fraction, subject.clone());
                }
            }
        });
        let _working = working;
        work(progress)
    })
}
