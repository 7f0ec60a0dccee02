//! The number of errors whose shares explain why one code is lower than another.

use super::findings::AllFindings;
use crate::assess::{Contender, Finding};
use crate::channel::Symmetry;
use crate::num::binomial;
use crate::study::Study;
use crate::{Link, Probability, Pue, Real};

/// A difference in shares explains a lead if it accounts for this much of the gap in P_ue.
const LEAST_PART_OF_GAP: f64 = 0.5;

/// Each code's value is the share of this many `errors` that it lets through.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DecisiveErrors {
    pub errors: usize,
    pub winner: Contender,
    pub loser: Contender,
}

/// The chance that a word has just this many `errors`. On the Z-channel it is rough: it takes each
/// bit to be a 1 half of the time.
fn chance_of_errors(link: &Link, errors: usize, p: Probability) -> Real {
    let length = link.code.length();
    let flip = if link.channel.is(Symmetry::OneSided) { p.get() / 2.0 } else { p.get() };
    let patterns = Real::from(&binomial(length, errors));
    let flipped = (0..errors).fold(patterns, |chance, _| chance.times(flip));
    flipped.times((1.0 - flip).powf((length - errors) as f64))
}

impl DecisiveErrors {
    /// There is none without a winner, or where the lead at the cursor has other causes: many
    /// numbers of errors together, the codes' lengths, or their channels.
    pub fn of(finding: Finding, study: &Study, findings: &AllFindings) -> Option<Self> {
        let (winner, loser) = match finding {
            Finding::Lower { best, next, .. } => (best, next),
            Finding::Perfect(best, next) => (best, next.place),
            _ => return None,
        };
        let [winning_link, losing_link] = [winner, loser].map(|place| &study.entries[place].link);
        if winning_link.channel != losing_link.channel {
            return None;
        }
        let (winning, losing) = (findings.get(winning_link)?, findings.get(losing_link)?);
        let gap = losing.best(study.cursor)?.value()? - winning.best(study.cursor)?.value()?;
        let has_value = |share: &Pue| share.value().is_some();
        losing.missed.0.keys().find_map(|&errors| {
            let fewer = winning.missed.share(errors).filter(has_value)?;
            let more = losing.missed.share(errors).filter(has_value)?;
            if more.low() <= fewer.high() {
                return None;
            }
            // The loser's P_ue would fall by this much, if it had the winner's share.
            let chance = chance_of_errors(losing_link, errors, study.cursor);
            let saving = (more.rank() - fewer.rank()) * chance;
            (saving >= gap.times(LEAST_PART_OF_GAP)).then_some(Self {
                errors,
                winner: Contender { place: winner, value: fewer },
                loser: Contender { place: loser, value: more },
            })
        })
    }
}
