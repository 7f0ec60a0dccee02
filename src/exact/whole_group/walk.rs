//! Short whole-group codes, by a walk over the checksums sent and received. No term is negative.

use std::ops::{Add, Mul};

use itertools::izip;
use multiversion::multiversion;

use crate::channel::Memoryless;
use crate::code::{Element, Group};
use crate::exact::chances::Chances;
use crate::exact::curve::Curve;
use crate::{Code, Real};

/// A walk in doubles whose result is above this has lost nothing that matters to underflow.
const SAFE_IN_DOUBLES: f64 = 1e-250;

trait Number: Copy + Add<Output = Self> + Mul<Output = Self> {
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

/// Only groups of up to 256 elements are walked.
type Checksum = u8;

/// For each position, each checksum less the position's label.
struct Positions {
    order: usize,
    target: usize,
    holds_zero: bool,
    steps: Vec<Step>,
}

struct Step {
    label: usize,
    less: Vec<Checksum>,
    /// Whether `less` is a rotation, as in a cyclic group.
    rotates: bool,
}

impl Positions {
    fn of(code: &Code) -> Self {
        let group: &Group = code.group();
        let order = group.order() as usize;
        assert!(order <= 1 << Checksum::BITS, "long codes have closed forms");
        let step = |label: Element| {
            let less = (0..order as Element).map(|sum| group.sub(sum, label) as Checksum).collect();
            Step { label: label as usize, less, rotates: group.factors().len() == 1 }
        };
        Self {
            order,
            target: code.target() as usize,
            holds_zero: code.is_whole_group_with_zero(),
            steps: code.labels().into_iter().map(step).collect(),
        }
    }
}

impl Step {
    /// Each checksum, and the one that it is less the label.
    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        self.less.iter().map(|&less| usize::from(less)).enumerate()
    }

    /// Adds each of `words` to the cell whose checksum is more by the label.
    #[inline(always)]
    fn add_moved<T: Number>(&self, words: &[T; 1 << Checksum::BITS], cells: &mut [T]) {
        if !self.rotates {
            for (cell, &less) in cells.iter_mut().zip(&self.less) {
                *cell = *cell + words[usize::from(less)];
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
    fn advance<T: Number>(&self, words: &[T], same: T, moved: T) -> Vec<T> {
        self.pairs().map(|(sum, less)| words[sum] * same + words[less] * moved).collect()
    }
}

/// Words by the checksum sent, and then by the checksum received.
struct Table<T> {
    order: usize,
    cells: Vec<T>,
}

impl<T: Number> Table<T> {
    fn zeros(order: usize) -> Self {
        Self { order, cells: vec![T::ZERO; order * order] }
    }

    fn row(&self, sent: usize) -> &[T] {
        &self.cells[sent * self.order..][..self.order]
    }

    fn add(&mut self, sent: usize, received: usize, weight: T) {
        let cell = &mut self.cells[sent * self.order + received];
        *cell = *cell + weight;
    }
}

/// Writes the table after one more position. The words in `raised_here` join it, with a 0 at this
/// position that the receiver raises.
#[multiversion(targets("x86_64+avx2"))]
fn advance<T: Number>(
    table: &Table<T>,
    step: &Step,
    chances: Chances<T>,
    raised_here: Option<&Table<T>>,
    next: &mut Table<T>,
) {
    let Chances { fall, keep, rise, stay } = chances;
    // As long as an index can reach, so that none needs a check.
    let mut arrives_as_one = [T::ZERO; 1 << Checksum::BITS];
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

/// The code's size times its P_ue. Words that are still unharmed, or still all zeros on one side,
/// are kept apart, so that nothing has to be taken away at the end.
fn undetected<T: Number>(positions: &Positions, chances: Chances<T>) -> T {
    let Chances { fall, keep, rise, stay } = chances;
    let order = positions.order;
    let mut both_zero = T::ONE;
    let mut unharmed = vec![T::ZERO; order];
    let mut zero_sent = vec![T::ZERO; order];
    let mut zero_received = vec![T::ZERO; order];
    let mut others = Table::zeros(order);
    let mut next = Table::zeros(order);
    for step in &positions.steps {
        advance(&others, step, chances, None, &mut next);
        for (sum, less) in step.pairs() {
            next.add(sum, less, unharmed[less] * fall);
            next.add(less, sum, unharmed[less] * rise);
            next.add(step.label, sum, zero_sent[sum] * fall + zero_sent[less] * keep);
            next.add(sum, step.label, zero_received[sum] * rise + zero_received[less] * keep);
        }
        std::mem::swap(&mut others, &mut next);
        for (words, moved) in
            [(&mut unharmed, keep), (&mut zero_sent, rise), (&mut zero_received, fall)]
        {
            *words = step.advance(words, stay, moved);
            words[step.label] = words[step.label] + both_zero * moved;
        }
        both_zero = both_zero * stay;
    }
    let with_zero = if positions.holds_zero { zero_sent[0] + zero_received[0] } else { T::ZERO };
    others.row(positions.target)[positions.target] + with_zero
}

/// The code's size times the chance that the receiver raises a 0, on the Z-channel, and so delivers
/// a wrong word.
fn miscorrected<T: Number>(positions: &Positions, chances: Chances<T>) -> T {
    let Chances { fall, keep, .. } = chances;
    let order = positions.order;
    let mut unharmed = vec![T::ZERO; order];
    unharmed[0] = T::ONE;
    // The one loss so far is the very position that the receiver raises.
    let mut mended = vec![T::ZERO; order];
    let (mut harmed, mut raised) = (Table::zeros(order), Table::zeros(order));
    let mut next = Table::zeros(order);
    for step in &positions.steps {
        advance(&raised, step, chances, Some(&harmed), &mut next);
        for (sent, less) in step.pairs() {
            next.add(less, sent, unharmed[less]);
            next.add(sent, less, mended[less] * fall);
        }
        std::mem::swap(&mut raised, &mut next);
        advance(&harmed, step, chances, None, &mut next);
        mended = step.advance(&mended, T::ONE, keep);
        for (sum, less) in step.pairs() {
            next.add(sum, less, unharmed[less] * fall);
            mended[sum] = mended[sum] + unharmed[less] * fall;
        }
        std::mem::swap(&mut harmed, &mut next);
        unharmed = step.advance(&unharmed, T::ONE, keep);
    }
    raised.row(positions.target)[positions.target]
}

type Walk<T> = fn(&Positions, Chances<T>) -> T;

fn walked_curve(
    code: &Code,
    channel: Memoryless,
    size: Real,
    quick: Walk<f64>,
    wide: Walk<Real>,
) -> Curve {
    let positions = Positions::of(code);
    Curve::new(move |p| {
        let chances = Chances::rounded(channel, p);
        if chances.fall.is_zero() {
            return Real::ZERO;
        }
        let sum = quick(&positions, chances.map(Real::to_f64));
        (if sum > SAFE_IN_DOUBLES * size.to_f64() {
            Real::new(sum)
        } else {
            wide(&positions, chances)
        }) / size
    })
}

pub(in crate::exact) fn walked_undetected(code: &Code, channel: Memoryless, size: Real) -> Curve {
    walked_curve(code, channel, size, undetected, undetected)
}

pub(in crate::exact) fn walked_miscorrected(code: &Code, size: Real) -> Curve {
    walked_curve(code, Memoryless::Z, size, miscorrected, miscorrected)
}
