//! The frame that a check is chosen for.

use crate::{Analysis, Channel, Code, Probability};

/// The room in a frame, and the link that it crosses.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Frame {
    /// The bits to protect.
    pub data_bits: usize,
    /// The most bits that the check may take.
    pub check_bits: usize,
    /// The channel that the frame crosses.
    pub channel: Channel,
    /// The error probability to rank by.
    pub p: Probability,
}

/// Why a code cannot protect a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Misfit {
    /// It has other data bits, or too many check bits.
    Size,
    /// It has fewer words than the frame has messages.
    TooFewWords,
}

impl Frame {
    pub(crate) const USUAL_TOP: usize = 10;

    /// Computes nothing yet.
    pub fn new(data_bits: usize, check_bits: usize, channel: Channel, p: Probability) -> Self {
        Self { data_bits, check_bits, channel, p }
    }

    pub(super) fn misfit(self, code: &Code) -> Option<Misfit> {
        if code.information_bits() != self.data_bits || code.check_bits() > self.check_bits {
            return Some(Misfit::Size);
        }
        let has_enough = Analysis::new(code.clone()).size().bits() > self.data_bits as u64;
        (!has_enough).then_some(Misfit::TooFewWords)
    }

    pub(super) fn fits(self, code: &Code) -> bool {
        self.misfit(code).is_none()
    }
}
