//! Names and numbers as people type them.

use itertools::{Itertools, iproduct};
use vtpue_tui::{Code, Grid, Link};

fn name_of(typed: &str) -> String {
    typed.parse::<Link>().unwrap_or_else(|error| panic!("{error}")).to_string()
}

fn refusal(typed: &str) -> String {
    typed.parse::<Link>().expect_err(typed).to_string()
}

/// The names that the refusal of `typed` offers.
fn hints(typed: &str) -> Vec<String> {
    let message = refusal(typed).replace('`', " ");
    let advice = message.split_once("': ").map_or(message.as_str(), |(_, advice)| advice);
    let words = advice.split(' ').map(|word| word.trim_end_matches([',', ';']));
    words.filter(|word| word.trim_matches(':').contains(':')).map(name_of).collect()
}

fn first_hint(typed: &str) -> Option<String> {
    hints(typed).into_iter().next()
}

#[test]
fn a_hint_keeps_the_rest_of_the_name() {
    let cases: &[(&str, &[&str])] = &[
        ("LRC:bytes=9", &["xor:8:bytes=9", "sum:8:negated:bytes=9"]),
        ("crc:LRC", &["xor:8:bytes=8", "sum:8:negated:bytes=8"]),
        ("ubx:bytes=9", &["fletcher:16:mod=256:bytes=9"]),
        ("xor:bytes=9", &["xor:8:bytes=9"]),
        ("haming:15", &["hamming:15"]),
        ("Haming(15,11):correct", &["hamming:15:correct"]),
        ("haming:15:extended", &["hamming:15:extended"]),
        ("crc:modbuz:bytes=3:init=0x1", &["modbus:bytes=3:init=0x1"]),
        ("CRC-12:n=40:xorout=0x1", &["CRC-12/DECT:n=40:xorout=0x1", "CRC-12/UMTS:n=40:xorout=0x1"]),
        ("parity(25,16):correct", &["parity:4x4:correct"]),
        ("parity(8)", &["parity:7", "parity:8"]),
        ("BCH(64,48):correct=2", &["crc:full=0x16f63:n=64:correct=2"]),
        ("udp:data=12", &["internet:bytes=2"]),
        // These codes cannot have what was asked for.
        ("LRC:bytes=9:correct", &["xor:8:bytes=9", "sum:8:negated:bytes=9"]),
        ("berger:8:extended", &["berger:8"]),
    ];
    for ((typed, meant), channel) in iproduct!(cases, ["", "@bsc", "@bsc:burst=8"]) {
        let typed = format!("{typed}{channel}");
        let meant = meant.iter().map(|name| name_of(&format!("{name}{channel}"))).collect_vec();
        assert_eq!(hints(&typed), meant, "{}", refusal(&typed));
    }
    assert_eq!(hints("vt:9:burst=8@bsc"), ["vt:9@bsc:burst=8"]);
    assert_eq!(hints("vt:9:correct=2"), ["vt:9:correct"]);
    assert_eq!(hints("vt:9:correct@bsc:burst=8"), ["vt:9:correct@z:burst=8", "vt:9@bsc:burst=8"]);
    assert!(hints("BCH(63,56)@bsc").iter().all(|hint| hint.ends_with("@bsc")));
    assert!(refusal("udp").contains("try udp:bytes="));
}

#[test]
fn bare_digits_are_bits_only_where_they_are_a_whole_polynomial() {
    for typed in ["1011", "crc:1011:width=3", "CRC-3:poly=1011", "crc:full=1011"] {
        assert_eq!(name_of(&format!("{typed}:n=7")), "crc:0x3:width=3:data=4");
    }
    for (typed, meant) in [
        ("1021", "0x1021:width=16"),
        ("4129", "0x1021:width=16"),
        ("11021", "0x1021:width=16"),
        ("1011:width=16", "0x1011:width=16"),
        ("0011:width=4", "0x3:width=4"),
    ] {
        let meant = name_of(&format!("{meant}:data=16"));
        assert_eq!(first_hint(&format!("{typed}:data=16")), Some(meant));
    }
}

