//! The one place that picks an exact engine, or says why there is none.

use super::enumerate::check_enumerable;
use super::linear::{MAX_QUICK_CHECK_BITS, has_few_words, is_smaller_than_its_dual};
use super::spectrum::MAX_SPECTRUM_LENGTH;
use super::whole_group::is_long;
use crate::channel::Symmetry;
use crate::code::{Receiver, Structure, check_receiver};
use crate::error::unsupported;
use crate::{Channel, Code, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Engine {
    /// The integers A_{i,j}, on the Z-channel.
    Spectrum,
    /// The integer distance distribution, on the symmetric channel.
    Distances,
    /// A walk over the checksums sent and received.
    Walk,
    /// Closed forms for a long whole-group code on the Z-channel.
    LongOneSided,
    /// The same on the symmetric channel.
    LongSymmetric,
    /// The same on any other.
    LongAsymmetric,
    /// A sum over the dual code's weights, on the symmetric channel.
    DualWeights,
    /// A sum over the disjoint pairs of dual words.
    DualPairs,
    /// Every pair of a few codewords.
    WordPairs,
    /// A sum over the weights of the data sent and received.
    DataWeights,
    /// The walk, for a receiver that corrects on the Z-channel.
    CorrectingWalk,
    /// Closed forms for the same in a long code.
    CorrectingLong,
    /// The code's weights, for a receiver that corrects on the symmetric channel.
    CorrectingWeights,
    /// The dual's weights, for the same.
    CorrectingDualWeights,
}

/// It has no catch-all arm, so a new structure, symmetry or receiver does not compile until it has
/// an answer.
pub(super) fn choose(code: &Code, channel: Channel) -> Result<Engine> {
    use Receiver::{Correcting, Detecting};
    use Structure::{Counting, Linear, WholeGroup};
    use Symmetry::{Even, OneSided, Uneven};
    check_receiver(code, channel)?;
    let has_wide_dual = code.check_bits() > MAX_QUICK_CHECK_BITS;
    Ok(match (code.receiver(), code.structure(), channel.symmetry()) {
        (Detecting, WholeGroup { .. }, OneSided) if is_long(code) => Engine::LongOneSided,
        (Detecting, WholeGroup { .. }, OneSided) => Engine::Spectrum,
        (Detecting, WholeGroup { .. }, Even) if is_long(code) => Engine::LongSymmetric,
        (Detecting, WholeGroup { .. }, Even) => Engine::Distances,
        (Detecting, WholeGroup { .. }, Uneven) if is_long(code) => Engine::LongAsymmetric,
        (Detecting, WholeGroup { .. }, Uneven) => Engine::Walk,

        (Detecting, Linear, OneSided) if has_few_words(code) => Engine::Spectrum,
        (Detecting, Linear, Uneven) if has_few_words(code) && has_wide_dual => Engine::WordPairs,
        (Detecting, Linear, OneSided | Uneven) => Engine::DualPairs,
        (Detecting, Linear, Even) if is_smaller_than_its_dual(code) => Engine::Distances,
        (Detecting, Linear, Even) => Engine::DualWeights,

        (Detecting, Counting, OneSided | Even | Uneven) => Engine::DataWeights,

        (Correcting, WholeGroup { .. }, OneSided) if is_long(code) => Engine::CorrectingLong,
        (Correcting, WholeGroup { .. }, OneSided) => Engine::CorrectingWalk,
        // The receiver's check lets only linear codes onto the symmetric channel.
        (Correcting, Linear, Even) if is_smaller_than_its_dual(code) => Engine::CorrectingWeights,
        (Correcting, WholeGroup { .. } | Linear, Even) => Engine::CorrectingDualWeights,
        (Correcting, Linear, OneSided | Uneven)
        | (Correcting, WholeGroup { .. }, Uneven)
        | (Correcting, Counting, OneSided | Even | Uneven) => unsupported!(
            "on the Z-channel only VT, Constantin-Rao and full Hamming codes have an exact curve with :correct; simulate it, or use @bsc"
        ),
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
        Structure::Linear | Structure::Counting if check_enumerable(code).is_err() => unsupported!(
            "{code} is too long to enumerate, and only VT, Constantin-Rao and full Hamming codes have a formula for the spectrum"
        ),
        Structure::WholeGroup { .. } | Structure::Linear | Structure::Counting => Ok(()),
    }
}

/// Whether the code's curve is set up in a fraction of a second.
pub(crate) fn is_quick(code: &Code) -> bool {
    match code.structure() {
        Structure::WholeGroup { .. } | Structure::Counting => true,
        Structure::Linear => code.check_bits() <= MAX_QUICK_CHECK_BITS || has_few_words(code),
    }
}
