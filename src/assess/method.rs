//! The ways of computing a curve, and the codes that each applies to.

use std::fmt;
use std::str::FromStr;

use strum::{EnumIter, IntoEnumIterator};

use crate::approx::{
    averaged_curve, bound_curve, check_averaged, check_plateau, check_rule, heuristic_curve,
    hybrid_curve, is_averaged_everywhere, plateau, rule_curve, weights_curve,
};
use crate::channel::Symmetry;
use crate::code::Receiver;
use crate::error::{quoted, reject, unsupported};
use crate::exact::{check_enumerable, check_exact, check_spectrum, enumerated_curve};
use crate::spelling::did_you_mean;
use crate::{Analysis, Channel, Code, Curve, Error, PartialCurve, Progress, Pue, Result};

/// A way of computing P_ue. `docs/methods.md` gives each formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, EnumIter)]
#[non_exhaustive]
pub enum Method {
    /// `exact`
    Exact,
    /// `enumerated`: the paper's exhaustive count, for short codes.
    Enumerated,
    /// `bound:M`: the lower bound from errors of weight up to M.
    Bound(usize),
    /// `bound-sym:M`: the same, with the errors that leave up to M ones.
    MirroredBound(usize),
    /// `weights`: the approximation from the weight distribution.
    Weights,
    /// `heuristic`: the paper's closed form.
    Heuristic,
    /// `hybrid`: exact where at most four ones are lost or left, and `weights` between.
    Hybrid,
    /// `flat`: the height of the plateau.
    Flat,
    /// `averaged`: for the Internet checksum and Fletcher-16, within 1% on the frames that it takes.
    Averaged,
    /// `rule`: the rule of thumb for a linear code that detects. It can be far off, either way.
    Rule,
}

