//! Codes in order of P_ue at one p, with all that is to be said of that order.

use itertools::Itertools;

use super::best::BestCurve;
use super::caveat::{Caveat, Importance};
use super::safety::Proof;
use super::standing::lowest_first;
use super::worst::WorstCase;
use crate::exact::ALIKE_WITHIN;
use crate::order::Order;
use crate::value::Kind;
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
    pub worst: std::result::Result<WorstCase, NoWorstCase>,
    /// Kept only where there is no value, for the advice on that, since a code may be large.
    pub link: Option<Link>,
    /// The further CRCs that share this row, since their values are so near.
    pub alike: usize,
    /// Whether it fits the frame, if there is one.
    pub fits: bool,
    is_crc: bool,
    order_matters: bool,
}

impl Row {
    /// `value` is that of the `curve` at `p`.
    pub fn with_value(
        curve: &BestCurve,
        p: Probability,
        value: Pue,
        proof: Proof,
        progress: &Progress,
    ) -> Result<Self> {
        let lack = if curve.computed.whole().is_some() {
            NoWorstCase::TooSlow
        } else {
            NoWorstCase::NotExact
        };
        let worst = curve.worst_case(proof, progress)?.map_err(|_| lack);
        let safety = worst.ok().and_then(|worst| worst.safety);
        Ok(Self {
            standing: Standing::new(curve, p, value, safety, progress)?,
            value,
            worst,
            link: value.value().is_none().then(|| curve.link.clone()),
            alike: 0,
            fits: true,
            is_crc: curve.link.code.crc().is_some(),
            order_matters: curve.link.order_matters(),
        })
    }

    /// The same row, as it stands among others.
    pub(super) fn with_place(self, alike: usize, fits: bool) -> Self {
        Self { alike, fits, ..self }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Comparison {
    pub p: Probability,
    /// Lowest first. At least one fits.
    pub rows: Vec<Row>,
    /// Those that matter most come first.
    pub caveats: Vec<Caveat>,
}

impl Comparison {
    /// Of the first `rows` of so many `named` codes.
    pub fn of_named(p: Probability, rows: Vec<Row>, named: usize, folding: Folding) -> Self {
        let stopped =
            (rows.len() < named).then_some(Caveat::Stopped { compared: rows.len(), named });
        let foldable = |row: &Row| {
            let folds = folding == Folding::AlikeCrcs && row.is_crc;
            Some((row.standing.information_bits, row.value.exact().filter(|_| folds)?))
        };
        let folded = fold_alike(lowest_first(rows, |row| row.value.rank()), foldable);
        let rows = folded.into_iter().map(|(row, alike)| row.with_place(alike, true)).collect();
        Self::new(p, rows, Vec::from_iter(stopped))
    }

    /// Adds the caveats that follow from the `rows`.
    pub(super) fn new(p: Probability, rows: Vec<Row>, caveats: Vec<Caveat>) -> Self {
        let mut comparison = Self { p, rows, caveats };
        let (rows, winner) = (&comparison.rows, comparison.winner());
        let best = &rows[winner];
        let may_be_lower = |row: &Row| {
            row.fits && row.value.kind() == Kind::Bounded && row.value.low() < best.value.low()
        };
        let doubtful = rows.iter().positions(may_be_lower).collect_vec();
        let caveats = &mut comparison.caveats;
        if !doubtful.is_empty() {
            caveats.push(Caveat::CouldBeLower(doubtful));
        }
        if best.standing.safety.is_some_and(|safety| safety.excess > Real::ONE) {
            caveats.push(Caveat::Peaks(winner));
        }
        let overlap = |(lower, higher): (&Row, &Row)| {
            let is_estimated = matches!(
                lower.value.kind().max(higher.value.kind()),
                Kind::Averaged | Kind::Simulated
            );
            is_estimated && higher.value.low() <= lower.value.high()
        };
        let overlapping = rows.iter().tuple_windows().positions(overlap);
        caveats.extend(overlapping.map(|index| Caveat::NotToldApart([index, index + 1])));
        caveats.extend(Caveat::on_order(rows.iter().map(|row| row.order_matters)));
        caveats.order_by_key(|caveat| Importance::from(caveat));
        comparison
    }

    /// The lowest row that fits.
    pub fn winner(&self) -> usize {
        self.rows.iter().position(|row| row.fits).unwrap_or(0)
    }

    /// The rows after the winner that fit: first those within `ALIKE_WITHIN` of it, and then the others.
    pub fn runners_up(&self) -> (Vec<&Row>, Vec<&Row>) {
        let best = self.rows[self.winner()].value.exact();
        let is_near =
            |row: &&Row| best.zip(row.value.exact()).is_some_and(|(best, own)| is_alike(best, own));
        self.rows[self.winner() + 1..].iter().filter(|row| row.fits).partition(is_near)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Folding {
    None,
    AlikeCrcs,
}

fn is_alike(lowest: Real, other: Real) -> bool {
    other <= lowest.times(1.0 + ALIKE_WITHIN)
}

/// Each item, with the number of later CRCs that it stands for. `crc` gives a CRC's data bits and exact
/// value, and the items are in the order of their values.
pub(super) fn fold_alike<T>(
    items: Vec<T>,
    crc: impl Fn(&T) -> Option<(usize, Real)>,
) -> Vec<(T, usize)> {
    let mut rows: Vec<(T, usize)> = Vec::new();
    for item in items {
        let last_crc = rows.iter_mut().rev().find_map(|(first, alike)| Some((crc(first)?, alike)));
        match (last_crc, crc(&item)) {
            (Some(((data_bits, lowest), alike)), Some((own_bits, value)))
                if data_bits == own_bits && is_alike(lowest, value) =>
            {
                *alike += 1;
            }
            _ => rows.push((item, 0)),
        }
    }
    rows
}
