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
    /// A candidate's word is drawn again until it has ones at this many of the flips, and candidates
    /// are rarer by the chance of that. So many positions must be fair, independent bits of the code.
    pub(crate) sure_ones: usize,
    /// For one flip and for two. Each is built when it is first wanted.
    tables: [OnceLock<Option<Arc<Completions>>>; 2],
}

impl Flips {
    /// `labels` are in the order that the kernels send.
    pub fn new(code: &Code, channel: Memoryless, labels: &[Element], least: usize) -> Self {
        let (group, adds_by_xor) = (code.group().clone(), code.adds_by_xor());
        let negated = |&label: &Element| group.sub(0, label);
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
            sure_ones: 0,
            tables: Default::default(),
        }
    }

    /// The mean number of words that are drawn until one has the sure ones.
    pub(crate) fn words_to_a_candidate(&self) -> f64 {
        f64::from(1 << self.sure_ones)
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
        let build =
            || Completions::new(flips, &self.changes, &self.group, self.length).map(Arc::new);
        (flips <= self.least).then(|| self.tables[flips - 1].get_or_init(build).clone())?
    }
}
