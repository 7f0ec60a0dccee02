//! The exact results for one code, with a cache of what was costly to compute.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::cached::Cached;
use super::crc::searched_distance;
use super::engine::{Engine, check_spectrum, choose, is_quick};
use super::enumerate::enumerated_spectrum;
use super::linear::{self, DualWeightCount, ParityChecks, is_smaller_than_its_dual};
use super::whole_group::{self, is_long};
use super::word_pairs::{WordPairs, can_pair_words, few_words};
use super::{Curve, PartialCurve, Spectrum, berger, walk};
use crate::channel::{Memoryless, Symmetry};
use crate::code::{Element, Receiver, Structure};
use crate::error::{reject, unsupported};
use crate::{Channel, Code, Progress, Real, Result};

/// The exact results for one code. Each costly step runs once, when it is first needed.
#[derive(Debug)]
pub struct Analysis {
    code: Code,
    spectrum: Cached<Arc<Spectrum>>,
    distance_pairs: Cached<Arc<[BigUint]>>,
    dual_weights: Cached<Arc<[DualWeightCount]>>,
    min_distance: Cached<Option<usize>>,
    /// As far as they have been counted.
    error_weights: Mutex<Vec<BigUint>>,
    /// For the Z-channel, and for all others.
    word_pairs: [Cached<Arc<WordPairs>>; 2],
    /// Curves whose set-up is the costly part, by channel.
    counted_curves: Mutex<HashMap<Memoryless, Arc<Cached<PartialCurve>>>>,
}

impl Analysis {
    /// Computes nothing yet.
    pub fn new(code: Code) -> Self {
        Self {
            code,
            spectrum: Cached::default(),
            distance_pairs: Cached::default(),
            dual_weights: Cached::default(),
            min_distance: Cached::default(),
            error_weights: Mutex::default(),
            word_pairs: Default::default(),
            counted_curves: Mutex::default(),
        }
    }

    /// The code under analysis.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// The number of codewords.
    pub fn size(&self) -> BigUint {
        match self.code.structure() {
            Structure::WholeGroup { .. } => whole_group::whole_group_size(&self.code),
            Structure::Linear | Structure::Berger | Structure::Checksum(_) => {
                BigUint::from(1u8) << self.code.information_bits()
            }
        }
    }

    /// The exact P_ue of a uniformly drawn codeword on `channel`.
    ///
    /// # Precision
    /// The relative error is at most 1e-12 at every p, for every length. Under bursts it is at most
    /// 3e-15 times the length, where that is more.
    ///
    /// # Errors
    /// A check wider than 24 bits over little data has only lower and upper bounds at some p, unless
    /// the channel is symmetric; [`enclose`](Self::enclose) gives those. Under bursts, or when
    /// the receiver corrects on the Z-channel, a wide check may have none; [`best`](Self::best) always
    /// has an answer.
    pub fn exact(&self, channel: Channel, progress: &Progress) -> Result<Curve> {
        match self.enclose(channel, progress)?.whole() {
            Some(curve) => Ok(curve.clone()),
            None => unsupported!(
                "{} has no exact curve on the {}, since at some p only lower and upper bounds are known",
                self.code,
                channel.title()
            ),
        }
    }

    /// The exact P_ue wherever it can be proved, and a lower and an upper bound at any other p.
    ///
    /// # Errors
    /// [`Method::Exact.check`](crate::Method::check) says at once whether it applies.
    pub fn enclose(&self, channel: Channel, progress: &Progress) -> Result<PartialCurve> {
        let code = &self.code;
        let engine = choose(code, channel)?;
        self.check_correctable(progress)?;
        let (whole_channel, channel) = (channel, channel.within_bursts());
        let curve: Curve = match engine {
            Engine::Spectrum => self.spectrum(progress)?.curve(|_, _| true),
            Engine::Distances => Curve::from_distances(&self.distance_pairs(progress)?),
            Engine::Walk => walk::walked_curve(code, whole_channel, Real::from(&self.size())),
            Engine::LongOneSided => whole_group::long_one_sided_curve(code),
            Engine::LongSymmetric => whole_group::long_symmetric_curve(code),
            Engine::LongAsymmetric => whole_group::long_asymmetric_curve(code, channel),
            Engine::DualWeights | Engine::CorrectingDualWeights => linear::symmetric_curve(
                code.length(),
                &self.dual_weights(progress)?,
                code.receiver(),
            ),
            Engine::DualPairs => {
                let checks = ParityChecks::of(code);
                return self.counted(channel, || {
                    linear::dual_pairs_curve(
                        &checks,
                        || self.dual_weights(progress),
                        channel,
                        progress,
                    )
                });
            }
            Engine::WordPairs => self.word_pairs(channel, progress)?.curve(channel),
            Engine::DataWeights => berger::berger_curve(code, channel),
            Engine::CorrectingLong => whole_group::long_correcting_curve(code),
            Engine::CorrectingWeights => {
                let weights = self.error_weights(code.length(), progress)?;
                linear::correcting_curve_from_weights(&weights, code.corrected_errors())
            }
        };
        Ok(curve.into())
    }

