//! `curve`: P_ue at values of p.

use super::console::{print_table, tell, with_progress};
use super::options::{FormatOption, PointOptions};
use crate::compute::{CurvePoint, SharedAnalyses, sample_curve};
use crate::report::{Cell, Table};
use crate::{Error, Link, Method, Result};

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    points: PointOptions,
    /// exact, enumerated, bound:M, bound-sym:M, weights, heuristic, hybrid or flat
    #[arg(long, value_name = "M,...", value_delimiter = ',', default_value = "exact")]
    method: Vec<Method>,
    #[command(flatten)]
    output: FormatOption,
}

/// Says why each series that does not apply is left out. That is an error if it leaves a code or a
/// method with nothing, and a note otherwise.
fn check(links: &[Link], methods: &[Method]) -> Result<()> {
    let applies = |link: &Link, method: Method| method.check(&link.code, link.channel).is_ok();
    for (link, &method) in
        links.iter().flat_map(|link| methods.iter().map(move |method| (link, method)))
    {
        let Err(why) = method.check(&link.code, link.channel) else { continue };
        let message = format!("{method} does not apply to {link}: {why}");
        if !methods.iter().any(|&other| applies(link, other))
            || !links.iter().any(|other| applies(other, method))
        {
            return Err(Error::Unsupported(message));
        }
        tell(format_args!("note: {message}"));
    }
    Ok(())
}

pub(super) fn run(args: &Args) -> anyhow::Result<()> {
    check(&args.points.links, &args.method)?;
    let mut table =
        Table { columns: vec!["code", "channel", "method", "p", "pue"], rows: Vec::new() };
    let mut analyses = SharedAnalyses::default();
    for link in &args.points.links {
        let analysis = analyses.of(&link.code);
        for method in
            args.method.iter().filter(|method| method.check(&link.code, link.channel).is_ok())
        {
            let samples = with_progress(link, |progress| {
                sample_curve(
                    &method.partial_curve(&analysis, link.channel, progress)?,
                    args.points.p.values(),
                    progress,
                )
            })?;
            let row = |CurvePoint { p, value }| {
                vec![
                    Cell::text(&link.code),
                    Cell::text(link.channel),
                    Cell::text(method),
                    Cell::p(p),
                    value.exact().map(Cell::exact).into(),
                ]
            };
            table.rows.extend(samples.into_iter().map(row));
        }
    }
    print_table(&table, args.output.format)
}
