//! The integers A_{i,j}.

use num_bigint::BigUint;
use num_traits::Zero;

use super::curve::{Curve, Term};
use crate::{Code, Real};

/// The work grows like n⁴ or more, and the output like n³ digits.
pub(crate) const MAX_SPECTRUM_LENGTH: usize = 511;

/// A_{i,j}: the number of ways in which a codeword of weight i can lose j ones and still be a
/// codeword. A_{i,0} is the number of codewords of weight i.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spectrum {
    rows: Vec<Vec<BigUint>>,
}

impl Spectrum {
    /// From counts that take the all-zero word for a codeword even where `code` leaves it out.
    pub(super) fn new(code: &Code, count: impl Fn(usize, usize) -> BigUint) -> Self {
        let entry = |i: usize, j: usize| {
            if code.excludes_zero() && i == j { BigUint::ZERO } else { count(i, j) }
        };
        Self { rows: (0..=code.length()).map(|i| (0..=i).map(|j| entry(i, j)).collect()).collect() }
    }

    /// A_{i,j}, which is 0 unless j ≤ i ≤ n.
    pub fn count(&self, i: usize, j: usize) -> &BigUint {
        static ZERO: BigUint = BigUint::ZERO;
        self.rows.get(i).and_then(|row| row.get(j)).unwrap_or(&ZERO)
    }

    /// Every non-zero (i, j, A_{i,j}), by rising i and then j.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, &BigUint)> {
        let all = self
            .rows
            .iter()
            .enumerate()
            .flat_map(|(i, row)| row.iter().enumerate().map(move |(j, count)| (i, j, count)));
        all.filter(|(_, _, count)| !count.is_zero())
    }

    /// The part of the Z-channel's P_ue that comes from the A_{i,j} which `keep` accepts.
    pub(crate) fn curve(&self, keep: impl Fn(usize, usize) -> bool) -> Curve {
        let size: BigUint = self.rows.iter().map(|row| &row[0]).sum();
        let errors = self.entries().filter(|&(i, j, _)| j > 0 && keep(i, j));
        let terms = errors.map(|(i, j, count)| Term {
            flipped: j,
            spared: i - j,
            count: Real::from(count),
        });
        Curve::from_terms(terms, &size)
    }
}
