//! No command: the explorer.

use super::console::{Signalled, print};
use super::options::{SimulationOptions, ViewOptions};
use super::reopen::reopening_arguments;
use crate::report::Look;
use crate::study::{Entry, Study};
use crate::tui::{Launch, check_terminal, explore};
use crate::{Link, Pace};

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// The codes to open [default: vt:127 hamming:127, on log-log axes]
    #[arg(value_name = "CODE")]
    links: Vec<Link>,
    #[command(flatten)]
    view: ViewOptions,
    #[command(flatten)]
    simulation: SimulationOptions,
    #[command(flatten)]
    terminal: TerminalOptions,
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Explorer")]
pub(super) struct TerminalOptions {
    /// Draw in 7-bit ASCII, as a locale that is not UTF-8 does too
    #[arg(long)]
    ascii: bool,
    /// Leave the mouse to the terminal, for selecting text
    #[arg(long)]
    no_mouse: bool,
    /// Simulate at full speed from the start, not at watch pace
    #[arg(long)]
    full_speed: bool,
}

impl Args {
    fn study(&self) -> crate::Result<Study> {
        let settings = self.simulation.settings();
        if !self.links.is_empty() {
            return self.view.study(
                Study::new(Vec::new(), settings),
                self.links.iter().cloned(),
                &Entry::LIVE,
            );
        }
        let start = if self.view.sets_p_axis() { Study::new } else { Study::for_newcomer };
        let links: [Link; 2] = ["vt:127".parse()?, "hamming:127".parse()?];
        self.view.study(start(Vec::new(), settings), links.into_iter(), &Entry::LIVE)
    }
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    open(args.study()?, None, &args.terminal)
}

/// Runs the explorer, and then prints the command that reopens what it last showed.
pub(super) fn open(
    study: Study,
    caption: Option<String>,
    options: &TerminalOptions,
) -> anyhow::Result<()> {
    check_terminal()?;
    let pace = if options.full_speed { Pace::Full } else { Pace::Watch };
    let ending = explore(Launch {
        study,
        caption,
        notes: Vec::new(),
        look: Look::from_environment(options.ascii),
        mouse: !options.no_mouse,
        pace,
    })?;
    let words = reopening_arguments(&ending.study);
    let command = shlex::try_join(
        [env!("CARGO_PKG_NAME")].into_iter().chain(words.iter().map(String::as_str)),
    )?;
    let printed = print(|out| writeln!(out, "{command}"));
    ending.signal.map_or(printed, |signal| Err(Signalled(signal).into()))
}

#[cfg(test)]
mod tests {
    use clap::Parser;

    use super::*;
    use crate::cli::args::Cli;

    fn study(arguments: impl IntoIterator<Item = String>) -> Study {
        Cli::try_parse_from(["vtpue-tui".to_owned()].into_iter().chain(arguments))
            .unwrap()
            .explore
            .study()
            .unwrap()
    }

    #[test]
    fn the_printed_command_reopens_the_same_study() {
        let commands = [
            "vt:127 hamming:127 --seed 1",
            "vt:9 --view length --length-range 5:50 --p 0.2",
            "vt:20:nonzero crc:x^8+x^2+x+1:data=9:xorout=0x55:refout@bsc cr:3x9:g=1.4 crc:crc-32:data=8 --method flat,bound:3 \
             --method 2=simulated --hide 1,3 --select 2 --view ratio --p-scale log --p-range 1e-7:0.3 --y-scale linear --y-range -1:2.5 \
             --cursor 1e-5 --flat-region --j 5,i --p log:1e-3:0.1:3,0.5 --events 70 --max-trials 1e30 --max-seconds 0.25",
        ];
        for opened in commands.map(|command| study(command.split_whitespace().map(String::from))) {
            assert_eq!(study(reopening_arguments(&opened)), opened);
        }
    }
}
