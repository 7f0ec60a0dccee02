//! `curve`: P_ue at values of p.

use crate::cli::advice::{beyond_reach, instead_of_exact};
use crate::cli::console::{FewNotes, Rows, print_text};
use crate::cli::interrupt::Interrupt;
use crate::cli::options::{FormatOption, PointOptions, ThreadsOption};
use crate::cli::sweep::sweep;
use crate::compute::sample_curve;
use crate::error::unsupported;
use crate::exact::may_have_only_bounds;
use crate::report::{
    Cell, Format, INTERVAL_COLUMNS, Page, Series, bounds_note, curves_text, interval_cells,
    method_name, pue_cell,
};
use crate::study::{Source, TypedLinks};
use crate::{Analysis, Enclosure, Link, Method, Probability, Progress, Pue, Result};

const COLUMNS: [&str; 5] = ["code", "channel", "method", "p", "pue"];
/// A brief answer gives up to this many curves a column each.
const MOST_SIDE_BY_SIDE: usize = 12;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    points: PointOptions,
    /// exact, simulated, enumerated, bound:M, bound-sym:M, weights, heuristic, hybrid, flat or averaged [default: exact where there is such a value, and else an estimate]
    #[arg(long, value_name = "M,...", value_delimiter = ',')]
    method: Vec<Source>,
    #[command(flatten)]
    output: FormatOption,
    #[command(flatten)]
    threads: ThreadsOption,
}

/// Says why each series that does not apply is left out. That is an error if it leaves a code or a
/// method with nothing, and a note otherwise.
fn check(typed: &TypedLinks, sources: &[Source]) -> Result<()> {
    let applies = |source: Source, link: &Link| source.check(link).is_ok();
    let is_of_use: Vec<bool> =
        sources.iter().map(|&source| typed.links().any(|link| applies(source, &link))).collect();
    let mut notes = FewNotes::default();
    for link in typed.links() {
        for (&source, &is_of_use) in sources.iter().zip(&is_of_use) {
            let Err(why) = source.check(&link) else { continue };
            let advice = if source == Source::Computed(Method::Exact) {
                instead_of_exact(&link)
            } else {
                String::new()
            };
            let message = format!("{source} does not apply to {link}: {why}{advice}");
            if !is_of_use || !sources.iter().any(|&other| applies(other, &link)) {
                unsupported!("{message}");
            }
            notes.note(message);
        }
    }
    Ok(())
}

/// By `source`, or without one by the best method that there is.
fn series(
    link: &Link,
    analysis: &Analysis,
    source: Option<Source>,
    values_of_p: &[Probability],
    progress: &Progress,
) -> Result<Series> {
    let values: Vec<Pue> = match source {
        None => analysis.best(link.channel, progress)?.at_each(values_of_p, progress)?,
        Some(Source::Simulated) => {
            let curve = analysis.best(link.channel, progress)?;
            progress.in_turn(
                values_of_p.to_vec(),
                |_| 1,
                |p, inner| curve.simulated_at(p, inner),
            )?
        }
        Some(Source::Computed(method)) => {
            let curve = method.partial_curve(analysis, link.channel, progress)?;
            let of_kind = |value: Enclosure| match (method, value) {
                (Method::Averaged, Enclosure::Exact(value)) => Pue::Averaged(value),
                _ => value.into(),
            };
            sample_curve(&curve, values_of_p, progress)?
                .into_iter()
                .map(|point| of_kind(point.value))
                .collect()
        }
    };
    Ok(Series { link: link.clone(), source, values })
}

fn table_rows(
    series: &Series,
    values_of_p: &[Probability],
    with_intervals: bool,
) -> Vec<Vec<Cell>> {
    let Series { link, source, values } = series;
    let tried = if source.is_none() && link.has_exact_curve() { "exact" } else { "simulated" };
    let row = |(&p, &pue): (&Probability, &Pue)| {
        let method = match source {
            Some(Source::Computed(method)) => Cell::text(method),
            Some(Source::Simulated) | None => Cell::text(method_name(pue, tried)),
        };
        let mut row = vec![
            Cell::text(&link.code),
            Cell::text(link.channel),
            method,
            Cell::p(p),
            pue_cell(pue),
        ];
        row.extend(interval_cells(pue).into_iter().filter(|_| with_intervals));
        row
    };
    values_of_p.iter().zip(values).map(row).collect()
}

