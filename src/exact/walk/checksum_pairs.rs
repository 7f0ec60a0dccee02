//! Words by their checksums sent and delivered, and how one more position changes them.

use itertools::izip;
use multiversion::multiversion;

use super::number::Number;
use crate::Code;
use crate::code::{Element, Group};
use crate::exact::chances::Chances;

/// The largest group that is walked.
pub(super) const MOST_ELEMENTS: usize = 1024;
type Checksum = u16;

/// For each position, each checksum less the position's label.
pub(super) struct Positions {
    pub order: usize,
    pub target: usize,
    pub holds_zero: bool,
    /// The most errors that the receiver corrects.
    pub corrected: usize,
    pub steps: Vec<Step>,
}

pub(super) struct Step {
    pub label: usize,
    less: Vec<Checksum>,
    reordering: Reordering,
}

/// What `less` is, where that allows vector instructions.
#[derive(Clone, Copy)]
enum Reordering {
    Rotation,
    Xor,
    Other,
}

/// The cells that are moved at once, as a vector.
const WIDTH: usize = 4;

/// Adds to each cell the word whose index differs by XOR with `high` · `WIDTH` + `LOW`.
#[inline(always)]
fn add_xored<T: Number, const LOW: usize>(
    words: &[T; MOST_ELEMENTS],
    cells: &mut [T],
    high: usize,
) {
    let (vectors, _) = words.as_chunks::<WIDTH>();
    for (index, cells) in cells.as_chunks_mut::<WIDTH>().0.iter_mut().enumerate() {
        let words = vectors[(index ^ high) % vectors.len()];
        *cells = std::array::from_fn(|lane| cells[lane] + words[lane ^ LOW]);
    }
}

impl Positions {
    pub fn of(code: &Code) -> Self {
        let group: &Group = code.group();
        let order = group.order() as usize;
        assert!(order <= MOST_ELEMENTS, "the engine walks only small groups");
        let reordering = match group.factors() {
            [_] => Reordering::Rotation,
            _ if code.adds_by_xor() => Reordering::Xor,
            _ => Reordering::Other,
        };
        let step = |label: Element| {
            let less = (0..order as Element).map(|sum| group.sub(sum, label) as Checksum).collect();
            Step { label: label as usize, less, reordering }
        };
        Self {
            order,
            target: code.target() as usize,
            holds_zero: code.target() == 0 && !code.excludes_zero(),
            corrected: code.corrected_errors(),
            steps: code.labels().into_iter().map(step).collect(),
        }
    }
}

impl Step {
    /// Each checksum, and the one that it is less the label.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        self.less.iter().map(|&less| usize::from(less)).enumerate()
    }

    /// Adds each of `words` to the cell whose checksum is more by the label.
    #[inline(always)]
    fn add_moved<T: Number>(&self, words: &[T; MOST_ELEMENTS], cells: &mut [T]) {
        let high = self.label / WIDTH;
        match (self.reordering, self.label % WIDTH) {
            (Reordering::Xor, 0) => add_xored::<T, 0>(words, cells, high),
            (Reordering::Xor, 1) => add_xored::<T, 1>(words, cells, high),
            (Reordering::Xor, 2) => add_xored::<T, 2>(words, cells, high),
            (Reordering::Xor, _) => add_xored::<T, 3>(words, cells, high),
            (Reordering::Rotation, _) => {
                let (wrapped, straight) = cells.split_at_mut(self.label);
                for (cells, words) in [(wrapped, &words[straight.len()..]), (straight, &words[..])]
                {
                    for (cell, &word) in cells.iter_mut().zip(words) {
                        *cell = *cell + word;
                    }
                }
            }
            (Reordering::Other, _) => {
                for (cell, &less) in cells.iter_mut().zip(&self.less) {
                    *cell = *cell + words[usize::from(less) % MOST_ELEMENTS];
                }
            }
        }
    }

    /// Words by one checksum, after a position that leaves it with weight `same` or adds its label
    /// with weight `moved`.
    pub fn advance<T: Number>(&self, words: &[T], same: T, moved: T) -> Vec<T> {
        self.pairs().map(|(sum, less)| words[sum] * same + words[less] * moved).collect()
    }
}

/// Words by the checksum sent, and then by the checksum delivered.
#[derive(Clone)]
pub(super) struct Table<T> {
    order: usize,
    pub cells: Vec<T>,
}

impl<T: Number> Table<T> {
    pub fn zeros(order: usize) -> Self {
        Self { order, cells: vec![T::ZERO; order * order] }
    }

    pub fn row(&self, sent: usize) -> &[T] {
        &self.cells[sent * self.order..][..self.order]
    }

    pub fn add(&mut self, sent: usize, received: usize, weight: T) {
        let cell = &mut self.cells[sent * self.order + received];
        *cell = *cell + weight;
    }
}

/// Writes the table after one more position. The words in `raised_here` join it, with a 0 at this
/// position that the receiver raises.
#[multiversion(targets("x86_64+avx2"))]
pub(super) fn advance<T: Number>(
    table: &Table<T>,
    step: &Step,
    chances: Chances<T>,
    raised_here: Option<&Table<T>>,
    next: &mut Table<T>,
) {
    let Chances { fall, keep, rise, stay } = chances;
    let mut arrives_as_one = [T::ZERO; MOST_ELEMENTS];
    for (row, (sent, before)) in next.cells.chunks_exact_mut(table.order).zip(step.pairs()) {
        let (zeros, ones) = (table.row(sent), table.row(before));
        for (cell, as_one, &zero, &one) in izip!(&mut *row, &mut arrives_as_one, zeros, ones) {
            *cell = zero * stay + one * fall;
            *as_one = zero * rise + one * keep;
        }
        if let Some(other) = raised_here {
            for (as_one, &zero, &one) in
                izip!(&mut arrives_as_one, other.row(sent), other.row(before))
            {
                *as_one = *as_one + zero * stay + one * fall;
            }
        }
        step.add_moved(&arrives_as_one, row);
    }
}
