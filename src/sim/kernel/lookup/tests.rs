//! The look-up path, forced on codes that are short enough for the plain path to keep up.

use std::sync::Arc;

use itertools::Itertools;

use super::Lookup;
use super::flips::Flips;
use crate::conformance::short_codes;
use crate::sim::circuit::Codec;
use crate::sim::kernel::block::WantedExamples;
use crate::sim::kernel::path::{BlockSize, Path};
use crate::sim::kernel::rare::Prefilter;
use crate::sim::kernel::task::Task;
use crate::sim::kernel::tests::assert_binomial;
use crate::sim::kernel::vector::{Kernel, Portable, VectorWork};
use crate::{Analysis, Channel, Code, Probability, Progress};

/// Calls `check` with a plain task and one that looks up, and the exact P_ue.
fn with_lookups(codes: Vec<Code>, p: f64, check: impl Fn(&str, [Task; 2], f64)) {
    let progress = Progress::default();
    for (code, channel) in codes.iter().cartesian_product(["z", "bsc", "bac=0.4"]) {
        let (analysis, channel) =
            (Analysis::new(code.clone()), channel.parse::<Channel>().unwrap());
        let exact =
            analysis.exact(channel, &progress).unwrap().at(Probability::clamped(p)).to_f64();
        let distance = analysis.min_distance(&progress).unwrap().unwrap_or(2);
        let (codec, memoryless) =
            (&Codec::new(code, &progress).unwrap(), channel.memoryless().unwrap());
        let mut flips = Flips::new(code, memoryless, &codec.labels, distance);
        if channel == Channel::Z && code.is_linear_code() {
            flips.sure_ones = distance.min(analysis.dual_distance(&progress).unwrap().unwrap() - 1);
        }
        let flips = Arc::new(flips);
        let plain = Task {
            codec,
            prefilter: &Prefilter::new(code, memoryless, &codec.labels, distance),
            channel: memoryless,
            p: Probability::clamped(p),
            path: &Path::Plain,
            stream: 4,
            size: BlockSize { batches: 200, candidates: 300_000 },
            examples: Default::default(),
        };
        for looked_up in 1..=distance.min(2) {
            let path = &Path::Lookup(Lookup::new(&flips, looked_up, p).unwrap());
            check(
                &format!("{code}@{channel} by {looked_up}"),
                [plain, Task { path, ..plain }],
                exact,
            );
        }
    }
}

fn parsed(names: &[&str]) -> Vec<Code> {
    names.iter().map(|name| name.parse().unwrap()).collect()
}

#[test]
fn every_family_meets_its_exact_value_on_every_channel() {
    let repeating = parsed(&["xor:12:bytes=3", "CRC-16/ARC:bytes=4", "golay:23"]);
    with_lookups([short_codes(), repeating].concat(), 0.03, |name, [_, task], exact| {
        let block = Kernel::default().run(&task);
        assert_binomial(block.events.len() as f64, block.trials as f64, exact, name);
    });
}

#[test]
fn events_have_the_weights_of_the_plain_paths_whatever_the_kernel() {
    let codes =
        parsed(&["vt:20:g=3", "hamming:20", "cr:2x2x6", "xor:4:bytes=2", "berger:14:check=2"]);
    with_lookups(codes, 0.025, |name, [plain, lookup], _| {
        assert_eq!(Kernel::default().run(&lookup), lookup.run::<Portable>(), "{name}");
        let plain = Task { size: BlockSize { batches: 20_000, ..plain.size }, ..plain };
        let [plain, lookup] = [plain, lookup].map(|task| {
            let examples = Kernel::default()
                .run(&Task { examples: WantedExamples { most: 3000, after: 0 }, ..task })
                .examples;
            examples.values().map(|example| example.positions().len().min(5)).counts()
        });
        let [of_plain, of_lookup] =
            [&plain, &lookup].map(|counts| counts.values().sum::<usize>() as f64);
        assert!(of_plain > 100.0 && of_lookup > 100.0, "{name}");
        for weight in 1..=5 {
            // With one distribution, each weight's events split between the paths as all events do.
            let [plain, lookup] = [&plain, &lookup]
                .map(|counts| counts.get(&weight).map_or(0.0, |&count| count as f64));
            assert_binomial(plain, plain + lookup, of_plain / (of_plain + of_lookup), name);
        }
    });
}
