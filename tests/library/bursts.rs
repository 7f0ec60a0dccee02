//! Bursts, against reference values and against the simulator.

use std::ops::ControlFlow;

use vtpue_tui::{
    Analysis, Kernel, Link, Method, Probability, Progress, Settings, Simulator, simulate,
};

fn exact(name: &str, p: f64) -> f64 {
    let Link { code, channel } = name.parse().unwrap();
    let curve = Analysis::new(code).exact(channel, &Progress::default()).unwrap();
    curve.at(Probability::new(p).unwrap()).to_f64()
}

#[test]
fn curves_match_the_reference() {
    let mut reader = csv::Reader::from_reader(include_bytes!("../data/bursts.csv").as_slice());
    let rows: Vec<(String, f64, f64)> = reader.deserialize().map(Result::unwrap).collect();
    assert_eq!(rows.len(), 36);
    for (name, p, reference) in rows {
        // The reference has 13 digits.
        assert!((exact(&name, p) / reference - 1.0).abs() < 1.5e-12, "{name} at {p}");
    }
}

#[test]
fn bursts_turn_the_verdict_over() {
    let vt_over_hamming = |channel: &str| {
        exact(&format!("vt:127@{channel}"), 1e-6) / exact(&format!("hamming:127@{channel}"), 1e-6)
    };
    assert_eq!((vt_over_hamming("z:burst=1") / 1000.0).round(), 47.0);
    assert_eq!((10.0 / vt_over_hamming("z:burst=8")).round(), 36.0);
}

#[test]
fn no_other_method_gives_a_value_under_bursts() {
    let Link { code, channel } = "vt:15@z:burst=2".parse().unwrap();
    for method in "enumerated bound:4 bound-sym:4 weights heuristic hybrid flat".split(' ') {
        let refusal = method.parse::<Method>().unwrap().check(&code, channel).unwrap_err();
        assert!(refusal.to_string().contains("bursts"), "{method}");
    }
}

/// These span several stages of the circuits, which take the positions in an order of their own.
#[test]
fn long_words_are_hit_in_the_order_sent_whatever_the_kernel() {
    let mut settings = Settings::new(5);
    settings.events = 5000.try_into().unwrap();
    for name in
        ["vt:127@z:burst=8", "hamming:127@bsc:burst=3", "cr:3x3x9@bac=0.1:burst=2.5:density=0.3"]
    {
        let Link { code, channel } = name.parse().unwrap();
        let simulator =
            Simulator::new(&Analysis::new(code), channel, &Progress::default()).unwrap();
        let points = [1e-9, 0.002, 0.2].map(|p| simulator.point(Probability::new(p).unwrap()));
        let tallies = simulate(&points, &settings, |_| ControlFlow::Continue(())).unwrap();
        for (point, tally) in points.iter().zip(&tallies) {
            let expected = point.exact().unwrap().to_f64() * tally.trials as f64;
            assert!((5000.0 - expected).abs() < 4.5 * expected.sqrt(), "{name}: {tally:?}");
        }
        for kernel in Kernel::available() {
            let mut other = settings;
            other.kernel = kernel;
            other.threads = 1.try_into().unwrap();
            let again = simulate(&points[..1], &other, |_| ControlFlow::Continue(())).unwrap();
            assert_eq!(again[0].trials, tallies[0].trials, "{name} with {kernel}");
        }
    }
}
