//! The simulator's rules. Seeds are fixed, and tolerances are 5σ unless a test derives another.

use std::ops::ControlFlow;
use std::time::Duration;

use vtpue_tui::{
    Analysis, Error, Kernel, Link, Pace, Point, Progress, Run, Settings, Simulator, Stop, Tally,
    simulate,
};

use crate::p;

pub(super) fn points(name: &str, values: &[f64]) -> Vec<Point> {
    let link: Link = name.parse().unwrap();
    let simulator =
        Simulator::new(&Analysis::new(link.code), link.channel, &Progress::default()).unwrap();
    values.iter().map(|&value| simulator.point(p(value))).collect()
}

pub(super) fn settings(seed: u64, events: u64) -> Settings {
    let mut settings = Settings::new(seed);
    // The clock must never decide a test.
    (settings.events, settings.max_time) = (events.try_into().unwrap(), Duration::from_secs(3600));
    settings
}

pub(super) fn run(points: &[Point], settings: &Settings) -> Vec<Tally> {
    simulate(points, settings, |_| ControlFlow::Continue(())).unwrap()
}

fn assert_agreement(points: &[Point], events: u64) {
    let mut total = 0.0;
    for (point, tally) in points.iter().zip(run(points, &settings(1, events))) {
        assert_eq!((tally.events, tally.stop), (events, Some(Stop::Target)));
        let sigmas = tally.sigmas_from(point.exact().unwrap()).unwrap();
        assert!(sigmas.abs() < 5.0, "{} at {}: {sigmas}σ", point.link(), point.p());
        total += sigmas;
    }
    // A small bias common to all points would show here first.
    assert!(total.abs() < 5.0 * (points.len() as f64).sqrt(), "{total}");
}

#[test]
fn estimates_agree_with_exact_values() {
    let codes = [
        "vt:10",
        "vt:4:nonzero",
        "vt:36",
        "vt:20:g=1",
        "hamming:31",
        "hamming:20",
        "cr:3x3x3",
        "cr:2x6:g=1.4",
        "crc:CRC-5/USB:data=40",
    ];
    let links = codes.iter().flat_map(|code| [format!("{code}@z"), format!("{code}@bsc")]);
    assert_agreement(
        &links.flat_map(|link| points(&link, &[0.1, 0.5, 0.8])).collect::<Vec<_>>(),
        50_000,
    );
    assert_agreement(
        &[points("vt:247", &[0.01, 0.3, 0.97]), points("vt:330:g=5@bsc", &[0.7])].concat(),
        10_000,
    );
}

#[test]
fn rare_events_agree_with_exact_values() {
    let links =
        ["vt:36", "vt:30:g=7@bsc", "vt:6:nonzero", "hamming:31", "hamming:20@bsc", "cr:3x9@bsc"];
    let mut all: Vec<Point> = links.iter().flat_map(|link| points(link, &[1e-3, 1e-9])).collect();
    all.extend(points("crc:CRC-6/GSM:data=20@bsc", &[1e-6]));
    assert!(all.iter().all(Point::skips_words));
    assert_agreement(&all, 20_000);
}

#[test]
fn counts_depend_on_the_seed_alone() {
    let all = [points("vt:36", &[1e-6, 0.2, 0.95]), points("hamming:20@bsc", &[0.3])].concat();
    let mut settings = settings(9, 5000);
    let expected = run(&all, &settings);
    for (threads, kernel) in [1, 2, 7].into_iter().zip(Kernel::available().into_iter().cycle()) {
        (settings.threads, settings.kernel) = (threads.try_into().unwrap(), kernel);
        assert_eq!(run(&all, &settings), expected, "{threads} threads on {kernel}");
    }
    assert_eq!(run(&all[1..2], &settings), expected[1..2], "without the other points");
    settings.seed += 1;
    assert!(run(&all, &settings).iter().zip(&expected).all(|(a, b)| a.trials != b.trials));
}

#[test]
fn pace_pauses_and_a_slow_reader_change_no_count() {
    let (all, settings) = (points("vt:36", &[0.2, 0.95]), settings(9, 50_000));
    let (live, reports) = Run::start(&settings, Pace::Watch).unwrap();
    live.add(all.clone());
    let mut tallies = vec![Tally::default(); 2];
    for (number, report) in reports.iter().enumerate() {
        for (id, tally) in report.tallies {
            tallies[id] = tally;
        }
        if number == 3 {
            assert!(tallies.iter().all(|tally| tally.stop.is_none()));
            live.set_paused(true);
            live.set_pace(Pace::Full);
            live.set_paused(false);
            std::thread::sleep(Duration::from_millis(300));
        }
        if report.running == 0 {
            break;
        }
    }
    assert_eq!(tallies, run(&all, &settings));
}

