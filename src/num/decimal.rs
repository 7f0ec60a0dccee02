//! Real numbers as people type them.

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";

/// In lower case, with `^` for superscripts, `*` for the signs of a product and `-` for a minus
/// sign, and without the braces and dollars of TeX.
pub(crate) fn plain_mathematics(text: &str) -> String {
    let text =
        text.to_lowercase().replace("**", "^").replace("\\times", "*").replace("\\cdot", "*");
    let mut plain = String::new();
    let mut raised = false;
    for character in text.chars() {
        let superscript =
            SUPERSCRIPTS.chars().zip("0123456789-+".chars()).find(|&(up, _)| up == character);
        if superscript.is_some() && !raised {
            plain.push('^');
        }
        raised = superscript.is_some();
        match (character, superscript) {
            (_, Some((_, lowered))) => plain.push(lowered),
            ('×' | '·' | '⋅', _) => plain.push('*'),
            ('−' | '–', _) => plain.push('-'),
            ('{' | '}' | '$', _) => {}
            _ => plain.push(character),
        }
    }
    plain
}

/// `1%`, `10^-4`, `2.5×10⁻⁶` and `2^-7` in the `e` notation that Rust reads. Digits are moved and
/// not multiplied, so each gives the double nearest its decimal.
pub(crate) fn e_notation(text: &str) -> Option<String> {
    let plain = plain_mathematics(text).replace('x', "*");
    let words: Vec<&str> = plain.split_whitespace().collect();
    let is_numeral = |c: char| c.is_ascii_digit() || c == '.';
    if words.windows(2).any(|pair| pair[0].ends_with(is_numeral) && pair[1].starts_with(is_numeral))
    {
        return None;
    }
    let joined = words.concat();
    let whole = |text: &str| text.trim_start_matches('(').trim_end_matches(')').parse::<i32>().ok();
    let (number, shift) = [("%", -2), ("ppm", -6)]
        .into_iter()
        .find_map(|(unit, shift)| Some((joined.strip_suffix(unit)?, shift)))
        .unwrap_or((&joined, 0));
    if let Some(power) = number.strip_prefix("2^").filter(|_| shift == 0) {
        let power = whole(power).filter(|power| power.abs() < 1000)?;
        return Some(format!("{:e}", 2f64.powi(power)));
    }
    let (digits, exponent) = match number.strip_prefix("10^") {
        Some(power) => ("1", power),
        None => number.split_once("*10^").or(number.split_once('e')).unwrap_or((number, "0")),
    };
    Some(match whole(exponent)?.checked_add(shift)? {
        0 => digits.to_owned(),
        exponent => format!("{digits}e{exponent}"),
    })
}

pub(crate) fn parse_decimal(text: &str) -> Option<f64> {
    e_notation(text)?.parse().ok()
}
