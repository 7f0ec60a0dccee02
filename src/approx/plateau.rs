//! The nearly flat middle of every curve (the paper's Section VI and Appendices II and III).

use crate::channel::Symmetry;
use crate::code::{Receiver, Structure};
use crate::error::unsupported;
use crate::{Analysis, Channel, Code, Probability, Real, Result};

/// Why the code's curve has no plateau of known height, if it has none.
pub(crate) fn check_plateau(code: &Code, channel: Channel) -> Result<()> {
    match (code.receiver(), code.structure(), channel.memoryless()?.symmetry()) {
        (Receiver::Correcting(_), ..) => {
            unsupported!("it is derived for a receiver that only detects")
        }
        (_, Structure::Berger, Symmetry::OneSided | Symmetry::Uneven) => {
            unsupported!("a Berger code's curve has no flat middle on this channel")
        }
        (_, Structure::Checksum(_), _) => {
            unsupported!("a checksum's sums need not be spread evenly")
        }
        (Receiver::Detecting, Structure::WholeGroup { .. } | Structure::Linear, _)
        | (Receiver::Detecting, Structure::Berger, Symmetry::Even) => Ok(()),
    }
}

/// The height of the plateau.
pub(crate) fn plateau(analysis: &Analysis, channel: Channel) -> Result<Real> {
    let code = analysis.code();
    check_plateau(code, channel)?;
    Ok(match channel.memoryless()?.symmetry() {
        Symmetry::OneSided | Symmetry::Uneven => Real::new(1.0 / code.group().order() as f64),
        Symmetry::Even => {
            Real::from(&(analysis.size() - 1u8)) * Real::scaled(1.0, -(code.length() as i64))
        }
    })
}

/// [1/√n, 1 − 1/√n], which is empty below n = 4.
pub(crate) fn flat_region(length: usize) -> Option<[Probability; 2]> {
    let edge = 1.0 / (length as f64).sqrt();
    (edge <= 0.5).then(|| [edge, 1.0 - edge].map(Probability::clamped))
}

/// Appendix II's large-n values at the ends of the flat region, where it has any: for V_0 on the
/// Z-channel, with the paper's corrections halved, and for Hamming codes on the symmetric channel.
pub(crate) fn asymptotic_ends(analysis: &Analysis, channel: Channel) -> Option<[f64; 2]> {
    let code = analysis.code();
    let n = code.length() as f64;
    match channel.memoryless().ok()?.symmetry() {
        Symmetry::OneSided if code.is_v0() => {
            let height = (Real::scaled(1.0, code.length() as i64) / Real::from(&analysis.size()))
                .to_f64()
                / (n + 1.0).powi(2);
            let decay = (-n.sqrt() / 2.0 - 0.125).exp();
            Some([height * (1.0 - n.sqrt() / 2.0 * decay), height * (1.0 + n * decay)])
        }
        Symmetry::Even if code.is_whole_group_with_zero() && code.adds_by_xor() => {
            let decay = n * (-n.sqrt() - 1.0).exp();
            Some([1.0 + decay * (1.0 - 0.5f64.exp()), 1.0 + decay].map(|value| value / (n + 1.0)))
        }
        Symmetry::OneSided | Symmetry::Even | Symmetry::Uneven => None,
    }
}

/// Appendix III's bound on |dP_ue/dp| on the symmetric channel, n q^(n−1) + n |1 − 2p|^(d⊥−1).
pub(crate) fn slope_bound(length: usize, dual_distance: usize, p: Probability) -> Real {
    let power = |base: f64, power: usize| Real::new(base).pow(power as u64 - 1);
    Real::new(length as f64)
        * (power(1.0 - p.get(), length) + power((1.0 - 2.0 * p.get()).abs(), dual_distance))
}
