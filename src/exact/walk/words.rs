//! Every beginning of a word, as sent and as delivered, weighted by the channel's chances.
//!
//! The receiver may raise zeros, as it does when it corrects on the Z-channel.

use super::checksum_pairs::{Positions, Step, Table, advance};
use super::number::{Number, total};
use crate::exact::chances::Chances;

/// The beginnings in which the receiver has raised some number of zeros.
#[derive(Clone)]
struct Layer<T> {
    /// Delivered as they were sent, by their checksum.
    right: Vec<T>,
    wrong: Table<T>,
}

/// Words that are still right, or still all zeros on one side, are kept apart, so that nothing has
/// to be taken away at the end.
#[derive(Clone)]
pub(super) struct Words<T> {
    both_zero: T,
    zero_sent: Vec<T>,
    zero_received: Vec<T>,
    /// The other words, by the number of zeros raised.
    layers: Vec<Layer<T>>,
}

impl<T: Number> Layer<T> {
    /// Adds one position. The words of the layer `below` join this one, with a 0 that is raised there.
    fn lengthen(
        &mut self,
        below: Option<&Self>,
        step: &Step,
        chances: Chances<T>,
        spare: &mut Table<T>,
    ) {
        let Chances { fall, keep, rise, stay } = chances;
        advance(&self.wrong, step, chances, below.map(|below| &below.wrong), spare);
        std::mem::swap(&mut self.wrong, spare);
        for (sum, less) in step.pairs() {
            self.wrong.add(sum, less, self.right[less] * fall);
            self.wrong.add(less, sum, self.right[less] * rise);
        }
        self.right = step.advance(&self.right, stay, keep);
        let Some(below) = below else { return };
        for (sum, less) in step.pairs() {
            self.wrong.add(less, sum, below.right[less] * stay);
            self.right[sum] = self.right[sum] + below.right[less] * fall;
        }
    }
}

impl<T: Number> Words<T> {
    /// The word of no positions, with this `weight`.
    pub fn empty(positions: &Positions, weight: T) -> Self {
        let zeros = vec![T::ZERO; positions.order];
        let layer = Layer { right: zeros.clone(), wrong: Table::zeros(positions.order) };
        Self {
            both_zero: weight,
            zero_sent: zeros.clone(),
            zero_received: zeros,
            layers: vec![layer; positions.corrected + 1],
        }
    }

    /// Adds one position. `spare` is working space.
    pub fn lengthen(&mut self, step: &Step, chances: Chances<T>, spare: &mut Table<T>) {
        let Chances { fall, keep, rise, stay } = chances;
        let Self { both_zero, zero_sent, zero_received, layers } = self;
        for raised in (0..layers.len()).rev() {
            let (lower, own) = layers.split_at_mut(raised);
            own[0].lengthen(lower.last(), step, chances, spare);
        }
        if let Some(Layer { right, wrong }) = layers.get_mut(1) {
            for (sum, less) in step.pairs() {
                wrong.add(sum, step.label, zero_received[sum] * stay + zero_received[less] * fall);
            }
            wrong.add(0, step.label, *both_zero * stay);
            right[step.label] = right[step.label] + *both_zero * fall;
        }
        let Layer { right, wrong } = &mut layers[0];
        for (sum, less) in step.pairs() {
            wrong.add(step.label, sum, zero_sent[sum] * fall + zero_sent[less] * keep);
            wrong.add(sum, step.label, zero_received[sum] * rise + zero_received[less] * keep);
        }
        right[step.label] = right[step.label] + *both_zero * keep;
        for (words, moved) in [(zero_sent, rise), (zero_received, fall)] {
            *words = step.advance(words, stay, moved);
            words[step.label] = words[step.label] + *both_zero * moved;
        }
        *both_zero = *both_zero * stay;
    }

    /// The weight of the codewords that were delivered as another codeword.
    pub fn undetected(&self, positions: &Positions) -> T {
        let with_zero =
            if positions.holds_zero { self.zero_sent[0] + self.zero_received[0] } else { T::ZERO };
        let of_layer = |layer: &Layer<T>| layer.wrong.row(positions.target)[positions.target];
        self.layers.iter().map(of_layer).fold(with_zero, |sum, weight| sum + weight)
    }

    /// The weight of the codewords that were received with errors.
    pub fn damaged(&self, positions: &Positions) -> T {
        let of_zero = if positions.holds_zero { total(&self.zero_sent) } else { T::ZERO };
        total(self.layers[0].wrong.row(positions.target))
            + self.zero_received[positions.target]
            + of_zero
    }

    /// The weight of all words as they are received, before the receiver acts.
    pub fn received(&self) -> T {
        let Layer { right, wrong } = &self.layers[0];
        self.both_zero
            + total(
                &[right, &wrong.cells, &self.zero_sent, &self.zero_received]
                    .map(|part| total(part)),
            )
    }

    /// All the weights.
    pub fn parts(&mut self) -> impl Iterator<Item = &mut [T]> {
        let Self { both_zero, zero_sent, zero_received, layers } = self;
        let of_layers =
            layers.iter_mut().flat_map(|layer| [&mut layer.right[..], &mut layer.wrong.cells]);
        [std::slice::from_mut(both_zero), zero_sent, zero_received].into_iter().chain(of_layers)
    }
}
