//! What a measured share of rejected frames says of the wrong ones, for each way that errors may come.

use itertools::Itertools;

use super::best::BestCurve;
use crate::channel::Symmetry;
use crate::code::Receiver;
use crate::error::unsupported;
use crate::num::{checked_share, percent_text};
use crate::order::Order;
use crate::{
    Analysis, BigUint, Bursts, Channel, Enclosure, Error, Link, Outcomes, Probability, Progress,
    Pue, Real, Result,
};

/// The lengths of the bursts that are always tried.
const BURST_LENGTHS: [f64; 2] = [8.0, 32.0];

/// One way in which a code may come to reject the measured share of its frames.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Explanation {
    /// The channel, and the lowest p at which it has that share. It is `None` for garbled frames:
    /// some arrive as pure noise, and all others clean.
    pub errors: Option<(Channel, Probability)>,
    /// P_ue, by the best method that there is.
    pub pue: Pue,
    /// The rule of thumb, where `pue` is only a limit.
    pub rule: Option<Real>,
    /// The chances of all that may become of a frame.
    pub outcomes: Outcomes,
}

/// What [`Analysis::explain_rejections`] found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rejections {
    /// Independent errors first, then bursts by their length, and last garbled frames.
    pub explanations: Vec<Explanation>,
    /// Why each of those that is missing was left out.
    pub notes: Vec<String>,
}

/// The p from `low` to `high` at which `excess` passes 0, by the Illinois method on the logarithm of p.
fn crossing(excess: impl Fn(f64) -> Result<f64>, low: f64, high: f64) -> Result<f64> {
    const PLACED_WITHIN: f64 = 1e-11;
    const MOST_STEPS: usize = 100;
    let (mut older, mut at_older) = (low, excess(low)?);
    let (mut newer, mut at_newer) = (high, excess(high)?);
    for _ in 0..MOST_STEPS {
        if at_newer.abs() < PLACED_WITHIN || at_newer == at_older {
            break;
        }
        let next = newer * (older / newer).powf(at_newer / (at_newer - at_older));
        let at_next = excess(next)?;
        if (at_next > 0.0) == (at_newer > 0.0) {
            at_older /= 2.0;
        } else {
            (older, at_older) = (newer, at_newer);
        }
        (newer, at_newer) = (next, at_next);
    }
    Ok(newer)
}

impl BestCurve<'_> {
    /// The lowest p at which the receiver rejects this `share`. Where P_ue has no computed value, it is
    /// taken to be `guess` times the rejected share.
    fn first_rejecting(
        &self,
        share: Probability,
        guess: f64,
        progress: &Progress,
    ) -> Result<Probability> {
        /// The rejected share can fall again, so no step is longer than this unless it is safe.
        const STEP: f64 = 1.1;
        /// A smaller share of the damaged words than this is only rounding.
        const ROUNDING: f64 = 1e-9;
        let Link { code, channel } = &self.link;
        let wanted = Real::new(share.get());
        // The uncorrected share and the rejected one, as multiples of the wanted one.
        let shares = |p: f64| -> Result<[f64; 2]> {
            let p = Probability::clamped(p);
            let Some(uncorrected) = self.analysis.hits(*channel, &[p], progress)?[0].uncorrected()
            else {
                unsupported!("the share that it rejects is not known there");
            };
            let known = self.computed.pue(p);
            let guessed = uncorrected.times(guess / (1.0 + guess));
            let rejected = uncorrected - if known.is_settled() { known.rank() } else { guessed };
            let rejected =
                if rejected > uncorrected.times(ROUNDING) { rejected } else { Real::ZERO };
            Ok([uncorrected, rejected].map(|part| (part / wanted).to_f64()))
        };
        let last = if channel.within_bursts().symmetry() == Symmetry::Even { 0.5 } else { 1.0 };
        let mut p = (share.get() / code.length() as f64 / STEP).min(last);
        let (mut before, mut highest) = (p, 0.0f64);
        loop {
            let [uncorrected, rejected] = shares(p)?;
            if rejected >= 1.0 {
                let excess = |p: f64| shares(p).map(|[_, rejected]| rejected - 1.0);
                return crossing(excess, before, p).map(Probability::clamped);
            }
            highest = highest.max(rejected);
            if p == last {
                break;
            }
            // The uncorrected share grows no faster than this power of p.
            let safe_step = uncorrected
                .max(f64::MIN_POSITIVE)
                .powf(-1.0 / (code.corrected_errors() + 1) as f64);
            (before, p) = (p, (p * safe_step.max(STEP)).min(last));
        }
        if highest == 0.0 {
            unsupported!("its receiver never rejects a frame there");
        }
        unsupported!(
            "it rejects at most about {} of its frames there",
            percent_text(wanted.times(highest), 4)
        )
    }

    /// The lowest p at which the receiver rejects this `share`, and what happens there.
    pub(crate) fn rejecting(
        &self,
        share: Probability,
        progress: &Progress,
    ) -> Result<(Probability, Explanation)> {
        /// A P_ue that is known to within this part of the share hardly moves p.
        const NEGLIGIBLE: f64 = 0.01;
        const MOST_ESTIMATES: usize = 4;
        let channel = self.link.channel;
        if self.analysis.rejects_nothing(channel) {
            unsupported!(
                "its receiver never rejects a frame, since it takes every word for the nearest codeword"
            );
        }
        let mut guess = 0.0;
        for _ in 0..MOST_ESTIMATES {
            let p = self.first_rejecting(share, guess, progress)?;
            let pue = self.best_at(p, progress)?;
            let [low, high] = pue.range().map(|end| end.to_f64() / share.get());
            let is_borne_out = match pue.value() {
                Some(_) => low - NEGLIGIBLE <= guess && guess <= high + NEGLIGIBLE,
                None => high <= NEGLIGIBLE,
            };
            if is_borne_out || self.computed.pue(p).is_settled() {
                let hits = self.analysis.hits(channel, &[p], progress)?[0];
                let outcomes =
                    Outcomes { rejected: Some(Real::new(share.get())), ..hits.outcomes(pue) };
                let rule = self.rule_at(p, pue, progress)?;
                return Ok((p, Explanation { errors: Some((channel, p)), pue, rule, outcomes }));
            }
            let Some(value) = pue.value() else { break };
            guess = value.to_f64() / share.get();
        }
        unsupported!("its P_ue is not known well enough there to tell p")
    }
}

