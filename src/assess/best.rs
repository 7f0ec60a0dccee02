//! The best that there is for a code on a channel: an exact value, or else an estimate, or else limits.

use std::sync::OnceLock;

use crate::approx::{
    averaged_curve, check_averaged, check_rule, is_averaged_everywhere, rule_curve,
};
use crate::exact::{check_exact, may_have_only_bounds};
use crate::value::Kind;
use crate::{
    Analysis, Channel, Code, Curve, Link, Method, PartialCurve, Probability, Progress, Pue, Real,
    Result, Simulator,
};

impl Link {
    /// The kinds of value that it can have, the usual one first. Nothing is computed for this. Besides
    /// these, any link is exact at the few p where a formula holds for all codes.
    pub(crate) fn kinds(&self) -> Vec<Kind> {
        let Self { code, channel } = self;
        let (mut kinds, has_gaps) = if check_exact(code, *channel).is_ok() {
            (vec![Kind::Exact], may_have_only_bounds(code, *channel))
        } else if check_averaged(code, *channel).is_ok() {
            (vec![Kind::Averaged], !is_averaged_everywhere(*channel))
        } else {
            (Vec::new(), true)
        };
        if has_gaps {
            if Simulator::check(self).is_ok() {
                kinds.push(Kind::Simulated);
            }
            kinds.push(Kind::Bounded);
        }
        kinds
    }

    pub(crate) fn usual_kind(&self) -> Kind {
        self.kinds()[0]
    }

    pub(crate) fn has_exact_curve(&self) -> bool {
        self.usual_kind() == Kind::Exact
    }

    /// The method of its best curve. Where it has none, the exact method says why.
    pub(crate) fn best_method(&self) -> Method {
        if self.usual_kind() == Kind::Averaged { Method::Averaged } else { Method::Exact }
    }

    /// The same for a plot, in which the rule of thumb is better than no line.
    pub(crate) fn drawn_method(&self) -> Method {
        let has_no_curve = self.usual_kind() > Kind::Averaged;
        if has_no_curve && check_rule(&self.code).is_ok() {
            Method::Rule
        } else {
            self.best_method()
        }
    }
}

impl Code {
    /// P_ue on `channel` at `p`, by the best method that there is. Without an exact value it
    /// simulates, for up to about 5 s. [`Analysis::best`] is quicker for many values of p.
    ///
    /// ```
    /// use vtpue_tui::{Channel, Code, Probability};
    ///
    /// let pue = Code::vt(127, 0)?.pue(Channel::Z, Probability::new(0.05)?)?;
    /// assert_eq!(format!("{:.3e}", pue.exact().unwrap()), "6.491e-3");
    /// # Ok::<(), vtpue_tui::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Analysis::best`].
    pub fn pue(&self, channel: Channel, p: Probability) -> Result<Pue> {
        let (analysis, progress) = (Analysis::new(self.clone()), Progress::default());
        analysis.best(channel, &progress)?.at(p, &progress)
    }
}

/// A code on a channel, ready to give a [`Pue`] at any p. [`Analysis::best`] makes one.
#[derive(Debug)]
pub struct BestCurve<'a> {
    pub(super) analysis: &'a Analysis,
    pub(crate) link: Link,
    /// All that is known without a simulation.
    pub(crate) computed: PartialCurve,
    simulator: OnceLock<Simulator>,
}

impl Analysis {
    /// P_ue on `channel` by the best method that there is. The result says which one that was.
    ///
    /// ```
    /// use vtpue_tui::{Analysis, Progress, Pue};
    ///
    /// let (analysis, progress) = (Analysis::new("secded:2048:correct".parse()?), Progress::default());
    /// let curve = analysis.best("z".parse()?, &progress)?;
    /// assert!(matches!(curve.at("1e-4".parse()?, &progress)?, Pue::Simulated(_)));
    /// # Ok::<(), vtpue_tui::Error>(())
    /// ```
    ///
    /// # Errors
    /// The receiver must be able to correct that many errors on this channel.
    pub fn best(&self, channel: Channel, progress: &Progress) -> Result<BestCurve<'_>> {
        let link = Link::checked(self.code().clone(), channel)?;
        let computed = match link.usual_kind() {
            Kind::Averaged => self.with_formulas(averaged_curve(self, channel)?, channel),
            _ => self.proved(channel, progress)?,
        };
        Ok(BestCurve { analysis: self, link, computed, simulator: OnceLock::new() })
    }
}

