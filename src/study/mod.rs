//! What a user asks for. The explorer and the commands are two views of this.

mod axis;
mod convergence;
mod facts;
mod figure;
mod findings;
mod grid;
mod marks;
mod method;
mod paper;
mod plan;
mod range;
mod safety;
mod views;

pub(crate) use axis::{Axis, Scale, parse_y_range};
pub(crate) use convergence::convergence;
pub(crate) use facts::Facts;
pub(crate) use figure::{Figure, Mark, MarkKind, Reading, Stroke, Trace, Value};
pub(crate) use findings::{
    Answer, Desk, Findings, Question, Sample, Shelf, analyses_of, points_of, sample_curve,
};
pub use grid::Grid;
pub use method::Method;
pub(crate) use paper::{PublishedCell, figure_presets, published_table};
pub(crate) use plan::{Entry, Loss, MAX_ENTRIES, Source, Study, View};
pub(crate) use range::PRange;
pub(crate) use safety::Safety;
