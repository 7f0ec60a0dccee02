//! A comparison, with a row of figures for each code that is shown.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::best::BestCurve;
use super::caveat::{Caveat, Conditions};
use super::comparison::{Comparison, Entrant};
use super::frame::Misfit;
use super::safety::Proof;
use super::standing::lowest_first;
use super::worst::{Survey, WorstCase};
use crate::exact::ALIKE_WITHIN;
use crate::{Link, Probability, Progress, Pue, Real, Result, Standing};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoWorstCase {
    /// At some p there are only limits or estimates.
    NotExact,
    TooSlow,
}

#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub standing: Standing,
    pub value: Pue,
    /// The rule of thumb, where there is no value. It decides nothing.
    pub rule: Option<Real>,
    pub worst: std::result::Result<WorstCase, NoWorstCase>,
    /// The worst case is taken up to here.
    pub max_p: Probability,
    /// Kept only where there is no value, for the advice on that, since a code may be large.
    pub link: Option<Link>,
    /// The further CRCs that share this row, since their values are so near.
    pub alike: usize,
    /// Why it does not fit the frame, if there is one.
    pub misfit: Option<Misfit>,
    /// Whether it was asked for, and is not there only because the answer cites it.
    pub is_wanted: bool,
    is_crc: bool,
    conditions: Conditions,
}

impl Row {
    /// `value` is that of the `curve` at `p`.
    pub fn with_value(
        curve: &BestCurve,
        p: Probability,
        value: Pue,
        max_p: Probability,
        proof: Proof,
        progress: &Progress,
    ) -> Result<Self> {
        let lack = if curve.computed.whole().is_some() {
            NoWorstCase::TooSlow
        } else {
            NoWorstCase::NotExact
        };
        let Survey { worst, safety } = curve.survey(max_p, proof, progress)?;
        Ok(Self {
            standing: Standing::new(curve, p, value, safety, progress)?,
            value,
            rule: curve.rule_at(p, value, progress)?,
            worst: worst.map_err(|_| lack),
            max_p,
            link: value.value().is_none().then(|| curve.link.clone()),
            alike: 0,
            misfit: None,
            is_wanted: true,
            is_crc: curve.link.code.crc().is_some(),
            conditions: Conditions::of(&curve.link),
        })
    }
}

/// Why a code is held against the best one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Closest,
    /// The lowest that is not within `ALIKE_WITHIN` of the best.
    NextDifferent,
    BestNamedCrc,
    Own,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rival {
    pub place: usize,
    pub role: Role,
}

#[derive(Clone, Debug)]
pub(crate) struct Leaderboard {
    pub p: Probability,
    /// It is decided from all the codes, whichever of them have a row.
    pub comparison: Comparison,
    pub rival: Option<Rival>,
    /// By their places, lowest first.
    pub rows: BTreeMap<usize, Row>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Folding {
    None,
    AlikeCrcs,
}

impl Leaderboard {
    /// The `top` of these `rows`, which are the first of so many `named` codes.
    pub fn of_named(
        p: Probability,
        rows: Vec<Row>,
        named: usize,
        top: usize,
        folding: Folding,
    ) -> Option<Self> {
        let rows = lowest_first(rows, |row| row.value.rank());
        let foldable = |row: &Row| {
            let folds = folding == Folding::AlikeCrcs && row.is_crc;
            Some((row.standing.information_bits, row.value.exact().filter(|_| folds)?))
        };
        let leaders = fold_alike(rows.iter().map(foldable), &[]);
        let entrant = |(place, row): (usize, &Row)| Entrant {
            place,
            value: Some(row.value),
            conditions: row.conditions,
        };
        let mut comparison = Comparison::of(&rows.iter().enumerate().map(entrant).collect_vec())?;
        if rows.len() < named {
            comparison.add_caveat(Caveat::Stopped { compared: rows.len(), named });
        }
        let closest = comparison.closest();
        let rival = closest.map(|code| Rival { place: code.place, role: Role::Closest });
        let wanted = leaders.into_iter().take(top).collect();
        Self::new(p, comparison, rival, &wanted, |place| Ok(rows[place].clone())).ok()
    }

    /// `wanted` has the places to show, each with the number of CRCs that share its row.
    pub(super) fn new(
        p: Probability,
        mut comparison: Comparison,
        rival: Option<Rival>,
        wanted: &BTreeMap<usize, usize>,
        row_at: impl Fn(usize) -> Result<Row>,
    ) -> Result<Self> {
        let best = comparison.best().place;
        let mut places = vec![best];
        places.extend(comparison.caveats.iter().flat_map(Caveat::cited));
        if comparison.has_winner() {
            places.extend(rival.map(|rival| rival.place));
        } else {
            places.extend(comparison.closest().map(|code| code.place));
            places.extend(comparison.verdict(None).peers.first());
        }
        let mut rows: BTreeMap<usize, Row> = BTreeMap::new();
        for &place in places.iter().chain(wanted.keys()).unique() {
            let alike = wanted.get(&place).copied();
            let row = row_at(place)?;
            rows.insert(
                place,
                Row { alike: alike.unwrap_or(0), is_wanted: alike.is_some(), ..row },
            );
        }
        if let Ok(worst) = rows[&best].worst
            && let Some(safety) = rows[&best].standing.safety
            && safety.excess > Real::ONE
            && safety.worst_at == worst.at
        {
            comparison.add_caveat(Caveat::Peaks(best, worst));
        }
        Ok(Self { p, comparison, rival, rows })
    }

    pub fn best(&self) -> &Row {
        &self.rows[&self.comparison.best().place]
    }

    pub fn wanted_rows(&self) -> Vec<&Row> {
        self.rows.values().filter(|row| row.is_wanted).collect()
    }
}

pub(super) fn is_alike(lowest: Real, other: Real) -> bool {
    other <= lowest.times(1.0 + ALIKE_WITHIN)
}

/// The places that have a row, each with the number of later CRCs that it stands for. `crcs` has a
/// CRC's data bits and exact value for each place, in the order of the values. The `kept` places
/// always have a row.
pub(super) fn fold_alike(
    crcs: impl Iterator<Item = Option<(usize, Real)>>,
    kept: &[usize],
) -> BTreeMap<usize, usize> {
    let mut rows: BTreeMap<usize, usize> = BTreeMap::new();
    let mut last_crc: Option<(usize, (usize, Real))> = None;
    for (place, crc) in crcs.enumerate() {
        let leader = last_crc.zip(crc).and_then(|((leader, (bits, lowest)), (own_bits, value))| {
            (bits == own_bits && is_alike(lowest, value)).then_some(leader)
        });
        match leader.filter(|_| !kept.contains(&place)) {
            Some(leader) => *rows.entry(leader).or_default() += 1,
            None => _ = rows.insert(place, 0),
        }
        if let (None, Some(crc)) = (leader, crc) {
            last_crc = Some((place, crc));
        }
    }
    rows
}
