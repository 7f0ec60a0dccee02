//! The best codes for a frame of given data and check bits.

use itertools::Itertools;

use super::standing::{Standing, lowest_first};
use crate::channel::Symmetry;
use crate::code::{Crc, FAMILIES, MAX_CRC_DATA_BITS, MAX_WIDTH, Polynomial, catalogue, crc_code};
use crate::error::reject;
use crate::exact::best_polynomials;
use crate::{Analysis, Channel, Code, Probability, Progress, Real, Result};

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
    /// What was searched, and what was not.
    pub notes: Vec<String>,
}

struct Candidate {
    code: Code,
    value: Real,
    /// Where its curve was set up to find the value.
    analysis: Option<Analysis>,
}

impl Frame {
    pub(crate) const USUAL_TOP: usize = 10;

    /// Computes nothing yet.
    pub fn new(data_bits: usize, check_bits: usize, channel: Channel, p: Probability) -> Self {
        Self { data_bits, check_bits, channel, p }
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
        if !(1..=MAX_CRC_DATA_BITS).contains(&self.data_bits)
            || !(1..=MAX_WIDTH).contains(&self.check_bits)
            || top == 0
        {
            reject!(
                "a ranking needs 1 to {MAX_CRC_DATA_BITS} data bits, 1 to {MAX_WIDTH} check bits, and at least one row"
            );
        }
        let mut notes: Vec<String> = Vec::new();
        let others = FAMILIES.iter().filter_map(|family| (family.over_data)(self.data_bits));
        let mut listed: Vec<Code> =
            others.filter(|code| code.check_bits() <= self.check_bits).collect();
        let width = self.check_bits;
        let mut searched: Vec<Candidate> = Vec::new();
        if width <= MOST_SEARCHED_BITS {
            for (polynomial, value) in best_polynomials(
                width,
                self.data_bits,
                self.channel.memoryless()?,
                self.p,
                top,
                progress,
            )? {
                let code = crc_code(&self.named(polynomial), self.data_bits);
                searched.extend(code.map(|code| Candidate { code, value, analysis: None }));
            }
            notes.push(format!(
                "all {} CRC polynomials of width {width} were compared, with init and xorout 0",
                1u32 << (width - 1)
            ));
        } else {
            let known =
                catalogue().iter().filter(|crc| crc.polynomial.width() == width).collect_vec();
            listed.extend(known.iter().filter_map(|crc| crc_code(crc, self.data_bits)));
            notes.push(format!("polynomials of width {width} were not searched: only the catalogue's {} CRCs of that width were compared", known.len()));
        }

        let mut candidates: Vec<Candidate> = Vec::new();
        for code in listed {
            let analysis = Analysis::new(code.clone());
            let value = analysis.enclose(self.channel, progress)?.at(self.p).high();
            candidates.push(Candidate { code, value, analysis: Some(analysis) });
        }
        // Among equals, a CRC that has a name comes first.
        candidates.extend(
            searched
                .into_iter()
                .sorted_by_key(|found| found.code.crc().is_none_or(|crc| crc.name().is_empty())),
        );
        let mut shown: Vec<Candidate> = Vec::new();
        for candidate in lowest_first(candidates, |candidate| candidate.value) {
            let leads_its_family =
                shown.iter().all(|other| other.code.family() != candidate.code.family());
            if shown.len() < top || leads_its_family {
                shown.push(candidate);
            }
        }
        let crcs = shown.iter().filter_map(|candidate| candidate.code.crc());
        notes.extend(crcs.unique_by(|crc| crc.polynomial).filter_map(namesakes));

        let mut standings: Vec<Standing> = Vec::new();
        for Candidate { code, analysis, .. } in shown {
            let analysis = analysis.unwrap_or_else(|| Analysis::new(code));
            standings.push(Standing::of(&analysis, self.channel, self.p, progress)?);
        }
        Ok(Ranking { standings, notes })
    }

    /// A CRC of the catalogue that has just the plain polynomial's P_ue here, or else that one.
    fn named(self, polynomial: Polynomial) -> Crc {
        let is_same = |crc: &&Crc| {
            let coset_matters = !self.channel.is(Symmetry::Even);
            crc.polynomial == polynomial && (!coset_matters || crc.remainder(self.data_bits) == 0)
        };
        catalogue().iter().find(is_same).cloned().unwrap_or(Crc::plain(polynomial))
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