/// A table has the columns of an interval only if it holds an estimate. So its rows wait until
/// that is settled.
struct Output<'a> {
    values_of_p: &'a [Probability],
    format: Format,
    is_long: bool,
    /// The codes that are still to come, up to the last that may bring an estimate.
    doubtful: usize,
    waiting: Vec<Series>,
    rows: Option<(Rows, bool)>,
}

impl Output<'_> {
    fn take(&mut self, of_a_code: Vec<Series>) -> anyhow::Result<()> {
        self.doubtful = self.doubtful.saturating_sub(1);
        self.waiting.extend(of_a_code);
        if self.doubtful == 0 || self.rows.is_some() || self.holds_an_interval() {
            self.write()
        } else {
            Ok(())
        }
    }

    fn holds_an_interval(&self) -> bool {
        self.waiting
            .iter()
            .flat_map(|series| &series.values)
            .any(|pue| matches!(pue, Pue::Simulated(_)))
    }

    fn write(&mut self) -> anyhow::Result<()> {
        let holds_an_interval = self.holds_an_interval();
        let (rows, with_intervals) = self.rows.get_or_insert_with(|| {
            let columns = COLUMNS
                .into_iter()
                .chain(INTERVAL_COLUMNS.into_iter().filter(|_| holds_an_interval));
            (Rows::new(columns.collect(), self.format, self.is_long), holds_an_interval)
        });
        rows.push(
            self.waiting
                .drain(..)
                .flat_map(|series| table_rows(&series, self.values_of_p, *with_intervals))
                .collect(),
        )
    }

    fn finish(mut self, outcome: anyhow::Result<()>) -> anyhow::Result<()> {
        let outcome = outcome.and(self.write());
        match self.rows {
            Some((rows, _)) => rows.finish(outcome),
            None => outcome,
        }
    }
}

/// Notes up to `most` values of each series that have only bounds. The first comes with advice.
fn note_bounds(all: &[Series], values_of_p: &[Probability], most: usize, notes: &mut FewNotes) {
    for Series { link, values, .. } in all {
        let gaps = values_of_p.iter().zip(values).filter(|(_, pue)| pue.value().is_none());
        for (index, (&p, &pue)) in gaps.take(most).enumerate() {
            let text =
                if index == 0 { beyond_reach(link, p, pue) } else { bounds_note(link, p, pue) };
            if let Some(text) = text {
                notes.note(text);
            }
        }
    }
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    args.threads.apply();
    let (typed, values_of_p) = (args.points.read()?, args.points.p.values());
    check(&typed, &args.method)?;
    let mut sources: Vec<Option<Source>> = args.method.iter().copied().map(Some).collect();
    sources.extend(args.method.is_empty().then_some(None));
    let work = |link: &Link, analysis: &Analysis, progress: &Progress| {
        let applying =
            sources.iter().filter(|source| source.is_none_or(|source| source.check(link).is_ok()));
        applying.map(|&source| series(link, analysis, source, values_of_p, progress)).collect()
    };
    let interrupt = Interrupt::listen()?;
    let rows_each = values_of_p.len() * sources.len();
    let is_side_by_side =
        args.output.format() == Format::Brief && typed.count() * sources.len() <= MOST_SIDE_BY_SIDE;
    let mut notes = FewNotes::default();
    if is_side_by_side {
        let mut all: Vec<Series> = Vec::new();
        let outcome = sweep(&typed, rows_each, &interrupt, work, |series: Vec<Series>| {
            all.extend(series);
            Ok(())
        });
        let printed = if all.is_empty() {
            Ok(())
        } else {
            print_text(&curves_text(&all, values_of_p, Page::of_output()))
        };
        // A brief answer shows the bounds themselves, and needs only the advice.
        note_bounds(&all, values_of_p, 1, &mut notes);
        return interrupt.conclude(outcome.and(printed));
    }
    let may_estimate = |link: &Link| match args.method[..] {
        [] => !link.has_exact_curve() || may_have_only_bounds(&link.code, link.channel),
        _ => args.method.contains(&Source::Simulated),
    };
    let doubtful = typed.links().zip(1..).filter(|(link, _)| may_estimate(link)).last();
    let mut output = Output {
        values_of_p,
        format: args.output.format(),
        is_long: typed.has_range(),
        doubtful: doubtful.map_or(0, |(_, count)| count),
        waiting: Vec::new(),
        rows: None,
    };
    let outcome = sweep(&typed, rows_each, &interrupt, work, |series: Vec<Series>| {
        note_bounds(&series, values_of_p, usize::MAX, &mut notes);
        output.take(series)
    });
    interrupt.conclude(output.finish(outcome))
}
