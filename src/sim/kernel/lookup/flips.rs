//! Every flip that a word can have, and the tables that complete an error with them.

use std::sync::{Arc, OnceLock};

use super::completions::{Completions, FlipIndex};
use crate::Code;
use crate::channel::{Memoryless, Symmetry};
use crate::code::{Element, Group};
use crate::sim::kernel::rare::RequiredChange;

#[derive(Debug)]
pub(crate) struct Flips {
    pub(crate) group: Group,
    pub(crate) adds_by_xor: bool,
    pub(crate) length: usize,
    /// What each flip adds to the checksum: the falls by index, and then the rises, where those are
    /// possible and add something else.
    pub(crate) changes: Vec<Element>,
    /// Whether a position that is hit can stay as it is.
    pub(crate) may_miss: bool,
    /// No event has fewer flips.
    pub(crate) least: usize,
    /// For one flip and for two. Each is built when it is first wanted.
    tables: [OnceLock<Option<Arc<Completions>>>; 2],
}

impl Flips {
    /// `labels` are in the order that the kernels send.
    pub fn new(code: &Code, channel: Memoryless, labels: &[Element], least: usize) -> Self {
        let (group, adds_by_xor) = (code.group().clone(), code.adds_by_xor());
        let negated = |&label: &Element| if adds_by_xor { label } else { group.sub(0, label) };
        let mut changes: Vec<Element> = labels.iter().map(negated).collect();
        if channel.symmetry() != Symmetry::OneSided && !adds_by_xor {
            changes.extend(labels);
        }
        let may_miss = channel.symmetry() != Symmetry::Even;
        Self {
            group,
            adds_by_xor,
            length: labels.len(),
            changes,
            may_miss,
            least,
            tables: Default::default(),
        }
    }

    pub(crate) fn has_rises(&self) -> bool {
        self.changes.len() > self.length
    }

    /// A flip's index, and what it needs there.
    pub(crate) fn locate(&self, flip: FlipIndex) -> (u32, RequiredChange) {
        match flip.checked_sub(self.length as u32) {
            Some(index) => (index, RequiredChange::Rise),
            None if self.has_rises() => (flip, RequiredChange::Fall),
            None => (flip, RequiredChange::Flip),
        }
    }

    /// The completions by 1 or 2 `flips`, unless an error can be lighter or the table is too large.
    pub(crate) fn table(&self, flips: usize) -> Option<Arc<Completions>> {
        let negated = |sum: Element| if self.adds_by_xor { sum } else { self.group.sub(0, sum) };
        let of_pair = |first: usize, second: usize| {
            let [a, b] = [self.changes[first], self.changes[second]];
            let sum = if self.adds_by_xor { a ^ b } else { self.group.add(a, b) };
            (first + self.length != second).then(|| negated(sum))
        };
        let build = || match flips {
            _ if flips > self.least => None,
            1 => Some(Completions::singles(self.changes.iter().copied().map(negated))),
            _ => Completions::pairs(self.changes.len(), of_pair),
        };
        self.tables[flips - 1].get_or_init(|| build().map(Arc::new)).clone()
    }
}
