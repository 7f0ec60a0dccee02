//! Which code is lowest across a range of p.

use super::findings::AllFindings;
use super::known::Known;
use super::verdict::{Finding, Verdict};
use crate::study::Study;
use crate::{Method, Probability, Real};

/// Codes that are closer than this share count as level.
pub(crate) const LEVEL_WITHIN: f64 = 0.01;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lead {
    /// The code at this place is lower than all others, by more than `LEVEL_WITHIN`.
    Code(usize),
    /// The lowest two are level.
    Level,
    /// Bounds leave it open.
    Unknown,
}

/// Neighbouring samples with the same lead.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stretch {
    pub lead: Lead,
    pub first: Probability,
    pub last: Probability,
}

fn lead_of(finding: Finding) -> Option<Lead> {
    let is_clear = |factor: Real| factor > Real::new(1.0 + LEVEL_WITHIN);
    Some(match finding {
        Finding::Alone(_) => return None,
        Finding::Perfect(best, _) => Lead::Code(best),
        Finding::Lower { best, factor, .. } | Finding::AtLeastLower { best, factor, .. }
            if is_clear(factor) =>
        {
            Lead::Code(best)
        }
        Finding::Lower { .. } | Finding::Equal(_) => Lead::Level,
        Finding::AtLeastLower { .. } | Finding::Undecided(_) => Lead::Unknown,
    })
}

/// Across the visible range, once every shown code has its exact curve there.
pub(crate) fn stretches(study: &Study, findings: &AllFindings) -> Option<Vec<Stretch>> {
    let mut curves = Vec::new();
    for (place, entry) in study.shown() {
        let found = findings.get(&entry.link)?;
        curves.push((place, found.curve_over(Method::Exact, study.p_range)?));
    }
    let (_, samples) = curves.first()?;
    let mut stretches: Vec<Stretch> = Vec::new();
    // At p = 0 every code is perfect.
    for (index, p) in samples.iter().map(|point| point.p).enumerate().filter(|(_, p)| p.get() > 0.0)
    {
        let values = curves.iter().map(|(place, curve)| (*place, Known::from(curve[index].value)));
        let lead = lead_of(Verdict::of(values)?.finding)?;
        match stretches.last_mut() {
            Some(stretch) if stretch.lead == lead => stretch.last = p,
            _ => stretches.push(Stretch { lead, first: p, last: p }),
        }
    }
    Some(stretches)
}
