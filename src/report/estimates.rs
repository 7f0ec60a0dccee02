//! What a reader must be told of values that are not exact.

use itertools::Itertools;

use super::cell::Cell;
use crate::compute::Finding;
use crate::{Pue, Standing};

pub(crate) const INTERVAL_COLUMNS: [&str; 2] = ["ci_low", "ci_high"];

/// An estimate keeps fewer digits in a table, and is marked there.
pub(crate) fn pue_cell(pue: Pue) -> Cell {
    let cell = if pue.is_estimate() { Cell::Approximate } else { Cell::exact };
    pue.value().map(cell).into()
}

pub(crate) fn interval_cells(pue: Pue) -> [Cell; 2] {
    match pue {
        Pue::Simulated(estimate) => [estimate.low, estimate.high].map(Cell::estimated),
        _ => [Cell::Empty, Cell::Empty],
    }
}

/// As it stands in a `method` column. A row with only bounds names the method that was `tried`.
pub(crate) fn method_name(pue: Pue, tried: &str) -> &str {
    match pue {
        Pue::Exact(_) => "exact",
        Pue::Averaged(_) => "averaged",
        Pue::Simulated(_) => "simulated",
        Pue::Bounded { .. } => tried,
    }
}

/// What `≈` stands for, if any of the `values` has it.
pub(super) fn estimate_legend(values: impl Iterator<Item = Pue>) -> Option<String> {
    let meanings = values.filter_map(|value| match value {
        Pue::Averaged(_) => Some("an approximation that is within 1%"),
        Pue::Simulated(_) => Some("a simulated value, with its 95% interval"),
        Pue::Exact(_) | Pue::Bounded { .. } => None,
    });
    let meanings = meanings.sorted().dedup().join(", or ");
    (!meanings.is_empty()).then(|| format!("≈ marks {meanings}"))
}

/// Where the order of `ranked` codes is not settled, since an estimate overlaps its neighbour.
pub(crate) fn unsettled_places(
    ranked: &[Standing],
    name: impl Fn(&Standing) -> String,
) -> Vec<String> {
    let overlap = |(a, b): &(&Standing, &Standing)| {
        matches!(Finding::of_pair([a.pue, b.pue]), Some(Finding::NotToldApart(_)))
    };
    let pairs = ranked.iter().tuple_windows().filter(overlap);
    pairs
        .map(|(a, b)| {
            format!("{} and {} are not told apart, since their intervals overlap", name(a), name(b))
        })
        .collect()
}
