//! `compare`: codes in order of P_ue, or the best ones for a frame.

use itertools::Itertools;

use crate::assess::{Folding, Leaderboard, Places, Proof, Row};
use crate::cli::advice::{limits_note, way_forward};
use crate::cli::closing::{Scope, closing_notes};
use crate::cli::console::{FewNotes, Topic, note, note_all, print_table, print_text};
use crate::cli::interrupt::Interrupt;
use crate::cli::options::{
    ChannelOption, FormatOption, MaxPOption, ThreadsOption, parse_data_bits, parse_size,
};
use crate::cli::sweep::{Take, sweep};
use crate::cli::watch::with_progress;
use crate::code::MAX_WIDTH;
use crate::exact::{MAX_COUNTED_LENGTH, Wanted};
use crate::num::counted;
use crate::report::{
    Cell, Column, Format, HOW_FOUND, Naming, Page, Table, caveat_text, contest_text, doubt_text,
    how_found_cells, lengths_text, misfit_text, proper_text,
};
use crate::study::{TypedLinks, read_links, read_links_over};
use crate::{Analysis, Channel, Code, Error, Frame, Holds, Link, Probability, Progress};

const COLUMNS: [Column; 10] = [
    Column::CODE,
    Column::CHANNEL,
    Column::result("length"),
    Column::result("information_bits"),
    Column::DISTANCE,
    Column::P,
    Column::PUE,
    Column::result("worst_pue"),
    Column::result("worst_p"),
    Column::result("proper"),
];
/// The rows of a brief ranking, besides the best of each family.
const BRIEF_TOP: usize = 5;
/// Among more codes than this, a proof is tried only up to `QUICKLY_PROVED_LENGTH`.
const MANY_CODES: usize = 200;
const QUICKLY_PROVED_LENGTH: usize = 127;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// Codes or ranges, such as vt:127 or vt:20:g=0..20; with --data, they are ranked among the best
    #[arg(value_name = "CODE", required_unless_present_any = ["data", "checks"])]
    names: Vec<String>,
    /// Find the codes for a frame with this much data, in bits or as 8B
    #[arg(long, value_name = "K", requires = "checks", value_parser = parse_data_bits)]
    data: Option<usize>,
    /// The check bits that such a frame has room for
    #[arg(long, value_name = "R", requires = "data", value_parser = |text: &str| parse_size(text, "check bits", MAX_WIDTH))]
    checks: Option<usize>,
    /// The value of p to rank by
    #[arg(
        short,
        long,
        visible_alias = "ber",
        value_name = "P",
        default_value = "0.001",
        allow_hyphen_values = true
    )]
    p: Probability,
    /// How many rows to print; it never changes the answer [default: all; for a frame 10, or 5 in brief]
    #[arg(long, value_name = "N", value_parser = |text: &str| parse_size(text, "rows", 1_000_000))]
    top: Option<usize>,
    #[command(flatten)]
    link: MaxPOption,
    #[command(flatten)]
    channel: ChannelOption,
    #[command(flatten)]
    output: FormatOption,
    #[command(flatten)]
    threads: ThreadsOption,
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    args.threads.apply();
    match args.data.zip(args.checks) {
        Some((data_bits, check_bits)) => rank_for_frame(args, data_bits, check_bits),
        None => rank_named(args),
    }
}

