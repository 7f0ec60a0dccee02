//! Pairs of characters, bucketed by the relations between them.
//!
//! A product over the whole group of some function of (χ_a(m), χ_b(m)) depends on (a, b) only
//! through the lattice L = {(r, s) : ra + sb = 0}. There are a few N lattices for N² pairs.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use crate::code::{Element, Group};

/// A lattice in Hermite form, spanned by (`period`, 0) and (`shift`, `rise`).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Lattice {
    pub period: usize,
    pub shift: usize,
    pub rise: usize,
}

impl Lattice {
    pub fn index(self) -> usize {
        self.period * self.rise
    }

    /// Its points (r, s) with r, s ≥ 0 and r + s ≤ `degree`, by rising s and then r.
    pub fn points(self, degree: usize) -> impl Iterator<Item = (usize, usize)> {
        (0..=degree / self.rise).flat_map(move |row| {
            let s = row * self.rise;
            (row * self.shift % self.period..=degree - s).step_by(self.period).map(move |r| (r, s))
        })
    }
}

/// The pairs that share a lattice.
pub(super) struct Bucket {
    /// One of them.
    pub pair: (Element, Element),
    /// The sum of their coefficients, which are roots of unity; it is an integer.
    pub weight: i64,
}

/// The lattice of every pair of characters of a small group.
pub(super) struct Lattices {
    order: usize,
    table: Vec<Lattice>,
}

impl Lattices {
    pub fn new(group: &Group) -> Self {
        let order = group.order() as usize;
        let elements = || 0..order as Element;
        let sums: Vec<usize> =
            elements().flat_map(|a| elements().map(move |b| group.add(a, b) as usize)).collect();
        let sums = &sums;
        let multiples = |a: usize| {
            std::iter::successors(Some(a), move |&multiple| Some(sums[multiple * order + a]))
        };
        let mut table = Vec::with_capacity(order * order);
        for a in 0..order {
            let period = group.order_of(a as Element) as usize;
            let mut times_a: Vec<Option<usize>> = vec![None; order];
            for (multiple, times) in multiples(a).zip(1..=period) {
                times_a[multiple] = Some(times);
            }
            table.extend((0..order).filter_map(|b| {
                let lattice = |(multiple, rise): (usize, usize)| {
                    Some(Lattice { period, shift: period - times_a[multiple]?, rise })
                };
                multiples(b).zip(1..).find_map(lattice)
            }));
        }
        Self { order, table }
    }

    pub fn of(&self, a: Element, b: Element) -> Lattice {
        self.table[a as usize * self.order + b as usize]
    }

    /// The buckets of non-zero weight, where the pair (a, b) has the coefficient χ_c(−g) with
    /// c = `character(a, b)`.
    pub fn buckets(
        &self,
        group: &Group,
        g: Element,
        character: impl Fn(Element, Element) -> Element,
    ) -> Vec<Bucket> {
        let elements = || 0..self.order as Element;
        let turn = TAU / f64::from(group.exponent());
        let cosines: Vec<f64> =
            elements().map(|c| (turn * f64::from(group.phase(c, g))).cos()).collect();
        let mut sums: BTreeMap<Lattice, ((Element, Element), f64)> = BTreeMap::new();
        for (a, b) in elements().flat_map(|a| elements().map(move |b| (a, b))) {
            let (_, weight) = sums.entry(self.of(a, b)).or_insert(((a, b), 0.0));
            *weight += cosines[character(a, b) as usize];
        }
        let buckets =
            sums.into_values().map(|(pair, weight)| Bucket { pair, weight: weight.round() as i64 });
        buckets.filter(|bucket| bucket.weight != 0).collect()
    }
}
