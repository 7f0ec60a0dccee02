//! The parts of the words around an undetected error, with its flips marked.

use std::collections::BTreeSet;

use itertools::Itertools;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::Example;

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

/// The lines for each stretch of the words that fits `width`.
pub(crate) fn word_bands(example: &Example, width: usize) -> Vec<Vec<Line<'static>>> {
    let in_a_line = (width - LABEL_WIDTH - 1) / (GROUP + 1);
    let last_group = (example.sent.len() - 1) / GROUP;
    let mut bands: Vec<Vec<Line>> = Vec::new();
    let mut follows = 0;
    for groups in shown_groups(example, in_a_line).chunks(in_a_line) {
        let end = groups[groups.len() - 1];
        bands.push(band(example, groups, follows, end < last_group));
        follows = end + 1;
    }
    bands
}
