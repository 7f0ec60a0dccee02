//! The pair of codes that the screen speaks of, at the cursor and across the visible range of p.

use itertools::Itertools;

use super::findings::AllFindings;
use crate::assess::{
    Caveat, Comparison, Conditions, Contender, Entrant, Finding, LEVEL_WITHIN, Verdict,
};
use crate::order::Ordered;
use crate::study::{Entry, Study};
use crate::value::Kind;
use crate::{Probability, Real};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lead {
    /// The code at this place is the lower one, by more than `LEVEL_WITHIN`.
    Code(usize),
    /// They are level.
    Level,
    /// Their intervals or bounds leave it open.
    Unknown,
}

/// Neighbouring samples with the same lead. Nothing is known beyond the first and the last.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LeadRange {
    pub lead: Lead,
    pub first: Probability,
    pub last: Probability,
    samples: usize,
}

/// One code is lower at `from`, and the other at `to`, so their curves cross between.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Crossing {
    pub from: Probability,
    pub to: Probability,
}

/// How the selected code and the best one compare, or the best and the next where the best is selected.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Conclusion {
    pub at_cursor: Verdict,
    pub caveats: Vec<Caveat>,
    pub crossings: Vec<Crossing>,
    /// The widest range in which things stand otherwise than at the cursor, or else the widest of all.
    pub elsewhere: Option<LeadRange>,
}

impl Conclusion {
    /// The codes whose facts are shown: those of the verdict, or the best and a selected one that has
    /// no value. They are in the list's order.
    pub fn pair(study: &Study, findings: &AllFindings) -> Vec<usize> {
        let verdict = comparison(study, findings).map(|all| all.verdict(Some(study.selected)));
        let compared = verdict.map(|verdict| verdict.finding.places()).unwrap_or_default();
        let others = study.shown().map(|(place, _)| place);
        [study.selected]
            .into_iter()
            .chain(compared)
            .chain(others)
            .unique()
            .take(2)
            .ordered_by_key(|&item| item)
            .collect()
    }

    /// There is none until some code has a value at the cursor.
    pub fn of(study: &Study, findings: &AllFindings) -> Option<Self> {
        let comparison = comparison(study, findings)?;
        let at_cursor = comparison.verdict(Some(study.selected));
        // The line speaks of the verdict's codes alone, so it is their differences that count.
        let conditions = |place: usize| Conditions::of(&study.entries[place].link);
        let mut caveats = Caveat::of_conditions(
            &at_cursor.finding.places().into_iter().map(conditions).collect_vec(),
        );
        caveats.extend(
            comparison.caveats.into_iter().filter(|caveat| matches!(caveat, Caveat::NoValue(_))),
        );
        let ranges = lead_ranges(study, findings, &at_cursor.finding.places()).unwrap_or_default();
        let own_lead = lead_of(at_cursor.finding);
        let wide = ranges.iter().copied().filter(|range| range.samples > 1);
        let elsewhere = wide.max_by_key(|range| (Some(range.lead) != own_lead, range.samples));
        Some(Self { at_cursor, caveats, crossings: crossings(&ranges), elsewhere })
    }
}

/// Of the shown codes, at the cursor.
fn comparison(study: &Study, findings: &AllFindings) -> Option<Comparison> {
    let entrant = |(place, Entry { link, .. }): (usize, &Entry)| Entrant {
        place,
        value: findings.get(link).and_then(|found| found.best(study.cursor)),
        conditions: Conditions::of(link),
    };
    Comparison::of(&study.shown().map(entrant).collect_vec())
}

fn lead_of(finding: Finding) -> Option<Lead> {
    Some(match finding {
        Finding::Alone(_) => return None,
        Finding::Perfect(best, _) => Lead::Code(best),
        Finding::Lower { best, ratio, .. } => {
            let may_be_level =
                ratio.least().is_some_and(|least| least <= Real::new(1.0 + LEVEL_WITHIN));
            if ratio.kind() == Kind::Bounded && may_be_level {
                Lead::Unknown
            } else {
                Lead::Code(best)
            }
        }
        Finding::Level(_) | Finding::Equal(_) => Lead::Level,
        Finding::Undecided(_) | Finding::NotToldApart(_) => Lead::Unknown,
    })
}

fn crossings(ranges: &[LeadRange]) -> Vec<Crossing> {
    let led = ranges.iter().filter_map(|range| match range.lead {
        Lead::Code(place) => Some((place, range)),
        Lead::Level | Lead::Unknown => None,
    });
    let mut crossings: Vec<Crossing> = Vec::new();
    for ((earlier, before), (later, after)) in led.tuple_windows() {
        if earlier != later {
            crossings.push(Crossing { from: before.last, to: after.first });
        }
    }
    crossings
}

/// Across the visible range, once the codes at these `places` have their curves there.
fn lead_ranges(study: &Study, findings: &AllFindings, places: &[usize]) -> Option<Vec<LeadRange>> {
    let mut curves = Vec::new();
    for &place in places {
        let link = &study.entries[place].link;
        curves.push((place, findings.get(link)?.curve_over(link.best_method(), study.p_range)?));
    }
    let (_, samples) = curves.first()?;
    let mut ranges: Vec<LeadRange> = Vec::new();
    // At p = 0 every code is perfect.
    for (index, p) in samples.iter().map(|point| point.p).enumerate().filter(|(_, p)| p.get() > 0.0)
    {
        let values =
            curves.iter().map(|&(place, curve)| Contender { place, value: curve[index].value });
        let lead = lead_of(Finding::of_pair(values.collect_array()?))?;
        match ranges.last_mut() {
            Some(range) if range.lead == lead => {
                range.last = p;
                range.samples += 1;
            }
            _ => ranges.push(LeadRange { lead, first: p, last: p, samples: 1 }),
        }
    }
    Some(ranges)
}
