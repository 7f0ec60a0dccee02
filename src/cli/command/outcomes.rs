//! `outcomes`: what becomes of a damaged word.

use std::ops::RangeInclusive;

use itertools::Itertools;

use crate::cli::advice::{Suggestion, advice, burst_outcomes, on_plain_channels};
use crate::cli::console::{FewNotes, Rows, note, note_all, print, print_text};
use crate::cli::interrupt::Interrupt;
use crate::cli::options::{ChannelOption, FormatOption, ThreadsOption, parse_size};
use crate::cli::sweep::sweep;
use crate::compute::Known;
use crate::error::{quoted, reject};
use crate::num::counted;
use crate::report::{Cell, Format, Page, bounds_note, how_often_text, printable};
use crate::{
    Analysis, Channel, Enclosure, Error, FrameRate, Grid, Link, Outcomes, Probability, Progress,
    Real, Result, Shares,
};

const LONGEST_RANGE: usize = 10_000;

fn parse_range(text: &str) -> Result<RangeInclusive<usize>> {
    let (first, last) = text.split_once("..").or(text.split_once(':')).unwrap_or((text, text));
    let range = parse_size(first, "bits", 1 << 21)?..=parse_size(last, "bits", 1 << 21)?;
    if !(1..=LONGEST_RANGE).contains(&range.clone().count()) {
        reject!(
            "{} is not a range of 1 to {LONGEST_RANGE} numbers from the lower to the higher, such as 1..8",
            quoted(text)
        );
    }
    Ok(range)
}

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// Codes or ranges, such as vt:127 or secded:64:correct@bsc
    #[arg(value_name = "CODE", required = true)]
    names: Vec<String>,
    /// A row for each number of errors [default: 1..8]
    #[arg(long, value_name = "RANGE", value_parser = parse_range, conflicts_with_all = ["bursts", "p", "frames"])]
    errors: Option<RangeInclusive<usize>>,
    /// A row for each span of a burst, from its first flipped bit to its last; the default channel is then bsc
    #[arg(long, value_name = "RANGE", value_parser = parse_range, conflicts_with_all = ["p", "frames"])]
    bursts: Option<RangeInclusive<usize>>,
    /// A row for each value of p
    #[arg(short, long, value_name = "VALUES", allow_hyphen_values = true)]
    p: Option<Grid>,
    /// The link's frame rate, such as 100 (a second), 30/min, 5/h or 1kHz: adds how often a wrong frame arrives
    #[arg(long, value_name = "RATE", requires = "p", allow_hyphen_values = true)]
    frames: Option<FrameRate>,
    #[command(flatten)]
    channel: ChannelOption,
    #[command(flatten)]
    output: FormatOption,
    #[command(flatten)]
    threads: ThreadsOption,
}

/// One code's rows without their first two cells, and what to say about them.
#[derive(Default)]
struct Answer {
    rows: Vec<Vec<Cell>>,
    /// Why cells are empty.
    notes: Vec<String>,
    how_often: Option<String>,
}

/// Why there is no answer, unless the work was stopped.
fn reason<T>(outcome: Result<T>) -> Result<std::result::Result<T, String>> {
    match outcome {
        Err(Error::Unsupported(why)) => Ok(Err(why)),
        other => other.map(Ok),
    }
}

fn share_cells(shares: Option<Shares>) -> [Cell; 3] {
    match shares {
        Some(shares) => [shares.corrected, shares.rejected, shares.undetected].map(Cell::Share),
        None => [Cell::Empty, Cell::Empty, Cell::Empty],
    }
}

