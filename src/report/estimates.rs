//! What a reader must be told of values that are not exact.

use itertools::Itertools;

use super::cell::Cell;
use super::column::Column;
use crate::order::Ordered;
use crate::value::Kind;
use crate::{Pue, Real};

/// The columns that say how a table's value was found.
pub(crate) const HOW_FOUND: [Column; 3] = [Column::METHOD, Column::CI_LOW, Column::CI_HIGH];

/// As it stands in a `method` column.
pub(crate) fn kind_name(kind: Kind) -> &'static str {
    match kind {
        Kind::Exact => "exact",
        Kind::Formula => "formula",
        Kind::Averaged => "averaged",
        Kind::Simulated => "simulated",
        Kind::Bounded => "bounds",
    }
}

/// The cells of `HOW_FOUND`.
pub(crate) fn how_found_cells(value: Pue, limit: fn(Real) -> Cell) -> [Cell; 3] {
    let end = |side: usize| value.interval().map(|ends| limit(ends[side])).into();
    [Cell::text(kind_name(value.kind())), end(0), end(1)]
}

/// What `≈` stands for, if any of the `values` has it.
pub(super) fn estimate_legend(values: impl Iterator<Item = Pue>) -> Option<String> {
    let meanings = values.filter_map(|value| match value {
        Pue::Averaged(_) => Some("an approximation that is within 1%"),
        Pue::Simulated(_) => Some("a simulated value, with its 95% interval"),
        Pue::Exact(_) | Pue::Formula(_) | Pue::Bounded { .. } | Pue::Unseen { .. } => None,
    });
    let meanings = meanings.ordered_by_key(Clone::clone).dedup().join(", or ");
    (!meanings.is_empty()).then(|| format!("≈ marks {meanings}."))
}
