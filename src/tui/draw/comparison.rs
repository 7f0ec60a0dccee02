//! The codes' facts: side by side where there is room, else the selected code's alone.

use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::pen::emphasis;
use crate::Real;
use crate::code::Receiver;
use crate::compute::Facts;
use crate::figure::code_tag;
use crate::report::{
    Look, correctable_text, cut, excess_text, holds_text, p_text, share_text, size_text,
};
use crate::tui::lists::window;
use crate::tui::state::App;
use crate::{BigUint, Holds, Safety};

const LABEL_WIDTH: usize = 12;
const COLUMN_WIDTH: usize = 10;
const WIDEST_COLUMN: usize = 15;

const WORST: &str = "worst for p ≤ ½:";
const UNKNOWN: &str = "unknown";

/// A line of the table. Where there is not room for all, the lowest ranks stay.
struct TableRow {
    rank: usize,
    label: String,
    cells: Vec<TableCell>,
}

enum TableCell {
    Text(String),
    /// The way to write a number where there is room, and its value for where there is not.
    Number(String, Real),
}

impl From<String> for TableCell {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl TableCell {
    fn count(count: &BigUint) -> Self {
        Self::Number(size_text(count), count.into())
    }

    fn chance(value: Option<Real>) -> Self {
        value.map_or(UNKNOWN.to_owned().into(), |value| Self::Number(value.scientific(3), value))
    }

    /// In at most `width` columns. A number gives up digits, and is never cut.
    fn fitted(&self, width: usize, look: Look) -> String {
        match self {
            Self::Text(text) => cut(&look.text(text), width),
            Self::Number(text, _) if text.width() <= width => text.clone(),
            Self::Number(_, value) => {
                let mut shorter = (1..=4).rev().map(|digits| value.scientific(digits));
                shorter.find(|text| text.len() <= width).unwrap_or_else(|| "…".to_owned())
            }
        }
    }
}

/// The facts of each column's code, where they have come.
struct TableBuilder<'a> {
    columns: Vec<Option<&'a Facts>>,
    rows: Vec<TableRow>,
}

impl TableBuilder<'_> {
    fn heading(&mut self, rank: usize, label: &str) {
        self.rows.push(TableRow { rank, label: label.to_owned(), cells: Vec::new() });
    }

    fn row<T: Into<TableCell>>(&mut self, rank: usize, label: &str, cell: impl Fn(&Facts) -> T) {
        let cell = |facts: &Option<&Facts>| {
            facts.map_or("…".to_owned().into(), |facts| cell(facts).into())
        };
        let cells = self.columns.iter().map(cell).collect();
        self.rows.push(TableRow { rank, label: label.to_owned(), cells });
    }

    fn safety_row(&mut self, rank: usize, label: &str, cell: impl Fn(&Safety) -> String) {
        self.row(rank, label, |facts| facts.safety.as_ref().map_or(UNKNOWN.to_owned(), &cell));
    }

    fn add_all(&mut self) {
        self.row(12, "length", |facts| facts.link.code.length().to_string());
        self.row(8, "data bits", |facts| facts.link.code.information_bits().to_string());
        // One way of writing serves the whole row.
        let sizes = || self.columns.iter().flatten().map(|facts| &facts.size);
        let are_short = sizes().all(|size| size.bits() <= 26);
        let are_powers = sizes().all(|size| size.count_ones() == 1);
        self.row(3, "words", |facts| match &facts.size {
            size if are_short => TableCell::count(size),
            size if are_powers => format!("2^{}", size.bits() - 1).into(),
            size => TableCell::chance(Some(size.into())),
        });
        self.row(5, "rate", |facts| format!("{:.3}", facts.rate));
        self.row(0, "distance", distance_text);
        self.row(4, "can correct", correctable_text);
        self.row(4, "receiver", |facts| receiver_text(facts).to_owned());
        self.add_missed_shares();
        self.heading(1, WORST);
        self.row(1, "  P_ue", |facts| {
            TableCell::chance(facts.safety.as_ref().ok().map(|safety| safety.worst))
        });
        self.safety_row(7, "  at p", |safety| p_text(safety.worst_at, 2));
        let verdict = |holds: Holds| {
            if holds == Holds::Unproved { "unproved" } else { holds_text(holds) }.to_owned()
        };
        self.safety_row(6, "proper", |safety| verdict(safety.proper));
        self.safety_row(6, "  excess", |safety| excess_text(safety.excess));
        self.safety_row(9, "good", |safety| verdict(safety.good));
        self.add_benchmarks();
    }

    /// From the fewest errors that any of the codes misses.
    fn add_missed_shares(&mut self) {
        let Some((fewest, _)) = self
            .columns
            .iter()
            .flatten()
            .filter_map(|facts| first_missed(facts))
            .min_by_key(|&(errors, _)| errors)
        else {
            return;
        };
        self.heading(2, "undetected, of all with:");
        for (errors, rank) in (fewest..).zip([2, 2, 10]) {
            self.row(
                rank,
                &format!("  {errors} {}", if errors == 1 { "error" } else { "errors" }),
                |facts| {
                    facts
                        .missed
                        .get(errors - 1)
                        .copied()
                        .flatten()
                        .map_or("-".to_owned(), share_text)
                },
            );
        }
    }

    fn add_benchmarks(&mut self) {
        let Some(longest) = self
            .columns
            .iter()
            .flatten()
            .map(|facts| &facts.benchmarks)
            .max_by_key(|all| all.len())
        else {
            return;
        };
        let values: Vec<_> = longest.iter().map(|point| point.p).collect();
        for (index, p) in values.into_iter().enumerate() {
            if index == 0 {
                self.heading(13, "P_ue at p =");
            }
            self.row(13 + index, &format!("  {p}"), |facts| {
                let value = facts.benchmarks.get(index).and_then(|point| point.value.exact());
                TableCell::chance(value)
            });
        }
    }
}

