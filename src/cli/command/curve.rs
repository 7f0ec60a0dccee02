//! `curve`: P_ue at values of p.

use crate::cli::advice::instead_of_exact;
use crate::cli::console::{FewNotes, Rows, print_text};
use crate::cli::interrupt::Interrupt;
use crate::cli::options::{FormatOption, PointOptions, ThreadsOption};
use crate::cli::sweep::sweep;
use crate::compute::{CurvePoint, sample_curve};
use crate::error::unsupported;
use crate::report::{Cell, Format, Page, Series, bounds_note, curves_text};
use crate::study::TypedLinks;
use crate::{Analysis, Link, Method, Progress, Result};

/// A brief answer gives up to this many curves a column each.
const MOST_SIDE_BY_SIDE: usize = 12;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    points: PointOptions,
    /// exact, enumerated, bound:M, bound-sym:M, weights, heuristic, hybrid or flat
    #[arg(long, value_name = "M,...", value_delimiter = ',', default_value = "exact")]
    method: Vec<Method>,
    #[command(flatten)]
    output: FormatOption,
    #[command(flatten)]
    threads: ThreadsOption,
}

fn applies(method: Method, link: &Link) -> bool {
    method.check(&link.code, link.channel).is_ok()
}

/// Says why each series that does not apply is left out. That is an error if it leaves a code or a
/// method with nothing, and a note otherwise.
fn check(typed: &TypedLinks, methods: &[Method]) -> Result<()> {
    let is_of_use: Vec<bool> =
        methods.iter().map(|&method| typed.links().any(|link| applies(method, &link))).collect();
    let mut notes = FewNotes::default();
    for link in typed.links() {
        for (method, &is_of_use) in methods.iter().zip(&is_of_use) {
            let Err(why) = method.check(&link.code, link.channel) else { continue };
            let advice =
                if *method == Method::Exact { instead_of_exact(&link) } else { String::new() };
            let message = format!("{method} does not apply to {link}: {why}{advice}");
            if !is_of_use || !methods.iter().any(|&other| applies(other, &link)) {
                unsupported!("{message}");
            }
            notes.note(message);
        }
    }
    Ok(())
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    args.threads.apply();
    let (typed, values) = (args.points.read()?, args.points.p.values());
    check(&typed, &args.method)?;
    let work = |link: &Link, analysis: &Analysis, progress: &Progress| {
        let series = |&method: &Method| {
            let curve = method.partial_curve(analysis, link.channel, progress)?;
            Ok(Series {
                link: link.clone(),
                method,
                points: sample_curve(&curve, values, progress)?,
            })
        };
        args.method.iter().filter(|&&method| applies(method, link)).map(series).collect()
    };
    let interrupt = Interrupt::listen()?;
    let rows_each = values.len() * args.method.len();
    if args.output.format() == Format::Brief
        && typed.count() * args.method.len() <= MOST_SIDE_BY_SIDE
    {
        let mut all: Vec<Series> = Vec::new();
        let outcome = sweep(&typed, rows_each, &interrupt, work, |series: Vec<Series>| {
            all.extend(series);
            Ok(())
        });
        let printed =
            if all.is_empty() { Ok(()) } else { print_text(&curves_text(&all, Page::of_output())) };
        return interrupt.conclude(outcome.and(printed));
    }
    let mut rows = Rows::new(
        vec!["code", "channel", "method", "p", "pue"],
        args.output.format(),
        typed.has_range(),
    );
    let mut notes = FewNotes::default();
    let take = |all: Vec<Series>| {
        let mut new_rows: Vec<Vec<Cell>> = Vec::new();
        for Series { link, method, points } in all {
            let start = [Cell::text(&link.code), Cell::text(link.channel), Cell::text(method)];
            for CurvePoint { p, value } in points {
                if let Some(note) = bounds_note(&link, p, value) {
                    notes.note(note);
                }
                new_rows.push(
                    [&start[..], &[Cell::p(p), value.exact().map(Cell::exact).into()]].concat(),
                );
            }
        }
        rows.push(new_rows)
    };
    let outcome = sweep(&typed, rows_each, &interrupt, work, take);
    interrupt.conclude(rows.finish(outcome))
}
