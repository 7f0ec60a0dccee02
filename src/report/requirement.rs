//! The words for how codes stand against a requirement.

use super::phrase::{Part, Phrase, phrase};
use super::value::{rule_clause, short_text, times_text, value_text};
use super::verdict::rounded;
use crate::assess::{Checked, Reach};
use crate::num::{p_text, shortest};
use crate::value::Ratio;
use crate::{Decision, Probability, Pue, Real, Requirement, Verification};

/// Rounded down, in as few digits from two on as keep it on its side of `max_p`.
pub(super) fn reach_text(p: Probability, max_p: Probability) -> String {
    if p.get() == 0.0 || p == max_p {
        return p.to_string();
    }
    let mut short = (2..13).map(|digits| rounded(p.get(), digits, f64::floor));
    shortest(short.find(|&short| p < max_p || short > max_p.get()).unwrap_or(max_p.get()))
}

/// The worst case over the most that is allowed.
pub(super) fn excess(found: &Verification, requirement: Requirement) -> Ratio {
    Ratio { dividend: found.worst, divisor: Pue::Exact(Real::new(requirement.most().get())) }
}

/// Such as `with a margin of 62×`, for a code that passes.
pub(super) fn margin_text(found: &Verification, requirement: Requirement) -> String {
    let Ratio { dividend, divisor } = excess(found, requirement);
    let margin = Ratio { dividend: divisor, divisor: dividend };
    match margin.least() {
        None => "since no error gets through".to_owned(),
        Some(least) if least <= Real::ONE => "with no margin".to_owned(),
        Some(_) => format!("with a margin of {}", times_text(margin)),
    }
}

/// Why the decision is `Unknown`, as a clause.
pub(crate) fn reason_text(Checked { found, rule, .. }: &Checked) -> String {
    let p = p_text(found.worst_at, 3);
    let reason = match found.worst {
        Pue::Exact(_) => format!("at p = {p} its P_ue is too close to the limit to tell"),
        worst if worst.is_estimate() => {
            format!("at p = {p} its P_ue is {}, which may be on either side", value_text(worst, 4))
        }
        worst if worst.high() >= Real::new(0.995) => "its worst P_ue is not known".to_owned(),
        worst => format!("its worst P_ue is known only as {}", short_text(worst, 4)),
    };
    reason + &rule_clause(*rule)
}

/// How a code stands, as the end of a sentence on it.
pub(super) fn standing_text(code: &Checked, requirement: Requirement) -> String {
    let found = &code.found;
    match found.decision {
        Decision::Pass if found.is_proved => format!("passes, {}", margin_text(found, requirement)),
        Decision::Pass => {
            format!("passes, {}, though that is not proved", margin_text(found, requirement))
        }
        Decision::Fail => format!(
            "fails: at p = {}, wrong frames come {} as often as allowed",
            p_text(found.worst_at, 3),
            times_text(excess(found, requirement))
        ),
        Decision::Unknown => format!("may pass or fail: {}", reason_text(code)),
    }
}

/// How far the code at `place` passes.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    pub place: usize,
    pub up_to: Probability,
    /// Whether it passes no further.
    pub is_tight: bool,
}

impl Extent {
    pub fn of(place: usize, reach: Reach) -> Self {
        Self { place, up_to: reach.clear_to, is_tight: reach.is_tight }
    }
}

/// On the code that passes furthest and the one that stops first, of one or more.
pub(crate) fn extent_phrase(extents: &[Extent], max_p: Probability) -> Phrase {
    let by_reach = |a: &&Extent, b: &&Extent| a.up_to.get().total_cmp(&b.up_to.get());
    let ends = extents.iter().rev().max_by(by_reach).zip(extents.iter().rev().min_by(by_reach));
    let Some((best, worst)) = ends else { return Vec::new() };
    let up_to = |extent: &Extent| if extent.is_tight { "up to" } else { "at least up to" };
    let [far, near] = [best, worst].map(|extent| reach_text(extent.up_to, max_p));
    let mut words = phrase![best.place, format!(" passes {} p = {far}", up_to(best))];
    if worst.place != best.place {
        let only = if worst.is_tight && near != far { "only " } else { "" };
        words.extend(phrase![", and ", worst.place, format!(" {only}{} {near}", up_to(worst))]);
    }
    words
}
