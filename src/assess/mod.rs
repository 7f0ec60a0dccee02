//! What is built on the curves: the methods by name, the best value, the worst case, and comparisons.

mod best;
mod caveat;
mod comparison;
mod coverage;
mod field;
mod finding;
mod frame;
mod leaderboard;
mod method;
mod placing;
mod ranking;
mod safety;
mod search;
mod share;
mod standing;
mod weakness;
mod worst;

pub use best::BestCurve;
pub(crate) use caveat::{Caveat, Conditions, Difference, Loss};
pub(crate) use comparison::{Comparison, Entrant, Highest, Verdict};
pub(crate) use finding::{Contender, Finding, LEVEL_WITHIN};
pub use frame::Frame;
pub(crate) use frame::Misfit;
pub(crate) use leaderboard::{Folding, Leaderboard, NoWorstCase, Role, Row};
pub use method::Method;
pub use placing::Placing;
pub use ranking::Ranking;
pub use safety::{Evidence, Holds, Safety};
pub(crate) use safety::{FEWEST_SAMPLED_POINTS, Proof, SAMPLED_POINTS};
pub(crate) use search::Places;
pub(crate) use share::Fates;
pub use standing::Standing;
pub(crate) use worst::WorstCase;

pub(crate) use crate::exact::ALIKE_WITHIN;
