//! The dual words of one weight.

use crate::order::Order;
use itertools::Itertools;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::exact) struct DualWeightCount {
    pub weight: usize,
    pub words: i64,
    /// The same words, each counted with its character's sign at the coset.
    pub signed: i64,
}

impl DualWeightCount {
    pub const OF_ZERO_WORD: Self = Self { weight: 0, words: 1, signed: 1 };

    /// One weight class for each weight that these parts have, lightest first.
    pub fn merged(mut parts: Vec<Self>) -> Vec<Self> {
        parts.order_by_key(|part| part.weight);
        let join = |a: Self, b: Self| {
            if a.weight != b.weight {
                return Err((a, b));
            }
            Ok(Self { weight: a.weight, words: a.words + b.words, signed: a.signed + b.signed })
        };
        parts.into_iter().coalesce(join).collect()
    }
}
