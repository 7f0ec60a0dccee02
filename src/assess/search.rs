//! All the codes for a frame in order, and the ones among them that deserve a row.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::caveat::{Caveat, Conditions};
use super::comparison::{Comparison, Entrant};
use super::coverage::Coverage;
use super::field::{Candidate, Field};
use super::finding::Contender;
use super::leaderboard::{Leaderboard, Rival, Role, Row, fold_alike, is_alike};
use super::safety::Proof;
use super::standing::lowest_first;
use crate::code::{Crc, MAX_CRC_DATA_BITS, MAX_WIDTH, catalogue};
use crate::error::{reject, unsupported};
use crate::exact::Wanted;
use crate::{Code, Family, Frame, Link, Probability, Progress, Pue, Real, Result};

/// Whether the user's own codes are to be given their places, which takes a longer search.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Places {
    Needed,
    NotNeeded,
}

pub(crate) struct Search {
    pub(super) frame: Frame,
    wanted: Wanted,
    /// The candidates and the user's own codes, lowest first.
    pub(super) ranked: Vec<Candidate>,
    /// The places of the user's own codes.
    pub(super) own: Vec<usize>,
    /// The place of the catalogue's best CRC.
    pub(super) best_named: Option<usize>,
    /// Every different CRC of the catalogue that fits, lowest first.
    pub(super) named: Vec<Candidate>,
    /// The places of those among these that the search itself did not keep.
    added: Vec<usize>,
    /// The value of every candidate, also of those that were not kept.
    pub(super) values: Vec<Pue>,
    pub coverage: Coverage,
}

impl Frame {
    pub(crate) fn search(
        self,
        own: &[Code],
        wanted: Wanted,
        places: Places,
        progress: &Progress,
    ) -> Result<Search> {
        if !(1..=MAX_CRC_DATA_BITS).contains(&self.data_bits)
            || !(1..=MAX_WIDTH).contains(&self.check_bits)
            || wanted.count() == 0
        {
            reject!(
                "a ranking needs 1 to {MAX_CRC_DATA_BITS} data bits, 1 to {MAX_WIDTH} check bits, and at least one row"
            );
        }
        let candidate = |code: &Code| Candidate::new(code.clone(), self, progress);
        let extra: Vec<Candidate> = own.iter().unique().map(candidate).try_collect()?;
        let highest_own = extra.iter().map(|own| own.value.high()).max();
        let needed_up_to = highest_own.filter(|_| places == Places::Needed).unwrap_or(Real::ZERO);
        let Field { mut candidates, values, coverage, named } =
            Field::of(self, wanted, needed_up_to, progress)?;
        let best_named = named.first().cloned();
        let mut added: Vec<Code> = Vec::new();
        for candidate in extra.into_iter().chain(best_named.clone()) {
            if candidates.iter().all(|other| other.code() != candidate.code()) {
                added.push(candidate.code().clone());
                candidates.push(candidate);
            }
        }
        let ranked = lowest_first(candidates, |candidate| candidate.value.rank());
        let codes = || ranked.iter().map(Candidate::code);
        let own = codes().positions(|code| own.contains(code)).collect();
        let added = codes().positions(|code| added.contains(code)).collect();
        let best_named = best_named.and_then(|named| codes().position(|code| code == named.code()));
        Ok(Search { frame: self, wanted, ranked, own, best_named, named, added, values, coverage })
    }
}

impl Search {
    /// The places that are left when near-equal CRCs share a row, each with the number that share it.
    fn leaders(&self) -> BTreeMap<usize, usize> {
        let crc = |candidate: &Candidate| {
            let fits = candidate.code().crc().is_some() && self.frame.fits(candidate.code());
            Some((self.frame.data_bits, candidate.value.exact().filter(|_| fits)?))
        };
        let kept = self.own.iter().copied().chain(self.best_named).collect_vec();
        fold_alike(self.ranked.iter().map(crc), &kept)
    }

    /// The `top` candidates, and as many of the usual ones; then the best usual one of each family,
    /// and every usual checksum.
    fn deserving(&self, mut rows: BTreeMap<usize, usize>, top: usize) -> BTreeMap<usize, usize> {
        rows.retain(|place, _| !self.added.contains(place));
        let mut usual_families: Vec<Family> = Vec::new();
        let mut shown: BTreeMap<usize, usize> = BTreeMap::new();
        for (index, (place, alike)) in rows.into_iter().enumerate() {
            let candidate = &self.ranked[place];
            let family = candidate.code().family();
            let has_own_claim = usual_families.len() < top
                || !usual_families.contains(&family)
                || family == Family::Checksum;
            if index < top || (candidate.is_usual && has_own_claim) {
                shown.insert(place, alike);
            }
            if candidate.is_usual {
                usual_families.push(family);
            }
        }
        shown
    }

