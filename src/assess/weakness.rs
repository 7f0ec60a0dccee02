//! Where the winner of a ranking does badly: in heavy noise, or if zeros do rise on the Z-channel.

use super::caveat::{Caveat, Loss};
use super::field::Candidate;
use crate::channel::Symmetry;
use crate::value::{Kind, Ratio};
use crate::{Channel, Frame, Link, Probability, Progress, Pue, Real, Result};

const NOISY_P: f64 = 0.5;
const RISE_RATIO: f64 = 0.1;
/// The factor from which a loss to the usual rival is told.
const CLEARLY: f64 = 1.1;
/// Another code is named too if it is this many times lower than both of them in heavy noise.
const BY_FAR: f64 = 10.0;

/// A candidate, after its place.
type Ranked<'a> = (usize, &'a Candidate);

fn value_of(
    candidate: &Candidate,
    channel: Channel,
    p: Probability,
    progress: &Progress,
) -> Result<Pue> {
    if Link::checked(candidate.code().clone(), channel).is_err() {
        return Ok(Pue::UNKNOWN);
    }
    Ok(candidate.analysis.best(channel, progress)?.computed.pue(p))
}

impl Frame {
    /// The `winner`'s usual rival among the `others` is the best CRC, or for a CRC the best other code.
    pub(super) fn weaknesses(
        self,
        winner: Ranked,
        others: &[Ranked],
        progress: &Progress,
    ) -> Result<Vec<Caveat>> {
        let is_crc = |(_, candidate): Ranked| candidate.code().crc().is_some();
        let computed =
            others.iter().copied().filter(|(_, other)| other.value.kind() <= Kind::Averaged);
        let usual = computed.clone().find(|&other| is_crc(other) != is_crc(winner));
        let in_noise = |(_, candidate): Ranked| {
            value_of(candidate, self.channel, Probability::clamped(NOISY_P), progress)
        };
        let mut to_beat = in_noise(winner)?.low();
        if let Some(usual) = usual {
            to_beat = to_beat.min(in_noise(usual)?.low());
        }
        to_beat = to_beat.times(1.0 / BY_FAR);
        let mut far_better: Option<Ranked> = None;
        for other in computed {
            let value = in_noise(other)?.high();
            if value < to_beat {
                (to_beat, far_better) = (value, Some(other));
            }
        }
        let mut caveats: Vec<Caveat> = Vec::new();
        for rival in far_better.into_iter().chain(usual) {
            let losses = self.losses(winner.1, rival.1, progress)?;
            if !losses.is_empty() {
                caveats.push(Caveat::WeakElsewhere { winner: winner.0, rival: rival.0, losses });
            }
        }
        Ok(caveats)
    }

    fn losses(
        self,
        winner: &Candidate,
        rival: &Candidate,
        progress: &Progress,
    ) -> Result<Vec<Loss>> {
        let mut elsewhere = vec![(self.channel, Probability::clamped(NOISY_P))];
        if self.channel.within_bursts().symmetry() == Symmetry::OneSided {
            let leaky = Channel::Asymmetric(Probability::clamped(RISE_RATIO).into());
            elsewhere.push((self.channel.changed_to(leaky), self.p));
        }
        let mut losses: Vec<Loss> = Vec::new();
        for (channel, p) in elsewhere {
            let value = |candidate: &Candidate| value_of(candidate, channel, p, progress);
            let ratio = Ratio { dividend: value(winner)?, divisor: value(rival)? };
            if ratio.least().is_some_and(|least| least >= Real::new(CLEARLY)) {
                losses.push(Loss {
                    channel: (channel != self.channel).then_some(channel),
                    p,
                    ratio,
                });
            }
        }
        Ok(losses)
    }
}
