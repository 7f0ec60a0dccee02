//! The best codes for a frame of given data and check bits.

use itertools::Itertools;

use super::standing::{Standing, lowest_first};
use crate::channel::Symmetry;
use crate::code::{Crc, FAMILIES, MAX_CRC_DATA_BITS, MAX_WIDTH, Polynomial, catalogue, crc_code};
use crate::error::reject;
use crate::exact::{best_polynomials, check_exact};
use crate::{Analysis, Channel, Code, Curve, Enclosure, Probability, Progress, Result};

/// Every polynomial is tried up to this width. One more bit is four times the work.
const MOST_SEARCHED_BITS: usize = 16;

/// The room in a frame, and the link that it crosses.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Frame {
    /// The bits to protect.
    pub data_bits: usize,
    /// The most bits that the check may take.
    pub check_bits: usize,
    /// The channel that the frame crosses.
    pub channel: Channel,
    /// The error probability to rank by.
    pub p: Probability,
}

/// The best codes for a [`Frame`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ranking {
    /// Lowest P_ue first.
    pub standings: Vec<Standing>,
    /// Where each of the caller's own codes stands.
    pub placings: Vec<Placing>,
    /// Among `standings`, the best CRC that has a name in the catalogue.
    pub best_named_crc: Option<usize>,
    /// What was searched, and what was not.
    pub notes: Vec<String>,
}

/// One code's place among all the candidates for a frame. A polynomial and its reciprocal are one
/// candidate, since their P_ue is the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Placing {
    /// The code's index in [`Ranking::standings`].
    pub row: usize,
    /// One more than the candidates that are proved lower.
    pub best_place: usize,
    /// One more than the candidates that may be lower, since some have only bounds.
    pub worst_place: usize,
    /// The number of candidates.
    pub candidates: usize,
}

struct Candidate {
    analysis: Analysis,
    value: Enclosure,
}

impl Candidate {
    fn code(&self) -> &Code {
        self.analysis.code()
    }

    fn is_named_crc(&self) -> bool {
        self.code().crc().is_some_and(|crc| !crc.name().is_empty())
    }
}

/// The candidates that may get a row, and the values of all that were compared.
#[derive(Default)]
struct Field {
    candidates: Vec<Candidate>,
    values: Vec<Enclosure>,
    notes: Vec<String>,
}

impl Frame {
    pub(crate) const USUAL_TOP: usize = 10;

    /// Computes nothing yet.
    pub fn new(data_bits: usize, check_bits: usize, channel: Channel, p: Probability) -> Self {
        Self { data_bits, check_bits, channel, p }
    }