    /// The rows that were asked for. The user's own codes bring the catalogue's best CRC with them.
    pub(super) fn wanted_rows(&self) -> BTreeMap<usize, usize> {
        let rows = match self.wanted {
            Wanted::Groups(_) => self.leaders(),
            Wanted::Polynomials(_) => (0..self.ranked.len()).map(|place| (place, 0)).collect(),
        };
        let mut shown = self.deserving(rows, self.wanted.count());
        let named = self.best_named.filter(|_| !self.own.is_empty());
        for &place in self.own.iter().chain(&named) {
            shown.entry(place).or_default();
        }
        shown
    }

    pub(super) fn row(&self, place: usize, max_p: Probability, progress: &Progress) -> Result<Row> {
        let (candidate, frame) = (&self.ranked[place], self.frame);
        let curve = candidate.analysis.best(frame.channel, progress)?;
        let mut row =
            Row::with_value(&curve, frame.p, candidate.value, max_p, Proof::Tried, progress)?;
        row.misfit = frame.misfit(candidate.code());
        Ok(row)
    }

    /// The code that says most about the best one: the user's own, one with a name, or the next.
    fn rival(&self, comparison: &Comparison) -> Option<Rival> {
        let best = comparison.best();
        let is_different = |other: &&Contender| {
            let values = best.value.exact().zip(other.value.exact());
            values.is_none_or(|(lowest, own)| !is_alike(lowest, own))
        };
        let next = comparison.runners_up().iter().find(is_different).map(|code| code.place);
        let others = self.own.iter().copied().filter(|&place| place != best.place);
        let own = others.min_by_key(|&place| !self.frame.fits(self.ranked[place].code()));
        let choices =
            [(own, Role::Own), (self.best_named, Role::BestNamedCrc), (next, Role::NextDifferent)];
        let mut rivals =
            choices.into_iter().filter_map(|(place, role)| Some(Rival { place: place?, role }));
        rivals.find(|rival| rival.place != best.place)
    }

    /// Each row has its worst case up to `max_p`.
    pub fn leaderboard(&self, max_p: Probability, progress: &Progress) -> Result<Leaderboard> {
        let (frame, leaders) = (self.frame, self.leaders());
        let entrant = |&place: &usize| {
            let candidate = &self.ranked[place];
            let link = Link { code: candidate.code().clone(), channel: frame.channel };
            let conditions = Conditions::of(&link);
            let value = Some(candidate.value);
            frame.fits(&link.code).then_some(Entrant { place, value, conditions })
        };
        let entrants = leaders.keys().filter_map(entrant).collect_vec();
        let Some(mut comparison) = Comparison::of(&entrants) else {
            unsupported!("no code with a known value fits this frame");
        };
        let best = comparison.best().place;
        let usual = self.deserving(leaders, 1).into_keys().filter(|&place| place != best);
        let placed = |place: usize| (place, &self.ranked[place]);
        for caveat in frame.weaknesses(placed(best), &usual.map(placed).collect_vec(), progress)? {
            comparison.add_caveat(caveat);
        }
        if !self.coverage.is_complete() {
            comparison.add_caveat(Caveat::SearchStoppedShort(self.coverage.clone()));
        }
        if !self.coverage.is_unbeatable {
            comparison.add_caveat(Caveat::NotSearched(self.coverage.clone()));
        }
        let rival = self.rival(&comparison);
        let row_at = |place: usize| self.row(place, max_p, progress);
        Leaderboard::new(frame.p, comparison, rival, &self.wanted_rows(), row_at)
    }

    /// For each polynomial among the wanted rows, the other CRCs of the catalogue that have it.
    pub fn namesakes(&self) -> Vec<String> {
        let crcs =
            self.wanted_rows().into_keys().filter_map(|place| self.ranked[place].code().crc());
        let note = |crc: &Crc| {
            let is_namesake = |other: &&Crc| other.polynomial == crc.polynomial && *other != crc;
            let names = catalogue().iter().filter(is_namesake).map(Crc::name).join(", ");
            (!names.is_empty())
                .then(|| format!("{} is also the polynomial of {names}", crc.polynomial.normal()))
        };
        crcs.unique_by(|crc| crc.polynomial).filter_map(note).collect()
    }
}
