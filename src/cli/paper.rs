//! `paper`: the paper's table and figures.

use std::path::PathBuf;

use super::console::{print_table, tell, with_progress};
use super::explore::{TerminalOptions, open};
use super::options::{FormatOption, SimulationOptions, ViewOptions};
use super::plot::{print_data, write_figure};
use super::simulate::{check_uninterrupted, count_cells, run_points};
use crate::compute::SimulatedPoint;
use crate::report::{Cell, Format, Table};
use crate::study::{PublishedCell, figure_presets, published_table};
use crate::{Analysis, Error, Point, Simulator};

const PARTS: [&str; 10] =
    ["table1", "fig1", "fig2", "fig3", "fig4", "fig5", "fig6", "fig7", "fig8", "fig9"];

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// The table, which is printed, or a figure, which opens in the explorer
    #[arg(value_parser = PARTS, ignore_case = true)]
    part: String,
    /// Add our own simulation to the table
    #[arg(long)]
    simulate: bool,
    /// Write a figure (.svg) or its data (.csv, .json) to this file, replacing it
    #[arg(long, value_name = "FILE", conflicts_with = "format")]
    output: Option<PathBuf>,
    #[command(flatten)]
    printed: FormatOption,
    #[command(flatten)]
    view: ViewOptions,
    #[command(flatten)]
    simulation: SimulationOptions,
    #[command(flatten)]
    terminal: TerminalOptions,
}

pub(super) fn run(args: &Args) -> anyhow::Result<()> {
    let number = PARTS.iter().position(|part| part.eq_ignore_ascii_case(&args.part)).unwrap_or(0);
    if number == 0 {
        return table(args);
    }
    if args.simulate {
        return Err(Error::Input(
            "--simulate is for table1; for a figure, use --method exact,simulated".to_owned(),
        )
        .into());
    }
    let preset = &figure_presets()[number - 1];
    let study = args.view.apply(preset.study(args.simulation.settings())?)?;
    // The caption describes the paper's series, so it goes when they are changed.
    let caption = study
        .shows_the_same(&preset.study(study.settings)?)
        .then(|| preset.numbered_caption(number));
    match (&args.output, args.printed.format) {
        (Some(path), _) => write_figure(&study, path, caption.as_deref()),
        (None, Format::Table) => open(study, caption, &args.terminal),
        (None, format) => print_data(&study, format),
    }
}

fn table(args: &Args) -> anyhow::Result<()> {
    if args.output.is_some() || args.view != ViewOptions::default() {
        return Err(Error::Input("--output and the view options are for figures; try paper table1 --format csv > table1.csv".to_owned()).into());
    }
    let (cells, settings) = (published_table()?, args.simulation.settings());
    let mut points: Vec<Point> = Vec::new();
    for column in cells.chunk_by(|a, b| a.link == b.link) {
        let link = &column[0].link;
        let simulator = with_progress(link, |progress| {
            Simulator::new(&Analysis::new(link.code.clone()), link.channel, progress)
        })?;
        points.extend(column.iter().map(|cell| simulator.point(cell.p)));
    }
    let row = |(cell, point): (&PublishedCell, &Point)| {
        let (length, exact) = (Cell::Integer(cell.link.code.length() as u64), point.exact());
        let sigmas = exact.map(|exact| Cell::Sigmas(cell.sigmas_from(exact)));
        vec![
            length,
            Cell::p(cell.p),
            Cell::Given(cell.published),
            exact.map(Cell::exact).into(),
            sigmas.into(),
        ]
    };
    let mut table = Table {
        columns: vec!["n", "p", "published", "exact", "published_sigma"],
        rows: cells.iter().zip(&points).map(row).collect(),
    };

    let mut samples: Vec<SimulatedPoint> = Vec::new();
    if args.simulate {
        samples = run_points(points, &settings)?;
        table.columns.extend([
            "events",
            "trials",
            "simulated",
            "ci_low",
            "ci_high",
            "simulated_sigma",
            "stop",
            "seed",
        ]);
    }
    for (row, sample) in table.rows.iter_mut().zip(&samples) {
        let sigmas = sample
            .point
            .exact()
            .and_then(|exact| sample.tally.sigmas_from(exact))
            .map(Cell::Sigmas);
        row.extend(count_cells(sample).chain([
            sigmas.into(),
            sample.tally.stop.map(Cell::text).into(),
            Cell::digits(settings.seed),
        ]));
    }
    if args.printed.format == Format::Table {
        tell(
            "note: 'published' is the paper's own simulation (arXiv:0712.2245, Table I); a sigma is a distance from 'exact'",
        );
    }
    print_table(&table, args.printed.format)?;
    check_uninterrupted(&samples)
}
