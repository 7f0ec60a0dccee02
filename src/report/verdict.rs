//! The words that say which code is lowest: at one p, and across a range.

use super::caveat::clause;
use super::phrase::{Part, Phrase, listed, phrase};
use super::value::{stated_text, times_text, value_text};
use crate::Pue;
use crate::assess::{Caveat, Contender, Finding, LEVEL_WITHIN, Verdict};
use crate::compute::{Conclusion, Crossing, Lead, LeadRange};
use crate::num::{round_to_digits, shortest};
use crate::value::{Kind, Ratio};

/// A crossing is "near" one p if it is known to within this factor.
const NEAR_FACTOR: f64 = 1.25;

/// The clauses of a verdict. Each is true without the later ones.
pub(crate) struct VerdictText {
    pub finding: Phrase,
    /// The same with no word on the codes that are not as low.
    pub bare_finding: Phrase,
    /// What the reader must know to take the finding rightly.
    pub caveats: Vec<Phrase>,
    pub crossing: Option<Phrase>,
    pub elsewhere: Option<Phrase>,
    /// It comes last, since the other clauses speak of the finding's codes alone.
    pub left_out: Option<Phrase>,
}

impl VerdictText {
    pub fn of(conclusion: &Conclusion) -> Self {
        let verdict = &conclusion.at_cursor;
        let (left_out, caveats): (Vec<&Caveat>, Vec<&Caveat>) =
            conclusion.caveats.iter().partition(|caveat| matches!(caveat, Caveat::NoValue(_)));
        Self {
            finding: finding_phrase(verdict),
            bare_finding: finding_phrase(&Verdict { others: 0, ..verdict.clone() }),
            caveats: caveats.into_iter().map(clause).collect(),
            crossing: crossing_phrase(&conclusion.crossings),
            elsewhere: conclusion.elsewhere.map(range_phrase),
            left_out: left_out.first().copied().map(clause),
        }
    }
}

/// How a code stands against the `best`: `is 47× higher`, `is 7% higher`, `has the same P_ue`.
pub(super) fn relation_text(value: Pue, best: Pue) -> String {
    const OWN: usize = 0;
    let pair = [Contender { place: OWN, value }, Contender { place: 1, value: best }];
    let direction = |lower: usize| if lower == OWN { "lower" } else { "higher" };
    let excess = Ratio { dividend: value, divisor: best }.value().map(|ratio| ratio.to_f64() - 1.0);
    let is_exact = value.exact().is_some() && best.exact().is_some();
    match (Finding::of_pair(pair), excess) {
        (Finding::Equal(_), _) => "has the same P_ue".to_owned(),
        (_, Some(share @ 0.0..0.995)) if is_exact => {
            let digits = if share < 0.1 { 1 } else { 2 };
            format!("is {}% higher", shortest(round_to_digits(100.0 * share, digits)))
        }
        (Finding::Lower { best, ratio, .. }, _) => {
            format!("is {} {}", times_text(ratio), direction(best))
        }
        (Finding::Level(_), _) => format!("is {}", level_text()),
        _ => format!("has {}", stated_text(value, 4)),
    }
}

fn level_text() -> String {
    format!("within {}%", 100.0 * LEVEL_WITHIN)
}

pub(super) fn finding_phrase(verdict: &Verdict) -> Phrase {
    let among_many = |words: &'static str| if verdict.others > 0 { words } else { "" };
    let level = |pair: [usize; 2], relation: &str| {
        let lowest = if verdict.peers.len() < verdict.others { ", and lowest" } else { "" };
        let places = [&pair[..], &verdict.peers].concat();
        [listed(&places, "and"), phrase![format!(" are {relation}{lowest}")]].concat()
    };
    match verdict.finding {
        Finding::Alone(only) => phrase![only.place, " has ", stated_text(only.value, 5)],
        Finding::Equal(pair) => level(pair, "equal"),
        Finding::Level(pair) => level(pair, &level_text()),
        Finding::Perfect(best, next) => {
            phrase![
                best,
                " lets no error through, and ",
                next.place,
                " has ",
                value_text(next.value, 3)
            ]
        }
        Finding::Lower { best, next, ratio } => {
            let rest =
                if ratio.kind() == Kind::Bounded { " and the rest" } else { ", the next lowest" };
            phrase![best, format!(" is {} lower than ", times_text(ratio)), next, among_many(rest)]
        }
        Finding::NotToldApart(pair) => level(pair, "not told apart"),
        Finding::Undecided([first, second]) => {
            phrase!["It is not known whether ", first, " or ", second, " is lower"]
        }
    }
}

/// `value` in `digits` significant digits, rounded by `round`.
pub(super) fn rounded(value: f64, digits: usize, round: fn(f64) -> f64) -> f64 {
    let unit = 10f64.powf(value.log10().floor() + 1.0 - digits as f64);
    round_to_digits(round(round_to_digits(value / unit, 13)) * unit, digits)
}

/// Short ends of a range that lie inside it, so that what holds on the range holds between them.
fn rounded_inwards(low: f64, high: f64) -> [String; 2] {
    let ends = |digits: usize| [rounded(low, digits, f64::ceil), rounded(high, digits, f64::floor)];
    (2..13).map(ends).find(|[from, to]| from < to).unwrap_or([low, high]).map(shortest)
}

fn crossing_place(crossing: Crossing) -> String {
    let (from, to) = (crossing.from.get(), crossing.to.get());
    if to > NEAR_FACTOR * from {
        return format!("by p = {}", shortest(rounded(to, 2, f64::ceil)));
    }
    let middle = (from + to) / 2.0;
    let mut short = (2..13).map(|digits| round_to_digits(middle, digits));
    format!("near p = {}", shortest(short.find(|p| (from..=to).contains(p)).unwrap_or(middle)))
}

fn crossing_phrase(crossings: &[Crossing]) -> Option<Phrase> {
    let place = crossing_place(*crossings.first()?);
    Some(match crossings.len() {
        1 => phrase!["they cross ", place],
        _ => phrase!["they first cross ", place],
    })
}

fn range_phrase(range: LeadRange) -> Phrase {
    let [from, to] = rounded_inwards(range.first.get(), range.last.get());
    let extent = format!(" from p = {from} to {to}");
    match range.lead {
        Lead::Code(place) => phrase![place, " is lower", extent],
        Lead::Level => phrase![level_text(), extent],
        Lead::Unknown => phrase!["not told apart", extent],
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Estimate, Real};

    #[test]
    fn a_gain_over_a_rough_estimate_is_a_range() {
        let estimate = |value, low, high| Pue::from(Estimate { value, low, high });
        let other = Pue::Exact(Real::new(1000.0));
        let (close, rough) = (estimate(8.0, 7.5, 8.5), estimate(8.0, 0.25, 42.0));
        assert_eq!(relation_text(close, other), "is ≈130× lower");
        assert_eq!(relation_text(rough, other), "is ≈23 to 4,000× lower");
        assert_eq!(relation_text(other, rough), "is ≈23 to 4,000× higher");
        let (unseen, bounded) =
            (estimate(0.0, 0.0, 42.0), Pue::between(Real::ZERO, Real::new(42.0)));
        assert_eq!(relation_text(other, unseen), "is likely at least 23× higher");
        assert_eq!(relation_text(other, bounded), "is at least 23× higher");
        assert_eq!(relation_text(Pue::Exact(Real::new(1068.0)), other), "is 7% higher");
    }
}
