//! Closed forms for long codes that use a whole group.
//!
//! Of the N² pairs of characters in the exact sum, only a few families matter in a long code, and
//! each family adds up to a weight enumerator. What is dropped is about N (3/4)^N, relative.

use num_bigint::BigUint;
use num_integer::binomial;

use super::weights::whole_group_weights;
use crate::Real;
use crate::code::{Code, Element, Group};
use crate::exact::Curve;

/// What is dropped is 1e-14 at this length, the size of the rounding, and 1e-17 from 160 on. The
/// integer spectrum would take over 0.1 s for some lengths between.
const LONG_FROM: usize = 128;

pub(in crate::exact) fn is_long(code: &Code) -> bool {
    code.length() >= LONG_FROM
}

/// The series serves while length × ρ is under this, where the closed form would cancel.
const SERIES_BELOW: f64 = 2.0;
/// Its terms then fall like 2^j / j!, which is 1e-23 here.
const SERIES_TERMS: usize = 30;

/// The chance that a random non-empty error has a given checksum.
///
/// With one copy of each label it is Σ_{j≥1} A_j β^j α^(n−j), where α + β = 1. With two copies a
/// position moves the checksum up, down or not at all, and using both copies is no error.
struct Enumerator {
    order: f64,
    copies: usize,
    character_sums: Vec<(usize, i64)>,
    /// Whether the empty error has the checksum, and is to be left out.
    holds_empty: bool,
    series: Vec<Real>,
}

impl Enumerator {
    fn new(group: &Group, target: Element, copies: usize) -> Self {
        let length = group.order() - 1;
        let mut counts = whole_group_weights(group, target, copies, SERIES_TERMS);
        if target == 0 {
            let most_pairs = if copies == 2 { SERIES_TERMS / 2 } else { 0 };
            for pairs in 0..=most_pairs {
                counts[2 * pairs] -= binomial(BigUint::from(length), BigUint::from(pairs));
            }
        }
        Self {
            order: group.order() as f64,
            copies,
            character_sums: group.character_sums(target),
            holds_empty: target == 0,
            series: counts.iter().map(Real::from).collect(),
        }
    }

    /// ln α^(copies · n): the log of the chance that no copy is used.
    fn ln_unused(&self, ratio: f64) -> f64 {
        -(self.copies as f64) * (self.order - 1.0) * ratio.ln_1p()
    }

    /// The value at ρ = β / α, from 0 to 1.
    fn at(&self, ratio: Real) -> Real {
        let rho = ratio.to_f64();
        if self.copies as f64 * self.order * rho >= SERIES_BELOW {
            return Real::new(self.closed_form(rho));
        }
        let series = self.series.iter().rev().fold(Real::ZERO, |sum, &count| sum * ratio + count);
        series * Real::new(self.ln_unused(rho).exp())
    }

    /// Each character's term has its value at ρ = 0 taken out first. Those values add up to N or 0,
    /// and would otherwise cost a factor N of precision.
    fn closed_form(&self, rho: f64) -> f64 {
        let (order, copies) = (self.order, self.copies as f64);
        let ln_unused = self.ln_unused(rho);
        let unused_times_expm1 = |x: f64| {
            if x > 1.0 {
                (ln_unused + x).exp() - ln_unused.exp()
            } else {
                ln_unused.exp() * x.exp_m1()
            }
        };
        // The product ran over the zero label too, which no position has.
        let ln_zero_label = -copies * rho.ln_1p();
        let term = |&(d, sum): &(usize, i64)| {
            sum as f64
                * unused_times_expm1(copies * order / d as f64 * (-(-rho).powi(d as i32)).ln_1p())
        };
        let others: f64 = self.character_sums[1..].iter().map(term).sum();
        let mut total = 1.0 + ln_zero_label.exp() * others;
        if self.holds_empty {
            total += ln_unused.exp() * ((order - 1.0) * ln_zero_label.exp_m1() - 1.0);
            if self.copies == 2 {
                total -= order * unused_times_expm1((order - 1.0) * (rho * rho).ln_1p());
            }
        } else {
            total -= (ln_unused + ln_zero_label).exp();
        }
        total / order
    }
}

/// ρ when each position is drawn with probability t / 2.
fn one_copy_ratio(t: f64) -> Real {
    Real::new(t) / Real::new(2.0 - t)
}

/// ρ when each position moves the checksum up or down with probability t / 2 each: 2αβ = t.
fn two_copy_ratio(t: f64) -> Real {
    Real::new(t) / Real::new(1.0 - t + (1.0 - 2.0 * t).sqrt())
}

/// Σ_{j≥1} A_j (p/2)^j (1 − p/2)^(n−j): the chance that the ones lost from a word of independent
/// fair bits are some, and sum to 0.
pub(crate) fn balanced_losses(group: &Group) -> Curve {
    let losses = Enumerator::new(group, 0, 1);
    Curve::new(move |p| losses.at(one_copy_ratio(p.get())))
}

/// How a channel's errors move the checksum.
struct Model {
    /// 1 where an error can only take its label away, and 2 where it may add it too.
    copies: usize,
    ratio: fn(f64) -> Real,
    /// The checksum that the positions spared by the channel must have.
    spared_sum: Element,
    /// Whether the word passes when nothing is spared.
    may_spare_nothing: bool,
}

pub(in crate::exact) fn long_one_sided_curve(code: &Code) -> Curve {
    let may_spare_nothing = code.is_whole_group_with_zero();
    let model =
        Model { copies: 1, ratio: one_copy_ratio, spared_sum: code.target(), may_spare_nothing };
    long_curve(code, model)
}

pub(in crate::exact) fn long_symmetric_curve(code: &Code) -> Curve {
    let group = code.group();
    let twice_g = group.add(code.target(), code.target());
    let gap_to_complement = group.sub(group.total(), twice_g);
    let model = Model {
        copies: 2,
        ratio: two_copy_ratio,
        spared_sum: gap_to_complement,
        may_spare_nothing: gap_to_complement == 0,
    };
    long_curve(code, model)
}

/// Up to p = 1/2 it counts the errors that sum to 0. Above, it counts what the channel spared.
fn long_curve(code: &Code, model: Model) -> Curve {
    let Model { copies, ratio, spared_sum, may_spare_nothing } = model;
    let errors = Enumerator::new(code.group(), 0, copies);
    let spared = Enumerator::new(code.group(), spared_sum, copies);
    let length = code.length() as f64;
    Curve::new(move |p| {
        let (p, q) = (p.get(), 1.0 - p.get());
        if p <= 0.5 {
            return errors.at(ratio(p));
        }
        let drawn = q * copies as f64 / 2.0;
        let nothing_spared =
            if may_spare_nothing { (length * (-drawn).ln_1p()).exp() } else { 0.0 };
        spared.at(ratio(q)) + Real::new(nothing_spared)
    })
}
