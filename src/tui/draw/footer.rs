//! The footer: the keys that matter most now, or a notice.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::pen::Pen;
use crate::Pace;
use crate::tui::action::{Action, DialogKind, Pane, PlotAction, RunAction};
use crate::tui::keys::commands;
use crate::tui::state::App;

/// A notice may cover this many rows of the panes.
const MOST_NOTICE_ROWS: usize = 6;

struct Hint {
    /// Where not all fit, the lowest ranks stay.
    rank: usize,
    key: String,
    word: &'static str,
}

impl Hint {
    fn width(&self) -> usize {
        self.key.width() + self.word.width() + 3
    }
}

/// In the order shown. Each key comes from the table.
fn all_hints(app: &App) -> Vec<Hint> {
    let run_rank = if app.focus == Pane::Simulation { 4 } else { 12 };
    let pace = if app.simulation.pace == Pace::Full { "watch pace" } else { "full speed" };
    let mut wanted: Vec<(usize, Action, &str)> = vec![
        (4, Action::Open(DialogKind::AddCode), "add"),
        (11, Action::Open(DialogKind::EditCode), "edit"),
        (9, Action::Open(DialogKind::Length), "length"),
        (3, Action::Open(DialogKind::Cursor), "cursor"),
        (8, Action::Plot(PlotAction::SwitchPScale), "log p"),
        (6, Action::Plot(PlotAction::NextView(1)), "view"),
        (run_rank, Action::Run(RunAction::SwitchPace), pace),
        (
            run_rank + 1,
            Action::Run(RunAction::Pause),
            if app.simulation.paused { "resume" } else { "pause" },
        ),
        (5, Action::NextPane(1), "pane"),
        (7, Action::Undo, "undo"),
        (3, Action::Open(DialogKind::Export), "export"),
        (2, Action::Open(DialogKind::Commands), "commands"),
        (0, Action::Open(DialogKind::Help), "help"),
        (0, Action::Quit, "quit"),
    ];
    if app.focus == Pane::Simulation {
        wanted.insert(0, (1, Action::Enter, "show an error"));
    }
    if app.maximised || app.figure.as_ref().is_some_and(|figure| figure.way_back.is_some()) {
        wanted.insert(0, (1, Action::Back, "back"));
    }
    let hint = |(rank, action, word): (usize, Action, &'static str)| {
        let command = commands().find(|command| command.action == action)?;
        Some(Hint { rank, key: command.key_label(), word })
    };
    wanted.into_iter().filter_map(hint).collect()
}

fn hint_line(app: &App, width: usize) -> Line<'static> {
    let mut hints = all_hints(app);
    // The last hint needs no space after it.
    while hints.iter().map(Hint::width).sum::<usize>() > width + 1 {
        let least = (0..hints.len()).max_by_key(|&index| hints[index].rank).unwrap_or(0);
        hints.remove(least);
    }
    let mut line = Line::default();
    for Hint { key, word, .. } in hints {
        line.push_span(Span::styled(format!(" {key}"), Style::new().bold()));
        line.push_span(format!(" {word} "));
    }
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
