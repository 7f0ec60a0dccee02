//! CRCs by name. The parameters come from the `crc-catalog` crate, after Greg Cook's catalogue.

use std::sync::LazyLock;

use crc_catalog::{Algorithm, Width};

use itertools::Itertools;

use super::aliases::{ALIASES, VAGUE_NAMES};
use super::notation::Notation;
use super::parameters::Crc;
use super::polynomial::{MAX_WIDTH, Polynomial};
use crate::order::Ordered;
use crate::spelling::is_slip;

/// The crate has a constant for each CRC, but no list of them.
macro_rules! listed {
    ($($constant:ident)*) => { [$(entry(stringify!($constant), &crc_catalog::$constant)),*] };
}

static CATALOGUE: LazyLock<Vec<Crc>> = LazyLock::new(|| {
    let entries = listed! {
        CRC_3_GSM CRC_3_ROHC CRC_4_G_704 CRC_4_INTERLAKEN CRC_5_EPC_C1G2 CRC_5_G_704 CRC_5_USB
        CRC_6_CDMA2000_A CRC_6_CDMA2000_B CRC_6_DARC CRC_6_GSM CRC_6_G_704 CRC_7_MMC CRC_7_ROHC
        CRC_7_UMTS CRC_8_AUTOSAR CRC_8_BLUETOOTH CRC_8_CDMA2000 CRC_8_DARC CRC_8_DVB_S2 CRC_8_GSM_A
        CRC_8_GSM_B CRC_8_HITAG CRC_8_I_432_1 CRC_8_I_CODE CRC_8_LTE CRC_8_MAXIM_DOW
        CRC_8_MIFARE_MAD CRC_8_NRSC_5 CRC_8_OPENSAFETY CRC_8_ROHC CRC_8_SAE_J1850 CRC_8_SMBUS
        CRC_8_TECH_3250 CRC_8_WCDMA CRC_10_ATM CRC_10_CDMA2000 CRC_10_GSM CRC_11_FLEXRAY CRC_11_UMTS
        CRC_12_CDMA2000 CRC_12_DECT CRC_12_GSM CRC_12_UMTS CRC_13_BBC CRC_14_DARC CRC_14_GSM
        CRC_15_CAN CRC_15_MPT1327 CRC_16_ARC CRC_16_CDMA2000 CRC_16_CMS CRC_16_DDS_110 CRC_16_DECT_R
        CRC_16_DECT_X CRC_16_DNP CRC_16_EN_13757 CRC_16_GENIBUS CRC_16_GSM CRC_16_IBM_3740
        CRC_16_IBM_SDLC CRC_16_ISO_IEC_14443_3_A CRC_16_KERMIT CRC_16_LJ1200 CRC_16_M17
        CRC_16_MAXIM_DOW CRC_16_MCRF4XX CRC_16_MODBUS CRC_16_NRSC_5 CRC_16_OPENSAFETY_A
        CRC_16_OPENSAFETY_B CRC_16_PROFIBUS CRC_16_RIELLO CRC_16_SPI_FUJITSU CRC_16_T10_DIF
        CRC_16_TELEDISK CRC_16_TMS37157 CRC_16_UMTS CRC_16_USB CRC_16_XMODEM CRC_17_CAN_FD
        CRC_21_CAN_FD CRC_24_BLE CRC_24_FLEXRAY_A CRC_24_FLEXRAY_B CRC_24_INTERLAKEN CRC_24_LTE_A
        CRC_24_LTE_B CRC_24_OPENPGP CRC_24_OS_9 CRC_30_CDMA CRC_31_PHILIPS CRC_32_AIXM
        CRC_32_AUTOSAR CRC_32_BASE91_D CRC_32_BZIP2 CRC_32_CD_ROM_EDC CRC_32_CKSUM CRC_32_ISCSI
        CRC_32_ISO_HDLC CRC_32_JAMCRC CRC_32_MEF CRC_32_MPEG_2 CRC_32_XFER
    };
    // 3GPP TS 38.212 has this one, which the catalogue lacks.
    let for_5g = Notation::Normal.read(0xb2_b117, 24).map(|polynomial| Crc {
        catalogue_name: Some("CRC-24/5G-C".to_owned()),
        ..Crc::plain(polynomial)
    });
    let all = entries.into_iter().chain([for_5g]).flatten();
    all.ordered_by_key(|crc| crc.polynomial.width()).collect()
});

