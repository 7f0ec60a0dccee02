//! Finite abelian groups, as products of cyclic ones.

use num_integer::Integer;

use crate::num::bit_length;

/// A group element: its digits in mixed radix, with the last factor least significant.
pub(crate) type Element = u32;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Group {
    /// Least significant first.
    factors: Vec<Factor>,
    /// Whether every factor has the order 2, so that elements add by XOR.
    is_binary: bool,
}

/// One cyclic factor of a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Factor {
    pub modulus: u32,
    /// The element that is 1 in this factor and 0 in the others.
    pub unit: Element,
}

impl Factor {
    pub fn digit(self, element: Element) -> u32 {
        element / self.unit % self.modulus
    }

    /// The bits that a digit takes, which is also the factor's number of check positions.
    pub fn bits(self) -> usize {
        bit_length((self.modulus - 1).into())
    }
}

impl Group {
    /// The product of cyclic groups of these orders, each at least 2, with at most 2^32 elements.
    pub fn product(moduli: &[u32]) -> Self {
        let mut unit: Element = 1;
        let factor = |&modulus: &u32| {
            let factor = Factor { modulus, unit };
            unit = unit.wrapping_mul(modulus);
            factor
        };
        let is_binary = moduli.iter().all(|&modulus| modulus == 2);
        Self { factors: moduli.iter().rev().map(factor).collect(), is_binary }
    }

    /// Words of `bits` bits under XOR.
    pub fn binary(bits: usize) -> Self {
        Self::product(&vec![2; bits])
    }

    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }

    /// The orders of the factors, as they are written.
    pub fn moduli(&self) -> Vec<u32> {
        self.factors.iter().rev().map(|factor| factor.modulus).collect()
    }

    pub fn order(&self) -> u64 {
        self.factors.iter().map(|factor| u64::from(factor.modulus)).product()
    }

    /// The largest order of an element.
    pub fn exponent(&self) -> u32 {
        self.factors.iter().fold(1, |exponent, factor| exponent.lcm(&factor.modulus))
    }

    pub fn is_cyclic(&self) -> bool {
        u64::from(self.exponent()) == self.order()
    }

    pub fn check_bits(&self) -> usize {
        self.factors.iter().map(|factor| factor.bits()).sum()
    }

    fn element(&self, digit: impl Fn(Factor) -> u32) -> Element {
        self.factors.iter().map(|&factor| digit(factor) % factor.modulus * factor.unit).sum()
    }

    pub fn add(&self, a: Element, b: Element) -> Element {
        if self.is_binary {
            a ^ b
        } else {
            self.element(|factor| factor.digit(a) + factor.digit(b))
        }
    }

    pub fn sub(&self, a: Element, b: Element) -> Element {
        if self.is_binary {
            return a ^ b;
        }
        self.element(|factor| factor.digit(a) + factor.modulus - factor.digit(b))
    }

    /// The sum of all elements: the only element of order 2 if there is just one, else 0.
    pub fn total(&self) -> Element {
        let mut even = self.factors.iter().filter(|factor| factor.modulus % 2 == 0);
        match (even.next(), even.next()) {
            (Some(factor), None) => factor.modulus / 2 * factor.unit,
            _ => 0,
        }
    }

    /// The pairing of elements with characters: χ_a(b) = exp(2πi · phase / exponent).
    pub fn phase(&self, a: Element, b: Element) -> u32 {
        let exponent = u64::from(self.exponent());
        let part = |factor: &Factor| {
            u64::from(factor.digit(a))
                * u64::from(factor.digit(b))
                * (exponent / u64::from(factor.modulus))
        };
        (self.factors.iter().map(part).sum::<u64>() % exponent) as u32
    }

    pub fn order_of(&self, element: Element) -> u32 {
        self.factors.iter().fold(1, |order, factor| {
            order.lcm(&(factor.modulus / factor.modulus.gcd(&factor.digit(element))))
        })
    }

    /// Each order d that a character has, ascending, with c_d(g): the sum of χ(g) over the
    /// characters of that order. In a cyclic group this is Ramanujan's sum.
    pub fn character_sums(&self, g: Element) -> Vec<(usize, i64)> {
        let exponent = self.exponent();
        let mut sums: Vec<(usize, i64)> = Vec::new();
        for order in (1..=exponent).filter(|&order| exponent.is_multiple_of(order)) {
            // The characters whose order divides d form a group, so they sum to its size or to 0.
            let subgroup_sum = |factor: &Factor| {
                let size = order.gcd(&factor.modulus);
                if factor.digit(g).is_multiple_of(size) { i64::from(size) } else { 0 }
            };
            let dividing: i64 = self.factors.iter().map(subgroup_sum).product();
            let order = order as usize;
            let lower: i64 =
                sums.iter().filter(|&&(d, _)| order.is_multiple_of(d)).map(|(_, sum)| sum).sum();
            sums.push((order, dividing - lower));
        }
        sums
    }

    /// The factors as they are written in a name: `3x9`.
    pub fn name(&self) -> String {
        self.joined("x", |factor| factor.modulus)
    }

    /// An element as it is written in a name: `1.4`.
    pub fn element_name(&self, element: Element) -> String {
        self.joined(".", |factor| factor.digit(element))
    }

    fn joined(&self, separator: &str, part: impl Fn(Factor) -> u32) -> String {
        let parts: Vec<String> =
            self.factors.iter().rev().map(|&factor| part(factor).to_string()).collect();
        parts.join(separator)
    }
}
