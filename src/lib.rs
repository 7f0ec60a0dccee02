//! The probability of undetected error, P_ue(p), of Varshamov-Tenengol'ts (VT) and Hamming codes,
//! and of CRCs, checksums, SECDED, Berger, Constantin-Rao and any binary linear code of up to 32
//! checks, on the Z-channel, the binary symmetric channel and those between.
//!
//! Make a [`Code`] from numbers, as [`Code::vt`] does, or parse it from its name. An [`Analysis`]
//! gives its exact results, a [`Method`] any of the bounds and approximations of Baldi, Chiaraluce
//! and Kløve (arXiv:0712.2245), and a [`Simulator`] the points that [`simulate`] or a live [`Run`]
//! estimates by Monte Carlo.
//!
//! | question | where |
//! | --- | --- |
//! | one value for any code, channel and receiver, exact or not | [`Code::pue`] |
//! | many such values | [`Analysis::best`] |
//! | the worst case; is the code proper and good? | [`Analysis::safety`] |
//! | is it good enough for my [`Requirement`]? | [`Analysis::verify`] |
//! | a CRC's distance at every length | [`DistanceProfile`] |
//! | which of these codes is best? | [`Standing`] |
//! | which code is best for my frame? | [`Frame::ranking`] |
//! | what becomes of a damaged word? | [`Analysis::outcomes`], [`Analysis::outcomes_of_errors`], [`Analysis::outcomes_of_bursts`] |
//! | 3% of my frames are rejected: how many are wrong? | [`Analysis::explain_rejections`] |
//! | how often an hour? | [`FrameRate`] |
//! | what does an undetected error look like? | [`Point::examples`] |
//! | the code in a matrix file | [`Code::read_matrix`] |
//! | fewer threads | [`limit_threads`] |
//!
//! Whatever takes a [`Progress`] fails with [`Error::Cancelled`] once that is cancelled. The default
//! feature `program` builds the explorer and the commands; turn it off to have the library alone.
//!
//! ```
//! use std::ops::ControlFlow;
//! use vtpue_tui::{Analysis, Channel, Code, Probability, Progress, Settings, Simulator, simulate};
//!
//! let analysis = Analysis::new(Code::vt(127, 0)?);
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

// Some of the core serves only the program. The default build still finds what nothing uses.
#![cfg_attr(not(feature = "program"), allow(dead_code, unused_imports))]

mod approx;
mod assess;
mod channel;
mod code;
mod error;
mod exact;
mod num;
mod order;
mod pool;
mod priority;
mod progress;
mod sim;
mod spelling;
mod value;

#[cfg(feature = "program")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "program")]
mod compute;
#[cfg(feature = "program")]
mod figure;
#[cfg(feature = "program")]
mod report;
#[cfg(feature = "program")]
mod signals;
#[cfg(feature = "program")]
mod study;
#[cfg(feature = "program")]
mod tui;

pub use assess::{
    BestCurve, Decision, Evidence, Explanation, Frame, Holds, Method, Placing, Ranking, Rejections,
    Requirement, Safety, Standing, Verification,
};
pub use channel::{Bursts, Channel, RiseRatio};
pub use code::{Code, Family, Link, MatrixCode, MatrixKind, MatrixLayout};
pub use error::{Error, Result};
pub use exact::{
    Analysis, Curve, DistanceProfile, DistanceStep, Enclosure, Outcomes, PartialCurve, Shares,
    Spectrum,
};
pub use num::{FrameRate, Grid, Probability, Real};
/// The type of exact counts.
pub use num_bigint::BigUint;
pub use pool::limit_threads;
pub use progress::Progress;
pub use sim::{
    Example, Kernel, Pace, Point, PointId, Report, Run, Settings, Simulator, Stop, Tally, simulate,
};
pub use value::{Estimate, Pue};

#[cfg(all(test, feature = "program"))]
mod conformance;
