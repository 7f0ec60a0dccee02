//! Statistical tests here have fixed seeds and allow 5σ.

use std::collections::HashMap;

use itertools::Itertools;
use rand::{Rng, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

use super::batch::Transmitter;
use super::bernoulli::Digits;
use super::dense::{BitBuffer, Dense};
use super::noise::Noise;
use super::path::BlockSize;
use super::vector::{
    Bits, LANES, Lanes, Plane, Portable, Positions, RECEIVED, SENT, VectorWork, WORDS,
    deposit_in_vectors,
};
use super::*;
use crate::channel::Memoryless;
use crate::sim::circuit::Codec;
use crate::{Analysis, Code, Link, Probability, Progress};

fn lanes(seed: u64) -> Lanes<Portable> {
    Lanes::seeded(&mut SplitMix64::seed_from_u64(seed))
}

fn codec(code: &Code) -> Codec {
    Codec::new(code, &Progress::default()).unwrap()
}

fn ones(plane: Portable) -> u64 {
    plane.lanes().iter().map(|lane| u64::from(lane.count_ones())).sum()
}

pub(super) fn assert_binomial(hits: f64, trials: f64, chance: f64, what: &str) {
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
        let read: Vec<bool> = (0..1100)
            .scan(false, |digit, _| {
                *digit ^= digits.shift();
                Some(*digit)
            })
            .collect();
        assert_eq!(
            read.iter().rev().fold(0.0, |value, &digit| (value + f64::from(digit)) / 2.0),
            p
        );
    }
}

#[test]
fn hits_have_the_unrounded_probability_and_are_independent() {
    // Rounding to 16 bits would turn the first into 0 and move the second by 30σ.
    let values = [5e-6, 2.3e-5, 0.3, 0.5, 0.71875, 0.9999, 1.0];
    // Where zeros are safe, so many ones make nearly every stage run short of quick bits.
    for (p, exposes_zeros) in values.into_iter().cartesian_product([false, true]) {
        let (mut noise, mut lanes) = (Dense::new(p, exposes_zeros), lanes(1));
        let (mut hit, mut pairs) = (0, 0);
        for _ in 0..10_000 {
            let mut slots = [[Portable::ONES; 2]; 32];
            let mut positions = Positions::consecutive(0, &mut slots);
            noise.send::<false>(&mut positions, Portable::ZEROS, &mut lanes);
            let planes = slots.map(|pair| pair[RECEIVED].inverted());
            hit += planes.iter().map(|&plane| ones(plane)).sum::<u64>();
            pairs += planes
                .iter()
                .map(|&plane| {
                    ones(
                        plane.zip(plane, |lane, _| lane & lane >> 1)
                            & Portable::splat(0x5555_5555_5555_5555),
                    )
                })
                .sum::<u64>();
        }
        let positions = (10_000 * 32 * WORDS) as f64;
        assert_binomial(hit as f64, positions, p, "hits");
        assert_binomial(pairs as f64, positions / 2.0, p * p, "neighbours");
    }
}

#[test]
fn a_quick_deal_runs_short_just_when_it_must_and_a_sure_one_never() {
    let mut buffer = BitBuffer::new(Digits::of(0.5));
    // At this p a plane of the buffer is one draw, inverted.
    let supply = lanes(3).draw().inverted();
    buffer.top_up(1, &mut lanes(3));
    let mut generator = Xoshiro256PlusPlus::seed_from_u64(4);
    for count in (0..200).chain([WORDS]) {
        let words = rand::seq::index::sample(&mut generator, WORDS, count).into_iter().sorted();
        let [mut open, mut expected, mut quick, mut sure] = [Portable::ZEROS; 4];
        for (index, word) in words.enumerate() {
            open.lanes_mut()[word / 64] |= 1 << (word % 64);
            expected.lanes_mut()[word / 64] |= u64::from(supply.has(index)) << (word % 64);
        }
        let mut reader = buffer.reader();
        reader.deal_surely(&open, &mut sure);
        assert_eq!((sure.lanes(), reader.next), (expected.lanes(), count.div_ceil(8)), "{count}");
        if count < WORDS {
            let mut reader = buffer.reader();
            reader.deal_quickly::<_, true>(&open, &mut quick);
            assert_eq!(reader.ran_short(), count > 63, "{count}");
            assert!(reader.ran_short() || quick.lanes() == expected.lanes(), "{count}");
        }
    }
}

