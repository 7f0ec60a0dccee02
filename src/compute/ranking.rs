//! The best codes for a frame of given data and check bits.

use itertools::Itertools;

use super::standing::{Standing, lowest_first};
use crate::channel::Symmetry;
use crate::code::{Crc, FAMILIES, Polynomial, catalogue, crc_code};
use crate::exact::best_polynomials;
use crate::{Analysis, Channel, Code, Probability, Progress, Real, Result};

/// Every polynomial is tried up to this width. One more bit is four times the work.
const MOST_SEARCHED_BITS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Frame {
    pub data_bits: usize,
    pub check_bits: usize,
    pub channel: Channel,
    pub p: Probability,
}

#[derive(Clone, Debug)]
pub(crate) struct Ranking {
    pub standings: Vec<Standing>,
    pub notes: Vec<String>,
}

struct Candidate {
    code: Code,
    value: Real,
    /// Where its curve was set up to find the value.
    analysis: Option<Analysis>,
}

impl Frame {
    pub const USUAL_TOP: usize = 10;

    /// The `top` codes, and after them the best of each family that is not among those.
    pub fn ranking(self, top: usize, progress: &Progress) -> Result<Ranking> {
        let mut notes: Vec<String> = Vec::new();
        let others = FAMILIES.iter().filter_map(|family| (family.over_data)(self.data_bits));
        let mut listed: Vec<Code> =
            others.filter(|code| code.check_bits() <= self.check_bits).collect();
        let width = self.check_bits;
        let mut searched: Vec<Candidate> = Vec::new();
        if width <= MOST_SEARCHED_BITS {
            for (polynomial, value) in
                best_polynomials(width, self.data_bits, self.channel, self.p, top, progress)?
            {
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
            standings.push(Standing::of(&analysis, self.channel, self.p, true, progress)?);
        }
        Ok(Ranking { standings, notes })
    }

    /// A CRC of the catalogue that has just the plain polynomial's P_ue here, or else that one.
    fn named(self, polynomial: Polynomial) -> Crc {
        let is_same = |crc: &&Crc| {
            let coset_matters = self.channel.symmetry() != Symmetry::Even;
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
