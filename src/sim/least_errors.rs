//! What the code's structure lets the simulator skip.

use crate::channel::Symmetry;
use crate::code::{Receiver, Structure};
use crate::exact::least_checksum_errors;
use crate::{Analysis, BigUint, Channel, Error, Progress, Result};

/// The fewest errors that can fool the receiver of a code with this `distance`, or a number below that.
pub(crate) fn least_errors(
    analysis: &Analysis,
    channel: Channel,
    distance: usize,
    progress: &Progress,
) -> Result<usize> {
    let code = analysis.code();
    let is_one_sided = channel.is(Symmetry::OneSided);
    match code.receiver() {
        Receiver::Detecting if is_one_sided && code.structure() == Structure::Berger => {
            least_losses(analysis, progress)
        }
        Receiver::Detecting => Ok(least_checksum_errors(code, channel, distance)),
        Receiver::Correcting(corrected) => {
            // The receiver may add the last changes itself, but it is right about as few as it corrects.
            let mut least = distance.saturating_sub(corrected).max(corrected + 1);
            while is_one_sided && is_harmless(analysis, least, progress)? {
                least += 1;
            }
            Ok(least)
        }
    }
}

/// Whether it is known that this many lost ones never fool the receiver.
fn is_harmless(analysis: &Analysis, losses: usize, progress: &Progress) -> Result<bool> {
    match analysis.outcomes_of_errors(Channel::Z, losses, progress) {
        Err(Error::Unsupported(_)) => Ok(false),
        shares => Ok(shares?.undetected.is_zero()),
    }
}

/// A Berger code's distance of 2 needs a 0 to rise.
fn least_losses(analysis: &Analysis, progress: &Progress) -> Result<usize> {
    const MOST_SEARCHED: usize = 64;
    let cancelling = analysis.error_weights(MOST_SEARCHED, progress)?;
    let lightest = (1..cancelling.len()).find(|&losses| cancelling[losses] != BigUint::ZERO);
    Ok(lightest.unwrap_or(cancelling.len() - 1))
}

/// At how many of an error's `least` flips the look-up path may ask for a word that has ones. Fewer
/// positions than the dual distance are fair, independent bits.
pub(super) fn sure_ones(
    analysis: &Analysis,
    channel: Channel,
    least: usize,
    progress: &Progress,
) -> Result<usize> {
    /// With a narrower check, finding an error costs less than finding its word.
    const LEAST_CHECK_BITS: usize = 24;
    /// A batch then still has several fitting words.
    const MOST: usize = 6;
    let code = analysis.code();
    let is_wide = code.is_linear_code() && code.check_bits() >= LEAST_CHECK_BITS;
    if !is_wide || !channel.is(Symmetry::OneSided) || code.receiver() != Receiver::Detecting {
        return Ok(0);
    }
    let fair = analysis.dual_distance(progress)?.map_or(0, |distance| distance - 1);
    Ok(fair.min(least).min(MOST))
}