    /// What to say before a ranking that may take over ten seconds on two cores.
    pub(crate) fn slowness_note(self) -> Option<&'static str> {
        let Self { data_bits, check_bits, channel, p } = self;
        let needs_pairs = !channel.is(Symmetry::Even);
        let is_slow = match check_bits {
            _ if channel.bursts().is_some() => check_bits >= 7 || data_bits >= 1000,
            // The dual of each catalogue CRC has 2^r words, and a short frame needs their pairs too.
            28.. => true,
            22.. => needs_pairs && data_bits < 500,
            _ if check_bits > MOST_SEARCHED_BITS => false,
            // At a large p the bounds rule out few polynomials of a short frame.
            15.. if needs_pairs && (9..24).contains(&data_bits) && p.get() > 0.05 => true,
            _ => data_bits << check_bits >= 4000 << MOST_SEARCHED_BITS,
        };
        is_slow.then_some("this search may take over ten seconds, and up to minutes")
    }

    /// The `top` codes, and after them the best of each family that is not among those. Up to 16
    /// check bits every CRC polynomial is tried, and above that the catalogue's.
    ///
    /// ```
    /// use vtpue_tui::{Channel, Frame, Progress};
    ///
    /// let frame = Frame::new(64, 8, Channel::Symmetric, "1e-4".parse()?);
    /// let ranking = frame.ranking(3, &Progress::default())?;
    /// assert_eq!(ranking.standings[0].min_distance, Some(4));
    /// # Ok::<(), vtpue_tui::Error>(())
    /// ```
    ///
    /// # Errors
    /// The frame needs 1 to 1,048,576 data bits and 1 to 32 check bits, and `top` must be at least 1.
    pub fn ranking(self, top: usize, progress: &Progress) -> Result<Ranking> {
        self.ranking_with(&[], top, progress)
    }

    /// The same, with a row and a [`Placing`] for each of your `own` codes, and a row for the
    /// catalogue's best CRC.
    ///
    /// ```
    /// use vtpue_tui::{Channel, Frame, Progress};
    ///
    /// let frame = Frame::new(64, 8, Channel::Symmetric, "1e-4".parse()?);
    /// let ranking = frame.ranking_with(&["xor:8:data=64".parse()?], 3, &Progress::default())?;
    /// assert!(ranking.placings[0].best_place > 50);
    /// # Ok::<(), vtpue_tui::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`ranking`](Self::ranking), and for each own code those of [`Analysis::enclose`].
    pub fn ranking_with(self, own: &[Code], top: usize, progress: &Progress) -> Result<Ranking> {
        if !(1..=MAX_CRC_DATA_BITS).contains(&self.data_bits)
            || !(1..=MAX_WIDTH).contains(&self.check_bits)
            || top == 0
        {
            reject!(
                "a ranking needs 1 to {MAX_CRC_DATA_BITS} data bits, 1 to {MAX_WIDTH} check bits, and at least one row"
            );
        }
        let mut extra: Vec<Candidate> =
            own.iter().unique().map(|code| self.candidate(code.clone(), progress)).try_collect()?;
        let Field { candidates, values, mut notes } = self.field(top, progress)?;
        let mut shown: Vec<Candidate> = Vec::new();
        for candidate in lowest_first(candidates, |candidate| candidate.value.high()) {
            let leads_its_family =
                shown.iter().all(|other| other.code().family() != candidate.code().family());
            if shown.len() < top || leads_its_family {
                shown.push(candidate);
            }
        }
        if !own.is_empty() && self.check_bits <= MOST_SEARCHED_BITS {
            let with_values =
                self.named_crcs().filter(|code| check_exact(code, self.channel).is_ok());
            let named: Vec<Candidate> =
                with_values.map(|code| self.candidate(code, progress)).try_collect()?;
            extra
                .extend(lowest_first(named, |candidate| candidate.value.high()).into_iter().next());
        }
        for candidate in extra {
            if shown.iter().all(|other| other.code() != candidate.code()) {
                shown.push(candidate);
            }
        }
        let shown = lowest_first(shown, |candidate| candidate.value.high());

        let crcs = shown.iter().filter_map(|candidate| candidate.code().crc());
        notes.extend(crcs.unique_by(|crc| crc.polynomial).filter_map(namesakes));
        let own_rows = shown.iter().positions(|candidate| own.contains(candidate.code()));
        let standing = |candidate: &Candidate| {
            Standing::of(&candidate.analysis, self.channel, self.p, progress)
        };
        Ok(Ranking {
            standings: shown.iter().map(standing).try_collect()?,
            placings: own_rows.map(|row| Placing::among(&values, row, shown[row].value)).collect(),
            best_named_crc: shown
                .iter()
                .position(Candidate::is_named_crc)
                .filter(|_| !own.is_empty()),
            notes,
        })
    }

    fn candidate(self, code: Code, progress: &Progress) -> Result<Candidate> {
        let analysis = Analysis::new(code);
        Ok(Candidate { value: analysis.enclose(self.channel, progress)?.at(self.p), analysis })
    }

    fn named_crcs(self) -> impl Iterator<Item = Code> {
        let of_width =
            catalogue().iter().filter(move |crc| crc.polynomial.width() == self.check_bits);
        of_width.filter_map(move |crc| crc_code(crc, self.data_bits))
    }

    fn field(self, top: usize, progress: &Progress) -> Result<Field> {
        let width = self.check_bits;
        let others = FAMILIES.iter().filter_map(|family| (family.over_data)(self.data_bits, width));
        let mut listed: Vec<Code> = others.filter(|code| code.check_bits() <= width).collect();
        let mut field = Field::default();
        let has_bursts = self.channel.bursts().is_some();
        let searches = width <= MOST_SEARCHED_BITS && !has_bursts;
        if !searches {
            listed.extend(self.named_crcs());
        }
        let mut compared: Vec<Code> = Vec::new();
        let mut refusals: Vec<crate::Error> = Vec::new();
        for code in listed {
            match check_exact(&code, self.channel) {
                Ok(()) => compared.push(code),
                Err(why) => refusals.push(why),
            }
        }
        if !searches {
            let when = if has_bursts { "under bursts, " } else { "" };
            let known = self.named_crcs().count();
            let are_left_out = self.named_crcs().any(|code| !compared.contains(&code));
            let instead = if are_left_out {
                "the catalogue's CRCs of that width have no exact value here".to_owned()
            } else {
                format!("only the catalogue's {known} CRCs of that width were compared")
            };
            field
                .notes
                .push(format!("{when}polynomials of width {width} were not searched: {instead}"));
        }
        if let Some(why) = refusals.first() {
            if compared.is_empty() {
                return Err(why.clone());
            }
            field.notes.push(format!("{} of the codes had to be left out: {why}", refusals.len()));
        }
        field.candidates =
            compared.into_iter().map(|code| self.candidate(code, progress)).try_collect()?;
        field.values = field.candidates.iter().map(|candidate| candidate.value).collect();
        if searches {
            let search = best_polynomials(
                width,
                self.data_bits,
                self.channel.memoryless()?,
                self.p,
                top,
                progress,
            )?;
            let found = search.best.into_iter().filter_map(|(polynomial, value)| {
                let code = crc_code(&self.named(polynomial), self.data_bits)?;
                Some(Candidate { analysis: Analysis::new(code), value: Enclosure::Exact(value) })
            });
            // Among equals, a CRC that has a name comes first.
            field.candidates.extend(found.sorted_by_key(|candidate| !candidate.is_named_crc()));
            field.values.extend(search.all);
            field.notes.push(format!(
                "all {} CRC polynomials of width {width} were compared, with init and xorout 0",
                1u32 << (width - 1)
            ));
        }
        Ok(field)
    }

    /// A CRC of the catalogue that has just the plain polynomial's P_ue here, or else that one.
    fn named(self, polynomial: Polynomial) -> Crc {
        let is_same = |crc: &&Crc| {
            let coset_matters = self.channel.within_bursts().symmetry() != Symmetry::Even;
            crc.polynomial == polynomial && (!coset_matters || crc.remainder(self.data_bits) == 0)
        };
        catalogue().iter().find(is_same).cloned().unwrap_or(Crc::plain(polynomial))
    }
}

