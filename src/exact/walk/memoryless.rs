//! Short whole-group codes on a channel whose errors are independent.

use super::checksum_pairs::{Number, Positions, SAFE_IN_DOUBLES, Table, advance};
use super::words::Words;
use crate::channel::Memoryless;
use crate::exact::chances::Chances;
use crate::exact::curve::Curve;
use crate::{Code, Real};

/// The code's size times its P_ue.
fn undetected<T: Number>(positions: &Positions, chances: Chances<T>) -> T {
    let mut words = Words::empty(positions.order, T::ONE);
    let mut spare = Table::zeros(positions.order);
    for step in &positions.steps {
        words.lengthen(step, chances, &mut spare);
    }
    words.undetected(positions)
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
