//! One code's line in a comparison, and the order of such lines.

use super::safety::Safety;
use crate::{Analysis, Channel, Curve, Enclosure, Probability, Progress, Real, Result};

/// It holds the code by name, since a range may have very many.
#[derive(Clone, Debug)]
pub(crate) struct Standing {
    pub name: String,
    pub title: String,
    pub channel: Channel,
    pub length: usize,
    pub information_bits: usize,
    pub min_distance: Option<usize>,
    pub value: Enclosure,
    /// None where the curve has only limits in places.
    pub safety: Option<Safety>,
}

impl Standing {
    pub fn of(
        analysis: &Analysis,
        channel: Channel,
        p: Probability,
        tries_proof: bool,
        progress: &Progress,
    ) -> Result<Self> {
        let code = analysis.code();
        let curve = analysis.enclose(channel, progress)?;
        let safety = curve
            .whole()
            .map(|curve| Safety::of_curve(curve, analysis, channel, tries_proof, progress));
        Ok(Self {
            name: code.to_string(),
            title: code.title().to_owned(),
            channel,
            length: code.length(),
            information_bits: code.information_bits(),
            min_distance: analysis.min_distance(progress)?,
            value: curve.at(p),
            safety: safety.transpose()?,
        })
    }

    pub fn link_name(&self) -> String {
        format!("{}@{}", self.name, self.channel)
    }
}

/// Lowest value first. Those too close to tell apart keep the order that they came in.
pub(crate) fn lowest_first<T>(items: Vec<T>, value: impl Fn(&T) -> Real) -> Vec<T> {
    let mut numbered: Vec<(usize, T)> = items.into_iter().enumerate().collect();
    numbered.sort_by(|(_, a), (_, b)| value(a).total_cmp(&value(b)));
    let mut rest = numbered.as_mut_slice();
    while let Some((_, first)) = rest.first() {
        let limit = value(first).times(1.0 + Curve::RESOLUTION);
        let equal = rest.partition_point(|(_, item)| value(item) <= limit);
        let (tied, later) = rest.split_at_mut(equal.max(1));
        tied.sort_by_key(|&(index, _)| index);
        rest = later;
    }
    numbered.into_iter().map(|(_, item)| item).collect()
}
