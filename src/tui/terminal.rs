//! Taking the terminal over, and giving it back whatever happens.

use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Stdout};
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::terminal::{
    Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
};
use crossterm::{cursor, execute};
use ratatui::backend::CrosstermBackend;
use ratatui::{Frame, Terminal};

use crate::error::reject;

static HELD: AtomicBool = AtomicBool::new(false);

/// Says why the explorer cannot run here, if it cannot.
pub(crate) fn check_terminal() -> crate::Result<()> {
    const ADVICE: &str = "for numbers try `vtpue-tui curve vt:127`, and for a figure `plot` or `paper` with --output figure.svg";
    if !io::stdout().is_terminal() {
        reject!("the explorer needs a terminal, and standard output is not one; {ADVICE}");
    }
    // Keys then come from the controlling terminal.
    if !io::stdin().is_terminal() && cfg!(unix) && File::open("/dev/tty").is_err() {
        reject!(
            "the explorer has no keys to read: standard input is redirected, and /dev/tty does not open"
        );
    }
    if std::env::var_os("TERM").is_some_and(|name| name == "dumb") {
        reject!(
            "the explorer needs a terminal that can move its cursor, and TERM is dumb; {ADVICE}"
        );
    }
    if let Ok((columns, rows)) = crossterm::terminal::size()
        && (columns == 0 || rows == 0)
    {
        reject!(
            "the terminal gives its size as {columns}x{rows}; set it, as with `stty cols 80 rows 24`"
        );
    }
    Ok(())
}

pub(super) fn is_held() -> bool {
    HELD.load(SeqCst)
}

/// A background job that changed the terminal's modes would be stopped for it.
pub(super) fn is_in_foreground() -> bool {
    #[cfg(unix)]
    if let Ok(foreground) = rustix::termios::tcgetpgrp(io::stdout()) {
        return foreground == rustix::process::getpgrp();
    }
    true
}

pub(super) fn capture_mouse(capture: bool) -> io::Result<()> {
    if capture {
        execute!(io::stdout(), EnableMouseCapture)
    } else {
        execute!(io::stdout(), DisableMouseCapture)
    }
}

/// Gives the terminal back. Each step is tried even if the last one failed.
pub(super) fn release() {
    let _output = io::stdout().lock();
    if !HELD.swap(false, SeqCst) || !is_in_foreground() {
        return;
    }
    let _ = capture_mouse(false);
    let _ = execute!(io::stdout(), DisableBracketedPaste);
    let _ = execute!(io::stdout(), LeaveAlternateScreen, cursor::Show);
    let _ = disable_raw_mode();
}

/// ratatui's terminal is never dropped: that prints on failure, which panics once the terminal is closed.
pub(super) struct Screen(ManuallyDrop<Terminal<CrosstermBackend<BufWriter<Stdout>>>>);

impl Screen {
    pub fn open(mouse: bool) -> io::Result<Self> {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            // Holding the lock keeps another thread from drawing over the report.
            let _output = io::stdout().lock();
            release();
            report(panic);
            std::process::exit(101);
        }));
        let backend = CrosstermBackend::new(BufWriter::with_capacity(1 << 16, io::stdout()));
        let mut screen = Self(ManuallyDrop::new(Terminal::new(backend)?));
        screen.reclaim(mouse)?;
        Ok(screen)
    }

    /// Sets the terminal up afresh, so that the next frame paints all of it. In the background it
    /// is left alone.
    pub fn reclaim(&mut self, mouse: bool) -> io::Result<()> {
        let _output = io::stdout().lock();
        HELD.store(is_in_foreground(), SeqCst);
        if !is_held() {
            return Ok(());
        }
        // crossterm skips enabling a mode that it believes is on, but a shell may have reset it.
        disable_raw_mode()?;
        enable_raw_mode()?;
        execute!(io::stdout(), EnterAlternateScreen, Clear(ClearType::All))?;
        // On Windows this may fail, and a paste arrives as keys in any case.
        let _ = execute!(io::stdout(), EnableBracketedPaste);
        self.0.swap_buffers();
        if mouse { capture_mouse(true) } else { Ok(()) }
    }

    pub fn draw(&mut self, render: impl FnOnce(&mut Frame)) -> io::Result<()> {
        let _output = io::stdout().lock();
        if is_held() { self.0.draw(render).map(drop) } else { Ok(()) }
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        release();
    }
}
