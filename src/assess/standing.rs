//! One code's line in a comparison, and the order of such lines.

use super::best::BestCurve;
use super::safety::Proof;
use crate::order::Order;
use crate::{
    Analysis, Channel, Curve, Enclosure, Probability, Progress, Pue, Real, Result, Safety,
};

/// One code's line in a comparison. It holds the code by name, since a comparison may have very many.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Standing {
    /// The code's canonical name.
    pub name: String,
    /// The code's label for a legend.
    pub title: String,
    /// The channel of the comparison.
    pub channel: Channel,
    /// The bits in a word, check bits included.
    pub length: usize,
    /// The data bits in a word.
    pub information_bits: usize,
    /// `None` for a code of one word.
    pub min_distance: Option<usize>,
    /// What is proved of P_ue at the p of the comparison.
    pub value: Enclosure,
    /// The best that is known of it, which may be an estimate.
    pub pue: Pue,
    /// `None` where the curve is not exact at every p, or would take long.
    pub safety: Option<Safety>,
}

impl Standing {
    /// The figures by which a code is compared with others at `p`.
    ///
    /// ```
    /// use vtpue_tui::{Analysis, Channel, Progress, Standing};
    ///
    /// let mut standings = Vec::new();
    /// for name in ["vt:127", "hamming:127"] {
    ///     let analysis = Analysis::new(name.parse()?);
    ///     standings.push(Standing::of(&analysis, Channel::Z, "0.001".parse()?, &Progress::default())?);
    /// }
    /// assert_eq!(Standing::ranked(standings)[0].name, "hamming:127");
    /// # Ok::<(), vtpue_tui::Error>(())
    /// ```
    ///
    /// # Errors
    /// It fails where [`Analysis::best`] does.
    pub fn of(
        analysis: &Analysis,
        channel: Channel,
        p: Probability,
        progress: &Progress,
    ) -> Result<Self> {
        let curve = analysis.best(channel, progress)?;
        let safety = curve.survey(Probability::HALF, Proof::Tried, progress)?.safety;
        Self::new(&curve, p, curve.best_at(p, progress)?, safety, progress)
    }

    /// Lowest P_ue first, by the upper bound where there is no value. Equals keep their order.
    pub fn ranked(standings: Vec<Self>) -> Vec<Self> {
        lowest_first(standings, |standing| standing.pue.rank())
    }

    /// `best` is the value at `p`.
    pub(super) fn new(
        curve: &BestCurve,
        p: Probability,
        best: Pue,
        safety: Option<Safety>,
        progress: &Progress,
    ) -> Result<Self> {
        let code = &curve.link.code;
        let proved = if best.exact().is_some() { best } else { curve.proved_at(p, progress)? };
        Ok(Self {
            name: code.to_string(),
            title: code.title().to_owned(),
            channel: curve.link.channel,
            length: code.length(),
            information_bits: code.information_bits(),
            min_distance: curve.analysis.min_distance(progress)?,
            value: Enclosure::of(proved),
            pue: curve.with_proved_limits(best, p, progress)?,
            safety,
        })
    }

    pub(crate) fn link_name(&self) -> String {
        format!("{}@{}", self.name, self.channel)
    }
}

/// Lowest value first. Those too close to tell apart keep the order that they came in.
pub(super) fn lowest_first<T>(items: Vec<T>, value: impl Fn(&T) -> Real) -> Vec<T> {
    let mut numbered: Vec<(usize, T)> = items.into_iter().enumerate().collect();
    numbered.order_by_key(|(_, item)| value(item));
    let mut rest = numbered.as_mut_slice();
    while let Some((_, first)) = rest.first() {
        let limit = value(first).times(1.0 + Curve::RESOLUTION);
        let equal = rest.partition_point(|(_, item)| value(item) <= limit);
        let (tied, later) = rest.split_at_mut(equal.max(1));
        tied.order_by_key(|&(index, _)| index);
        rest = later;
    }
    numbered.into_iter().map(|(_, item)| item).collect()
}
