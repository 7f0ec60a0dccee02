//! `outcomes`: what becomes of a damaged word.

mod by_p;
mod by_rejected;
mod by_size;
mod piece;

use std::ops::RangeInclusive;

use itertools::Itertools;

use self::by_p::ByP;
use self::by_rejected::ByRejected;
use self::by_size::BySize;
use self::piece::Piece;
use crate::assess::Highest;
use crate::cli::advice::note_differences;
use crate::cli::console::{FewNotes, note, note_all, print, print_text};
use crate::cli::interrupt::Interrupt;
use crate::cli::options::{ChannelOption, FormatOption, ThreadsOption, parse_size};
use crate::cli::sweep::{Take, sweep};
use crate::cli::value_rows::{ValueRows, may_be_inexact};
use crate::error::{quoted, reject};
use crate::num::{p_text, parse_rejected};
use crate::report::{Column, Format, Naming, Page, printable};
use crate::sim::Damage;
use crate::{Analysis, Channel, Error, FrameRate, Grid, Link, Probability, Progress, Pue, Result};

const CORRECTED: Column = Column::result("corrected");
const REJECTED: Column = Column::result("rejected");
const UNDETECTED: Column = Column::result("undetected");
const BY_ERRORS: [Column; 4] = [Column::key("errors"), CORRECTED, REJECTED, UNDETECTED];
const BY_SPAN: [Column; 3] = [Column::key("span").labelled("burst length"), REJECTED, UNDETECTED];
const BY_P: [Column; 8] = [
    Column::P,
    Column::result("clean"),
    CORRECTED,
    REJECTED,
    Column::PUE,
    Column::result("pue_if_hit").labelled("P_ue if hit"),
    Column::result("per_hour").labelled("per hour"),
    Column::result("hours_between").labelled("one wrong in"),
];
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
    #[arg(long, value_name = "RANGE", value_parser = parse_range, conflicts_with_all = ["bursts", "rate_of_errors", "frames"])]
    errors: Option<RangeInclusive<usize>>,
    /// A row for each span of a burst, from its first flipped bit to its last; the default channel is then bsc
    #[arg(long, value_name = "RANGE", value_parser = parse_range, conflicts_with_all = ["rate_of_errors", "frames"])]
    bursts: Option<RangeInclusive<usize>>,
    /// A row for each value of p
    #[arg(
        short,
        long,
        visible_alias = "ber",
        value_name = "VALUES",
        allow_hyphen_values = true,
        group = "rate_of_errors"
    )]
    p: Option<Grid>,
    /// The share of frames that fail the check, as 3% or 30/1000: a row for each way that the errors may come; the default channel is then bsc
    #[arg(long, value_name = "SHARE", allow_hyphen_values = true, value_parser = parse_rejected, group = "rate_of_errors")]
    rejected: Option<Probability>,
    /// The link's frame rate, such as 100 (a second), 30/min, 5/h or 1kHz: adds how often a wrong frame arrives
    #[arg(long, value_name = "RATE", requires = "rate_of_errors", allow_hyphen_values = true)]
    frames: Option<FrameRate>,
    #[command(flatten)]
    channel: ChannelOption,
    #[command(flatten)]
    output: FormatOption,
    #[command(flatten)]
    threads: ThreadsOption,
}

