//! The one place that picks an exact engine, or says why there is none.

use super::enumerate::check_enumerable;
use super::linear::{MAX_QUICK_CHECK_BITS, has_few_words, is_smaller_than_its_dual};
use super::spectrum::MAX_SPECTRUM_LENGTH;
use super::walk::{cells, check_walk, is_quick_to_walk};
use super::whole_group::is_long;
use super::word_pairs::can_pair_words;
use crate::channel::Symmetry::{Even, OneSided, Uneven};
use crate::code::Receiver::{Correcting, Detecting};
use crate::code::Structure::{Berger, Checksum, Linear, WholeGroup};
use crate::code::check_receiver;
use crate::error::unsupported;
use crate::{Channel, Code, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Engine {
    /// The integers A_{i,j}, on the Z-channel.
    Spectrum,
    /// The integer distance distribution, on the symmetric channel.
    Distances,
    /// A walk over the checksums sent and delivered.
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
    /// Closed forms for a long whole-group code that corrects on the Z-channel.
    CorrectingLong,
    /// The code's weights, for a receiver that corrects on the symmetric channel.
    CorrectingWeights,
    /// The dual's weights, for the same.
    CorrectingDualWeights,
}

/// For a curve of a hundred values or so.
fn pairs_beat_the_walk(code: &Code, channel: Channel) -> bool {
    const VALUES: u128 = 100;
    can_pair_words(code)
        && (check_walk(code, channel).is_err()
            || 1 << (2 * code.information_bits()) <= VALUES * cells(code, channel))
}

/// It has no catch-all arm, so a new structure, symmetry or receiver does not compile until it has
/// an answer.
pub(super) fn choose(code: &Code, channel: Channel) -> Result<Engine> {
    check_receiver(code, channel)?;
    let walk = || check_walk(code, channel).map(|()| Engine::Walk);
    let Ok(memoryless) = channel.memoryless() else { return walk() };
    let has_wide_dual = code.check_bits() > MAX_QUICK_CHECK_BITS;
    Ok(match (code.receiver(), code.structure(), memoryless.symmetry()) {
        (Detecting, WholeGroup { .. }, OneSided) if is_long(code) => Engine::LongOneSided,
        (Detecting, WholeGroup { .. }, OneSided) => Engine::Spectrum,
        (Detecting, WholeGroup { .. }, Even) if is_long(code) => Engine::LongSymmetric,
        (Detecting, WholeGroup { .. }, Even) => Engine::Distances,
        (Detecting, WholeGroup { .. }, Uneven) if is_long(code) => Engine::LongAsymmetric,
        (Detecting, WholeGroup { .. }, Uneven) => Engine::Walk,

        (Detecting, Linear, OneSided) if has_few_words(code) => Engine::Spectrum,
        (Detecting, Linear, OneSided | Uneven) if can_pair_words(code) && has_wide_dual => {
            Engine::WordPairs
        }
        (Detecting, Linear, OneSided | Uneven) => Engine::DualPairs,
        (Detecting, Linear, Even) if is_smaller_than_its_dual(code) => Engine::Distances,
        (Detecting, Linear, Even) => Engine::DualWeights,

        (Detecting, Berger, OneSided | Even | Uneven) => Engine::DataWeights,

        (Detecting, Checksum(_), _) if pairs_beat_the_walk(code, channel) => Engine::WordPairs,
        (Detecting, Checksum(_), OneSided | Even | Uneven) => walk()?,

        (Correcting(_), WholeGroup { .. }, OneSided) if is_long(code) => Engine::CorrectingLong,
        (Correcting(_), _, OneSided) if pairs_beat_the_walk(code, channel) => Engine::WordPairs,
        (Correcting(_), WholeGroup { .. } | Linear, OneSided) => walk()?,
        // The receiver's check lets only linear codes onto the symmetric channel.
        (Correcting(_), Linear, Even) if is_smaller_than_its_dual(code) => {
            Engine::CorrectingWeights
        }
        (Correcting(_), WholeGroup { .. } | Linear, Even) => Engine::CorrectingDualWeights,
        (Correcting(_), _, Uneven) | (Correcting(_), Berger | Checksum(_), _) => {
            unsupported!("this receiver cannot correct here")
        }
    })
}

/// Where the integer coefficients of a curve come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Counting {
    /// A linear code's weights, on the symmetric channel.
    ErrorWeights,
    /// The distance distribution, on the symmetric channel.
    Distances,
    /// The integers A_{i,j}, on the Z-channel.
    Spectrum,
    /// The disjoint pairs of dual words, on the Z-channel.
    DualPairs,
}

