//! The most that P_ue can be between two values of p, given its values at both.
//! `docs/methods.md` derives each bound.

use super::peak::surely_rises_to;
use crate::channel::Symmetry;
use crate::code::Receiver;
use crate::{Link, Real};

/// P_ue at `p`, or an upper limit for it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Height {
    pub p: f64,
    pub value: Real,
}

/// `value` times e to this `power`, which may be far too large for a double.
fn grown(value: Real, power: f64) -> Real {
    let doublings = (power / std::f64::consts::LN_2).min(1e15);
    value * Real::scaled(doublings.fract().exp2(), doublings.trunc() as i64)
}

/// For a sum of positive terms c·p^j·q^(n−j). It lies under the one term c·p^s·q^(n−s) that meets it at
/// both ends, where s need not be whole.
fn under_one_term(n: f64, left: Height, right: Height) -> Real {
    let ends = left.value.max(right.value);
    // The logarithms of the factors by which p and q change from the left end to `p`.
    let changes = |p: f64| [(p - left.p) / left.p, (left.p - p) / (1.0 - left.p)].map(f64::ln_1p);
    let [of_p, of_q] = changes(right.p);
    if right.p >= 1.0 || right.value.is_zero() || left.value.is_zero() {
        // No term grows faster than p^n.
        return ends.max(grown(left.value, n * of_p));
    }
    let growth = (right.value / left.value).log2() * std::f64::consts::LN_2;
    let power = (growth - n * of_q) / (of_p - of_q);
    let peak = power / n;
    if peak <= left.p || peak >= right.p {
        return ends;
    }
    let [of_p, of_q] = changes(peak);
    ends.max(grown(left.value, power * of_p + (n - power) * of_q))
}

/// The most that P_ue can be from `left` to `right`. Under bursts, their density does not lie between.
pub(super) fn ceiling(link: &Link, left: Height, right: Height) -> Real {
    let Link { code, channel } = link;
    if right.p <= surely_rises_to(code.length(), *channel) {
        return right.value;
    }
    if left.p == 0.0 {
        return Real::ONE;
    }
    // Below the density, the share of the time in a burst takes the place of p.
    let density = channel.bursts().map(|bursts| bursts.density().get());
    let scale = density.filter(|&density| right.p <= density).unwrap_or(1.0);
    let scaled = |end: Height| Height { p: end.p / scale, ..end };
    let n = code.length() as f64;
    let ceiling = under_one_term(n, scaled(left), scaled(right)).min(Real::ONE);
    if code.is_linear_code() && code.receiver() == Receiver::Detecting && channel.is(Symmetry::Even)
    {
        // The chance of passing the check falls as p rises to 1/2, so only the clean words can add to P_ue.
        let clean_at_left = grown(Real::ONE, n * (-left.p).ln_1p());
        let lost_share = -(n * ((left.p - right.p) / (1.0 - left.p)).ln_1p()).exp_m1();
        return ceiling.min(left.value + clean_at_left.times(lost_share));
    }
    ceiling
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::{Analysis, Probability, Progress};

    #[test]
    fn no_value_lies_above_the_ceiling_of_its_interval() {
        for name in [
            "vt:20",
            "vt:9:nonzero@bac=0.1",
            "berger:40:check=3@bac=0.01",
            "0x4EAB:width=16:bytes=250@bsc",
            "hamming:31:correct",
            "sum:8:bytes=3@bsc",
            "crc:0x1:width=3:data=40@bsc:burst=4",
            "vt:15@z:burst=8:density=0.1",
        ] {
            let link: Link = name.parse().unwrap();
            let curve =
                Analysis::new(link.code.clone()).exact(link.channel, &Progress::default()).unwrap();
            let at = |p: f64| Height { p, value: curve.at(Probability::clamped(p)) };
            let points =
                [1e-5, 1e-4, 1e-3, 2e-3, 0.01, 0.03, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5].map(at);
            for (index, &left) in points.iter().enumerate() {
                let is_whole =
                    |right: &&Height| !name.contains("density") || left.p >= 0.1 || right.p <= 0.1;
                for &right in points[index + 1..].iter().filter(is_whole) {
                    let inside =
                        (1..12).map(|k| at(left.p * (right.p / left.p).powf(f64::from(k) / 12.0)));
                    let most = ceiling(&link, left, right).times(1.0 + 1e-11);
                    let above = inside.filter(|inner| inner.value > most).collect_vec();
                    assert!(above.is_empty(), "{name}: {left:?} to {right:?}: {above:?}");
                }
            }
        }
    }
}
