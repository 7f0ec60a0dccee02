//! No code passes a requirement just below a peak of its defined curve, or fails one just above them all.

use itertools::Itertools;

use super::{codewords, deliveries, links};
use crate::{Analysis, Decision, Link, Probability, Progress, Requirement};

/// The grid below finds a peak's height to a tenth of this.
const JUST: f64 = 1e-5;
const STEPS: u32 = 5000;

/// P_ue from its definition, with the pairs of words gathered by how their bits fare.
fn defined_curve(link: &Link) -> impl Fn(f64) -> f64 {
    let (words, deliveries) = (codewords(&link.code), deliveries(link));
    let pairs = words.iter().cartesian_product(&deliveries);
    let wrong = pairs.filter(|(sent, (_, delivered))| *sent != delivered);
    let fates = wrong.map(|(sent, (received, _))| {
        [sent & !received, sent & received, !sent & received].map(|bits| bits.count_ones() as i32)
    });
    let counts = fates.counts().into_iter().sorted().collect_vec();
    let (length, ratio) = (link.code.length() as i32, link.channel.rise_ratio().get());
    move |p: f64| {
        let term = |&([fell, stayed, rose], count): &([i32; 3], usize)| {
            let of_ones = p.powi(fell) * (1.0 - p).powi(stayed);
            let of_zeros =
                (ratio * p).powi(rose) * (1.0 - ratio * p).powi(length - fell - stayed - rose);
            count as f64 * of_ones * of_zeros
        };
        counts.iter().map(term).sum::<f64>() / words.len() as f64
    }
}

#[test]
fn a_requirement_just_above_or_below_each_peak_is_decided_by_the_definition() {
    let with_peaks = ["crc:0x1:width=4:data=9@bsc", "berger:10@bsc", "berger:11:check=2@bac=0.8"];
    let all = links(&["z", "bsc", "bac=0.03"])
        .into_iter()
        .chain(with_peaks.map(|name| name.parse().unwrap()));
    let mut inner_peaks = 0;
    for link in all {
        let (analysis, defined) = (Analysis::new(link.code.clone()), defined_curve(&link));
        let place = |step: u32| 0.5 * f64::from(step) / f64::from(STEPS);
        let values = (0..=STEPS).map(|step| defined(place(step))).collect_vec();
        let is_peak = |three: &[f64]| three[1] > three[0].max(three[2]) * (1.0 + 1e-13);
        let inner =
            values.windows(3).filter(|three| is_peak(three)).map(|three| three[1]).collect_vec();
        inner_peaks += inner.len();
        let heights = inner.into_iter().chain([values[STEPS as usize], defined(0.1)]);
        let limits =
            heights.filter(|&height| height > 0.0).cartesian_product([1.0 - JUST, 1.0 + JUST]);
        for ((height, factor), last) in limits.cartesian_product([STEPS, STEPS / 5]) {
            let most = height * factor;
            let highest = values[..=last as usize].iter().copied().fold(0.0, f64::max);
            let [limit, max_p] = [most, place(last)].map(Probability::clamped);
            let requirement = Requirement::new(limit, max_p).unwrap();
            let found = analysis.verify(link.channel, requirement, &Progress::default()).unwrap();
            let expected = if highest <= most { Decision::Pass } else { Decision::Fail };
            assert!(found.decision == expected && found.is_proved, "{link}, {most}: {found:?}");
            assert!(
                (found.worst.rank().to_f64() / highest - 1.0).abs() < JUST,
                "{link}: {found:?}"
            );
            let first_over =
                values.iter().position(|&value| value > most).map_or(STEPS, |step| step as u32);
            let reached = found.highest_p.unwrap().get();
            assert!(
                (place(first_over - 1)..=place(first_over)).contains(&reached),
                "{link}, {most}: {found:?}"
            );
        }
    }
    assert!(inner_peaks >= 5, "{inner_peaks}");
}
