//! The footer: the keys that matter most now, or a notice.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;

use super::pen::{Pen, first_fitting, hint, spaced};
use crate::tui::action::{Action, DialogKind, Pane, RunAction};
use crate::tui::state::App;

/// A notice may cover this many rows of the panes.
const MOST_NOTICE_ROWS: usize = 6;

struct Hint {
    /// Where not all fit, the lowest ranks stay.
    rank: usize,
    action: Action,
    words: &'static str,
}

/// In the order shown. The top row and the panes' edges have the other main keys.
fn all_hints(app: &App) -> Vec<Hint> {
    let pause = if app.simulation.paused { "resume" } else { "pause" };
    let mut wanted: Vec<(usize, Action, &str)> = vec![
        (3, Action::Run(RunAction::Pause), pause),
        (6, Action::Run(RunAction::Rerun), "rerun"),
        (4, Action::NextPane(1), "pane"),
        (5, Action::Undo, "undo"),
        (7, Action::Open(DialogKind::Export), "export"),
        (9, Action::Open(DialogKind::Ranking), "best codes"),
        (8, Action::Open(DialogKind::Figures), "the paper's figures"),
        (2, Action::Open(DialogKind::Commands), "commands"),
        (0, Action::Open(DialogKind::Help), "help"),
        (0, Action::Quit, "quit"),
    ];
    if app.focus == Pane::Simulation {
        wanted.splice(
            0..0,
            [(1, Action::Enter, "show an error"), (2, Action::Open(DialogKind::Facts), "details")],
        );
    }
    if app.maximised || app.figure.as_ref().is_some_and(|figure| figure.way_back.is_some()) {
        wanted.insert(0, (1, Action::Back, "back"));
    }
    wanted.into_iter().map(|(rank, action, words)| Hint { rank, action, words }).collect()
}

fn hint_line(app: &App, width: usize) -> Line<'static> {
    let hints = all_hints(app);
    let up_to = |rank: usize| {
        let kept = hints.iter().filter(|hint| hint.rank <= rank);
        spaced(kept.map(|Hint { action, words, .. }| hint(*action, words, app.look)))
    };
    let mut line = first_fitting((0..hints.len()).rev().map(up_to), width - 1);
    line.spans.insert(0, " ".into());
    line
}

/// A long notice grows upwards, over the panes.
pub(super) fn draw(app: &App, screen: Rect, pen: &mut Pen) {
    let lines: Vec<Line> = match &app.notice {
        Some(notice) => {
            let lines = pen.wrapped(notice, screen.width - 2).into_iter().take(MOST_NOTICE_ROWS);
            lines.map(|line| Line::styled(format!(" {line} "), Style::new().reversed())).collect()
        }
        None if app.dialog.is_some() => Vec::new(),
        None => vec![hint_line(app, screen.width.into())],
    };
    let height = lines.len() as u16;
    let area = Rect { y: screen.bottom() - height, height, ..screen };
    pen.clear(area);
    pen.lines(lines, area);
}
