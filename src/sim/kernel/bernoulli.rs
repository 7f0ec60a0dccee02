//! Biased bits with an unrounded probability, by lazy comparison with its binary digits.
//!
//! In each round a random bit says whether a uniform number still agrees with the probability. Where
//! it first differs, the number is the smaller just if the probability's digit is 1. So a word's
//! outcome is the digit of its last round, which is the XOR of the digits' changes up to there.

use super::vector::{Lanes, Plane};

/// Each round decides half the words, so 512 of them seldom need more after this many changes.
const FULL_PLANE_CHANGES: usize = 12;

/// The binary digits of a probability.
pub(super) struct Digits {
    /// Whether each differs from the one before, as a lane of ones or zeros. The first follows a 0,
    /// and the last goes on for ever.
    changes: Vec<u64>,
}

impl Digits {
    /// Every digit of a double from 0 to 1. Doubling and subtracting 1 are exact.
    pub fn of(mut value: f64) -> Self {
        if value == 1.0 {
            return Self { changes: vec![u64::MAX] };
        }
        let mut changes = Vec::new();
        let mut last = 0;
        while value > 0.0 {
            let digit = if value >= 0.5 { u64::MAX } else { 0 };
            changes.push(digit ^ last);
            last = digit;
            value = (2.0 * value).fract();
        }
        changes.push(last);
        Self { changes }
    }

    /// Removes the first digit and returns it. Where it is a 1, the others are inverted: this then
    /// draws whether a word that outlasts the first round ends otherwise than with that digit.
    pub fn shift(&mut self) -> bool {
        let first = self.changes.remove(0);
        if self.changes.is_empty() {
            self.changes.push(0);
        }
        first != 0
    }

    /// 512 independent bits, each a one with this probability.
    #[inline(always)]
    pub fn draw_plane<P: Plane>(&self, lanes: &mut Lanes<P>) -> P {
        let Some((sure, rest)) = self.changes.split_first_chunk::<FULL_PLANE_CHANGES>() else {
            return self.draw(P::ONES, lanes);
        };
        let mut comparison = Comparison::begin(P::ONES, sure[0]);
        // One part of a plane at a time, so that its generators fit the registers.
        for part in 0..P::PARTS {
            let mut generator = lanes.part(part);
            let (open, ones) =
                (&mut comparison.open.parts_mut()[part], &mut comparison.ones.parts_mut()[part]);
            for &change in &sure[1..] {
                *open = *open & generator.draw();
                *ones = *ones ^ (*open & P::splat(change).parts()[0]);
            }
            lanes.restore(part, generator);
        }
        comparison.finish(rest, lanes)
    }

    /// Keeps each one of `open` with this probability, independently.
    #[inline(always)]
    pub fn draw<P: Plane>(&self, open: P, lanes: &mut Lanes<P>) -> P {
        Comparison::begin(open, self.changes[0]).finish(&self.changes[1..], lanes)
    }
}

/// The words whose number agrees with the probability so far, and each word's latest digit.
struct Comparison<P> {
    open: P,
    ones: P,
}

impl<P: Plane> Comparison<P> {
    #[inline(always)]
    fn begin(open: P, first_digit: u64) -> Self {
        Self { open, ones: open & P::splat(first_digit) }
    }

    #[inline(always)]
    fn round(&mut self, change: u64, lanes: &mut Lanes<P>) {
        self.open = self.open & lanes.draw();
        self.ones = self.ones ^ self.open & P::splat(change);
    }

    #[inline(always)]
    fn finish(mut self, changes: &[u64], lanes: &mut Lanes<P>) -> P {
        for &change in changes {
            if self.open.is_zero() {
                break;
            }
            self.round(change, lanes);
        }
        self.ones
    }
}