fn by_errors(
    link: &Link,
    analysis: &Analysis,
    range: RangeInclusive<usize>,
    progress: &Progress,
) -> Result<Answer> {
    let mut answer = Answer::default();
    let counts: Vec<usize> = range.filter(|&errors| errors <= link.code.length()).collect();
    let shares_of = |channel: Channel, errors: usize, progress: &Progress| {
        reason(analysis.outcomes_of_errors(channel, errors, progress))
    };
    let Some((&first, later)) = counts.split_first() else { return Ok(answer) };
    // The first fills the caches, with the whole pool to itself.
    let mut all = vec![shares_of(link.channel, first, progress)?];
    let inner = progress.for_substages();
    all.extend(progress.map(later.len(), |index| shares_of(link.channel, later[index], &inner))?);
    let mut gaps: Vec<(usize, String)> = Vec::new();
    for (&errors, shares) in counts.iter().zip(all) {
        gaps.extend(shares.clone().err().map(|why| (errors, why)));
        answer.rows.push([&[Cell::count(errors)], &share_cells(shares.ok())[..]].concat());
    }
    for (errors, why) in gaps.into_iter().unique_by(|(_, why)| why.clone()) {
        let works = |other: &Link| matches!(shares_of(other.channel, errors, progress), Ok(Ok(_)));
        let flags = format!("--errors {errors}");
        let elsewhere = match link.code.algorithm() {
            // A checksum's shares on one channel say nothing about the other.
            Some(_) => Some(Suggestion::new("curve", link, "--p 0.001")),
            None => on_plain_channels(link)
                .find(works)
                .map(|other| Suggestion::new("outcomes", &other, &flags)),
        };
        let advice = advice(
            elsewhere
                .into_iter()
                .chain(burst_outcomes(link).filter(|_| link.channel.bursts().is_some())),
        );
        answer.notes.push(format!(
            "{link} has empty rows, the first at {}: {why}{advice}",
            counted(errors, "error")
        ));
    }
    Ok(answer)
}

fn by_span(
    link: &Link,
    analysis: &Analysis,
    range: RangeInclusive<usize>,
    progress: &Progress,
) -> Result<Answer> {
    let mut answer = Answer::default();
    let all = reason(analysis.outcomes_of_bursts(link.channel, range.clone(), progress))?;
    for (index, span) in range.filter(|&span| span <= link.code.length()).enumerate() {
        let [_, rejected, undetected] = share_cells(all.as_ref().ok().map(|all| all[index]));
        answer.rows.push(vec![Cell::count(span), rejected, undetected]);
    }
    answer.notes.extend(
        all.err()
            .map(|why| format!("{link} has empty rows: {why}{}", advice(burst_outcomes(link)))),
    );
    Ok(answer)
}

/// Why a row has empty cells, if it has any that are not explained by its bounds.
fn gap_reason(link: &Link, p: Probability, outcomes: &Outcomes) -> Option<String> {
    let why = match outcomes.undetected {
        None => {
            let why = crate::Method::Exact.check(&link.code, link.channel).err()?;
            format!("{why}{}", advice([Suggestion::new("curve", link, &format!("--p {p}"))]))
        }
        _ if outcomes.clean.is_none() => {
            "the chance of no error is not known exactly for this code at such a p".to_owned()
        }
        Some(Enclosure::Between { .. }) => return None,
        _ if outcomes.rejected.is_none() => {
            "nearly every damaged word is delivered, and the rest is lost in rounding".to_owned()
        }
        _ if outcomes.undetected_if_hit.is_none() => "no word is ever hit at such a p".to_owned(),
        _ => return None,
    };
    Some(format!("{link} has empty cells: {why}"))
}

