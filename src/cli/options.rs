//! The options that several commands share.

use std::io::{IsTerminal, stdout};
use std::num::{NonZeroU64, NonZeroUsize};
use std::path::PathBuf;
use std::time::Duration;

use super::console::note_all;
use crate::assess::checked_max_p;
use crate::code::{MAX_CRC_DATA_BITS, data_size};
use crate::error::{quoted, reject};
use crate::num::parse_count;
use crate::report::{Export, Format, SvgOptions};
use crate::study::{TypedLinks, fresh_seed, parse_events, parse_seconds, parse_seed, read_links};
use crate::{Channel, Grid, Kernel, Link, Probability, Result, Settings, limit_threads};

const MAX_THREADS: usize = 1024;
pub(super) const ADD_FRAMES: &str = "add --frames, as in --frames 100/s";

pub(super) fn parse_size(text: &str, what: &str, most: usize) -> Result<usize> {
    Ok(parse_count(text, what, most as u128)? as usize)
}

pub(super) fn parse_data_bits(text: &str) -> Result<usize> {
    data_size(text, MAX_CRC_DATA_BITS).map_err(|cause| cause.within(quoted(text)))
}

#[derive(Debug, Default, clap::Args)]
pub(super) struct ChannelOption {
    /// The channel for codes that have no @: z (only ones flip), bsc (all bits flip) or bac=R; z:burst=8 has its errors in bursts [default: z]
    #[arg(long, value_name = "CHANNEL")]
    pub channel: Option<Channel>,
}

impl ChannelOption {
    /// Reads names and ranges, and notes how they were understood.
    pub fn read(&self, names: &[String]) -> Result<TypedLinks> {
        let typed = read_links(names, self.channel)?;
        note_all(&typed.notes);
        Ok(typed)
    }

    /// The same for a command that takes one code.
    pub fn read_one(&self, name: &str) -> Result<Link> {
        let typed = read_links(&[name], self.channel)?;
        let Some(link) = typed.samples().next().filter(|_| typed.count() == 1) else {
            reject!(
                "{}: this command takes one code; curve, simulate, compare and plot take ranges",
                quoted(name)
            );
        };
        note_all(&typed.notes);
        Ok(link)
    }

    /// For a command to which the channel makes no difference, so that none needs a note.
    pub fn irrelevant() -> Self {
        Self { channel: Some(Channel::Z) }
    }
}

#[derive(Debug, clap::Args)]
pub(super) struct MaxPOption {
    /// The highest p that the link may have; the worst case is taken up to there
    #[arg(long, value_name = "P", default_value = "0.5", allow_hyphen_values = true, value_parser = |text: &str| text.parse().and_then(checked_max_p))]
    pub max_p: Probability,
}

#[derive(Debug, clap::Args)]
pub(super) struct ThreadsOption {
    /// The most threads to compute on; it never changes a result [default: one for each core]
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = |text: &str| parse_size(text, "threads", MAX_THREADS))]
    threads: Option<usize>,
}

impl ThreadsOption {
    /// Bounds the exact computations, and returns the number that was given.
    pub fn apply(&self) -> Option<NonZeroUsize> {
        let threads = self.threads.and_then(NonZeroUsize::new)?;
        // It fails only after exact work, and each command does this first.
        let _ = limit_threads(threads);
        Some(threads)
    }
}

#[derive(Debug, clap::Args)]
pub(super) struct FormatOption {
    /// How to print the results [default: brief on a terminal, else table]
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Format>,
}

impl FormatOption {
    pub fn format(&self) -> Format {
        self.format.unwrap_or(if stdout().is_terminal() { Format::Brief } else { Format::Table })
    }
}

fn parse_pixels(text: &str) -> Result<[u32; 2]> {
    let side =
        |text: &str| text.trim().parse().ok().filter(|pixels| (100..=10_000).contains(pixels));
    match text.split_once(['x', 'X', '×']).and_then(|(width, height)| side(width).zip(side(height)))
    {
        Some(size) => Ok(size.into()),
        None => reject!(
            "{} is not a size: give WIDTHxHEIGHT, each from 100 to 10000 pixels, as in 480x320",
            quoted(text)
        ),
    }
}

#[derive(Debug, clap::Args)]
pub(super) struct FileOptions {
    /// Write the figure (.svg) or its data (.csv, .json, or .dat for gnuplot and pgfplots) to this file, replacing it
    #[arg(long, value_name = "FILE", conflicts_with = "format")]
    output: Option<PathBuf>,
    /// The SVG's size in pixels, such as 480x320
    #[arg(long, value_name = "WIDTHxHEIGHT", requires = "output", value_parser = parse_pixels)]
    size: Option<[u32; 2]>,
    /// Leave the title and the footer out of the SVG; its metadata stays
    #[arg(long, requires = "output")]
    bare: bool,
}

impl FileOptions {
    pub fn export(&self) -> Result<Option<Export>> {
        let svg = SvgOptions { size: self.size, is_bare: self.bare };
        self.output.clone().map(|path| Export::to(path)?.with_svg_options(svg)).transpose()
    }
}

#[derive(Debug, clap::Args)]
pub(super) struct PointOptions {
    /// Codes or ranges, such as vt:127 or hamming:7..63@bsc; `vtpue-tui --help` lists the forms
    #[arg(value_name = "CODE", required = true)]
    names: Vec<String>,
    /// Values of p: 0.1,0.5 or start:stop:step or log:start:stop:points
    #[arg(
        short,
        long,
        visible_alias = "ber",
        value_name = "VALUES",
        default_value_t,
        allow_hyphen_values = true
    )]
    pub p: Grid,
    #[command(flatten)]
    channel: ChannelOption,
}

impl PointOptions {
    pub fn read(&self) -> Result<TypedLinks> {
        note_all(self.p.doubt());
        self.channel.read(&self.names)
    }
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Simulation")]
pub(super) struct SimulationOptions {
    /// Stop each value of p at this many undetected errors
    #[arg(long, value_name = "N", default_value = "50000", allow_hyphen_values = true, value_parser = parse_events)]
    events: NonZeroU64,
    /// The seed that decides every count [default: a fresh one, which is shown]
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = parse_seed)]
    seed: Option<u64>,
    #[command(flatten)]
    threads: ThreadsOption,
    /// The most words to send for each value of p
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = |text: &str| parse_count(text, "trials", u128::MAX))]
    max_trials: Option<u128>,
    /// The most computing time to spend on each value of p
    #[arg(long, value_name = "SECONDS", default_value = "60", allow_hyphen_values = true, value_parser = parse_seconds)]
    max_seconds: Duration,
    /// The processor instructions to use: auto, portable, avx2 or avx512; it never changes the counts
    #[arg(long, value_name = "NAME", default_value = "auto")]
    kernel: Kernel,
}

impl SimulationOptions {
    pub fn has_seed(&self) -> bool {
        self.seed.is_some()
    }

    /// The settings of an estimate, but for those that were changed.
    pub fn for_estimates(&self) -> Settings {
        let (given, usual) = (self.settings(), Settings::for_estimates());
        let is_changed = self.events != Settings::new(usual.seed).events;
        Settings {
            seed: self.seed.unwrap_or(usual.seed),
            events: if is_changed { self.events } else { usual.events },
            ..given
        }
    }

    pub fn settings(&self) -> Settings {
        let plain = Settings::new(self.seed.unwrap_or_else(fresh_seed));
        let threads = self.threads.apply().unwrap_or(plain.threads);
        Settings {
            events: self.events,
            threads,
            max_trials: self.max_trials,
            max_time: self.max_seconds,
            kernel: self.kernel,
            ..plain
        }
    }
}
