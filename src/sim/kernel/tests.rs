//! Statistical tests here have fixed seeds and allow 5σ.

use std::collections::HashMap;

use rand::{Rng, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

use super::bernoulli::Digits;
use super::dense::Dense;
use super::lanes::Lanes;
use super::plane::{LANES, Plane, Portable};
use super::transmit::{Noise, Transmitter};
use super::*;
use crate::sim::circuit::{Codec, STAGE};
use crate::{Analysis, Channel, Code, Link, Probability, Progress};

fn lanes(seed: u64) -> Lanes<Portable> {
    Lanes::seeded(&mut SplitMix64::seed_from_u64(seed))
}

fn codec(code: &Code) -> Codec {
    Codec::new(code, &Progress::default()).unwrap()
}

fn ones(plane: Portable) -> u64 {
    plane.lanes().iter().map(|lane| u64::from(lane.count_ones())).sum()
}

fn bit(plane: Portable, word: usize) -> bool {
    plane.lanes()[word / 64] >> (word % 64) & 1 == 1
}

fn assert_binomial(hits: f64, trials: f64, chance: f64, what: &str) {
    let sigma = (trials * chance * (1.0 - chance)).sqrt();
    assert!(
        (hits - trials * chance).abs() <= 5.0 * sigma,
        "{what}: {hits} of {trials}, expected {}",
        trials * chance
    );
}

#[test]
fn each_lane_is_a_rand_xoshiro_stream() {
    let mut seeder = SplitMix64::seed_from_u64(5);
    let mut seed =
        || [(); 4].map(|()| seeder.next_u64().to_le_bytes()).concat().try_into().unwrap();
    let mut scalars = [(); LANES].map(|()| Xoshiro256PlusPlus::from_seed(seed()));
    let mut vector = lanes(5);
    for _ in 0..1000 {
        assert_eq!(*vector.draw().lanes(), scalars.each_mut().map(|scalar| scalar.next_u64()));
    }
}

#[test]
fn digits_are_the_whole_double() {
    for p in [0.3, 1e-300, 1.0 - 1e-16, 0.0, 0.625] {
        let mut digits = Digits::of(p);
        let read: Vec<bool> = (0..1100).map(|_| digits.shift()).collect();
        assert_eq!(
            read.iter().rev().fold(0.0, |value, &digit| (value + f64::from(digit)) / 2.0),
            p
        );
    }
}

#[test]
fn strikes_have_the_unrounded_probability_and_are_independent() {
    // Rounding to 16 bits would turn the first into 0 and move the second by 30σ.
    for p in [5e-6, 2.3e-5, 0.3, 0.5, 0.9999, 1.0] {
        let (mut noise, mut lanes) = (Dense::new(p), lanes(1));
        let (mut struck, mut pairs) = (0, 0);
        for _ in 0..10_000 {
            let mut planes = [Portable::ONES; STAGE];
            noise.strike(0, &mut planes, &mut lanes);
            struck += planes.iter().map(|&plane| ones(plane)).sum::<u64>();
            pairs += planes
                .iter()
                .map(|&plane| {
                    ones(plane.zip(plane, |lane, _| lane & lane >> 1 & 0x5555_5555_5555_5555))
                })
                .sum::<u64>();
        }
        let positions = (10_000 * STAGE * WORDS) as f64;
        assert_binomial(struck as f64, positions, p, "strikes");
        assert_binomial(pairs as f64, positions / 2.0, p * p, "neighbours");
    }
}

/// On the Z-channel the exposed bits are the word itself, so this sees what is sent.
struct Spy<N> {
    noise: N,
    sent: Vec<Portable>,
    errors: Vec<Portable>,
}

impl<N: Noise<Portable>> Noise<Portable> for Spy<N> {
    fn begin_batch(&mut self) {
        self.sent.clear();
        self.errors.clear();
    }

    fn strike(&mut self, stage: usize, exposed: &mut [Portable], lanes: &mut Lanes<Portable>) {
        self.sent.extend_from_slice(exposed);
        self.noise.strike(stage, exposed, lanes);
        self.errors.extend_from_slice(exposed);
    }
}

/// Shows `visit` each trial's word, after holding the word and its verdict against the definition.
fn spy_on(code: &Code, batches: usize, mut visit: impl FnMut(Vec<bool>)) {
    let (codec, labels) = (codec(code), code.labels());
    let (mut transmitter, mut lanes) = (Transmitter::new(&codec, Channel::Z), lanes(2));
    let mut spy = Spy { noise: Dense::new(0.4), sent: Vec::new(), errors: Vec::new() };
    let is_codeword = |word: &[bool]| {
        let ones = word.iter().zip(&codec.positions).filter(|(bit, _)| **bit);
        ones.fold(0, |sum, (_, &position)| code.group().add(sum, labels[position])) == code.target()
            && (!code.excludes_zero() || word.contains(&true))
    };
    for _ in 0..batches {
        let outcome = transmitter.batch(&mut lanes, &mut spy);
        for word in (0..WORDS).filter(|&word| bit(outcome.trials, word)) {
            let sent: Vec<bool> = spy.sent.iter().map(|&plane| bit(plane, word)).collect();
            let received: Vec<bool> = spy
                .sent
                .iter()
                .zip(&spy.errors)
                .map(|(&sent, &error)| bit(sent ^ error, word))
                .collect();
            assert!(
                sent.len() == code.length() && is_codeword(&sent),
                "{code} sent a word that is not its own"
            );
            assert_eq!(
                bit(outcome.events, word),
                received != sent && is_codeword(&received),
                "{code}"
            );
            visit(sent);
        }
    }
}

fn assert_uniform(seen: &HashMap<Vec<bool>, f64>, code: &Code) {
    let (expected, freedom) =
        (seen.values().sum::<f64>() / seen.len() as f64, seen.len() as f64 - 1.0);
    let chi_square: f64 = seen.values().map(|count| (count - expected).powi(2) / expected).sum();
    // Wilson and Hilferty's cube root of χ² is close to normal.
    let variance = 2.0 / (9.0 * freedom);
    assert!(
        (chi_square / freedom).cbrt() < 1.0 - variance + 5.0 * variance.sqrt(),
        "{code}: χ² = {chi_square} on {freedom}"
    );
}

#[test]
fn words_are_uniform() {
    let names = [
        "vt:10",
        "vt:2",
        "vt:6:nonzero",
        "vt:8:g=3",
        "vt:12:g=5",
        "vt:13",
        "vt:14:g=1",
        "hamming:12",
        "cr:3x3",
        "cr:2x7:g=1.3",
        "crc:CRC-5/USB:data=7",
    ];
    for code in names.map(|name| name.parse::<Code>().unwrap()) {
        let mut seen: HashMap<Vec<bool>, f64> = HashMap::new();
        spy_on(&code, 1000, |word| *seen.entry(word).or_default() += 1.0);
        assert_eq!(Analysis::new(code.clone()).size(), seen.len().into(), "{code}");
        assert_uniform(&seen, &code);
    }
}

/// Short codes do without spare bits, so this looks at the check bits of long ones. They are
/// uniform in a uniform codeword, up to 2^-n.
#[test]
fn check_bits_are_uniform_and_few_words_are_dropped() {
    for code in
        ["vt:247", "vt:300:g=7", "vt:330", "vt:509"].map(|name| name.parse::<Code>().unwrap())
    {
        let check_bits = codec(&code).check_bits;
        assert!(check_bits > code.check_bits(), "{code} has no spare bits");
        let mut seen: HashMap<Vec<bool>, f64> = HashMap::new();
        spy_on(&code, 800, |word| {
            *seen.entry(word[code.length() - check_bits..].to_vec()).or_default() += 1.0
        });
        assert_eq!(seen.len(), 1 << check_bits, "{code}");
        assert_uniform(&seen, &code);
        assert!(seen.values().sum::<f64>() > 0.85 * (800 * WORDS) as f64, "{code}");
    }
}

#[test]
fn every_circuit_follows_the_definition() {
    let vt =
        (2..=140).chain([247, 256, 509, 1000, 5090]).map(|n| format!("vt:{n}:g={}", n * 5 / 7));
    let others = [
        "hamming:127",
        "hamming:600",
        "cr:3x3x3x3:g=1.0.2.1",
        "cr:4x6x10:g=3.5.7",
        "cr:30x31",
        "crc:CRC-32:data=99",
        "crc:CRC-8/ROHC:data=700",
        "crc:x+1:data=40",
    ];
    for code in vt.chain(others.map(String::from)).map(|name| name.parse::<Code>().unwrap()) {
        let mut words = 0;
        spy_on(&code, 4, |_| words += 1);
        assert!(words > 300, "{code} kept {words} words of 2048");
    }
}

const LINKS: [&str; 8] = [
    "vt:36",
    "vt:61:g=9@bsc",
    "vt:9:nonzero@bsc",
    "hamming:63",
    "hamming:20@bsc",
    "cr:3x9:g=1.4",
    "crc:CRC-8/ROHC:data=40",
    "crc:CRC-6/GSM:data=20@bsc",
];

/// Calls `check` with a plain and a rare task for each link, and the exact P_ue.
fn with_both_paths(batches: usize, check: impl Fn(&str, [Task; 2], f64)) {
    for name in LINKS {
        let Link { code, channel } = name.parse().unwrap();
        let (analysis, progress, p) =
            (Analysis::new(code.clone()), Progress::default(), Probability::clamped(0.04));
        let rare = Path::rare(code.length(), p, analysis.min_distance(&progress).unwrap().unwrap());
        let task =
            Task { codec: &codec(&code), channel, p, path: &Path::Plain, stream: 11, batches };
        check(
            name,
            [task, Task { path: &rare, ..task }],
            analysis.exact(channel, &progress).unwrap().at(p).to_f64(),
        );
    }
}

#[test]
fn every_kernel_gives_the_same_blocks() {
    with_both_paths(200, |name, tasks, _| {
        for task in tasks {
            let portable = task.run::<Portable>();
            assert!(!portable.events.is_empty());
            Kernel::available()
                .into_iter()
                .for_each(|kernel| assert_eq!(kernel.run(&task), portable, "{name} on {kernel}"));
        }
    });
}

#[test]
fn the_rare_and_plain_paths_agree_with_each_other_and_the_exact_value() {
    with_both_paths(20_000, |name, tasks, exact| {
        let [plain, rare] = tasks
            .map(|task| Kernel::default().run(&task))
            .map(|block| (block.events.len() as f64, block.trials as f64));
        assert_binomial(plain.0, plain.1, exact, name);
        assert_binomial(rare.0, rare.1, exact, name);
        // At one rate, the events split between the two runs as their trials do.
        assert_binomial(plain.0, plain.0 + rare.0, plain.1 / (plain.1 + rare.1), name);
    });
}
