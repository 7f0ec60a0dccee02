//! The few rows that stand for a long range of lengths.

use itertools::Itertools;

const USUAL_ROWS: usize = 20;

/// The indices to show, ascending: the `cited` ones, both ends, and both sides of each change in
/// `kinds`, as far as `top` has room.
pub(super) fn landmarks<T: PartialEq>(
    kinds: &[T],
    cited: &[usize],
    top: Option<usize>,
) -> Vec<usize> {
    let most = top.unwrap_or(USUAL_ROWS).max(cited.iter().unique().count());
    if kinds.len() <= most {
        return (0..kinds.len()).collect();
    }
    let changes = kinds.iter().tuple_windows().positions(|(before, after)| before != after);
    let sides = changes.flat_map(|index| [index, index + 1]);
    let by_importance = cited.iter().copied().chain([0, kinds.len() - 1]).chain(sides);
    by_importance.unique().take(most).sorted().collect()
}

pub(super) fn rest_text(shown: usize, all: usize) -> Option<String> {
    (shown < all).then(|| format!("For all {all} rows, add --format table."))
}
