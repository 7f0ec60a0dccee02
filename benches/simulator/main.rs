//! The simulator's speed, as ratios within one run: `cargo bench --bench simulator`.

mod baseline;

use std::num::{NonZeroU64, NonZeroUsize};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use baseline::Baseline;
use vtpue_tui::{
    Analysis, Kernel, Link, Point, Probability, Progress, Settings, Simulator, simulate,
};

const P: f64 = 0.3;
const LENGTHS: [u32; 4] = [36, 127, 509, 5090];
const ROUND: Duration = Duration::from_millis(200);
/// The best round counts, since noise only ever slows one down.
const ROUNDS: usize = 15;

#[derive(Clone, Copy, Default)]
struct Speed {
    words_per_second: f64,
    bits_per_word: f64,
}

fn point(name: &str, p: f64) -> Result<Point> {
    let link: Link = name.parse()?;
    Ok(Simulator::new(&Analysis::new(link.code), link.channel, &Progress::default())?
        .point(Probability::new(p)?))
}

/// The best round of each contender. They take turns, so that a slow spell hits them all alike.
fn best_of_each(contenders: usize, round: impl Fn(usize) -> Result<Speed>) -> Result<Vec<Speed>> {
    let mut best = vec![Speed::default(); contenders];
    for contender in (0..ROUNDS).flat_map(|_| 0..contenders) {
        let speed = round(contender)?;
        if speed.words_per_second > best[contender].words_per_second {
            best[contender] = speed;
        }
    }
    Ok(best)
}

/// A fast simulator that counts wrongly has no speed worth reporting.
fn check(point: &Point, events: u64, trials: f64) -> Result<()> {
    let expected = point.exact().map_or(0.0, |exact| exact.to_f64()) * trials;
    ensure!(
        (events as f64 - expected).abs() < 6.0 * expected.sqrt() + 3.0,
        "{}: {events} events, not {expected}",
        point.link()
    );
    Ok(())
}

fn baseline_speed(point: &Point) -> Result<Speed> {
    let (mut baseline, start) =
        (Baseline::new(point.link().code.length() as u32, P), Instant::now());
    while start.elapsed() < ROUND {
        for _ in 0..1000 {
            baseline.send_one();
        }
    }
    let words_per_second = baseline.words as f64 / start.elapsed().as_secs_f64();
    check(point, baseline.events, baseline.words as f64)?;
    Ok(Speed { words_per_second, ..Speed::default() })
}

/// The whole path of `simulate`, counting only the trials that enter the estimate.
fn kernel_speed(point: &Point, kernel: Kernel, threads: usize) -> Result<Speed> {
    let mut settings = Settings::new(1);
    (settings.events, settings.max_time, settings.kernel) = (NonZeroU64::MAX, ROUND, kernel);
    (settings.threads, settings.max_trials) = (NonZeroUsize::try_from(threads)?, Some(u128::MAX));
    let (start, mut bits_per_word) = (Instant::now(), 0.0);
    let tally = &simulate(std::slice::from_ref(point), &settings, |report| {
        bits_per_word = report.random_bits as f64 / report.words as f64;
        ControlFlow::Continue(())
    })?[0];
    let words_per_second = tally.trials as f64 / start.elapsed().as_secs_f64();
    check(point, tally.events, tally.trials as f64)?;
    Ok(Speed { words_per_second, bits_per_word })
}

fn main() -> Result<()> {
    println!("V_0 on the Z-channel at p = {P}, one thread");
    println!(
        "{:>6} {:>9} {:>10} {:>11} {:>13} {:>14}",
        "n", "kernel", "M words/s", "x baseline", "ps/position", "bits/position"
    );
    let kernels = Kernel::available();
    let points: Vec<Point> =
        LENGTHS.iter().map(|length| point(&format!("vt:{length}"), P)).collect::<Result<_>>()?;
    let speeds = best_of_each(points.len() * (kernels.len() + 1), |contender| {
        let point = &points[contender / (kernels.len() + 1)];
        kernels
            .get(contender % (kernels.len() + 1))
            .map_or_else(|| baseline_speed(point), |&kernel| kernel_speed(point, kernel, 1))
    })?;
    for (length, speeds) in LENGTHS.into_iter().zip(speeds.chunks(kernels.len() + 1)) {
        let baseline = speeds[kernels.len()].words_per_second;
        println!("{length:>6} {:>9} {:>10.2}", "baseline", baseline / 1e6);
        for (kernel, &Speed { words_per_second: rate, bits_per_word }) in kernels.iter().zip(speeds)
        {
            let (picoseconds, bits) =
                (1e12 / rate / f64::from(length), bits_per_word / f64::from(length));
            println!(
                "{length:>6} {kernel:>9} {:>10.2} {:>11.1} {picoseconds:>13.1} {bits:>14.2}",
                rate / 1e6,
                rate / baseline
            );
        }
    }

    println!("\nThe {} kernel at p = {P}", Kernel::default());
    println!("{:>32} {:>10} {:>12}", "code", "M words/s", "two threads");
    for name in [
        "vt:36",
        "vt:509",
        "vt:509@bsc",
        "hamming:511",
        "vt:728",
        "cr:3x3x3x3x3x3",
        "crc:CRC-16/IBM-3740:data=496",
    ] {
        let point = point(name, P)?;
        let speeds =
            best_of_each(2, |contender| kernel_speed(&point, Kernel::default(), contender + 1))?;
        let (one, two) = (speeds[0].words_per_second, speeds[1].words_per_second);
        println!("{name:>32} {:>10.2} {:>11.2}x", one / 1e6, two / one);
    }
    Ok(())
}
