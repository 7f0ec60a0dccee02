//! A linear code under bursts on the symmetric channel: only the error's syndrome is followed.

use multiversion::multiversion;

use super::checksum_pairs::{Number, Weighed, total};
use crate::channel::Chain;
use crate::code::Element;
use crate::exact::chances::Chances;

/// The syndromes that are taken at once, as a vector.
const WIDTH: usize = 4;

/// Errors with `WIDTH` consecutive syndromes, in the good state and in the bad one.
type Cells<T> = [[T; WIDTH]; 2];

/// One position, for two sets of cells whose syndromes differ by its label. `LOW` is the label's
/// lowest bits: as a constant, it turns into a shuffle.
#[inline(always)]
fn exchange<T: Number, const LOW: usize>(
    mut pair: [Cells<T>; 2],
    chain: Chain<T>,
    bad: Chances<T>,
) -> [Cells<T>; 2] {
    for [good, bad] in &mut pair {
        for (good, bad) in good.iter_mut().zip(bad) {
            (*good, *bad) = chain.next(*good, *bad);
        }
    }
    let [[_, left], [_, right]] = pair;
    for index in 0..WIDTH {
        pair[0][1][index] = left[index] * bad.keep + right[index ^ LOW] * bad.fall;
        pair[1][1][index] = right[index] * bad.keep + left[index ^ LOW] * bad.fall;
    }
    pair
}

/// One position, whose label is `high` · `WIDTH` + `LOW`.
#[multiversion(targets("x86_64+avx2"))]
fn advance<T: Number, const LOW: usize>(
    cells: &mut [Cells<T>],
    high: usize,
    chain: Chain<T>,
    bad: Chances<T>,
) {
    let Some(top) = high.checked_ilog2() else {
        for own in cells {
            [*own, _] = exchange::<T, LOW>([*own; 2], chain, bad);
        }
        return;
    };
    let half = 1 << top;
    for block in cells.chunks_exact_mut(2 * half) {
        let (lower, upper) = block.split_at_mut(half);
        for (index, own) in lower.iter_mut().enumerate() {
            let other = &mut upper[index ^ high ^ half];
            [*own, *other] = exchange::<T, LOW>([*own, *other], chain, bad);
        }
    }
}

pub(super) fn undetected_syndrome<T: Number>(
    labels: &[Element],
    check_bits: usize,
    chain: Chain<T>,
    bad: Chances<T>,
) -> Weighed<T> {
    let mut cells: Vec<Cells<T>> =
        vec![[[T::ZERO; WIDTH]; 2]; (1usize << check_bits).div_ceil(WIDTH)];
    // Words with no error yet are kept apart, so that nothing has to be taken away at the end.
    let [mut clean_good, mut clean_bad] = chain.first;
    for &label in labels {
        let (high, low) = (label as usize / WIDTH, label as usize % WIDTH);
        let by_low = [advance::<T, 0>, advance::<T, 1>, advance::<T, 2>, advance::<T, 3>];
        by_low[low](&mut cells, high, chain, bad);
        (clean_good, clean_bad) = chain.next(clean_good, clean_bad);
        let [_, first_errors] = &mut cells[high];
        first_errors[low] = first_errors[low] + clean_bad * bad.fall;
        clean_bad = clean_bad * bad.keep;
    }
    let harmed = total(cells.as_flattened().as_flattened());
    [total(&cells[0].map(|state| state[0])), harmed + clean_good + clean_bad]
}
