//! A CRC's shift register, which moves a dual word's window along by one bit at each step.

use super::checks::{ParityChecks, is_odd};
use crate::code::{Element, Polynomial};

/// What a step shows: whether a 1 leaves the window, whether one enters, and the sign before it.
pub(super) const STEP_BITS: usize = 3;
pub(super) const LEAVES: u16 = 1;
pub(super) const ENTERS: u16 = 2;
pub(super) const NEGATIVE: u16 = 4;
/// A stride shows this many steps side by side, the first one lowest.
pub(super) const STRIDE_STEPS: usize = 4;
const LEAP_STRIDES: usize = 32;
pub(super) const LEAP_STEPS: usize = LEAP_STRIDES * STRIDE_STEPS;

const NIBBLE_BITS: usize = 4;
const NIBBLES: usize = Element::BITS as usize / NIBBLE_BITS;

/// What many steps show, and the word that they reach.
#[derive(Clone, Copy, Default)]
pub(super) struct Leap {
    pub strides: [u16; LEAP_STRIDES],
    pub reached: Element,
}

pub(super) struct Register {
    length: usize,
    top_bit: usize,
    /// A word's parities with these are its sequence's bit r, its bit n, and its sign.
    feedback: Element,
    entering: Element,
    target: Element,
    /// A leap is linear in the word, so it is the XOR of those from the word's nibbles.
    leaps: Box<[[Leap; 1 << NIBBLE_BITS]; NIBBLES]>,
}

impl Register {
    pub fn new(polynomial: Polynomial, checks: &ParityChecks) -> Self {
        let mut register = Self {
            length: checks.length(),
            top_bit: checks.bits - 1,
            feedback: polynomial.times_power_of_x(1, checks.bits as u64),
            entering: polynomial.times_power_of_x(1, checks.length() as u64),
            target: checks.target,
            leaps: Box::default(),
        };
        for place in 0..NIBBLES {
            for nibble in 0..1 << NIBBLE_BITS {
                let word = (nibble as Element) << (place * NIBBLE_BITS);
                register.leaps[place][nibble] = register.leap_by_steps(word);
            }
        }
        register
    }

    /// What the step shows, and the word that it reaches.
    pub fn step(&self, word: Element) -> (u16, Element) {
        let shows = |label: Element, bit: u16| u16::from(is_odd(word & label)) * bit;
        let shown = shows(1, LEAVES) | shows(self.entering, ENTERS) | shows(self.target, NEGATIVE);
        let fed_back = Element::from(is_odd(word & self.feedback));
        (shown, word >> 1 | fed_back << self.top_bit)
    }

    fn leap_by_steps(&self, word: Element) -> Leap {
        let mut leap = Leap { reached: word, ..Leap::default() };
        for step in 0..LEAP_STEPS {
            let (shown, reached) = self.step(leap.reached);
            leap.strides[step / STRIDE_STEPS] |= shown << (step % STRIDE_STEPS * STEP_BITS);
            leap.reached = reached;
        }
        leap
    }

    #[inline(always)]
    pub fn leap(&self, word: Element) -> Leap {
        let mut leap = Leap::default();
        for (place, leaps) in self.leaps.iter().enumerate() {
            let part = &leaps[(word >> (place * NIBBLE_BITS)) as usize % leaps.len()];
            for (stride, part) in leap.strides.iter_mut().zip(&part.strides) {
                *stride ^= part;
            }
            leap.reached ^= part.reached;
        }
        leap
    }

    /// A word's ones are those that leave in as many steps as it is long.
    #[inline(always)]
    pub fn weight(&self, mut word: Element) -> usize {
        let all_leave: u16 = (0..STRIDE_STEPS).map(|step| LEAVES << (step * STEP_BITS)).sum();
        let mut weight = 0;
        for _ in 0..self.length / LEAP_STEPS {
            let leap = self.leap(word);
            let ones = leap.strides.iter().map(|stride| (stride & all_leave).count_ones() as u16);
            weight += usize::from(ones.sum::<u16>());
            word = leap.reached;
        }
        for _ in 0..self.length % LEAP_STEPS {
            weight += word as usize & 1;
            (_, word) = self.step(word);
        }
        weight
    }
}
