//! Short codes, built from their definitions and sent word by word.

use vtpue_tui::{BigUint, Channel, Code, Progress};

use crate::{analysis, assert_close, at};

const VALUES_OF_P: [f64; 9] = [0.0, 1e-30, 1e-9, 0.01, 0.3, 0.5, 0.9, 1.0 - 1e-9, 1.0];

fn ones(word: u32) -> impl Iterator<Item = u32> + Clone {
    (1..=32).filter(move |position| word >> (position - 1) & 1 == 1)
}

fn assert_code_is(name: &str, length: u32, holds: impl Fn(u32) -> bool) {
    let words: Vec<u32> = (0..1 << length).filter(|&word| holds(word)).collect();
    let (analysis, progress) = (analysis(name), Progress::default());
    let pairs =
        || words.iter().flat_map(|&x| words.iter().map(move |&y| (x, y))).filter(|(x, y)| x != y);
    assert_eq!(analysis.size(), words.len().into(), "{name}");
    let distance = pairs().map(|(x, y)| (x ^ y).count_ones() as usize).min();
    assert_eq!(analysis.min_distance(&progress).unwrap(), distance, "{name}");
    let weights: Vec<BigUint> = (0..=length)
        .map(|weight| words.iter().filter(|word| word.count_ones() == weight).count().into())
        .collect();
    assert_eq!(analysis.weights(usize::MAX, &progress).unwrap(), weights, "{name}");
    if length <= 9 {
        let is_biased = |mask: &u32| {
            2 * words.iter().filter(|&word| (word & mask).count_ones() % 2 == 1).count()
                != words.len()
        };
        let dual_distance =
            (1..1 << length).filter(is_biased).map(|mask| mask.count_ones() as usize).min();
        assert_eq!(analysis.dual_distance(&progress).unwrap(), dual_distance, "{name}");
    }

    for channel in [Channel::Z, Channel::Symmetric] {
        // Counting first keeps the rounding of the sum far below the tolerance.
        let mut counts = [[0.0; 16]; 16];
        for (x, y) in pairs().filter(|(x, y)| channel == Channel::Symmetric || y & !x == 0) {
            let (exposed, flipped) =
                (if channel == Channel::Z { x.count_ones() } else { length }, (x ^ y).count_ones());
            counts[flipped as usize][(exposed - flipped) as usize] += 1.0;
        }
        let curve = analysis.exact(channel, &progress).unwrap();
        for p in VALUES_OF_P {
            let terms = (0..16).flat_map(|j| {
                (0..16).map(move |k| counts[j as usize][k as usize] * p.powi(j) * (1.0 - p).powi(k))
            });
            assert_close(
                at(&curve, p),
                terms.sum::<f64>() / words.len() as f64,
                1e-13,
                &format!("{name}@{channel} at {p}"),
            );
        }
    }
    assert_encodes_into(analysis.code(), &words);
}

/// The encodings of all information words are the whole code, each word once.
fn assert_encodes_into(code: &Code, words: &[u32]) {
    let bits = code.information_bits();
    let encodings = (0..1u32 << bits).flat_map(|word| {
        code.encode(&(0..bits).map(|bit| word >> bit & 1 == 1).collect::<Vec<_>>()).unwrap()
    });
    let mut encoded: Vec<u32> = encodings
        .map(|word| word.iter().rev().fold(0, |word, &bit| word << 1 | u32::from(bit)))
        .collect();
    encoded.sort_unstable();
    assert_eq!(encoded, words, "{code}");
}

#[test]
fn vt_codes_for_every_g() {
    for n in 2..=12 {
        let checksum = |word| ones(word).sum::<u32>() % (n + 1);
        for g in 0..=n {
            assert_code_is(&format!("vt:{n}:g={g}"), n, |word| checksum(word) == g);
        }
        assert_code_is(&format!("vt:{n}:nonzero"), n, |word| word != 0 && checksum(word) == 0);
    }
}

#[test]
fn full_and_shortened_hamming_codes() {
    for n in 3..=15 {
        assert_code_is(&format!("hamming:{n}"), n, |word| {
            ones(word).fold(0, |sum, position| sum ^ position) == 0
        });
    }
}

#[test]
fn constantin_rao_codes_for_every_g() {
    for (a, b) in [(2, 2), (2, 4), (3, 3), (2, 6), (4, 3)] {
        for g in 0..a * b {
            let checksum =
                |word| (ones(word).map(|m| m / b).sum::<u32>() % a, ones(word).sum::<u32>() % b);
            assert_code_is(&format!("cr:{a}x{b}:g={}.{}", g / b, g % b), a * b - 1, |word| {
                checksum(word) == (g / b, g % b)
            });
        }
    }
}

#[test]
fn crcs_with_init_and_xorout() {
    for (width, polynomial, data, init, xorout) in [
        (1, 1, 7, 0, 1),
        (3, 3, 9, 5, 0),
        (4, 3, 5, 0xf, 6),
        (5, 0x15, 1, 0, 0),
        (6, 0x2f, 8, 9, 0x3f),
    ] {
        let shift = |register: u32, bit: u32| {
            (register << 1 ^ if register >> (width - 1) != bit { polynomial } else { 0 })
                & ((1 << width) - 1)
        };
        let check = |word: u32| {
            (0..data).fold(init, |register, position| shift(register, word >> position & 1))
                ^ xorout
        };
        let name = format!(
            "crc:{polynomial:#x}:width={width}:data={data}:init={init:#x}:xorout={xorout:#x}"
        );
        assert_code_is(&name, data + width, |word| {
            (word >> data).reverse_bits() >> (32 - width) == check(word)
        });
    }
}
