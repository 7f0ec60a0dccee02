//! Whole numbers as people type them.

use super::decimal::e_notation;
use crate::Result;
use crate::error::{quoted, reject};

/// Reads `50000`, `50,000`, `50k` or `5e4` exactly, as a count of `what` from 1 to `most`.
pub(crate) fn parse_count(text: &str, what: &str, most: u128) -> Result<u128> {
    match exact_integer(text) {
        Some(count) if (1..=most).contains(&count) => Ok(count),
        _ => {
            let example = most.min(50_000);
            reject!(
                "{} is not a number of {what}: give a whole number from 1 to {most}, such as {example}",
                quoted(text)
            )
        }
    }
}

/// Without the marks between its thousands, if they stand where such marks do.
fn ungrouped(text: &str) -> Option<String> {
    let groups: Vec<&str> = text.split([',', '\'', ' ', '\u{a0}', '\u{202f}']).collect();
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let starts_well = (1..=3).contains(&groups[0].len()) && !groups[0].starts_with('0');
    let is_grouped =
        starts_well && groups[1..].iter().all(|group| group.len() == 3 && is_digits(group));
    is_grouped.then(|| groups.concat())
}

fn exact_integer(text: &str) -> Option<u128> {
    let text = text.trim().replace('_', "").to_ascii_lowercase();
    let text = ungrouped(&text).unwrap_or(text);
    if let Some(power) = text.strip_prefix("2^") {
        return 1u128.checked_shl(power.parse().ok()?);
    }
    let multiples = [("k", "e3"), ("m", "e6"), ("g", "e9")];
    let scaled = multiples
        .iter()
        .find_map(|(unit, power)| Some(format!("{}{power}", text.strip_suffix(unit)?)));
    let text = e_notation(&scaled.unwrap_or(text))?;
    let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    // "50.000" is fifty thousand in much of the world, so a point needs an exponent.
    let zeros = exponent.parse::<u32>().ok()?.checked_sub(u32::try_from(fraction.len()).ok()?)?;
    format!("{whole}{fraction}").parse::<u128>().ok()?.checked_mul(10u128.checked_pow(zeros)?)
}

/// `1 error`, `2 errors`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_are_read_exactly_or_refused() {
        let read = |text| parse_count(text, "trials", u128::MAX).ok();
        assert_eq!(read(" 50_000 "), Some(50_000));
        assert_eq!(read("2.5E30"), Some(25 * 10u128.pow(29)));
        for text in ["50k", "50 K", "50,000", "50 000", "0.05M", "5×10⁴", "5*10^4"] {
            assert_eq!(read(text), Some(50_000), "{text}");
        }
        for text in
            ["0", "-1", "1.5", "50.000", "50,00", "0,500", "5 0", "1,5k", "1e39", "e3", "", "nan"]
        {
            assert_eq!(read(text), None, "{text}");
        }
    }
}