/// The fewest errors that the code is known to miss, and the share of them.
fn first_missed(facts: &Facts) -> Option<(usize, Real)> {
    (1..)
        .zip(&facts.missed)
        .find_map(|(errors, share)| Some((errors, share.filter(|share| !share.is_zero())?)))
}

fn distance_text(facts: &Facts) -> String {
    facts.min_distance.map_or("none".to_owned(), |distance| distance.to_string())
}

fn receiver_text(facts: &Facts) -> &'static str {
    match facts.link.code.receiver() {
        Receiver::Detecting => "detects",
        Receiver::Correcting(_) => "corrects",
    }
}

fn worst_text(facts: &Facts) -> String {
    facts.safety.as_ref().map_or(UNKNOWN.to_owned(), |safety| safety.worst.scientific(3))
}

fn facts_of(app: &App, place: usize) -> Option<&Facts> {
    app.findings.get(&app.study.entries[place].link)?.facts.as_ref()?.as_deref().ok()
}

/// Drops rows from the highest rank down until the rest fit.
fn keep_best(rows: &mut Vec<TableRow>, height: usize) {
    while rows.len() > height {
        let highest = rows.iter().map(|row| row.rank).max();
        rows.retain(|row| Some(row.rank) != highest);
    }
}

fn selected_alone(facts: &Facts, width: usize, height: usize, look: Look) -> Vec<Line<'static>> {
    let mut rows: Vec<TableRow> = Vec::new();
    let mut add =
        |rank: usize, label: String| rows.push(TableRow { rank, label, cells: Vec::new() });
    add(4, format!("{} words", size_text(&facts.size)));
    add(4, format!("rate {:.3}", facts.rate));
    add(0, format!("distance {}", distance_text(facts)));
    add(3, format!("can correct {}", correctable_text(facts)));
    add(3, format!("receiver {}", receiver_text(facts)));
    if let Some((errors, share)) = first_missed(facts) {
        let kind = ["single", "double", "triple"]
            .get(errors - 1)
            .map_or(format!("{errors}-fold"), |word| (*word).to_owned());
        let verb = if facts.link.code.receiver() == Receiver::Detecting {
            "misses"
        } else {
            "miscorrects"
        };
        add(2, format!("{verb} {}", share_text(share)));
        add(2, format!("  of {kind} errors"));
    }
    add(1, WORST.to_owned());
    let worst = worst_text(facts);
    match facts.safety.as_ref().map(|safety| (safety.proper, safety.excess)) {
        Ok((Holds::Yes, _)) => add(1, format!("{worst}, proper")),
        Ok((Holds::Unproved, _)) => {
            add(1, worst);
            add(2, "proper (not proved)".to_owned());
        }
        Ok((Holds::No, excess)) => {
            add(1, worst);
            add(
                2,
                format!(
                    "not proper: {}",
                    if excess.is_zero() { "a dip".to_owned() } else { excess_text(excess) }
                ),
            );
        }
        Err(_) => add(1, worst),
    }
    keep_best(&mut rows, height);
    rows.iter().map(|row| cut(&look.text(&row.label), width).into()).collect()
}

pub(super) fn lines(app: &App, width: usize, height: usize) -> Vec<Line<'static>> {
    let (study, look) = (&app.study, app.look);
    let room = width.saturating_sub(LABEL_WIDTH);
    if room < 2 * COLUMN_WIDTH {
        return match facts_of(app, study.selected) {
            Some(facts) => selected_alone(facts, width, height, look),
            None => vec![Line::from("computing…")],
        };
    }
    let places = window(study.entries.len(), room / COLUMN_WIDTH, study.selected);
    let column = (room / places.len()).min(WIDEST_COLUMN);
    let mut table = TableBuilder {
        columns: places.clone().map(|place| facts_of(app, place)).collect(),
        rows: Vec::new(),
    };
    table.add_all();
    keep_best(&mut table.rows, height.saturating_sub(1));

    let head = places.map(|place| {
        let style = look.style(place).patch(emphasis(place == study.selected));
        Span::styled(format!("{:column$}", code_tag(place)), style)
    });
    let mut lines =
        vec![[Span::raw(" ".repeat(LABEL_WIDTH))].into_iter().chain(head).collect::<Line>()];
    for row in table.rows {
        let mut text = format!("{:LABEL_WIDTH$}", look.text(&row.label));
        for cell in row.cells {
            text += &format!("{:column$}", cell.fitted(column - 1, look));
        }
        lines.push(text.into());
    }
    lines
}
