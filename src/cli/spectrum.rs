//! `spectrum`: the integers A_{i,j}.

use super::console::{print_table, with_progress};
use super::options::FormatOption;
use crate::error::unsupported;
use crate::exact::{enumerated_spectrum, explicit_counts};
use crate::report::{Cell, Table};
use crate::{Analysis, Channel, Link, Progress, Result};

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Counting {
    /// From the group's characters, to length 511
    Exact,
    /// By the paper's exhaustive count, to length 28
    Enumerated,
    /// By the paper's explicit sums for j = 2, 3 and 4 of V_0, to length 28
    Explicit,
}

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// A code, such as vt:127
    #[arg(value_name = "CODE")]
    link: Link,
    /// How to count
    #[arg(long, value_enum, ignore_case = true, default_value = "exact")]
    method: Counting,
    #[command(flatten)]
    output: FormatOption,
}

fn rows(args: &Args, progress: &Progress) -> Result<Vec<Vec<Cell>>> {
    let code = &args.link.code;
    if args.link.channel != Channel::Z {
        unsupported!(
            "the spectrum counts errors on the Z-channel, so name the code without @bsc: {code}"
        );
    }
    let spectrum = match args.method {
        Counting::Exact => Analysis::new(code.clone()).spectrum(progress)?,
        Counting::Enumerated => enumerated_spectrum(code, progress)?.into(),
        Counting::Explicit => explicit_counts(code, progress)?.into(),
    };
    let rows = spectrum.entries().map(|(i, j, count)| {
        vec![Cell::Integer(i as u64), Cell::Integer(j as u64), Cell::digits(count)]
    });
    Ok(rows.collect())
}

pub(super) fn run(args: &Args) -> anyhow::Result<()> {
    let rows = with_progress(&args.link, |progress| rows(args, progress))?;
    print_table(&Table { columns: vec!["i", "j", "count"], rows }, args.output.format)
}
