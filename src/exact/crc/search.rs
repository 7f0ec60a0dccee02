//! The best of all CRC polynomials of one width, for one frame, channel and p.

use crate::channel::{Memoryless, Symmetry};
use crate::code::{Polynomial, Receiver};
use crate::exact::curve::Curve;
use crate::exact::linear::{PairSum, ParityChecks, shells, symmetric_curve};
use crate::{Enclosure, Probability, Progress, Real, Result};

#[derive(Clone, Copy)]
struct Question {
    data_bits: usize,
    channel: Memoryless,
    p: Probability,
}

impl Question {
    /// P_ue from the dual's weights alone, or with its disjoint pairs too if it must be `exact`.
    fn value(self, polynomial: Polynomial, exact: bool, progress: &Progress) -> Result<Enclosure> {
        let bits = polynomial.width();
        let checks =
            ParityChecks { labels: polynomial.labels(self.data_bits + bits), bits, target: 0 };
        let shells = shells(&checks, progress)?;
        match self.channel.symmetry() {
            Symmetry::Even => Ok(Enclosure::Exact(
                symmetric_curve(checks.length(), &shells, Receiver::Detecting).at(self.p),
            )),
            Symmetry::OneSided | Symmetry::Uneven => {
                let mut sum = PairSum::new(&checks, &shells, self.channel);
                if exact {
                    sum.complete(&checks, progress)?;
                }
                Ok(sum.enclosure(self.p))
            }
        }
    }
}

pub(crate) struct Search {
    /// In ascending order of the polynomials, with their P_ue.
    pub best: Vec<(Polynomial, Real)>,
    /// What is known of the P_ue of every polynomial, of which only one of two reciprocals counts.
    pub all: Vec<Enclosure>,
}

/// Finds every polynomial that is among the best `count`, or ties with one.
/// A polynomial is dropped only when `count` others are proved lower.
pub(crate) fn best_polynomials(
    width: usize,
    data_bits: usize,
    channel: Memoryless,
    p: Probability,
    count: usize,
    progress: &Progress,
) -> Result<Search> {
    let question = Question { data_bits, channel, p };
    // A reciprocal has the same words backwards, and so the same P_ue.
    let mut polynomials: Vec<Polynomial> = Polynomial::all_of_width(width).collect();
    polynomials.retain(|&polynomial| polynomial <= polynomial.reciprocal());
    let inner = progress.for_substages();
    let limits = progress
        .map(polynomials.len(), |index| question.value(polynomials[index], false, &inner))?;

    let mut highs: Vec<Real> = limits.iter().map(|limits| limits.high()).collect();
    highs.sort_by(Real::total_cmp);
    let beaten_above = highs[count.min(highs.len()) - 1].times(1.0 + 100.0 * Curve::RESOLUTION);
    let (open, beaten): (Vec<_>, Vec<_>) =
        polynomials.into_iter().zip(limits).partition(|(_, limits)| limits.low() <= beaten_above);
    let values = progress.map(open.len(), |index| match open[index] {
        (_, Enclosure::Exact(value)) => Ok(value),
        (polynomial, Enclosure::Between { .. }) => {
            Ok(question.value(polynomial, true, &inner)?.low())
        }
    })?;

    let all = beaten
        .into_iter()
        .map(|(_, bounds)| bounds)
        .chain(values.iter().copied().map(Enclosure::Exact))
        .collect();
    let mut best: Vec<(Polynomial, Real)> = Vec::new();
    for ((polynomial, _), value) in open.into_iter().zip(values) {
        best.extend([polynomial, polynomial.reciprocal()].map(|polynomial| (polynomial, value)));
    }
    best.sort_by_key(|&(polynomial, _)| polynomial);
    best.dedup();
    Ok(Search { best, all })
}
