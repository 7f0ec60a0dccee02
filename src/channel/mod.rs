//! What a channel is: the chances that a 1 falls and that a 0 rises.

mod bursts;
mod memoryless;

pub use bursts::Bursts;
pub(crate) use bursts::Chain;
pub(crate) use memoryless::{Memoryless, Symmetry};

use std::fmt;
use std::str::FromStr;

use crate::error::{quoted, reject, unsupported};
use crate::{Error, Probability, Result};

/// A binary channel with error probability p.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Channel {
    /// The Z-channel: a 1 turns into a 0 with probability p, and a 0 is safe.
    Z,
    /// The binary symmetric channel: every bit flips with probability p.
    Symmetric,
    /// The binary asymmetric channel, `bac=R`: a 1 falls with probability p, and a 0 rises with R·p.
    Asymmetric(RiseRatio),
    /// One of those, with its errors in bursts: `z:burst=8`.
    Bursty(Bursts),
}

/// The R of an asymmetric channel, from 0 (the Z-channel) to 1 (the symmetric one).
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct RiseRatio {
    /// A probability is never NaN or −0, so equal ones have equal bits.
    bits: u64,
}

impl From<Probability> for RiseRatio {
    fn from(ratio: Probability) -> Self {
        Self { bits: ratio.get().to_bits() }
    }
}

impl RiseRatio {
    /// The ratio as a double.
    pub fn get(self) -> f64 {
        f64::from_bits(self.bits)
    }
}

impl fmt::Debug for RiseRatio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}

/// The ratios that a key steps through, between the Z-channel and the symmetric one.
const RATIO_STEPS: [f64; 3] = [0.1, 0.2, 0.5];
/// These hardly move most curves, so only a ratio that is already this small steps through them.
const SMALL_RATIO_STEPS: [f64; 7] = [1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 0.01];

impl Channel {
    /// The chance that a 0 rises, as a share of p, the chance that a 1 falls.
    pub fn rise_ratio(self) -> Probability {
        self.within_bursts().rise_ratio()
    }

    /// The channel that acts inside a burst; without bursts, this one.
    pub(crate) fn within_bursts(self) -> Memoryless {
        match self {
            Self::Z => Memoryless::Z,
            Self::Symmetric => Memoryless::SYMMETRIC,
            Self::Asymmetric(ratio) => Memoryless(ratio),
            Self::Bursty(bursts) => bursts.within(),
        }
    }

    /// Its bursts, unless the errors are independent, as they are at a length of 1.
    pub(crate) fn bursts(self) -> Option<Bursts> {
        match self {
            Self::Bursty(bursts) => Some(bursts).filter(|bursts| bursts.length() > 1.0),
            Self::Z | Self::Symmetric | Self::Asymmetric(_) => None,
        }
    }

    /// The same channel with independent errors.
    pub fn without_bursts(self) -> Self {
        match (self, self.within_bursts().symmetry()) {
            (Self::Bursty(_), Symmetry::OneSided) => Self::Z,
            (Self::Bursty(_), Symmetry::Even) => Self::Symmetric,
            (Self::Bursty(bursts), Symmetry::Uneven) => Self::Asymmetric(bursts.within().0),
            (plain, _) => plain,
        }
    }

    /// `plain`, with any bursts that this one has.
    pub(crate) fn changed_to(self, plain: Self) -> Self {
        match self {
            Self::Bursty(bursts) => Self::Bursty(bursts.with_channel(plain.within_bursts())),
            Self::Z | Self::Symmetric | Self::Asymmetric(_) => plain,
        }
    }

    /// The same channel, for whatever needs its errors to be independent.
    pub(crate) fn memoryless(self) -> Result<Memoryless> {
        match self {
            Self::Bursty(_) if self.bursts().is_some() => {
                unsupported!("it is derived for independent errors, not for bursts")
            }
            Self::Z | Self::Symmetric | Self::Asymmetric(_) | Self::Bursty(_) => {
                Ok(self.within_bursts())
            }
        }
    }

    /// Whether it is memoryless, and has this symmetry.
    pub(crate) fn is(self, symmetry: Symmetry) -> bool {
        self.memoryless().is_ok_and(|channel| channel.symmetry() == symmetry)
    }

    /// From the Z-channel to the symmetric one, by round ratios, for stepping from the ratio `from`.
    pub(crate) fn ladder(from: f64) -> impl DoubleEndedIterator<Item = Self> {
        let small =
            SMALL_RATIO_STEPS.into_iter().filter(move |_| 0.0 < from && from < RATIO_STEPS[0]);
        let between = small
            .chain(RATIO_STEPS)
            .map(|ratio| Self::Asymmetric(Probability::clamped(ratio).into()));
        [Self::Z].into_iter().chain(between).chain([Self::Symmetric])
    }

    /// As it stands in a legend: `Z`, `BSC` or `BAC=0.01`.
    pub(crate) fn label(self) -> String {
        let name = self.to_string();
        let (letters, ratio) = name.split_at(name.find(['=', ':']).unwrap_or(name.len()));
        letters.to_uppercase() + ratio
    }

    /// As it stands in a sentence.
    pub(crate) fn title(self) -> String {
        match self {
            Self::Z => "Z-channel".to_owned(),
            Self::Symmetric => "symmetric channel".to_owned(),
            Self::Asymmetric(_) => format!("asymmetric channel, R = {}", self.rise_ratio()),
            Self::Bursty(bursts) => {
                format!("{} with {}", self.without_bursts().title(), bursts.title())
            }
        }
    }
}

impl FromStr for Channel {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let name = text.trim().trim_start_matches('@').to_ascii_lowercase();
        if let Some((plain, options)) = name.split_once(':') {
            let within = plain.parse::<Self>()?.within_bursts();
            return Bursts::parse(within, options).map(Self::Bursty);
        }
        let ratio = name.strip_prefix("bac").map(|rest| rest.trim_start().strip_prefix('='));
        match (name.as_str(), ratio) {
            ("z" | "z-channel", _) => Ok(Self::Z),
            ("bsc" | "symmetric", _) => Ok(Self::Symmetric),
            (_, Some(ratio)) => match ratio.unwrap_or_default().parse::<Probability>() {
                Ok(ratio) => Ok(Self::Asymmetric(ratio.into())),
                Err(_) => reject!(
                    "the asymmetric channel needs a ratio from 0 (Z) to 1 (symmetric), as in bac=0.01"
                ),
            },
            _ if name.starts_with("gilbert") => reject!(
                "Gilbert's channel is bsc:burst=8:density=0.5 here, with no errors in the good state. With the chances P of turning bad and Q of turning good, burst = 1/(P + Q) and p = density * P/(P + Q)"
            ),
            _ => reject!(
                "the channel {} is none of @z, @bsc and @bac=0.01; bursts follow one of those, as in @z:burst=8",
                quoted(text)
            ),
        }
    }
}

impl fmt::Display for Channel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Z => f.pad("z"),
            Self::Symmetric => f.pad("bsc"),
            Self::Asymmetric(_) => f.pad(&format!("bac={}", self.rise_ratio())),
            Self::Bursty(bursts) => {
                f.pad(&format!("{}{}", self.without_bursts(), bursts.options()))
            }
        }
    }
}
