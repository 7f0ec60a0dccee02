//! The facts of the pair of codes that the verdict speaks of, side by side.

use itertools::Itertools;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::titles::glyph;
use crate::compute::{Conclusion, Facts, Findings};
use crate::num::counted;
use crate::report::{Ink, Look, Topic, cut, share_text, short_text, short_time_text};
use crate::tui::state::App;
use crate::{Code, FrameRate, Probability, Pue};

const LABEL_WIDTH: usize = 9;
const NARROWEST_COLUMN: usize = 9;
const ROOMY_LABEL: usize = 14;
const WIDEST_COLUMN: usize = 14;
/// The numbers of flipped bits that get a row.
const FLIP_ROWS: usize = 3;
const COMING: &str = "…";

/// Where there is not room for all rows, the later kinds go first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Frames,
    Essential,
    Worst,
    DataBits,
    Length,
    OtherFlips,
    FirstGap,
    CheckBits,
    WorstFrames,
    Correction,
    SecondGap,
    Benchmarks,
}

enum TableCell {
    Text(String),
    /// The way to write a number where there is room, and its value for where there is not.
    Number(String, Pue),
}

impl TableCell {
    fn text(text: impl ToString) -> Self {
        Self::Text(text.to_string())
    }

    fn chance(value: Option<Pue>) -> Self {
        value.map_or(Self::text("unknown"), |value| Self::Number(short_text(value, 3), value))
    }

    /// In at most `width` columns. A number gives up digits, and is never cut.
    fn fitted(&self, width: usize, look: Look) -> String {
        match self {
            Self::Text(text) => cut(&look.text(text), width),
            Self::Number(text, _) if look.text(text).width() <= width => text.clone(),
            Self::Number(_, value) => {
                let mut shorter = (1..=3).rev().map(|digits| short_text(*value, digits));
                shorter.find(|text| text.width() <= width).unwrap_or_else(|| "…".to_owned())
            }
        }
    }
}

struct TableRow {
    rank: Rank,
    label: String,
    cells: Vec<TableCell>,
    /// Whether it explains which code is better at small p.
    is_decisive: bool,
}

/// A code, and what has been found of it so far.
#[derive(Clone, Copy)]
struct Column<'a> {
    code: &'a Code,
    found: &'a Findings,
}

impl Column<'_> {
    /// `None` until it has come.
    fn distance(self) -> Option<Option<usize>> {
        self.found.distance.clone()?.ok()
    }

    /// Whether the distance proves it: the flips and the corrections cannot reach another codeword.
    fn never_misses(self, flips: usize) -> bool {
        let changes = flips + self.code.corrected_errors();
        self.distance().flatten().is_some_and(|distance| changes < distance)
    }

    /// A cell that needs the slow facts.
    fn with_facts(self, cell: impl Fn(&Facts) -> TableCell) -> TableCell {
        match &self.found.facts {
            Some(Ok(facts)) => cell(facts),
            Some(Err(_)) => TableCell::text("-"),
            None => TableCell::text(COMING),
        }
    }
}

fn worst(facts: &Facts) -> Option<Pue> {
    facts.survey.worst.as_ref().ok().map(|worst| worst.value)
}

struct TableBuilder<'a> {
    columns: Vec<Column<'a>>,
    rows: Vec<TableRow>,
}

