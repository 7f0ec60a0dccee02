//! The engineers' rule of thumb: a damaged word passes a check of r bits once in 2^r, unless the code
//! is sure to catch it.

use crate::channel::Chain;
use crate::code::Receiver;
use crate::error::unsupported;
use crate::{Analysis, Channel, Code, Curve, Probability, Progress, Real, Result};

/// The chances of the channel's good state and its bad one.
type States = [Real; 2];
const NEITHER: States = [Real::ZERO; 2];

/// Why the rule is not offered, if it is not.
pub(crate) fn check_rule(code: &Code) -> Result<()> {
    if code.algorithm().is_some() || !code.is_linear_code() {
        unsupported!("it is for linear codes, such as CRCs, and would flatter a checksum");
    }
    if code.receiver() != Receiver::Detecting {
        unsupported!("it is for a receiver that only detects");
    }
    Ok(())
}

/// The errors that a code is sure to catch.
#[derive(Clone, Copy)]
struct Guarantee {
    length: usize,
    /// Those of fewer flips than this.
    distance: usize,
    /// Those within this many bits in a row.
    span: usize,
}

impl Guarantee {
    /// The chance of any other error. In the bad state a bit `flips` with this chance.
    fn chance_beyond(self, chain: Chain<Real>, flips: Real) -> Real {
        let stays = Real::ONE - flips;
        // One more bit: the chances that it is spared, and the chance that it flips.
        let step = |[good, bad]: States| {
            let (good, bad) = chain.next(good, bad);
            ([good, bad * stays], bad * flips)
        };
        // What follows a first flip is the same wherever that is. By the number of flips, where the
        // last stands for all higher ones too: the errors that are still short, and the others.
        let mut short = vec![NEITHER; self.distance + 1];
        let mut long = short.clone();
        let first = if self.span > 0 { &mut short } else { &mut long };
        first[1] = [Real::ZERO, Real::ONE];
        let mut beyond: Vec<Real> = Vec::with_capacity(self.length);
        for offset in 1..=self.length {
            beyond.push(long[self.distance].into_iter().sum());
            for count in (1..=self.distance).rev() {
                let more = self.distance.min(count + 1);
                let (flipped_short, flipped_long);
                (short[count], flipped_short) = step(short[count]);
                (long[count], flipped_long) = step(long[count]);
                long[more][1] = long[more][1] + flipped_long;
                let grown = if offset < self.span { &mut short } else { &mut long };
                grown[more][1] = grown[more][1] + flipped_short;
            }
        }
        let (mut clean, mut chance) = (chain.first, Real::ZERO);
        for &after_first_flip in beyond.iter().rev() {
            let first_flip;
            (clean, first_flip) = step(clean);
            chance = chance + first_flip * after_first_flip;
        }
        chance
    }
}

pub(crate) fn rule_curve(
    analysis: &Analysis,
    channel: Channel,
    progress: &Progress,
) -> Result<Curve> {
    let code = analysis.code();
    let Some(distance) = analysis.min_distance(progress)? else {
        return Ok(Curve::new(|_| Real::ZERO));
    };
    let span = if code.crc().is_some() { code.check_bits() } else { 0 };
    let guarantee = Guarantee { length: code.length(), distance, span };
    let passes = Real::scaled(1.0, -(code.check_bits() as i64));
    // The bits that are sent are taken to be fair.
    let share_that_flips = (1.0 + channel.rise_ratio().get()) / 2.0;
    Ok(Curve::new(move |p: Probability| {
        let (chain, density) = match channel.bursts() {
            Some(bursts) => (bursts.chain(p), bursts.density_at(p)),
            None => (Chain::ALWAYS_BAD, p),
        };
        passes * guarantee.chance_beyond(chain, Real::new(density.get()).times(share_that_flips))
    }))
}