#[test]
fn poly_must_agree_with_the_name_beside_it() {
    assert_eq!(name_of("CRC-16/MODBUS:poly=0x8005:data=8"), name_of("modbus:data=8"));
    for typed in ["CRC-16/MODBUS:poly=0x1021", "CRC-8:poly=0x1021", "CRC-8:poly=0x07:width=16"] {
        assert_eq!(first_hint(&format!("{typed}:data=8")), None);
    }
}

#[test]
fn parities_have_titles_of_their_own_that_parse_back() {
    for (name, title) in [("parity:data=4", "Parity(5,4)"), ("xor:8:bytes=12", "XOR-8(96+8)")] {
        let code: Code = name.parse().unwrap();
        assert_eq!(code.title(), title);
        assert_eq!(title.parse(), Ok(code));
    }
}

#[test]
fn a_hint_is_for_a_slip_or_a_known_name_and_never_for_a_look_alike() {
    for (typed, name) in [
        ("CRC-16-IBM", "CRC-16/ARC"),
        ("CRC-16-ANSI", "CRC-16/ARC"),
        ("CRC-8-CCITT", "CRC-8/SMBUS"),
        ("CRC-16-ARINC", "0xa02b:width=16"),
        ("CRC-16/MODBUZ", "CRC-16/MODBUS"),
        ("CRC-32/CASTANGOLLI", "CRC-32/ISCSI"),
    ] {
        assert_eq!(
            first_hint(&format!("{typed}:data=8")),
            Some(name_of(&format!("{name}:data=8")))
        );
    }
    assert_eq!(first_hint("haming:7").as_deref(), Some("hamming:7"));
    let others = "CRC-32X CRC-24/LTE-C CRC-7/MVC CRC-8/GSM-C CRC-15/MPT1328 CRC-16/OPENSAFETY-C CRC-16/IBM-37 CRC-8/SAE";
    for typed in others.split(' ').map(|name| format!("{name}:data=8")) {
        assert!(
            first_hint(&typed).is_none() && refusal(&typed).contains("polynomial"),
            "{}",
            refusal(&typed)
        );
    }
    for typed in [
        "RS(255,253)",
        "Reed-Solomon(15,11)",
        "bech32",
        "ldpc:96",
        "polar:64",
        "rs:7",
        "bcc:8",
        "Koopman-16:bytes=8",
        "hamming:7:correct+parity:data=7",
        "parity(8,6)",
        "BCH(64,47)",
        "Hamming(7,5)",
        "Golay(23,11)",
        "haming:2",
    ] {
        assert_eq!(first_hint(typed), None, "{}", refusal(typed));
    }
}

#[test]
fn sizes_are_read_as_textbooks_write_them() {
    for (typed, name) in [
        ("Hamming(8,4,4)", "secded:4"),
        ("Hamming(8,4,3)", "hamming:8"),
        ("[7,4,3] Hamming code", "hamming:7"),
        ("BCH(15,7,5)", "bch:15:t=2"),
        ("RM(16,11,4)", "rm:2:4"),
        ("repetition(5,1,5)", "repetition:5"),
        ("xor:bytes=20:width=8", "crc:0x01:width=8:data=160"),
    ] {
        assert_eq!(name_of(typed), name_of(name));
    }
    for typed in ["Golay(23,12,8)", "BCH(15,7,4)", "RM(32,6,8)", "SECDED(72,64,3)", "VT(7,4,3)"] {
        assert!(refusal(typed).contains("distance"), "{typed}");
    }
    assert!(refusal("xor:bytes=20").contains("needs its width"));
    // Every size that is accepted at this length is among those that a refusal lists.
    let listed = refusal("BCH(64,48)");
    for data_bits in (32..64).filter(|bits| format!("BCH(64,{bits})").parse::<Link>().is_ok()) {
        assert!(
            listed.split_once("can be").unwrap().1.contains(&data_bits.to_string()),
            "{listed}"
        );
    }
}

