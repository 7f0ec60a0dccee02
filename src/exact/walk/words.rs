//! Every beginning of a word, as sent and as received, weighted by the channel's chances.

use super::checksum_pairs::{Number, Positions, Step, Table, advance};
use crate::exact::chances::Chances;

/// Words that are still unharmed, or still all zeros on one side, are kept apart, so that nothing has
/// to be taken away at the end.
pub(super) struct Words<T> {
    both_zero: T,
    unharmed: Vec<T>,
    zero_sent: Vec<T>,
    zero_received: Vec<T>,
    others: Table<T>,
}

impl<T: Number> Words<T> {
    /// The word of no positions, with this `weight`.
    pub fn empty(order: usize, weight: T) -> Self {
        Self {
            both_zero: weight,
            unharmed: vec![T::ZERO; order],
            zero_sent: vec![T::ZERO; order],
            zero_received: vec![T::ZERO; order],
            others: Table::zeros(order),
        }
    }

    /// Adds one position. `spare` is working space.
    pub fn lengthen(&mut self, step: &Step, chances: Chances<T>, spare: &mut Table<T>) {
        let Chances { fall, keep, rise, stay } = chances;
        let Self { both_zero, unharmed, zero_sent, zero_received, others } = self;
        advance(others, step, chances, None, spare);
        std::mem::swap(others, spare);
        for (sum, less) in step.pairs() {
            others.add(sum, less, unharmed[less] * fall);
            others.add(less, sum, unharmed[less] * rise);
            others.add(step.label, sum, zero_sent[sum] * fall + zero_sent[less] * keep);
            others.add(sum, step.label, zero_received[sum] * rise + zero_received[less] * keep);
        }
        for (words, moved) in [(unharmed, keep), (zero_sent, rise), (zero_received, fall)] {
            *words = step.advance(words, stay, moved);
            words[step.label] = words[step.label] + *both_zero * moved;
        }
        *both_zero = *both_zero * stay;
    }

    /// The weight of the codewords that arrived as another codeword.
    pub fn undetected(&self, positions: &Positions) -> T {
        let with_zero =
            if positions.holds_zero { self.zero_sent[0] + self.zero_received[0] } else { T::ZERO };
        self.others.row(positions.target)[positions.target] + with_zero
    }

    /// All the weights.
    pub fn parts(&mut self) -> [&mut [T]; 5] {
        let Self { both_zero, unharmed, zero_sent, zero_received, others } = self;
        [std::slice::from_mut(both_zero), unharmed, zero_sent, zero_received, &mut others.cells]
    }
}