/// Where several CRCs share a polynomial, these are the ones that people know.
const BEST_KNOWN: [&str; 5] =
    ["CRC-8/SMBUS", "CRC-8/SAE-J1850", "CRC-16/ARC", "CRC-16/XMODEM", "CRC-32/ISO-HDLC"];

/// A name or an alias, with only its letters and digits.
struct Spelling {
    whole: String,
    /// What follows the slash.
    last_part: Option<String>,
    crc: &'static Crc,
}

static SPELLINGS: LazyLock<Vec<Spelling>> = LazyLock::new(|| {
    let mut spellings: Vec<Spelling> = Vec::new();
    for crc in catalogue() {
        let aliases = ALIASES.iter().filter(|(name, _)| *name == crc.name());
        for name in aliases.flat_map(|(_, aliases)| aliases.split(' ')).chain([crc.name()]) {
            let last_part = name.split_once('/').map(|(_, last)| plain(last));
            spellings.push(Spelling { whole: plain(name), last_part, crc });
        }
    }
    spellings
});

fn entry<W: Width + Copy + Into<u64>>(constant: &str, algorithm: &Algorithm<W>) -> Option<Crc> {
    let name = constant.replacen('_', "-", 1).replacen('_', "/", 1).replace('_', "-");
    Some(Crc {
        polynomial: Notation::Normal.read(algorithm.poly.into(), algorithm.width.into())?,
        init: algorithm.init.into(),
        xorout: algorithm.xorout.into(),
        refin: algorithm.refin,
        refout: algorithm.refout,
        catalogue_name: Some(name),
    })
}

pub(crate) fn catalogue() -> &'static [Crc] {
    &CATALOGUE
}

/// The catalogue, in the order that decides which name stands for equal CRCs.
pub(crate) fn best_known_first() -> impl Iterator<Item = &'static Crc> {
    let is_known = |crc: &&Crc| BEST_KNOWN.contains(&crc.name());
    catalogue().iter().filter(is_known).chain(catalogue().iter().filter(move |crc| !is_known(crc)))
}

/// The best known CRC with this polynomial.
pub(super) fn example_of(polynomial: Polynomial) -> Option<&'static str> {
    best_known_first().find(|crc| crc.polynomial == polynomial).map(Crc::name)
}

fn plain(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_uppercase()).collect()
}

/// The CRCs with a name or alias that holds every word of `query`, an exact match first.
pub(crate) fn search_catalogue(query: &str) -> Vec<&'static str> {
    let words: Vec<String> = query.split_whitespace().map(plain).collect();
    // A word with no letter or digit of a name would be found in every one.
    if !query.is_ascii() || words.iter().all(String::is_empty) {
        return Vec::new();
    }
    let matches =
        SPELLINGS.iter().filter(|spelling| words.iter().all(|word| spelling.whole.contains(word)));
    let exact_first = matches.ordered_by_key(|spelling| spelling.whole != words.concat());
    exact_first.map(|spelling| spelling.crc.name()).unique().collect()
}

/// How much of a CRC's name was typed.
#[derive(Clone, Copy)]
pub(super) enum Naming {
    Whole,
    /// Such as `CRC-8`, which the catalogue gives to one CRC and people to many.
    Width,
    /// Such as `modbus`, which is mostly the name of a protocol.
    LastPart,
}

