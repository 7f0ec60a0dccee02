//! `info`: the facts of one code.

use num_traits::Zero;
use serde_json::Value as Json;

use super::console::{print, print_table, with_progress};
use super::options::FormatOption;
use crate::compute::Facts;
use crate::report::{Cell, Format, Table, fact_lines, facts_json};
use crate::{Analysis, Link, Result};

/// The whole distribution has about n²/5 digits, so longer codes get its first terms.
const ALL_WEIGHTS_UP_TO: usize = 4096;
const FIRST_TERMS: usize = 40;

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// A code, such as vt:127 or hamming:127@bsc
    #[arg(value_name = "CODE")]
    link: Link,
    #[command(flatten)]
    output: FormatOption,
}

/// A row for each leaf of `value`, named by its path.
fn flatten(path: &str, value: &Json, rows: &mut Vec<Vec<Cell>>) {
    let below = |key: &dyn std::fmt::Display| {
        if path.is_empty() { key.to_string() } else { format!("{path}.{key}") }
    };
    match value {
        Json::Object(fields) => {
            fields.iter().for_each(|(key, value)| flatten(&below(key), value, rows))
        }
        Json::Array(items) => {
            items.iter().enumerate().for_each(|(index, value)| flatten(&below(&index), value, rows))
        }
        Json::Null => rows.push(vec![Cell::text(path), Cell::Empty]),
        leaf => rows.push(vec![
            Cell::text(path),
            leaf.as_str().map_or_else(|| Cell::text(leaf), Cell::text),
        ]),
    }
}

pub(super) fn run(args: &Args) -> anyhow::Result<()> {
    let analysis = Analysis::new(args.link.code.clone());
    let length = args.link.code.length();
    let last = if length <= ALL_WEIGHTS_UP_TO { length } else { FIRST_TERMS };
    let (facts, weights) = with_progress(&args.link, |progress| -> Result<_> {
        Ok((Facts::of(&analysis, args.link.channel, progress)?, analysis.weights(last, progress)?))
    })?;
    match args.output.format {
        Format::Json => print(|out| writeln!(out, "{:#}", facts_json(&facts, &weights))),
        Format::Csv => {
            let mut table = Table { columns: vec!["field", "value"], rows: Vec::new() };
            flatten("", &facts_json(&facts, &weights), &mut table.rows);
            print_table(&table, Format::Csv)
        }
        Format::Table => print(|out| {
            fact_lines(&facts)
                .iter()
                .try_for_each(|fact| writeln!(out, "{:14} {}", fact.name, fact.text))?;
            writeln!(
                out,
                "\nweight  codewords{}",
                if last < length { format!(" (up to weight {last})") } else { String::new() }
            )?;
            weights
                .iter()
                .enumerate()
                .filter(|(_, count)| !count.is_zero())
                .try_for_each(|(weight, count)| writeln!(out, "{weight:<7} {count}"))
        }),
    }
}
