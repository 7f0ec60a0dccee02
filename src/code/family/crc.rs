//! Cyclic redundancy checks: frames of data bits followed by their check bits.

use super::entry::{Fact, FamilyEntry};
use crate::code::crc::{Crc, CrcOptions, MAX_WIDTH, Polynomial, is_in_catalogue, notations};
use crate::code::definition::{Code, Definition, Family, Labels, Structure};
use crate::code::group::Group;
use crate::code::name::{Fields, NameError, NameResult, Title, data_size, number_in, reject_field};

pub(crate) const MAX_CRC_DATA_BITS: usize = 1 << 20;

pub(super) const ENTRY: FamilyEntry = FamilyEntry {
    respell,
    with_length: |code, length| crc_code(code.crc()?, length.checked_sub(code.check_bits())?),
    step_length: |code, direction| crc_code(code.crc()?, direction.step(code.information_bits())),
    rival: Family::Vt,
    facts: |code| code.crc().map(|crc| facts(crc, code.target())).unwrap_or_default(),
    ..FamilyEntry::new(
        "crc",
        &["crc:CRC-16/IBM-3740:data=48", "crc:0x1021:width=16:data=48"],
        parse,
    )
};

/// The frame of this CRC over `data_bits` bits, if that is not too few or too many.
pub(crate) fn crc_code(crc: &Crc, data_bits: usize) -> Option<Code> {
    if !(1..=MAX_CRC_DATA_BITS).contains(&data_bits) {
        return None;
    }
    let width = crc.polynomial.width();
    let normal = crc.polynomial.normal();
    let (name, title) = match &crc.catalogue_name {
        Some(name) => {
            (format!("crc:{name}:data={data_bits}"), format!("{name}({data_bits}+{width})"))
        }
        None => (
            format!("crc:{normal}:width={width}:data={data_bits}{}", coset_text(crc, ':')),
            parity_title(crc, data_bits)
                .unwrap_or_else(|| format!("CRC {normal}({data_bits}+{width})"))
                + &coset_text(crc, ' '),
        ),
    };
    Some(Code::new(Definition {
        family: Family::Crc,
        name,
        title,
        length: data_bits + width,
        group: Group::binary(width),
        labels: Labels::PowersOfX(crc.clone()),
        target: crc.remainder(data_bits),
        structure: Structure::Linear,
    }))
}

/// The options that make a coset of it, each after the `separator`.
fn coset_text(crc: &Crc, separator: char) -> String {
    crc.coset_options().iter().map(|option| format!("{separator}{option}")).collect()
}

/// Dividing by x^w + 1 takes the XOR of words of w bits, which nobody calls a CRC.
fn parity_title(crc: &Crc, data_bits: usize) -> Option<String> {
    let width = crc.polynomial.width();
    if crc.polynomial.coefficients().count_ones() > 2 {
        return None;
    }
    Some(match width {
        1 => format!("Parity({},{data_bits})", data_bits + 1),
        _ => format!("XOR-{width}({data_bits}+{width})"),
    })
}

/// The data bits and one parity bit, which is the CRC of x + 1.
pub(super) fn single_parity(data_bits: usize) -> Option<Code> {
    crc_code(&Crc::plain(Polynomial::new(0b11)?), data_bits)
}

fn parse(fields: &mut Fields) -> NameResult<Code> {
    let options = CrcOptions::take(fields)?;
    let code = parse_frame(&options, fields);
    // The examples have 16 bits, and would be advice to take another code.
    code.map_err(|error| if options.states_width() { error.without_example() } else { error })
}