#[test]
fn a_paused_run_counts_nothing() {
    let (all, settings) = (points("vt:10", &[0.5]), settings(9, 100));
    let (live, reports) = Run::start(&settings, Pace::Full).unwrap();
    live.set_paused(true);
    live.add(all.clone());
    // Unpaused, the point would end in a thousandth of this time.
    std::thread::sleep(Duration::from_millis(400));
    live.interrupt();
    let last = reports.iter().find(|report| report.running == 0).unwrap();
    let tally = &last.tallies[0].1;
    assert_eq!((last.words, tally.trials, tally.stop), (0, 0, Some(Stop::Interrupted)));

    live.add(all.clone());
    live.set_paused(false);
    let last = reports.iter().find(|report| report.running == 0).unwrap();
    assert_eq!(last.tallies[0].1, run(&all, &settings)[0]);
}

#[test]
fn a_point_stops_at_the_very_trial_of_its_last_event() {
    for point in points("vt:36", &[1e-9, 0.3]).chunks(1) {
        let trials = run(point, &settings(2, 777))[0].trials;
        for (cap, events) in [(trials, 777), (trials - 1, 776)] {
            let mut capped = settings(2, 50_000);
            capped.max_trials = Some(cap);
            let tally = &run(point, &capped)[0];
            assert_eq!(
                (tally.events, tally.trials, tally.stop),
                (events, cap, Some(Stop::MaxTrials))
            );
        }
    }
}

#[test]
fn the_interval_covers_95_percent() {
    // Nearby values of p have unrelated streams, so each is a run of its own.
    let runs = 4000;
    let all = points("vt:36", &(0..runs).map(|k| 0.1 + f64::from(k) * 1e-9).collect::<Vec<_>>());
    for events in [1, 10, 400] {
        let covers = |(point, tally): &(&Point, Tally)| {
            let estimate = tally.estimate().unwrap();
            (estimate.low..=estimate.high).contains(&point.exact().unwrap().to_f64())
        };
        let share = all.iter().zip(run(&all, &settings(events, events))).filter(covers).count()
            as f64
            / f64::from(runs);
        // Trials are whole numbers, which lets the interval cover more: by up to P_ue, here 0.015.
        let sigma = (0.95 * 0.05 / f64::from(runs)).sqrt();
        assert!(
            (0.95 - 5.0 * sigma..0.965 + 5.0 * sigma).contains(&share),
            "{share} at {events} events"
        );
    }
}

#[test]
fn trials_pass_2_to_the_64_and_overflow_is_refused() {
    let trials = run(&points("hamming:7", &[1e-9]), &settings(1, 100))[0].trials;
    assert!(trials > 1 << 64 && trials.trailing_zeros() < 20, "{trials}");
    let (beyond, mut settings) = (points("hamming:7", &[1e-200]), settings(1, 100));
    let refusal = simulate(&beyond, &settings, |_| ControlFlow::Continue(()));
    assert!(matches!(refusal, Err(Error::Unsupported(why)) if why.contains("2^128")));
    settings.max_trials = Some(10u128.pow(38));
    let tally = &run(&beyond, &settings)[0];
    assert_eq!(
        (tally.events, tally.trials, tally.stop),
        (0, 10u128.pow(38), Some(Stop::MaxTrials))
    );
}

#[test]
fn an_impossible_event_ends_at_once() {
    let all = [
        points("vt:20:g=1", &[0.0, 1.0]),
        points("vt:2:g=1@bsc", &[0.5]),
        points("crc:CRC-32:data=99", &[0.0, 1.0]),
    ]
    .concat();
    assert!(
        run(&all, &settings(1, 50_000))
            .iter()
            .all(|tally| tally.stop == Some(Stop::Impossible) && tally.trials == 0)
    );
}

#[test]
fn a_point_out_of_reach_says_so_and_lets_the_others_finish() {
    let (mut flagged, mut other_done) = (false, false);
    let watch = |report: &vtpue_tui::Report| {
        flagged |=
            report.tallies.iter().any(|(id, tally)| *id == 0 && tally.out_of_reach.is_some());
        other_done |= report.running == 1;
        if flagged && other_done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let tallies =
        simulate(&points("vt:20:g=1", &[1.0 - 1e-12, 0.5]), &settings(1, 50_000), watch).unwrap();
    assert_eq!([tallies[0].stop, tallies[1].stop], [Some(Stop::Interrupted), Some(Stop::Target)]);
}

#[test]
fn the_largest_circuits_run() {
    // At p = 1 every word of these codes arrives as the all-zero word, which passes.
    for name in ["vt:1048575", "cr:5x5x5x5x5x5x5x5", "crc:0x04c11db7:width=32:data=65536"] {
        let tally = &run(&points(name, &[1.0]), &settings(1, 5))[0];
        assert_eq!((tally.events, tally.trials), (5, 5), "{name}");
    }
}
