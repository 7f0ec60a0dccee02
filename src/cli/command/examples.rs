//! `examples`: undetected errors that the simulator met.

use std::num::NonZeroU64;
use std::time::{Duration, Instant};

use itertools::Itertools;

use super::simulate::prepare;
use crate::cli::console::{FewNotes, Rows, Topic, note_all, print_text};
use crate::cli::interrupt::Interrupt;
use crate::cli::options::{ChannelOption, FormatOption, ThreadsOption, parse_size};
use crate::cli::runner::Runner;
use crate::compute::SimulatedPoint;
use crate::num::p_text;
use crate::report::{Cell, Column, Format, Naming, Page, bit_string, why_it_passed, word_bands};
use crate::study::{fresh_seed, parse_seconds, parse_seed};
use crate::{Example, Grid, Point, Progress, Settings, Stop};

const COLUMNS: [Column; 8] = [
    Column::CODE,
    Column::CHANNEL,
    Column::P,
    Column::result("sent"),
    Column::result("received"),
    Column::result("delivered"),
    Column::result("positions"),
    Column::SEED,
];
const MOST_EXAMPLES: usize = 10_000;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// Codes or ranges, such as vt:127 or hamming:7@bsc
    #[arg(value_name = "CODE", required = true)]
    names: Vec<String>,
    /// The error probability, or several
    #[arg(
        short,
        long,
        visible_alias = "ber",
        value_name = "VALUES",
        default_value = "0.001",
        allow_hyphen_values = true
    )]
    p: Grid,
    /// How many to print for each code and p
    #[arg(long, value_name = "N", default_value = "3", value_parser = |text: &str| parse_size(text, "examples", MOST_EXAMPLES))]
    count: usize,
    /// They are the first errors that `simulate` counts with this seed [default: a fresh one, which is shown]
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = parse_seed)]
    seed: Option<u64>,
    /// The most computing time to spend on each value of p
    #[arg(long, value_name = "SECONDS", default_value = "60", allow_hyphen_values = true, value_parser = parse_seconds)]
    max_seconds: Duration,
    #[command(flatten)]
    channel: ChannelOption,
    #[command(flatten)]
    output: FormatOption,
    #[command(flatten)]
    threads: ThreadsOption,
}

impl Args {
    fn settings(&self) -> Settings {
        let plain = Settings::new(self.seed.unwrap_or_else(fresh_seed));
        Settings {
            events: NonZeroU64::new(self.count as u64).unwrap_or(NonZeroU64::MIN),
            examples: self.count,
            threads: self.threads.apply().unwrap_or(plain.threads),
            max_time: self.max_seconds,
            ..plain
        }
    }
}

fn row(point: &Point, example: &Example, seed: u64) -> Vec<Cell> {
    let mut row =
        vec![Cell::text(&point.link().code), Cell::text(point.link().channel), Cell::p(point.p())];
    row.extend(
        [&example.sent, &example.received, &example.delivered]
            .map(|word| Cell::Text(bit_string(word))),
    );
    row.push(Cell::text(example.positions().iter().map(|position| position + 1).join(" ")));
    row.push(Cell::digits(seed));
    row
}

fn drawn(point: &Point, example: &Example, seed: u64) -> String {
    /// An error that needs more is one of hundreds of flips, which nobody reads.
    const MOST_BANDS: usize = 8;
    let (page, link) = (Page::of_output(), point.link());
    let (code, channel, p) = (link.code.title(), link.channel.title(), p_text(point.p(), 4));
    let mut text =
        page.paragraph(&format!("{code} on the {channel}, at p = {p} with seed {seed}:"));
    let bands = word_bands(example, page.width);
    for line in bands.iter().take(MOST_BANDS).flat_map(|band| &band.lines) {
        text += &format!("{}\n", page.plain(&line.to_string()).trim_end());
    }
    if bands.len() > MOST_BANDS {
        text += &page.paragraph("… and more; --format table prints whole words.");
    }
    text + &page.paragraph(&why_it_passed(&link.code, example)) + "\n"
}

/// Hands over a point's examples a few at a time, until a signal or the time limit. Returns their number.
fn replay(
    simulated: &SimulatedPoint,
    settings: &Settings,
    interrupt: &Interrupt,
    mut take: impl FnMut(Vec<Example>) -> anyhow::Result<()>,
) -> anyhow::Result<usize> {
    /// After a signal, the examples that are quick to print still come.
    const AFTER_A_SIGNAL: Duration = Duration::from_millis(100);
    let (start, progress) = (Instant::now(), Progress::default());
    let mut count = 0;
    for group in simulated.point.example_groups(&simulated.tally, settings, &progress) {
        let group = group?;
        count += group.len();
        take(group)?;
        if start.elapsed() > if interrupt.has_come() { AFTER_A_SIGNAL } else { settings.max_time } {
            break;
        }
    }
    Ok(count)
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    let settings = args.settings();
    note_all(args.p.doubt());
    let typed = args.channel.read(&args.names)?;
    let interrupt = Interrupt::listen()?;
    let naming = Naming::new(&typed, args.output.format());
    let mut notes = FewNotes::new(naming.is_range);
    let mut runner = Runner::start(&settings, naming, &interrupt)?;
    let mut rows = Rows::new(COLUMNS.to_vec(), args.output.format(), typed.has_range());
    let mut first_reason: Option<String> = None;
    let outcome = typed.links().take_while(|_| !interrupt.has_come()).try_for_each(|link| {
        for simulated in runner.collect(&prepare(&[link?], args.p.values(), &interrupt)?)? {
            let point = &simulated.point;
            let count = replay(&simulated, &settings, &interrupt, |examples| {
                if args.output.format() == Format::Brief {
                    return examples
                        .iter()
                        .try_for_each(|example| print_text(&drawn(point, example, settings.seed)));
                }
                if first_reason.is_none() {
                    first_reason =
                        examples.first().map(|first| why_it_passed(&point.link().code, first));
                }
                rows.push(
                    examples.iter().map(|example| row(point, example, settings.seed)).collect(),
                )
            })?;
            let (link, p) = (naming.of(point.link()), point.p());
            match simulated.tally.stop {
                Some(Stop::Impossible) => notes
                    .note(Topic::NoRow, format_args!("{link} lets no error through at p = {p}")),
                Some(Stop::TooRare) => {}
                _ if count == args.count => {}
                _ => notes.note(
                    Topic::Effort,
                    format_args!("{link} at p = {p} was stopped after {count} of them"),
                ),
            }
        }
        Ok(())
    });
    let outcome = rows.finish(outcome);
    let reason = first_reason.filter(|_| args.output.format() == Format::Table);
    note_all(reason.map(|reason| format!("in the first row: {reason}")));
    drop(runner);
    interrupt.conclude(outcome)
}