fn rank_for_frame(args: &Args, data_bits: usize, check_bits: usize) -> anyhow::Result<()> {
    let typed =
        read_links_over(&args.names, args.channel.channel, Some(data_bits)).map_err(Error::from)?;
    if typed.count() > MANY_CODES {
        return Err(Error::Input(format!(
            "a frame's ranking takes at most {MANY_CODES} codes of your own"
        ))
        .into());
    }
    let mut notes: Vec<String> = typed.notes.iter().map(ToString::to_string).collect();
    let own: Vec<Link> = typed.links().collect::<crate::Result<_>>()?;
    let channel =
        own.first().map_or(args.channel.channel.unwrap_or(Channel::Z), |link| link.channel);
    if own.iter().any(|link| link.channel != channel) {
        return Err(Error::Input(
            "a frame crosses one channel, so name it once, as with --channel bsc, and drop the @ parts of its codes"
                .to_owned(),
        )
        .into());
    }
    if args.channel.channel.is_none() && own.is_empty() {
        notes.push("this is on the Z-channel, where only ones are lost; for bits that flip both ways, as published tables assume, add --channel bsc".to_owned());
    }
    if args.channel.channel.is_some_and(|asked| asked != channel) {
        notes.insert(0, format!("the whole frame is ranked on {channel}, which your codes name after @; drop that to use --channel"));
    }
    let frame = Frame::new(data_bits, check_bits, channel, args.p);
    let own: Vec<Code> = own.into_iter().map(|link| link.code).collect();
    let naming = Naming::new(&typed, args.output.format());
    let is_brief = naming.format == Format::Brief;
    let wanted = if is_brief {
        Wanted::Groups(args.top.unwrap_or(BRIEF_TOP))
    } else {
        note_all(notes.drain(..));
        Wanted::Polynomials(args.top.unwrap_or(Frame::USUAL_TOP))
    };
    let (board, search) = with_progress("comparing the candidates", |progress| {
        let search = frame.search(&own, wanted, Places::NotNeeded, progress)?;
        search.leaderboard(args.link.max_p, progress).map(|board| (board, search))
    })?;
    if is_brief {
        let (data, checks) = (counted(data_bits, "data bit"), counted(check_bits, "check bit"));
        let text =
            contest_text(&format!("for {data} and up to {checks}"), &board, Page::of_output());
        let advice = board.rows.values().find_map(|row| advice_on(row, args.p, naming));
        return print_brief(&text, advice, notes);
    }
    print_rows(&board, naming)?;
    note_all(search.coverage.searched_text().into_iter().chain(search.namesakes()));
    note_all(closing_notes(&board.wanted_rows(), Scope::Shown));
    Ok(())
}

/// What bears on the answer stands in its `text`, so that a few of the `notes` are enough.
fn print_brief(text: &str, advice: Option<String>, notes: Vec<String>) -> anyhow::Result<()> {
    const MOST_NOTES: usize = 2;
    print_text(text)?;
    note_all(advice.into_iter().chain(notes).take(MOST_NOTES));
    Ok(())
}

/// A section for each range of lengths, or else one contest between all the codes.
fn named_text(args: &Args, typed: &TypedLinks, rows: Vec<Row>) -> String {
    let page = Page::of_output();
    if typed.size_units().is_some() {
        let mut rows = rows.into_iter();
        let section = |count: usize| {
            lengths_text(&rows.by_ref().take(count).collect_vec(), count, args.p, args.top, page)
        };
        return typed.counts().map(section).filter(|text| !text.is_empty()).join("\n");
    }
    let subject = format!("of {}", counted(rows.len(), "code"));
    let folding = if typed.has_range() { Folding::AlikeCrcs } else { Folding::None };
    let top = args.top.unwrap_or(usize::MAX);
    let board = Leaderboard::of_named(args.p, rows, typed.count(), top, folding);
    board.map(|board| contest_text(&subject, &board, page)).unwrap_or_default()
}

