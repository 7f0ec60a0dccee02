//! Builds a circuit gate by gate, with arithmetic on numbers whose bits are wires.

use std::collections::VecDeque;

use crate::num::bit_length;

/// A value in a circuit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Wire(pub u32);

pub(super) const ZERO: Wire = Wire(0);
pub(super) const ONE: Wire = Wire(1);

/// An unsigned number, lowest bit first.
pub(super) type Number = Vec<Wire>;

/// What a gate makes of its three or seven inputs: their count, or only whether it is odd. The wide
/// gates do the work of several narrow ones without leaving the registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::sim) enum GateKind {
    CountThree,
    CountSeven,
    OddThree,
    OddSeven,
}

impl GateKind {
    pub(super) fn inputs(self) -> usize {
        match self {
            Self::CountThree | Self::OddThree => 3,
            Self::CountSeven | Self::OddSeven => 7,
        }
    }

    fn outputs(self) -> u32 {
        match self {
            Self::OddThree | Self::OddSeven => 1,
            Self::CountThree => 2,
            Self::CountSeven => 3,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Gate {
    pub kind: GateKind,
    inputs: [Wire; 7],
    /// Its outputs are this wire and the next ones, lowest bit first.
    first_output: u32,
}

impl Gate {
    pub fn inputs(&self) -> &[Wire] {
        &self.inputs[..self.kind.inputs()]
    }

    pub fn outputs(&self) -> impl Iterator<Item = Wire> + use<> {
        (self.first_output..self.first_output + self.kind.outputs()).map(Wire)
    }
}

/// Inputs that arrive together, and the gates that run before the next ones do.
#[derive(Default)]
pub(super) struct Stage {
    pub inputs: Vec<Wire>,
    pub gates: Vec<Gate>,
}

pub(super) struct Builder {
    pub wires: u32,
    pub earlier: Vec<Stage>,
    pub current: Stage,
}

/// The worths of a number's bits.
pub(super) fn powers_of_two() -> impl Iterator<Item = u64> {
    (0..u64::BITS).map(|bit| 1 << bit)
}

fn bit_of(number: &[Wire], bit: usize) -> Wire {
    number.get(bit).copied().unwrap_or(ZERO)
}

impl Builder {
    pub fn new() -> Self {
        Self { wires: 2, earlier: Vec::new(), current: Stage::default() }
    }

    pub fn next_stage(&mut self) {
        self.earlier.push(std::mem::take(&mut self.current));
    }

    pub fn inputs(&mut self, count: usize) -> Vec<Wire> {
        let wires: Vec<Wire> = (self.wires..).take(count).map(Wire).collect();
        self.wires += count as u32;
        self.current.inputs.extend(&wires);
        wires
    }

    /// Adds a gate, and returns its outputs.
    pub fn gate(&mut self, kind: GateKind, inputs: &[Wire]) -> Number {
        let gate = Gate {
            kind,
            inputs: std::array::from_fn(|index| bit_of(inputs, index)),
            first_output: self.wires,
        };
        self.wires += kind.outputs();
        self.current.gates.push(gate);
        gate.outputs().collect()
    }

    /// The sum and carry of three bits.
    pub fn adder(&mut self, mut inputs: [Wire; 3]) -> (Wire, Wire) {
        inputs.sort_unstable();
        let [a, b, c] = inputs;
        if a == b || b == c {
            return (if a == b { c } else { a }, b);
        }
        let count = self.gate(GateKind::CountThree, &inputs);
        (count[0], if (a, b) == (ZERO, ONE) { c } else { count[1] })
    }

    fn carry(&mut self, inputs: [Wire; 3]) -> Wire {
        let (_, carry) = self.adder(inputs);
        carry
    }

    pub fn and(&mut self, a: Wire, b: Wire) -> Wire {
        self.carry([a, b, ZERO])
    }

    pub fn or(&mut self, a: Wire, b: Wire) -> Wire {
        self.carry([a, b, ONE])
    }

    pub fn xor(&mut self, a: Wire, b: Wire) -> Wire {
        let (sum, _) = self.adder([a, b, ZERO]);
        sum
    }

    pub fn not(&mut self, a: Wire) -> Wire {
        self.xor(a, ONE)
    }

    pub fn choose(&mut self, condition: Wire, then: Wire, otherwise: Wire) -> Wire {
        let differ = self.xor(then, otherwise);
        let change = self.and(condition, differ);
        self.xor(otherwise, change)
    }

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
