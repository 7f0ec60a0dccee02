//! CRCs by name. The parameters come from the `crc-catalog` crate, after Greg Cook's catalogue.

use std::sync::LazyLock;

use crc_catalog::{Algorithm, Width};

use super::Crc;
use super::polynomial::Polynomial;
use crate::Result;
use crate::error::reject;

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
    entries.into_iter().flatten().collect()
});

/// Names in wide use that mean one CRC beyond doubt.
const ALIASES: [(&str, &str); 3] = [
    ("CRC-32", "CRC-32/ISO-HDLC"),
    ("CRC-32C", "CRC-32/ISCSI"),
    ("CRC-16/CCITT-FALSE", "CRC-16/IBM-3740"),
];

fn entry<W: Width + Copy + Into<u64>>(constant: &str, algorithm: &Algorithm<W>) -> Result<Crc> {
    Ok(Crc {
        polynomial: Polynomial::from_normal(algorithm.poly.into(), Some(algorithm.width.into()))?,
        init: algorithm.init.into(),
        xorout: algorithm.xorout.into(),
        refin: algorithm.refin,
        refout: algorithm.refout,
        catalogue_name: Some(
            constant.replacen('_', "-", 1).replacen('_', "/", 1).replace('_', "-"),
        ),
    })
}

fn without_alias(name: &str) -> &str {
    ALIASES.iter().find(|(alias, _)| *alias == name).map_or(name, |(_, meant)| meant)
}

fn name_of(crc: &Crc) -> &str {
    crc.catalogue_name.as_deref().unwrap_or_default()
}

/// The catalogue names that hold every word of `query`, with an exact match or alias first.
pub(crate) fn search_catalogue(query: &str) -> Vec<&'static str> {
    let query = query.trim().to_ascii_uppercase();
    let meant = without_alias(&query);
    let matches =
        |name: &&str| *name == meant || query.split_whitespace().all(|word| name.contains(word));
    let mut names: Vec<&str> = CATALOGUE.iter().map(name_of).filter(matches).collect();
    names.sort_by_key(|name| *name != meant);
    names
}

pub(in crate::code) fn find_in_catalogue(name: &str) -> Result<Crc> {
    let name = name.to_ascii_uppercase();
    let meant = without_alias(&name);
    if let Some(crc) = CATALOGUE.iter().find(|crc| name_of(crc) == meant) {
        return Ok(crc.clone());
    }
    let family = name.split('/').next().unwrap_or_default();
    let near = [search_catalogue(&name), search_catalogue(&format!("{family}/"))]
        .into_iter()
        .find(|names| !names.is_empty());
    match near {
        Some(names) => {
            reject!("the catalogue has no CRC of just this name; it has {}", names.join(", "))
        }
        None => reject!("the catalogue has no such CRC among its widths 3 to 32"),
    }
}
