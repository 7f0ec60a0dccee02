//! The rows for each number of errors, or each span of a burst.

use std::ops::RangeInclusive;

use super::piece::Piece;
use crate::assess::Fates;
use crate::cli::advice::{Suggestion, advice, burst_outcomes, on_plain_channels};
use crate::cli::console::Topic;
use crate::cli::sweep::{Take, as_they_come, in_runs};
use crate::cli::value_rows::ValueRow;
use crate::code::Receiver;
use crate::num::counted;
use crate::report::{Cell, Naming, limits_text};
use crate::sim::Damage;
use crate::{Analysis, Channel, Link, Progress, Pue, Real, Simulator};

/// A row for each size of one kind of damage.
pub(super) struct BySize {
    pub damage: fn(usize) -> Damage,
    pub sizes: RangeInclusive<usize>,
    pub naming: Naming,
}

impl BySize {
    pub fn first(&self) -> Damage {
        (self.damage)(*self.sizes.start())
    }

    /// Why the link has no such shares, and where it would have them.
    pub fn refusal(&self, link: &Link) -> Option<String> {
        let why = self.first().check(link.channel).err()?;
        let flag = if let Damage::Errors(_) = self.first() { "--errors" } else { "--bursts" };
        let flags = format!("{flag} {}..{}", self.sizes.start(), self.sizes.end());
        let elsewhere =
            on_plain_channels(link).find(|other| self.first().check(other.channel).is_ok());
        let elsewhere = elsewhere.map(|other| Suggestion::new("outcomes", &other, &flags));
        let instead = match self.first() {
            Damage::Errors(_) if link.channel.bursts().is_some() => burst_outcomes(link),
            _ => None,
        };
        let elsewhere = elsewhere.unwrap_or_else(|| Suggestion::new("outcomes", link, "--p 0.001"));
        let suggestions = [elsewhere].into_iter().chain(instead);
        Some(format!("{} has no such shares: {why}{}", self.naming.of(link), advice(suggestions)))
    }

    pub fn may_be_inexact(&self, link: &Link) -> bool {
        let code = &link.code;
        let is_counted = match self.first() {
            Damage::Errors(_) => link.channel == Channel::Symmetric,
            Damage::Burst(_) => code.receiver() == Receiver::Detecting,
        };
        self.first().check(link.channel).is_ok() && !(is_counted && code.is_linear_code())
    }

    fn row(&self, link: &Link, size: usize, fates: Option<Fates>) -> ValueRow {
        let value = fates.map_or(Pue::ZERO, |fates| fates.undetected);
        let share = |share: Option<Real>| Cell::from(share.map(Cell::Share));
        let mut cells = self.naming.cells(link);
        cells.push(Cell::count(size));
        if let Damage::Errors(_) = self.first() {
            cells.push(share(fates.map(|fates| fates.corrected)));
        }
        let rejected = fates.and_then(|fates| fates.rejected);
        cells.push(share(rejected).marked_like(value));
        cells.push(fates.map(|_| Cell::of_value(value, Cell::Share)).into());
        ValueRow { limit: Cell::Share, rule: None, value: fates.map(|_| value), cells }
    }

    pub fn answer(
        &self,
        link: &Link,
        analysis: &Analysis,
        progress: &Progress,
        take: Take<Piece>,
    ) -> anyhow::Result<()> {
        let (name, channel, length) = (self.naming.of(link), link.channel, link.code.length());
        let (least, most) = (*self.sizes.start(), length.min(*self.sizes.end()));
        if most < least {
            return take(Piece::Note(
                Topic::NoRow,
                format!("{name} has only {length} bits, and so no row"),
            ));
        }
        if let Some(refusal) = self.refusal(link) {
            take(Piece::Note(Topic::NoRow, refusal))?;
            return take(Piece::Rows(
                (least..=most).map(|size| self.row(link, size, None)).collect(),
            ));
        }
        if matches!(self.first(), Damage::Burst(_)) && link.code.receiver() != Receiver::Detecting {
            take(Piece::Note(
                Topic::Columns,
                format!("{name} corrects the bursts that are neither rejected nor undetected"),
            ))?;
        }
        let mut first_gap: Option<String> = None;
        let mut send = |least: usize, counted: Vec<Option<Fates>>, progress: &Progress| {
            let estimate = |index: usize, progress: &Progress| {
                analysis.estimated_fates(channel, (self.damage)(least + index), progress)
            };
            as_they_come(counted, estimate, progress, |first, all| {
                let mut rows: Vec<ValueRow> = Vec::new();
                for (size, fates) in (least + first..).zip(all) {
                    if fates.undetected.value().is_none() {
                        first_gap.get_or_insert(gap_note(
                            link,
                            &name,
                            (self.damage)(size),
                            fates.undetected,
                        ));
                    }
                    let known = Some(fates).filter(|fates| fates.undetected != Pue::UNKNOWN);
                    rows.push(self.row(link, size, known));
                }
                take(Piece::Rows(rows))
            })
        };
        match self.first() {
            Damage::Errors(_) => in_runs(most - least + 1, progress, |run, progress| {
                let counts = least + run.start..=least + run.end - 1;
                send(
                    least + run.start,
                    analysis.counted_errors(channel, counts, progress)?,
                    progress,
                )
            })?,
            // One pass counts all spans.
            Damage::Burst(_) => {
                send(least, analysis.counted_bursts(channel, least..=most, progress)?, progress)?
            }
        }
        first_gap.map_or(Ok(()), |note| take(Piece::Note(Topic::NoValue, note)))
    }
}

fn gap_note(link: &Link, name: &str, damage: Damage, share: Pue) -> String {
    let damage = match damage {
        Damage::Errors(errors) => counted(errors, "error"),
        Damage::Burst(span) => format!("bursts of length {span}"),
    };
    if share == Pue::UNKNOWN && Simulator::check(link).is_ok() {
        return format!(
            "{name} has no share of {damage}: no codeword was found with so many ones to lose"
        );
    }
    format!("the share of {damage} that {name} lets through {}", limits_text(share, 2))
}