#[test]
fn the_listed_spellings_mean_what_they_say() {
    let mut table = csv::Reader::from_reader(&include_bytes!("../data/spellings.csv")[..]);
    let grid = |text: &str| text.parse::<Grid>().unwrap();
    let mut checked = 0;
    for row in table.records().map(Result::unwrap) {
        let (kind, typed, means) = (&row[0], &row[1], &row[2]);
        match (kind, means.starts_with("refused")) {
            ("code", true) => assert!(typed.parse::<Link>().is_err(), "{typed}"),
            ("code", false) if means.starts_with("accepted") => drop(name_of(typed)),
            ("code", false) if means.contains(", or refused") => {
                let (name, _) = means.split_once(", or refused").unwrap();
                assert_eq!(first_hint(typed), Some(name_of(name)), "{typed}");
            }
            ("code", false) => {
                assert_eq!(name_of(typed), name_of(means.split(", with ").next().unwrap()))
            }
            ("p", true) => assert!(typed.parse::<Grid>().is_err(), "{typed}"),
            ("p", false) => assert_eq!(grid(typed).values(), grid(means).values()),
            // Counts are the program's, and its tests type them.
            _ => continue,
        }
        checked += 1;
    }
    assert_eq!(checked, 64);
}

#[test]
fn others_of_each_kind_are_understood() {
    let ccitt = "crc:0x1021:width=16:data=48";
    let cases = [
        ("vt₃(20)", "vt:20:g=3"),
        ("VT(127) BSC", "vt:127@bsc"),
        ("(15,11) Hamming code", "hamming:15"),
        ("Shortened Hamming(20)", "hamming:20"),
        ("Hamming(72,64)", "secded:64"),
        ("SECDED(39,32):correct@bsc", "secded:32:correct@bsc"),
        ("vt:20@z:correct", "vt:20:correct"),
        ("vt:20@BAC=1%", "vt:20@bac=0.01"),
        ("crc_16_ccitt_false:bytes=6", "crc:CRC-16/IBM-3740:data=48"),
        ("crc:pkzip:data=2 bytes", "crc:CRC-32/ISO-HDLC:data=16"),
        ("crc:Castagnoli:data=8", "crc:CRC-32/ISCSI:data=8"),
        ("DOW-CRC:data=56", "crc:CRC-8/MAXIM-DOW:data=56"),
        ("(8,7,2) single parity check code", "crc:0x1:width=1:data=7"),
        ("crc:x^32+x^25+1:data=8", "crc:0x02000001:width=32:data=8"),
        ("kermit:data=8", "crc:CRC-16/KERMIT:data=8"),
        ("crc:1 + X^5 + X^12 + X^16:data=48", ccitt),
        ("crc:x**16+x**12+x**5+1:data=48", ccitt),
        ("crc:G(x) = x^16 + x^12 + x^5 + 1:data=48", ccitt),
        ("crc:(x+1)^2*(x^2+x+1):data=8", "crc:0xb:width=4:data=8"),
    ];
    for (typed, name) in cases {
        assert_eq!(name_of(typed), name, "{typed}");
    }
}

#[test]
fn a_pasted_catalogue_line_must_agree_with_its_check() {
    let line = |check: &str| {
        format!(
            "crc:width=16 poly=0x8005 init=0xffff refin=true refout=true xorout=0x0000 \
             check={check} residue=0x0000 name=\"CRC-16/MODBUS\":data=64"
        )
    };
    let encoded = |name: &str| name.parse::<Code>().unwrap().encode(&[true; 64]).unwrap();
    assert_eq!(encoded(&line("0x4b37")), encoded("crc:CRC-16/MODBUS:data=64"));
    assert!(refusal(&line("0x4b38")).contains("0x4b37"));
}

#[test]
fn a_refusal_offers_the_likeliest_reading_first() {
    let cases: [(&str, &[&str]); 6] = [
        ("Hamming(7,5)", &["4 data bits"]),
        ("crc:0x18005:data=64", &["full=0x18005", "16 bits", "CRC-16/ARC", "koopman=", "17 bits"]),
        ("crc:0x11021:data=48", &["full=0x11021", "16 bits", "koopman=", "17 bits"]),
        ("crc:0x04C11DB7:data=64", &[":width=32", "CRC-32"]),
        ("crc:CRC-CCITT:data=64", &["symmetric", "KERMIT", "IBM-3740", "XMODEM"]),
        ("crc:CRC-32:octets=4", &["octets"]),
    ];
    for (typed, parts) in cases {
        let message = refusal(typed);
        let mut rest = message.as_str();
        for part in parts {
            rest = rest.split_once(part).unwrap_or_else(|| panic!("{part} in {message}")).1;
        }
    }
    assert_eq!(refusal("crc:CRC-CCITT:data=64").matches("CRC-16/").count(), 3);
}