impl TableBuilder<'_> {
    fn heading(&mut self, rank: Rank, label: &str) {
        self.row(rank, label, |_| TableCell::text("")).cells.clear();
    }

    fn row(
        &mut self,
        rank: Rank,
        label: &str,
        cell: impl Fn(Column) -> TableCell,
    ) -> &mut TableRow {
        let cells = self.columns.iter().copied().map(cell).collect();
        self.rows.push(TableRow { rank, label: label.to_owned(), cells, is_decisive: false });
        self.rows.last_mut().expect("a row was just added")
    }

    fn topic(&mut self, rank: Rank, topic: Topic) {
        self.row(rank, topic.name(), |column| match (topic, column.distance()) {
            (Topic::Distance | Topic::Correction, None) => TableCell::text(COMING),
            (_, distance) => TableCell::Text(topic.text(column.code, distance.flatten())),
        });
    }

    fn add_sizes(&mut self) {
        self.heading(Rank::FirstGap, "");
        if !self.columns.iter().map(|column| column.code.length()).all_equal() {
            self.topic(Rank::Length, Topic::Length);
        }
        self.topic(Rank::DataBits, Topic::DataBits);
        self.topic(Rank::CheckBits, Topic::CheckBits);
        self.topic(Rank::Essential, Topic::Distance);
        self.topic(Rank::Correction, Topic::Correction);
    }

    /// Around the fewest errors that either code misses.
    fn add_missed_shares(&mut self) {
        let all = || self.columns.iter().map(|column| &column.found.missed);
        if all().all(|missed| missed.share(1).is_none()) {
            return;
        }
        let fewest =
            all().filter_map(|missed| missed.first()).map(|(flips, _)| flips).min().unwrap_or(1);
        let differ = !all().filter_map(|missed| missed.share(fewest)).map(share_text).all_equal();
        self.heading(Rank::Essential, "Errors that get through");
        for flips in (fewest.max(2) - 1..).take(FLIP_ROWS) {
            let rank = if flips == fewest { Rank::Essential } else { Rank::OtherFlips };
            let row =
                self.row(rank, &format!(" {}", counted(flips, "flip")), |column| {
                    match column.found.missed.0.get(&flips) {
                        Some(&Some(share)) => TableCell::Number(share_text(share), share),
                        _ if column.never_misses(flips) => TableCell::text(share_text(Pue::ZERO)),
                        None if flips <= column.code.length() => TableCell::text(COMING),
                        _ => TableCell::text("-"),
                    }
                });
            row.is_decisive = flips == fewest && differ;
        }
    }

    /// The mean time between two wrong frames.
    fn add_times(&mut self, frames: FrameRate, p: Probability) {
        let time = |value: Pue| TableCell::Text(short_time_text(frames, value));
        self.row(Rank::Frames, "wrong frame", |column| {
            column.found.best(p).map_or(TableCell::text(COMING), time)
        });
        self.row(Rank::WorstFrames, " at worst", |column| {
            column.with_facts(|facts| worst(facts).map_or(TableCell::chance(None), time))
        });
    }

    fn add_other_p(&mut self) {
        self.heading(Rank::SecondGap, "");
        self.heading(Rank::Worst, "Worst P_ue, for p ≤ ½");
        self.row(Rank::Worst, "", |column| {
            column.with_facts(|facts| TableCell::chance(worst(facts)))
        });
        let facts =
            self.columns.iter().filter_map(|column| column.found.facts.as_ref()?.as_ref().ok());
        let Some(points) = facts.map(|facts| facts.benchmarks.clone()).find(|all| !all.is_empty())
        else {
            return;
        };
        self.heading(Rank::Benchmarks, "P_ue at other p");
        for (index, point) in points.iter().enumerate() {
            let value = |facts: &Facts| {
                TableCell::chance(facts.benchmarks.get(index).map(|point| point.value))
            };
            self.row(Rank::Benchmarks, &format!(" {}", point.p), |column| column.with_facts(value));
        }
    }
}

/// The cells stand at the right, and a label may reach into the first one's margin.
fn row_line(row: &TableRow, width: usize, column: usize, look: Look) -> Line<'static> {
    let label = cut(&look.text(&row.label), width);
    let mut used = label.width();
    let mut line =
        Line::from(look.span(label, if row.is_decisive { Ink::Strong } else { Ink::Label }));
    for (index, cell) in row.cells.iter().enumerate() {
        let end = width - column * (row.cells.len() - 1 - index);
        let room = end.saturating_sub(used).max(2);
        let text = format!("{:>room$}", cell.fitted(room.min(column + 2) - 1, look));
        line.push_span(look.span(text, if row.is_decisive { Ink::Strong } else { Ink::Value }));
        used += room;
    }
    line
}

pub(super) fn lines(app: &App, width: usize, height: usize) -> Vec<Line<'static>> {
    let (study, look) = (&app.study, app.look);
    let has_room_for_two = width >= LABEL_WIDTH + 2 * NARROWEST_COLUMN;
    let places = if has_room_for_two {
        Conclusion::pair(study, &app.findings)
    } else {
        vec![study.selected]
    };
    let column =
        (width.saturating_sub(ROOMY_LABEL) / places.len()).clamp(NARROWEST_COLUMN, WIDEST_COLUMN);
    let of_place = |&place: &usize| {
        let link = &study.entries[place].link;
        Some(Column { code: &link.code, found: app.findings.get(link)? })
    };
    let mut table =
        TableBuilder { columns: places.iter().filter_map(of_place).collect(), rows: Vec::new() };
    table.add_sizes();
    table.add_missed_shares();
    if let Some(frames) = study.frames {
        table.add_times(frames, study.cursor);
    }
    table.add_other_p();
    let mut rows = table.rows;
    if width - column * places.len() < ROOMY_LABEL - 2 {
        rows.retain(|row| row.rank != Rank::Correction);
    }
    // One line is for the marks.
    while rows.len() >= height
        && let Some(least) = rows.iter().map(|row| row.rank).max()
    {
        rows.retain(|row| row.rank != least);
    }

    let mark = |&place: &usize| {
        look.span(format!("{:>column$}", glyph(study, place)), Ink::Code(study.badge(place)))
    };
    let marks = places.iter().map(mark).collect::<Line>().right_aligned();
    let mut lines: Vec<Line> = rows.iter().map(|row| row_line(row, width, column, look)).collect();
    let has_gap = rows.first().is_some_and(|row| row.rank == Rank::FirstGap);
    lines.insert(usize::from(has_gap), marks);
    lines
}
