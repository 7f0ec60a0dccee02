//! The outcomes of a word at a given p.

use crate::channel::{Memoryless, Symmetry};
use crate::exact::walk::error_counts_under_bursts;
use crate::exact::{can_pair_words, check_exact};
use crate::num::binomial;
use crate::{Analysis, Channel, Enclosure, Probability, Progress, Pue, Real, Result};

/// Up to this length, the chance of each weight of the word sent comes from the code's own weights.
const LONGEST_WEIGHED: usize = 4096;
/// A difference that is a smaller share than this of its parts has too few good digits.
const LEAST_DIFFERENCE: f64 = 1e-6;

/// The chances of what becomes of a word. `None` stands for one that has no exact value.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcomes {
    /// It arrives with no error.
    pub clean: Option<Real>,
    /// It has errors, and the receiver restores it.
    pub corrected: Option<Real>,
    /// The receiver reports a failure.
    pub rejected: Option<Real>,
    /// The receiver delivers a wrong word: P_ue, or bounds for it.
    pub undetected: Option<Enclosure>,
    /// P_ue given that the word has at least one error.
    pub undetected_if_hit: Option<Real>,
}

/// The chances of no error, of as many as the receiver corrects, and of more.
#[derive(Clone, Copy)]
pub(in crate::exact) struct ErrorCount {
    none: Real,
    few: Real,
    pub more: Real,
}

impl ErrorCount {
    const IMPOSSIBLE: Self = Self { none: Real::ZERO, few: Real::ZERO, more: Real::ZERO };

    /// From the chances of 0, 1, 2, … errors, and lastly of more.
    fn of(chances: Vec<Real>) -> Option<Self> {
        let [none, ref few @ .., more] = chances[..] else { return None };
        Some(Self { none, few: few.iter().copied().sum(), more })
    }

    /// For `bits` that each flip with chance `p`.
    pub fn binomial(bits: usize, p: Real, corrected: usize) -> Self {
        /// Where a tail is under 1/2, its terms soon fall by half each.
        const TAIL_TERMS: usize = 120;
        let plain = p.to_f64();
        // A power of 1 − p would multiply its rounding by the length.
        let spared = |bits: usize| match (bits as f64 * (-plain).ln_1p()).exp() {
            power if power > 1e-300 => Real::new(power),
            _ => Real::new(1.0 - plain).pow(bits as u64),
        };
        let exactly = |errors: usize| {
            Real::from(&binomial(bits, errors)) * p.pow(errors as u64) * spared(bits - errors)
        };
        let (none, few): (Real, Real) =
            (spared(bits), (1..=corrected.min(bits)).map(exactly).sum());
        if (none + few).to_f64() < 0.5 || bits <= corrected {
            return Self {
                none,
                few,
                more: if bits <= corrected { Real::ZERO } else { Real::ONE - none - few },
            };
        }
        let mut term = exactly(corrected + 1);
        let mut more = Real::ZERO;
        for errors in (corrected + 1..=bits).take(TAIL_TERMS) {
            more = more + term;
            term = (term * p).times((bits - errors) as f64 / (errors + 1) as f64 / (1.0 - plain));
        }
        Self { none, few, more }
    }

    /// For a word with these numbers of ones and zeros. Only a receiver that detects can have zeros
    /// that rise.
    fn of_word(
        [ones, zeros]: [usize; 2],
        channel: Memoryless,
        p: Probability,
        corrected: usize,
    ) -> Self {
        let p = Real::new(p.get());
        let of_ones = Self::binomial(ones, p, corrected);
        let of_zeros = Self::binomial(zeros, p.times(channel.rise_ratio().get()), 0);
        Self {
            none: of_ones.none * of_zeros.none,
            few: of_ones.few,
            more: of_ones.more + of_ones.none * of_zeros.more,
        }
    }

    fn plus(self, other: Self, share: Real) -> Self {
        Self {
            none: self.none + other.none * share,
            few: self.few + other.few * share,
            more: self.more + other.more * share,
        }
    }
}

/// How a word fares at one p, as far as that does not depend on P_ue.
#[derive(Clone, Copy)]
pub(crate) struct Hits {
    count: Option<ErrorCount>,
    /// Whether the receiver delivers a word whatever arrives.
    rejects_nothing: bool,
}

impl Hits {
    /// The chance of more errors than the receiver corrects: of a word that is rejected or wrong.
    pub fn uncorrected(self) -> Option<Real> {
        self.count.map(|count| count.more)
    }

    /// The chances that follow from `pue` are as exact as that is.
    pub fn outcomes(self, pue: Pue) -> Outcomes {
        // Rounding may carry a sum just past 1.
        let capped = |chance: Real| chance.min(Real::ONE);
        let mut outcomes = Outcomes {
            clean: self.count.map(|count| capped(count.none)),
            corrected: self.count.map(|count| capped(count.few)),
            rejected: None,
            undetected: Some(Enclosure::of(pue)),
            undetected_if_hit: None,
        };
        if let Some((count, undetected)) = self.count.zip(pue.value()) {
            let rest = pue.taken_from(capped(count.more));
            outcomes.rejected = rest.filter(|&rest| rest >= count.more.times(LEAST_DIFFERENCE));
            let hit = count.few + count.more;
            outcomes.undetected_if_hit = (!hit.is_zero()).then(|| capped(undetected / hit));
        }
        if self.rejects_nothing {
            outcomes.rejected = Some(Real::ZERO);
        }
        outcomes
    }
}

