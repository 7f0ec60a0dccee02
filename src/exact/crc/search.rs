//! The best of all CRC polynomials up to some width, for one frame, channel and p.

use itertools::Itertools;

use super::light_errors::LightErrors;
use crate::channel::{Memoryless, Symmetry};
use crate::code::{Crc, Polynomial, Receiver, crc_code};
use crate::exact::curve::Curve;
use crate::exact::linear::{DualWeightCount, PairSum, ParityChecks, dual_weights, symmetric_curve};
use crate::exact::word_pairs::WordPairs;
use crate::order::{Order, Ordered};
use crate::{Analysis, Channel, Probability, Progress, Pue, Real, Result};

/// With up to this many data bits, listing the pairs of codewords is quicker than those of dual words.
const MOST_LISTED_BITS: usize = 10;
/// The polynomials that are computed exactly before the next look at who is left. It is all those of
/// up to 8 bits.
const ROUND: usize = 128;

/// After this many polynomials, the bar for the next ones is set anew.
const LOOKED_AT_TOGETHER: usize = 512;

#[derive(Clone, Copy)]
struct Question {
    data_bits: usize,
    channel: Memoryless,
    p: Probability,
}

impl Question {
    fn checks(self, polynomial: Polynomial) -> ParityChecks {
        let bits = polynomial.width();
        ParityChecks { labels: polynomial.labels(self.data_bits + bits), bits, target: 0 }
    }

    /// What the dual's weights alone say of P_ue.
    fn bounds(self, polynomial: Polynomial, progress: &Progress) -> Result<Pue> {
        let checks = self.checks(polynomial);
        let dual_weights = dual_weights(&checks, progress)?;
        if self.channel.symmetry() == Symmetry::Even {
            return Ok(Pue::Exact(
                symmetric_curve(checks.length(), &dual_weights, Receiver::Detecting).at(self.p),
            ));
        }
        Ok(match PairSum::new(&checks, &dual_weights, self.channel).pue(self.p) {
            Pue::Bounded { low, high, .. } => {
                Pue::between(low.max(self.floor(checks.length(), &dual_weights)), high)
            }
            exact => exact,
        })
    }

    /// Σ A_w x^w q^(n−w), with x = (p + p′)/2. The positions of a codeword all flip with at least the
    /// chance x^w, as fair bits would, and each other position is spared with at least q.
    fn floor(self, length: usize, dual_weights: &[DualWeightCount]) -> Real {
        let flips = self.p.get() * (1.0 + self.channel.rise_ratio().get()) / 2.0;
        let both = flips + (1.0 - self.p.get());
        let symmetric = symmetric_curve(length, dual_weights, Receiver::Detecting);
        // A little less, for its own roundings.
        (symmetric.at(Probability::clamped(flips / both)) * Real::new(both).pow(length as u64))
            .times(1.0 - 1e-6)
    }

