//! A channel's four chances at one p.

use crate::channel::Memoryless;
use crate::num::Big;
use crate::{Probability, Real};

/// The chances of what becomes of a 1, and of a 0.
#[derive(Clone, Copy, Debug)]
pub(super) struct Chances<T> {
    /// p
    pub fall: T,
    /// q = 1 − p
    pub keep: T,
    /// p′ = R·p
    pub rise: T,
    /// q′ = 1 − p′
    pub stay: T,
}

impl<T> Chances<T> {
    pub fn map<U>(self, convert: impl Fn(T) -> U) -> Chances<U> {
        let Self { fall, keep, rise, stay } = self;
        Chances {
            fall: convert(fall),
            keep: convert(keep),
            rise: convert(rise),
            stay: convert(stay),
        }
    }
}

impl Chances<Real> {
    pub fn rounded(channel: Memoryless, p: Probability) -> Self {
        let (p, ratio) = (p.get(), channel.rise_ratio().get());
        let fall = Real::new(p);
        // One rounding keeps q′ right where R·p is close to 1.
        let stay = Real::new((-ratio).mul_add(p, 1.0));
        Self { fall, keep: Real::new(1.0 - p), rise: fall * Real::new(ratio), stay }
    }

    /// A power of two below the chance of any one word of this length being sent and changed into
    /// any other that it can become. A P_ue below it is 0.
    pub fn zero_below(self, length: usize) -> i64 {
        let possible = [self.fall, self.keep, self.rise, self.stay]
            .into_iter()
            .filter(|chance| !chance.is_zero());
        let least = possible.map(Real::log2).fold(0.0, f64::min);
        (length as f64 * (least - 1.0)) as i64 - 2
    }
}

impl Chances<Big> {
    pub fn exact(channel: Memoryless, p: Probability) -> Self {
        let fall = Big::exactly(p.get());
        let rise = &fall * &Big::exactly(channel.rise_ratio().get());
        let one = Big::integer(1);
        Self { keep: &one - &fall, stay: &one - &rise, fall, rise }
    }
}
