//! One undetected error, as the simulator met it.

/// A trial in which the receiver delivered a wrong word. Each word is in the order sent.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Example {
    /// The codeword that was drawn.
    pub sent: Vec<bool>,
    /// What the channel made of it.
    pub received: Vec<bool>,
    /// The wrong codeword that the receiver delivered. Unless it corrects, that is `received`.
    pub delivered: Vec<bool>,
}

impl Example {
    /// The positions that the channel flipped, counted from 0.
    pub fn positions(&self) -> Vec<usize> {
        (0..self.sent.len())
            .filter(|&position| self.sent[position] != self.received[position])
            .collect()
    }
}
