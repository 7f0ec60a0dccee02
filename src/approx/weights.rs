//! The approximation (app), A_{i,j} ≈ A_i A_j C(i, j) / C(n, j), alone and inside the hybrid.

use crate::exact::{MAX_SPECTRUM_LENGTH, Term, balanced_losses};
use crate::{Analysis, Code, Curve, Progress, Real, Result};

/// The hybrid is exact for this many ones lost, and for this many left.
const HYBRID_EXACT: usize = 4;

/// (app) for 2 ≤ j ≤ i − 2, with A_{i,i} = A_i.
pub(crate) fn weights_curve(analysis: &Analysis, progress: &Progress) -> Result<Curve> {
    if analysis.code().length() > MAX_SPECTRUM_LENGTH {
        return Ok(long_weights_curve(analysis.code()));
    }
    summed(analysis, 1, progress, |i, j, words| if i == j { words } else { Real::ZERO })
}

pub(crate) fn hybrid_curve(analysis: &Analysis, progress: &Progress) -> Result<Curve> {
    let spectrum = analysis.spectrum(progress)?;
    summed(analysis, HYBRID_EXACT, progress, |i, j, _| Real::from(spectrum.count(i, j)))
}

/// Sums (app) where j and i − j both exceed `margin`, and `edge(i, j, A_i)` elsewhere.
fn summed(
    analysis: &Analysis,
    margin: usize,
    progress: &Progress,
    edge: impl Fn(usize, usize, Real) -> Real,
) -> Result<Curve> {
    let length = analysis.code().length();
    let weights: Vec<Real> = analysis.weights(length, progress)?.iter().map(Real::from).collect();
    let mut terms = Vec::new();
    for i in 1..=length {
        let mut share = Real::ONE;
        for j in 1..=i {
            share = share * Real::new((i + 1 - j) as f64 / (length + 1 - j) as f64);
            let inside = j > margin && i - j > margin;
            let count =
                if inside { weights[i] * weights[j] * share } else { edge(i, j, weights[i]) };
            terms.push(Term { flipped: j, spared: i - j, count });
        }
    }
    Ok(Curve::from_terms(terms.into_iter(), &analysis.size()))
}

/// In a long code A_i = C(n, i)/N wherever it matters, and the sum over i closes. The last term
/// mends j = i and j = i − 1; up to p = 1/2 it is below (3/4)^n.
fn long_weights_curve(code: &Code) -> Curve {
    let (losses, n) = (balanced_losses(code.group()), code.length() as f64);
    Curve::new(move |p| {
        let q = 1.0 - p.get();
        let mended = if q < 0.5 {
            (n * (-q / 2.0).ln_1p()).exp() * n / (n + 1.0) * (1.0 - q / (2.0 - q))
        } else {
            0.0
        };
        losses.at(p) + Real::new(mended)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Probability;

    #[test]
    fn the_closed_sum_meets_the_double_sum() {
        for name in ["vt:511", "vt:510", "hamming:511"] {
            let analysis = Analysis::new(name.parse().unwrap());
            let (summed, closed) = (
                weights_curve(&analysis, &Progress::default()).unwrap(),
                long_weights_curve(analysis.code()),
            );
            for p in [1e-30, 1e-6, 0.004, 0.05, 0.5, 0.6, 0.95, 0.999, 1.0 - 1e-9, 1.0]
                .map(Probability::clamped)
            {
                assert!(
                    (closed.at(p) / summed.at(p) - Real::ONE).abs().to_f64() < 1e-12,
                    "{name} at {p}"
                );
            }
        }
    }
}