/// The longest codes whose integer counts are found, and judged, in under a second.
pub(crate) const MAX_COUNTED_LENGTH: usize = 1024;
/// The same for VT and Constantin-Rao codes, whose counts take time like n⁴.
const MAX_COUNTED_NONLINEAR_LENGTH: usize = 255;

/// `None` where the curve has no integer coefficients, or they would take long to find.
pub(super) fn choose_counting(code: &Code, channel: Channel) -> Option<Counting> {
    let channel = channel.memoryless().ok()?;
    let is_linear = code.adds_by_xor();
    let longest = if is_linear { MAX_COUNTED_LENGTH } else { MAX_COUNTED_NONLINEAR_LENGTH };
    if code.length() > longest {
        return None;
    }
    let has_narrow_dual = is_linear && code.check_bits() <= MAX_QUICK_CHECK_BITS;
    let spectrum = || check_spectrum(code).is_ok().then_some(Counting::Spectrum);
    match (code.receiver(), code.structure(), channel.symmetry()) {
        (Detecting | Correcting(_), WholeGroup { .. } | Linear, Even) if is_linear => {
            Some(Counting::ErrorWeights)
        }
        (Detecting | Correcting(_), WholeGroup { .. } | Linear, Even) => Some(Counting::Distances),
        (Detecting, WholeGroup { .. } | Linear, OneSided) if has_narrow_dual => {
            Some(Counting::DualPairs)
        }
        (Detecting, WholeGroup { .. } | Linear | Berger, OneSided) => spectrum(),
        (Detecting | Correcting(_), WholeGroup { .. } | Linear, Uneven)
        | (Detecting, Berger, Even | Uneven)
        | (Detecting, Checksum(_), OneSided | Even | Uneven)
        | (Correcting(_), WholeGroup { .. } | Linear, OneSided)
        | (Correcting(_), Berger | Checksum(_), OneSided | Even | Uneven) => None,
    }
}

/// Why `code` has no exact curve on `channel`, if it has none.
pub(crate) fn check_exact(code: &Code, channel: Channel) -> Result<()> {
    choose(code, channel).map(drop)
}

/// Whether hundreds of exact values take only seconds, once the curve is set up.
pub(crate) fn has_quick_values(code: &Code, channel: Channel) -> bool {
    choose(code, channel) != Ok(Engine::Walk) || is_quick_to_walk(code, channel)
}

/// Whether each exact value takes a sum over many states, and not a formula.
pub(crate) fn has_costly_values(code: &Code, channel: Channel) -> bool {
    matches!(choose(code, channel), Ok(Engine::Walk | Engine::DataWeights))
}

/// Whether the exact curve may turn out to have only bounds at some p. That takes a wide check over
/// little data.
pub(crate) fn may_have_only_bounds(code: &Code, channel: Channel) -> bool {
    const ALWAYS_EXACT_FROM: usize = 1024;
    choose(code, channel) == Ok(Engine::DualPairs)
        && code.check_bits() > MAX_QUICK_CHECK_BITS
        && (code.crc().is_none() || code.information_bits() < ALWAYS_EXACT_FROM)
}

/// Why `code` has no spectrum, if it has none.
pub(crate) fn check_spectrum(code: &Code) -> Result<()> {
    let length = code.length();
    match code.structure() {
        WholeGroup { .. } if length > MAX_SPECTRUM_LENGTH => unsupported!(
            "the integer spectrum stops at length {MAX_SPECTRUM_LENGTH}, and {code} has length {length}"
        ),
        Linear | Berger | Checksum(_) if check_enumerable(code).is_err() => {
            unsupported!(
                "{code} is too long to enumerate, and only VT, Constantin-Rao and full Hamming codes have a formula for the spectrum"
            )
        }
        WholeGroup { .. } | Linear | Berger | Checksum(_) => Ok(()),
    }
}

/// Whether the code's curve is set up in a fraction of a second.
pub(crate) fn is_quick(code: &Code) -> bool {
    match code.structure() {
        WholeGroup { .. } | Berger => true,
        Checksum(_) => false,
        Linear => code.check_bits() <= MAX_QUICK_CHECK_BITS || has_few_words(code),
    }
}
