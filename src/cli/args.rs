//! The commands, with their help.

use clap::{Arg, CommandFactory, Parser, Subcommand};
use itertools::Itertools;

use super::command::{
    compare, curve, encode, examples, explore, info, outcomes, paper, plot, profile, simulate,
    spectrum, verify,
};
use crate::code::{FAMILIES, OFFERS, Offer};
use crate::report::wrap;

const MORE_NAMES: &str = "  \
  CRC-32:bytes=8  crc:koopman=0x8810:data=48  crc:x^16+x^12+x^5+1:data=48
  Any title on the screen works too, such as \"Hamming(7,4)\".
  Add :correct for a receiver that corrects one error, or :correct=3 for up to three.
  Add @bsc if bits flip both ways, or @bac=0.01 if zeros flip 0.01 times as often as ones.
  Add @z:burst=8 or @bsc:burst=8 if errors come in bursts of about 8 bits.
  The default is @z, where only ones flip.
  One number may be a range: vt:20..60:step=8  vt:20:g=0..20

Values of p:
  0.1  0.1,0.5,1e-6  1%  0.05:0.95:0.05  log:1e-9:1e-1:17

Examples:
  vtpue-tui
  vtpue-tui vt:509 hamming:509 --p-scale log --view ratio
  vtpue-tui curve vt:127 hamming:127 --p 1e-6
  vtpue-tui compare --data 239 --checks 8 --channel bsc
  vtpue-tui curve CRC-16/MODBUS:bytes=8@bsc --p 0.5    (how often pure noise passes the check)";

const SHORT_HELP: &str = "\
How often does a code let an error through unnoticed? That chance is P_ue, and
p is the chance that one bit goes wrong.

Usage: vtpue-tui [CODE]...     the explorer, on VT beside Hamming by default
       vtpue-tui <COMMAND>

Which code should I take?
  vtpue-tui compare --data 64 --checks 8 --channel bsc   the best for a frame
  vtpue-tui curve vt:127 hamming:127 --p 1e-6,0.05       two side by side
  vtpue-tui info CRC-16/MODBUS:bytes=8@bsc               the facts of one

How often does it fail?
  vtpue-tui outcomes CRC-32:bytes=64@bsc --p 1e-5 --frames 100   as a time
  vtpue-tui verify hamming:127@z --require 1e-6 --max-p 1e-3     seldom enough?
  vtpue-tui outcomes CRC-8/SMBUS:bytes=12 --rejected 3%  from a measurement

Why does an error get through?
  vtpue-tui examples vt:20                               see three of them

How sure is that?
  vtpue-tui simulate vt:127 --p 0.001                    send real words
  vtpue-tui paper table1                                 against the paper

A code is a name such as vt:127, hamming:63, secded:64 or CRC-32:bytes=8.
By default only ones flip (the Z-channel); add @bsc if bits flip both ways.
Add :correct for a receiver that corrects one error.

More commands: plot, profile, spectrum, encode, completions, man
--help lists every code, channel and option. COMMAND -h describes a command.
";

/// The commands and their options. `is_short` keeps the help of each to one screen.
pub(super) fn program(is_short: bool) -> clap::Command {
    let shorten = |argument: Arg| {
        let is_detail = argument.get_help_heading().is_some();
        argument.hide_short_help(is_detail)
    };
    let with_figures = |paper: clap::Command| {
        let examples = paper.get_after_help().map(ToString::to_string).unwrap_or_default();
        paper.after_long_help(format!("{}\n\n{examples}", paper::figures_help()))
    };
    let program = Cli::command().mut_subcommand("paper", |paper| paper.defer(with_figures));
    if !is_short {
        return program;
    }
    let drawing = ["paper", "plot"].into_iter();
    drawing.fold(program.override_help(SHORT_HELP), |program, name| {
        program.mut_subcommand(name, |command| command.mut_args(shorten))
    })
}

fn offer_help(offer: &Offer) -> String {
    const WIDTH: usize = 92;
    let mut settings =
        offer.settings.iter().map(|setting| format!("{}{}", setting.syntax(), setting.label));
    let text = format!("{}: {} Takes {}.", offer.title, offer.description, settings.join(", "));
    wrap(&text, WIDTH).iter().map(|line| format!("      {line}\n")).join("")
}

fn names_help() -> String {
    let mut help = "Codes:\n".to_owned();
    for family in FAMILIES {
        help += &format!("  {}\n", family.examples.join("  "));
        help.extend(OFFERS.iter().filter(|offer| offer.prefix() == family.prefix).map(offer_help));
    }
    help + "\n" + MORE_NAMES
}

