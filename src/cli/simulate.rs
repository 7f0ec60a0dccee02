//! `simulate`: Monte Carlo estimates.

use std::collections::HashSet;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use signal_hook::consts::SIGINT;

use super::console::{Bar, Signalled, print_table, tell, with_progress};
use super::options::{FormatOption, PointOptions, SimulationOptions};
use crate::compute::{Agreement, SharedAnalyses, SimulatedPoint, points_of};
use crate::report::{Cell, Table, duration_text, rate_text};
use crate::{Link, Point, PointId, Settings, Simulator, Stop, simulate};

/// Warnings beyond these would only bury the first.
const MOST_WARNINGS: usize = 20;

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    points: PointOptions,
    #[command(flatten)]
    output: FormatOption,
    #[command(flatten)]
    simulation: SimulationOptions,
}

/// Runs `points` with a progress bar. Ctrl-C ends the run, and the counts so far are returned.
pub(super) fn run_points(
    points: Vec<Point>,
    settings: &Settings,
) -> anyhow::Result<Vec<SimulatedPoint>> {
    let interrupted = Arc::new(AtomicBool::new(false));
    // A second Ctrl-C, or one after the run, ends the program as usual.
    signal_hook::flag::register_conditional_default(SIGINT, interrupted.clone())?;
    signal_hook::flag::register(SIGINT, interrupted.clone())?;
    let (bar, start) = (Bar::new("{wide_msg}"), Instant::now());
    let mut warned: HashSet<PointId> = HashSet::new();
    let tallies = simulate(&points, settings, |report| {
        for (id, seconds) in
            report.tallies.iter().filter_map(|(id, tally)| Some((*id, tally.out_of_reach?)))
        {
            if warned.len() < MOST_WARNINGS && warned.insert(id) {
                bar.0.suspend(|| warn_out_of_reach(&points[id], seconds, settings));
            }
        }
        let (elapsed, done) = (start.elapsed().as_secs_f64(), points.len() - report.running);
        let (left, rate) = (duration_text(report.seconds_left), rate_text(report.words_per_second));
        bar.show(
            elapsed / (elapsed + report.seconds_left),
            format!("ETA {left}, {done}/{} points, {rate}", points.len()),
        );
        if interrupted.load(Ordering::Relaxed) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    })?;
    interrupted.store(true, Ordering::Relaxed);
    let samples: Vec<SimulatedPoint> = points
        .into_iter()
        .zip(tallies)
        .map(|(point, tally)| SimulatedPoint::new(point, tally))
        .collect();
    let agreement = Agreement::of(&samples);
    for note in agreement.coverage().into_iter().chain(agreement.verdict()) {
        tell(format_args!("note: {note}"));
    }
    Ok(samples)
}

fn warn_out_of_reach(point: &Point, seconds: f64, settings: &Settings) {
    let about = if point.exact().is_some() {
        "about"
    } else {
        "very roughly (there is no exact value to go by)"
    };
    let (link, p, needed, cap) =
        (point.link(), point.p(), duration_text(seconds), settings.max_time.as_secs_f64());
    tell(format_args!(
        "note: {link} at p = {p} would need {about} {needed}; it runs last and stops at --max-seconds {cap} (Ctrl-C prints the counts so far)"
    ));
}

/// The error that gives an interrupted run its exit status.
pub(super) fn check_uninterrupted(samples: &[SimulatedPoint]) -> anyhow::Result<()> {
    if samples.iter().any(|sample| sample.tally.stop == Some(Stop::Interrupted)) {
        Err(Signalled(SIGINT).into())
    } else {
        Ok(())
    }
}

/// The columns `events,trials,estimate,ci_low,ci_high`.
pub(super) fn count_cells(sample: &SimulatedPoint) -> impl Iterator<Item = Cell> {
    let limits = sample
        .estimate
        .map(|estimate| [estimate.value, estimate.low, estimate.high].map(Cell::estimated));
    [Cell::Integer(sample.tally.events), Cell::digits(sample.tally.trials)]
        .into_iter()
        .chain(limits.unwrap_or([Cell::Empty, Cell::Empty, Cell::Empty]))
}

pub(super) fn run(args: &Args) -> anyhow::Result<()> {
    let settings = args.simulation.settings();
    let mut points: Vec<Point> = Vec::new();
    let mut analyses = SharedAnalyses::default();
    for link in &args.points.links {
        let analysis = analyses.of(&link.code);
        points.extend(with_progress(link, |progress| {
            points_of(
                &Simulator::new(&analysis, link.channel, progress)?,
                args.points.p.values(),
                progress,
            )
        })?);
    }
    let samples = run_points(points, &settings)?;
    let row = |sample: &SimulatedPoint| {
        let Link { code, channel } = sample.point.link();
        let end = [
            sample.point.exact().map(Cell::exact).into(),
            sample.tally.stop.map(Cell::text).into(),
            Cell::digits(settings.seed),
        ];
        [Cell::text(code), Cell::text(channel), Cell::p(sample.point.p())]
            .into_iter()
            .chain(count_cells(sample))
            .chain(end)
            .collect()
    };
    let columns = vec![
        "code", "channel", "p", "events", "trials", "estimate", "ci_low", "ci_high", "exact",
        "stop", "seed",
    ];
    print_table(&Table { columns, rows: samples.iter().map(row).collect() }, args.output.format)?;
    check_uninterrupted(&samples)
}
