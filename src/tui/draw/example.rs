//! An undetected error: the parts of the words around it, and why it got through.

use std::collections::BTreeSet;

use itertools::Itertools;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::Example;
use crate::report::{Look, why_it_passed, would_it_catch, wrap};
use crate::study::Study;
use crate::tui::dialog::{ExampleList, Search};

/// The bits are shown in groups of this many.
const GROUP: usize = 10;
const LABEL_WIDTH: usize = 10;

/// The groups to show: those with a change, and then their neighbours until a line is full.
fn shown_groups(example: &Example, in_a_line: usize) -> Vec<usize> {
    let Example { sent, received, delivered } = example;
    let changed =
        (0..sent.len()).filter(|&bit| sent[bit] != received[bit] || sent[bit] != delivered[bit]);
    let mut groups: BTreeSet<usize> = changed.map(|bit| bit / GROUP).collect();
    let all = sent.len().div_ceil(GROUP);
    let wanted = groups.len().next_multiple_of(in_a_line).min(all);
    while groups.len() < wanted && !groups.is_empty() {
        let beside = groups.iter().flat_map(|&group| [group.saturating_sub(1), group + 1]);
        let new = beside.filter(|group| *group < all && !groups.contains(group)).unique();
        groups.extend(new.take(wanted - groups.len()).collect_vec());
    }
    groups.into_iter().collect()
}

/// The positions, the words and the marks under their changes, for one line's `groups`. `follows`
/// is the group that would come next without a gap.
fn band(example: &Example, groups: &[usize], follows: usize, has_more: bool) -> Vec<Line<'static>> {
    let bits_of = |group: usize| group * GROUP..example.sent.len().min((group + 1) * GROUP);
    let row = |label: &str, gap: &'static str, cells: &dyn Fn(usize) -> Vec<Span<'static>>| {
        let mut line = Line::from(format!(" {label:0$}", LABEL_WIDTH - 1));
        let mut next = follows;
        for &group in groups {
            line.push_span(if group == next { " " } else { gap });
            line.spans.extend(cells(group));
            next = group + 1;
        }
        line.push_span(if has_more { gap } else { "" });
        line
    };
    let word_row = |label: &str, word: &[bool], others: &[&[bool]]| {
        let digit = |bit: usize| {
            let is_changed = others.iter().any(|other| other[bit] != word[bit]);
            Span::styled(
                if word[bit] { "1" } else { "0" },
                if is_changed { Style::new().reversed() } else { Style::new() },
            )
        };
        row(label, "…", &|group| bits_of(group).map(digit).collect())
    };
    let Example { sent, received, delivered } = example;
    let mark = |bit: usize| Span::raw(if sent[bit] == received[bit] { " " } else { "^" });
    let mut lines = vec![
        row("position", " ", &|group| vec![format!("{:<GROUP$}", group * GROUP + 1).into()]),
        word_row("sent", sent, &[received]),
        word_row("received", received, &[sent]),
        row("", " ", &|group| bits_of(group).map(mark).collect()),
    ];
    lines.extend((delivered != received).then(|| word_row("delivered", delivered, &[received])));
    lines
}

pub(super) fn lines(
    list: &ExampleList,
    study: &Study,
    width: usize,
    height: usize,
    look: Look,
) -> Vec<Line<'static>> {
    let paragraph = |text: &str| {
        wrap(&look.text(text), width - 2).into_iter().map(|line| Line::from(format!(" {line}")))
    };
    let Some(example) = list.found().get(list.choice) else {
        return paragraph(match list.search {
            None => "Sending words until an error gets through…",
            Some(Search::Impossible) => "P_ue is exactly 0 here: no error gets through.",
            Some(Search::Failed(ref why)) => why,
            Some(Search::Found(_)) => {
                "Undetected errors are too rare to find at this p. Press Esc, then p, and type a higher one."
            }
        })
        .collect();
    };
    let code = &list.row.link.code;
    let mut reasons: Vec<Line> = paragraph(&why_it_passed(code, example)).collect();
    let others = study.shown().map(|(_, entry)| entry.link.code.detecting()).unique();
    for other in
        others.filter(|other| other.length() == code.length() && *other != code.detecting())
    {
        reasons.push(Line::default());
        reasons.extend(paragraph(&would_it_catch(&other, example)));
    }

    let in_a_line = (width - LABEL_WIDTH - 1) / (GROUP + 1);
    let groups = shown_groups(example, in_a_line);
    let last_group = (example.sent.len() - 1) / GROUP;
    let mut lines: Vec<Line> = Vec::new();
    let mut follows = 0;
    for own in groups.chunks(in_a_line) {
        let end = own[own.len() - 1];
        let band = band(example, own, follows, end < last_group);
        if !lines.is_empty() && lines.len() + band.len() + reasons.len() >= height {
            lines.extend(paragraph(
                "The other changes do not fit on this screen; → shows another error.",
            ));
            break;
        }
        lines.extend(band);
        follows = end + 1;
    }
    lines.extend(reasons);
    lines
}