    /// Bounds for each of the `polynomials` on `channel`, which may have bursts. One that is sure to miss
    /// the wanted rows, going by those before it, gets only that lower bound.
    fn first_look(
        self,
        polynomials: &[Polynomial],
        channel: Channel,
        wanted: Wanted,
        rivals: &Rivals,
        progress: &Progress,
    ) -> Result<Vec<(Polynomial, Pue)>> {
        let mut all: Vec<(Polynomial, Pue)> = Vec::new();
        let mut lowest: Vec<Pue> = rivals.values.clone();
        let mut cut = beaten_above(lowest.iter().copied(), wanted);
        // The widest are the best, and so set the bar for the others.
        let rounds = polynomials
            .chunk_by(|a, b| a.width() == b.width())
            .rev()
            .flat_map(|same| same.chunks(LOOKED_AT_TOGETHER));
        let look = |round: &[Polynomial], inner: &Progress| {
            let limit = cut.max(rivals.needed_up_to).times(1.0 + ALIKE_WITHIN);
            let width = round[0].width();
            let can_skip = channel.bursts().is_none() && !limit.is_zero();
            let light = can_skip
                .then(|| LightErrors::new(self.data_bits + width, self.channel, self.p, limit));
            let one = |(found, is_inner): &mut (Vec<(Polynomial, Pue)>, Vec<bool>),
                       index: usize| {
                let polynomial = round[index];
                let value = match (
                    &light,
                    channel
                        .bursts()
                        .and_then(|_| crc_code(&Crc::plain(polynomial), self.data_bits)),
                ) {
                    (Some(light), _) if light.exceed_the_limit(polynomial, is_inner) => {
                        Pue::between(limit, Real::ONE)
                    }
                    (_, Some(code)) => {
                        Analysis::new(code).enclose(channel, &inner.for_substages())?.pue(self.p)
                    }
                    (_, None) => self.bounds(polynomial, &inner.for_substages())?,
                };
                found.push((polynomial, value));
                Ok(())
            };
            let parts = inner.fold(round.len(), || (Vec::new(), vec![false; 1 << width]), one)?;
            let found = parts
                .into_iter()
                .flat_map(|(found, _)| found)
                .ordered_by_key(|&(polynomial, _)| polynomial)
                .collect_vec();
            lowest.extend(
                found.iter().map(|&(_, value)| value).filter(|value| value.high() < Real::ONE),
            );
            cut = beaten_above(lowest.iter().copied(), wanted);
            all.extend(found);
            Ok(())
        };
        progress.in_turn(rounds.collect(), |round| round.len(), look)?;
        Ok(all)
    }

    fn exact(self, polynomial: Polynomial, progress: &Progress) -> Result<Real> {
        if self.data_bits <= MOST_LISTED_BITS
            && let Some(code) = crc_code(&Crc::plain(polynomial), self.data_bits)
        {
            return Ok(WordPairs::count(&code, self.channel, progress)?
                .curve(self.channel)
                .at(self.p));
        }
        let checks = self.checks(polynomial);
        let mut sum = PairSum::new(&checks, &dual_weights(&checks, progress)?, self.channel);
        sum.complete(&checks, progress)?;
        Ok(sum.pue(self.p).low())
    }
}

/// Polynomials that are closer than this share may have one row.
pub(crate) const ALIKE_WITHIN: f64 = 0.001;

/// How many of the best polynomials are wanted.
#[derive(Clone, Copy)]
pub(crate) enum Wanted {
    Polynomials(usize),
    /// This many groups, each of the polynomials within `ALIKE_WITHIN` of its best.
    Groups(usize),
}

impl Wanted {
    pub fn count(self) -> usize {
        let (Self::Polynomials(count) | Self::Groups(count)) = self;
        count
    }
}

/// A value above this is worse than all the wanted ones, and ties with none of those. It is 1 while
/// there are too few `values` to fill the rows.
fn beaten_above(values: impl Iterator<Item = Pue>, wanted: Wanted) -> Real {
    /// The best two groups decide the answer, however few rows are shown.
    const DECISIVE_GROUPS: usize = 2;
    let highs = values.map(Pue::high).sorted().collect_vec();
    let end_of_group = |first: &Real| first.times(1.0 + ALIKE_WITHIN);
    let end_of_groups = |count: usize| {
        let mut firsts = highs.iter().dedup_by(|first, later| **later <= end_of_group(first));
        firsts.nth(count - 1).map_or(Real::ONE, end_of_group)
    };
    let last = match wanted {
        Wanted::Polynomials(count) => highs.get(count - 1).copied().unwrap_or(Real::ONE),
        Wanted::Groups(count) => end_of_groups(count),
    };
    last.max(end_of_groups(DECISIVE_GROUPS)).times(1.0 + 100.0 * Curve::RESOLUTION)
}

/// What the polynomials are measured against, besides each other.
pub(crate) struct Rivals {
    /// Those of wider CRCs, which compete for the same rows.
    pub values: Vec<Pue>,
    /// A polynomial that may be below this is never passed over.
    pub needed_up_to: Real,
}

pub(crate) struct Search {
    /// In ascending order of the polynomials, with their P_ue.
    pub best: Vec<(Polynomial, Real)>,
    /// What is known of the P_ue of every polynomial, of which only one of two reciprocals counts.
    pub all: Vec<Pue>,
}

