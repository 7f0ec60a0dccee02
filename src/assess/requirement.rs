//! Whether a code meets a requirement.

use super::best::BestCurve;
use super::ceiling::{Height, ceiling};
use super::peak::surely_rises_to;
use super::reach::{Limit, Reach};
use super::worst::WorstCase;
use crate::error::reject;
use crate::{Analysis, Channel, Curve, Link, Probability, Progress, Pue, Real, Result};

/// The most that P_ue may be, for every p up to the highest that the link may have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Requirement {
    most: Probability,
    max_p: Probability,
}

pub(crate) fn checked_max_p(max_p: Probability) -> Result<Probability> {
    if max_p.get() == 0.0 || max_p > Probability::HALF {
        reject!("the highest p must be above 0 and at most 0.5, as in 0.01, and not {max_p}");
    }
    Ok(max_p)
}

impl Requirement {
    /// P_ue may be at `most` this for each frame, at every p up to `max_p`.
    ///
    /// # Errors
    /// Both must be above 0, and `max_p` at most 1/2.
    pub fn new(most: Probability, max_p: Probability) -> Result<Self> {
        if most.get() == 0.0 {
            reject!("a requirement must be above 0, as in 1e-12");
        }
        Ok(Self { most, max_p: checked_max_p(max_p)? })
    }

    /// The most that P_ue may be.
    pub fn most(self) -> Probability {
        self.most
    }

    /// The highest p that the link may have.
    pub fn max_p(self) -> Probability {
        self.max_p
    }
}

/// Whether a code meets a [`Requirement`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub enum Decision {
    /// P_ue stays at or under the limit.
    Pass,
    /// It is over the limit at some p.
    Fail,
    /// The limit lies within the bounds, the interval or the rounding of some value.
    Unknown,
}

/// How a code stands against a [`Requirement`]. [`Analysis::verify`] gives it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Verification {
    /// Whether it passes.
    pub decision: Decision,
    /// Whether that is proved. If not, it rests on estimates, or on some values of p only.
    pub is_proved: bool,
    /// The highest P_ue up to the requirement's highest p, or limits for it.
    pub worst: Pue,
    /// The p at which P_ue, or its upper limit, is `worst`.
    pub worst_at: Probability,
    /// The p at which P_ue first reaches the limit, or 1/2 if it has not by then. There is none
    /// where only bounds are known.
    pub highest_p: Option<Probability>,
    /// P_ue stays under the limit at least up to here, also where there is no `highest_p`.
    pub passes_up_to: Probability,
}

/// A code, and how it stands against a requirement.
#[derive(Clone, Debug)]
pub(crate) struct Checked {
    pub link: Link,
    pub found: Verification,
    /// The worst case by the rule of thumb, where there is no value. It decides nothing.
    pub rule: Option<Real>,
}

impl Checked {
    pub fn of(
        analysis: &Analysis,
        channel: Channel,
        requirement: Requirement,
        progress: &Progress,
    ) -> Result<Self> {
        let curve = analysis.best(channel, progress)?;
        let found = curve.verify(requirement, progress)?;
        let worst_of =
            |rule: Curve| WorstCase::of(&rule.into(), &curve.link, requirement.max_p(), progress);
        let by_rule = curve.rule_beside(found.worst, progress)?.map(worst_of).transpose()?;
        Ok(Self { link: curve.link, found, rule: by_rule.map(|worst| worst.value.rank()) })
    }
}

impl Analysis {
    /// Holds the code on `channel` to a `requirement`. Where it has no exact values, and its bounds do
    /// not decide, this simulates a few.
    ///
    /// ```
    /// use vtpue_tui::{Analysis, Channel, Decision, Progress, Requirement};
    ///
    /// let requirement = Requirement::new("1e-6".parse()?, "0.001".parse()?)?;
    /// let hamming = Analysis::new("hamming:31".parse()?);
    /// let found = hamming.verify(Channel::Z, requirement, &Progress::default())?;
    /// assert!(found.decision == Decision::Pass && found.is_proved);
    /// assert_eq!(format!("{:.5}", found.highest_p.unwrap().get()), "0.00377");
    /// # Ok::<(), vtpue_tui::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`best`](Self::best).
    pub fn verify(
        &self,
        channel: Channel,
        requirement: Requirement,
        progress: &Progress,
    ) -> Result<Verification> {
        self.best(channel, progress)?.verify(requirement, progress)
    }
}