fn parse_frame(options: &CrcOptions, fields: &mut Fields) -> NameResult<Code> {
    const EXAMPLE_BITS: usize = 64;
    let length = fields.value("n").or_else(|| fields.value("length"));
    let bytes =
        fields.parsed("bytes", |bytes| data_size(&format!("{bytes}B"), MAX_CRC_DATA_BITS))?;
    let data = fields.parsed("data", |data| data_size(data, MAX_CRC_DATA_BITS))?;
    fields.check_all_taken()?;
    let sizes =
        usize::from(length.is_some()) + usize::from(bytes.is_some()) + usize::from(data.is_some());
    if sizes > 1 {
        reject_field!("data", "give only one of data=, bytes= and n=");
    }
    let data_bits = data.or(bytes).or(fields.default_data_bits);
    let size = length.as_ref().map_or_else(
        || format!(":data={}", data_bits.unwrap_or(EXAMPLE_BITS)),
        |length| format!(":n={length}"),
    );
    let crc = options.resolve(fields, &size)?;
    let frame =
        |data_bits: usize| crc_code(&crc, data_bits).expect("the number of data bits is in range");
    let width = crc.polynomial.width();
    match (length, data_bits) {
        (Some(length), _) => {
            let length = number_in(
                &length,
                "the length, with the check bits,",
                width + 1..=width + MAX_CRC_DATA_BITS,
            );
            Ok(frame(length.map_err(NameError::at("n"))? - width))
        }
        (None, Some(data_bits)) => Ok(frame(data_bits)),
        (None, None) => {
            let plain = if width == 1 { "parity".to_owned() } else { format!("xor:{width}") };
            let options = coset_text(&crc, ':');
            let (kind, name) = match parity_title(&crc, EXAMPLE_BITS) {
                Some(_) => ("this check", format!("{plain}{size}{options}")),
                None => ("a CRC", frame(EXAMPLE_BITS).to_string()),
            };
            let cause = format!("{kind} needs the size of its data, as :data= in bits or :bytes=");
            Err(NameError::hinting(cause, fields.ending.hint(&name)))
        }
    }
}

/// `parity`, `xor:8`, a title such as `CRC-32(64+32)`, and anything that is a CRC without `crc:`.
fn respell(title: &Title) -> Option<String> {
    let front = title.front.to_ascii_lowercase();
    if front == "parity" {
        let is_bare_size =
            title.back.trim_start_matches(':').starts_with(|c: char| c.is_ascii_digit());
        let size =
            if is_bare_size { title.back.replacen(':', ":data=", 1) } else { title.back.clone() };
        return Some(format!("crc:0x1:width=1{size}"));
    }
    if let Some(width) = front.strip_prefix("xor").map(|rest| rest.trim_start_matches(['-', ' ']))
        && width.bytes().all(|byte| byte.is_ascii_digit())
    {
        let options =
            if width.is_empty() { title.back.clone() } else { format!(":{width}{}", title.back) };
        let is_bare_width =
            options.trim_start_matches(':').starts_with(|c: char| c.is_ascii_digit());
        let options = if is_bare_width { options.replacen(':', ":width=", 1) } else { options };
        return Some(format!("crc:0x1{options}"));
    }
    let sizes = title.arguments.as_deref().and_then(frame_sizes);
    if let Some((data_bits, width)) = sizes
        && (title.plain_head() == format!("xor{width}") || (title.head == "parity" && width == 1))
    {
        return Some(format!("crc:0x1:width={width}:data={data_bits}{}", title.options));
    }
    // A number alone is more likely a size, unless it could be a polynomial's bits.
    let highest_digit = if title.back.is_empty() { '1' } else { '9' };
    let is_crc = |text: &str| {
        text.starts_with("crc")
            || (text.len() > 1 && text.chars().all(|digit| ('0'..=highest_digit).contains(&digit)))
            || text.starts_with("0x")
            || text.starts_with("0b")
            || text.contains('+')
            || text.split('(').next().is_some_and(|start| start.contains('='))
            || is_in_catalogue(text)
    };
    match sizes {
        Some((data_bits, width)) if is_crc(&title.head) => {
            let subject = title
                .head
                .strip_prefix("crc ")
                .filter(|rest| rest.starts_with("0x"))
                .unwrap_or(&title.head);
            Some(format!("crc:{subject}:width={width}:data={data_bits}{}", title.options))
        }
        _ => is_crc(&front).then(|| format!("crc:{}{}", title.front, title.back)),
    }
}

/// The data bits and the width, from `64+16` or `80,64`.
fn frame_sizes(arguments: &str) -> Option<(usize, usize)> {
    let (first, second) = arguments.split_once(['+', ','])?;
    let (first, second): (usize, usize) = (first.trim().parse().ok()?, second.trim().parse().ok()?);
    let (data_bits, width) = if arguments.contains('+') {
        (first, second)
    } else {
        (second, first.checked_sub(second)?)
    };
    (width <= MAX_WIDTH).then_some((data_bits, width))
}

fn facts(crc: &Crc, remainder: u32) -> Vec<Fact> {
    let Crc { polynomial, refin, refout, .. } = crc;
    let [init, xorout, remainder] =
        [crc.init, crc.xorout, remainder.into()].map(|value| polynomial.hex(value));
    let coset =
        format!("{remainder} (init {init}, xorout {xorout}, refin {refin}, refout {refout})");
    let notations = notations(*polynomial).into_iter().map(|(name, text)| Fact::new(name, text));
    notations.chain([Fact::new("coset", coset)]).collect()
}
