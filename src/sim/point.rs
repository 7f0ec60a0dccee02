//! A code, a channel and one p, ready to be simulated.

use std::sync::Arc;

use rand::{Rng, SeedableRng};
use rand_xoshiro::SplitMix64;

use super::Settings;
use super::circuit::Codec;
use super::kernel::{Block, Path, Task, WORDS};
use crate::error::unsupported;
use crate::exact::{check_exact, has_quick_weights};
use crate::{Analysis, Channel, Curve, Link, Probability, Progress, Real, Result};

/// A code compiled for the kernels, on one channel. Clones share their data.
#[derive(Clone, Debug)]
pub struct Simulator(Arc<Compiled>);

#[derive(Debug)]
struct Compiled {
    link: Link,
    codec: Codec,
    /// No undetected error has fewer strikes.
    distance: usize,
    /// For display and forecasts only.
    exact: Option<Curve>,
}

impl Simulator {
    /// Compiles the code, and sets up its exact curve where it has one.
    pub fn new(analysis: &Analysis, channel: Channel, progress: &Progress) -> Result<Self> {
        let code = analysis.code();
        let exact = check_exact(code, channel)
            .ok()
            .map(|()| analysis.exact(channel, progress))
            .transpose()?;
        // Every code here detects a single error, which will do where the distance is costly.
        let distance =
            if has_quick_weights(code) { analysis.min_distance(progress)? } else { None }
                .unwrap_or(2);
        Ok(Self(Arc::new(Compiled {
            link: Link { code: code.clone(), channel },
            codec: Codec::new(code, progress)?,
            distance,
            exact,
        })))
    }

    /// The point at `p`.
    pub fn point(&self, p: Probability) -> Point {
        let Compiled { link, distance, exact, .. } = &*self.0;
        let nothing_passes = p.get() == 0.0 || (p.get() == 1.0 && link.code.target() != 0);
        let exact =
            exact.as_ref().map(|curve| curve.at(p)).or(nothing_passes.then_some(Real::ZERO));
        Point {
            simulator: self.clone(),
            p,
            path: Path::choose(link.code.length(), p, *distance),
            exact,
        }
    }
}

/// One point of a simulated curve.
#[derive(Clone, Debug)]
pub struct Point {
    simulator: Simulator,
    p: Probability,
    path: Path,
    exact: Option<Real>,
}

impl Point {
    /// The code and the channel.
    pub fn link(&self) -> &Link {
        &self.simulator.0.link
    }

    /// The channel's error probability.
    pub fn p(&self) -> Probability {
        self.p
    }

    /// The exact P_ue, where there is a method for it.
    pub fn exact(&self) -> Option<Real> {
        self.exact
    }

    /// Whether words with too few strikes to be events are counted without being built.
    pub fn skips_words(&self) -> bool {
        matches!(self.path, Path::Rare(_))
    }

    /// Refuses a point whose trials would overflow their 128-bit count before the target.
    pub fn check_countable(&self, settings: &Settings) -> Result<()> {
        let events = settings.events.get() as f64;
        // By chance it may take the trials of more events than the target, but not of this many.
        let unlucky = events + 6.0 * events.sqrt() + 20.0;
        let chance = self.expected_chance();
        if settings.max_trials.is_none()
            && !chance.is_zero()
            && Real::new(unlucky) / chance > Real::new(u128::MAX as f64)
        {
            let (link, p, trials) =
                (self.link(), self.p, (Real::new(events) / chance).scientific(2));
            unsupported!(
                "{link} at p = {p} needs about {trials} trials, and the count overflows at 2^128 = 3.4e38; raise p, lower --events or set --max-trials"
            );
        }
        Ok(())
    }

    /// The exact P_ue. Without one, a rough guess: of the words that lose enough ones, one in the
    /// group's order passes.
    pub(super) fn expected_chance(&self) -> Real {
        self.exact.unwrap_or_else(|| {
            let Compiled { link, distance, .. } = &*self.simulator.0;
            let losses = Real::new(link.code.length() as f64 / 2.0) * Real::new(self.p.get());
            let enough =
                (1..=*distance).fold(Real::ONE, |chance, k| chance * losses / Real::new(k as f64));
            (if enough < Real::ONE { enough } else { Real::ONE })
                / Real::new(link.code.group().order() as f64)
        })
    }

    pub(super) fn modelled_seconds_per_trial(&self) -> f64 {
        self.path.seconds_per_trial(self.link().code.length())
    }

    /// Runs block number `index`. Blocks start small, for points that need few trials, and grow
    /// until one takes about two milliseconds.
    pub(super) fn run_block(&self, index: u64, settings: &Settings) -> Block {
        const BLOCK_SECONDS: f64 = 2e-3;
        const MOST_BATCHES: usize = 256;
        let Compiled { link, codec, .. } = &*self.simulator.0;
        let full_size =
            (BLOCK_SECONDS / self.path.seconds_per_word(link.code.length())) as usize / WORDS;
        let batches = full_size.clamp(1, MOST_BATCHES).min(1 << (index / 2).min(16));

        let name = link.to_string();
        let key = name.bytes().map(u64::from).chain([self.p.get().to_bits(), settings.seed, index]);
        let stream = key.fold(0, |hash, part| SplitMix64::seed_from_u64(hash ^ part).next_u64());
        settings.kernel.run(&Task {
            codec,
            channel: link.channel,
            p: self.p,
            path: &self.path,
            stream,
            batches,
        })
    }
}
