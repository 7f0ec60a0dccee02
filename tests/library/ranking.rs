//! No code that fits a frame beats its ranking's first row, unless the notes say that it was not searched.
//! The codes are built from their names alone.

use itertools::{Itertools, iproduct};
use vtpue_tui::{Analysis, Channel, Code, Frame, Probability, Progress};

const SEARCHED: &str = "";

/// Names that may have these data bits and at most these check bits, each with the words that must
/// stand in the notes if it is lower than the first row.
fn names(data: usize, checks: usize) -> Vec<(String, &'static str)> {
    let mut plain: Vec<String> = vec![format!("secded:{data}")];
    let mut all: Vec<(String, &str)> = Vec::new();
    for bits in 1..=checks {
        let length = data + bits;
        plain.extend([
            format!("hamming:{length}"),
            format!("berger:{data}:check={bits}"),
            format!("repetition:{length}"),
            format!("vt:{length}:nonzero"),
        ]);
        plain.extend((0..=length).map(|g| format!("vt:{length}:g={g}")));
        plain.extend((1..=3).map(|errors| format!("bch:{length}:t={errors}")));
        for (a, b) in iproduct!(2..=length, 2..=length).filter(|(a, b)| a * b == length + 1) {
            plain.extend(iproduct!(0..a, 0..b).map(|(x, y)| format!("cr:{a}x{b}:g={x}.{y}")));
        }
        for polynomial in (1..1 << bits).step_by(2) {
            let name = format!("crc:{polynomial:#x}:width={bits}:data={data}");
            all.push((format!("{name}:extended"), "added parity bit"));
            all.extend(
                [1, (1 << bits) - 1, 0x13 % (1 << bits)]
                    .map(|end| (format!("{name}:xorout={end:#x}"), "xorout")),
            );
            all.push((name, SEARCHED));
        }
    }
    plain.extend(
        iproduct!(1..=data, 1..=data).map(|(rows, columns)| format!("parity:{rows}x{columns}")),
    );
    plain.extend(iproduct!(0..3, 1..5).map(|(order, variables)| format!("rm:{order}:{variables}")));
    plain
        .extend(["", ":negated", ":inverted"].map(|written| format!("sum:8{written}:data={data}")));
    plain.extend(
        ["CRC-4/INTERLAKEN", "CRC-5/USB", "CRC-3/GSM"].map(|name| format!("{name}:data={data}")),
    );
    all.extend(plain.iter().map(|name| {
        (
            format!("{name}:extended"),
            if name.starts_with("CRC") { "added parity bit" } else { SEARCHED },
        )
    }));
    all.extend(plain.into_iter().map(|name| (name, SEARCHED)));
    all
}

#[test]
fn no_code_that_fits_beats_the_first_row_unless_the_notes_say_so() {
    let mut excused = 0;
    for (data, checks) in [(1, 3), (3, 3), (4, 5), (6, 2), (8, 4)] {
        let has_words = |code: &Code| Analysis::new(code.clone()).size() >= (1u32 << data).into();
        let fits = |code: &Code| {
            code.information_bits() == data && code.check_bits() <= checks && has_words(code)
        };
        let named = names(data, checks).into_iter();
        let codes: Vec<(Code, &str)> = named
            .filter_map(|(name, excuse)| Some((name.parse().ok().filter(fits)?, excuse)))
            .collect();
        assert!(codes.len() > 5);
        for (channel, p) in iproduct!(["z", "bsc", "bac=0.01", "z:burst=4"], [1e-3, 0.3, 0.9]) {
            let (channel, p) = (channel.parse::<Channel>().unwrap(), Probability::new(p).unwrap());
            let ranking =
                Frame::new(data, checks, channel, p).ranking(1, &Progress::default()).unwrap();
            let first = &ranking.standings[0];
            let longer =
                Frame::new(data, checks, channel, p).ranking(30, &Progress::default()).unwrap();
            assert_eq!(longer.standings[0].name, first.name);
            assert!(longer.standings.iter().all(|row| fits(&row.name.parse().unwrap())));
            let notes = ranking.notes.join(" ");
            let unsearched = notes.split_once("not searched: ").unwrap_or_default().1;
            for (code, excuse) in &codes {
                let value = code.pue(channel, p).unwrap().exact().unwrap().to_f64();
                if value < first.pue.exact().unwrap().to_f64() * (1.0 - 1e-9) {
                    let is_excused = *excuse != SEARCHED && unsearched.contains(excuse);
                    assert!(is_excused, "{code}@{channel} at {p} beats {}: {notes}", first.name);
                    excused += 1;
                }
            }
        }
    }
    assert!(excused > 0);
}

#[test]
fn a_place_counts_the_different_values_below_it_whatever_the_top() {
    let progress = Progress::default();
    for (data, own) in [(239, "hamming:247"), (16, "crc:0x47:width=7:data=16")] {
        let frame = Frame::new(data, 8, Channel::Symmetric, Probability::new(1e-3).unwrap());
        let all = frame.ranking(1000, &progress).unwrap().standings;
        let values = all.iter().map(|row| row.pue.exact().unwrap().to_f64());
        let own: Code = own.parse().unwrap();
        let value = own.pue(frame.channel, frame.p).unwrap().exact().unwrap().to_f64();
        let different = values.dedup_by(|a, b| *b <= *a * (1.0 + 1e-11));
        let place = 1 + different.filter(|other| other * (1.0 + 1e-11) < value).count();
        for top in [1, 10] {
            let ranking = frame.ranking_with(std::slice::from_ref(&own), top, &progress).unwrap();
            assert_eq!(
                [ranking.placings[0].best_place, ranking.placings[0].worst_place],
                [place; 2]
            );
        }
    }
}