impl Method {
    /// Every method, with the paper's M = 4 in the bounds.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        const PAPERS_M: usize = 4;
        Self::iter().map(|method| match method {
            Self::Bound(_) => Self::Bound(PAPERS_M),
            Self::MirroredBound(_) => Self::MirroredBound(PAPERS_M),
            other => other,
        })
    }

    /// Says at once why this method does not apply, if it does not.
    pub fn check(self, code: &Code, channel: Channel) -> Result<()> {
        let holds_zero = code.is_whole_group_with_zero();
        match self {
            Self::Exact => check_exact(code, channel),
            Self::Flat => check_plateau(code, channel),
            Self::Averaged => check_averaged(code, channel),
            Self::Rule => check_rule(code),
            _ if code.receiver() != Receiver::Detecting => {
                unsupported!("it is derived for a receiver that only detects")
            }
            Self::Enumerated if channel.memoryless()?.symmetry() == Symmetry::Uneven => {
                unsupported!("it counts for the Z-channel and the symmetric one only")
            }
            Self::Enumerated => check_enumerable(code),
            _ if channel.memoryless()?.symmetry() != Symmetry::OneSided => {
                unsupported!("it is derived for the Z-channel only")
            }
            Self::Bound(_) | Self::MirroredBound(_) => check_spectrum(code),
            Self::Heuristic if !(holds_zero && code.group().is_cyclic()) => {
                unsupported!("it is derived for the VT code V_0 only")
            }
            _ if !holds_zero => unsupported!(
                "it needs V_0, a full Hamming code or a Constantin-Rao code with g = 0"
            ),
            Self::Hybrid => check_spectrum(code),
            Self::Weights | Self::Heuristic => Ok(()),
        }
    }

    /// Sets up this method's curve.
    ///
    /// ```
    /// use vtpue_tui::{Analysis, Channel, Method, Progress};
    ///
    /// let (analysis, progress) = (Analysis::new("vt:20".parse()?), Progress::default());
    /// let bound = Method::Bound(4).curve(&analysis, Channel::Z, &progress)?;
    /// let exact = Method::Exact.curve(&analysis, Channel::Z, &progress)?;
    /// assert!(bound.at("0.3".parse()?) < exact.at("0.3".parse()?));
    /// # Ok::<(), vtpue_tui::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`check`](Self::check) and of [`Analysis::exact`].
    pub fn curve(
        self,
        analysis: &Analysis,
        channel: Channel,
        progress: &Progress,
    ) -> Result<Curve> {
        self.check(analysis.code(), channel)?;
        match self {
            Self::Exact => analysis.exact(channel, progress),
            Self::Enumerated => enumerated_curve(analysis.code(), channel.memoryless()?, progress),
            Self::Bound(most) => Ok(bound_curve(&*analysis.spectrum(progress)?, most, false)),
            Self::MirroredBound(most) => {
                Ok(bound_curve(&*analysis.spectrum(progress)?, most, true))
            }
            Self::Averaged if !is_averaged_everywhere(channel) => unsupported!(
                "on the asymmetric channel it has no value near p = 1; Analysis::best gives the others"
            ),
            Self::Averaged => {
                let curve = averaged_curve(analysis, channel)?;
                Ok(Curve::new(move |p| curve.pue(p).rank()))
            }
            Self::Rule => rule_curve(analysis, channel, progress),
            Self::Weights => weights_curve(analysis, progress),
            Self::Heuristic => Ok(heuristic_curve(analysis)),
            Self::Hybrid => hybrid_curve(analysis, progress),
            Self::Flat => {
                let height = plateau(analysis, channel)?;
                Ok(Curve::new(move |_| height))
            }
        }
    }

    /// The same, with values that say how they were found. Some may be only bounds.
    pub(crate) fn partial_curve(
        self,
        analysis: &Analysis,
        channel: Channel,
        progress: &Progress,
    ) -> Result<PartialCurve> {
        match self {
            Self::Exact => analysis.enclose(channel, progress),
            Self::Averaged => averaged_curve(analysis, channel),
            Self::Enumerated => self.curve(analysis, channel, progress).map(PartialCurve::from),
            _ => {
                let curve = self.curve(analysis, channel, progress)?;
                Ok(PartialCurve::new(move |p| Pue::Formula(curve.at(p))))
            }
        }
    }

    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::Exact => "to 12 digits, at any length",
            Self::Enumerated => "the paper's exhaustive count",
            Self::Bound(_) => "lower bound from errors of weight up to M",
            Self::MirroredBound(_) => "the same, with errors that leave up to M ones",
            Self::Weights => "approximation from the weight distribution",
            Self::Heuristic => "the paper's closed form",
            Self::Hybrid => "exact at the edges, 'weights' between",
            Self::Flat => "the height of the plateau",
            Self::Averaged => "a long checksum, to 1%",
            Self::Rule => "the rule of thumb: 1 in 2^r gets through",
        }
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let name = text.trim().to_ascii_lowercase();
        let (kind, most) = name.split_once(':').unwrap_or((&name, ""));
        if kind == "bound" || kind == "bound-sym" {
            return match most.trim().parse() {
                Ok(most @ 2..) => {
                    Ok(if kind == "bound" { Self::Bound(most) } else { Self::MirroredBound(most) })
                }
                _ => reject!(
                    "{}: a bound needs its largest error weight, from 2 up, as in {kind}:4",
                    quoted(text)
                ),
            };
        }
        let names: Vec<String> = Self::all().map(|method| method.to_string()).collect();
        match Self::all().find(|method| method.to_string() == name) {
            Some(method) => Ok(method),
            None => reject!(
                "{} is not a method{}: use one of {}",
                quoted(text),
                did_you_mean(&name, names.iter().map(String::as_str)),
                names.join(", ")
            ),
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exact => f.pad("exact"),
            Self::Enumerated => f.pad("enumerated"),
            Self::Bound(most) => f.pad(&format!("bound:{most}")),
            Self::MirroredBound(most) => f.pad(&format!("bound-sym:{most}")),
            Self::Weights => f.pad("weights"),
            Self::Heuristic => f.pad("heuristic"),
            Self::Hybrid => f.pad("hybrid"),
            Self::Flat => f.pad("flat"),
            Self::Averaged => f.pad("averaged"),
            Self::Rule => f.pad("rule"),
        }
    }
}
