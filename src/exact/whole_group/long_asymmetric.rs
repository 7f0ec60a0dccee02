//! Long whole-group codes on the asymmetric channel.
//!
//! At each p, one family of pairs of characters carries the sum, and the rest is about N (3/4)^N of
//! it. In that family a position's factor is a quadratic in one character.

use crate::channel::Memoryless;
use crate::exact::chances::Chances;
use crate::exact::curve::Curve;
use crate::num::{Big, Precision, bit_length, sum_cancelling};
use crate::{Code, Real};

/// Far below the product of a few of the smallest chances that doubles can give.
const ZERO_BELOW: i64 = -20_000;

/// (`constant` + `linear`·z + `square`·z²) / 2
struct Quadratic {
    constant: Big,
    linear: Big,
    square: Big,
}

impl Quadratic {
    /// Its product over the d-th roots of unity: c0^d + c2^d − V_d, where V is Lucas's sequence for
    /// t² + c1·t + c0·c2.
    fn over_roots(&self, d: usize, precision: Precision) -> Big {
        let sum = self.linear.times(-1);
        let product = precision.mul(&self.constant, &self.square);
        let (mut low, mut high) = (Big::integer(2), sum.clone());
        let mut power = Big::integer(1);
        for bit in (0..bit_length(d as u64)).rev() {
            let doubled = |term: &Big, power: &Big| {
                precision.add(&precision.mul(term, term), &power.times(-2))
            };
            let odd =
                precision.add(&precision.mul(&low, &high), &precision.mul(&sum, &power).times(-1));
            if d >> bit & 1 == 1 {
                let next_power = precision.mul(&power, &product);
                (low, high) = (odd, doubled(&high, &next_power));
                power = precision.mul(&power, &next_power);
            } else {
                (low, high) = (doubled(&low, &power), odd);
                power = precision.mul(&power, &power);
            }
        }
        let ends =
            precision.add(&precision.pow(&self.constant, d), &precision.pow(&self.square, d));
        precision.add(&ends, &low.times(-1)).shifted(-(d as i64))
    }
}

/// The pairs that carry the sum.
struct Family<'a> {
    factor: Quadratic,
    /// Whether the factor is also divided by z.
    is_centred: bool,
    character_sums: &'a [(usize, i64)],
    /// Twice the chance, at each position, of an outcome that the family counts and is no error.
    excluded: Option<Big>,
}

pub(in crate::exact) fn long_asymmetric_curve(code: &Code, channel: Memoryless) -> Curve {
    let (group, g) = (code.group(), code.target());
    let [at_zero, at_g, at_twice_g] = [0, g, group.add(g, g)].map(|sum| group.character_sums(sum));
    let (length, excludes_zero) = (code.length(), code.excludes_zero());
    let order = length + 1;
    Curve::new(move |p| {
        if p.get() == 0.0 {
            return Real::ZERO;
        }
        let Chances { fall, keep, rise, stay } = Chances::exact(channel, p);
        let family = if p.get() <= 0.5 {
            // The errors sum to 0.
            let unharmed = &keep + &stay;
            let factor = Quadratic { constant: rise, linear: unharmed.clone(), square: fall };
            Family { factor, is_centred: true, character_sums: &at_zero, excluded: Some(unharmed) }
        } else if channel.rise_ratio().get() <= 0.5 {
            // The received word has the checksum g.
            let zero = &stay + &fall;
            let factor = Quadratic {
                constant: zero.clone(),
                linear: &rise + &keep,
                square: Big::integer(0),
            };
            Family {
                factor,
                is_centred: false,
                character_sums: &at_g,
                excluded: excludes_zero.then_some(zero),
            }
        } else {
            // The two words' checksums add up to 2g.
            let factor = Quadratic { constant: stay, linear: &fall + &rise, square: keep };
            Family { factor, is_centred: false, character_sums: &at_twice_g, excluded: None }
        };
        let sum = sum_cancelling(ZERO_BELOW, |precision| {
            let mut terms: Vec<Big> = Vec::new();
            for &(d, sum) in family.character_sums.iter().filter(|&&(_, sum)| sum != 0) {
                let sign = if family.is_centred && d % 2 == 0 { -1 } else { 1 };
                let cycle = family.factor.over_roots(d, precision).times(sign);
                terms.push(precision.pow(&cycle, order / d).times(sum));
            }
            let excluded = family.excluded.iter().map(|twice| precision.pow(twice, length));
            terms.extend(
                excluded.map(|chance| chance.shifted(-(length as i64)).times(-(order as i64))),
            );
            terms
        });
        sum / Real::new(order as f64)
    })
}
