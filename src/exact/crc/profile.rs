//! A CRC's distance at every data length.
//!
//! One more data bit adds only the errors that span the whole frame, so each length is searched for
//! those, and only for lighter ones than are known.

use std::fmt;

use multiversion::multiversion;

use super::multiples::Multiples;
use super::trinomials::rules_out_trinomials;
use crate::code::Polynomial;
use crate::error::unsupported;
use crate::{Code, Progress, Result};

/// A look-up takes about as long as listing this many multiples.
const LOOK_UP_COST: f64 = 4.0;
/// A sum takes as long to store as this many look-ups.
const STORING_COST: f64 = 30.0;
/// Tables of this many sums take about 800 MB.
const MOST_SUMS: f64 = 1.4e7;
/// A polynomial that has trinomial multiples nearly always has one by this degree.
const TRINOMIALS_DOUBTED_AT: usize = 1 << 19;

/// From this many data bits on, a CRC's minimum distance is the weight of `witness`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DistanceStep {
    /// The shortest data at which such an error fits into the frame.
    pub from_data_bits: u64,
    /// The exponents of one undetected error, ascending.
    pub witness: Vec<u64>,
}

impl DistanceStep {
    /// The minimum distance.
    pub fn distance(&self) -> usize {
        self.witness.len()
    }
}

/// The search for a CRC's minimum distance at every data length, from the shortest up.
///
/// ```
/// use vtpue_tui::{DistanceProfile, Progress};
///
/// let mut profile = DistanceProfile::of(&"CRC-8/SMBUS:data=8".parse()?)?;
/// let mut steps = Vec::new();
/// while !profile.is_complete() {
///     steps.extend(profile.advance(&Progress::default())?);
/// }
/// let distances: Vec<_> = steps.iter().map(|step| (step.from_data_bits, step.distance())).collect();
/// assert_eq!(distances, [(1, 4), (120, 2)]);
/// # Ok::<(), vtpue_tui::Error>(())
/// ```
pub struct DistanceProfile {
    polynomial: Polynomial,
    period: u64,
    /// The longest data that has been searched, and the distance there.
    data_bits: u64,
    distance: usize,
    /// With x + 1 as a factor, every multiple has an even weight.
    is_even: bool,
    may_have_trinomials: bool,
    multiples: Multiples,
    /// The look-ups so far, or their worth in other work.
    work: f64,
}

impl fmt::Debug for DistanceProfile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DistanceProfile")
            .field("polynomial", &self.polynomial)
            .finish_non_exhaustive()
    }
}

impl DistanceProfile {
    /// For this CRC's polynomial, whatever its own data length is. Nothing is searched yet.
    ///
    /// # Errors
    /// The code must be a CRC.
    pub fn of(code: &Code) -> Result<Self> {
        match code.crc() {
            Some(crc) => Ok(Self::new(crc.polynomial)),
            None => unsupported!("{code} is not a CRC, and only a CRC has a distance profile"),
        }
    }

    fn new(polynomial: Polynomial) -> Self {
        let is_even = polynomial.coefficients().count_ones().is_multiple_of(2);
        Self {
            polynomial,
            period: polynomial.period(),
            data_bits: 0,
            distance: usize::MAX,
            is_even,
            may_have_trinomials: !is_even,
            multiples: Multiples::new(polynomial),
            work: 0.0,
        }
    }

    /// The CRC's polynomial, with its highest term.
    pub fn polynomial(&self) -> u64 {
        self.polynomial.coefficients()
    }

    /// The longest data whose distance is known so far.
    pub fn data_bits_searched(&self) -> u64 {
        self.data_bits
    }

    /// Whether the distance has fallen to 2, where it stays.
    pub fn is_complete(&self) -> bool {
        self.distance == 2
    }

    /// The weights from 3 up that could still lower the distance.
    fn open_weights(&self) -> impl DoubleEndedIterator<Item = usize> + use<> {
        let (is_even, may_have_trinomials) = (self.is_even, self.may_have_trinomials);
        let heaviest = self.distance.min(self.polynomial.width() + 2);
        (3..heaviest).filter(move |&weight| {
            if weight == 3 { may_have_trinomials } else { weight % 2 == 0 || !is_even }
        })
    }

