//! The one place that picks an exact engine, or says why there is none.

use super::enumerate::check_enumerable;
use super::linear::{MAX_Z_CHECK_BITS, has_few_words, is_smaller_than_its_dual};
use super::spectrum::MAX_SPECTRUM_LENGTH;
use super::whole_group::is_long;
use crate::channel::Symmetry;
use crate::code::Structure;
use crate::error::unsupported;
use crate::{Channel, Code, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Engine {
    /// The integers A_{i,j}, on the Z-channel.
    Spectrum,
    /// The integer distance distribution, on the symmetric channel.
    Distances,
    /// Closed forms for a long whole-group code on the Z-channel.
    LongOneSided,
    /// The same on the symmetric channel.
    LongSymmetric,
    /// A sum over the dual code's weights, on the symmetric channel.
    DualWeights,
    /// A sum over the disjoint pairs of dual words.
    DualPairs,
}

/// It has no catch-all arm, so a new structure or symmetry does not compile until it has an answer.
pub(super) fn choose(code: &Code, channel: Channel) -> Result<Engine> {
    use Structure::{Linear, WholeGroup};
    use Symmetry::{Even, OneSided};
    Ok(match (code.structure(), channel.symmetry()) {
        (WholeGroup { .. }, OneSided) if is_long(code) => Engine::LongOneSided,
        (WholeGroup { .. }, OneSided) => Engine::Spectrum,
        (WholeGroup { .. }, Even) if is_long(code) => Engine::LongSymmetric,
        (WholeGroup { .. }, Even) => Engine::Distances,
        (Linear, OneSided) if has_few_words(code) => Engine::Spectrum,
        (Linear, OneSided) if code.check_bits() > MAX_Z_CHECK_BITS => unsupported!(
            "a CRC wider than {MAX_Z_CHECK_BITS} bits has no exact curve on the Z-channel; simulate it, or use @bsc"
        ),
        (Linear, OneSided) => Engine::DualPairs,
        (Linear, Even) if is_smaller_than_its_dual(code) => Engine::Distances,
        (Linear, Even) => Engine::DualWeights,
    })
}

/// Why `code` has no exact curve on `channel`, if it has none.
pub(crate) fn check_exact(code: &Code, channel: Channel) -> Result<()> {
    choose(code, channel).map(drop)
}

/// Why `code` has no spectrum, if it has none.
pub(crate) fn check_spectrum(code: &Code) -> Result<()> {
    let length = code.length();
    match code.structure() {
        Structure::WholeGroup { .. } if length > MAX_SPECTRUM_LENGTH => unsupported!(
            "the integer spectrum stops at length {MAX_SPECTRUM_LENGTH}, and {code} has length {length}"
        ),
        Structure::Linear if check_enumerable(code).is_err() => unsupported!(
            "{code} is too long to enumerate, and only VT, Constantin-Rao and full Hamming codes have a formula for the spectrum"
        ),
        Structure::WholeGroup { .. } | Structure::Linear => Ok(()),
    }
}

/// Whether the code's weights take no noticeable time.
pub(crate) fn has_quick_weights(code: &Code) -> bool {
    code.information_bits().min(code.check_bits()) <= 24
}