pub(super) enum Lookup {
    Found { crc: &'static Crc, naming: Naming },
    Vague { meanings: Vec<&'static str>, remark: &'static str },
    Unknown { near: Vec<&'static Crc> },
}

/// The width in a name such as `CRC-24/BLE`, `crc24c` or `24/BLE`.
pub(in crate::code) fn stated_width(name: &str) -> Option<usize> {
    let lower = name.to_ascii_lowercase();
    let after_letters =
        lower.strip_prefix("crc").map(|rest| rest.trim_start_matches(['-', '_', ' ']));
    let rest = after_letters.unwrap_or(&lower);
    let (digits, after) =
        rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
    // A bare number may be a polynomial, and a long one runs on into the rest of the name.
    let is_width = (after_letters.is_some() || after.starts_with('/'))
        && (digits.len() <= 2 || digits == "128");
    digits.parse().ok().filter(|&width| is_width && width > 0)
}

/// The width in a name that says nothing else, such as `CRC-8`, or the `8` of `crc:8`.
pub(super) fn bare_width(name: &str) -> Option<usize> {
    let typed = plain(name);
    let width: usize = typed.strip_prefix("CRC").unwrap_or(&typed).parse().ok()?;
    (1..=MAX_WIDTH).contains(&width).then_some(width)
}

pub(super) fn look_up(name: &str) -> Lookup {
    let typed = plain(name);
    // After `crc:`, people leave out the first letters of a name.
    let prefixed = format!("CRC{typed}");
    let is_typed = |plain: &String| *plain == typed || *plain == prefixed;
    if let Some(vague) =
        VAGUE_NAMES.iter().find(|vague| vague.spellings.iter().any(|name| is_typed(&plain(name))))
    {
        return Lookup::Vague { meanings: vague.meanings.to_vec(), remark: vague.remark };
    }
    if let Some(Spelling { crc, whole, .. }) =
        SPELLINGS.iter().find(|spelling| is_typed(&spelling.whole))
    {
        let width = crc.polynomial.width();
        let is_width = *whole == format!("CRC{width}") && width != 32;
        return Lookup::Found { crc, naming: if is_width { Naming::Width } else { Naming::Whole } };
    }
    let last_part = typed.strip_prefix("CRC").unwrap_or(&typed);
    let by_last_part =
        SPELLINGS.iter().filter(|spelling| spelling.last_part.as_deref() == Some(last_part));
    let found: Vec<&Crc> =
        by_last_part.map(|spelling| spelling.crc).unique_by(|crc| crc.name()).collect();
    match found[..] {
        [] => Lookup::Unknown { near: near_names(name) },
        [crc] => Lookup::Found { crc, naming: Naming::LastPart },
        _ => Lookup::Vague {
            meanings: found.into_iter().map(Crc::name).collect(),
            remark: "this name is used for CRCs of several widths",
        },
    }
}

/// The CRCs whose name the typed one is a slip for. Only the part after the width is compared, and it
/// must be long, since short ones such as K and Q or MVB and MMC are different CRCs.
fn near_names(name: &str) -> Vec<&'static Crc> {
    let width = stated_width(name);
    let typed = plain(name);
    let typed = typed.strip_prefix("CRC").unwrap_or(&typed);
    let typed = width.and_then(|width| typed.strip_prefix(&width.to_string())).unwrap_or(typed);
    let digits = |text: &str| text.replace(char::is_alphabetic, "");
    let is_near = |spelling: &&Spelling| {
        width.is_none_or(|width| spelling.crc.polynomial.width() == width)
            && spelling
                .last_part
                .as_ref()
                .is_some_and(|part| is_slip(typed, part) && digits(typed) == digits(part))
    };
    let near = SPELLINGS
        .iter()
        .filter(is_near)
        .map(|spelling| spelling.crc)
        .unique_by(|crc| crc.name())
        .collect_vec();
    // A third letter beside an A and a B is a third CRC.
    if near.iter().map(|crc| crc.polynomial).all_equal() { near } else { Vec::new() }
}

/// Whether the catalogue knows this name, even if for several CRCs.
pub(in crate::code) fn is_in_catalogue(name: &str) -> bool {
    name.contains(char::is_alphabetic) && !matches!(look_up(name), Lookup::Unknown { .. })
}
