//! The names of the byte sums and of the Internet, Fletcher and Adler checksums.

use super::entry::FamilyEntry;
use crate::code::checksum::{Algorithm, BYTE, Written};
use crate::code::definition::{Code, Definition, Family, Labels, Origin, Structure};
use crate::code::name::{
    Fields, NameError, NameResult, SUBJECT, Title, data_size, number_in, reject_field,
};
use crate::num::counted;

const MOST_BYTES: usize = 65_535;
const IP_SIZE: &str = "the size is the IPv4 header alone, without the check";
/// The protocols that use the Internet checksum, and what a user of each should know.
const PROTOCOLS: [(&str, &str); 5] = [
    (
        "udp",
        "the size includes the pseudo-header, but not the check. Over IPv4 a UDP check of 0 means \"not checked\", and a sender writes 0xFFFF for a computed 0 (RFC 768). The figure leaves this out, and can be far too low where ones are lost",
    ),
    ("tcp", "the size includes the pseudo-header, but not the check"),
    ("ip", IP_SIZE),
    ("ipv4", IP_SIZE),
    (
        "icmp",
        "the size is the message without the check, and for ICMPv6 includes the pseudo-header",
    ),
];

pub(super) const ENTRY: FamilyEntry = FamilyEntry {
    respell,
    with_length: |code, length| {
        over_bits(code.algorithm()?, length.checked_sub(code.check_bits())?)
    },
    step_length: |code, direction| {
        over_bits(code.algorithm()?, BYTE * direction.step(code.information_bits() / BYTE))
    },
    rival: Family::Vt,
    over_data: |data_bits, most_checks| {
        let bits = if most_checks < 16 { 8 } else { 16 };
        over_bits(Algorithm::Sum { bits, written: Written::AsItIs }, data_bits)
    },
    variants,
    ..FamilyEntry::new("sum", &["sum:8:bytes=8", "sum:16:bytes=8"], parse_sum)
};

pub(super) const INTERNET_ENTRY: FamilyEntry = FamilyEntry {
    prefix: "internet",
    examples: &["internet:bytes=20"],
    parse: parse_internet,
    over_data: |data_bits, _| over_bits(Algorithm::Internet, data_bits),
    ..ENTRY
};

pub(super) const FLETCHER_ENTRY: FamilyEntry = FamilyEntry {
    prefix: "fletcher",
    examples: &["fletcher:16:bytes=20", "fletcher:32:bytes=20"],
    parse: parse_fletcher,
    over_data: |data_bits, most_checks| {
        over_bits(
            if most_checks < 32 {
                Algorithm::Fletcher16 { modulus: 255 }
            } else {
                Algorithm::Fletcher32
            },
            data_bits,
        )
    },
    ..ENTRY
};

pub(super) const ADLER_ENTRY: FamilyEntry = FamilyEntry {
    prefix: "adler",
    examples: &["adler:32:bytes=20"],
    parse: |fields| match width(fields).as_str() {
        "32" | "" => parse_size(Algorithm::Adler, fields),
        _ => reject_field!(SUBJECT, "the Adler checksum has 32 bits"),
    },
    over_data: |data_bits, _| over_bits(Algorithm::Adler, data_bits),
    ..ENTRY
};

/// Its name and its title, without a size.
fn spellings(algorithm: Algorithm) -> [String; 2] {
    match algorithm {
        Algorithm::Sum { bits, written } => {
            let options = match written {
                Written::AsItIs => "",
                Written::Negated => ":negated",
                Written::Inverted => ":inverted",
            };
            [format!("sum:{bits}{options}"), format!("Sum-{bits}{}", options.replace(':', " "))]
        }
        Algorithm::Internet => ["internet", "Internet"].map(String::from),
        Algorithm::Fletcher16 { modulus: 255 } => ["fletcher:16", "Fletcher-16"].map(String::from),
        Algorithm::Fletcher16 { modulus } => {
            [format!("fletcher:16:mod={modulus}"), format!("Fletcher-16 mod {modulus}")]
        }
        Algorithm::Fletcher32 => ["fletcher:32", "Fletcher-32"].map(String::from),
        Algorithm::Adler => ["adler:32", "Adler-32"].map(String::from),
    }
}

fn over_bits(algorithm: Algorithm, data_bits: usize) -> Option<Code> {
    let bytes = data_bits / BYTE;
    if !data_bits.is_multiple_of(BYTE) || !(1..=MOST_BYTES).contains(&bytes) {
        return None;
    }
    let group = algorithm.group();
    let length = data_bits + group.check_bits();
    let check_labels =
        group.factors().iter().flat_map(|factor| (0..factor.bits()).map(|bit| factor.unit << bit));
    let labels = algorithm.data_labels(bytes).chain(check_labels.rev()).collect();
    let [name, title] = spellings(algorithm);
    Some(Code::new(Definition {
        family: Family::Checksum,
        name: format!("{name}:bytes={bytes}"),
        title: format!("{title}({})", counted(bytes, "byte")),
        length,
        labels: Labels::Listed {
            labels,
            checks: (data_bits..length).rev().collect(),
            origin: Origin::Rule,
        },
        group,
        target: algorithm.target(bytes),
        structure: Structure::Checksum(algorithm),
    }))
}

