//! The weights of a binary linear code's dual, by whichever method is quicker.

use super::census::transformed_classes;
use super::checks::ParityChecks;
use super::segments::{Segments, polynomial_of};
use super::slide::slid_classes;
use super::weight_count::DualWeightCount;
use crate::code::Polynomial;
use crate::{Progress, Result};

/// A smaller dual is transformed in the time that a slide takes to set up.
const LEAST_SLID_BITS: usize = 24;
/// Shorter segments cost more to start than sliding saves.
const LEAST_SLID_PERIOD: u64 = 4000;

/// The non-empty weight classes of the dual code, lightest first.
pub(in crate::exact) fn dual_weights(
    checks: &ParityChecks,
    progress: &Progress,
) -> Result<Vec<DualWeightCount>> {
    if checks.bits >= LEAST_SLID_BITS
        && let Some(polynomial) = polynomial_of(checks)
        && let Some(segments) = Segments::new(polynomial, checks.length(), LEAST_SLID_PERIOD)
    {
        return crc_classes(polynomial, checks, &segments, progress);
    }
    transformed_classes(checks, progress)
}

fn crc_classes(
    polynomial: Polynomial,
    checks: &ParityChecks,
    segments: &Segments,
    progress: &Progress,
) -> Result<Vec<DualWeightCount>> {
    let mut parts = slid_classes(polynomial, checks, segments, progress)?;
    if let Some(cofactor) = segments.left_over() {
        let (_, target) = cofactor.divide(checks.target.into());
        let labels = cofactor.labels(checks.length());
        parts.extend(dual_weights(
            &ParityChecks { labels, bits: cofactor.width(), target },
            progress,
        )?);
    } else {
        parts.push(DualWeightCount::OF_ZERO_WORD);
    }
    Ok(DualWeightCount::merged(parts))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::linear::checks::is_odd;

    fn checks_of(polynomial: Polynomial, length: usize, target: u32) -> ParityChecks {
        let target = (u64::from(target) % (1 << polynomial.width())) as u32;
        ParityChecks { labels: polynomial.labels(length), bits: polynomial.width(), target }
    }

    fn listed_classes(checks: &ParityChecks) -> Vec<DualWeightCount> {
        let class = |word: u32| DualWeightCount {
            weight: checks.labels.iter().filter(|&label| is_odd(word & label)).count(),
            words: 1,
            signed: if is_odd(word & checks.target) { -1 } else { 1 },
        };
        DualWeightCount::merged((0..1 << checks.bits).map(class).collect())
    }

    /// Repeated and imprimitive factors are among these, and windows longer than the period.
    #[test]
    fn sliding_by_any_factor_meets_the_definition() {
        let narrow = (1..=6).flat_map(Polynomial::all_of_width);
        let wide = (9..=11).flat_map(|width| Polynomial::all_of_width(width).step_by(23));
        for (case, polynomial) in narrow.chain(wide).enumerate() {
            let length = polynomial.width() + [1, 2, 37, 300, 1023, 1290][case % 6];
            let checks = checks_of(polynomial, length, (case as u32 % 7).wrapping_mul(0x9e37_79b9));
            assert_eq!(polynomial_of(&checks), Some(polynomial));
            let expected = listed_classes(&checks);
            for field in polynomial.irreducible_factors() {
                let most_steps = [3, 128, 300, 5000, 1 << 20][case % 5];
                let segments = Segments::cut(polynomial, field, field.period(), most_steps);
                let slid = crc_classes(polynomial, &checks, &segments, &Progress::default());
                assert_eq!(slid.unwrap(), expected, "{} by {}", polynomial.terms(), field.terms());
            }
        }
    }

    #[test]
    fn wide_duals_are_the_same_by_both_methods() {
        // Primitive; x + 1 times a primitive one; one of period 178481; the square of a primitive one.
        let cases = [(0x40_0003, 100), (0x186_4cfb, 70_000), (0x80_03d1, 2047), (0x40_0011, 1500)];
        for (coefficients, length) in cases {
            let polynomial = Polynomial::new(coefficients).unwrap();
            let (checks, progress) =
                (checks_of(polynomial, length, 0xb7_04ce), Progress::default());
            let segments = Segments::new(polynomial, length, 2000).unwrap();
            let slid = crc_classes(polynomial, &checks, &segments, &progress).unwrap();
            let expected = transformed_classes(&checks, &progress).unwrap();
            assert_eq!(slid, expected, "{}", polynomial.terms());
        }
    }

    #[test]
    fn labels_that_only_begin_like_a_crc_are_none() {
        let mut checks = checks_of(Polynomial::new(0x107).unwrap(), 50, 0);
        checks.labels[0] ^= 1;
        assert_eq!(polynomial_of(&checks), None);
    }
}