/// Whether an instruction set's own `deposit` and the one in vectors agree, with few ones and with many.
struct DepositsAgree;

impl VectorWork for DepositsAgree {
    type Output = bool;

    #[inline(always)]
    fn run<P: Plane>(&self) -> bool {
        let mut lanes = Lanes::<P>::seeded(&mut SplitMix64::seed_from_u64(6));
        let mut agree = true;
        for round in 0..6000 {
            let mut mask = P::ONES;
            for _ in 0..round % 6 {
                mask = mask & lanes.draw();
            }
            let (bits, mut own) = (lanes.draw().lanes()[0], lanes.draw());
            let mut in_vectors = own;
            agree &= P::deposit(bits, &mask, &mut own)
                == deposit_in_vectors(bits, &mask, &mut in_vectors);
            agree &= own.lanes() == in_vectors.lanes();
        }
        agree
    }
}

/// A processor runs only one of the two in a simulation, so equal counts do not show this.
#[test]
fn both_ways_to_deposit_bits_agree() {
    for kernel in Kernel::available() {
        assert!(kernel.run(&DepositsAgree), "{kernel}");
    }
}

/// Keeps each position as it is sent and received.
struct Spy {
    noise: Dense<Portable>,
    seen: Vec<[Portable; 2]>,
}

impl Noise<Portable> for Spy {
    fn send<const DRAWS: bool>(
        &mut self,
        positions: &mut Positions<Portable>,
        known: Portable,
        lanes: &mut Lanes<Portable>,
    ) -> Portable {
        let any_error = self.noise.send::<DRAWS>(positions, known, lanes);
        self.seen.extend((0..positions.count()).map(|position| *positions.pair(position)));
        any_error
    }
}

