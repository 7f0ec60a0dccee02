//! Bursts have an oracle of their own, which sums over every sequence of states.

use std::ops::ControlFlow;

use super::{codewords, deliveries, links};
use crate::{Analysis, Channel, Link, Probability, Progress, Settings, Simulator, simulate};

const CHANNELS: [&str; 3] =
    ["z:burst=3", "bsc:burst=2.5:density=0.3", "bac=0.3:burst=6:density=0.9"];

/// For each set of positions, the chance that just those are picked to flip.
fn picked_chances(length: usize, channel: Channel, p: f64) -> Vec<f64> {
    let Channel::Bursty(bursts) = channel else { panic!("{channel} has no bursts") };
    let density = bursts.density().get().max(p);
    let shares = [1.0 - p / density, p / density];
    let of_states = |states: usize| {
        let state = |position: usize| states >> position & 1;
        let step = |position: usize| {
            let kept = f64::from(state(position) == state(position - 1));
            (shares[state(position)] + (bursts.length() - 1.0) * kept) / bursts.length()
        };
        shares[state(0)] * (1..length).map(step).product::<f64>()
    };
    let mut chances: Vec<f64> = (0..1 << length).map(of_states).collect();
    thin(&mut chances, (1 << length) - 1, density);
    chances
}

/// Each position of `among` stays in a set only with the chance `kept`.
fn thin(chances: &mut [f64], among: usize, kept: f64) {
    for bit in (0..usize::BITS).map(|position| 1 << position).filter(|bit| among & bit != 0) {
        for set in (0..chances.len()).filter(|set| set & bit != 0) {
            chances[set ^ bit] += chances[set] * (1.0 - kept);
            chances[set] *= kept;
        }
    }
}

fn defined_value(link: &Link, p: f64) -> f64 {
    let picked = picked_chances(link.code.length(), link.channel, p);
    let (words, deliveries) = (codewords(&link.code), deliveries(link));
    let wrong_for = |&sent: &u32| -> f64 {
        let mut errors = picked.clone();
        thin(&mut errors, !sent as usize, link.channel.rise_ratio().get());
        let wrong = deliveries.iter().filter(|&&(_, delivered)| delivered != sent);
        wrong.map(|&(received, _)| errors[(sent ^ received) as usize]).sum()
    };
    words.iter().map(wrong_for).sum::<f64>() / words.len() as f64
}

#[test]
fn exact_curves_follow_the_definition() {
    for link in links(&CHANNELS) {
        assert_eq!(
            [link.to_string().parse(), link.title().parse()],
            [Ok(link.clone()), Ok(link.clone())]
        );
        let Ok(curve) = Analysis::new(link.code.clone()).exact(link.channel, &Progress::default())
        else {
            assert!(link.code.group().order() > 1024, "{link}");
            continue;
        };
        for p in [0.0, 1e-20, 0.2, 0.95, 1.0] {
            let (ours, defined) =
                (curve.at(Probability::clamped(p)).to_f64(), defined_value(&link, p));
            assert!((ours - defined).abs() <= 1e-12 * defined, "{link} at {p}: {ours}, {defined}");
        }
    }
}

#[test]
fn simulations_and_their_examples_follow_the_definition() {
    let number = |word: &[bool]| word.iter().rev().fold(0, |word, &bit| word << 1 | u32::from(bit));
    for link in links(&CHANNELS) {
        let simulator =
            Simulator::new(&Analysis::new(link.code.clone()), link.channel, &Progress::default())
                .unwrap();
        for (p, most_trials, skips) in [
            (1e-9, 1_000_000_000_000_000, true),
            (0.015, 3_000_000, true),
            (0.25, 1_000_000, false),
        ] {
            let settings = Settings {
                events: 3000.try_into().unwrap(),
                max_trials: Some(most_trials / 10),
                ..Settings::new(1)
            };
            let point = simulator.point(Probability::clamped(p));
            assert!(point.skips_words() == skips || link.code.length() < 4, "{link} at {p}");
            let tally =
                simulate(std::slice::from_ref(&point), &settings, |_| ControlFlow::Continue(()))
                    .unwrap()
                    .remove(0);
            let expected = defined_value(&link, p) * tally.trials as f64;
            // The 3 allows for the skew of a small count.
            assert!(
                (tally.events as f64 - expected).abs() <= 5.0 * expected.sqrt() + 3.0,
                "{link} at {p}: {tally:?}"
            );
            let examples = point.examples(&tally, &settings, &Progress::default()).unwrap();
            assert_eq!(examples.len() as u64, tally.events.min(20), "{link} at {p}");
            let deliveries = deliveries(&link);
            for example in examples {
                assert!(
                    example.sent != example.delivered
                        && deliveries
                            .contains(&(number(&example.received), number(&example.delivered))),
                    "{link}"
                );
            }
        }
    }
}

#[test]
fn the_outcomes_follow_the_definition() {
    const P: f64 = 0.1;
    for link in links(&CHANNELS) {
        let picked = picked_chances(link.code.length(), link.channel, P);
        let words = codewords(&link.code);
        let mut by_errors = vec![0.0; link.code.length() + 1];
        for &sent in &words {
            let mut errors = picked.clone();
            thin(&mut errors, !sent as usize, link.channel.rise_ratio().get());
            for (pattern, chance) in errors.into_iter().enumerate() {
                by_errors[pattern.count_ones() as usize] += chance / words.len() as f64;
            }
        }
        let corrected: f64 = by_errors[1..=link.code.corrected_errors()].iter().sum();
        let rejected = 1.0 - by_errors[0] - corrected - defined_value(&link, P);
        let analysis = Analysis::new(link.code.clone());
        let ours = analysis
            .outcomes(link.channel, &[Probability::clamped(P)], &Progress::default())
            .unwrap()[0];
        assert!(ours.clean.is_some() && (ours.rejected.is_some() || rejected < 1e-6), "{link}");
        for (ours, defined) in
            [(ours.clean, by_errors[0]), (ours.corrected, corrected), (ours.rejected, rejected)]
        {
            assert!(ours.is_none_or(|ours| (ours.to_f64() - defined).abs() < 1e-11), "{link}");
        }
    }
}