fn by_p(
    link: &Link,
    analysis: &Analysis,
    grid: &Grid,
    frames: Option<FrameRate>,
    progress: &Progress,
) -> Result<Answer> {
    let mut answer = Answer::default();
    let all = analysis.outcomes(link.channel, grid.values(), progress)?;
    let number = |value: Option<Real>| Cell::from(value.map(|value| Cell::Computed(value, 6)));
    for (&p, outcomes) in grid.values().iter().zip(&all) {
        let pue = outcomes.undetected.and_then(Enclosure::exact);
        let rates = frames.zip(pue);
        let values = [
            outcomes.clean,
            outcomes.corrected,
            outcomes.rejected,
            pue,
            outcomes.undetected_if_hit,
            rates.map(|(frames, pue)| frames.wrong_per_hour(pue)),
        ];
        let between =
            Cell::from(rates.and_then(|(frames, pue)| frames.hours_between(pue)).map(Cell::Hours));
        answer
            .rows
            .push([Cell::p(p)].into_iter().chain(values.map(number)).chain([between]).collect());
        answer
            .notes
            .extend(outcomes.undetected.and_then(|value| bounds_note(link, p, value.into())));
        answer.notes.extend(gap_reason(link, grid.values()[0], outcomes));
    }
    if let Some(frames) = frames {
        let curve = analysis.best(link.channel, progress)?;
        let value =
            curve.without_simulation(grid.values()[0]).map_or(Known::Unavailable, Known::from);
        let safety = reason(analysis.safety(link.channel, progress))?.ok();
        let worst = Known::from(curve.worst_case(safety.as_ref(), progress)?);
        answer.how_often =
            Some(how_often_text(&link.to_string(), frames, grid.values()[0], value, worst));
    }
    Ok(answer)
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    args.threads.apply();
    note_all(args.p.iter().filter_map(Grid::doubt));
    let takes_symmetric = args.bursts.is_some() && args.channel.channel.is_none();
    let channel = ChannelOption {
        channel: args.channel.channel.or(takes_symmetric.then_some(Channel::Symmetric)),
    };
    let typed = channel.read(&args.names)?;
    if takes_symmetric && typed.takes_default_channel {
        note(
            "no channel is named, so this is the symmetric channel, since a burst flips bits both ways",
        );
    }
    let errors = args.errors.clone().unwrap_or(1..=8);
    let (columns, rows_each) = match (&args.p, &args.bursts) {
        (Some(grid), _) => (
            "p clean corrected rejected pue pue_if_hit per_hour hours_between",
            grid.values().len(),
        ),
        (None, Some(spans)) => ("span rejected undetected", spans.clone().count()),
        (None, None) => ("errors corrected rejected undetected", errors.clone().count()),
    };
    let work = |link: &Link, analysis: &Analysis, progress: &Progress| {
        let answer = match (&args.p, &args.bursts) {
            (Some(grid), _) => by_p(link, analysis, grid, args.frames, progress),
            (None, Some(spans)) => by_span(link, analysis, spans.clone(), progress),
            (None, None) => by_errors(link, analysis, errors.clone(), progress),
        };
        Ok((link.clone(), answer?))
    };
    let columns = ["code", "channel"].into_iter().chain(columns.split(' ')).collect();
    let mut rows = Rows::new(columns, args.output.format(), typed.has_range());
    let mut notes = FewNotes::default();
    let mut sentences: Vec<String> = Vec::new();
    let take = |(link, answer): (Link, Answer)| {
        if answer.rows.is_empty() {
            notes.note(format_args!("{link} has only {} bits, and so no row", link.code.length()));
        }
        answer.notes.into_iter().unique().for_each(|note| notes.note(note));
        sentences.extend(answer.how_often);
        let start = [Cell::text(&link.code), Cell::text(link.channel)];
        rows.push(answer.rows.into_iter().map(|row| [&start[..], &row].concat()).collect())
    };
    let interrupt = Interrupt::listen()?;
    let outcome = sweep(&typed, rows_each, &interrupt, work, take);
    if args.output.format() == Format::Brief && !sentences.is_empty() {
        let page = Page::of_output();
        print_text(
            &(sentences.drain(..).map(|sentence| page.paragraph(&sentence)).join("") + "\n"),
        )?;
    }
    let outcome = rows.finish(outcome);
    if args.output.format() == Format::Table && !sentences.is_empty() {
        print(|out| {
            writeln!(out, "\n{}", sentences.iter().map(|sentence| printable(sentence)).join("\n"))
        })?;
    } else {
        note_all(sentences);
    }
    interrupt.conclude(outcome)
}
