//! Every family on every channel, against the definition.

mod answers;
mod bursts;
mod by_hand;
mod requirement;

use std::ops::ControlFlow;

use itertools::Itertools;

use crate::channel::{Memoryless, Symmetry};
use crate::code::{Direction, FAMILIES};
use crate::study::{rival, step_length, step_target, with_length};
use crate::{
    Analysis, Code, Family, Link, Point, Probability, Progress, Settings, Simulator, Stop, Tally,
    simulate,
};

const CHANNELS: [&str; 6] = ["z", "bsc", "bac=0", "bac=0.03", "bac=0.8", "bac=1"];
/// A ratio of 0 or 1 runs the kernels of the channel that it equals, and a small one takes long.
const SIMULATED_CHANNELS: [&str; 3] = ["z", "bsc", "bac=0.3"];

/// The families that have no code short enough to list, and the test that covers each.
const COVERED_ELSEWHERE: [(Family, &str); 2] = [
    (Family::Checksum, "short_frames_follow_the_definition"),
    (Family::Golay, "curves_are_the_reference_values"),
];

/// Codes of every kind that each family has, short enough to list their words.
pub(crate) fn short_codes() -> Vec<Code> {
    include_str!("../../tests/data/short_codes.txt")
        .split_whitespace()
        .map(|name| name.parse().unwrap())
        .collect()
}

/// Those, and each family's examples.
pub(crate) fn all_codes() -> Vec<Code> {
    let examples = FAMILIES.iter().flat_map(|family| family.examples);
    examples.map(|name| name.parse().unwrap()).chain(short_codes()).collect()
}

#[test]
fn every_family_is_listed_or_names_its_test() {
    let library_tests = concat!(
        include_str!("../../tests/library/textbook.rs"),
        include_str!("../../tests/library/checksums.rs")
    );
    let listed = short_codes().iter().map(Code::family).collect_vec();
    for code in all_codes().into_iter().filter(|code| !listed.contains(&code.family())) {
        let test = COVERED_ELSEWHERE.iter().find(|(family, _)| *family == code.family());
        assert!(
            test.is_some_and(|(_, test)| library_tests.contains(&format!("fn {test}("))),
            "{code}"
        );
    }
}

/// Every code on every channel, with each receiver that it can have there.
fn links(channels: &[&str]) -> Vec<Link> {
    let with_receivers = |code: Code| {
        let distance = codewords(&code)
            .into_iter()
            .array_combinations()
            .map(|[x, y]| (x ^ y).count_ones())
            .min();
        let most = (distance.unwrap_or(1) as usize - 1) / 2;
        (0..=most.max(1)).filter_map(move |errors| code.correcting_up_to(errors).ok())
    };
    let pairs = short_codes().into_iter().flat_map(with_receivers).cartesian_product(channels);
    pairs.filter_map(|(code, name)| Link::checked(code, name.parse().unwrap()).ok()).collect()
}

fn codewords(code: &Code) -> Vec<u32> {
    let labels = code.labels();
    let checksum = |word: u32| {
        let ones = (0..code.length()).filter(|position| word >> position & 1 == 1);
        ones.fold(0, |sum, position| code.group().add(sum, labels[position]))
    };
    let words = u32::from(code.excludes_zero())..1 << code.length();
    words.filter(|&word| checksum(word) == code.target()).collect()
}

fn transition(sent: u32, received: u32, length: usize, channel: Memoryless, p: f64) -> f64 {
    let rise = p * channel.rise_ratio().get();
    let chances = [[1.0 - rise, rise], [p, 1.0 - p]];
    let bit = |word: u32, position: usize| word as usize >> position & 1;
    (0..length).map(|m| chances[bit(sent, m)][bit(received, m)]).product()
}

/// Each received word for which the receiver delivers a codeword, and that codeword.
fn deliveries(link: &Link) -> Vec<(u32, u32)> {
    let words = codewords(&link.code);
    let corrected = link.code.corrected_errors();
    let patterns = (0..1u32 << link.code.length())
        .filter(|pattern| pattern.count_ones() as usize <= corrected);
    let mut deliveries: Vec<(u32, u32)> = Vec::new();
    for (pattern, &word) in patterns.cartesian_product(&words) {
        if pattern & !word == 0 || link.channel.rise_ratio().get() == 1.0 {
            deliveries.push((word ^ pattern, word));
        }
    }
    assert!(deliveries.iter().map(|(received, _)| received).all_unique(), "{link} is ambiguous");
    deliveries
}

