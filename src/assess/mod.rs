//! What is built on the curves: the methods by name, the best value, the worst case, and comparisons.

mod best;
mod caveat;
mod ceiling;
mod comparison;
mod coverage;
mod fewest_bits;
mod field;
mod finding;
mod frame;
mod leaderboard;
mod method;
mod peak;
mod placing;
mod ranking;
mod reach;
mod requirement;
mod safety;
mod search;
mod share;
mod standing;
mod weakness;
mod worst;

pub use best::BestCurve;
pub(crate) use caveat::{Caveat, Conditions, Difference, Loss};
pub(crate) use comparison::{Comparison, Entrant, Highest, Verdict};
pub(crate) use fewest_bits::{Checked, FewestBits};
pub(crate) use finding::{Contender, Finding, LEVEL_WITHIN};
pub use frame::Frame;
pub(crate) use frame::Misfit;
pub(crate) use leaderboard::{Folding, Leaderboard, NoWorstCase, Role, Row};
pub use method::Method;
pub(crate) use peak::{FEWEST_SAMPLED_POINTS, SAMPLED_POINTS};
pub use placing::Placing;
pub use ranking::Ranking;
pub(crate) use reach::Reach;
pub(crate) use requirement::checked_max_p;
pub use requirement::{Decision, Requirement, Verification};
pub(crate) use safety::Proof;
pub use safety::{Evidence, Holds, Safety};
pub(crate) use search::Places;
pub(crate) use share::Fates;
pub use standing::Standing;
pub(crate) use worst::{Survey, WorstCase};

pub(crate) use crate::exact::ALIKE_WITHIN;
