//! The values that a figure draws, as a table.

use super::cell::Cell;
use super::column::Column;
use super::estimates::kind_name;
use super::table::Table;
use crate::figure::{Field, Figure, Height, Sample, Trace};
use crate::study::{Source, with_length};
use crate::{Code, Method};

fn column_of(field: Field) -> Column {
    match field {
        Field::Code | Field::CodeAtLength => Column::CODE,
        Field::Channel => Column::CHANNEL,
        Field::Method => Column::METHOD,
        Field::X(name) | Field::WholeX(name) => Column::key(name),
        Field::Y(name) => Column::result(name),
        Field::FixedP => Column::P,
        Field::MaxP => Column::key("max_p"),
        Field::OnesLost => Column::key("j"),
        Field::IntervalLow => Column::CI_LOW,
        Field::IntervalHigh => Column::CI_HIGH,
        Field::Events => Column::EVENTS,
        Field::Trials => Column::TRIALS,
        Field::Seed => Column::SEED,
    }
}

fn cell(column: Field, value: &Sample, trace: &Trace, seed: u64) -> Option<Cell> {
    let code: &Code = &trace.link.code;
    Some(match column {
        Field::Code => Cell::text(code),
        Field::CodeAtLength => Cell::text(with_length(code, value.x as usize)?),
        Field::Channel => Cell::text(trace.link.channel),
        // An averaged curve is exact at a few p.
        Field::Method => match (trace.source, value.height) {
            (Source::Computed(Method::Averaged), Height::Pue(pue)) => {
                Cell::text(kind_name(pue.kind()))
            }
            _ => Cell::text(trace.source),
        },
        Field::X(_) => Cell::Given(value.x),
        Field::WholeX(_) => Cell::Integer(value.x as u64),
        Field::Y(_) => Cell::exact(value.y()?),
        Field::FixedP | Field::MaxP => Cell::p(trace.fixed_p?),
        Field::OnesLost => Cell::count(trace.ones_lost?.of_weight(value.x as usize)),
        Field::IntervalLow => Cell::exact(value.interval()?[0]),
        Field::IntervalHigh => Cell::exact(value.interval()?[1]),
        Field::Events => Cell::Integer(value.counts?.events),
        Field::Trials => Cell::digits(value.counts?.trials),
        Field::Seed => value.counts.map(|_| Cell::digits(seed))?,
    })
}

pub(crate) fn figure_table(figure: &Figure) -> Table {
    let required = figure.required.as_ref().map(|line| Cell::exact(line.y));
    let mut rows: Vec<Vec<Cell>> = Vec::new();
    for trace in &figure.traces {
        for value in trace.values.iter().filter(|sample| sample.y().is_some()) {
            let cells =
                figure.columns.iter().map(|&column| cell(column, value, trace, figure.seed));
            rows.push(cells.map(Cell::from).chain(required.clone()).collect());
        }
    }
    let columns = figure.columns.iter().copied().map(column_of);
    Table { columns: columns.chain(required.map(|_| Column::key("required"))).collect(), rows }
}