/// A short answer, or one on a range, speaks only of the code whose value is highest.
fn worth_saying(how_often: Vec<(Pue, String)>, p: Probability, naming: Naming) -> Vec<String> {
    let (values, sentences): (Vec<Pue>, Vec<String>) = how_often.into_iter().unzip();
    let is_short = naming.format == Format::Brief || naming.is_range;
    let Some(worst) = Highest::of(&values).filter(|_| is_short && values.len() > 1) else {
        return sentences;
    };
    let (sentence, count, p) = (&sentences[worst.place], values.len(), p_text(p, 5));
    let doubt = if worst.is_sure { "" } else { "known to be " };
    vec![format!("{sentence} At p = {p}, none of the {count} codes is {doubt}worse.")]
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    args.threads.apply();
    note_all(args.p.iter().filter_map(Grid::doubt));
    let takes_symmetric =
        (args.bursts.is_some() || args.rejected.is_some()) && args.channel.channel.is_none();
    let channel = ChannelOption {
        channel: args.channel.channel.or(takes_symmetric.then_some(Channel::Symmetric)),
    };
    let typed = channel.read(&args.names)?;
    if args.bursts.is_some() && takes_symmetric && typed.takes_default_channel {
        note(
            "no channel is named, so this is the symmetric channel, since a burst flips bits both ways",
        );
    }
    let format = args.output.format();
    let naming = Naming::new(&typed, format);
    if let Some(share) = args.rejected {
        let columns = [&[Column::CODE, Column::CHANNEL], &BY_P[..]].concat();
        return ByRejected { share, frames: args.frames, naming }.run(&typed, columns);
    }
    let by_p =
        args.p.as_ref().map(|grid| ByP { values: grid.values(), frames: args.frames, naming });
    let by_size = match args.bursts.clone() {
        Some(sizes) => BySize { damage: Damage::Burst, sizes, naming },
        None => {
            BySize { damage: Damage::Errors, sizes: args.errors.clone().unwrap_or(1..=8), naming }
        }
    };
    let (columns, rows_each): (&[Column], usize) = match (&by_p, by_size.first()) {
        (Some(by_p), _) => (&BY_P, by_p.values.len()),
        (None, Damage::Burst(_)) => (&BY_SPAN, by_size.sizes.clone().count()),
        (None, Damage::Errors(_)) => (&BY_ERRORS, by_size.sizes.clone().count()),
    };
    let refusals: Option<Vec<String>> =
        typed.samples().map(|link| by_size.refusal(&link)).collect();
    if let Some(mut refusals) = refusals.filter(|_| by_p.is_none()) {
        return Err(Error::Unsupported(refusals.swap_remove(0)).into());
    }
    let work = |link: &Link, analysis: &Analysis, progress: &Progress, take: Take<Piece>| {
        match &by_p {
            Some(by_p) => by_p.answer(link, analysis, progress, take)?,
            None => by_size.answer(link, analysis, progress, take)?,
        }
        take(Piece::EndOfCode)
    };
    let columns = [&[Column::CODE, Column::CHANNEL], columns].concat();
    let need = |link: &Link| {
        if by_p.is_some() { may_be_inexact(link) } else { by_size.may_be_inexact(link) }
    };
    let mut rows = ValueRows::new(columns, format, &typed, need, |value| value.exact().is_none());
    let mut notes = FewNotes::new(naming.is_range);
    let mut how_often: Vec<(Pue, String)> = Vec::new();
    let take = |piece: Piece| {
        match piece {
            Piece::Rows(more) => rows.push(more)?,
            Piece::Note(topic, note) => notes.note(topic, note),
            Piece::HowOften(value, sentence) => how_often.push((value, sentence)),
            Piece::EndOfCode => rows.end_code()?,
        }
        Ok(())
    };
    let interrupt = Interrupt::listen()?;
    let outcome = sweep(&typed, rows_each, &interrupt, work, take);
    let first_p = by_p.as_ref().map(|by_p| by_p.values[0]);
    let mut sentences = first_p.map(|p| worth_saying(how_often, p, naming)).unwrap_or_default();
    if format == Format::Brief && !sentences.is_empty() {
        let page = Page::of_output();
        print_text(
            &(sentences.drain(..).map(|sentence| page.paragraph(&sentence)).join("") + "\n"),
        )?;
    }
    let outcome = rows.finish(outcome);
    if format == Format::Table && !sentences.is_empty() {
        print(|out| {
            writeln!(out, "\n{}", sentences.iter().map(|sentence| printable(sentence)).join("\n"))
        })?;
    } else {
        note_all(sentences);
    }
    note_differences(&typed);
    interrupt.conclude(outcome)
}
