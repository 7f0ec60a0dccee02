//! The top row: what all codes share, each setting behind the key that changes it.

use itertools::Itertools;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::clickable::clickable;
use super::pen::{Pen, first_fitting};
use crate::Channel;
use crate::channel::Symmetry;
use crate::num::{counted, round_to_digits, shortest};
use crate::report::{Ink, Look};
use crate::study::{Entry, Study};
use crate::tui::action::{Action, CodeAction, DialogKind};
use crate::tui::keys::key_of;

struct Setting {
    action: Action,
    /// The fullest first.
    wordings: Vec<String>,
}

/// The value that all shown codes have. With none shown, the selected code stands for them.
fn shared<T: PartialEq>(study: &Study, value: impl Fn(&Entry) -> T) -> Option<T> {
    let mut values = study.shown().map(|(_, entry)| value(entry));
    let first = values.next().unwrap_or_else(|| value(study.selected_entry()));
    values.all(|other| other == first).then_some(first)
}

fn length(study: &Study) -> Setting {
    let wording = match shared(study, |entry| entry.link.code.length()) {
        Some(length) => format!("length {length}"),
        None => "lengths differ".to_owned(),
    };
    Setting { action: Action::Open(DialogKind::Length), wordings: vec![wording] }
}

fn channel_wordings(channel: Channel) -> Vec<String> {
    let short = |value: f64| shortest(round_to_digits(value, 4));
    let ratio = short(channel.rise_ratio().get());
    let plain: Vec<String> = match channel.within_bursts().symmetry() {
        Symmetry::OneSided => {
            ["Z-channel: 1s can drop to 0", "Z-channel", "Z"].map(String::from).into()
        }
        Symmetry::Even => ["symmetric: any bit can flip", "symmetric channel", "symmetric"]
            .map(String::from)
            .into(),
        Symmetry::Uneven => vec![
            format!("asymmetric channel: 0s flip {ratio}× as often as 1s"),
            format!("0s flip {ratio}× as often as 1s"),
            format!("0s flip at {ratio}p"),
        ],
    };
    let Channel::Bursty(bursts) = channel else { return plain };
    let length = short(bursts.length());
    let shortest_plain = plain[plain.len() - 1].clone();
    let with_bursts = plain.iter().map(|plain| format!("{plain}, in {}", bursts.title()));
    let brief = plain[1..].iter().map(|plain| format!("{plain}, bursts of {length}"));
    with_bursts.chain(brief).chain([format!("{shortest_plain}, bursts")]).collect()
}

fn channel(study: &Study) -> Setting {
    let channel = shared(study, |entry| entry.link.channel);
    let action = match channel {
        Some(Channel::Z | Channel::Symmetric) => Action::Codes(CodeAction::SwitchChannel),
        Some(Channel::Asymmetric(_) | Channel::Bursty(_)) | None => {
            Action::Open(DialogKind::Channel)
        }
    };
    Setting {
        action,
        wordings: channel.map_or(vec!["channels differ".to_owned()], channel_wordings),
    }
}

fn receiver(study: &Study) -> Setting {
    let only_loses = shared(study, |entry| entry.link.channel.within_bursts().symmetry())
        == Some(Symmetry::OneSided);
    let wordings = match shared(study, |entry| entry.link.code.corrected_errors()) {
        Some(0) => vec!["detect only".to_owned(), "detect".to_owned()],
        // Such a receiver rejects a word whose suspect bit is a 1, where a textbook's would flip it.
        Some(errors) if only_loses => {
            let ones = counted(errors, "lost one");
            vec![
                format!("only restores {ones}"),
                format!("restores {ones}"),
                format!("restores {errors}"),
            ]
        }
        Some(errors) => {
            vec![format!("correct {}", counted(errors, "error")), format!("correct {errors}")]
        }
        None => vec!["receivers differ".to_owned(), "mixed".to_owned()],
    };
    Setting { action: Action::Codes(CodeAction::SwitchCorrection), wordings }
}

fn cursor(study: &Study) -> Setting {
    let p = study.cursor_text();
    Setting {
        action: Action::Open(DialogKind::Cursor),
        wordings: vec![format!("compare at {p}"), format!("= {p}")],
    }
}

fn line(settings: &[Setting], wordings: &[&String], gap: usize, look: Look) -> Line<'static> {
    let mut line = Line::from(" ");
    for (index, (setting, wording)) in settings.iter().zip(wordings).enumerate() {
        line.push_span(" ".repeat(if index == 0 { 0 } else { gap }));
        let key = look.span(key_of(setting.action), Ink::BandKey);
        let words = look.span(format!(" {wording}"), Ink::Value);
        line.spans.extend([key, words].map(|span| clickable(span, setting.action)));
    }
    line
}

pub(super) fn draw(study: &Study, area: Rect, pen: &mut Pen) {
    const GAPS: [usize; 2] = [5, 2];
    let settings = [length(study), channel(study), receiver(study), cursor(study)];
    // The later settings are shortened first, since the channel's words explain the most.
    let choices = settings.iter().map(|setting| &setting.wordings).multi_cartesian_product();
    let lines =
        choices.flat_map(|wordings| GAPS.map(|gap| line(&settings, &wordings, gap, pen.look)));
    let line = first_fitting(lines, area.width.into());
    pen.buffer.set_style(area, pen.look.style(Ink::Band));
    pen.lines([line], area);
}
