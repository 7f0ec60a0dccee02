//! `curve`: P_ue at values of p.

use itertools::izip;

use crate::assess::Highest;
use crate::cli::advice::{instead_of_exact, limits_note, note_differences, way_forward};
use crate::cli::console::{FewNotes, Topic, print_text};
use crate::cli::interrupt::Interrupt;
use crate::cli::options::{FormatOption, PointOptions, ThreadsOption};
use crate::cli::sweep::{Take, as_they_come, in_runs, sweep};
use crate::cli::value_rows::{ValueRow, ValueRows};
use crate::error::unsupported;
use crate::exact::has_formula;
use crate::report::{
    Cell, Column, Format, Naming, Page, Series, curves_text, kind_name, value_name,
    worst_length_text,
};
use crate::study::{Source, TypedLinks};
use crate::value::Kind;
use crate::{Analysis, Link, Method, Probability, Progress, Pue, Real, Result};

const COLUMNS: [Column; 5] =
    [Column::CODE, Column::CHANNEL, Column::METHOD, Column::P, Column::PUE];
/// A brief answer gives up to this many curves a column each.
const MOST_SIDE_BY_SIDE: usize = 12;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    points: PointOptions,
    /// exact, simulated, enumerated, bound:M, bound-sym:M, weights, heuristic, hybrid, flat, averaged or rule [default: exact where there is such a value, and else an estimate]
    #[arg(long, value_name = "M,...", value_delimiter = ',')]
    method: Vec<Source>,
    #[command(flatten)]
    output: FormatOption,
    #[command(flatten)]
    threads: ThreadsOption,
}

/// What the work on one link gives, piece by piece.
enum Piece {
    /// Some values of a series, from the p with this index on.
    Values(usize, Series),
    Note(Topic, String),
    EndOfCode,
}

/// Why `source` gives no values for `link`, if it gives none.
fn refusal(source: Source, link: &Link, name: &str, values_of_p: &[Probability]) -> Option<String> {
    let why = source.check(link).err()?;
    if source != Source::Computed(Method::Exact) {
        return Some(format!("{source} does not apply to {name}: {why}"));
    }
    let needs_a_curve = values_of_p.iter().any(|&p| !has_formula(link.channel, p));
    needs_a_curve
        .then(|| format!("{source} does not apply to {name}: {why}{}", instead_of_exact(link)))
}

fn check_has_a_source(link: &Link, sources: &[Source], values_of_p: &[Probability]) -> Result<()> {
    let refusals: Option<Vec<String>> = sources
        .iter()
        .map(|&source| refusal(source, link, &link.to_string(), values_of_p))
        .collect();
    match refusals.as_deref() {
        Some([first, ..]) => unsupported!("{first}"),
        _ => Ok(()),
    }
}

/// It is an error if a method applies to no code, or no method to some code.
fn check(typed: &TypedLinks, sources: &[Source], values_of_p: &[Probability]) -> Result<()> {
    for &source in sources {
        let refusal = |link: Link| refusal(source, &link, &link.to_string(), values_of_p);
        let mut links = typed.samples().chain(typed.links().flatten());
        if links.all(|link| refusal(link).is_some())
            && let Some(message) = typed.samples().find_map(refusal)
        {
            unsupported!("{message}");
        }
    }
    typed.samples().try_for_each(|link| check_has_a_source(&link, sources, values_of_p))
}

/// One link's values by one `source`, or without one by the best method that there is.
struct Question<'a> {
    link: &'a Link,
    source: Option<Source>,
    values_of_p: &'a [Probability],
    naming: Naming,
}

