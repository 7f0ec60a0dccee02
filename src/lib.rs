//! The probability of undetected error, P_ue(p), of Varshamov-Tenengol'ts (VT) and Hamming codes,
//! and of CRCs, SECDED, Berger, Constantin-Rao and any binary linear code of up to 32 checks, on
//! the Z-channel, the binary symmetric channel and those between.
//!
//! Parse a [`Code`] from its name, or make one with [`Code::from_parity_checks`]. An [`Analysis`]
//! gives its exact results, a [`Method`] any of the bounds and approximations of Baldi, Chiaraluce
//! and Kløve (arXiv:0712.2245), and a [`Simulator`] the points that [`simulate`] or a live [`Run`]
//! estimates by Monte Carlo.
//!
//! ```
//! use std::ops::ControlFlow;
//! use vtpue_tui::{Analysis, Channel, Probability, Progress, Settings, Simulator, simulate};
//!
//! let analysis = Analysis::new("vt:127".parse()?);
//! let (p, progress) = (Probability::new(0.05)?, Progress::default());
//!
//! let exact = analysis.exact(Channel::Z, &progress)?.at(p);
//! assert_eq!(exact.scientific(6), "6.49061e-3");
//!
//! let point = Simulator::new(&analysis, Channel::Z, &progress)?.point(p);
//! let tallies = simulate(&[point], &Settings::new(7), |_| ControlFlow::Continue(()))?;
//! assert_eq!(tallies[0].events, 50_000);
//! assert!(tallies[0].sigmas_from(exact).is_some_and(|sigmas| sigmas.abs() < 5.0));
//! # Ok::<(), vtpue_tui::Error>(())
//! ```

mod approx;
mod channel;
#[doc(hidden)]
pub mod cli;
mod code;
mod compute;
mod error;
mod exact;
mod figure;
mod num;
mod pool;
mod priority;
mod progress;
mod report;
mod signals;
mod sim;
mod spelling;
mod study;
mod tui;

pub use channel::{Channel, RiseRatio};
pub use code::{Code, Family, Link};
pub use error::{Error, Result};
pub use exact::{Analysis, Curve, Enclosure, PartialCurve, Spectrum};
pub use num::{Probability, Real};
/// The type of exact counts.
pub use num_bigint::BigUint;
pub use progress::Progress;
pub use sim::{
    Estimate, Kernel, Pace, Point, PointId, Report, Run, Settings, Simulator, Stop, Tally, simulate,
};
pub use study::{Grid, Method};

#[cfg(test)]
mod conformance;
