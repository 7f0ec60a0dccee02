//! The candidates for a frame. Those for fewer check bits are always among those for more.

use std::sync::Arc;

use itertools::Itertools;

use super::coverage::Coverage;
use super::standing::lowest_first;
use crate::channel::Symmetry;
use crate::code::{Crc, FAMILIES, Polynomial, best_known_first, crc_code};
use crate::exact::{
    Rivals, Wanted, best_polynomials, check_exact, is_quick, is_searchable_under_bursts,
};
use crate::order::Ordered;
use crate::value::Kind;
use crate::{Analysis, Code, Curve, Error, Family, Frame, Link, Progress, Pue, Real, Result};

/// Every polynomial is tried up to this width. One more bit is four times the work.
pub(super) const MOST_SEARCHED_BITS: usize = 16;

#[derive(Clone)]
pub(super) struct Candidate {
    pub analysis: Arc<Analysis>,
    pub value: Pue,
    /// The usual codes of each family get rows even where they are far from the best.
    pub is_usual: bool,
}

impl Candidate {
    pub fn new(code: Code, frame: Frame, progress: &Progress) -> Result<Self> {
        let analysis = Analysis::new(code);
        // Where there are bounds, they serve: the catalogue has too many wide CRCs to simulate each.
        let curve = analysis.best(frame.channel, progress)?;
        let value = if curve.link.has_exact_curve() {
            curve.computed.pue(frame.p)
        } else {
            curve.best_at(frame.p, progress)?
        };
        Ok(Self { value, analysis: Arc::new(analysis), is_usual: true })
    }

    pub fn code(&self) -> &Code {
        self.analysis.code()
    }

    /// The CRCs that people know come first, and those with no name last.
    fn obscurity(&self) -> usize {
        let named = self.code().crc().filter(|crc| !crc.name().is_empty());
        named.and_then(|own| best_known_first().position(|crc| crc == own)).unwrap_or(usize::MAX)
    }
}

pub(super) struct Field {
    /// Those that may get a row.
    pub candidates: Vec<Candidate>,
    /// The value of every code that was compared, each code once.
    pub values: Vec<Pue>,
    pub coverage: Coverage,
    /// Every different CRC of the catalogue that fits, lowest first.
    pub named: Vec<Candidate>,
}

fn searched_bits(frame: Frame) -> usize {
    let is_searchable = |width: &usize| {
        let any_crc = Polynomial::all_of_width(*width)
            .next()
            .and_then(|first| crc_code(&Crc::plain(first), frame.data_bits));
        any_crc.is_some_and(|code| is_searchable_under_bursts(&code, frame.channel))
    };
    (1..=frame.check_bits.min(MOST_SEARCHED_BITS)).take_while(is_searchable).count()
}

/// Each family's codes for the data, with any number of check bits that fits.
fn family_codes(frame: Frame) -> Vec<Code> {
    let sizes = FAMILIES.iter().cartesian_product(1..=frame.check_bits);
    let codes = sizes.filter_map(|(family, most)| {
        (family.over_data)(frame.data_bits, most).filter(|code| code.check_bits() <= most)
    });
    codes.unique().filter(|code| frame.fits(code)).collect()
}

/// The families' other codes that fit, and the `usual` ones with an added parity bit.
fn variant_codes(frame: Frame, usual: &[Code]) -> Vec<Code> {
    let sizes = FAMILIES.iter().cartesian_product(1..=frame.check_bits);
    let mut codes =
        sizes.flat_map(|(family, checks)| (family.variants)(frame.data_bits, checks)).collect_vec();
    codes.retain(|code| frame.fits(code));
    let extended = usual.iter().chain(&codes).filter_map(|code| code.extended().ok()).collect_vec();
    codes.extend(extended);
    codes.into_iter().filter(|code| frame.fits(code) && !usual.contains(code)).unique().collect()
}

/// Of variants that have the same value as an earlier code of their kind, one is enough. They are mostly
/// one code with its bits in another order.
fn distinct(usual: &[Candidate], variants: Vec<Candidate>) -> Vec<Candidate> {
    let mut kept: Vec<Candidate> = Vec::new();
    for variant in variants {
        let is_twin = |other: &Candidate| {
            let (own, others) = (variant.value.rank(), other.value.rank());
            // An extended Hamming code is SECDED, and some Constantin-Rao codes are VT or Hamming codes.
            let is_related = other.code().family() == variant.code().family()
                || matches!(variant.code().family(), Family::Extended | Family::ConstantinRao);
            is_related
                && other.code().length() == variant.code().length()
                && (own - others).abs() <= own.times(Curve::RESOLUTION)
        };
        if !usual.iter().chain(&kept).any(is_twin) {
            kept.push(Candidate { is_usual: false, ..variant });
        }
    }
    kept
}

