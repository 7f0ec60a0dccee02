//! The loop: wait for a message, handle all that are there, and draw.

use std::sync::mpsc::{Receiver, sync_channel};
use std::time::{Duration, Instant};

use super::message::{BACKLOG, Message, Request};
use super::state::{App, Launch};
use super::terminal::{Screen, capture_mouse};
use super::{draw, listen, route};
use crate::priority::favour_the_screen;
use crate::study::Study;

/// How often a slow computation's progress is redrawn.
const PROGRESS_TICK: Duration = Duration::from_millis(200);
/// A frame waits this long for curves that are on their way, so that they do not flicker.
const FRAME_PATIENCE: Duration = Duration::from_millis(15);

pub(crate) struct Ending {
    /// What was on the screen last.
    pub study: Study,
    /// The signal that ended the explorer, if one did.
    pub signal: Option<i32>,
}

pub(crate) fn explore(launch: Launch) -> anyhow::Result<Ending> {
    favour_the_screen();
    let (sender, messages) = sync_channel(BACKLOG);
    #[cfg(unix)]
    super::job_control::listen_for_signals(&sender)?;
    let mut screen = Screen::open(launch.mouse)?;
    listen::listen_for_input(&sender);
    let mut app = App::new(launch, sender);
    let signal = run(&mut app, &mut screen, messages);
    drop(screen);
    Ok(Ending { study: app.finish(), signal: signal? })
}

fn run(
    app: &mut App,
    screen: &mut Screen,
    messages: Receiver<Message>,
) -> anyhow::Result<Option<i32>> {
    let mut changed = true;
    loop {
        if changed {
            screen.draw(|frame| draw::draw(app, frame))?;
        }
        let mut next = if app.is_computing() {
            messages.recv_timeout(PROGRESS_TICK).ok()
        } else {
            Some(messages.recv()?)
        };
        changed = next.is_none();
        let deadline = Instant::now() + FRAME_PATIENCE;
        while let Some(message) = next {
            changed |= route::handle(app, message);
            match app.request.take() {
                Some(Request::Quit(signal)) => return Ok(signal),
                Some(Request::Suspend) => {
                    #[cfg(unix)]
                    super::job_control::suspend_job()?;
                }
                Some(Request::Repaint) => screen.reclaim(app.mouse)?,
                Some(Request::SwitchMouse) => capture_mouse(app.mouse)?,
                None => {}
            }
            let Some(left) = deadline.checked_duration_since(Instant::now()) else { break };
            let patience = if app.awaits_figure() { left } else { Duration::ZERO };
            next = messages.recv_timeout(patience).ok();
        }
    }
}