    /// Fails if the receiver is set to correct more errors than the code's distance allows. A single
    /// error was checked with the code's name, and needs no distance.
    pub(crate) fn check_correctable(&self, progress: &Progress) -> Result<()> {
        if self.code.corrected_errors() > 1 {
            self.check_correction(progress)?;
        }
        Ok(())
    }

    /// The most errors that a receiver could correct in this code. It fails if the code's own
    /// receiver is set to correct more.
    pub(crate) fn check_correction(&self, progress: &Progress) -> Result<usize> {
        let distance = self.min_distance(progress)?.unwrap_or(1);
        // A VT code corrects one lost 1, although its distance is 2.
        let most = ((distance - 1) / 2).max(1);
        if self.code.corrected_errors() > most {
            let plain = self.code.detecting();
            let errors = if most == 1 { "error" } else { "errors" };
            reject!(
                "{plain} has distance {distance}, so it can correct at most {most} {errors}: use {plain}{}",
                Receiver::Correcting(most).option()
            );
        }
        Ok(most)
    }

    pub(super) fn word_pairs(
        &self,
        channel: Memoryless,
        progress: &Progress,
    ) -> Result<Arc<WordPairs>> {
        let slot = &self.word_pairs[usize::from(channel.symmetry() != Symmetry::OneSided)];
        slot.get(|| WordPairs::count(&self.code, channel, progress).map(Arc::new))
    }

    pub(crate) fn counted(
        &self,
        channel: Memoryless,
        count: impl FnOnce() -> Result<PartialCurve>,
    ) -> Result<PartialCurve> {
        let mut curves = self.counted_curves.lock().unwrap_or_else(PoisonError::into_inner);
        let slot = curves.entry(channel).or_default().clone();
        drop(curves);
        slot.get(count)
    }

    /// The integers A_{i,j}: to length 511 for VT, Constantin-Rao and full Hamming codes, and for
    /// other codes where they can be enumerated.
    pub fn spectrum(&self, progress: &Progress) -> Result<Arc<Spectrum>> {
        check_spectrum(&self.code)?;
        let compute = match self.code.structure() {
            Structure::WholeGroup { .. } => whole_group::lattice_spectrum,
            Structure::Linear | Structure::Berger | Structure::Checksum(_) => enumerated_spectrum,
        };
        self.spectrum.get(|| compute(&self.code, progress).map(Arc::new))
    }

    /// The number of codewords of each weight from 0 to `last`, or to the length if that is less.
    pub fn weights(&self, last: usize, progress: &Progress) -> Result<Vec<BigUint>> {
        let mut weights = self.coset_weights(self.code.target(), last, progress)?;
        if self.code.excludes_zero() {
            weights[0] = BigUint::ZERO;
        }
        Ok(weights)
    }

    /// The same for the words whose checksum is 0. On the Z-channel these are the error patterns
    /// that go undetected, and for linear codes on the symmetric channel too.
    pub fn error_weights(&self, last: usize, progress: &Progress) -> Result<Vec<BigUint>> {
        let wanted = last.min(self.code.length()) + 1;
        let mut known = self.error_weights.lock().unwrap_or_else(PoisonError::into_inner);
        if known.len() < wanted {
            // A table asks for one more in each row, and each count starts from weight 0.
            *known = self.coset_weights(0, last.max(known.len() * 3 / 2), progress)?;
        }
        Ok(known[..wanted].to_vec())
    }