/// Finds every polynomial that is among the `wanted` best, or ties with one.
/// A polynomial is dropped only when enough others are proved lower.
pub(crate) fn best_polynomials(
    widest: usize,
    data_bits: usize,
    channel: Channel,
    p: Probability,
    wanted: Wanted,
    rivals: &Rivals,
    progress: &Progress,
) -> Result<Search> {
    let question = Question { data_bits, channel: channel.within_bursts(), p };
    // A reciprocal has the same words backwards, and so the same P_ue.
    let mut polynomials: Vec<Polynomial> =
        (1..=widest).flat_map(Polynomial::all_of_width).collect();
    if polynomials.is_empty() {
        return Ok(Search { best: Vec::new(), all: Vec::new() });
    }
    polynomials.retain(|&polynomial| polynomial <= polynomial.reciprocal());
    let inner = progress.for_substages();
    let mut limits = question.first_look(&polynomials, channel, wanted, rivals, progress)?;

    // The likeliest go first, since their exact values rule out most of the others.
    limits.order_by_key(|(_, value)| value.low());
    let cut_of = |limits: &[(Polynomial, Pue)]| {
        beaten_above(
            limits.iter().map(|&(_, value)| value).chain(rivals.values.iter().copied()),
            wanted,
        )
    };
    let mut cut = cut_of(&limits);
    let mut start = 0;
    loop {
        let round = limits[start..]
            .iter()
            .take(ROUND)
            .take_while(|(_, limits)| limits.low() <= cut)
            .count();
        if round == 0 {
            break;
        }
        let values = progress.map(round, |index| match limits[start + index] {
            (_, Pue::Exact(value)) => Ok(value),
            (polynomial, _) => question.exact(polynomial, &inner),
        })?;
        for ((_, limits), value) in limits[start..].iter_mut().zip(values) {
            *limits = Pue::Exact(value);
        }
        start += round;
        cut = cut_of(&limits);
    }

    let mut best: Vec<(Polynomial, Real)> = Vec::new();
    for &(polynomial, limits) in &limits {
        if let Some(value) = limits.exact().filter(|&value| value <= cut) {
            best.extend(
                [polynomial, polynomial.reciprocal()].map(|polynomial| (polynomial, value)),
            );
        }
    }
    let all = limits.into_iter().map(|(_, limits)| limits).collect();
    best.order_by_key(|&(polynomial, _)| polynomial);
    best.dedup();
    Ok(Search { best, all })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// This width has several rounds of polynomials, so some are dropped on their bounds alone.
    #[test]
    fn the_best_of_a_short_frame_are_those_of_computing_every_polynomial() {
        let progress = Progress::default();
        for (data_bits, channel, p) in [(5, "z", 1e-3), (11, "z", 0.02), (8, "bac=0.2", 0.3)] {
            let (channel, p) = (channel.parse::<Channel>().unwrap(), Probability::clamped(p));
            let question = Question { data_bits, channel: channel.within_bursts(), p };
            let mut values: Vec<Real> = Vec::new();
            for polynomial in (1..=10).flat_map(Polynomial::all_of_width) {
                let value = question.exact(polynomial, &progress).unwrap();
                assert!(
                    question.bounds(polynomial, &progress).unwrap().low()
                        <= value.times(1.0 + 1e-11)
                );
                values.push(value);
            }
            let search = best_polynomials(
                10,
                data_bits,
                channel,
                p,
                Wanted::Polynomials(5),
                &Rivals { values: Vec::new(), needed_up_to: Real::ZERO },
                &progress,
            )
            .unwrap();
            let mut best: Vec<Real> = search.best.iter().map(|&(_, value)| value).collect();
            values.sort_by(Real::total_cmp);
            best.sort_by(Real::total_cmp);
            assert!(best.len() >= 5);
            assert!(
                best.iter()
                    .zip(values)
                    .all(|(&found, value)| ((found / value).to_f64() - 1.0).abs() < 1e-11)
            );
        }
    }
}
