//! P_ue as a function of p, ready to evaluate.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigUint;

use crate::{Probability, Real};

/// `count` · p^`flipped` · q^`spared`
#[derive(Clone, Copy, Debug)]
pub(crate) struct Term {
    pub flipped: usize,
    pub spared: usize,
    pub count: Real,
}

/// A curve whose set-up is done. Evaluating it is quick, and clones share their data.
#[derive(Clone)]
pub struct Curve(Arc<dyn Fn(Probability) -> Real + Send + Sync>);

impl Curve {
    /// Exact values closer than this, relatively, cannot be told apart: ten times their stated error.
    pub(crate) const RESOLUTION: f64 = 1e-11;

    pub(crate) fn new(function: impl Fn(Probability) -> Real + Send + Sync + 'static) -> Self {
        Self(Arc::new(function))
    }

    /// The sum of `terms`, divided by `size`. No term is negative, so nothing cancels at any p.
    pub(crate) fn from_terms(terms: impl Iterator<Item = Term>, size: &BigUint) -> Self {
        let size = Real::from(size);
        let terms: Vec<Term> = terms.filter(|term| !term.count.is_zero()).collect();
        let degree = terms.iter().map(|term| term.flipped.max(term.spared)).max().unwrap_or(0);
        Self::new(move |p| {
            let flipped = Real::new(p.get()).powers(degree);
            let spared = Real::new(1.0 - p.get()).powers(degree);
            let factors = |term: &Term| [term.count, flipped[term.flipped], spared[term.spared]];
            Real::sum_of_products(terms.iter().map(factors)) / size
        })
    }

    /// The symmetric channel's curve, from the number of ordered pairs of words at each distance.
    pub(crate) fn from_distances(pairs: &[BigUint]) -> Self {
        let length = pairs.len() - 1;
        let term = |j: usize| Term { flipped: j, spared: length - j, count: Real::from(&pairs[j]) };
        Self::from_terms((1..=length).map(term), &pairs[0])
    }

    /// The value at `p`.
    pub fn at(&self, p: Probability) -> Real {
        // Rounding may carry a sum just past 1.
        (self.0)(p).min(Real::ONE)
    }
}

impl fmt::Debug for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Curve")
    }
}
