//! The figures that describe a code on a channel.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use num_bigint::BigUint;
use num_traits::Zero;

use crate::approx::{asymptotic_ends, flat_region, plateau, slope_bound};
use crate::assess::{Proof, Survey};
use crate::channel::Symmetry;
use crate::code::Structure;
use crate::exact::{Terms, written_terms};
use crate::value::Kind;
use crate::{Analysis, Channel, Code, Link, Probability, Progress, Pue, Real, Result, Safety};

/// Error rates of real links, at which a table compares codes.
const BENCHMARK_PS: [f64; 5] = [1e-2, 1e-4, 1e-6, 1e-9, 1e-12];
/// A curve is called flat where it is within this share of the plateau.
const FLAT_WITHIN: f64 = 0.1;
const FIRST_WEIGHTS: usize = 5;
/// A code with fewer than five non-zero weights up to here has no other.
const WEIGHTS_SEARCHED: usize = 80;

#[derive(Clone, Debug)]
pub(crate) struct WeightCount {
    pub weight: usize,
    pub count: BigUint,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Benchmark {
    pub p: Probability,
    pub value: Pue,
}

/// One end of the flat region.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FlatEnd {
    pub p: Probability,
    pub exact: Option<Real>,
    pub asymptotic: Option<f64>,
    /// Appendix III's bound on the slope, on the symmetric channel.
    pub slope_bound: Option<Real>,
}

#[derive(Clone, Debug)]
pub(crate) struct Facts {
    pub link: Link,
    pub size: BigUint,
    /// log2(size) / length.
    pub rate: f64,
    pub min_distance: Option<usize>,
    /// Whether a single lost 1 can be put back.
    pub corrects_a_loss: bool,
    /// The lightest non-zero words with checksum 0, where they say which errors pass.
    pub first_weights: Vec<WeightCount>,
    /// P_ue term by term, for a short code.
    pub terms: Option<Terms>,
    pub benchmarks: Vec<Benchmark>,
    pub plateau: Option<Real>,
    pub flat_region: Option<[FlatEnd; 2]>,
    /// On the symmetric channel only.
    pub dual_distance: Option<usize>,
    pub survey: Survey,
}

/// By the number of errors, the share that gets through. It is `None` where that has no meaning.
#[derive(Clone, Debug, Default)]
pub(crate) struct Missed(pub BTreeMap<usize, Option<Pue>>);

impl Missed {
    /// The numbers of errors whose shares are worth a look: up to a little past the distance.
    pub fn error_counts(code: &Code, distance: Option<usize>) -> RangeInclusive<usize> {
        const PAST_THE_DISTANCE: usize = 2;
        1..=code.length().min(distance.unwrap_or(1) + PAST_THE_DISTANCE)
    }

    pub fn share(&self, errors: usize) -> Option<Pue> {
        *self.0.get(&errors)?
    }

    /// The fewest errors that the code is known to miss, and the share of them.
    pub fn first(&self) -> Option<(usize, Pue)> {
        let mut shares = self.0.iter().filter_map(|(&errors, share)| Some((errors, (*share)?)));
        shares.find(|(_, share)| !share.low().is_zero())
    }

    /// Whether it is proved that fewer than this many `errors` never get through.
    pub fn is_none_below(&self, errors: usize) -> bool {
        (1..errors).all(|fewer| self.share(fewer) == Some(Pue::ZERO))
    }
}

fn first_weights(analysis: &Analysis, progress: &Progress) -> Result<Vec<WeightCount>> {
    let counts = match analysis.code().structure() {
        Structure::WholeGroup { .. } | Structure::Linear => {
            analysis.error_weights(WEIGHTS_SEARCHED, progress)?
        }
        // Which errors pass depends on the word sent, so such counts would mislead.
        Structure::Berger | Structure::Checksum(_) => Vec::new(),
    };
    let present = counts.into_iter().enumerate().skip(1).filter(|(_, count)| !count.is_zero());
    Ok(present.take(FIRST_WEIGHTS).map(|(weight, count)| WeightCount { weight, count }).collect())
}

impl Facts {
    pub fn safety(&self) -> Option<Safety> {
        self.survey.safety
    }

    /// The most errors that a receiver of this code can be set to correct.
    pub fn most_corrected(&self) -> usize {
        let by_distance = self.min_distance.map_or(0, |distance| (distance - 1) / 2);
        match self.link.code.structure() {
            Structure::Linear => by_distance,
            Structure::WholeGroup { .. } | Structure::Berger | Structure::Checksum(_) => {
                usize::from(self.corrects_a_loss)
            }
        }
    }

    /// Whether the curve is near the plateau at both ends of the flat region. A short code's is not.
    pub fn is_flat(&self) -> bool {
        let Some((plateau, ends)) = self.plateau.zip(self.flat_region) else { return false };
        let is_near = |value: Real| (value - plateau).abs() <= plateau.times(FLAT_WITHIN);
        ends.iter().all(|end| end.exact.is_some_and(is_near))
    }

    pub fn of(analysis: &Analysis, channel: Channel, progress: &Progress) -> Result<Self> {
        let code = analysis.code();
        let size = analysis.size();
        let curve = analysis.best(channel, progress)?;
        let has_curve = curve.link.usual_kind() <= Kind::Averaged;
        let benchmark = |p: Probability| Benchmark { p, value: curve.computed.pue(p) };
        let benchmarks = progress.map(BENCHMARK_PS.len(), |index| {
            Ok(benchmark(Probability::clamped(BENCHMARK_PS[index])))
        })?;
        let dual_distance =
            if channel.is(Symmetry::Even) { analysis.dual_distance(progress)? } else { None };
        let plateau = plateau(analysis, channel).ok();
        let asymptotic = asymptotic_ends(analysis, channel);
        let end = |p: Probability, side: usize| FlatEnd {
            p,
            exact: curve.computed.pue(p).exact(),
            asymptotic: asymptotic.map(|values| values[side]),
            slope_bound: dual_distance.map(|distance| slope_bound(code.length(), distance, p)),
        };

        let min_distance = analysis.min_distance(progress)?;
        Ok(Self {
            link: Link { code: code.clone(), channel },
            rate: Real::from(&size).log2() / code.length() as f64,
            size,
            min_distance,
            corrects_a_loss: code.has_distinct_labels(),
            first_weights: first_weights(analysis, progress)?,
            terms: channel
                .memoryless()
                .map_or(Ok(None), |channel| written_terms(code, channel, progress))?,
            benchmarks: if has_curve { benchmarks } else { Vec::new() },
            plateau,
            flat_region: flat_region(code.length())
                .filter(|_| plateau.is_some())
                .map(|[low, high]| [end(low, 0), end(high, 1)]),
            dual_distance,
            survey: curve.survey(Probability::HALF, Proof::Tried, progress)?,
        })
    }
}
