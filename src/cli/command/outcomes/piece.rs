//! What the work on one link hands over.

use crate::Pue;
use crate::cli::console::Topic;
use crate::cli::value_rows::ValueRow;

/// What the work on one link gives, piece by piece.
pub(super) enum Piece {
    Rows(Vec<ValueRow>),
    Note(Topic, String),
    /// P_ue at the first p, and the sentence on it.
    HowOften(Pue, String),
    EndOfCode,
}
