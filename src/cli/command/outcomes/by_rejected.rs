//! The rows for a measured share of rejected frames: one for each way that the errors may come.

use super::by_p::outcome_cells;
use crate::cli::advice::limits_note;
use crate::cli::console::{FewNotes, Topic, note, print_text};
use crate::cli::interrupt::Interrupt;
use crate::cli::sweep::{Take, sweep};
use crate::cli::value_rows::{ValueRow, ValueRows, may_be_inexact};
use crate::code::MAX_CRC_DATA_BITS;
use crate::num::p_text;
use crate::report::{Cell, Column, Explained, Format, Naming, Page, rejections_text};
use crate::study::{TypedLinks, shell_word};
use crate::{
    Analysis, Bursts, Channel, Error, Explanation, FrameRate, Link, Probability, Progress,
    Rejections, Result,
};

pub(super) struct ByRejected {
    pub share: Probability,
    pub frames: Option<FrameRate>,
    pub naming: Naming,
}

/// The command that ranks the checks for the frame of the worst row that has a p. A channel that
/// names its bursts is the link itself, and so comes first. A row with only a limit counts by its
/// rule of thumb, since leaving it out would pass over the bursts of a wide check.
fn ranking_command(rows: &[Explained]) -> Option<String> {
    let has_a_frame =
        |row: &&Explained| (1..=MAX_CRC_DATA_BITS).contains(&row.link.code.information_bits());
    let with_p = rows.iter().filter(has_a_frame).filter_map(|row| Some((row, row.found.errors?)));
    let (row, (channel, p)) = with_p.max_by_key(|(row, (channel, _))| {
        let is_named = channel.bursts().is_some() && *channel == row.link.channel;
        (is_named, row.found.pue.value().or(row.found.rule))
    })?;
    let code = &row.link.code;
    let frame = format!("--data {} --checks {}", code.information_bits(), code.check_bits());
    let (name, channel) = (shell_word(&code.to_string()), shell_word(&channel.to_string()));
    Some(format!(
        "{} compare {name} {frame} --channel {channel} --p {}",
        env!("CARGO_PKG_NAME"),
        p_text(p, 3)
    ))
}

fn may_need_columns(link: &Link) -> bool {
    let bursts = Bursts::new(link.channel.without_bursts(), 8.0, Probability::HALF);
    let mut channels =
        [link.channel.without_bursts()].into_iter().chain(bursts.map(Channel::Bursty));
    channels.any(|channel| may_be_inexact(&Link { code: link.code.clone(), channel }))
}

impl ByRejected {
    fn row(&self, link: &Link, found: &Explanation) -> ValueRow {
        let (channel, p) = found.errors.unzip();
        let mut cells =
            vec![Cell::text(&link.code), channel.map_or(Cell::text("garbled"), Cell::text)];
        cells.extend(outcome_cells(p, found.outcomes, found.pue, self.frames));
        ValueRow::new(cells, found.pue)
    }

    pub fn run(&self, typed: &TypedLinks, columns: Vec<Column>) -> anyhow::Result<()> {
        let is_brief = self.naming.format == Format::Brief;
        let work = |link: &Link,
                    analysis: &Analysis,
                    progress: &Progress,
                    take: Take<(Link, Result<Rejections>)>| {
            take((link.clone(), analysis.explain_rejections(link.channel, self.share, progress)))
        };
        let mut rows =
            ValueRows::new(columns, self.naming.format, typed, may_need_columns, |value| {
                value.exact().is_none()
            });
        let mut notes: Vec<(Topic, String)> = Vec::new();
        let mut all: Vec<Explained> = Vec::new();
        let mut first_refusal: Option<Error> = None;
        let interrupt = Interrupt::listen()?;
        let mut outcome = sweep(typed, 1, &interrupt, work, |(link, found)| {
            let found = match found {
                Err(why @ Error::Unsupported(_)) => {
                    notes.push((Topic::NoRow, why.to_string()));
                    first_refusal.get_or_insert(why);
                    return rows.end_code();
                }
                other => other?,
            };
            let name = self.naming.of(&link);
            notes.extend(found.notes.iter().map(|why| (Topic::NoRow, format!("{name} has {why}"))));
            for row in found.explanations.iter().filter(|_| !is_brief) {
                if let Some((channel, p)) = row.errors.filter(|_| row.pue.value().is_none()) {
                    let link = Link { code: link.code.clone(), channel };
                    notes.push((
                        Topic::NoValue,
                        limits_note(&link, p, row.pue, row.rule, self.naming),
                    ));
                }
                rows.push(vec![self.row(&link, row)])?;
            }
            all.extend(
                found.explanations.into_iter().map(|found| Explained { link: link.clone(), found }),
            );
            rows.end_code()
        });
        if let Some(why) = first_refusal.filter(|_| all.is_empty()) {
            return Err(why.into());
        }
        if is_brief && !all.is_empty() {
            let text =
                rejections_text(self.share, self.frames, &all, self.naming, Page::of_output());
            outcome = outcome.and(print_text(&text));
        }
        outcome = rows.finish(outcome);
        let mut few = FewNotes::new(self.naming.is_range);
        for (topic, text) in notes {
            few.note(topic, text);
        }
        if typed.count() > 1 && !is_brief {
            note("each code is taken to have that share of its own frames rejected");
        }
        match ranking_command(&all) {
            Some(command) if is_brief => {
                outcome = outcome
                    .and(print_text(&format!("\nTo rank other checks on that link:\n{command}\n")));
            }
            Some(command) => {
                note(format_args!("to rank other checks on that link, run `{command}`"))
            }
            None => {}
        }
        interrupt.conclude(outcome)
    }
}
