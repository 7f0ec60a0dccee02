//! Words by their checksums sent and received, and how one more position changes them.

use std::ops::{Add, Mul};

use itertools::izip;
use multiversion::multiversion;

use crate::code::{Element, Group};
use crate::exact::chances::Chances;
use crate::{Code, Real};

/// A walk in doubles whose result is above this has lost nothing that matters to underflow.
pub(super) const SAFE_IN_DOUBLES: f64 = 1e-250;

pub(super) trait Number: Copy + Add<Output = Self> + Mul<Output = Self> {
    const ZERO: Self;
    const ONE: Self;
}

impl Number for f64 {
    const ZERO: Self = 0.0;
    const ONE: Self = 1.0;
}

impl Number for Real {
    const ZERO: Self = Self::ZERO;
    const ONE: Self = Self::ONE;
}

/// By halves, so that rounding does not build up.
pub(super) fn total<T: Number>(cells: &[T]) -> T {
    if cells.len() <= 64 {
        return cells.iter().fold(T::ZERO, |sum, &cell| sum + cell);
    }
    let (left, right) = cells.split_at(cells.len() / 2);
    total(left) + total(right)
}

/// The weight of the undetected errors, and that of everything. The second would be 1 but for
/// rounding, which builds up alike in both, and so drops out of their ratio.
pub(super) type Weighed<T> = [T; 2];

/// The largest group that is walked.
pub(in crate::exact) const MOST_ELEMENTS: usize = 512;
type Checksum = u16;

/// For each position, each checksum less the position's label.
pub(super) struct Positions {
    pub order: usize,
    pub target: usize,
    pub holds_zero: bool,
    pub steps: Vec<Step>,
}

pub(super) struct Step {
    pub label: usize,
    less: Vec<Checksum>,
    /// Whether `less` is a rotation, as in a cyclic group.
    rotates: bool,
}

impl Positions {
    pub fn of(code: &Code) -> Self {
        let group: &Group = code.group();
        let order = group.order() as usize;
        assert!(order <= MOST_ELEMENTS, "the engine walks only small groups");
        let step = |label: Element| {
            let less = (0..order as Element).map(|sum| group.sub(sum, label) as Checksum).collect();
            Step { label: label as usize, less, rotates: group.factors().len() == 1 }
        };
        Self {
            order,
            target: code.target() as usize,
            holds_zero: code.target() == 0 && !code.excludes_zero(),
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
        if !self.rotates {
            for (cell, &less) in cells.iter_mut().zip(&self.less) {
                *cell = *cell + words[usize::from(less) % MOST_ELEMENTS];
            }
            return;
        }
        let (wrapped, straight) = cells.split_at_mut(self.label);
        for (cells, words) in [(wrapped, &words[straight.len()..]), (straight, &words[..])] {
            for (cell, &word) in cells.iter_mut().zip(words) {
                *cell = *cell + word;
            }
        }
    }

    /// Words by one checksum, after a position that leaves it with weight `same` or adds its label
    /// with weight `moved`.
    pub fn advance<T: Number>(&self, words: &[T], same: T, moved: T) -> Vec<T> {
        self.pairs().map(|(sum, less)| words[sum] * same + words[less] * moved).collect()
    }
}

/// Words by the checksum sent, and then by the checksum received.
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
                *as_one = *as_one + zero + one * fall;
            }
        }
        step.add_moved(&arrives_as_one, row);
    }
}
