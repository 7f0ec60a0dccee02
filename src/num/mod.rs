//! Numbers: probabilities, reals with a wide exponent, and floats of any precision.

mod big;
mod count;
mod decimal;
mod digits;
mod frame_rate;
mod grid;
mod pascal;
mod percent;
mod probability;
mod real;
mod rejected;

pub(crate) use big::{Big, Precision, sum_cancelling};
pub(crate) use count::{counted, parse_count};
pub(crate) use decimal::{parse_decimal, plain_mathematics};
pub(crate) use digits::{bit_length, round_to_digits, shortest};
pub use frame_rate::FrameRate;
pub(crate) use frame_rate::HOURS_A_YEAR;
pub use grid::Grid;
pub(crate) use pascal::{binomial, pascal_triangle};
pub(crate) use percent::percent_text;
pub use probability::Probability;
pub(crate) use probability::p_text;
pub use real::Real;
pub(crate) use rejected::{checked_share, parse_rejected};
