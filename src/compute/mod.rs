//! The questions that a study raises, their evaluation, and the results.

mod agreement;
mod curve_sweep;
mod decisive_errors;
mod evaluator;
mod facts;
mod findings;
mod lead;
mod length_sweep;
mod question;
mod sampling;
mod simulated;

pub(crate) use agreement::Agreement;
pub(crate) use decisive_errors::DecisiveErrors;
pub(crate) use evaluator::{Evaluator, SharedAnalyses};
pub(crate) use facts::{Facts, Missed};
pub(crate) use findings::{AllFindings, Findings};
pub(crate) use lead::{Conclusion, Crossing, Lead, LeadRange};
pub(crate) use question::{Answer, Gauge, Question, questions};
pub(crate) use sampling::points_of;
pub(crate) use simulated::SimulatedPoint;