impl Placing {
    fn among(values: &[Enclosure], row: usize, own: Enclosure) -> Self {
        let margin = 1.0 + Curve::RESOLUTION;
        Self {
            row,
            best_place: 1 + values
                .iter()
                .filter(|value| value.high().times(margin) < own.low())
                .count(),
            worst_place: 1 + values
                .iter()
                .filter(|value| value.low().times(margin) < own.high())
                .count(),
            candidates: values.len(),
        }
    }
}

/// The other CRCs of the catalogue that have this one's polynomial.
fn namesakes(crc: &Crc) -> Option<String> {
    let others =
        catalogue().iter().filter(|other| other.polynomial == crc.polynomial && *other != crc);
    let names = others.map(Crc::name).join(", ");
    (!names.is_empty())
        .then(|| format!("{} is also the polynomial of {names}", crc.polynomial.normal()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn searches_that_are_known_to_be_slow_say_so_and_quick_ones_do_not() {
        let warns = |data_bits, check_bits, channel: &str| {
            Frame::new(data_bits, check_bits, channel.parse().unwrap(), Probability::clamped(1e-3))
                .slowness_note()
                .is_some()
        };
        assert!(
            warns(32, 24, "z")
                && warns(512, 32, "bsc")
                && warns(100_000, 16, "z")
                && warns(64, 8, "z:burst=8")
        );
        assert!(
            !warns(32, 24, "bsc")
                && !warns(16, 16, "z")
                && !warns(256, 16, "z")
                && !warns(239, 8, "z")
        );
    }
}