impl BestCurve<'_> {
    fn verify(&self, requirement: Requirement, progress: &Progress) -> Result<Verification> {
        let Requirement { most, max_p } = requirement;
        let mut worst = WorstCase::of(&self.computed, &self.link, max_p, progress)?;
        let reach = Reach::of(&self.computed, &self.link, most, &[worst.at, max_p], progress)?;
        let limit = Limit::new(most, &self.link);
        let mut decision = reach.decision(max_p);
        let mut is_proved = decision == Decision::Pass && max_p <= reach.proved_to;
        match (decision, reach.fails_from) {
            (Decision::Fail, Some(at)) => {
                // The proof can find a peak that the samples missed.
                if worst.value.low() <= limit.exceeded {
                    worst = WorstCase { value: self.computed.pue(at), at };
                }
                is_proved = !worst.value.is_estimate();
            }
            // The scan ends at a first peak that only touches the limit.
            (Decision::Unknown, _) if worst.value.low() > limit.exceeded => {
                decision = Decision::Fail;
                is_proved = !worst.value.is_estimate();
            }
            (Decision::Unknown, _) if !worst.value.is_settled() => {
                (decision, worst) =
                    self.simulated_decision(limit, reach.clear_to, max_p, worst, progress)?;
            }
            _ => {}
        }
        Ok(Verification {
            decision,
            is_proved,
            worst: worst.value,
            worst_at: worst.at,
            highest_p: Some(reach.clear_to).filter(|_| reach.is_tight),
            passes_up_to: if decision == Decision::Pass && max_p > reach.clear_to {
                max_p
            } else {
                reach.clear_to
            },
        })
    }

    /// From estimates at `max_p` and below, down to where the `bounded` worst case is `clear` already.
    fn simulated_decision(
        &self,
        limit: Limit,
        clear: Probability,
        max_p: Probability,
        bounded: WorstCase,
        progress: &Progress,
    ) -> Result<(Decision, WorstCase)> {
        /// Each takes seconds.
        const MOST_ESTIMATES: i32 = 6;
        let Self { link, .. } = self;
        let lowest = surely_rises_to(link.code.length(), link.channel).max(clear.get());
        let steps = ((max_p.get() / lowest).log2().ceil() as i32).clamp(0, MOST_ESTIMATES - 1);
        let density = link.channel.bursts().map_or(0.0, |bursts| bursts.density().get());
        let mut highest: Option<WorstCase> = None;
        let mut last: Option<Height> = None;
        let mut is_clear = true;
        for step in 0..=steps {
            let share = f64::from(step) / f64::from(steps.max(1));
            let at = Probability::clamped(max_p.get() * (lowest / max_p.get()).powf(share));
            let value = self.best_at(at, progress)?;
            if value.low() > limit.exceeded {
                return Ok((Decision::Fail, WorstCase { value, at }));
            }
            if value.high() > limit.clear {
                let worst = if step == 0 && steps == 0 { WorstCase { value, at } } else { bounded };
                return Ok((Decision::Unknown, worst));
            }
            if highest.is_none_or(|highest| value.rank() > highest.value.rank()) {
                highest = Some(WorstCase { value, at });
            }
            let left = Height { p: at.get(), value: value.high() };
            if let Some(right) = last.replace(left) {
                let has_density = left.p < density && density < right.p;
                let most = if has_density { Real::ONE } else { ceiling(link, left, right) };
                is_clear &= most <= limit.clear;
            }
        }
        Ok(highest
            .filter(|_| is_clear)
            .map_or((Decision::Unknown, bounded), |worst| (Decision::Pass, worst)))
    }
}
