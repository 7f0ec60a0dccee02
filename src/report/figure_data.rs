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

/// The names of the lower and the upper edge of a band, in which only bounds are known.
pub(super) const BAND_EDGES: [&str; 2] = ["lower-bound", "upper-bound"];

/// A sample that has only bounds, as a value on one `edge` of its band.
fn on_edge(sample: &Sample, edge: usize) -> Option<Sample> {
    let bounds = sample.height.range().filter(|_| sample.is_bounded())?;
    Some(Sample::at(sample.x, Height::Plain(bounds[edge])))
}

pub(crate) fn figure_table(figure: &Figure) -> Table {
    let required = figure.required.as_ref().map(|line| Cell::exact(line.y));
    let mut rows: Vec<Vec<Cell>> = Vec::new();
    for trace in &figure.traces {
        let row = |value: &Sample, edge_name: Option<&str>| -> Vec<Cell> {
            let cells = figure.columns.iter().map(|&column| match (column, edge_name) {
                (Field::Method, Some(name)) => Cell::text(name),
                _ => cell(column, value, trace, figure.seed).into(),
            });
            cells.chain(required.clone()).collect()
        };
        let values = trace.values.iter().filter(|sample| sample.y().is_some());
        rows.extend(values.map(|value| row(value, None)));
        for (edge, name) in BAND_EDGES.into_iter().enumerate() {
            let bounds = trace.values.iter().filter_map(|sample| on_edge(sample, edge));
            rows.extend(bounds.map(|bound| row(&bound, Some(name))));
        }
    }
    let columns = figure.columns.iter().copied().map(column_of);
    Table { columns: columns.chain(required.map(|_| Column::key("required"))).collect(), rows }
}
