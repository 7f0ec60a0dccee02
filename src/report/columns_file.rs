//! A figure's curves as plain columns under one header line, which gnuplot and pgfplots read.

use itertools::Itertools;

use super::figure_data::BAND_EDGES;
use crate::figure::{Field, Figure, Sample, Trace};
use crate::num::shortest;
use crate::study::Source;
use crate::{Method, Real};

/// Both programs skip it, and break a line there.
const MISSING: &str = "nan";

struct DataColumn {
    name: String,
    cells: Vec<String>,
}

/// Letters, digits, points and hyphens, which neither program reads as markup.
fn column_name(trace: &Trace) -> String {
    let method =
        (trace.source != Source::Computed(Method::Exact)).then(|| trace.source.to_string());
    let at = trace.fixed_p.filter(|_| trace.source == Source::Simulated).map(|p| format!("p{p}"));
    let lost = trace.ones_lost.map(|j| format!("j{j}"));
    let words = [trace.link.to_string()].into_iter().chain(method).chain(at).chain(lost).join("-");
    words
        .split(|c: char| !c.is_ascii_alphanumeric() && c != '.')
        .filter(|part| !part.is_empty())
        .join("-")
}

/// One row of `nan` breaks the line between two `stretches`.
fn joined<'a>(
    stretches: impl IntoIterator<Item = &'a [Sample]>,
    cell: impl Fn(&Sample) -> Option<String>,
) -> Vec<String> {
    let stretches = stretches.into_iter().map(|run| run.iter().map(&cell).collect_vec());
    let rows = Itertools::intersperse(stretches, vec![None]);
    rows.flatten().map(|cell| cell.unwrap_or(MISSING.to_owned())).collect()
}

fn cells(trace: &Trace, cell: impl Fn(&Sample) -> Option<String>) -> Vec<String> {
    let stretches = trace.values.split(|sample| sample.y().is_none());
    joined(stretches.filter(|run| !run.is_empty()), cell)
}

/// The x and the two edges of the bands of `trace`, if it has any.
fn band_columns(trace: &Trace, x_name: &str) -> Vec<DataColumn> {
    let bands = trace.bands();
    if bands.is_empty() {
        return Vec::new();
    }
    let x = joined(bands.clone(), |sample| Some(shortest(sample.x)));
    let edges = BAND_EDGES.into_iter().enumerate().map(|(edge, name)| DataColumn {
        name: format!("{}-{name}", column_name(trace)),
        cells: joined(bands.clone(), |sample| Some(sample.height.range()?[edge].to_string())),
    });
    [DataColumn { name: x_name.to_owned(), cells: x }].into_iter().chain(edges).collect()
}

/// Curves with the same values of x share that column. Any other curve follows a column of its own x.
/// Bands come after all curves, so that a curve's place does not depend on them.
pub(super) fn columns_text(figure: &Figure) -> String {
    let x_name = figure.columns.iter().find_map(|column| match column {
        Field::X(name) | Field::WholeX(name) => Some(*name),
        _ => None,
    });
    let x_name = x_name.unwrap_or("events");
    let x_of = |trace: &&Trace| cells(trace, |value| Some(shortest(value.x)));
    let traces = figure
        .traces
        .iter()
        .filter(|trace| trace.values.iter().any(|sample| sample.y().is_some()))
        .collect_vec();
    let mut columns: Vec<DataColumn> = Vec::new();
    for x in traces.iter().map(x_of).unique() {
        columns.push(DataColumn { name: x_name.to_owned(), cells: x.clone() });
        for trace in traces.iter().filter(|trace| x_of(trace) == x) {
            let name = column_name(trace);
            let mut add = |ending: &str, value: &dyn Fn(&Sample) -> Option<Real>| {
                let cells = cells(trace, |own| Some(value(own)?.to_string()));
                columns.push(DataColumn { name: format!("{name}{ending}"), cells });
            };
            add("", &Sample::y);
            if trace.values.iter().any(|value| value.interval().is_some()) {
                add("-low", &|value| Some(value.interval()?[0]));
                add("-high", &|value| Some(value.interval()?[1]));
            }
        }
    }
    columns.extend(figure.traces.iter().flat_map(|trace| band_columns(trace, x_name)));
    if let Some((line, first)) = figure.required.as_ref().zip(columns.first()) {
        let cells = vec![line.y.to_string(); first.cells.len()];
        columns.push(DataColumn { name: "required".to_owned(), cells });
    }
    let numbered = |(index, column): (usize, &DataColumn)| match columns[..index]
        .iter()
        .filter(|earlier| earlier.name == column.name)
        .count()
    {
        0 => column.name.clone(),
        earlier => format!("{}.{}", column.name, earlier + 1),
    };
    let mut text = columns.iter().enumerate().map(numbered).join(" ") + "\n";
    for row in 0..columns.iter().map(|column| column.cells.len()).max().unwrap_or(0) {
        text += &columns
            .iter()
            .map(|column| column.cells.get(row).map_or(MISSING, String::as_str))
            .join(" ");
        text += "\n";
    }
    text
}