fn variants(data_bits: usize, bits: usize) -> Vec<Code> {
    let sums =
        [Written::Negated, Written::Inverted].map(|written| Algorithm::Sum { bits, written });
    let algorithms = match bits {
        8 => sums.to_vec(),
        16 => [&sums[..], &[Algorithm::Fletcher16 { modulus: 256 }]].concat(),
        _ => Vec::new(),
    };
    algorithms.into_iter().filter_map(|algorithm| over_bits(algorithm, data_bits)).collect()
}

/// The subject, unless an option stands in its place.
fn width(fields: &mut Fields) -> String {
    if !fields.subject().bytes().all(|byte| byte.is_ascii_digit()) {
        fields.spread_subject();
    }
    fields.subject()
}

fn parse_size(algorithm: Algorithm, fields: &mut Fields) -> NameResult<Code> {
    let [name, _] = spellings(algorithm);
    parse_size_after(&name, algorithm, fields)
}

/// A hint for the size starts with `name`.
fn parse_size_after(name: &str, algorithm: Algorithm, fields: &mut Fields) -> NameResult<Code> {
    let bytes = fields.parsed("bytes", |text| number_in(text, "the bytes", 1..=MOST_BYTES))?;
    let bits = fields.parsed("data", |text| data_size(text, BYTE * MOST_BYTES))?;
    fields.check_all_taken()?;
    if bytes.is_some() && bits.is_some() {
        reject_field!("bytes", "give only one of bytes= and data=");
    }
    let hint =
        |bytes: usize| fields.ending.hint(&format!("{name}:bytes={}", bytes.min(MOST_BYTES)));
    let Some(bits) = bytes.map(|bytes| BYTE * bytes).or(bits).or(fields.default_data_bits) else {
        return Err(NameError::hinting("a checksum needs the size of its data", hint(64)));
    };
    over_bits(algorithm, bits).ok_or_else(|| {
        let typed = counted(bits, "bit");
        let cause = format!("a checksum covers 1 to {MOST_BYTES} whole bytes, and not {typed}");
        NameError::hinting(cause, hint(bits.div_ceil(BYTE)))
    })
}

fn parse_sum(fields: &mut Fields) -> NameResult<Code> {
    let Ok(bits @ (8 | 16)) = width(fields).parse() else {
        reject_field!(SUBJECT, "a sum has 8 or 16 bits")
    };
    let written = match [fields.flag("negated")?, fields.flag("inverted")?] {
        [Some(true), Some(true)] => {
            reject_field!("inverted", "a sum is either negated or inverted")
        }
        [Some(true), _] => Written::Negated,
        [_, Some(true)] => Written::Inverted,
        _ => Written::AsItIs,
    };
    parse_size(Algorithm::Sum { bits, written }, fields)
}

fn parse_internet(fields: &mut Fields) -> NameResult<Code> {
    if !width(fields).is_empty() {
        reject_field!(SUBJECT, "its size is given as bytes=");
    }
    if fields.flag("protocol")? == Some(true) {
        fields.notes.push("this is the Internet checksum, sent after the data. A packet has it in the header, which matters only under bursts".to_owned());
    }
    for (protocol, remark) in PROTOCOLS {
        if fields.flag(protocol)? == Some(true) {
            fields.notes.push(format!("for {protocol}, {remark}"));
            return parse_size_after(protocol, Algorithm::Internet, fields);
        }
    }
    parse_size(Algorithm::Internet, fields)
}

fn parse_fletcher(fields: &mut Fields) -> NameResult<Code> {
    let algorithm = match (width(fields).as_str(), fields.value("mod").as_deref()) {
        ("16", None | Some("255")) => Algorithm::Fletcher16 { modulus: 255 },
        ("16", Some("256")) => Algorithm::Fletcher16 { modulus: 256 },
        ("32", None | Some("65535")) => Algorithm::Fletcher32,
        ("16" | "32", Some(_)) => {
            reject_field!("mod", "the modulus is 255 or 256 for 16 bits, and 65535 for 32")
        }
        _ => reject_field!(SUBJECT, "Fletcher's checksum has 16 or 32 bits"),
    };
    parse_size(algorithm, fields)
}

/// `sum8`, `udp`, `Fletcher-16`, or a title such as `Adler-32(64 bytes)`.
fn respell(title: &Title) -> Option<String> {
    let head = title.plain_head();
    let head = head.strip_suffix("checksum").unwrap_or(&head);
    let name = match head {
        _ if PROTOCOLS.iter().any(|&(protocol, _)| protocol == head) => {
            format!("internet:protocol:{head}")
        }
        "internet" | "inet" | "rfc1071" => "internet".to_owned(),
        _ => {
            let (prefix, rest) = head.split_at(head.find(|c: char| c.is_ascii_digit())?);
            let (bits, option) =
                rest.split_at(rest.find(char::is_alphabetic).unwrap_or(rest.len()));
            let option = if option.is_empty() {
                String::new()
            } else {
                format!(":{}", option.replace("mod", "mod="))
            };
            ["sum", "fletcher", "adler"]
                .contains(&prefix)
                .then(|| format!("{prefix}:{bits}{option}"))?
        }
    };
    // A bare number could be bits or bytes, and is refused as an unknown option.
    let size = title.arguments.as_ref().map(|size| {
        if size.contains(char::is_alphabetic) {
            format!(":data={}", size.replace(' ', ""))
        } else {
            format!(":{size}")
        }
    });
    Some(format!("{name}{}{}", size.unwrap_or_default(), title.options))
}
