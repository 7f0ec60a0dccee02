//! No command: the explorer.

use crate::Pace;
use crate::cli::console::print;
use crate::cli::interrupt::Signalled;
use crate::cli::options::{ChannelOption, SimulationOptions};
use crate::cli::view_options::ViewOptions;
use crate::report::Look;
use crate::study::{Entry, Study, read_links, reopening_command};
use crate::tui::{Launch, check_terminal, explore};

const FIRST_CODES: [&str; 2] = ["vt:127", "hamming:127"];

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// The codes to open, on log-log axes unless an axis, --p or --seed is given [default: vt:127 hamming:127]
    #[arg(value_name = "CODE")]
    names: Vec<String>,
    #[command(flatten)]
    channel: ChannelOption,
    #[command(flatten)]
    view: ViewOptions,
    #[command(flatten)]
    simulation: SimulationOptions,
    #[command(flatten)]
    terminal: TerminalOptions,
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Explorer")]
pub(crate) struct TerminalOptions {
    /// Draw in 7-bit ASCII, as a locale that is not UTF-8 does too
    #[arg(long)]
    ascii: bool,
    /// Leave the mouse to the terminal, for selecting text
    #[arg(long)]
    no_mouse: bool,
    /// Simulate at full speed, and not slowly enough to watch
    #[arg(long)]
    full_speed: bool,
}

impl Args {
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The study, and the notes on how its codes were read.
    fn study(&self) -> crate::Result<(Study, Vec<String>)> {
        let first_codes = FIRST_CODES.map(String::from);
        let names = if self.names.is_empty() { &first_codes } else { &self.names[..] };
        let typed = read_links(names, self.channel.channel)?;
        // Every printed reopening command has codes and --seed, and relies on the linear axis.
        let may_be_reopening = self.view.sets_an_axis_or_grid() || self.simulation.has_seed();
        let is_newcomer =
            if self.names.is_empty() { !self.view.sets_p_axis() } else { !may_be_reopening };
        let start = if is_newcomer { Study::for_newcomer } else { Study::new };
        let mut study = self.view.study(
            start(Vec::new(), self.simulation.settings()),
            typed.samples(),
            &Entry::LIVE,
        )?;
        if is_newcomer {
            study.point_at(study.cursor);
        }
        Ok((
            study,
            typed.notes.iter().map(|note| note.for_explorer()).chain(self.view.doubt()).collect(),
        ))
    }
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    let (study, notes) = args.study()?;
    open(study, None, notes, &args.terminal)
}

/// Runs the explorer, and then prints the command that reopens what it last showed.
pub(crate) fn open(
    study: Study,
    caption: Option<String>,
    notes: Vec<String>,
    options: &TerminalOptions,
) -> anyhow::Result<()> {
    check_terminal()?;
    let pace = if options.full_speed { Pace::Full } else { Pace::Watch };
    let ending = explore(Launch {
        study,
        caption,
        notes,
        look: Look::from_environment(options.ascii),
        mouse: !options.no_mouse,
        pace,
    })?;
    let command = reopening_command(&ending.study);
    let printed = print(|out| writeln!(out, "{command}"));
    ending.signal.map_or(printed, |signal| Err(Signalled::Reporting(signal).into()))
}

#[cfg(test)]
mod tests {
    use clap::{Args as _, FromArgMatches};

    use super::*;
    use crate::study::reopening_arguments;

    fn study(arguments: impl IntoIterator<Item = String>) -> Study {
        let command = Args::augment_args(clap::Command::new("vtpue-tui").no_binary_name(true));
        let matches = command.try_get_matches_from(arguments).unwrap();
        let (study, _) = Args::from_arg_matches(&matches).unwrap().study().unwrap();
        study
    }

    fn words(command: &str) -> Vec<String> {
        shlex::split(command).unwrap()
    }

    /// Each is as the release that brought its format printed it.
    #[test]
    fn a_printed_command_of_any_release_reopens_whole() {
        let first_format = [
            "vt:127 hamming:127 --seed 1",
            "vt:127 hamming:127 --view ratio --p-scale log --seed 7",
            "vt:20:nonzero 'crc:0x07:width=8:data=9:xorout=0x55:refout@bsc' 'cr:3x9:g=1.4' 'crc:CRC-32/ISO-HDLC:data=8' \
             --method 'bound:3,flat' --method '2=simulated' --hide '1,3' --select 2 --view spectrum --p-scale log --p-range 1e-7:0.3 \
             --y-scale linear --y-range -1:2.5 --cursor 1e-5 --j '5,i' --p 'log:1e-3:0.1:3,0.5,0,1' --events 70 \
             --max-trials 1000000000000000000000000000000 --max-seconds 0.25 --seed 3 --flat-region",
            "vt:9 --p '0,1,5e-3,0.05:0.95:0.05,1,0' --seed 3",
        ];
        for command in first_format {
            assert_eq!(reopening_arguments(&study(words(command))), words(command));
        }
        let old_axes = study(words(first_format[1]));
        assert_eq!(
            [old_axes.p_range.to_string(), old_axes.grid.to_string()],
            ["1e-12:1", "0.05:0.95:0.05"]
        );
    }

    #[test]
    fn named_codes_open_log_log_unless_the_command_says_more() {
        let axis = |command: &str| study(words(command)).p_range.to_string();
        assert_eq!(
            ["vt:20", "--seed 1", "vt:20 --cursor 1e-6"].map(axis),
            ["1e-4:1", "1e-4:1", "1e-7:1"]
        );
        assert_eq!(
            ["vt:20 --seed 1", "vt:20 --p 0.1", "vt:20 --y-scale linear"].map(axis),
            ["0:1"; 3]
        );
    }

    #[test]
    fn the_printed_command_reopens_the_same_view() {
        let commands = [
            "--seed 1",
            "golay:24:correct=3@bsc rm:1:3:extended --frames 2.5kHz",
            "vt:9..11 secded:8:correct@bsc berger:9@z --channel bac=0.1 --view length --length-range 5:50 --p 0.2",
            "vt:9 --require 10FIT --frames 100",
            "matrix:rows=110,011:g=10 --view convergence --y-range 0:2",
        ];
        for opened in commands.map(|command| study(words(command))) {
            let reopened = study(reopening_arguments(&opened));
            let Study { home_log_range, grid_follows_axis, .. } = opened;
            assert_eq!(Study { home_log_range, grid_follows_axis, ..reopened }, opened);
        }
    }
}
