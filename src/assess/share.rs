//! The share of some errors that gets through: counted where that can be done, and else simulated.

use std::ops::RangeInclusive;

use itertools::Itertools;

use crate::exact::{check_equally_likely, check_takes_any_burst};
use crate::num::binomial;
use crate::sim::{Damage, simulate_share};
use crate::{
    Analysis, BigUint, Channel, Error, Link, Progress, Pue, Real, Result, Shares, Simulator,
};

/// What becomes of the words with one kind of damage.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Fates {
    pub corrected: Real,
    /// It is as exact as `undetected`.
    pub rejected: Option<Real>,
    pub undetected: Pue,
}

impl From<Shares> for Fates {
    fn from(Shares { corrected, rejected, undetected }: Shares) -> Self {
        Self { corrected, rejected: Some(rejected), undetected: Pue::Exact(undetected) }
    }
}

/// `None` where the code has no such count.
fn if_supported<T>(count: Result<T>) -> Result<Option<T>> {
    match count {
        Err(Error::Unsupported(_)) => Ok(None),
        other => other.map(Some),
    }
}

impl Damage {
    /// Why its share means nothing on `channel`, if that is so.
    pub(crate) fn check(self, channel: Channel) -> Result<()> {
        match self {
            Self::Errors(_) => check_equally_likely(channel),
            Self::Burst(_) => check_takes_any_burst(channel),
        }
    }

    /// The most bits that it flips.
    pub(crate) fn size(self) -> usize {
        let (Self::Errors(size) | Self::Burst(size)) = self;
        size
    }

    /// The share of it that has at most this many `errors`.
    fn share_within(self, errors: usize) -> Real {
        match self {
            _ if self.size() <= errors => Real::ONE,
            // A burst flips both its ends, and each bit between with chance 1/2.
            Self::Burst(span) if errors >= 2 => {
                let few: BigUint = (0..=errors - 2).map(|inner| binomial(span - 2, inner)).sum();
                Real::from(&few) * Real::scaled(1.0, 2 - span as i64)
            }
            Self::Burst(_) | Self::Errors(_) => Real::ZERO,
        }
    }
}

impl Analysis {
    /// The exact fates of each number of errors, where they can be counted.
    pub(crate) fn counted_errors(
        &self,
        channel: Channel,
        counts: RangeInclusive<usize>,
        progress: &Progress,
    ) -> Result<Vec<Option<Fates>>> {
        let count = |errors: usize, progress: &Progress| {
            if_supported(self.outcomes_of_errors(channel, errors, progress).map(Fates::from))
        };
        let counts = counts.collect_vec();
        let Some((&first, later)) = counts.split_first() else { return Ok(Vec::new()) };
        // The first fills the caches, with the whole pool to itself.
        let mut all = vec![count(first, progress)?];
        let inner = progress.for_substages();
        all.extend(progress.map(later.len(), |index| count(later[index], &inner))?);
        Ok(all)
    }

    /// The same for each span of a burst.
    pub(crate) fn counted_bursts(
        &self,
        channel: Channel,
        spans: RangeInclusive<usize>,
        progress: &Progress,
    ) -> Result<Vec<Option<Fates>>> {
        Ok(match if_supported(self.outcomes_of_bursts(channel, spans.clone(), progress))? {
            Some(all) => all.into_iter().map(|shares| Some(shares.into())).collect(),
            None => vec![None; spans.count()],
        })
    }

    /// For damage that has no formula. It is exact where the distance decides it, or the patterns are few.
    pub(crate) fn estimated_fates(
        &self,
        channel: Channel,
        damage: Damage,
        progress: &Progress,
    ) -> Result<Fates> {
        damage.check(channel)?;
        let link = Link::checked(self.code().clone(), channel)?;
        self.check_correctable(progress)?;
        let corrected = damage.share_within(link.code.corrected_errors());
        let not_corrected = Real::ONE - corrected;
        let undetected = if damage.size() < self.least_errors(channel, progress)? {
            Pue::ZERO
        } else if self.rejects_nothing(channel) {
            Pue::Exact(not_corrected)
        } else if let Damage::Burst(span) = damage
            && let Some(share) = self.miscorrected_bursts(span, progress)?
        {
            Pue::Exact(share)
        } else if Simulator::check(&link).is_ok() {
            let tally = simulate_share(&link.code, channel.memoryless()?, damage, progress)?;
            tally.estimate().map_or(Pue::UNKNOWN, Pue::from)
        } else {
            Pue::UNKNOWN
        };
        Ok(Fates { corrected, rejected: undetected.taken_from(not_corrected), undetected })
    }

    /// The share of this many `errors` that gets through, by the best method that there is.
    pub(crate) fn share_of_errors(
        &self,
        channel: Channel,
        errors: usize,
        progress: &Progress,
    ) -> Result<Pue> {
        let fates = match self.counted_errors(channel, errors..=errors, progress)?[0] {
            Some(fates) => fates,
            None => self.estimated_fates(channel, Damage::Errors(errors), progress)?,
        };
        Ok(fates.undetected)
    }
}
