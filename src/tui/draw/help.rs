//! The help: the keys, and the terms on the screen.

use itertools::Itertools;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::report::{Ink, Look, cut, wrap};
use crate::tui::action::{Action, CodeAction, DialogKind, PlotAction, RunAction};
use crate::tui::keys::{Command, SECTIONS, Section, key_of};

const COLUMN: usize = 39;
const KEY_WIDTH: usize = 8;
const TERM_WIDTH: usize = 10;

const TERMS: [(&str, &str); 17] = [
    ("P_ue", "the chance that a word arrives changed and still passes its check"),
    ("Z", "the Z-channel: a 1 turns into a 0 with chance p, and a 0 is safe"),
    ("BSC", "the binary symmetric channel: every bit flips with chance p"),
    ("BAC=R", "the asymmetric channel: a 1 falls with chance p, and a 0 rises with R × p"),
    ("VT0(127)", "the Varshamov-Tenengol'ts code of length 127 with g = 0"),
    ("g", "the checksum that all of a code's words have"),
    ("distance", "the fewest errors that can turn one codeword into another"),
    ("correct", "the receiver undoes a few errors; P_ue is then the chance of a wrong word"),
    ("2 flips", "the share of all errors of 2 bits that end in a wrong word"),
    ("i and j", "A(i,j) counts the ways a word with i ones loses j of them unnoticed"),
    ("proper", "P_ue never falls as p rises to ½"),
    ("good", "P_ue never exceeds its value at p = ½"),
    ("excess", "how far the worst P_ue lies above the one at p = ½"),
    ("events", "the undetected errors that the simulation has met so far"),
    ("interval", "the range around a simulated value that holds the true one 19 times in 20"),
    ("σ", "a standard deviation. One row in 20 is over 2σ off by chance, and one in 370 over 3σ."),
    (
        "χ²",
        "about the sum of the squared deviations; near the number of rows when simulation and theory agree",
    ),
];

/// The keys that most people need. Each key comes from the table.
const FIRST_KEYS: [(Action, &str); 12] = [
    (Action::Open(DialogKind::Cursor), "type the error probability p to compare at; ← → move it"),
    (Action::Open(DialogKind::AddCode), "add a code: VT, Hamming, a CRC, your own matrix"),
    (Action::Codes(CodeAction::Remove), "remove the selected code; ↑ ↓ select one"),
    (Action::Open(DialogKind::Length), "set the length of all codes"),
    (
        Action::Codes(CodeAction::SwitchChannel),
        "switch all codes between the Z-channel and the symmetric one",
    ),
    (Action::ShowLosersError, "why? See an error get through the code that loses"),
    (Action::Plot(PlotAction::NextView(1)), "next view"),
    (Action::Run(RunAction::SwitchPace), "simulate at full speed"),
    (Action::Open(DialogKind::Export), "export the view as SVG, CSV or JSON"),
    (Action::Undo, "undo"),
    (Action::Open(DialogKind::Commands), "search all commands"),
    (Action::Quit, "quit, and print the command that reopens this screen"),
];

fn first_keys(width: usize, look: Look) -> Vec<Line<'static>> {
    let mut lines = vec![Line::default()];
    for (action, help) in FIRST_KEYS {
        let key = look.span(format!("  {:5}", key_of(action)), Ink::Key);
        lines.push(Line::from(vec![key, cut(&look.text(help), width - KEY_WIDTH).into()]));
    }
    lines.extend(["", "  PgDn shows every key, and then what the terms mean.", ""].map(Line::from));
    lines
}

fn heading(title: &str) -> Span<'static> {
    Span::styled(format!("{title:COLUMN$}"), Style::new().underlined())
}

fn column(sections: &[Section], look: Look) -> Vec<Vec<Span<'static>>> {
    let mut lines: Vec<Vec<Span>> = Vec::new();
    for section in sections {
        lines.push(vec![heading(section.title)]);
        for binding in section.bindings.iter().filter(|binding| !binding.help.is_empty()) {
            let keys = look.text(&binding.commands.iter().map(Command::key_label).join(" "));
            let keys = format!(" {:KEY_WIDTH$}", keys + " ");
            let help = format!("{:1$}", binding.help, COLUMN - keys.chars().count());
            lines.push(vec![look.span(keys, Ink::Key), help.into()]);
        }
    }
    lines
}

pub(super) fn lines(width: usize, look: Look) -> Vec<Line<'static>> {
    let mut lines = first_keys(width, look);
    if width < 2 * COLUMN {
        lines.extend(column(&SECTIONS, look).into_iter().map(Line::from));
    } else {
        let both =
            column(&SECTIONS[..2], look).into_iter().zip_longest(column(&SECTIONS[2..], look));
        let blank = || vec![Span::raw(" ".repeat(COLUMN))];
        lines.extend(both.map(|sides| <[_; 2]>::from(sides.or_else(blank, blank)).concat().into()));
    }
    lines.push(" Mouse: click selects, drag reads values, wheel zooms".into());
    lines.push(heading("Terms").into());
    for (term, meaning) in TERMS {
        for (index, text) in wrap(&look.text(meaning), width - TERM_WIDTH).into_iter().enumerate() {
            let term = if index == 0 { look.text(term) } else { String::new() };
            let term = Span::styled(format!(" {term:0$}", TERM_WIDTH - 1), Style::new().bold());
            lines.push(Line::from(vec![term, text.into()]));
        }
    }
    lines
}
