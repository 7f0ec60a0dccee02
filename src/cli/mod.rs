//! The command line: its arguments, and one file for each command.

mod args;
mod console;
mod curve;
mod encode;
mod explore;
mod info;
mod manual;
mod options;
mod paper;
mod plot;
mod reopen;
mod simulate;
mod spectrum;

use std::io;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use self::args::{Cli, Command};
use crate::Error;

/// Runs the program on its arguments, and returns its exit status.
pub fn run(arguments: impl IntoIterator<Item = std::ffi::OsString>) -> ExitCode {
    let Err(error) = dispatch(Cli::parse_from(arguments)) else {
        return ExitCode::SUCCESS;
    };
    // A reader such as `head` has all that it wants.
    if error
        .downcast_ref::<io::Error>()
        .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
    {
        return ExitCode::SUCCESS;
    }
    if let Some(console::Signalled(signal)) = error.downcast_ref() {
        return ExitCode::from(128 + *signal as u8);
    }
    console::tell(format_args!("error: {error:#}"));
    ExitCode::from(
        if matches!(error.downcast_ref(), Some(Error::Input(_) | Error::Unsupported(_))) {
            2
        } else {
            1
        },
    )
}

fn dispatch(cli: Cli) -> anyhow::Result<()> {
    match cli.command {
        None => explore::run(cli.explore),
        Some(Command::Curve(args)) => curve::run(&args),
        Some(Command::Simulate(args)) => simulate::run(&args),
        Some(Command::Spectrum(args)) => spectrum::run(&args),
        Some(Command::Info(args)) => info::run(&args),
        Some(Command::Encode(args)) => encode::run(&args),
        Some(Command::Paper(args)) => paper::run(&args),
        Some(Command::Plot(args)) => plot::run(&args),
        Some(Command::Completions { shell }) => {
            // The generator panics when a write fails, so it does not write to the pipe itself.
            let mut script: Vec<u8> = Vec::new();
            clap_complete::generate(
                shell,
                &mut Cli::command(),
                env!("CARGO_PKG_NAME"),
                &mut script,
            );
            console::print(|out| out.write_all(&script))
        }
        Some(Command::Man) => console::print(manual::write),
    }
}