    /// The least Hamming distance between two codewords; `None` if there is just one.
    pub fn min_distance(&self, progress: &Progress) -> Result<Option<usize>> {
        self.min_distance.get(|| self.find_min_distance(progress))
    }

    fn find_min_distance(&self, progress: &Progress) -> Result<Option<usize>> {
        let code = &self.code;
        if let Some(crc) = code.crc().filter(|_| !is_quick(code) && !self.dual_weights.is_ready())
            && let Some(distance) =
                searched_distance(crc.polynomial, code.information_bits(), progress)?
        {
            return Ok(Some(distance));
        }
        let counts: Arc<[BigUint]> = match code.structure() {
            // One changed bit never passes, but two data bits can swap, or a lone one and its check.
            Structure::Berger => return Ok(Some(2)),
            Structure::Checksum(_) => return Ok(code.checksum_distance()),
            Structure::WholeGroup { .. } if !is_long(code) => self.distance_pairs(progress)?,
            // Singleton's bound; a long code holds two words that differ by its lightest error.
            Structure::WholeGroup { .. } | Structure::Linear => {
                self.error_weights(code.check_bits() + 1, progress)?.into()
            }
        };
        Ok(first_non_zero(&counts))
    }

    /// The least non-zero weight in the MacWilliams transform of the distance distribution. It is
    /// not computed for a checksum.
    pub fn dual_distance(&self, progress: &Progress) -> Result<Option<usize>> {
        let code = &self.code;
        Ok(match code.structure() {
            Structure::WholeGroup { .. } if is_long(code) => {
                Some(whole_group::long_dual_distance(code))
            }
            Structure::Berger => berger::berger_dual_distance(code),
            Structure::Checksum(_) => None,
            Structure::Linear if !is_smaller_than_its_dual(code) => {
                self.dual_weights(progress)?.get(1).map(|class| class.weight)
            }
            Structure::WholeGroup { .. } | Structure::Linear => {
                let pairs = self.distance_pairs(progress)?;
                let counts = pairs.iter().cloned().map(BigInt::from).enumerate();
                first_non_zero(&linear::macwilliams(code.length(), code.length(), counts))
            }
        })
    }

    pub(super) fn dual_weights(&self, progress: &Progress) -> Result<Arc<[DualWeightCount]>> {
        self.dual_weights
            .get(|| Ok(linear::dual_weights(&ParityChecks::of(&self.code), progress)?.into()))
    }

    /// The number of ordered pairs of codewords at each distance.
    pub(super) fn distance_pairs(&self, progress: &Progress) -> Result<Arc<[BigUint]>> {
        let code = &self.code;
        self.distance_pairs.get(|| match code.structure() {
            Structure::WholeGroup { .. } => Ok(whole_group::distance_pairs(code, progress)?.into()),
            Structure::Berger | Structure::Checksum(_) => {
                unsupported!("{code} has no distance distribution here")
            }
            Structure::Linear => {
                let errors = self.error_weights(code.length(), progress)?;
                Ok(errors.into_iter().map(|errors| errors << code.information_bits()).collect())
            }
        })
    }

    /// `target` is the code's own, or 0.
    fn coset_weights(
        &self,
        target: Element,
        last: usize,
        progress: &Progress,
    ) -> Result<Vec<BigUint>> {
        let code = &self.code;
        let last = last.min(code.length());
        Ok(match code.structure() {
            Structure::WholeGroup { .. } => {
                whole_group::whole_group_weights(code.group(), target, 1, last)
            }
            Structure::Berger => berger::berger_weights(code, target, last),
            Structure::Checksum(_) if can_pair_words(code) && target == code.target() => {
                let counts =
                    few_words(code).into_iter().counts_by(|word| word.count_ones() as usize);
                (0..=last).map(|weight| counts.get(&weight).copied().unwrap_or(0).into()).collect()
            }
            Structure::Checksum(_) => {
                unsupported!("a checksum's words are counted by weight only over one or two bytes")
            }
            Structure::Linear if is_smaller_than_its_dual(code) => {
                linear::listed_weights(code, target, last)
            }
            Structure::Linear => linear::coset_weights(
                &self.dual_weights(progress)?,
                code.length(),
                last,
                target != 0,
            ),
        })
    }
}

fn first_non_zero(counts: &[BigUint]) -> Option<usize> {
    (1..counts.len()).find(|&weight| !counts[weight].is_zero())
}
