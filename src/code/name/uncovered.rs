//! Well-known checks that this program does not cover. Any near name would be another code.

use super::ending::Ending;
use super::{read_name, read_name_over};
use crate::code::Receiver;
use crate::code::crc::{MAX_WIDTH, is_in_catalogue, stated_width};
use crate::code::family::FAMILIES;
use crate::code::matrix::MAX_COLUMNS;
use crate::error::reject;
use crate::num::plain_mathematics;
use crate::{BigUint, Code, Result};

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

/// What is known of one check inside another. The inner one is the first that has a size.
fn nested_refusal(name: &str) -> String {
    const CAUSE: &str = "this program does not cover one check inside another";
    let endings: Vec<Ending> = name.split('+').map(Ending::of).collect();
    // What one check corrects changes the errors that the other sees.
    if endings.iter().any(|ending| ending.receiver.is_some_and(|own| own != Receiver::Detecting)) {
        return CAUSE.to_owned();
    }
    let parts: Vec<&str> = endings.iter().map(|ending| ending.code).collect();
    let sized = |(index, part): (usize, &&str)| Some((index, read_name(part).ok()?.code));
    let Some((index, inner)) = parts.iter().enumerate().find_map(sized) else {
        return format!(
            "{CAUSE}. On the symmetric channel the inner check alone, with its size, is an upper bound"
        );
    };
    let command = format!("{} curve {}@bsc", env!("CARGO_PKG_NAME"), inner.detecting());
    let mut length = inner.length();
    let mut is_linear = inner.is_linear_code();
    for (_, part) in parts.iter().enumerate().filter(|&(other, _)| other != index) {
        let outer = read_name_over(part, Some(length)).ok().map(|reading| reading.code);
        is_linear &= outer.as_ref().is_some_and(Code::is_linear_code);
        length += outer.map_or(0, |outer| outer.check_bits());
    }
    let fits_a_matrix =
        is_linear && length - inner.information_bits() <= MAX_WIDTH && length <= MAX_COLUMNS;
    let matrix =
        if fits_a_matrix { "; for the exact value, give the checks as one matrix" } else { "" };
    format!(
        "{CAUSE}. On the symmetric channel the inner check alone is an upper bound: `{command}`{matrix}"
    )
}

/// The width that the name of a CRC states, or that its polynomial shows.
fn width_shown(name: &str, subject: &str) -> Option<usize> {
    let name = plain_mathematics(name).replace([' ', '_'], "");
    let numbers_after = |sign: &str| {
        let leading =
            |rest: &str| rest.split(|c: char| !c.is_ascii_digit()).next()?.parse::<usize>().ok();
        name.split(sign).skip(1).filter_map(leading).max()
    };
    let of_digits = || {
        let (notation, rest) = name.split_once("0x")?;
        let digits = rest.split(|c: char| !c.is_ascii_hexdigit()).next()?;
        let bits = BigUint::parse_bytes(digits.as_bytes(), 16)?.bits() as usize;
        let keeps_top_bit =
            ["koopman=", "reversed=", "reflected="].iter().any(|key| notation.ends_with(key));
        match notation {
            _ if keeps_top_bit => Some(bits),
            _ if notation.ends_with("full=") || bits % 8 == 1 => bits.checked_sub(1),
            _ => Some(4 * digits.len()).filter(|_| bits > MAX_WIDTH),
        }
    };
    stated_width(subject).or(numbers_after("width=")).or(numbers_after("x^")).or_else(of_digits)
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
        reject!("{}", nested_refusal(name));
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
        reject!(
            "this program does not cover {code}, whose symbols are larger than one bit. If it only detects, pure noise passes r check bits once in 2^r"
        );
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
    let is_crc_name = has_prefix
        || ["CRC", "0X", "KOOPMAN", "WIDTH"].iter().any(|start| plain.starts_with(start))
        || subject.starts_with("x^");
    let width = if WIDE_CRCS.contains(&plain.as_str()) {
        Some(64)
    } else {
        width_shown(name, subject).filter(|_| is_crc_name)
    };
    if let Some(width) = width.filter(|&width| width > MAX_WIDTH) {
        reject!(
            "this program does not cover CRCs wider than {MAX_WIDTH} bits. Pure noise passes this one once in 2^{width}; for distances, see Philip Koopman's tables at https://users.ece.cmu.edu/~koopman/crc/"
        );
    }
    Ok(())
}
