//! `plot`: a study's figure, without the explorer.

use anyhow::Context;

use crate::cli::console::{note, note_all, print, print_table};
use crate::cli::interrupt::Interrupt;
use crate::cli::options::{ChannelOption, FileOptions, FormatOption, SimulationOptions};
use crate::cli::runner::Runner;
use crate::cli::view_options::ViewOptions;
use crate::cli::watch::with_progress;
use crate::compute::{AllFindings, Evaluator, SharedAnalyses, SimulatedPoint, questions};
use crate::figure::{Figure, Purpose, figure_of};
use crate::report::{
    Export, Format, IfExists, Look, Naming, figure_notes, figure_table, figure_text, output_width,
};
use crate::study::{Entry, Source, Study, View};
use crate::value::Kind;
use crate::{Error, Method, Point, Progress};

const NARROWEST: usize = 30;
const WIDEST: usize = 1000;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// Up to 12 codes, such as vt:127 or hamming:127@bsc; `vtpue-tui --help` lists the forms
    #[arg(value_name = "CODE", required = true)]
    names: Vec<String>,
    #[command(flatten)]
    channel: ChannelOption,
    #[command(flatten)]
    file: FileOptions,
    #[command(flatten)]
    printed: FormatOption,
    /// The columns of a text plot [default: those of the terminal, or COLUMNS]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(NARROWEST as i64..=WIDEST as i64))]
    width: Option<u16>,
    /// The rows of a text plot, without its legend
    #[arg(long, value_name = "N", default_value = "20", value_parser = clap::value_parser!(u16).range(6..=500))]
    height: u16,
    /// Draw in 7-bit ASCII
    #[arg(long)]
    ascii: bool,
    #[command(flatten)]
    view: ViewOptions,
    #[command(flatten)]
    simulation: SimulationOptions,
}

/// How much work the simulated points get.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Effort {
    /// They run to the target of the study's settings.
    Full,
    /// They stand in for exact values, and have the budget of an estimate.
    Estimate,
}

/// Computes and simulates all that the study shows.
fn complete(study: &Study, effort: Effort) -> anyhow::Result<Figure> {
    let mut findings = AllFindings::new();
    let mut points: Vec<Point> = Vec::new();
    let mut analyses = SharedAnalyses::default();
    let mut evaluators: Vec<Evaluator> =
        study.entries.iter().map(|entry| Evaluator::new(&entry.link, &mut analyses)).collect();
    for (entry, evaluator) in study.entries.iter().zip(&mut evaluators) {
        let found = findings.entry(entry.link.clone()).or_default();
        with_progress(&entry.link, |progress| {
            for question in questions(study, entry, &study.grid) {
                while !found.answers(&question) {
                    found.record(evaluator.answer(&question, progress));
                }
            }
        });
        if let Some(prepared) = found.points(&study.grid) {
            points.extend(prepared.clone()?);
        }
    }
    if !points.is_empty() {
        let all = match effort {
            Effort::Full => {
                let interrupt = Interrupt::listen()?;
                let all =
                    Runner::start(&study.settings, Naming::TITLES, &interrupt)?.collect(&points);
                interrupt.conclude(all)?
            }
            Effort::Estimate => {
                with_progress("simulating where there is no exact value", |progress| {
                    let estimate = |point: Point, inner: &Progress| {
                        let tally = point.tally_within_budget(&study.settings, inner)?;
                        Ok(SimulatedPoint::new(point, tally))
                    };
                    progress.in_turn(points, |_| 1, estimate)
                })?
            }
        };
        note(format_args!("simulated with --seed {}", study.settings.seed));
        for simulated in all {
            findings.entry(simulated.point.link().clone()).or_default().simulated.push(simulated);
        }
    }
    let figure = figure_of(study, &findings, Purpose::Export);
    if figure.traces.is_empty() {
        let why = if figure.notes.is_empty() {
            "every code is hidden".to_owned()
        } else {
            figure.notes.join("; ")
        };
        let advice = match study.view {
            View::Length => "`curve` takes a range of lengths, and gives what is known of each",
            _ => "choose other series with --method",
        };
        return Err(Error::Unsupported(format!("there is nothing to draw: {why}; {advice}")).into());
    }
    Ok(figure)
}

pub(crate) fn write_figure(
    study: &Study,
    export: &Export,
    caption: Option<&str>,
    effort: Effort,
) -> anyhow::Result<()> {
    let failure = || format!("cannot write {}", export.shown());
    // A bad path should fail before the long work, and Ctrl-C during it leave no draft behind.
    export.check_writable().with_context(failure)?;
    let figure = complete(study, effort)?;
    note_all(figure_notes(&figure));
    export.write(&figure, caption, IfExists::Replace).with_context(failure)
}

/// Prints the figure's data as CSV or JSON.
pub(crate) fn print_data(study: &Study, format: Format, effort: Effort) -> anyhow::Result<()> {
    let figure = complete(study, effort)?;
    note_all(figure_notes(&figure));
    print_table(figure_table(&figure), format)
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    let source = match args.view.view() {
        Some(View::Convergence) => Source::Simulated,
        _ => Source::Computed(Method::Exact),
    };
    let empty = Study::new(Vec::new(), args.simulation.settings());
    let mut study = args.view.study(empty, args.channel.read(&args.names)?.samples(), &[source])?;
    let may_estimate =
        !args.view.has_methods() && matches!(study.view, View::Overlay | View::Split);
    let effort = if may_estimate { Effort::Estimate } else { Effort::Full };
    let lacks_a_curve = |entry: &Entry| entry.link.usual_kind() > Kind::Averaged;
    let asks_too_much = |entry: &&Entry| {
        entry.link.drawn_method() != Method::Exact
            && entry.sources().contains(&Source::Computed(Method::Exact))
            && (entry.link.usual_kind() == Kind::Averaged
                || study.entries.len() * entry.sources().len() == 1)
    };
    if args.view.has_methods()
        && let Some(Entry { link, .. }) = study.entries.iter().find(asks_too_much)
    {
        let others =
            if link.drawn_method() == Method::Rule { "simulated,rule" } else { "averaged" };
        return Err(Error::Unsupported(format!(
            "{link} has no exact curve; use --method {others}"
        ))
        .into());
    }
    if may_estimate && study.entries.iter().any(lacks_a_curve) {
        study.settings = args.simulation.for_estimates();
        for entry in study.entries.iter_mut().filter(|entry| lacks_a_curve(entry)) {
            let rule = Some(Source::RULE).filter(|&rule| entry.draws(rule));
            entry.set_sources(rule.into_iter().chain([Source::Simulated]).collect());
        }
    }
    note_all(args.view.doubt());
    match (&args.file.export()?, args.printed.format()) {
        (Some(export), _) => write_figure(&study, export, None, effort),
        (None, Format::Brief | Format::Table) => {
            let text = figure_text(
                complete(&study, effort)?,
                args.width.unwrap_or(output_width().clamp(NARROWEST, WIDEST) as u16),
                args.height,
                Look::from_environment(args.ascii),
            );
            print(|out| out.write_all(text.as_bytes()))
        }
        (None, format) => print_data(&study, format, effort),
    }
}