    /// Searches the next length that could hold a step, and returns the step if it does.
    ///
    /// # Errors
    /// [`Error::Unsupported`](crate::Error::Unsupported) where the search would need over 1 GB.
    pub fn advance(&mut self, progress: &Progress) -> Result<Option<DistanceStep>> {
        if self.is_complete() {
            return Ok(None);
        }
        progress.check()?;
        let width = self.polynomial.width() as u64;
        let is_open = self.data_bits == 0 || self.open_weights().next().is_some();
        let degree = if is_open { self.data_bits + width } else { self.period };
        let witness = if degree == self.period {
            Some(vec![0, degree])
        } else {
            self.lighter_multiple(degree as usize, progress)?
        };
        self.data_bits = degree + 1 - width;
        let Some(witness) = witness else { return Ok(None) };
        self.distance = witness.len();
        self.multiples.forget_above(self.distance - 1);
        Ok(Some(DistanceStep { from_data_bits: self.data_bits, witness }))
    }

    fn lighter_multiple(&mut self, degree: usize, progress: &Progress) -> Result<Option<Vec<u64>>> {
        if degree == TRINOMIALS_DOUBTED_AT && rules_out_trinomials(self.polynomial) {
            self.may_have_trinomials = false;
        }
        let heaviest = self.open_weights().next_back().unwrap_or(3);
        let sums = Multiples::table_size(heaviest, degree);
        let look_ups: f64 =
            self.open_weights().map(|weight| Multiples::look_ups(weight, degree)).sum();
        let meeting = look_ups + if degree < 64 { STORING_COST * sums } else { 0.0 };
        let quotient_degree = degree - self.polynomial.width();
        let listing = 2f64.powi(quotient_degree as i32 - 1) / LOOK_UP_COST;
        if degree < 64 && (listing < meeting || sums > MOST_SUMS) {
            self.work += listing;
            let lightest = lightest_multiple(self.polynomial.coefficients(), quotient_degree);
            let exponents = (0..64).filter(|exponent| lightest >> exponent & 1 == 1);
            return Ok(Some(exponents.collect::<Vec<u64>>())
                .filter(|exponents| exponents.len() < self.distance));
        }
        if sums > MOST_SUMS {
            unsupported!(
                "the search beyond {} data bits would need more than 1 GB",
                self.data_bits
            );
        }
        self.work += meeting;
        for weight in self.open_weights() {
            if let Some(exponents) = self.multiples.find(weight, degree, progress)? {
                return Ok(Some(exponents));
            }
        }
        Ok(None)
    }
}

/// The lightest product with a quotient of this degree that has a +1 term, in Gray's order.
#[multiversion(targets("x86_64+popcnt+bmi1+bmi2"))]
fn lightest_multiple(polynomial: u64, quotient_degree: usize) -> u64 {
    if quotient_degree == 0 {
        return polynomial;
    }
    let mut product = polynomial ^ polynomial << quotient_degree;
    let mut lightest = product;
    for step in 1..1u64 << (quotient_degree - 1) {
        product ^= polynomial << (step.trailing_zeros() + 1);
        if product.count_ones() < lightest.count_ones() {
            lightest = product;
        }
    }
    lightest
}

/// The distance over `data_bits`, unless the search would take longer than weighing the dual.
pub(in crate::exact) fn searched_distance(
    polynomial: Polynomial,
    data_bits: usize,
    progress: &Progress,
) -> Result<Option<usize>> {
    let mut profile = DistanceProfile::new(polynomial);
    let dual_size = 2f64.powi(polynomial.width() as i32);
    let mut distance = None;
    while profile.data_bits < data_bits as u64 && !profile.is_complete() {
        match profile.advance(progress) {
            Ok(_) if profile.work > dual_size / LOOK_UP_COST => return Ok(None),
            Ok(Some(step)) if step.from_data_bits <= data_bits as u64 => {
                distance = Some(step.distance())
            }
            Ok(_) => {}
            Err(crate::Error::Unsupported(_)) => return Ok(None),
            Err(error) => return Err(error),
        }
    }
    Ok(distance)
}