#[test]
fn every_name_that_a_refusal_suggests_parses() {
    let subjects = [
        "0x11021",
        "0x1021",
        "0x8810",
        "0xA001",
        "0x04C11DB7",
        "0x104C11DB7",
        "0xEDB88320",
        "0x7",
        "0x107",
        "0x8810:width=16",
        "0x11021:width=16",
        "koopman=0x1021:width=16",
        "full=0x1020",
        "reciprocal=0x0811",
        "CRC-16",
        "CCITT",
        "modbos",
        "GSM",
        "x^3+x",
        "CRC-64/XZ",
        "",
    ];
    let endings = ["", ":data=8", ":bytes=3@bsc", ":data=0", ":data=8:init=0x1"];
    let mut typed: Vec<String> = Vec::new();
    for subject in subjects {
        typed.extend(endings.map(|ending| format!("crc:{subject}{ending}")));
    }
    let others = [
        "vt",
        "vt:0",
        "hamming:70000",
        "haming:7",
        "Hamming(7,5)",
        "secded:0",
        "SECDED(71,64)",
        "berger:2000",
        "berger:8:check=9",
        "cr:3x3:g=1",
        "matrix:rows=12",
        "generator:",
        "golay",
        "xor:40:data=8",
        "parity",
    ];
    typed.extend(others.map(String::from));
    let prefixes =
        ["vt:", "hamming:", "secded:", "berger:", "cr:", "crc:", "matrix:", "generator:"];
    let mut suggestions = 0;
    for message in typed.iter().filter_map(|text| Some(text.parse::<Link>().err()?.to_string())) {
        let advice = message.split_once("': ").unwrap().1;
        let words = advice.split(' ').map(|word| word.trim_end_matches([',', ';', '?']));
        for name in words.filter(|word| prefixes.iter().any(|prefix| word.starts_with(prefix))) {
            assert!(name.parse::<Link>().is_ok(), "{name} in {message}");
            suggestions += 1;
        }
    }
    assert!(suggestions > typed.len(), "{suggestions}");
}

#[test]
fn no_hint_leads_to_a_code_of_another_kind_or_width() {
    for typed in ["CRC-64/XZ", "crc:crc64:bytes=8", "CRC-40/GSM", "crc:ECMA-182"] {
        let message = refusal(typed);
        assert!(message.contains("does not cover") && !message.contains("crc:CRC"), "{message}");
    }
    for width in 3..=32 {
        for ending in ["", "Z", "/XZ", "/ISCSI", "/MODBUZ", ":data=0"] {
            let Err(error) = format!("crc:CRC-{width}{ending}:data=8").parse::<Code>() else {
                continue;
            };
            let message = error.to_string();
            for offer in message.split(' ').skip(1).filter(|word| word.starts_with("crc:")) {
                let code: Code = offer.trim_end_matches([';', ',']).parse().unwrap();
                assert_eq!(code.length() - code.information_bits(), width, "{message}");
            }
        }
    }
    assert!(refusal("0x139B7:data=8").split_once("16 bits").unwrap().1.contains("20 bits"));
    assert!(refusal("CRC6:data=8").contains("crc:0x21:width=6"));
}

/// The polynomials are those of 3GPP TS 38.212, section 5.1.
#[test]
fn the_5g_names_a_bit_string_and_a_whole_length_are_understood() {
    let encoded = |name: &str| {
        format!("{name}:data=30").parse::<Code>().unwrap().encode(&[true; 30]).unwrap()
    };
    for (name, normal) in [("CRC24A", "0x864CFB"), ("CRC24B", "0x800063"), ("CRC24C", "0xB2B117")] {
        assert_eq!(encoded(name), encoded(&format!("{normal}:width=24")));
    }
    for typed in ["0b10011:n=15", "0b10011:length=15", "0b10011:data=11"] {
        assert_eq!(name_of(typed), "crc:0x3:width=4:data=11");
    }
    assert!(refusal("0b10011:n=4").contains("from 5 to"));
}
