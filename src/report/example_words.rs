//! The parts of the words around an undetected error, with its flips marked.

use std::collections::BTreeSet;

use itertools::Itertools;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::Example;

/// The bits are shown in groups of this many.
const GROUP: usize = 10;
const LABEL_WIDTH: usize = 10;

/// A stretch of the words, one above the other.
pub(crate) struct Band {
    pub lines: Vec<Line<'static>>,
    /// Each column that holds a bit, with the position of that bit.
    pub columns: Vec<(u16, usize)>,
}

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
fn band(example: &Example, groups: &[usize], follows: usize, caret: Option<usize>) -> Band {
    let has_more = groups.last() != Some(&((example.sent.len() - 1) / GROUP));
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
    let mark = |bit: usize| match caret {
        Some(caret) if caret == bit => Span::styled("▲", Style::new().bold()),
        _ => Span::raw(if sent[bit] == received[bit] { " " } else { "^" }),
    };
    let mut lines = vec![
        row("position", " ", &|group| vec![format!("{:<GROUP$}", group * GROUP + 1).into()]),
        word_row("sent", sent, &[received]),
        word_row("received", received, &[sent]),
        row("", " ", &|group| bits_of(group).map(mark).collect()),
    ];
    lines.extend((delivered != received).then(|| word_row("delivered", delivered, &[received])));
    let columns_of = |(index, &group): (usize, &usize)| {
        let first = LABEL_WIDTH + 1 + index * (GROUP + 1);
        (first as u16..).zip(bits_of(group))
    };
    Band { lines, columns: groups.iter().enumerate().flat_map(columns_of).collect() }
}

fn groups_in_a_line(width: usize) -> usize {
    (width - LABEL_WIDTH - 1) / (GROUP + 1)
}

/// The stretch of the words that holds the position `caret`, which is marked.
pub(crate) fn band_around(example: &Example, caret: usize, width: usize) -> Band {
    let (in_a_line, all) = (groups_in_a_line(width), example.sent.len().div_ceil(GROUP));
    let first = caret / GROUP / in_a_line * in_a_line;
    band(example, &(first..all.min(first + in_a_line)).collect_vec(), 0, Some(caret))
}

/// Each stretch of the words that holds a change, and fits `width`.
pub(crate) fn word_bands(example: &Example, width: usize) -> Vec<Band> {
    let in_a_line = groups_in_a_line(width);
    let mut bands: Vec<Band> = Vec::new();
    let mut follows = 0;
    for groups in shown_groups(example, in_a_line).chunks(in_a_line) {
        bands.push(band(example, groups, follows, None));
        follows = groups[groups.len() - 1] + 1;
    }
    bands
}
