//! A linear code under bursts on the symmetric channel: the word sent does not matter, so only the
//! syndrome of its difference from the word delivered is followed.

use multiversion::multiversion;

use super::number::{Number, Weighed, total};
use crate::channel::Chain;
use crate::code::Element;
use crate::exact::chances::Chances;
use crate::pool::stop_if_abandoned;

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

/// The receiver flips the position whose label is `high` · `WIDTH` + `LOW`, in the words `below`.
#[multiversion(targets("x86_64+avx2"))]
fn add_flipped<T: Number, const LOW: usize>(
    cells: &mut [Cells<T>],
    below: &[Cells<T>],
    high: usize,
) {
    for (index, own) in cells.iter_mut().enumerate() {
        for (own, other) in own.iter_mut().zip(&below[index ^ high]) {
            *own = std::array::from_fn(|lane| own[lane] + other[lane ^ LOW]);
        }
    }
}

/// The beginnings of words in which the receiver has flipped some number of bits.
#[derive(Clone)]
struct Layer<T> {
    /// Those that are still right, in the good state and the bad. They are kept apart, so that
    /// nothing has to be taken away at the end.
    right: [T; 2],
    wrong: Vec<Cells<T>>,
}

pub(super) fn undetected_syndrome<T: Number>(
    labels: &[Element],
    check_bits: usize,
    corrected: usize,
    chain: Chain<T>,
    bad: Chances<T>,
) -> Weighed<T> {
    let wrong = vec![[[T::ZERO; WIDTH]; 2]; (1usize << check_bits).div_ceil(WIDTH)];
    let mut layers = vec![Layer { right: [T::ZERO; 2], wrong }; corrected + 1];
    layers[0].right = chain.first;
    let advance = [advance::<T, 0>, advance::<T, 1>, advance::<T, 2>, advance::<T, 3>];
    let add_flipped =
        [add_flipped::<T, 0>, add_flipped::<T, 1>, add_flipped::<T, 2>, add_flipped::<T, 3>];
    for &label in labels {
        stop_if_abandoned();
        let (high, low) = (label as usize / WIDTH, label as usize % WIDTH);
        for Layer { right, wrong } in &mut layers {
            advance[low](wrong, high, chain, bad);
            *right = chain.next(right[0], right[1]).into();
        }
        for flips in (0..=corrected).rev() {
            let (lower, upper) = layers.split_at_mut(flips);
            let Layer { right: [_, right_in_bad], wrong } = &mut upper[0];
            if let Some(below) = lower.last() {
                add_flipped[low](wrong, &below.wrong, high);
            }
            let [below_in_good, below_in_bad] =
                lower.last().map_or([T::ZERO; 2], |below| below.right);
            let [in_good, in_bad] = &mut wrong[high];
            in_good[low] = in_good[low] + below_in_good;
            in_bad[low] = in_bad[low] + *right_in_bad * bad.fall + below_in_bad * bad.keep;
            *right_in_bad = *right_in_bad * bad.keep + below_in_bad * bad.fall;
        }
    }
    let undetected: Vec<T> =
        layers.iter().flat_map(|layer| layer.wrong[0].map(|state| state[0])).collect();
    let Layer { right, wrong } = &layers[0];
    [total(&undetected), total(wrong.as_flattened().as_flattened()) + total(right)]
}
