//! The table of families.

use super::entry::FamilyEntry;
use super::{
    bch, berger, constantin_rao, crc, extended, golay, hamming, matrix, parity_grid, reed_muller,
    repetition, secded, vt,
};
#[cfg(feature = "program")]
use crate::code::definition::Family;

/// Builds the list and the look-up from one set of rows, so that neither can miss a family.
macro_rules! families {
    ($($family:ident => $entry:path),* $(,)?) => {
        /// In the order of the help and the form.
        pub(crate) const FAMILIES: &[&FamilyEntry] = &[$(&$entry),*];

#[cfg(feature = "program")]
        pub(crate) fn family_of(family: Family) -> &'static FamilyEntry {
            match family {
                $(Family::$family => &$entry),*
            }
        }
    };
}

families! {
    Vt => vt::ENTRY,
    Hamming => hamming::ENTRY,
    Crc => crc::ENTRY,
    Secded => secded::ENTRY,
    Berger => berger::ENTRY,
    ConstantinRao => constantin_rao::ENTRY,
    Bch => bch::ENTRY,
    Golay => golay::ENTRY,
    ReedMuller => reed_muller::ENTRY,
    Repetition => repetition::ENTRY,
    ParityGrid => parity_grid::ENTRY,
    Extended => extended::ENTRY,
    Matrix => matrix::ENTRY,
    Generator => matrix::GENERATOR_ENTRY,
}
