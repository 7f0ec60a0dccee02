//! `verify`: whether codes meet a requirement.

use std::fmt;

use itertools::Itertools;

use crate::assess::{Checked, FewestBits};
use crate::cli::console::{FewNotes, Topic, is_closed_pipe, note_all, print_table, print_text};
use crate::cli::interrupt::Interrupt;
use crate::cli::options::{ADD_FRAMES, FormatOption, MaxPOption, ThreadsOption, parse_data_bits};
use crate::cli::sweep::{Take, sweep};
use crate::cli::value_rows::{ValueRow, ValueRows, may_be_inexact};
use crate::cli::watch::with_progress;
use crate::report::{
    Cell, Column, Format, HOW_FOUND, Naming, Page, Table, VerificationText, frame_notes,
    how_found_cells, limits_text, reason_text,
};
use crate::study::{Allowance, TypedLinks, read_links};
use crate::{Analysis, Channel, Decision, Error, FrameRate, Link, Progress, Pue, Requirement};

const COLUMNS: [Column; 10] = [
    Column::CODE,
    Column::CHANNEL,
    Column::result("verdict"),
    Column::result("proved"),
    Column::key("required"),
    Column::key("max_p"),
    Column::result("worst_pue"),
    Column::result("worst_p"),
    Column::result("worst_per_hour"),
    Column::result("highest_p"),
];

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// Codes or ranges with their channel, such as CRC-16/MODBUS:bytes=1..250@bsc
    #[arg(value_name = "CODE", required_unless_present = "data", conflicts_with = "data")]
    names: Vec<String>,
    /// The most that is allowed: 1e-12 for each frame; or with --frames, 1e-9/h, 1/year or 10FIT
    #[arg(long, value_name = "MOST", allow_hyphen_values = true)]
    require: Allowance,
    /// The link's frame rate, such as 100 (a second), 30/min or 1kHz
    #[arg(long, value_name = "RATE", allow_hyphen_values = true)]
    frames: Option<FrameRate>,
    #[command(flatten)]
    link: MaxPOption,
    /// Find the fewest check bits that pass for this much data, in bits or as 8B
    #[arg(long, value_name = "K", value_parser = parse_data_bits)]
    data: Option<usize>,
    /// The channel for codes that have no @: bsc (all bits flip), z (only ones flip), bac=R, or bsc:burst=8
    #[arg(long, value_name = "CHANNEL")]
    channel: Option<Channel>,
    #[command(flatten)]
    output: FormatOption,
    #[command(flatten)]
    threads: ThreadsOption,
}

/// Not every code is known to pass. All that there is to say has been printed.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Unmet {
    Fails = 3,
    Unknown = 4,
}

impl fmt::Display for Unmet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the requirement is not shown to be met")
    }
}

impl std::error::Error for Unmet {}

/// A reader that closes the pipe must not turn a failure into a pass.
fn concluded(decision: Decision, outcome: anyhow::Result<()>) -> anyhow::Result<()> {
    match (outcome, decision) {
        (Err(error), _) if !is_closed_pipe(&error) => Err(error),
        (_, Decision::Pass) => Ok(()),
        (_, Decision::Fail) => Err(Unmet::Fails.into()),
        (_, Decision::Unknown) => Err(Unmet::Unknown.into()),
    }
}

fn no_channel() -> anyhow::Error {
    let advice = "name the channel: add --channel bsc if bits flip both ways, or --channel z if only ones are lost";
    Error::Input(advice.to_owned()).into()
}

impl Args {
    fn cells(&self, code: &Checked, requirement: Requirement) -> Vec<Cell> {
        let Checked { link, found, .. } = code;
        let per_hour =
            self.frames.zip(found.worst.value()).map(|(frames, pue)| frames.wrong_per_hour(pue));
        vec![
            Cell::text(&link.code),
            Cell::text(link.channel),
            Cell::text(found.decision),
            Cell::flag(found.is_proved),
            Cell::p(requirement.most()),
            Cell::p(requirement.max_p()),
            Cell::pue(found.worst),
            Cell::p(found.worst_at),
            Cell::from(per_hour.map(|rate| Cell::Computed(rate, 6))).marked_like(found.worst),
            found.highest_p.map(|p| Cell::AtLeast(p.get())).into(),
        ]
    }

    fn writer(&self, requirement: Requirement, naming: Naming) -> VerificationText {
        let page = Page::of_output();
        VerificationText { allowance: self.require, frames: self.frames, requirement, naming, page }
    }
}

