//! Long whole-group codes on the Z-channel, with a receiver that corrects one loss.

use crate::exact::curve::Curve;
use crate::num::{Big, Precision, sum_cancelling};
use crate::{Code, Real};

/// Far below p² for the smallest double.
const ZERO_BELOW: i64 = -5000;

/// The weight enumerator W(x, y) = Σ_d c_d (x^d − (−y)^d)^(N/d) / (N (x + y)), where x + y = 1.
struct Enumerator<'a> {
    character_sums: &'a [(usize, i64)],
    order: usize,
    x: Big,
    y: Big,
}

#[derive(Clone, Copy)]
enum Variable {
    X,
    Y,
}

impl<'a> Enumerator<'a> {
    /// At y = `twice_y` / 2.
    fn at(character_sums: &'a [(usize, i64)], order: usize, twice_y: f64) -> Self {
        let y = Big::exactly(twice_y).shifted(-1);
        Self { character_sums, order, x: &Big::integer(1) - &y, y }
    }

    /// The terms of N·(W + y·∂W/∂x), or of N·(W + x·∂W/∂y).
    fn with_slope(&self, along: Variable, precision: Precision) -> Vec<Big> {
        let minus_y = self.y.times(-1);
        let (own, base, other) = match along {
            Variable::X => (&self.x, &self.x, &self.y),
            Variable::Y => (&self.y, &minus_y, &self.x),
        };
        let mut terms: Vec<Big> = Vec::new();
        for &(d, sum) in self.character_sums.iter().filter(|&&(_, sum)| sum != 0) {
            let cycle =
                precision.add(&precision.pow(&self.x, d), &precision.pow(&minus_y, d).times(-1));
            let all_but_one = precision.pow(&cycle, self.order / d - 1).times(sum);
            terms.push(precision.mul(&precision.mul(&all_but_one, &cycle), own));
            let slope = precision.mul(&all_but_one, &precision.pow(base, d - 1));
            terms.push(precision.mul(&slope, other).times(self.order as i64));
        }
        terms
    }

    /// The terms of −(x^n + n·y·x^(n−1)): the chance of at most one y.
    fn less_at_most_one(&self, precision: Precision) -> [Big; 2] {
        let length = self.order - 1;
        let all_but_one = precision.pow(&self.x, length - 1);
        [
            precision.mul(&all_but_one, &self.x).times(-1),
            precision.mul(&all_but_one, &self.y).times(-(length as i64)),
        ]
    }
}

pub(in crate::exact) fn long_correcting_curve(code: &Code) -> Curve {
    let [at_zero, at_g] = [0, code.target()].map(|sum| code.group().character_sums(sum));
    let (order, excludes_zero) = (code.length() + 1, code.excludes_zero());
    let times_order = move |term: Big| term.times(order as i64);
    Curve::new(move |p| {
        let (p, q) = (p.get(), 1.0 - p.get());
        if p == 0.0 {
            return Real::ZERO;
        }
        if p > 0.5 {
            // What is left is a codeword, or lacks one of its ones.
            let left = Enumerator::at(&at_g, order, q);
            let sum = sum_cancelling(ZERO_BELOW, |precision| {
                let mut terms = left.with_slope(Variable::Y, precision);
                terms.extend(
                    excludes_zero.then(|| times_order(precision.pow(&left.x, order - 1)).times(-1)),
                );
                terms
            });
            return sum / Real::new(order as f64);
        }
        let lost = Enumerator::at(&at_zero, order, p);
        // The losses sum to 0, or to the label of one of them.
        let sure = sum_cancelling(ZERO_BELOW, |precision| {
            let mut terms = lost.with_slope(Variable::X, precision);
            terms.extend(lost.less_at_most_one(precision).map(times_order));
            terms
        }) / Real::new(order as f64);
        let several = sum_cancelling(ZERO_BELOW, |precision| {
            lost.less_at_most_one(precision).into_iter().chain([Big::integer(1)]).collect()
        });
        // Any other sum points at a position that holds a 0 with chance 1/(2 − p).
        (sure.times(q) + several) / Real::new(2.0 - p)
    })
}
