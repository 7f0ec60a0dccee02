//! The Monte Carlo simulator. It draws uniform codewords, sends them through the channel and checks
//! them; `docs/simulator.md` gives its rules.

mod budget;
mod circuit;
mod example;
mod job;
mod kernel;
mod point;
mod receiver;
mod run;
mod schedule;
mod settings;
mod shares;
mod tally;

pub use example::Example;
pub use kernel::Kernel;
pub use point::{Point, Simulator};
pub(crate) use receiver::{Damaged, Fate, WordReceiver};
pub use run::{Run, simulate};
pub use schedule::{Pace, PointId, Report};
pub use settings::Settings;
pub(crate) use shares::{Damage, simulate_share};
pub use tally::{Stop, Tally};