/// What the row's cells cannot say.
fn row_note(code: &Checked) -> Option<String> {
    let Checked { link, found, .. } = code;
    if found.decision == Decision::Unknown {
        return Some(format!("{link} may pass or fail: {}", reason_text(code)));
    }
    let limits = format!("the worst P_ue of {link} {}", limits_text(found.worst, 12));
    found.worst.value().is_none().then_some(limits)
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    args.threads.apply();
    let most = args.require.for_each_frame(args.frames, ADD_FRAMES)?;
    let requirement = Requirement::new(most, args.link.max_p)?;
    match args.data {
        Some(data_bits) => find_fewest_bits(args, data_bits, requirement),
        None => verify_named(args, requirement),
    }
}

fn find_fewest_bits(args: &Args, data_bits: usize, requirement: Requirement) -> anyhow::Result<()> {
    let channel = args.channel.ok_or_else(no_channel)?;
    let fewest = with_progress("trying more and more check bits", |progress| {
        FewestBits::of(data_bits, channel, requirement, progress)
    })?;
    let codes = fewest.codes();
    let decision = codes.first().map_or(Decision::Unknown, |code| code.found.decision);
    let format = args.output.format();
    if format == Format::Brief {
        let text = args.writer(requirement, Naming::TITLES).of_frame(&fewest);
        return concluded(decision, print_text(&text));
    }
    let has_estimates = codes.iter().any(|code| code.found.worst.is_estimate());
    let mut table = Table { columns: COLUMNS.to_vec(), rows: Vec::new() };
    if has_estimates {
        table.columns.extend(HOW_FOUND);
    }
    for code in &codes {
        let mut cells = args.cells(code, requirement);
        if has_estimates {
            cells.extend(how_found_cells(code.found.worst, Cell::limit));
        }
        table.rows.push(cells);
    }
    let printed = print_table(table, format);
    let (doubts, unsearched) = frame_notes(&fewest);
    note_all(codes.into_iter().filter_map(row_note).chain(doubts).chain([unsearched]));
    concluded(decision, printed)
}

/// A section for each range of lengths, or else one for all the codes.
fn brief_text(writer: &VerificationText, typed: &TypedLinks, codes: &[Checked]) -> String {
    let Some(units) = typed.size_units() else { return writer.of_codes(codes, typed.count()) };
    let mut sections: Vec<String> = Vec::new();
    if units.len() > 1 {
        let passing = codes.iter().filter(|code| code.found.decision == Decision::Pass).count();
        sections.push(format!("In all, {passing} of {} codes pass.\n", typed.count()));
    }
    let mut rest = codes;
    for (count, unit) in typed.counts().zip(units) {
        let (own, later) = rest.split_at(count.min(rest.len()));
        if own.is_empty() {
            sections.push(writer.page.paragraph("Stopped; the other ranges were not checked."));
            break;
        }
        sections.push(writer.of_lengths(own, count, unit));
        rest = later;
    }
    sections.join("\n")
}

fn verify_named(args: &Args, requirement: Requirement) -> anyhow::Result<()> {
    let typed = read_links(&args.names, args.channel).map_err(Error::from)?;
    if typed.takes_default_channel && args.channel.is_none() {
        return Err(no_channel());
    }
    note_all(&typed.notes);
    let naming = Naming::new(&typed, args.output.format());
    let is_brief = naming.format == Format::Brief;
    let work = |link: &Link, analysis: &Analysis, progress: &Progress, take: Take<Checked>| {
        // Its many short stages would mislead the forecast for a range.
        let progress = if typed.count() > 1 { &progress.for_substages() } else { progress };
        take(Checked::of(analysis, link.channel, requirement, progress)?)
    };
    let mut rows =
        ValueRows::new(COLUMNS.to_vec(), naming.format, &typed, may_be_inexact, Pue::is_estimate);
    let mut notes = FewNotes::new(naming.is_range);
    let (mut codes, mut decisions): (Vec<Checked>, Vec<Decision>) = Default::default();
    let interrupt = Interrupt::listen()?;
    let outcome = sweep(&typed, 1, &interrupt, work, |code| {
        decisions.push(code.found.decision);
        if is_brief {
            codes.push(code);
            return Ok(());
        }
        if let Some(note) = row_note(&code) {
            notes.note(Topic::NoValue, note);
        }
        rows.push(vec![ValueRow::new(args.cells(&code, requirement), code.found.worst)])?;
        rows.end_code()
    });
    let outcome = match is_brief {
        true if codes.is_empty() => outcome,
        true => {
            outcome.and(print_text(&brief_text(&args.writer(requirement, naming), &typed, &codes)))
        }
        false => rows.finish(outcome),
    };
    let counts = decisions.into_iter().counts();
    let decision = if counts.contains_key(&Decision::Fail) {
        Decision::Fail
    } else if counts.get(&Decision::Pass) == Some(&typed.count()) {
        Decision::Pass
    } else {
        Decision::Unknown
    };
    interrupt.conclude(concluded(decision, outcome))
}
