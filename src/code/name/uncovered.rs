//! Well-known checks that this program does not cover. Any near name would be another code.

use super::ending::Ending;
use crate::Result;
use crate::code::crc::{MAX_WIDTH, is_in_catalogue, stated_width};
use crate::code::family::FAMILIES;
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

/// Whether `name` joins several checks with `+`, as `CRC-8+CRC-16/XMODEM` does.
fn joins_checks(name: &str) -> bool {
    let is_check = |part: &str| {
        let subject = part.split([':', '(']).next().unwrap_or_default().trim().to_lowercase();
        let word = subject.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        let is_family = FAMILIES.iter().any(|family| family.prefix == word && !family.reads_files);
        // The term x^25 is not the CRC X-25.
        let is_crc = word.len() > 1 && is_in_catalogue(&subject);
        is_family || is_crc || ["xor", "lrc", "udp", "tcp", "ip"].contains(&word)
    };
    let mut parts = name.split('+');
    parts.next().is_some_and(is_check) && parts.any(is_check)
}

/// Why a protocol's name is not taken for a code. `hint` completes the name of the nearest code.
fn protocol_refusal(plain: &str, hint: impl Fn(&str) -> String) -> Option<String> {
    const AS_TEXT: &str = "as two hexadecimal characters, which its figure leaves out";
    match plain {
        "LRC" => Some(format!(
            "people use the name LRC for two checks: {}, and Modbus ASCII's {}; Modbus ASCII sends each byte {AS_TEXT}",
            hint("xor:8"),
            hint("sum:8:negated")
        )),
        "MODBUSRTU" => Some(format!("its check is {}", hint("CRC-16/MODBUS"))),
        "MODBUSASCII" => Some(format!(
            "the nearest code is {}, but Modbus ASCII sends each byte {AS_TEXT}",
            hint("sum:8:negated")
        )),
        "CHECKSUM" => Some(format!(
            "several checks have that name, such as {}",
            ["sum:8", "xor:8", "internet", "fletcher:16"].map(hint).join(", ")
        )),
        "NMEA" | "NMEA0183" => Some(format!(
            "the nearest code is {}, but NMEA covers text, and sends the check {AS_TEXT}",
            hint("xor:8")
        )),
        "UBX" => Some(format!(
            "the nearest code is {}, but UBX sends the first sum first, which matters only under bursts",
            hint("fletcher:16:mod=256")
        )),
        _ => None,
    }
}

/// Refuses the name of such a check, with or without `crc:` in front.
pub(super) fn check_covered(ending: &Ending) -> Result<()> {
    let name = ending.code;
    if joins_checks(name) {
        reject!(
            "this program does not cover one check inside another; if both are linear, as CRCs are, give the two as one matrix"
        );
    }
    let mut parts = name.split(':').map(str::trim);
    let first = parts.next().unwrap_or_default();
    let has_prefix = first.eq_ignore_ascii_case("crc");
    let subject = if has_prefix { parts.next().unwrap_or_default() } else { first };
    let plain = subject.replace(|c: char| !c.is_ascii_alphanumeric(), "").to_ascii_uppercase();
    let options: String = parts.clone().map(|part| format!(":{part}")).collect();
    let hint = |code: &str| {
        let with_size = || ending.hint(&format!("{code}:bytes=8{options}"));
        let whole = ending.hint(&format!("{code}{options}")).or_else(with_size);
        whole.unwrap_or_else(|| code.to_owned())
    };
    if let Some(refusal) = protocol_refusal(&plain, hint) {
        reject!("{refusal}");
    }
    if plain.starts_with("KOOPMAN") && !subject.contains('=') && !has_prefix {
        reject!("this program does not cover Koopman's checksums");
    }
    if let Some(code) = non_binary_code(&plain) {
        reject!("this program does not cover {code}, whose symbols are larger than one bit");
    }
    let states_width = |part: &str| {
        part.starts_with(|c: char| c.is_ascii_digit())
            || part.to_ascii_lowercase().starts_with("width")
    };
    if plain == "XOR" && !has_prefix && !parts.any(states_width) {
        reject!("an XOR checksum needs its width in bits, as in {}", hint("xor:8"));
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
