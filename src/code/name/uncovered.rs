//! Well-known checks that this program does not cover. Any near name would be another code.

use crate::Result;
use crate::code::crc::{MAX_WIDTH, stated_width};
use crate::error::reject;

/// Names of 64-bit CRCs that do not state the width.
const WIDE_CRCS: [&str; 5] = ["ECMA182", "ECMA", "GOECMA", "GOISO", "REDIS"];

/// The code over a larger alphabet that a name in capitals and digits stands for, if any.
fn non_binary_code(plain: &str) -> Option<&'static str> {
    let letters = plain.trim_end_matches(|c: char| c.is_ascii_digit());
    if letters == "RS" || plain.contains("REEDSOLOMON") {
        return Some("Reed-Solomon codes");
    }
    plain.contains("BECH32").then_some("Bech32")
}

/// Refuses the name of such a check, with or without `crc:` in front.
pub(super) fn check_covered(name: &str) -> Result<()> {
    let mut parts = name.split(':').map(str::trim);
    let first = parts.next().unwrap_or_default();
    let has_prefix = first.eq_ignore_ascii_case("crc");
    let subject = if has_prefix { parts.next().unwrap_or_default() } else { first };
    let plain = subject.replace(|c: char| !c.is_ascii_alphanumeric(), "").to_ascii_uppercase();
    if plain == "LRC" {
        let size: String = name.split(':').skip(1).map(|part| format!(":{part}")).collect();
        reject!(
            "people use the name LRC for two checks: xor:8{size}, and Modbus ASCII's sum:8:negated{size}"
        );
    }
    if let Some(code) = non_binary_code(&plain) {
        reject!("this program does not cover {code}, whose symbols are larger than one bit");
    }
    let states_width = |part: &str| {
        part.starts_with(|c: char| c.is_ascii_digit())
            || part.to_ascii_lowercase().starts_with("width")
    };
    if plain == "XOR" && !has_prefix && !parts.any(states_width) {
        reject!("an XOR checksum needs its width in bits, as in xor:8:bytes=20");
    }
    if plain.starts_with("HSIAO") {
        reject!(
            "Hsiao codes of one size differ from design to design, so give yours as matrix:FILE. One published (72,64) design has 8,392 words of weight 4, where secded:64 has 11,326"
        );
    }
    let is_crc_name = has_prefix || plain.starts_with("CRC");
    let is_wide = is_crc_name && stated_width(subject).is_some_and(|width| width > MAX_WIDTH);
    if is_wide || WIDE_CRCS.contains(&plain.as_str()) {
        reject!("this program does not cover CRCs wider than {MAX_WIDTH} bits");
    }
    Ok(())
}
