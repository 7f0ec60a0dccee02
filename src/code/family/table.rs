//! The table of families.

use super::entry::FamilyEntry;
use super::{constantin_rao, crc, hamming, vt};
use crate::code::definition::Family;

/// Builds the list and the look-up from one set of rows, so that neither can miss a family.
macro_rules! families {
    ($($family:ident => $module:ident),* $(,)?) => {
        /// In the order of the help and the form.
        pub(crate) const FAMILIES: &[&FamilyEntry] = &[$(&$module::ENTRY),*];

        pub(crate) fn family_of(family: Family) -> &'static FamilyEntry {
            match family {
                $(Family::$family => &$module::ENTRY),*
            }
        }
    };
}

families! {
    Vt => vt,
    Hamming => hamming,
    Crc => crc,
    ConstantinRao => constantin_rao,
}