impl BestCurve<'_> {
    /// The exact value where there is one, or the averaged one, or else [`simulated_at`](Self::simulated_at).
    ///
    /// # Errors
    /// Only if it is cancelled, or its threads cannot start.
    pub fn at(&self, p: Probability, progress: &Progress) -> Result<Pue> {
        Ok(self.at_each(&[p], progress)?[0])
    }

    /// The same at several values of p, which are computed side by side.
    pub fn at_each(&self, values: &[Probability], progress: &Progress) -> Result<Vec<Pue>> {
        let computed = progress.map(values.len(), |index| Ok(self.computed.pue(values[index])))?;
        let complete = |(computed, &p): (Pue, &Probability), progress: &Progress| {
            let best = self.completed(computed, p, progress)?;
            self.with_proved_limits(best, p, progress)
        };
        let points: Vec<_> = computed.into_iter().zip(values).collect();
        progress.in_turn(points, |(computed, _)| usize::from(!computed.is_settled()), complete)
    }

    /// An estimate from a fixed seed and at most about 5 s of work on two cores, which is the same on
    /// every machine. A point that is out of reach gives bounds at once.
    ///
    /// # Errors
    /// As for [`at`](Self::at).
    pub fn simulated_at(&self, p: Probability, progress: &Progress) -> Result<Pue> {
        self.with_proved_limits(self.simulation_at(p, progress)?, p, progress)
    }

    pub(crate) fn best_at(&self, p: Probability, progress: &Progress) -> Result<Pue> {
        self.completed(self.computed.pue(p), p, progress)
    }

    /// The `computed` value at `p`, or a simulated one where that says more.
    pub(crate) fn completed(
        &self,
        computed: Pue,
        p: Probability,
        progress: &Progress,
    ) -> Result<Pue> {
        if computed.is_settled() {
            return Ok(computed);
        }
        let Some(simulator) = self.simulator(progress)? else { return Ok(computed) };
        let point = simulator.point(p);
        Ok(point.known().or_simulated(point.estimate(progress)?))
    }

    /// What a simulation shows by itself, whatever else is known.
    pub(crate) fn simulation_at(&self, p: Probability, progress: &Progress) -> Result<Pue> {
        match self.simulator(progress)? {
            Some(simulator) => simulator.point(p).estimate(progress),
            None => Ok(Pue::UNKNOWN),
        }
    }

    /// The rule of thumb, if the code has one, and `known` is only a loose limit.
    pub(crate) fn rule_beside(&self, known: Pue, progress: &Progress) -> Result<Option<Curve>> {
        if known.value().is_some() || known.is_settled() || check_rule(&self.link.code).is_err() {
            return Ok(None);
        }
        rule_curve(self.analysis, self.link.channel, progress).map(Some)
    }

    /// The same at one `p`.
    pub(crate) fn rule_at(
        &self,
        p: Probability,
        known: Pue,
        progress: &Progress,
    ) -> Result<Option<Real>> {
        Ok(self.rule_beside(known, progress)?.map(|rule| rule.at(p)))
    }

    /// `pue` if it has a value, and else the bounds that are proved.
    pub(super) fn with_proved_limits(
        &self,
        pue: Pue,
        p: Probability,
        progress: &Progress,
    ) -> Result<Pue> {
        if pue.value().is_some() {
            return Ok(pue);
        }
        Ok(self.proved_at(p, progress)?.as_bounds(pue))
    }

    pub(super) fn proved_at(&self, p: Probability, progress: &Progress) -> Result<Pue> {
        Ok(match self.link.usual_kind() {
            Kind::Averaged => self.analysis.proved(self.link.channel, progress)?.pue(p),
            _ => self.computed.pue(p),
        })
    }

    fn simulator(&self, progress: &Progress) -> Result<Option<&Simulator>> {
        if self.simulator.get().is_none() && Simulator::check(&self.link).is_ok() {
            let simulator = Simulator::new(self.analysis, self.link.channel, progress)?;
            self.simulator.get_or_init(|| simulator);
        }
        Ok(self.simulator.get())
    }
}
