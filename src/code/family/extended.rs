//! Any linear code with an overall parity bit at its end, as `:extended` after its name says.

use super::entry::FamilyEntry;
use super::linear::{check_columns, check_room, with_parity_bit};
use crate::Result;
use crate::code::definition::{Code, Definition, Family, Labels, Origin, Structure};
use crate::code::group::Group;
use crate::code::name::NameError;
use crate::error::reject;

/// The longest code that has a listed column for each position.
const MAX_LENGTH: usize = 1 << 16;

pub(super) const ENTRY: FamilyEntry = FamilyEntry {
    facts: check_columns,
    ..FamilyEntry::new("extended", &["bch:31:t=2:extended"], |_| {
        Err(NameError::advising(
            "put :extended after the code, as in bch:31:t=2:extended".to_owned(),
        ))
    })
};

impl Code {
    /// This linear code with one more bit at the end, which makes the number of ones even. That
    /// raises an odd minimum distance by one. Its receiver only detects.
    ///
    /// ```
    /// let hamming: vtpue_tui::Code = "hamming:7".parse()?;
    /// assert_eq!(hamming.extended()?.to_string(), "hamming:7:extended");
    /// # Ok::<(), vtpue_tui::Error>(())
    /// ```
    ///
    /// # Errors
    /// The code must be linear and not extended already, with under 32 check bits and under 65,536 bits.
    pub fn extended(&self) -> Result<Self> {
        let inner = self.detecting();
        if !inner.is_linear_code() || inner.extends().is_some() {
            reject!(
                "only a linear code can be extended, and only once, so {} cannot",
                inner.title()
            );
        }
        if inner.length() >= MAX_LENGTH {
            reject!("an extended code has at most {MAX_LENGTH} bits");
        }
        let (bits, length) = (inner.check_bits(), inner.length() + 1);
        check_room(bits + 1)?;
        let name = format!("{inner}:extended");
        let title = if inner.title() == inner.to_string() {
            name.clone()
        } else {
            format!("{} extended", inner.title())
        };
        let checks = [inner.check_positions(), vec![length - 1]].concat();
        Ok(Self::new(Definition {
            family: Family::Extended,
            name,
            title,
            length,
            group: Group::binary(bits + 1),
            target: inner.target() | (inner.target().count_ones() % 2) << bits,
            labels: Labels::Listed {
                labels: with_parity_bit(inner.labels(), bits),
                checks,
                origin: Origin::Extension(inner),
            },
            structure: Structure::Linear,
        }))
    }
}
