//! The names of codes.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use vtpue_tui::{Bursts, Channel, Code, FrameRate, Grid, Link, Probability};

#[test]
fn every_spelling_has_one_canonical_name() {
    let ccitt = "crc:0x1021:width=16:data=48";
    let cases = [
        (" VT:20:G=0@Z ", "vt:20"),
        ("vt : 20 : NonZero @ BSC", "vt:20:nonzero@bsc"),
        ("CR:3X9:g=1.4", "cr:3x9:g=1.4"),
        ("crc:koopman=0x8810:data=48", ccitt),
        ("crc:reversed=0x8408:data=48", ccitt),
        ("crc:x^16 + x^12 + x^5 + 1:data=48", ccitt),
        ("crc:0X1021:data=48:width=16:init=0", ccitt),
        ("crc:crc-16/ccitt-false:data=48", "crc:CRC-16/IBM-3740:data=48"),
        ("crc:CRC-16/IBM-3740:data=48:init=0x0", ccitt),
    ];
    for (spelling, name) in cases {
        assert_eq!(spelling.parse::<Link>().unwrap().to_string(), name);
    }
}

#[test]
fn a_mixed_up_polynomial_is_named_and_no_bit_is_dropped() {
    let cases = [
        ("0x8810:width=16", "koopman=0x8810"),
        ("0x11021:width=16", "x^16 term"),
        ("0x04c11db7:width=16", "27 bits"),
        ("0x1021", ":width="),
        ("1021:width=16", "0x in front"),
        ("koopman=0x1021:width=16", "normal notation"),
        ("reversed=0x1021:width=16", "normal notation"),
        ("x^16+x^12+x^5", "+1 term"),
        ("x^33+1", "wider than 32"),
        ("x^3+x+x+1", "twice"),
        ("0x07:width=8:init=0x100", "does not fit"),
        ("CRC-16", "CRC-16/ARC"),
    ];
    for (subject, hint) in cases {
        let message = format!("crc:{subject}:data=8").parse::<Link>().unwrap_err().to_string();
        assert!(message.contains(hint), "{message}");
    }
}

#[test]
fn random_text_is_refused_or_reads_back_the_same() {
    let pieces = [
        "vt:",
        "hamming:",
        "cr:",
        "crc:",
        "crc:0x7:width=3",
        "crc:CRC-32",
        ":data=9",
        ":g=",
        ":nonzero",
        ":init=",
        ":refout",
        "koopman=",
        "reversed=",
        "x",
        "^",
        "+",
        "1",
        "0",
        "7",
        "32",
        "0x",
        "ffffffff",
        "99999999999999999999",
        ".",
        ":",
        ",",
        "@bsc",
        "log:",
        "e-",
        "-",
        "é",
        " ",
    ];
    let (mut generator, mut accepted) = (Xoshiro256PlusPlus::seed_from_u64(4), 0);
    for _ in 0..200_000 {
        let text: String = (0..generator.random_range(1..7))
            .map(|_| *pieces.choose(&mut generator).unwrap())
            .collect();
        if let Ok(link) = text.parse::<Link>() {
            assert_eq!(link.to_string().parse(), Ok(link), "{text}");
            accepted += 1;
        }
        if let Ok(grid) = text.parse::<Grid>() {
            assert_eq!(grid.to_string().parse(), Ok(grid), "{text}");
        }
    }
    assert!(accepted > 100, "{accepted}");
}

#[test]
fn codes_from_numbers_are_those_of_their_names() {
    use vtpue_tui::Code;
    for (made, name) in [
        (Code::vt(20, 1), "vt:20:g=1"),
        (Code::hamming(127), "hamming:127"),
        (Code::secded(64), "SECDED(72,64)"),
        (Code::berger(7), "Berger(10,7)"),
        (Code::bch(63, 2), "BCH(63,51)"),
        (Code::crc_with_polynomial(0b1011, 4), "crc:x^3+x+1:data=4"),
        (Code::named_crc("CRC-16/MODBUS", 64), "CRC-16/MODBUS:bytes=8"),
    ] {
        assert_eq!(made.unwrap(), name.parse().unwrap());
    }
    assert!(Code::vt(20, 21).is_err() && Code::hamming(2).is_err());
}

fn chance(value: f64) -> Probability {
    Probability::new(value).unwrap()
}

#[test]
fn checksums_and_golay_codes_from_numbers_are_those_of_their_names() {
    for (code, name) in [
        (Code::golay(23), "golay:23"),
        (Code::golay(24), "golay:24"),
        (Code::byte_sum(16, 8), "sum16:bytes=8"),
        (Code::internet(20), "ip:bytes=20"),
        (Code::fletcher(32, 16), "fletcher32:bytes=16"),
        (Code::adler32(128), "adler32:bytes=128"),
    ] {
        assert_eq!(code.unwrap(), name.parse().unwrap());
    }
    for refused in [
        Code::golay(0),
        Code::golay(22),
        Code::byte_sum(0, 8),
        Code::byte_sum(8, 0),
        Code::internet(0),
        Code::fletcher(8, 20),
        Code::adler32(0),
        Code::adler32(usize::MAX),
    ] {
        assert!(refused.is_err(), "{refused:?}");
    }
}

#[test]
fn bursts_from_numbers_are_those_of_their_names() {
    let bursty = Channel::Bursty(Bursts::new(Channel::Symmetric, 2.5, chance(0.25)).unwrap());
    assert_eq!(bursty, "bsc:burst=2.5:density=0.25".parse().unwrap());
    for length in [f64::NAN, f64::INFINITY, -8.0, 0.0, 2e6] {
        assert!(Bursts::new(Channel::Z, length, chance(0.5)).is_err(), "{length}");
    }
    assert!(Bursts::new(Channel::Z, 8.0, chance(0.0)).is_err());
    assert!(Bursts::new(bursty, 8.0, chance(0.5)).is_err());
}

#[test]
fn grids_from_numbers_are_those_of_their_names() {
    let (low, high) = (chance(1e-9), chance(0.1));
    for (grid, name) in [
        (Grid::new(&[high, low]), "0.1,1e-9"),
        (Grid::linear(chance(0.05), chance(0.95), 0.05), "0.05:0.95:0.05"),
        (Grid::linear(chance(0.0), low, 1e-10), "0:1e-9:1e-10"),
        (Grid::logarithmic(low, high, 17), "log:1e-9:0.1:17"),
    ] {
        assert_eq!(grid.unwrap(), name.parse().unwrap());
    }
    for refused in [
        Grid::new(&[]),
        Grid::linear(low, high, f64::NAN),
        Grid::linear(low, high, f64::INFINITY),
        Grid::linear(low, high, 0.0),
        Grid::linear(low, high, -0.01),
        Grid::linear(high, low, 0.01),
        Grid::logarithmic(low, high, 0),
        Grid::logarithmic(chance(0.0), high, 17),
    ] {
        assert!(refused.is_err(), "{refused:?}");
    }
}

#[test]
fn a_frame_rate_from_a_number_is_that_of_its_name() {
    assert_eq!(FrameRate::per_second(12.5).unwrap(), "12.5/s".parse().unwrap());
    for frames in [f64::NAN, f64::INFINITY, -1.0, 0.0, 1e16] {
        assert!(FrameRate::per_second(frames).is_err(), "{frames}");
    }
}