/// Whether a code is a plain CRC under another name, as a BCH code is.
fn is_a_crc(code: &Code) -> bool {
    let labels = code.labels();
    let leading_term = 1u64 << code.check_bits();
    let polynomial = Polynomial::new(leading_term | u64::from(labels[code.information_bits() - 1]));
    code.is_linear_code()
        && polynomial.is_some_and(|polynomial| polynomial.labels(code.length()) == labels)
}

/// A CRC of the catalogue that has just the plain polynomial's P_ue here, or else that one.
fn named(polynomial: Polynomial, frame: Frame) -> Crc {
    let is_same = |crc: &&Crc| crc.polynomial == polynomial && coset(crc, frame) == 0;
    best_known_first().find(is_same).cloned().unwrap_or(Crc::plain(polynomial))
}

/// What sets a CRC apart from its plain polynomial. On the symmetric channel nothing does.
fn coset(crc: &Crc, frame: Frame) -> u32 {
    let is_symmetric = frame.channel.within_bursts().symmetry() == Symmetry::Even;
    if is_symmetric { 0 } else { crc.remainder(frame.data_bits) }
}

impl Field {
    /// Every polynomial that may be below `needed_up_to` gets its value, so that a code with that
    /// value can be given its place.
    pub fn of(
        frame: Frame,
        wanted: Wanted,
        needed_up_to: Real,
        progress: &Progress,
    ) -> Result<Self> {
        let searched_bits = searched_bits(frame);
        let mut refusals: Vec<Error> = Vec::new();
        let mut with_values = |codes: Vec<Code>| -> Result<Vec<Candidate>> {
            let has_value = |code: &Code| {
                code.crc().is_none()
                    || check_exact(code, frame.channel).map_err(|why| refusals.push(why)).is_ok()
            };
            let codes = codes.into_iter().filter(has_value).collect_vec();
            let cost = |code: &Code| if is_quick(code) { 0 } else { code.group().order() as usize };
            progress.in_turn(codes, cost, |code, inner| Candidate::new(code, frame, inner))
        };
        let usual = family_codes(frame);
        let is_computed = |code: &Code| {
            Link { code: code.clone(), channel: frame.channel }.usual_kind() <= Kind::Averaged
        };
        let (variants, uncomputed): (Vec<Code>, Vec<Code>) =
            variant_codes(frame, &usual).into_iter().partition(is_computed);
        let mut candidates = with_values(usual)?;
        let variants = distinct(&candidates, with_values(variants)?);
        candidates.extend(variants);

        let fitting = best_known_first().filter(|crc| crc.polynomial.width() <= frame.check_bits);
        let different = fitting.unique_by(|crc| (crc.polynomial, coset(crc, frame)));
        let named_crcs =
            with_values(different.filter_map(|crc| crc_code(crc, frame.data_bits)).collect())?;
        let named_crcs = lowest_first(named_crcs, |candidate| candidate.value.rank());
        let (wider, narrower): (Vec<Candidate>, Vec<Candidate>) =
            named_crcs.iter().cloned().partition(|named| named.code().check_bits() > searched_bits);
        let rivals =
            Rivals { values: wider.iter().map(|named| named.value).collect(), needed_up_to };
        let wider_named = wider.len();
        candidates.extend(wider);
        // The search has no init or xorout, with which a named CRC has a value of its own.
        let cosets = narrower
            .into_iter()
            .filter(|named| named.code().crc().is_some_and(|crc| coset(crc, frame) != 0));
        let cosets = cosets.collect_vec();

        let is_searched = |code: &Code| code.check_bits() <= searched_bits && is_a_crc(code);
        let counted_once = candidates.iter().filter(|candidate| !is_searched(candidate.code()));
        let mut values: Vec<Pue> = counted_once.map(|candidate| candidate.value).collect();
        let search = best_polynomials(
            searched_bits,
            frame.data_bits,
            frame.channel,
            frame.p,
            wanted,
            &rivals,
            progress,
        )?;
        let found = search.best.into_iter().filter_map(|(polynomial, value)| {
            let code = crc_code(&named(polynomial, frame), frame.data_bits)?;
            Some(Candidate {
                analysis: Arc::new(Analysis::new(code)),
                value: Pue::Exact(value),
                is_usual: true,
            })
        });
        candidates.extend(found.ordered_by_key(Candidate::obscurity));
        values.extend(search.all);
        let cosets = distinct(&candidates, cosets);
        values.extend(cosets.iter().map(|named| named.value));
        candidates.extend(cosets);
        if let Some(why) = refusals.first().filter(|_| candidates.is_empty()) {
            return Err(why.clone());
        }
        let uncomputed = uncomputed.iter().map(Code::short_title).unique().collect();
        let is_unbeatable = candidates.iter().any(|candidate| candidate.value == Pue::ZERO);
        let coverage =
            Coverage { frame, searched_bits, wider_named, refusals, uncomputed, is_unbeatable };
        Ok(Self { candidates, values, coverage, named: named_crcs })
    }
}
