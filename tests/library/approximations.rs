//! The bounds and heuristics against the paper's figures and their own definitions.

use vtpue_tui::{Channel, Error, Link, Method, Progress};

use crate::{analysis, assert_close, at, curve};

fn hundredths() -> impl Iterator<Item = f64> {
    (1..=100).map(|k| f64::from(k) / 100.0)
}

fn choose(n: usize, k: usize) -> f64 {
    (0..k).map(|step| (n - step) as f64 / (step + 1) as f64).product()
}

/// Σ count(i, j) p^j q^(i−j) / size, over 1 ≤ j ≤ i ≤ n.
fn summed(n: usize, size: f64, p: f64, count: impl Fn(usize, usize) -> f64) -> f64 {
    let terms = (1..=n).flat_map(|i| (1..=i).map(move |j| (i, j)));
    terms.map(|(i, j)| count(i, j) * p.powi(j as i32) * (1.0 - p).powi((i - j) as i32)).sum::<f64>()
        / size
}

#[test]
fn each_method_is_its_defining_sum() {
    let (n, size) = (20, 49_940.0);
    let spectrum = analysis("vt:20").spectrum(&Progress::default()).unwrap();
    let exact = |i, j| spectrum.count(i, j).to_string().parse::<f64>().unwrap();
    let app = |i, j| choose(n - j, i - j) / choose(n, i) * exact(j, 0) * exact(i, 0);
    for p in [1e-12, 0.1, 0.5, 0.97, 1.0] {
        let check = |method, count: &dyn Fn(usize, usize) -> f64| {
            assert_close(
                at(&curve("vt:20", method), p),
                summed(n, size, p, count),
                1e-12,
                &format!("{method} at {p}"),
            );
        };
        let inner = |i, j| j >= 2 && j + 2 <= i;
        check(Method::Enumerated, &exact);
        check(Method::Bound(3), &|i, j| if j <= 3 { exact(i, j) } else { 0.0 });
        check(Method::MirroredBound(4), &|i, j| {
            if j <= 4 || i - j <= 4 { exact(i, j) } else { 0.0 }
        });
        check(Method::Weights, &|i, j| {
            if inner(i, j) {
                app(i, j)
            } else if i == j {
                exact(i, 0)
            } else {
                0.0
            }
        });
        check(Method::Hybrid, &|i, j| if j <= 4 || i - j <= 4 { exact(i, j) } else { app(i, j) });
        check(Method::Heuristic, &|i, j| {
            choose(n, i) / 21.0
                * if inner(i, j) { choose(i, j) / 21.0 } else { f64::from(i == j && i >= 2) }
        });
    }
    assert_eq!(at(&curve("vt:20", Method::Flat), 0.3), 1.0 / 21.0);
    assert_eq!(at(&curve("vt:20@bsc", Method::Flat), 0.3), (size - 1.0) / 2f64.powi(20));
}

#[test]
fn no_bound_is_above_the_exact_curve() {
    for name in ["vt:10", "vt:25", "vt:20:g=1", "vt:20:nonzero", "hamming:31", "vt:160"] {
        let curves = [Method::Bound(2), Method::Bound(4), Method::MirroredBound(4), Method::Exact]
            .map(|method| curve(name, method));
        for p in hundredths().chain([1e-9]) {
            assert!(
                curves.windows(2).all(|pair| at(&pair[0], p) <= at(&pair[1], p) * (1.0 + 1e-13)),
                "{name} at {p}"
            );
        }
    }
}

#[test]
fn the_hybrid_is_as_close_as_the_paper_says() {
    let (hybrid, exact) = (curve("vt:25", Method::Hybrid), curve("vt:25", Method::Exact));
    let worst =
        hundredths().map(|p| (at(&hybrid, p) / at(&exact, p) - 1.0).abs()).fold(0.0, f64::max);
    assert!((0.0003..0.00065).contains(&worst), "{worst}");
}

#[test]
fn the_heuristic_gives_the_papers_values_at_509() {
    let (heuristic, edge) = (curve("vt:509", Method::Heuristic), 1.0 / 509f64.sqrt());
    assert_eq!(
        [edge, 1.0 - edge].map(|p| format!("{:.6}", at(&heuristic, p))),
        ["0.001961", "0.001972"]
    );
}

#[test]
fn the_heuristic_survives_overflow_and_cancellation() {
    // Up to 2^-n it is the chance of two or more losses among n positions, over n + 1.
    let (heuristic, n, loss) = (curve("vt:1000000", Method::Heuristic), 1_000_000, 0.5e-12f64);
    let tail: f64 = (2..8)
        .map(|k| choose(n, k) * loss.powi(k as i32) * ((n - k) as f64 * (-loss).ln_1p()).exp())
        .sum();
    assert_close(at(&heuristic, 1e-12), tail / 1_000_001.0, 1e-13, "p = 1e-12");
    assert_close(at(&heuristic, 0.5), 1.0 / 1_000_001.0, 1e-13, "p = 1/2");
    assert_close(at(&heuristic, 1.0), 1.0, 1e-13, "p = 1");
}

#[test]
fn a_method_that_does_not_apply_says_why() {
    let cases = [
        ("hamming:127", Method::Heuristic, "V_0"),
        ("vt:20:g=1", Method::Weights, "g = 0"),
        ("vt:20@bsc", Method::Bound(4), "Z-channel"),
        ("vt:512", Method::Hybrid, "511"),
        ("vt:29", Method::Enumerated, "28"),
        ("hamming:2000:correct", Method::Exact, "when the receiver corrects"),
    ];
    for (name, method, reason) in cases {
        let Link { code, channel } = name.parse().unwrap();
        assert!(
            matches!(method.check(&code, channel), Err(Error::Unsupported(why)) if why.contains(reason)),
            "{name}"
        );
    }
}

#[test]
fn a_cancelled_computation_can_be_tried_again() {
    let (analysis, cancelled) = (analysis("vt:25"), Progress::default());
    cancelled.cancel();
    assert_eq!(analysis.exact(Channel::Z, &cancelled).err(), Some(Error::Cancelled));
    assert_close(
        at(&analysis.exact(Channel::Z, &Progress::default()).unwrap(), 0.5),
        3.876_058_379_500_606e-2,
        1e-13,
        "again",
    );
}

#[test]
fn a_computation_can_be_cancelled_in_its_middle() {
    for name in ["vt:400", "crc:CRC-32:data=999"] {
        let (analysis, progress) = (analysis(name), Progress::default());
        let outcome = std::thread::scope(|scope| {
            let worker = scope.spawn(|| match name {
                "vt:400" => analysis.spectrum(&progress).map(drop),
                _ => analysis.exact(Channel::Symmetric, &progress).map(drop),
            });
            while !worker.is_finished() && progress.fraction().is_none_or(|done| done == 0.0) {
                std::thread::yield_now();
            }
            progress.cancel();
            worker.join().unwrap()
        });
        assert_eq!((outcome, progress.fraction()), (Err(Error::Cancelled), None), "{name}");
    }
}