fn defined_value(link: &Link, p: f64) -> f64 {
    let (words, deliveries) = (codewords(&link.code), deliveries(link));
    let wrong_for = |&sent: &u32| -> f64 {
        let wrong = deliveries.iter().filter(|&&(_, delivered)| delivered != sent);
        wrong
            .map(|&(received, _)| {
                transition(
                    sent,
                    received,
                    link.code.length(),
                    link.channel.memoryless().unwrap(),
                    p,
                )
            })
            .sum()
    };
    words.iter().map(wrong_for).sum::<f64>() / words.len() as f64
}

/// Small enough for the rare-event path, yet not so small that a strong code's events take long.
fn small_p(link: &Link) -> f64 {
    let distance = Analysis::new(link.code.clone()).min_distance(&Progress::default()).unwrap();
    if distance > Some(3) { 0.02 } else { 1e-3 }
}

#[test]
fn exact_curves_follow_the_definition() {
    for link in links(&CHANNELS) {
        let analysis = Analysis::new(link.code.clone());
        let curve = analysis.exact(link.channel, &Progress::default()).unwrap();
        for p in [0.0, 1e-20, 1e-4, 0.3, 0.5, 0.8, 1.0 - 1e-9, 1.0] {
            let ours = curve.at(Probability::clamped(p)).to_f64();
            let defined = defined_value(&link, p);
            assert!((ours - defined).abs() <= 1e-13 * defined, "{link} at {p}: {ours}, {defined}");
        }
    }
}

#[test]
fn simulations_follow_the_definition_on_both_paths() {
    for link in links(&SIMULATED_CHANNELS) {
        let analysis = Analysis::new(link.code.clone());
        let simulator = Simulator::new(&analysis, link.channel, &Progress::default()).unwrap();
        for (p, skips) in [(small_p(&link), true), (0.6, false)] {
            let point = simulator.point(Probability::clamped(p));
            assert_eq!(point.skips_words(), skips, "{link}");
            let (tally, _) = run_briefly(&point, 3000);
            let chance = defined_value(&link, p);
            assert_eq!(tally.stop == Some(Stop::Impossible), chance == 0.0, "{link}");
            let expected = chance * tally.trials as f64;
            // The 3 allows for the skew of a small count.
            let tolerance = 5.0 * (expected * (1.0 - chance)).sqrt() + 3.0;
            assert!((tally.events as f64 - expected).abs() <= tolerance, "{link}: {tally:?}");
        }
    }
}

/// A few strong codes would take minutes to reach the target, so the trials are capped by the cost model.
fn run_briefly(point: &Point, events: u64) -> (Tally, Settings) {
    let max_trials = Some((0.2 / point.modelled_seconds_per_trial()) as u128);
    let settings = Settings { events: events.try_into().unwrap(), max_trials, ..Settings::new(1) };
    let tallies = simulate(std::slice::from_ref(point), &settings, |_| ControlFlow::Continue(()));
    (tallies.unwrap().remove(0), settings)
}

#[test]
fn counts_and_encodings_follow_the_definition() {
    for code in short_codes() {
        let (analysis, progress) = (Analysis::new(code.clone()), Progress::default());
        let words = codewords(&code);
        assert_eq!(analysis.size(), words.len().into(), "{code}");
        for (count, weight) in analysis.weights(usize::MAX, &progress).unwrap().iter().zip(0..) {
            let listed = words.iter().filter(|word| word.count_ones() == weight).count();
            assert_eq!(*count, listed.into(), "{code}");
        }
        let distances = words.iter().flat_map(|x| words.iter().map(move |y| (x ^ y).count_ones()));
        let distance = distances.filter(|&distance| distance > 0).min().map(|least| least as usize);
        assert_eq!(analysis.min_distance(&progress).unwrap(), distance, "{code}");
        let is_biased = |mask: &u32| {
            let odd = words.iter().filter(|&word| (word & mask).count_ones() % 2 == 1);
            2 * odd.count() != words.len()
        };
        let biased = (1..1 << code.length()).filter(is_biased);
        let dual_distance = biased.map(|mask| mask.count_ones() as usize).min();
        assert_eq!(analysis.dual_distance(&progress).unwrap(), dual_distance, "{code}");

        let mut encoded: Vec<u32> = Vec::new();
        for data in 0..1u32 << code.information_bits() {
            let bits: Vec<bool> =
                (0..code.information_bits()).map(|bit| data >> bit & 1 == 1).collect();
            for word in code.encode(&bits).unwrap() {
                encoded.push(word.iter().rev().fold(0, |word, &bit| word << 1 | u32::from(bit)));
            }
        }
        encoded.sort_unstable();
        assert_eq!(encoded, words, "{code}");
    }
}

