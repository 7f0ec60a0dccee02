//! The integers A_{i,j}, from products over lattices of characters.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use num_bigint::BigInt;

use super::lattice::{Lattice, Lattices};
use crate::code::Element;
use crate::exact::Spectrum;
use crate::num::pascal_triangle;
use crate::{Code, Progress, Result};

/// `coefficient` · u^r v^s
struct Monomial {
    r: usize,
    s: usize,
    coefficient: BigInt,
}

/// A polynomial in u and v whose terms lie on a lattice.
struct LatticePolynomial {
    lattice: Lattice,
    degree: usize,
    rows: Vec<Vec<BigInt>>,
}

impl LatticePolynomial {
    /// Solves k·X_{r,s} = Σ factor(k′, k)·known_{r′,s′}·X_{r−r′,s−s′} from X_{0,0} = 1, where
    /// k = r + s. Newton's and Miller's recurrences both have this form.
    fn solve(
        lattice: Lattice,
        degree: usize,
        known: &[Monomial],
        factor: impl Fn(i64, i64) -> i64,
    ) -> Self {
        let mut rows: Vec<Vec<BigInt>> = vec![Vec::new(); degree / lattice.rise + 1];
        rows[0].push(BigInt::from(1));
        for (r, s) in lattice.points(degree).skip(1) {
            let mut sum = BigInt::ZERO;
            for term in known.iter().take_while(|term| term.s <= s).filter(|term| term.r <= r) {
                let earlier = &rows[(s - term.s) / lattice.rise][(r - term.r) / lattice.period];
                let factor = factor((term.r + term.s) as i64, (r + s) as i64);
                sum += &term.coefficient * earlier * factor;
            }
            rows[s / lattice.rise].push(sum / (r + s));
        }
        Self { lattice, degree, rows }
    }

    fn into_terms(self) -> impl Iterator<Item = Monomial> {
        let points = self.lattice.points(self.degree);
        let coefficients = self.rows.into_iter().flatten();
        points.zip(coefficients).map(|((r, s), coefficient)| Monomial { r, s, coefficient })
    }

    /// Π_m (1 + u χ_a(m) + v χ_b(m)) over a whole group of this order, for a pair with this lattice.
    fn product(lattice: Lattice, order: usize, pascal: &[Vec<BigInt>]) -> Self {
        let index = lattice.index();
        let signed_binomial = |(r, s): (usize, usize)| {
            let sign = if (r + s) % 2 == 0 { -1 } else { 1 };
            Monomial { r, s, coefficient: &pascal[r + s][r] * sign }
        };
        let logarithm: Vec<Monomial> = lattice.points(index).skip(1).map(signed_binomial).collect();
        let base = Self::solve(lattice, index, &logarithm, |_, _| index as i64);
        if index == order {
            return base;
        }
        let terms: Vec<Monomial> = base.into_terms().skip(1).collect();
        let power = (order / index) as i64;
        Self::solve(lattice, order, &terms, |step, degree| (power + 1) * step - degree)
    }
}

/// An order of the three roles that a position can have: a one that survives, a lost one, a zero.
type Roles = [usize; 3];

/// The lattices whose products must be computed, each with the weights of its uses. Permuting the
/// roles turns one lattice's product into another's, up to a sign, which saves five in six.
fn uses(code: &Code) -> BTreeMap<Lattice, Vec<(Roles, i64)>> {
    const PERMUTATIONS: [Roles; 6] =
        [[0, 1, 2], [1, 0, 2], [0, 2, 1], [2, 0, 1], [1, 2, 0], [2, 1, 0]];
    let group = code.group();
    let lattices = Lattices::new(group);
    let mut uses: BTreeMap<Lattice, Vec<(Roles, i64)>> = BTreeMap::new();
    for bucket in lattices.buckets(group, code.target(), |a, _| a) {
        let characters: [Element; 3] = [bucket.pair.0, bucket.pair.1, 0];
        let image = |roles: Roles| {
            let [a, b, pivot] = roles.map(|role| characters[role]);
            (lattices.of(group.sub(a, pivot), group.sub(b, pivot)), roles, pivot)
        };
        let (lattice, roles, pivot) =
            PERMUTATIONS.into_iter().map(image).fold(image(PERMUTATIONS[0]), Ord::min);
        let sign = if group.phase(pivot, group.total()) == 0 { 1 } else { -1 };
        uses.entry(lattice).or_default().push((roles, sign * bucket.weight));
    }
    uses
}

/// The spectrum of a code that uses a whole group.
pub(in crate::exact) fn lattice_spectrum(code: &Code, progress: &Progress) -> Result<Spectrum> {
    let order = code.length() + 1;
    let uses: Vec<(Lattice, Vec<(Roles, i64)>)> = uses(code).into_iter().collect();
    let pascal = pascal_triangle(BigInt::from(1), order);
    let total: Mutex<Vec<Vec<BigInt>>> =
        Mutex::new((0..=order).map(|r| vec![BigInt::ZERO; order + 1 - r]).collect());
    progress.map(uses.len(), |index| {
        let (lattice, uses) = &uses[index];
        let product = LatticePolynomial::product(*lattice, order, &pascal);
        let mut total = total.lock().unwrap_or_else(PoisonError::into_inner);
        for Monomial { r, s, coefficient } in product.into_terms() {
            for ([first, second, third], weight) in uses {
                let mut powers = [0; 3];
                powers[*first] = r;
                powers[*second] = s;
                powers[*third] = order - r - s;
                total[powers[0]][powers[1]] += &coefficient * weight;
            }
        }
        Ok(())
    })?;

    // Divide by 1 + u + v, the factor of the zero label.
    let mut total = total.into_inner().unwrap_or_else(PoisonError::into_inner);
    for r in 0..order {
        for s in 0..order - r {
            let settled = total[r][s].clone();
            total[r + 1][s] -= &settled;
            total[r][s + 1] -= settled;
        }
    }
    Ok(Spectrum::new(code, |i, j| total[i - j][j].magnitude() / (order * order)))
}
