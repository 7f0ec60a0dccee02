//! Ctrl-C and its kin, for commands that print what they have before they end.

use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::time::Duration;
use std::{fmt, io, thread};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use crate::pool::in_background;
use crate::signals::not_ignored;

/// The work ended early on a signal, and what there was to print is printed.
#[derive(Debug)]
pub(super) enum Signalled {
    /// A shell stops its loop only if the program dies of the signal itself.
    Dying(i32),
    /// The explorer reports it in its exit status.
    Reporting(i32),
}

/// On Windows a program that raises a signal exits with 3, which `verify` uses for a failure.
fn die_of(signal: i32) {
    if cfg!(unix) {
        let _ = signal_hook::low_level::emulate_default_handler(signal);
    }
    std::process::exit(128 + signal);
}

impl Signalled {
    pub fn end(&self) -> ExitCode {
        let (Self::Dying(signal) | Self::Reporting(signal)) = *self;
        if matches!(self, Self::Dying(_)) {
            die_of(signal);
        }
        ExitCode::from(128 + signal as u8)
    }
}

impl fmt::Display for Signalled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("stopped by a signal")
    }
}

impl std::error::Error for Signalled {}

/// `timeout` signals both the process and its group. A repeat within this time is that echo, and
/// not an impatient user.
const ECHO: Duration = Duration::from_millis(250);

/// Work that has not ended this long after a signal is cut short, whatever it is doing.
const GRACE: Duration = Duration::from_secs(3);

/// While it lives, a first signal is only noted. A later Ctrl-C ends the program.
pub(super) struct Interrupt {
    signal: Arc<AtomicUsize>,
    is_fatal: Arc<AtomicBool>,
}

impl Interrupt {
    pub fn listen() -> io::Result<Self> {
        let interrupt = Self { signal: Arc::default(), is_fatal: Arc::default() };
        for signal in not_ignored(&[SIGINT, SIGTERM]) {
            if cfg!(unix) {
                flag::register_conditional_default(signal, interrupt.is_fatal.clone())?;
            } else {
                flag::register_conditional_shutdown(
                    signal,
                    128 + signal,
                    interrupt.is_fatal.clone(),
                )?;
            }
            flag::register_usize(signal, interrupt.signal.clone(), signal as usize)?;
        }
        let (signal, is_fatal) = (interrupt.signal.clone(), interrupt.is_fatal.clone());
        in_background(move || {
            while signal.load(SeqCst) == 0 {
                if is_fatal.load(SeqCst) {
                    return;
                }
                thread::sleep(ECHO);
            }
            let signal = signal.load(SeqCst) as i32;
            thread::sleep(ECHO);
            is_fatal.fetch_or(signal == SIGINT, SeqCst);
            thread::sleep(GRACE);
            die_of(signal);
        });
        Ok(interrupt)
    }

    pub fn has_come(&self) -> bool {
        self.signal.load(SeqCst) != 0
    }

    /// `outcome`, unless a signal has come.
    pub fn conclude<T>(&self, outcome: anyhow::Result<T>) -> anyhow::Result<T> {
        match self.signal.load(SeqCst) {
            0 => outcome,
            signal => Err(Signalled::Dying(signal as i32).into()),
        }
    }
}

impl Drop for Interrupt {
    fn drop(&mut self) {
        self.is_fatal.store(true, SeqCst);
    }
}