#[test]
fn every_name_and_title_parses_back() {
    for link in links(&CHANNELS) {
        assert_eq!([link.to_string().parse(), link.title().parse()], [Ok(link.clone()), Ok(link)]);
    }
}

#[test]
fn names_and_neighbours_lead_back_to_the_family() {
    for code in all_codes() {
        assert_eq!(code.to_string().parse(), Ok(code.clone()));
        assert_eq!(with_length(&code, code.length()), Some(code.clone()));
        assert!(rival(&code).is_some_and(|rival| rival.family() != code.family()), "{code}");
        for direction in [Direction::Down, Direction::Up] {
            let neighbours = [step_length(&code, direction), step_target(&code, direction)];
            for neighbour in neighbours.into_iter().flatten() {
                assert!(neighbour != code && neighbour.family() == code.family(), "{neighbour}");
                assert_eq!(neighbour.to_string().parse(), Ok(neighbour));
            }
        }
    }
}

#[test]
fn a_ratio_of_0_or_1_takes_the_receivers_of_the_channel_that_it_equals() {
    let codes = |channel: &str| links(&[channel]).into_iter().map(|link| link.code).collect_vec();
    assert_eq!([codes("bac=0"), codes("bac=1")], [codes("z"), codes("bsc")]);
}

#[test]
fn a_written_polynomial_follows_the_definition() {
    const P: f64 = 0.3;
    for link in links(&SIMULATED_CHANNELS) {
        let channel = link.channel.memoryless().unwrap();
        let terms = crate::exact::written_terms(&link.code, channel, &Progress::default())
            .unwrap()
            .unwrap();
        let rise = P * channel.rise_ratio().get();
        let term = |(powers, &count): (&[usize; 4], &u64)| {
            let factors = [P, 1.0 - P, rise, 1.0 - rise].into_iter().zip(powers);
            count as f64
                * factors.map(|(chance, &power)| chance.powi(power as i32)).product::<f64>()
        };
        let written = terms.counts.iter().map(term).sum::<f64>() / terms.divisor as f64;
        assert!((written - defined_value(&link, P)).abs() <= 1e-12 * written, "{link}");
    }
}

/// The words are judged by the listed codewords alone, and by none of the simulator's circuits.
#[test]
fn every_example_is_an_undetected_error_by_the_definition() {
    let number = |word: &[bool]| word.iter().rev().fold(0, |word, &bit| word << 1 | u32::from(bit));
    for link in links(&SIMULATED_CHANNELS) {
        let (words, deliveries) = (codewords(&link.code), deliveries(&link));
        let simulator =
            Simulator::new(&Analysis::new(link.code.clone()), link.channel, &Progress::default())
                .unwrap();
        let points = [small_p(&link), 0.6].map(|p| simulator.point(Probability::clamped(p)));
        for point in points {
            let (tally, settings) = run_briefly(&point, 20);
            let examples = point.examples(&tally, &settings, &Progress::default()).unwrap();
            assert_eq!(examples.len() as u64, tally.events, "{link}");
            for example in examples {
                let [sent, received, delivered] =
                    [&example.sent, &example.received, &example.delivered].map(|word| number(word));
                assert!(
                    words.contains(&sent)
                        && deliveries.contains(&(received, delivered))
                        && delivered != sent,
                    "{link}"
                );
                assert!(received & !sent == 0 || link.channel.rise_ratio().get() > 0.0, "{link}");
                assert!(
                    link.code
                        .arithmetic(&crate::report::Flip::between(
                            &example.sent,
                            &example.delivered
                        ))
                        .cancels
                );
            }
        }
    }
}

