//! What a frame's ranking has looked at, and what it has not. The library hands out these words too.

use itertools::Itertools;

use crate::channel::Symmetry;
use crate::code::MOST_DATA_FOR_EVERY_G;
use crate::num::counted;
use crate::{Error, Frame};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Coverage {
    pub(super) frame: Frame,
    /// Every polynomial was tried up to this width.
    pub(super) searched_bits: usize,
    /// The catalogue's CRCs that are wider than that, and were compared.
    pub(super) wider_named: usize,
    /// Why each CRC that was left out has no exact value.
    pub(super) refusals: Vec<Error>,
    /// The titles of the unusual codes that fit, but have no value short of a simulation.
    pub(super) uncomputed: Vec<String>,
    /// Whether a code was found that lets nothing through, so that no other can be lower.
    pub(super) is_unbeatable: bool,
}

impl Coverage {
    /// Whether every CRC polynomial that fits was compared.
    pub fn is_complete(&self) -> bool {
        self.searched_bits == self.frame.check_bits && self.refusals.is_empty()
    }

    /// The CRCs that an incomplete search left out.
    pub fn gap_text(&self) -> String {
        let first = self.searched_bits + 1;
        let widths = match self.frame.check_bits.checked_sub(first) {
            Some(0) => Some(first.to_string()),
            Some(_) => Some(format!("{first} to {}", self.frame.check_bits)),
            None => None,
        };
        let unsearched = widths.map(|widths| match self.wider_named {
            0 => format!("no CRC of width {widths} was compared"),
            count => format!(
                "of the CRCs of width {widths}, only the catalogue's {count} could be compared"
            ),
        });
        let left_out = self.refusals.first().map(|why| {
            format!("it left out {}, since {why}", counted(self.refusals.len(), "code"))
        });
        let gaps = unsearched.into_iter().chain(left_out).join("; and ");
        let warning = if self.is_unbeatable { "" } else { ", so a better code may exist" };
        format!("the search is not complete{warning}: {gaps}")
    }

    /// The kinds of code that fit, and are never searched.
    pub fn unsearched_text(&self) -> String {
        let is_symmetric = self.frame.channel.within_bursts().symmetry() == Symmetry::Even;
        let mut kinds: Vec<&str> = Vec::new();
        kinds.push(if is_symmetric {
            "CRCs with an added parity bit"
        } else {
            "CRCs with another init or xorout than 0 or the catalogue's, or an added parity bit"
        });
        if self.frame.data_bits > MOST_DATA_FOR_EVERY_G {
            kinds.push("Constantin-Rao codes and VT codes other than VT0");
        }
        let names = self.uncomputed.join(", ");
        kinds.extend(
            [names.as_str(), "codes from a matrix"].into_iter().filter(|kind| !kind.is_empty()),
        );
        format!("not searched: {}", kinds.join("; "))
    }

    pub fn searched_text(&self) -> Option<String> {
        let polynomials = (1u32 << self.searched_bits) - 1;
        match self.searched_bits {
            0 => None,
            1 => Some("the one CRC polynomial of width 1 was compared".to_owned()),
            widest => Some(format!(
                "all {polynomials} CRC polynomials of width 1 to {widest} were compared, with init and xorout 0"
            )),
        }
    }

    pub(super) fn notes(&self) -> Vec<String> {
        let gap = (!self.is_complete()).then(|| self.gap_text());
        let unsearched = (!self.is_unbeatable).then(|| self.unsearched_text());
        [gap, self.searched_text(), unsearched].into_iter().flatten().collect()
    }
}
