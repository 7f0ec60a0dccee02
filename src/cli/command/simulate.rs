//! `simulate`: Monte Carlo estimates.

use crate::cli::console::Rows;
use crate::cli::interrupt::Interrupt;
use crate::cli::options::{FormatOption, PointOptions, SimulationOptions};
use crate::cli::runner::{BatchState, Runner, check_countable, count_cells};
use crate::cli::sweep::Forecast;
use crate::cli::watch::{show_progress, watched};
use crate::compute::{SharedAnalyses, SimulatedPoint, points_of};
use crate::report::{Cell, Column, Naming};
use crate::study::TypedLinks;
use crate::{Link, Point, Probability, Progress, Result, Simulator};

const COLUMNS: [Column; 11] = [
    Column::CODE,
    Column::CHANNEL,
    Column::P,
    Column::EVENTS,
    Column::TRIALS,
    Column::result("estimate").labelled("simulated"),
    Column::CI_LOW,
    Column::CI_HIGH,
    Column::result("exact"),
    Column::result("stop"),
    Column::SEED,
];
/// The codes of a range are compiled a batch at a time: up to this many points, or positions.
const BATCH_POINTS: usize = 32;
const BATCH_POSITIONS: usize = 1 << 17;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    points: PointOptions,
    #[command(flatten)]
    output: FormatOption,
    #[command(flatten)]
    simulation: SimulationOptions,
}

fn row(simulated: &SimulatedPoint, naming: Naming, seed: u64) -> Vec<Cell> {
    let SimulatedPoint { point, tally, .. } = simulated;
    let mut row = naming.cells(point.link());
    row.push(Cell::p(point.p()));
    row.extend(count_cells(simulated));
    row.extend([
        point.exact().map(Cell::exact).into(),
        tally.stop.map(Cell::text).into(),
        Cell::digits(seed),
    ]);
    row
}

/// Codes that were named one by one all run together, so that a slow one holds up no other.
fn next_batch(
    links: &mut impl Iterator<Item = Result<Link>>,
    typed: &TypedLinks,
    values: usize,
) -> Result<Vec<Link>> {
    let mut batch: Vec<Link> = Vec::new();
    let mut positions = 0;
    for link in links {
        let link = link?;
        positions += link.code.length();
        batch.push(link);
        if typed.has_range()
            && (batch.len() * values >= BATCH_POINTS || positions >= BATCH_POSITIONS)
        {
            break;
        }
    }
    Ok(batch)
}

pub(crate) fn prepare(
    batch: &[Link],
    values: &[Probability],
    interrupt: &Interrupt,
) -> Result<Vec<Point>> {
    let progress = Progress::default();
    let tick = || {
        if interrupt.has_come() {
            progress.cancel();
        }
        if let Some(fraction) = progress.fraction() {
            show_progress(Some(fraction), "setting up the exact values".to_owned());
        }
    };
    let mut shared = SharedAnalyses::default();
    let analyses: Vec<_> = batch.iter().map(|link| shared.of(&link.code)).collect();
    watched(tick, || {
        let mut points: Vec<Point> = Vec::new();
        for (link, analysis) in batch.iter().zip(&analyses) {
            points.extend(points_of(
                &Simulator::new(analysis, link.channel, &progress)?,
                values,
                &progress,
            )?);
        }
        Ok(points)
    })
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    let settings = args.simulation.settings();
    let (typed, values) = (args.points.read()?, args.points.p.values());
    let interrupt = Interrupt::listen()?;
    let naming = Naming::new(&typed, args.output.format());
    let mut runner = Runner::start(&settings, naming, &interrupt)?;
    let mut rows = Rows::new(COLUMNS.to_vec(), args.output.format(), typed.has_range());
    let mut run_batches = || -> anyhow::Result<()> {
        let mut forecast = Forecast::new(typed.count());
        let mut links = typed.links();
        let mut done = 0;
        while done < typed.count() && !interrupt.has_come() {
            let batch = next_batch(&mut links, &typed, values.len())?;
            let points = prepare(&batch, values, &interrupt)?;
            if let [only] = &points[..]
                && typed.count() == 1
            {
                check_countable(only, &settings)?;
            }
            let show = |state: BatchState| {
                if typed.has_range() {
                    forecast.show(done as f64 + state.fraction * batch.len() as f64)
                } else {
                    state.show()
                }
            };
            runner.run(&points, show, |ended| {
                rows.push(ended.iter().map(|point| row(point, naming, settings.seed)).collect())
            })?;
            done += batch.len().max(1);
        }
        Ok(())
    };
    let outcome = run_batches();
    let outcome = rows.finish(outcome);
    if outcome.is_ok() {
        runner.note_agreement();
    }
    drop(runner);
    interrupt.conclude(outcome)
}