/// For each number of errors, the cases that are corrected, rejected and delivered wrongly.
fn counted_outcomes(link: &Link, weigh: impl Fn(u32, u32) -> f64) -> Vec<[f64; 3]> {
    let delivered: std::collections::HashMap<u32, u32> = deliveries(link).into_iter().collect();
    let mut counts = vec![[0.0; 3]; link.code.length() + 1];
    for (sent, received) in
        codewords(&link.code).into_iter().cartesian_product(0..1u32 << link.code.length())
    {
        let outcome = delivered.get(&received).map_or(1, |&word| if word == sent { 0 } else { 2 });
        counts[(sent ^ received).count_ones() as usize][outcome] += weigh(sent, received);
    }
    counts
}

#[test]
fn the_shares_by_errors_are_those_of_counting_every_pattern() {
    for link in links(&["z", "bsc"]) {
        let analysis = Analysis::new(link.code.clone());
        let is_possible = |sent: u32, received: u32| {
            f64::from(link.channel.is(Symmetry::Even) || received & !sent == 0)
        };
        for (errors, counts) in counted_outcomes(&link, is_possible).into_iter().enumerate().skip(1)
        {
            let (shares, all) = (
                analysis.outcomes_of_errors(link.channel, errors, &Progress::default()),
                counts.iter().sum::<f64>(),
            );
            assert_eq!(shares.is_ok(), all > 0.0, "{link} at {errors}");
            for (share, count) in shares
                .iter()
                .flat_map(|shares| [shares.corrected, shares.rejected, shares.undetected])
                .zip(counts)
            {
                assert!((share.to_f64() - count / all).abs() < 1e-14, "{link} at {errors}");
            }
        }
    }
}

#[test]
fn the_outcomes_by_p_follow_the_definition() {
    for (link, p) in links(&SIMULATED_CHANNELS).into_iter().cartesian_product([1e-20, 0.3]) {
        let (length, channel) = (link.code.length(), link.channel.memoryless().unwrap());
        let size = codewords(&link.code).len() as f64;
        let counts = counted_outcomes(&link, |sent, received| {
            transition(sent, received, length, channel, p) / size
        });
        let [corrected, rejected, wrong] =
            [0, 1, 2].map(|outcome| counts[1..].iter().map(|row| row[outcome]).sum::<f64>());
        let ours = Analysis::new(link.code.clone())
            .outcomes(link.channel, &[Probability::clamped(p)], &Progress::default())
            .unwrap()[0];
        assert!(ours.clean.is_some() && ours.corrected.is_some(), "{link}");
        let defined = [counts[0][0], corrected, rejected, wrong / (corrected + rejected + wrong)];
        for (ours, defined) in [ours.clean, ours.corrected, ours.rejected, ours.undetected_if_hit]
            .into_iter()
            .zip(defined)
        {
            assert!(
                ours.is_none_or(|ours| (ours.to_f64() - defined).abs() <= 1e-9 * defined),
                "{link} at {p}: {ours:?}, {defined}"
            );
        }
    }
}

#[test]
fn the_shares_by_span_are_those_of_counting_every_burst() {
    for code in short_codes().into_iter().filter(Code::is_linear_code) {
        let words = codewords(&code);
        let shares = Analysis::new(code.clone())
            .outcomes_of_bursts(crate::Channel::Symmetric, 1..=99, &Progress::default())
            .unwrap();
        assert_eq!(shares.len(), code.length());
        for (shares, span) in shares.into_iter().zip(1..) {
            let bursts = (1..1u32 << code.length())
                .filter(|error| error.ilog2() + 1 - error.trailing_zeros() == span);
            let missed = bursts.clone().filter(|error| words.contains(&(words[0] ^ error))).count();
            assert!(
                (shares.undetected.to_f64() - missed as f64 / bursts.count() as f64).abs() < 1e-15,
                "{code} at {span}"
            );
        }
    }
}
