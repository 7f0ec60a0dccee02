//! The integer counts behind a curve, where they are quick to find.

use num_bigint::{BigInt, BigUint};

use super::engine::{Counting, choose_counting};
use super::linear::{PairSum, ParityChecks, miscorrected_patterns};
use super::polynomial::CountPolynomial;
use crate::code::Receiver;
use crate::{Analysis, Channel, Progress, Result};

impl Analysis {
    /// P_ue times a positive constant, as a polynomial with integer coefficients.
    pub(crate) fn count_polynomial(
        &self,
        channel: Channel,
        progress: &Progress,
    ) -> Result<Option<CountPolynomial>> {
        let code = self.code();
        let length = code.length();
        let without_no_error = |counts: &[BigUint]| {
            CountPolynomial::new([BigUint::ZERO].iter().chain(&counts[1..]).cloned())
        };
        let Some(counting) = choose_counting(code, channel) else { return Ok(None) };
        Ok(match counting {
            Counting::ErrorWeights => {
                let weights = self.error_weights(length, progress)?;
                Some(match code.receiver() {
                    Receiver::Detecting => without_no_error(&weights),
                    Receiver::Correcting(errors) => {
                        CountPolynomial::new(miscorrected_patterns(&weights, length, errors, 1))
                    }
                })
            }
            Counting::Distances => Some(without_no_error(&self.distance_pairs(progress)?)),
            Counting::Spectrum => {
                let spectrum = self.spectrum(progress)?;
                let count = |i: usize, j: usize| match j {
                    0 => BigInt::ZERO,
                    _ => spectrum.count(i, j).clone().into(),
                };
                let rows = (0..=length).map(|i| (0..=i).map(|j| count(i, j)).collect());
                Some(CountPolynomial::from_rows(rows, 1))
            }
            Counting::DualPairs => {
                let checks = ParityChecks::of(code);
                let mut sum =
                    PairSum::new(&checks, &self.dual_weights(progress)?, channel.memoryless()?);
                sum.complete(&checks, progress)?.then(|| sum.z_channel_polynomial())
            }
        })
    }
}
