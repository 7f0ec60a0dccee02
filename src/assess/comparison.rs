//! Which of some codes is lowest at one p, by how much, and with which caveats. The commands and the
//! explorer all word this one value.

use std::mem::discriminant;

use itertools::Itertools;

use super::caveat::{Caveat, Conditions, Importance};
use super::finding::{Contender, Finding};
use super::standing::lowest_first;
use crate::order::Order;
use crate::value::Kind;
use crate::{Channel, Curve, Pue};

/// A code that is to be compared, by its place in the caller's list.
#[derive(Clone, Copy)]
pub(crate) struct Entrant {
    pub place: usize,
    /// `None` while it is being computed.
    pub value: Option<Pue>,
    pub conditions: Conditions,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Comparison {
    /// The codes whose values can be compared, lowest first. There is at least one.
    order: Vec<Contender>,
    /// The channel, if all share one.
    pub channel: Option<Channel>,
    /// Those that matter most come first.
    pub caveats: Vec<Caveat>,
}

/// The lowest code against one other.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Verdict {
    pub finding: Finding,
    /// If it speaks of the lowest two, the number of the other codes.
    pub others: usize,
    /// The places of those others that stand to the lowest code as the second does, if that is as low.
    pub peers: Vec<usize>,
}

impl Comparison {
    /// There is none until some code has a true value: that of a heuristic decides nothing.
    pub fn of(entrants: &[Entrant]) -> Option<Self> {
        let contender = |code: &Entrant| Some(Contender { place: code.place, value: code.value? });
        let mut order = entrants.iter().filter_map(contender).collect_vec();
        order.retain(|code| code.value.kind() != Kind::Formula);
        // An upper limit alone serves only where it is below every value.
        let known = order.iter().filter(|code| !code.value.is_unknown());
        if let Some(lowest) = known.map(|code| code.value.low()).min() {
            order.retain(|code| !code.value.is_unknown() || code.value.high() < lowest);
        }
        if order.is_empty() {
            return None;
        }
        let places: Vec<usize> = order.iter().map(|code| code.place).sorted().collect();
        let (compared, left_out): (Vec<&Entrant>, Vec<&Entrant>) =
            entrants.iter().partition(|code| places.binary_search(&code.place).is_ok());
        let conditions = compared.iter().map(|code| code.conditions).collect_vec();
        let mut comparison = Self {
            order: lowest_first(order, |code| code.value.rank()),
            channel: entrants.iter().map(|code| code.conditions.channel).all_equal_value().ok(),
            caveats: Caveat::of_conditions(&conditions),
        };
        if !left_out.is_empty() {
            comparison
                .add_caveat(Caveat::NoValue(left_out.iter().map(|code| code.place).collect()));
        }
        Some(comparison)
    }

    pub fn add_caveat(&mut self, caveat: Caveat) {
        self.caveats.push(caveat);
        self.caveats.order_by_key(|caveat| Importance::from(caveat));
    }

    pub fn best(&self) -> Contender {
        self.order[0]
    }

    /// The codes after the best, lowest first.
    pub fn runners_up(&self) -> &[Contender] {
        &self.order[1..]
    }

    /// The code that comes closest to the best, or could.
    pub fn closest(&self) -> Option<Contender> {
        let by_low = lowest_first(self.runners_up().to_vec(), |code| code.value.low());
        by_low.first().copied()
    }

    /// On the lowest code and its `rival`, or else on the lowest two.
    pub fn verdict(&self, rival: Option<usize>) -> Verdict {
        let (best, rest) = (self.best(), self.runners_up());
        let Some(next) = self.closest() else {
            return Verdict { finding: Finding::Alone(best), others: 0, peers: Vec::new() };
        };
        let other = *rest.iter().find(|code| Some(code.place) == rival).unwrap_or(&next);
        let finding = Finding::between(best, other);
        let is_as_low =
            matches!(finding, Finding::Equal(_) | Finding::Level(_) | Finding::NotToldApart(_));
        let is_peer = |code: &&Contender| {
            is_as_low
                && **code != other
                && discriminant(&Finding::between(best, **code)) == discriminant(&finding)
        };
        let peers = rest.iter().filter(is_peer).map(|code| code.place).collect();
        Verdict { finding, others: if other == next { rest.len() - 1 } else { 0 }, peers }
    }

    /// Whether no other code could be lower than the best.
    pub fn has_winner(&self) -> bool {
        let lacks_values = self.caveats.iter().any(|caveat| matches!(caveat, Caveat::NoValue(_)));
        self.best().value == Pue::ZERO || !(lacks_values || self.verdict(None).finding.is_open())
    }
}

/// The highest of some values, by its upper limit where it has no value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Highest {
    pub place: usize,
    /// Whether no other could be higher.
    pub is_sure: bool,
}

impl Highest {
    /// Among equals it is the last.
    pub fn of(values: &[Pue]) -> Option<Self> {
        let place = values.iter().position_max_by_key(|value| value.rank())?;
        let least = values[place].low().times(1.0 + Curve::RESOLUTION);
        let is_below = |(other, value): (usize, &Pue)| other == place || value.high() <= least;
        Some(Self { place, is_sure: values.iter().enumerate().all(is_below) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Estimate, Link, Real};

    fn compare(values: &[Pue]) -> Option<Comparison> {
        let conditions = Conditions::of(&"vt:7".parse::<Link>().unwrap());
        let entrant = |(place, &value)| Entrant { place, value: Some(value), conditions };
        Comparison::of(&values.iter().enumerate().map(entrant).collect_vec())
    }

    #[test]
    fn bounds_decide_only_what_they_prove() {
        let exact = |value| Pue::Exact(Real::new(value));
        let bounded = |low, high| Pue::between(Real::new(low), Real::new(high));
        let about = |value| Pue::from(Estimate { value, low: value - 1.0, high: value + 1.0 });
        let lead = |values: &[Pue]| match compare(values).unwrap().verdict(None).finding {
            Finding::Lower { best, next, ratio } => (best, next, ratio.least().unwrap().to_f64()),
            other => panic!("{other:?}"),
        };
        assert_eq!(lead(&[exact(8.0), bounded(1.0, 2.0), exact(8.0)]), (1, 0, 4.0));
        assert_eq!(lead(&[exact(1.0), exact(4.0), bounded(2.0, 9.0)]), (0, 2, 2.0));
        assert_eq!(lead(&[about(7.0), about(2.0)]), (1, 0, 2.0));
        for (values, has_winner) in [
            ([exact(1.0), bounded(0.0, 9.0)], false),
            ([exact(1.0), bounded(0.5, 9.0)], false),
            ([bounded(0.0, 1.0), bounded(0.0, 9.0)], false),
            ([about(4.0), exact(4.5)], false),
            ([exact(0.0), bounded(0.0, 9.0)], true),
            ([exact(2.0), bounded(0.0, 1.0)], true),
            ([exact(2.0), exact(2.0)], true),
        ] {
            assert_eq!(compare(&values).unwrap().has_winner(), has_winner, "{values:?}");
        }
        assert_eq!(compare(&[Pue::Formula(Real::ONE)]), None);
        let highest = |values: &[Pue]| Highest::of(values).map(|top| (top.place, top.is_sure));
        assert_eq!(highest(&[exact(3.0), bounded(0.0, 2.0)]), Some((0, true)));
        assert_eq!(highest(&[exact(3.0), bounded(0.0, 4.0)]), Some((1, false)));
    }
}