fn rank_named(args: &Args) -> anyhow::Result<()> {
    let typed = read_links(&args.names, args.channel.channel).map_err(Error::from)?;
    let naming = Naming::new(&typed, args.output.format());
    let is_brief = naming.format == Format::Brief;
    if !is_brief {
        note_all(&typed.notes);
    }
    let interrupt = Interrupt::listen()?;
    let mut rows: Vec<Row> = Vec::new();
    let skips_proof = |length: usize| {
        typed.count() > MANY_CODES
            && (QUICKLY_PROVED_LENGTH + 1..=MAX_COUNTED_LENGTH).contains(&length)
    };
    let work = |link: &Link, analysis: &Analysis, progress: &Progress, take: Take<Row>| {
        let proof = if skips_proof(link.code.length()) { Proof::Skipped } else { Proof::Tried };
        let curve = analysis.best(link.channel, progress)?;
        let value = curve.best_at(args.p, progress)?;
        take(Row::with_value(&curve, args.p, value, args.link.max_p, proof, progress)?)
    };
    let outcome = sweep(&typed, 1, &interrupt, work, |row| {
        rows.push(row);
        Ok(())
    });
    if rows.is_empty() {
        return interrupt.conclude(outcome);
    }
    if is_brief {
        let advice = rows.iter().find_map(|row| advice_on(row, args.p, naming));
        let notes = typed.notes.iter().map(ToString::to_string).collect();
        let printed = print_brief(&named_text(args, &typed, rows), advice, notes);
        return interrupt.conclude(outcome.and(printed));
    }
    let scope = if args.names.len() == 1 { Scope::OneName } else { Scope::Named };
    let mut closing = closing_notes(&rows.iter().collect_vec(), scope);
    if rows.iter().any(|row| skips_proof(row.standing.length)) {
        closing.push(format!(
            "to save time, no proof was tried above length {QUICKLY_PROVED_LENGTH}; compare at most {MANY_CODES} codes to have them"
        ));
    }
    let top = args.top.unwrap_or(usize::MAX);
    let board = Leaderboard::of_named(args.p, rows, typed.count(), top, Folding::None);
    let printed = board.map_or(Ok(()), |board| print_rows(&board, naming));
    note_all(closing);
    interrupt.conclude(outcome.and(printed))
}

fn advice_on(row: &Row, p: Probability, naming: Naming) -> Option<String> {
    let link = row.link.as_ref()?;
    Some(limits_note(link, p, row.value, row.rule, naming) + &way_forward(link, p, row.value))
}

/// The wanted rows in the released columns, and the caveats as notes.
fn print_rows(board: &Leaderboard, naming: Naming) -> anyhow::Result<()> {
    let shown = board.wanted_rows();
    let has_estimates = shown.iter().any(|row| row.value.is_estimate());
    let has_misfits = shown.iter().any(|row| row.misfit.is_some());
    let mut notes = FewNotes::new(naming.is_range);
    let mut table = Table { columns: COLUMNS.to_vec(), rows: Vec::new() };
    if has_estimates {
        table.columns.extend(HOW_FOUND);
    }
    if has_misfits {
        table.columns.push(Column::result("fits"));
    }
    for row in shown {
        if let Some(note) = advice_on(row, board.p, naming) {
            notes.note(Topic::NoValue, format_args!("{note}; it is ranked by the upper limit"));
        }
        if let Some(misfit) = misfit_text(row) {
            notes.note(Topic::NoRow, format_args!("{} {misfit}", row.standing.link_name()));
        }
        let (standing, worst) = (&row.standing, row.worst.ok());
        let mut cells = vec![
            Cell::text(&standing.name),
            Cell::text(standing.channel),
            Cell::count(standing.length),
            Cell::count(standing.information_bits),
            standing.min_distance.map(Cell::count).into(),
            Cell::p(board.p),
            Cell::pue(row.value),
            worst.map(|worst| Cell::pue(worst.value)).into(),
            worst.map(|worst| Cell::p(worst.at)).into(),
            standing
                .safety
                .map(|safety| Cell::Flag(safety.proper != Holds::No, proper_text(&safety)))
                .into(),
        ];
        if has_estimates {
            cells.extend(how_found_cells(row.value, Cell::limit));
        }
        if has_misfits {
            cells.push(Cell::flag(row.misfit.is_none()));
        }
        table.rows.push(cells);
    }
    print_table(table, naming.format)?;
    let name = |row: &Row| row.standing.link_name();
    if let Some(doubt) = doubt_text(board, name) {
        note(format_args!("there is no clear best. {doubt}"));
    }
    let caveats = board.comparison.caveats.iter();
    note_all(caveats.map(|caveat| caveat_text(caveat, |place| name(&board.rows[&place]))));
    Ok(())
}