impl Question<'_> {
    /// What to say of a value that is missing. `known` is what could be computed of it.
    fn note(
        &self,
        p: Probability,
        value: Pue,
        known: Pue,
        rule: Option<Real>,
        is_first: bool,
    ) -> String {
        let link = self.link;
        let is_simulation = self.source == Some(Source::Simulated);
        let (note, outlook) = match value {
            _ if is_simulation && known == Pue::ZERO => {
                return format!(
                    "{} is exactly 0, so there is nothing to simulate",
                    value_name(self.naming.of(link), p)
                );
            }
            _ if is_simulation && known.is_settled() => (
                format!("{} is too small to simulate here", value_name(self.naming.of(link), p)),
                known.as_bounds(value),
            ),
            _ => (limits_note(link, p, value, rule, self.naming), value),
        };
        if is_first { note + &way_forward(link, p, outlook) } else { note }
    }

    fn answer(
        &self,
        analysis: &Analysis,
        progress: &Progress,
        take: Take<Piece>,
    ) -> anyhow::Result<()> {
        let Self { link, source, values_of_p, .. } = *self;
        let (curve, best) = match source {
            Some(Source::Computed(method)) if method != Method::Exact => {
                (method.partial_curve(analysis, link.channel, progress)?, None)
            }
            _ => {
                let best = analysis.best(link.channel, progress)?;
                (best.computed.clone(), Some(best))
            }
        };
        let mut gaps = 0;
        in_runs(values_of_p.len(), progress, |run, progress| {
            let values_of_p = &values_of_p[run.clone()];
            let known =
                progress.map(values_of_p.len(), |index| Ok(curve.pue(values_of_p[index])))?;
            let is_final = |value: &Pue| match source {
                None => value.is_settled(),
                Some(source) => source != Source::Simulated,
            };
            let simulated = |index: usize, progress: &Progress| match (&best, source) {
                (Some(best), None) => best.completed(known[index], values_of_p[index], progress),
                (Some(best), Some(_)) => best.simulation_at(values_of_p[index], progress),
                (None, _) => Ok(known[index]),
            };
            let quick = known.iter().map(|&value| Some(value).filter(is_final)).collect();
            as_they_come(quick, simulated, progress, |first, values| {
                let rule = |(&value, &p): (&Pue, &Probability)| match &best {
                    Some(best) if source.is_none() => best.rule_at(p, value, progress),
                    _ => Ok(None),
                };
                let rules = values
                    .iter()
                    .zip(&values_of_p[first..])
                    .map(rule)
                    .collect::<Result<Vec<_>>>()?;
                for (index, &value) in
                    (first..).zip(&values).filter(|(_, value)| value.value().is_none())
                {
                    // A brief answer shows the limits themselves, and needs only the advice.
                    if gaps == 0 || self.naming.format != Format::Brief {
                        take(Piece::Note(
                            Topic::NoValue,
                            self.note(
                                values_of_p[index],
                                value,
                                known[index],
                                rules[index - first],
                                gaps == 0,
                            ),
                        ))?;
                    }
                    gaps += 1;
                }
                take(Piece::Values(
                    run.start + first,
                    Series { link: link.clone(), source, values, rules },
                ))
            })
        })
    }
}

fn table_rows(series: Series, naming: Naming, values_of_p: &[Probability]) -> Vec<ValueRow> {
    let Series { link, source, values, rules } = series;
    // A row with no value names the method that was tried.
    let tried = if link.has_exact_curve() { Kind::Exact } else { Kind::Simulated };
    let row = |(&p, value, rule): (&Probability, Pue, Option<Real>)| {
        let method = match (source, value.kind()) {
            (Some(source), _) => Cell::text(source),
            (None, Kind::Bounded) => Cell::text(kind_name(tried)),
            (None, kind) => Cell::text(kind_name(kind)),
        };
        let mut cells = naming.cells(&link);
        cells.extend([method, Cell::p(p), Cell::pue(value)]);
        ValueRow { rule, ..ValueRow::new(cells, value) }
    };
    izip!(values_of_p, values, rules).map(row).collect()
}

