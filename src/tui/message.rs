//! What wakes the explorer.

use std::io;
use std::sync::mpsc::SyncSender;

use crossterm::event::Event;

use super::dialog::{Meaning, Search};
use super::rows::RowName;
use crate::assess::Leaderboard;
use crate::compute::Answer;
use crate::report::Export;
use crate::sim::WordReceiver;
use crate::{Estimate, Frame, Link, PointId, Probability, Pue, Tally};

/// Senders wait when the loop falls behind, so nothing piles up.
pub(super) const BACKLOG: usize = 64;

/// Tells one worker, or one run, from those that were dropped before it.
pub(super) type Serial = u64;

pub(super) enum Message {
    Input(Event),
    System(Request),
    #[cfg(unix)]
    Resized,
    /// What became of reading a name that is slow to read.
    Read(String, Meaning),
    Answer(Serial, Answer),
    /// P_ue at the cursor, for a row of the open list.
    RowValue(Link, Probability, Option<Pue>),
    Counts(Serial, News),
    Ranked(Frame, Box<crate::Result<Leaderboard>>),
    Examples(RowName, Search),
    Receiver(Link, crate::Result<WordReceiver>),
    Exported(Export, io::Result<()>),
}

pub(super) type Sender = SyncSender<Message>;

/// What only the loop can do, since it holds the terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Request {
    /// With the signal that asked for it.
    Quit(Option<i32>),
    Suspend,
    Repaint,
    SwitchMouse,
}

/// A run's report, with the estimates worked out.
pub(super) struct News {
    /// In the order of their ids.
    pub points: Vec<PointNews>,
    pub words_per_second: f64,
    pub seconds_left: f64,
}

pub(super) struct PointNews {
    pub id: PointId,
    pub tally: Tally,
    pub estimate: Option<Estimate>,
}
