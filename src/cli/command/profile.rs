//! `profile`: a CRC's distance at every data length.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use itertools::Itertools;

use crate::cli::console::{Rows, note, note_all};
use crate::cli::interrupt::Interrupt;
use crate::cli::options::{FormatOption, ThreadsOption};
use crate::cli::watch::{show_progress, watched};
use crate::code::{Reading, read_name_over};
use crate::error::quoted;
use crate::report::{Cell, Column};
use crate::study::parse_seconds;
use crate::{DistanceProfile, DistanceStep, Error, Progress};

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// A CRC, such as CRC-32 or crc:0x1021:width=16; it needs no :data=
    #[arg(value_name = "CRC")]
    name: String,
    /// Give up after this long, and print the distances found so far
    #[arg(long, value_name = "SECONDS", default_value = "300", allow_hyphen_values = true, value_parser = parse_seconds)]
    max_seconds: Duration,
    #[command(flatten)]
    output: FormatOption,
    #[command(flatten)]
    threads: ThreadsOption,
}

fn row(step: &DistanceStep, next: Option<&DistanceStep>) -> Vec<Cell> {
    vec![
        Cell::count(step.distance()),
        Cell::Integer(step.from_data_bits),
        next.map(|next| Cell::Integer(next.from_data_bits - 1)).into(),
        Cell::text(step.witness.iter().join(" ")),
    ]
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    args.threads.apply();
    const ANY_DATA_BITS: usize = 64;
    let Reading { code, notes, .. } =
        read_name_over(&args.name, Some(ANY_DATA_BITS)).map_err(Error::from)?;
    if code.crc().is_none() {
        let name = quoted(&args.name);
        return Err(Error::Input(format!(
            "{name} is not a CRC; `compare` with a range gives the distances of other codes"
        ))
        .into());
    }
    note_all(notes);
    let (interrupt, progress, start) = (Interrupt::listen()?, Progress::default(), Instant::now());
    let searched = AtomicU64::new(0);
    let tick = || {
        if interrupt.has_come() || start.elapsed() > args.max_seconds {
            progress.cancel();
        }
        show_progress(
            None,
            format!(
                "searched to {} data bits; Ctrl-C keeps the steps so far",
                searched.load(Relaxed)
            ),
        );
    };
    let columns = vec![
        Column::DISTANCE,
        Column::result("from_data_bits").labelled("from data bits"),
        Column::result("to_data_bits").labelled("to data bits"),
        Column::result("witness").labelled("a missed error, as powers of x"),
    ];
    let mut rows = Rows::new(columns, args.output.format(), true);
    let mut profile = DistanceProfile::of(&code)?;
    // A step's row waits for the next step, which says where it ends.
    let mut last: Option<DistanceStep> = None;
    let outcome = watched(tick, || -> anyhow::Result<()> {
        while !profile.is_complete() {
            let next = profile.advance(&progress)?;
            searched.store(profile.data_bits_searched(), Relaxed);
            let ended = next.and_then(|next| last.replace(next));
            rows.push(ended.iter().map(|ended| row(ended, last.as_ref())).collect())?;
        }
        rows.push(last.iter().map(|last| row(last, None)).collect())
    });
    let outcome = rows.finish(outcome);
    if let Some(open) = last.filter(|_| !profile.is_complete()) {
        let (distance, from, to) =
            (open.distance(), open.from_data_bits, profile.data_bits_searched());
        note(format_args!(
            "the distance is {distance} for data lengths from {from} to at least {to}; the error at these powers of x is missed: {}",
            open.witness.iter().join(" ")
        ));
    }
    interrupt.conclude(outcome.map_err(|error| match error.downcast_ref() {
        Some(Error::Cancelled) => {
            anyhow::anyhow!("the search ran out of time; --max-seconds gives it more")
        }
        _ => error,
    }))
}
