//! Every family on every channel, against the definition. A family is tested by being listed.

use std::ops::ControlFlow;
use std::time::Duration;

use crate::code::{Direction, FAMILIES, family_of, rival, step_length, step_target, with_length};
use crate::{
    Analysis, Channel, Code, Link, Probability, Progress, Settings, Simulator, Stop, simulate,
};

const CHANNELS: [&str; 2] = ["z", "bsc"];

fn short_codes() -> Vec<Code> {
    let names = FAMILIES.iter().flat_map(|family| family.short_codes);
    names.map(|name| name.parse().unwrap()).collect()
}

fn links() -> Vec<Link> {
    let on_each = |code: Code| {
        CHANNELS.map(|name| Link { code: code.clone(), channel: name.parse().unwrap() })
    };
    short_codes().into_iter().flat_map(on_each).collect()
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

fn transition(sent: u32, received: u32, length: usize, channel: Channel, p: f64) -> f64 {
    let rise = p * channel.rise_ratio().get();
    let chances = [[1.0 - rise, rise], [p, 1.0 - p]];
    let bit = |word: u32, position: usize| word as usize >> position & 1;
    (0..length).map(|m| chances[bit(sent, m)][bit(received, m)]).product()
}

fn defined_value(Link { code, channel }: &Link, p: f64) -> f64 {
    let words = codewords(code);
    let wrong_for = |&sent: &u32| -> f64 {
        let wrong = words.iter().filter(|&&received| received != sent);
        wrong.map(|&received| transition(sent, received, code.length(), *channel, p)).sum()
    };
    words.iter().map(wrong_for).sum::<f64>() / words.len() as f64
}

#[test]
fn exact_curves_follow_the_definition() {
    for link in links() {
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
    let mut settings = Settings::new(1);
    settings.events = 10_000.try_into().unwrap();
    settings.max_time = Duration::from_secs(3600);
    for link in links() {
        let analysis = Analysis::new(link.code.clone());
        let simulator = Simulator::new(&analysis, link.channel, &Progress::default()).unwrap();
        let points = [1e-3, 0.4].map(|p| simulator.point(Probability::clamped(p)));
        assert!(points[0].skips_words() && !points[1].skips_words(), "{link}");
        let tallies = simulate(&points, &settings, |_| ControlFlow::Continue(())).unwrap();
        for (point, tally) in points.iter().zip(tallies) {
            let chance = defined_value(&link, point.p().get());
            let expected = chance * tally.trials as f64;
            let sigma = (expected * (1.0 - chance)).sqrt();
            let stop = if chance == 0.0 { Stop::Impossible } else { Stop::Target };
            assert_eq!(tally.stop, Some(stop), "{link}");
            assert!((tally.events as f64 - expected).abs() <= 5.0 * sigma, "{link}: {tally:?}");
        }
    }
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
fn names_forms_and_neighbours_lead_back_to_the_family() {
    for code in short_codes() {
        assert_eq!(code.to_string().parse(), Ok(code.clone()));
        let form = (family_of(code.family()).form_values)(&code);
        let value_of =
            |label: &str| form.values.iter().find(|(other, _)| *other == label).unwrap().1.as_str();
        assert_eq!(form.layout.name(value_of).parse(), Ok(code.clone()));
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