impl Analysis {
    /// What becomes of a word at each of `values`. Each chance keeps its digits however small p is.
    ///
    /// ```
    /// use vtpue_tui::{Analysis, Channel, Progress};
    ///
    /// let repetition = Analysis::new("repetition:3:correct".parse()?);
    /// let outcomes = repetition.outcomes(Channel::Symmetric, &["0.1".parse()?], &Progress::default())?;
    /// assert_eq!(outcomes[0].corrected.unwrap().scientific(3), "2.43e-1");
    /// # Ok::<(), vtpue_tui::Error>(())
    /// ```
    ///
    /// # Errors
    /// The receiver must be able to correct that many errors on this channel.
    pub fn outcomes(
        &self,
        channel: Channel,
        values: &[Probability],
        progress: &Progress,
    ) -> Result<Vec<Outcomes>> {
        let curve = self.proved(channel, progress)?;
        let has_curve = check_exact(self.code(), channel).is_ok();
        let hits = self.hits(channel, values, progress)?;
        progress.map(values.len(), |index| {
            let pue = curve.pue(values[index]);
            let mut outcomes = hits[index].outcomes(pue);
            outcomes.undetected.take_if(|_| !has_curve && pue.exact().is_none());
            Ok(outcomes)
        })
    }

    pub(crate) fn hits(
        &self,
        channel: Channel,
        values: &[Probability],
        progress: &Progress,
    ) -> Result<Vec<Hits>> {
        let code = self.code();
        let counts = match channel.bursts() {
            None => self.error_counts(channel.memoryless()?, values, progress)?,
            Some(bursts) => {
                let size = Real::from(&self.size());
                let of = |p: Probability| error_counts_under_bursts(code, bursts, size, p);
                progress
                    .map(values.len(), |index| Ok(of(values[index]).and_then(ErrorCount::of)))?
            }
        };
        let rejects_nothing = self.rejects_nothing(channel);
        Ok(counts.into_iter().map(|count| Hits { count, rejects_nothing }).collect())
    }

    /// Whether the receiver delivers a word whatever arrives, as that of a perfect code does.
    pub(crate) fn rejects_nothing(&self, channel: Channel) -> bool {
        channel.within_bursts().symmetry() == Symmetry::Even
            && self.code().correctable_patterns() == self.code().group().order().into()
    }

    fn error_counts(
        &self,
        channel: Memoryless,
        values: &[Probability],
        progress: &Progress,
    ) -> Result<Vec<Option<ErrorCount>>> {
        let code = self.code();
        let (length, corrected) = (code.length(), code.corrected_errors());
        let ratio = channel.rise_ratio().get();
        let of_fair_bits = |p: Probability| {
            ErrorCount::binomial(length, Real::new(p.get()).times((1.0 + ratio) / 2.0), corrected)
        };
        if channel.symmetry() == Symmetry::Even {
            return Ok(values.iter().map(|&p| Some(of_fair_bits(p))).collect());
        }
        if code.algorithm().is_some() && !can_pair_words(code) {
            return Ok(vec![None; values.len()]);
        }
        if length <= LONGEST_WEIGHED {
            let size = Real::from(&self.size());
            let shares: Vec<Real> = self
                .weights(length, progress)?
                .iter()
                .map(|words| Real::from(words) / size)
                .collect();
            return progress.map(values.len(), |index| {
                let mut count = ErrorCount::IMPOSSIBLE;
                for (ones, &share) in
                    shares.iter().enumerate().filter(|(_, share)| !share.is_zero())
                {
                    count = count.plus(
                        ErrorCount::of_word(
                            [ones, length - ones],
                            channel,
                            values[index],
                            corrected,
                        ),
                        share,
                    );
                }
                Ok(Some(count))
            });
        }
        // A long code's bits pass for fair and independent ones, where its dual words are too heavy to matter.
        let dual_distance =
            if code.is_linear_code() { self.dual_distance(progress)? } else { None };
        let is_fair = |p: f64| match dual_distance {
            None => p <= 0.5,
            Some(distance) => {
                const GOOD_BITS: f64 = 45.0;
                let bias = p * (1.0 - ratio) / (2.0 - p * (1.0 + ratio));
                let terms =
                    code.check_bits() as f64 + (corrected + 1) as f64 * (length as f64).log2();
                p == 0.0
                    || terms + (distance as f64 - corrected as f64 - 1.0) * bias.log2() < -GOOD_BITS
            }
        };
        Ok(values.iter().map(|&p| is_fair(p.get()).then(|| of_fair_bits(p))).collect())
    }
}
