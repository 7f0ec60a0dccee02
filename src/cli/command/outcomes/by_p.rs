//! The rows for each value of p.

use itertools::Itertools;

use super::piece::Piece;
use crate::assess::Proof;
use crate::cli::advice::{limits_note, way_forward};
use crate::cli::console::Topic;
use crate::cli::sweep::{Take, as_they_come, in_runs};
use crate::cli::value_rows::ValueRow;
use crate::report::{Cell, Naming, how_often_text};
use crate::{Analysis, FrameRate, Link, Outcomes, Probability, Progress, Pue, Real};

/// A row for each value of p.
pub(super) struct ByP<'a> {
    pub values: &'a [Probability],
    pub frames: Option<FrameRate>,
    pub naming: Naming,
}

/// The cells of a row from `p` on.
pub(super) fn outcome_cells(
    p: Option<Probability>,
    outcomes: Outcomes,
    value: Pue,
    frames: Option<FrameRate>,
) -> Vec<Cell> {
    let number = |number: Option<Real>| Cell::from(number.map(|number| Cell::Computed(number, 6)));
    let rates = frames.zip(value.value());
    let hours = rates.and_then(|(frames, pue)| frames.hours_between(pue));
    let from_pue = [
        number(outcomes.rejected),
        value.value().map_or(Cell::Unknown, |pue| number(Some(pue))),
        number(outcomes.undetected_if_hit),
        number(rates.map(|(frames, pue)| frames.wrong_per_hour(pue))),
        Cell::from(hours.map(Cell::Hours)),
    ];
    let own = [p.map(Cell::p).into(), number(outcomes.clean), number(outcomes.corrected)];
    own.into_iter().chain(from_pue.map(|cell| cell.marked_like(value))).collect()
}

/// Why a row has empty cells, unless that is for want of P_ue.
fn why_empty(outcomes: Outcomes, value: Pue) -> Option<&'static str> {
    if outcomes.clean.is_none() {
        Some("the chance of no error is not known exactly for this code at such a p")
    } else if value.value().is_none() {
        None
    } else if outcomes.rejected.is_none() {
        Some("nearly every damaged word is delivered, and the rest is too small to tell")
    } else {
        outcomes.undetected_if_hit.is_none().then_some("no word is ever hit at such a p")
    }
}

impl ByP<'_> {
    pub fn answer(
        &self,
        link: &Link,
        analysis: &Analysis,
        progress: &Progress,
        take: Take<Piece>,
    ) -> anyhow::Result<()> {
        let (values, name) = (self.values, self.naming.of(link));
        let curve = analysis.best(link.channel, progress)?;
        let (mut at_first_p, mut notes): (Pue, Vec<(Topic, String)>) = (Pue::UNKNOWN, Vec::new());
        in_runs(values.len(), progress, |run, progress| {
            let values = &values[run.clone()];
            let hits = analysis.hits(link.channel, values, progress)?;
            let known =
                progress.map(values.len(), |index| Ok(curve.computed.pue(values[index])))?;
            let estimate = |index: usize, progress: &Progress| {
                curve.completed(known[index], values[index], progress)
            };
            let quick = known.iter().map(|&value| value.is_settled().then_some(value)).collect();
            as_they_come(quick, estimate, progress, |first, all| {
                let mut rows: Vec<ValueRow> = Vec::new();
                for (index, value) in (first..).zip(all) {
                    let p = values[index];
                    let (outcomes, rule) =
                        (hits[index].outcomes(value), curve.rule_at(p, value, progress)?);
                    let cells = [
                        self.naming.cells(link),
                        outcome_cells(Some(p), outcomes, value, self.frames),
                    ]
                    .concat();
                    rows.push(ValueRow { rule, ..ValueRow::new(cells, value) });
                    let why = why_empty(outcomes, value);
                    if value.value().is_none() {
                        let limits = limits_note(link, p, value, rule, self.naming);
                        notes.push((Topic::NoValue, limits + &way_forward(link, p, value)));
                    }
                    notes.extend(
                        why.map(|why| {
                            (Topic::EmptyCells, format!("{name} has empty cells: {why}"))
                        }),
                    );
                    if run.start + index == 0 {
                        at_first_p = value;
                    }
                }
                take(Piece::Rows(rows))
            })
        })?;
        notes.into_iter().unique().try_for_each(|(topic, note)| take(Piece::Note(topic, note)))?;
        let Some(frames) = self.frames else { return Ok(()) };
        let worst = curve.survey(Probability::HALF, Proof::Skipped, progress)?.worst;
        let worst = worst.ok().map(|worst| worst.value);
        take(Piece::HowOften(
            at_first_p,
            how_often_text(&name, frames, values[0], at_first_p, worst),
        ))
    }
}
