//! The rare-event path: only the words with enough hits are drawn, and few of those are built.

mod candidates;
mod count_law;
mod prefilter;
mod sparse;

pub(super) use candidates::{Candidates, RequiredChange, Search};
pub(super) use count_law::CountLaw;
pub(crate) use prefilter::Prefilter;
pub(super) use sparse::Sparse;