impl Analysis {
    fn garbled(&self, channel: Channel, share: Probability) -> Result<Explanation> {
        let code = self.code();
        if code.receiver() != Receiver::Detecting
            && channel.within_bursts().symmetry() != Symmetry::Even
        {
            unsupported!("its receiver takes it that only ones are lost, which is not so in noise");
        }
        let (words, near) = (BigUint::from(1u8) << code.length(), code.correctable_patterns());
        let wrong = (self.size() - 1u8) * &near;
        let [rejected, wrong, near, words] =
            [&words - &wrong - &near, wrong, near, words].map(|count| Real::from(&count));
        let share = Real::new(share.get());
        if share * words > rejected {
            unsupported!(
                "it rejects only {} of the frames that are pure noise",
                percent_text(rejected / words, 4)
            );
        }
        // The chance that a frame arrives as any one word of noise.
        let each = share / rejected;
        let pue = Pue::Exact(each * wrong);
        let outcomes = Outcomes {
            clean: Some((Real::ONE - each * (words - Real::ONE)).max(Real::ZERO)),
            corrected: Some(each * (near - Real::ONE)),
            rejected: Some(share),
            undetected: Some(Enclosure::of(pue)),
            undetected_if_hit: Some(wrong / (words - Real::ONE)),
        };
        Ok(Explanation { errors: None, pue, rule: None, outcomes })
    }

    /// How often a wrong frame gets through, if this share of the frames is `rejected`: with
    /// independent errors on `channel`, in bursts of 8 and 32 bits and any that it has itself, and
    /// with garbled frames.
    ///
    /// ```
    /// use vtpue_tui::{Analysis, Channel, Progress};
    ///
    /// let crc = Analysis::new("CRC-8/SMBUS:bytes=12".parse()?);
    /// let found = crc.explain_rejections(Channel::Symmetric, "3%".parse()?, &Progress::default())?;
    /// let values = found.explanations.iter().map(|row| row.pue.exact().unwrap().scientific(2));
    /// assert!(values.eq(["2.6e-10", "3.8e-5", "8.6e-5", "1.2e-4"]));
    /// # Ok::<(), vtpue_tui::Error>(())
    /// ```
    ///
    /// # Errors
    /// The share must be above 0, and the code must be able to reject that many in some way.
    pub fn explain_rejections(
        &self,
        channel: Channel,
        rejected: Probability,
        progress: &Progress,
    ) -> Result<Rejections> {
        let share = checked_share(rejected)?;
        Link::checked(self.code().clone(), channel)?;
        let plain = channel.without_bursts();
        let usual = BURST_LENGTHS.map(|length| Bursts::new(plain, length, Probability::HALF));
        let mut all_bursts: Vec<Bursts> =
            usual.into_iter().chain(channel.bursts().map(Ok)).try_collect()?;
        all_bursts.order_by(|a, b| a.length().total_cmp(&b.length()));
        let channels =
            [plain].into_iter().chain(all_bursts.into_iter().unique().map(Channel::Bursty));
        let mut found = Rejections { explanations: Vec::new(), notes: Vec::new() };
        let mut first_refusal: Option<Error> = None;
        let explain = |channel: Option<Channel>, progress: &Progress| {
            let explanation = match channel {
                Some(channel) => {
                    self.best(channel, progress)?.rejecting(share, progress).map(|(_, found)| found)
                }
                None => self.garbled(plain, share),
            };
            Ok((channel, explanation))
        };
        for (channel, explanation) in
            progress.in_turn(channels.map(Some).chain([None]).collect(), |_| 1, explain)?
        {
            match explanation {
                Ok(explanation) => found.explanations.push(explanation),
                Err(why @ Error::Unsupported(_)) => {
                    let which = channel.map_or("garbled frames".to_owned(), |channel| {
                        format!("the {}", channel.title())
                    });
                    found.notes.push(format!("no row for {which}: {why}"));
                    first_refusal.get_or_insert(why);
                }
                Err(error) => return Err(error),
            }
        }
        match first_refusal.filter(|_| found.explanations.is_empty()) {
            Some(why) => unsupported!(
                "{} has no answer for {} rejected on the {}: {why}",
                self.code().title(),
                percent_text(Real::new(share.get()), 4),
                plain.title()
            ),
            None => Ok(found),
        }
    }
}
