//! From the arguments to a command, and from its outcome to an exit status.

use std::ffi::OsString;
use std::process::ExitCode;

use super::args::{Cli, Command};
use super::command::{
    compare, completions, curve, encode, examples, explore, info, manual, outcomes, paper, plot,
    profile, simulate, spectrum, verify,
};
use super::interrupt::Signalled;
use super::{console, usage};
use crate::Error;

/// Runs the program on its arguments, and returns its exit status.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    let parsed = usage::parse(arguments.into_iter().collect());
    let Err(error) = parsed.map_err(anyhow::Error::from).and_then(dispatch) else {
        return ExitCode::SUCCESS;
    };
    if console::is_closed_pipe(&error) {
        return ExitCode::SUCCESS;
    }
    if let Some(&unmet) = error.downcast_ref::<verify::Unmet>() {
        return ExitCode::from(unmet as u8);
    }
    if let Some(signalled) = error.downcast_ref::<Signalled>() {
        return signalled.end();
    }
    console::tell(format_args!("error: {error:#}"));
    let is_usage = matches!(error.downcast_ref(), Some(Error::Input(_) | Error::Unsupported(_)));
    ExitCode::from(if is_usage { 2 } else { 1 })
}

fn dispatch(cli: Cli) -> anyhow::Result<()> {
    match cli.command {
        None => explore::run(&cli.explore),
        Some(Command::Curve(args)) => curve::run(&args),
        Some(Command::Simulate(args)) => simulate::run(&args),
        Some(Command::Examples(args)) => examples::run(&args),
        Some(Command::Compare(args)) => compare::run(&args),
        Some(Command::Verify(args)) => verify::run(&args),
        Some(Command::Outcomes(args)) => outcomes::run(&args),
        Some(Command::Profile(args)) => profile::run(&args),
        Some(Command::Spectrum(args)) => spectrum::run(&args),
        Some(Command::Info(args)) => info::run(&args),
        Some(Command::Encode(args)) => encode::run(&args),
        Some(Command::Paper(args)) => paper::run(&args),
        Some(Command::Plot(args)) => plot::run(&args),
        Some(Command::Completions { shell }) => {
            console::print(|out| out.write_all(completions::script(shell).as_bytes()))
        }
        Some(Command::Man) => console::print(manual::write),
    }
}
