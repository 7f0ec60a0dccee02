//! What a reader must know to take a comparison rightly. `report/caveat.rs` has the words.

use itertools::Itertools;
use strum::EnumDiscriminants;

use super::coverage::Coverage;
use super::worst::WorstCase;
use crate::code::Receiver;
use crate::value::Ratio;
use crate::{Channel, Link, Probability};

/// What, besides the code itself, decides its value.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Conditions {
    pub channel: Channel,
    receiver: Receiver,
    order_matters: bool,
}

impl Conditions {
    pub fn of(link: &Link) -> Self {
        let receiver = link.code.receiver();
        Self { channel: link.channel, receiver, order_matters: link.order_matters() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Difference {
    Channels,
    Receivers,
    Both,
}

/// A place where the winner is worse than its rival, by this `ratio`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Loss {
    /// `None` for the channel of the comparison.
    pub channel: Option<Channel>,
    pub p: Probability,
    pub ratio: Ratio,
}

/// Those that matter most come first. A code is named by its place in the comparison.
#[derive(Clone, Debug, PartialEq, EnumDiscriminants)]
#[strum_discriminants(name(Importance), derive(PartialOrd, Ord))]
pub(crate) enum Caveat {
    /// The work was stopped after the first so many codes.
    Stopped {
        compared: usize,
        named: usize,
    },
    /// These codes have no value, or none yet, and are left out.
    NoValue(Vec<usize>),
    Unlike(Difference),
    WeakElsewhere {
        winner: usize,
        rival: usize,
        losses: Vec<Loss>,
    },
    /// The winner's worst case is over twice its value at p = 1/2.
    Peaks(usize, WorstCase),
    /// Some CRC polynomials were left out.
    SearchStoppedShort(Coverage),
    OrderOfBits,
    /// Other kinds of code were left out.
    NotSearched(Coverage),
}

impl Caveat {
    /// Those that hold whatever the values are.
    pub fn of_conditions(all: &[Conditions]) -> Vec<Self> {
        let same_channel = all.iter().map(|own| own.channel).all_equal();
        let same_receiver = all.iter().map(|own| own.receiver).all_equal();
        let mut caveats = match (same_channel, same_receiver) {
            (false, false) => vec![Self::Unlike(Difference::Both)],
            (false, true) => vec![Self::Unlike(Difference::Channels)],
            (true, false) => vec![Self::Unlike(Difference::Receivers)],
            (true, true) => Vec::new(),
        };
        if all.len() > 1 && all.iter().any(|own| own.order_matters) {
            caveats.push(Self::OrderOfBits);
        }
        caveats
    }

    /// Whether it can wait until after the table.
    pub fn is_small_print(&self) -> bool {
        matches!(self, Self::OrderOfBits | Self::NotSearched(_))
    }

    /// The places of the codes that its words name.
    pub(super) fn cited(&self) -> Vec<usize> {
        const MOST_NAMED: usize = 3;
        match *self {
            Self::NoValue(ref places) => places.iter().copied().take(MOST_NAMED).collect(),
            Self::WeakElsewhere { winner, rival, .. } => vec![winner, rival],
            _ => Vec::new(),
        }
    }
}