fn may_be_simulated(link: &Link, sources: &[Source]) -> bool {
    match sources {
        [] => link.kinds().contains(&Kind::Simulated),
        _ => sources.contains(&Source::Simulated),
    }
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    args.threads.apply();
    let (typed, values_of_p) = (args.points.read()?, args.points.p.values());
    check(&typed, &args.method, values_of_p)?;
    let format = args.output.format();
    let naming = Naming::new(&typed, format);
    let sources: Vec<Option<Source>> = match args.method[..] {
        [] => vec![None],
        _ => args.method.iter().copied().map(Some).collect(),
    };
    let work = |link: &Link, analysis: &Analysis, progress: &Progress, take: Take<Piece>| {
        check_has_a_source(link, &args.method, values_of_p)?;
        for &source in &sources {
            match source.and_then(|source| refusal(source, link, &naming.of(link), values_of_p)) {
                Some(message) => take(Piece::Note(Topic::NoRow, message))?,
                None => Question { link, source, values_of_p, naming }
                    .answer(analysis, progress, take)?,
            }
        }
        take(Piece::EndOfCode)
    };
    let interrupt = Interrupt::listen()?;
    let rows_each = values_of_p.len() * sources.len();
    let mut notes = FewNotes::new(naming.is_range);
    // A range of one code's lengths is no contest, so its answer names the worst.
    let is_one_range = typed.size_units().is_some_and(|units| units.len() == 1);
    let names_the_worst = format == Format::Brief && is_one_range && args.method.is_empty();
    if format == Format::Brief
        && !is_one_range
        && typed.count() * sources.len() <= MOST_SIDE_BY_SIDE
    {
        let (mut all, mut closing): (Vec<Series>, Vec<(Topic, String)>) = (Vec::new(), Vec::new());
        let outcome = sweep(&typed, rows_each, &interrupt, work, |piece| {
            match (piece, all.last_mut()) {
                (Piece::Values(1.., more), Some(series)) => {
                    series.values.extend(more.values);
                    series.rules.extend(more.rules);
                }
                (Piece::Values(_, series), _) if !series.values.is_empty() => all.push(series),
                (Piece::Note(topic, note), _) => closing.push((topic, note)),
                _ => {}
            }
            Ok(())
        });
        // A stopped run keeps the whole series, or else the start of its first.
        let rows = all.first().map_or(0, |first| first.values.len());
        all.retain(|series| series.values.len() == rows);
        let printed = match rows {
            0 => Ok(()),
            _ => print_text(&curves_text(&all, &values_of_p[..rows], Page::of_output())),
        };
        closing.into_iter().for_each(|(topic, note)| notes.note(topic, note));
        return interrupt.conclude(outcome.and(printed));
    }
    let need = |link: &Link| may_be_simulated(link, &args.method);
    let is_simulated = |value: Pue| value.kind() == Kind::Simulated;
    let mut rows = ValueRows::new(COLUMNS.to_vec(), format, &typed, need, is_simulated);
    let (mut titles, mut at_first_p): (Vec<String>, Vec<Pue>) = Default::default();
    let outcome = sweep(&typed, rows_each, &interrupt, work, |piece| match piece {
        Piece::Values(first, series) => {
            if let Some(&value) = series.values.first().filter(|_| names_the_worst && first == 0) {
                titles.push(series.link.code.title().to_owned());
                at_first_p.push(value);
            }
            rows.push(table_rows(series, naming, &values_of_p[first..]))
        }
        Piece::EndOfCode => rows.end_code(),
        Piece::Note(topic, note) => {
            notes.note(topic, note);
            Ok(())
        }
    });
    if let Some((worst, link)) = Highest::of(&at_first_p).zip(typed.samples().next()) {
        let (title, named) = (&titles[worst.place], typed.count());
        let answer =
            worst_length_text(worst, title, &at_first_p, named, link.channel, values_of_p[0]);
        print_text(&(Page::of_output().paragraph(&answer) + "\n"))?;
    }
    let outcome = rows.finish(outcome);
    note_differences(&typed);
    interrupt.conclude(outcome)
}