/// Shows `visit` each trial's word, after holding the word and its verdict against the definition.
fn spy_on(code: &Code, batches: usize, mut visit: impl FnMut(Vec<bool>)) {
    let codec = codec(code);
    assert_eq!(
        codec.labels.iter().sorted().collect_vec(),
        code.labels().iter().sorted().collect_vec()
    );
    let (mut transmitter, mut lanes) = (Transmitter::new(&codec, Memoryless::Z, false), lanes(2));
    let mut spy = Spy { noise: Dense::new(0.4, false), seen: Vec::new() };
    let is_codeword = |word: &[bool]| {
        let ones = word.iter().zip(&codec.labels).filter(|(bit, _)| **bit);
        ones.fold(0, |sum, (_, &label)| code.group().add(sum, label)) == code.target()
            && (!code.excludes_zero() || word.contains(&true))
    };
    for _ in 0..batches {
        spy.seen.clear();
        let outcome = transmitter.batch(&mut lanes, &mut spy);
        for word in (0..WORDS).filter(|&word| outcome.trials.has(word)) {
            let [sent, received] = [SENT, RECEIVED]
                .map(|side| spy.seen.iter().map(|pair| pair[side].has(word)).collect_vec());
            assert!(
                sent.len() == code.length() && is_codeword(&sent),
                "{code} sent a word that is not its own"
            );
            assert_eq!(
                outcome.events.has(word),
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
    for code in ["vt:247", "vt:300:g=7", "cr:3x64:g=1.9", "cr:5x32"]
        .map(|name| name.parse::<Code>().unwrap())
    {
        let check_bits = codec(&code).check_bits;
        assert!(check_bits > code.check_bits(), "{code} has no spare bits");
        let mut seen: HashMap<Vec<bool>, f64> = HashMap::new();
        // Each setting of the check bits is then expected at least 20 times.
        let batches = (24 << check_bits) / WORDS;
        spy_on(&code, batches, |word| {
            *seen.entry(word[code.length() - check_bits..].to_vec()).or_default() += 1.0
        });
        assert_eq!(seen.len(), 1 << check_bits, "{code}");
        assert_uniform(&seen, &code);
        assert!(seen.values().sum::<f64>() > 0.85 * (batches * WORDS) as f64, "{code}");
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
        "cr:3x3x3x3x3x3:g=1.0.2.1.0.2",
        "cr:5x5x5x5",
        "secded:300",
        "berger:300",
        "berger:200:check=3",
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

#[test]
fn borrowed_spare_bits_keep_half_the_words_of_a_group_with_many_odd_factors() {
    let mut words = 0;
    spy_on(&"cr:3x3x3x3x3x3".parse().unwrap(), 8, |_| words += 1);
    assert!(words > 4 * WORDS, "{words}");
}

const LINKS: [&str; 20] = [
    "vt:36",
    "vt:61:g=9@bsc",
    "vt:9:nonzero@bsc",
    "vt:40:g=3@bac=0.3",
    "vt:30:correct",
    "hamming:63",
    "hamming:20@bsc",
    "hamming:31:correct",
    "cr:3x9:g=1.4",
    "cr:3x3x3x3:g=1.0.2.1@bac=0.6",
    "cr:2x2x6@bsc",
    "crc:CRC-8/ROHC:data=40",
    "crc:CRC-6/GSM:data=20@bsc",
    "crc:CRC-5/USB:data=150@bac=0.1",
    "secded:32:correct@bsc",
    "berger:31@bac=0.5",
    "berger:64:check=2",
    "matrix:rows=011011010,110001011,101010001:g=110",
    "generator:rows=11010000,01101000,00110100,10111000@bsc",
    // Its last bit is always 1, so quick deals often run short.
    "matrix:rows=0110110100,1100010110,1010100010,0000000001:g=1101",
];

/// Calls `check` with a plain and a rare task for each link, and the exact P_ue.
fn with_both_paths(batches: usize, check: impl Fn(&str, [Task; 2], f64)) {
    for name in LINKS {
        let Link { code, channel } = name.parse().unwrap();
        let (analysis, progress, p) =
            (Analysis::new(code.clone()), Progress::default(), Probability::clamped(0.04));
        let codec = &codec(&code);
        let distance = analysis.min_distance(&progress).unwrap().unwrap();
        let rare = Path::rare(code.length(), p, if codec.decoder.is_some() { 2 } else { distance });
        let exact = analysis.exact(channel, &progress).unwrap().at(p).to_f64();
        let channel = channel.memoryless().unwrap();
        let prefilter = &Prefilter::trying(32, &code, channel, &codec.labels, distance);
        let size = BlockSize { batches, candidates: batches * WORDS / 2 };
        let task = Task {
            codec,
            prefilter,
            channel,
            p,
            path: &Path::Plain,
            stream: 11,
            size,
            examples: Default::default(),
        };
        check(name, [task, Task { path: &rare, ..task }], exact);
    }
}

#[test]
fn every_kernel_gives_the_same_blocks() {
    with_both_paths(200, |name, tasks, _| {
        for task in tasks {
            let portable = task.run::<Portable>();
            assert!(!portable.events.is_empty());
            let recorded = Kernel::default()
                .run(&Task { examples: super::WantedExamples { most: 5, after: 0 }, ..task });
            assert_eq!(recorded.events, portable.events, "{name}");
            assert!(recorded.examples.keys().eq(portable.events.iter().take(5)), "{name}");
            for kernel in Kernel::available() {
                assert_eq!(kernel.run(&task), portable, "{name} on {kernel}");
            }
        }
    });
}

#[test]
fn the_rare_and_plain_paths_agree_with_each_other_and_the_exact_value() {
    with_both_paths(6000, |name, tasks, exact| {
        let [plain, rare] = tasks
            .map(|task| Kernel::default().run(&task))
            .map(|block| (block.events.len() as f64, block.trials as f64));
        assert_binomial(plain.0, plain.1, exact, name);
        assert_binomial(rare.0, rare.1, exact, name);
        // At one rate, the events split between the two runs as their trials do.
        assert_binomial(plain.0, plain.0 + rare.0, plain.1 / (plain.1 + rare.1), name);
    });
}