/// How often does a code let an error through unnoticed?
///
/// P_ue is the chance that a word arrives damaged and still passes its check, when bits flip with
/// probability p. This computes and simulates it for Varshamov-Tenengol'ts (VT) and Hamming codes,
/// CRCs and others. On the Z-channel only ones flip; on the symmetric channel all bits do. Without
/// a command it opens the explorer.
#[derive(Debug, Parser)]
#[command(name = env!("CARGO_PKG_NAME"), version, args_conflicts_with_subcommands = true, after_help = names_help(), max_term_width = 100)]
pub(super) struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub explore: explore::Args,
}

#[derive(Debug, Subcommand)]
pub(super) enum Command {
    /// Compute P_ue at values of p
    #[command(after_help = "Examples:
  vtpue-tui curve vt:127 hamming:127 --p log:1e-9:1e-1:17 --format csv
  vtpue-tui curve vt:25 --method exact,hybrid,bound:4
  vtpue-tui curve CRC-16/MODBUS:bytes=8@bsc --p 0.5    (pure noise)")]
    Curve(curve::Args),
    /// Estimate P_ue by sending random codewords through the channel
    #[command(after_help = "Examples:
  vtpue-tui simulate vt:509 --seed 7
  vtpue-tui simulate vt:127 hamming:127@bsc --p 1e-9 --events 1000 --format json")]
    Simulate(simulate::Args),
    /// Print undetected errors that the simulator met: the words sent and received
    #[command(after_help = "Examples:
  vtpue-tui examples vt:20
  vtpue-tui examples hamming:7:correct@bsc --p 0.01 --count 10 --seed 7 --format csv")]
    Examples(examples::Args),
    /// Put codes in order of P_ue, or find the best ones for a frame
    #[command(after_help = "Examples:
  vtpue-tui compare vt:20:g=0..20 --p 0.1
  vtpue-tui compare crc:CRC-16/DNP:bytes=1..32@bsc
  vtpue-tui compare --data 239 --checks 8 --p 1e-4 --channel bsc
  vtpue-tui compare CRC-8/MAXIM@bsc --data 64 --checks 8")]
    Compare(compare::Args),
    /// Say whether codes meet a requirement; the exit status is 0 if all pass, 3 if any fails, and else 4
    #[command(after_help = "Examples:
  vtpue-tui verify hamming:127 --channel z --require 1e-6 --max-p 0.001
  vtpue-tui verify CRC-24/BLE:bytes=1..4@bsc --require 1/year --frames 100 --max-p 1e-3
  vtpue-tui verify --data 8B --channel bsc --require 1e-8 --max-p 1e-3")]
    Verify(verify::Args),
    /// Say what becomes of a damaged word: corrected, rejected, or delivered wrongly
    #[command(after_help = "Examples:
  vtpue-tui outcomes secded:64:correct@bsc
  vtpue-tui outcomes CRC-32:bytes=1500@bsc --bursts 30..36
  vtpue-tui outcomes CRC-16/MODBUS:bytes=20@bsc --p 1e-5 --frames 100/s
  vtpue-tui outcomes CRC-8/SMBUS:bytes=12 --rejected 3% --frames 1")]
    Outcomes(outcomes::Args),
    /// Give a CRC's distance at every data length
    #[command(after_help = "Examples:
  vtpue-tui profile CRC-32
  vtpue-tui profile crc:koopman=0xbd80de --format csv")]
    Profile(profile::Args),
    /// Count the ways in which a codeword with i ones can lose j of them unnoticed
    #[command(after_help = "Examples:
  vtpue-tui spectrum vt:127 --format csv
  vtpue-tui spectrum vt:20 --method explicit")]
    Spectrum(spectrum::Args),
    /// Describe a code: size, rate, distance, weights, worst case, flat region
    #[command(after_help = "Examples:
  vtpue-tui info vt:509
  vtpue-tui info crc:CRC-16/IBM-3740:data=48@bsc --format json")]
    Info(info::Args),
    /// Add the check bits to some data bits, and print each codeword that results
    #[command(after_help = "Examples:
  vtpue-tui encode vt:10 011001")]
    Encode(encode::Args),
    /// Reproduce the table or a figure of Baldi, Chiaraluce and Klove's paper
    #[command(after_help = "Examples:
  vtpue-tui paper table1 --simulate
  vtpue-tui paper fig4
  vtpue-tui paper fig9 --output fig9.svg")]
    Paper(paper::Args),
    /// Draw curves, as text or into a file
    #[command(after_help = "Examples:
  vtpue-tui plot vt:127 hamming:127
  vtpue-tui plot vt:36 --method exact,simulated --output vt36.svg")]
    Plot(plot::Args),
    /// Print a completion script for a shell
    #[command(after_help = "Examples:
  vtpue-tui completions bash > ~/.local/share/bash-completion/completions/vtpue-tui")]
    Completions {
        /// The shell that will read it
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    #[command(after_help = "Examples:
  vtpue-tui man | man -l -")]
    Man,
}
