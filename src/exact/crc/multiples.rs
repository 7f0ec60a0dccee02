//! Light multiples of a polynomial that have both the terms 1 and x^degree, by meeting in the middle.
//!
//! The powers between the ends are split into two sets. The sums of all sets of the smaller size are
//! in a table, and the sums of the others are looked up in it.

use std::collections::HashMap;

use crate::code::Polynomial;
use crate::{Progress, Result};

/// The filter has this many bits for each sum, so that few look-ups get past it.
const FILTER_BITS_EACH: usize = 64;
/// Fewer look-ups than this are not worth sharing among threads.
const SHARED_FROM: u64 = 1 << 18;

/// The sums of every set of one size among x^1 to x^`top`, in the order of their highest power.
struct Sums {
    sums: Vec<u32>,
    /// For each power, how many sums use only lower ones.
    below: Vec<usize>,
    /// A place of each sum.
    places: HashMap<u32, u32>,
    /// A bit for each hash of a sum.
    filter: Vec<u64>,
}

impl Sums {
    fn new(sums: Vec<u32>) -> Self {
        let count = sums.len();
        let mut new = Self {
            sums: Vec::new(),
            below: vec![count; 2],
            places: HashMap::new(),
            filter: vec![0; 2],
        };
        new.extend(sums);
        new
    }

    fn top(&self) -> usize {
        self.below.len() - 2
    }

    #[inline(always)]
    fn filter_bit(&self, sum: u32) -> usize {
        const ODD_SCRAMBLER: u32 = 0x9e37_79b9;
        ((u64::from(sum.wrapping_mul(ODD_SCRAMBLER)) * self.filter.len() as u64) >> 26) as usize
    }

    fn extend(&mut self, sums: Vec<u32>) {
        let mut unfiltered = self.sums.len();
        self.places.extend(sums.iter().copied().zip(unfiltered as u32..));
        self.sums.extend(sums);
        if self.sums.len() * FILTER_BITS_EACH > 64 * self.filter.len() {
            self.filter = vec![0; 2 * self.sums.len() * FILTER_BITS_EACH / 64];
            unfiltered = 0;
        }
        for index in unfiltered..self.sums.len() {
            let bit = self.filter_bit(self.sums[index]);
            self.filter[bit / 64] |= 1 << (bit % 64);
        }
    }

    /// The first of `others` that, with `offset` added, is one of these: its index, and the place here.
    fn find(&self, others: &[u32], offset: u32) -> Option<(usize, usize)> {
        others.iter().enumerate().find_map(|(index, other)| {
            let bit = self.filter_bit(other ^ offset);
            if self.filter[bit / 64] >> (bit % 64) & 1 == 0 {
                return None;
            }
            Some((index, *self.places.get(&(other ^ offset))? as usize))
        })
    }
}

pub(super) struct Multiples {
    polynomial: Polynomial,
    powers: Vec<u32>,
    /// By the size of their sets.
    tables: Vec<Sums>,
}

pub(super) fn binomial(n: usize, k: usize) -> f64 {
    (0..k).map(|step| n.saturating_sub(step) as f64 / (step + 1) as f64).product()
}

impl Multiples {
    pub fn new(polynomial: Polynomial) -> Self {
        Self { polynomial, powers: vec![1], tables: vec![Sums::new(vec![0])] }
    }

    /// The sums that a search for this weight and degree keeps.
    pub fn table_size(weight: usize, degree: usize) -> f64 {
        binomial(degree - 1, (weight - 2) / 2).max(degree as f64)
    }

    /// The look-ups that it makes.
    pub fn look_ups(weight: usize, degree: usize) -> f64 {
        if weight == 3 { 1.0 } else { binomial(degree - 1, (weight - 1) / 2) }
    }

    /// Frees the tables that only heavier multiples need.
    pub fn forget_above(&mut self, weight: usize) {
        self.tables.truncate(weight.max(4) / 2);
    }

    /// Brings the tables up to `size` to the powers below x^`degree`.
    fn grow(&mut self, size: usize, degree: usize) {
        while self.powers.len() <= degree {
            self.powers.push(self.polynomial.times_x(self.powers[self.powers.len() - 1]));
        }
        self.tables.resize_with(self.tables.len().max(size + 1), || Sums::new(Vec::new()));
        self.tables[0].below.resize(degree + 1, 1);
        for size in 1..=size {
            for power in self.tables[size].top() + 1..degree {
                let smaller = &self.tables[size - 1];
                let with_power = smaller.sums[..smaller.below[power]]
                    .iter()
                    .map(|sum| sum ^ self.powers[power])
                    .collect();
                let table = &mut self.tables[size];
                table.extend(with_power);
                table.below.push(table.sums.len());
            }
        }
    }

    /// The powers in the set of this size that has this place.
    fn members(&self, size: usize, mut place: usize) -> Vec<u64> {
        let mut members: Vec<u64> = Vec::new();
        for table in self.tables[1..=size].iter().rev() {
            let power = table.below.partition_point(|&count| count <= place) - 1;
            place -= table.below[power];
            members.push(power as u64);
        }
        members
    }

    /// The exponents of a multiple of this weight, from 3 up, and degree. There must be no lighter
    /// one of that degree, since two sets that overlap would give one.
    pub fn find(
        &mut self,
        weight: usize,
        degree: usize,
        progress: &Progress,
    ) -> Result<Option<Vec<u64>>> {
        let inner = weight - 2;
        let size = (inner / 2).max(1);
        self.grow(size, degree);
        let table = &self.tables[size];
        let ends = 1 ^ self.powers[degree];
        let found = if inner <= 2 * size {
            let others = &self.tables[inner - size].sums;
            table.find(others, ends).map(|(index, place)| {
                [self.members(inner - size, index), self.members(size, place)].concat()
            })
        } else {
            let with_power = |power: usize| {
                let (index, place) =
                    table.find(&table.sums[..table.below[power]], ends ^ self.powers[power])?;
                Some(
                    [vec![power as u64], self.members(size, index), self.members(size, place)]
                        .concat(),
                )
            };
            if Self::look_ups(weight, degree) < SHARED_FROM as f64 {
                (1..degree).find_map(with_power)
            } else {
                progress
                    .map(degree - 1, |index| Ok(with_power(index + 1)))?
                    .into_iter()
                    .flatten()
                    .next()
            }
        };
        Ok(found.map(|mut exponents| {
            exponents.extend([0, degree as u64]);
            exponents.sort_unstable();
            exponents
        }))
    }
}
