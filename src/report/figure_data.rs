//! The values that a figure draws, as a table.

use super::cell::Cell;
use super::table::Table;
use crate::Code;
use crate::figure::{Column, Figure, Trace, Value};
use crate::study::with_length;

fn name(column: Column) -> &'static str {
    match column {
        Column::Code | Column::CodeAtLength => "code",
        Column::Channel => "channel",
        Column::Method => "method",
        Column::X(name) | Column::WholeX(name) | Column::Y(name) => name,
        Column::FixedP => "p",
        Column::OnesLost => "j",
        Column::IntervalLow => "ci_low",
        Column::IntervalHigh => "ci_high",
        Column::Events => "events",
        Column::Trials => "trials",
        Column::Seed => "seed",
    }
}

fn cell(column: Column, value: &Value, trace: &Trace, seed: u64) -> Option<Cell> {
    let code: &Code = &trace.link.code;
    Some(match column {
        Column::Code => Cell::text(code),
        Column::CodeAtLength => Cell::text(with_length(code, value.x as usize)?),
        Column::Channel => Cell::text(trace.link.channel),
        Column::Method => Cell::text(trace.source),
        Column::X(_) => Cell::Given(value.x),
        Column::WholeX(_) => Cell::Integer(value.x as u64),
        Column::Y(_) => Cell::exact(value.y),
        Column::FixedP => Cell::p(trace.fixed_p?),
        Column::OnesLost => Cell::count(trace.ones_lost?.of_weight(value.x as usize)),
        Column::IntervalLow => Cell::exact(value.interval?[0]),
        Column::IntervalHigh => Cell::exact(value.interval?[1]),
        Column::Events => Cell::Integer(value.counts?.events),
        Column::Trials => Cell::digits(value.counts?.trials),
        Column::Seed => value.counts.map(|_| Cell::digits(seed))?,
    })
}

pub(crate) fn figure_table(figure: &Figure) -> Table {
    let mut rows: Vec<Vec<Cell>> = Vec::new();
    for trace in &figure.traces {
        for value in &trace.values {
            let cells =
                figure.columns.iter().map(|&column| cell(column, value, trace, figure.seed));
            rows.push(cells.map(Cell::from).collect());
        }
    }
    Table { columns: figure.columns.iter().copied().map(name).collect(), rows }
}
