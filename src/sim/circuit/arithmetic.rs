//! Circuits for numbers whose bits are wires.

use std::collections::VecDeque;

use super::builder::{Builder, ONE, Wire, ZERO};
use crate::num::bit_length;

/// An unsigned number, lowest bit first.
pub(super) type Number = Vec<Wire>;

/// The worths of a number's bits.
pub(super) fn powers_of_two() -> impl Iterator<Item = u64> {
    (0..u64::BITS).map(|bit| 1 << bit)
}

fn bit_of(number: &[Wire], bit: usize) -> Wire {
    number.get(bit).copied().unwrap_or(ZERO)
}

impl Builder {
    /// `number`, plus `constant` where `condition` holds, modulo 2^`width`.
    pub fn add_if(
        &mut self,
        number: &[Wire],
        constant: i64,
        condition: Wire,
        width: usize,
    ) -> Number {
        let mut sum = Number::new();
        let mut carry = ZERO;
        for bit in 0..width {
            let addend = if constant >> bit & 1 == 1 { condition } else { ZERO };
            let (digit, next_carry) = self.adder([bit_of(number, bit), addend, carry]);
            sum.push(digit);
            carry = next_carry;
        }
        sum
    }

    /// Whether `number` ≥ `constant`: the carry out of their difference.
    pub fn at_least(&mut self, number: &[Wire], constant: u64) -> Wire {
        let mut carry = ONE;
        for bit in 0..number.len().max(bit_length(constant)) {
            let complement = if constant >> bit & 1 == 1 { ZERO } else { ONE };
            carry = self.carry([bit_of(number, bit), complement, carry]);
        }
        carry
    }

    /// Whether `number` ≠ `constant`.
    pub fn differs(&mut self, number: &[Wire], constant: u32) -> Wire {
        number.iter().enumerate().fold(ZERO, |any, (bit, &wire)| {
            let wrong = if constant >> bit & 1 == 1 { self.not(wire) } else { wire };
            self.or(any, wrong)
        })
    }

    /// The quotient and the remainder by long division, if the quotient fits `quotient_bits`.
    pub fn divide(
        &mut self,
        mut number: Number,
        divisor: u64,
        quotient_bits: usize,
    ) -> (Number, Number) {
        let mut quotient = vec![ZERO; quotient_bits];
        number.truncate(bit_length((divisor << quotient_bits) - 1));
        for (bit, fits) in quotient.iter_mut().enumerate().rev() {
            let multiple = divisor << bit;
            *fits = self.at_least(&number, multiple);
            number = self.add_if(&number, -(multiple as i64), *fits, bit_length(multiple - 1));
        }
        (quotient, number)
    }

    /// `number`, which is at most `most`, modulo `modulus`.
    pub fn reduce(&mut self, mut number: Number, most: u64, modulus: u32) -> Number {
        let modulus = u64::from(modulus);
        if !modulus.is_power_of_two() {
            (_, number) = self.divide(number, modulus, bit_length(most / modulus));
        }
        number.resize(bit_length(modulus - 1), ZERO);
        number
    }

    /// The sum, which is at most `most`, of the worths whose wires are 1.
    pub fn weighted_sum(&mut self, terms: &[(Wire, u64)], most: u64) -> Number {
        let column = |power: usize| {
            let own = terms.iter().filter(|(_, worth)| worth >> power & 1 == 1);
            own.map(|&(wire, _)| wire).collect()
        };
        self.add_columns((0..bit_length(most)).map(column).collect())
    }

    /// The sum of wires that are worth 2^k in column k. Carries out of the last column are dropped.
    pub fn add_columns(&mut self, columns: Vec<Vec<Wire>>) -> Number {
        let mut carries: Vec<Wire> = Vec::new();
        let add_column = |column: Vec<Wire>| {
            // Oldest first, so that neighbouring adders do not wait for each other.
            let mut queue: VecDeque<Wire> = column.into_iter().chain(carries.drain(..)).collect();
            while queue.len() > 1 {
                let (sum, carry) = self.adder([(); 3].map(|()| queue.pop_front().unwrap_or(ZERO)));
                queue.push_back(sum);
                carries.push(carry);
            }
            queue.pop_front().unwrap_or(ZERO)
        };
        columns.into_iter().map(add_column).collect()
    }
}
