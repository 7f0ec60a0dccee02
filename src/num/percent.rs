//! Shares in percent.

use super::round_to_digits;
use crate::Real;

/// A share as a percentage of so many `digits`, and more where it would pass for 100%.
pub(crate) fn percent_text(share: Real, digits: usize) -> String {
    let percent = share.times(100.0);
    let nines = (-(Real::ONE - share).log10()).clamp(0.0, 12.0) as usize;
    if !share.is_zero() && percent.to_f64() < 1e-3 {
        return format!("{}%", percent.scientific(digits));
    }
    format!("{}%", round_to_digits(percent.to_f64(), digits.max(nines + 2)))
}
