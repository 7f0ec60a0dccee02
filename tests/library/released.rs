//! A program written against the released API. It uses each public item with its released type, so
//! it stops compiling when one changes. Add to it, and never edit what is here.

use std::collections::{BTreeSet, HashSet};
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::num::{NonZeroU64, NonZeroUsize};
use std::ops::ControlFlow;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;
use std::sync::Arc;
use std::sync::mpsc::Receiver;
use std::time::Duration;

use vtpue_tui::{
    Analysis, BigUint, Channel, Code, Curve, Error, Estimate, Family, Grid, Kernel, Link, Method,
    Pace, Point, PointId, Probability, Progress, Real, Report, Result, Run, Settings, Simulator,
    Spectrum, Stop, Tally, simulate,
};

fn shared<T: Clone + Debug + Send + Sync + Unpin>() {}
fn plain<T: Copy + Debug + PartialEq + Send + Sync + UnwindSafe + RefUnwindSafe>() {}
fn key<T: Clone + Debug + Eq + Hash + Send + Sync + UnwindSafe + RefUnwindSafe>() {}
fn named<T: Display + FromStr<Err = Error>>() {}
fn movable<T: Send + Sync>() {}

// Each bound is a promise that the compiler checks.
const _: &[fn()] = &[
    key::<Code>,
    key::<Link>,
    key::<Channel>,
    key::<Family>,
    key::<Method>,
    plain::<Channel>,
    plain::<Family>,
    plain::<Method>,
    plain::<Probability>,
    plain::<Real>,
    plain::<Estimate>,
    plain::<Kernel>,
    plain::<Pace>,
    plain::<Settings>,
    plain::<Stop>,
    shared::<Curve>,
    shared::<Error>,
    shared::<Grid>,
    shared::<Point>,
    shared::<Progress>,
    shared::<Report>,
    shared::<Simulator>,
    shared::<Spectrum>,
    shared::<Tally>,
    named::<Code>,
    named::<Link>,
    named::<Grid>,
    named::<Kernel>,
    named::<Method>,
    named::<Probability>,
    movable::<Analysis>,
    movable::<Run>,
];

#[test]
fn numbers() -> Result<()> {
    let half: Probability = Probability::new(0.5)?;
    assert!(half.get() == 0.5 && half < "0.75".parse()?);
    let three = Real::from(&BigUint::from(3u8));
    let eight: Real = [three * three, -Real::ONE, Real::ZERO].into_iter().sum();
    assert_eq!((eight - three + Real::ONE) / three, Real::ONE + Real::ONE);
    assert!(eight.fits_double() && !eight.is_zero() && eight > three);
    assert_eq!((eight.to_f64(), eight.log2(), eight.log10().floor()), (8.0, 3.0, 0.0));
    assert_eq!((eight.scientific(2), eight.to_string()), ("8.0e0".to_owned(), "8".to_owned()));
    let values: Vec<Probability> = Grid::default().values().to_vec();
    assert_eq!(values.len(), 19);
    Ok(())
}

#[test]
fn codes_and_links() -> Result<()> {
    let names = ["vt:7", "hamming:7", "cr:3x3", "crc:x+1:data=3"];
    let families = [Family::Vt, Family::Hamming, Family::ConstantinRao, Family::Crc];
    for (name, family) in names.into_iter().zip(families) {
        assert_eq!(name.parse::<Code>()?.family(), family);
    }
    let code: Code = "hamming:7".parse()?;
    let title: &str = code.title();
    assert_eq!((title, code.length(), code.information_bits()), ("Hamming(7)", 7usize, 4usize));
    let words: Vec<Vec<bool>> = code.encode(&[true; 4])?;
    assert_eq!(words, [[true; 7]]);
    let link = Link { code, channel: Channel::Symmetric };
    assert_eq!([link.title(), link.to_string()], ["Hamming(7) BSC", "hamming:7@bsc"]);
    let channels: HashSet<String> = [Channel::Z, link.channel].map(|c| c.to_string()).into();
    assert_eq!(channels, ["z".to_owned(), "bsc".to_owned()].into());
    Ok(())
}

#[test]
fn exact_results() -> Result<()> {
    let (analysis, progress) = (Analysis::new("vt:7".parse()?), Progress::default());
    let code: &Code = analysis.code();
    let size: BigUint = analysis.size();
    let weights: Vec<BigUint> = analysis.weights(7, &progress)?;
    assert_eq!(weights.iter().sum::<BigUint>(), size);
    assert_eq!(analysis.error_weights(7, &progress)?, weights);
    assert_eq!(analysis.min_distance(&progress)?, Some(2usize));
    assert_eq!(analysis.dual_distance(&progress)?, Some(1usize));
    let spectrum: Arc<Spectrum> = analysis.spectrum(&progress)?;
    let first: Option<(usize, usize, &BigUint)> = spectrum.entries().next();
    assert_eq!(first, Some((0, 0, spectrum.count(0, 0))));

    let half = Probability::new(0.5)?;
    let exact: Curve = analysis.exact(Channel::Z, &progress)?;
    let methods = BTreeSet::from([
        Method::Exact,
        Method::Enumerated,
        Method::Bound(4usize),
        Method::MirroredBound(4usize),
        Method::Weights,
        Method::Heuristic,
        Method::Hybrid,
        Method::Flat,
    ]);
    for method in methods {
        method.check(code, Channel::Z)?;
        let ratio = method.curve(&analysis, Channel::Z, &progress)?.at(half) / exact.at(half);
        assert!((0.5..2.0).contains(&ratio.to_f64()), "{method}");
    }
    assert_eq!(progress.fraction(), None::<f64>);
    progress.cancel();
    Ok(())
}

#[test]
fn errors() {
    let text = || "why".to_owned();
    let all = [Error::Input(text()), Error::Unsupported(text()), Error::System(text())];
    for error in all {
        let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
        assert_eq!(boxed.to_string(), "why");
    }
    assert_eq!(Error::Cancelled.to_string(), "cancelled");
    let _: fn(rayon::ThreadPoolBuildError) -> Error = Error::from;
}

#[test]
fn simulations() -> Result<()> {
    let analysis = Analysis::new("vt:7".parse()?);
    let p = Probability::new(0.5)?;
    let point: Point = Simulator::new(&analysis, Channel::Z, &Progress::default())?.point(p);
    let link: &Link = point.link();
    assert!(link.code == *analysis.code() && point.p() == p && !point.skips_words());

    let mut settings = Settings::new(1u64);
    settings.events = NonZeroU64::new(100).unwrap();
    settings.seed = 2u64;
    settings.threads = NonZeroUsize::MIN;
    settings.max_trials = Some(1u128 << 40);
    settings.max_time = Duration::from_secs(3600);
    settings.kernel = Kernel::available().pop().unwrap_or_default();
    point.check_countable(&settings)?;

    let watch = |_: &Report| ControlFlow::Continue(());
    let tallies: Vec<Tally> = simulate(std::slice::from_ref(&point), &settings, watch)?;
    let Tally { events, trials, stop, out_of_reach, history, .. } = tallies[0].clone();
    let counts: (u64, u128) = (events, trials);
    assert_eq!((stop, out_of_reach), (Some(Stop::Target), None::<f64>));
    assert!(history[0] < counts);
    let Estimate { value, low, high, .. } = tallies[0].estimate().unwrap();
    assert!(low < value && value < high);
    assert!(tallies[0].sigmas_from(point.exact().unwrap()).unwrap().abs() < 5.0f64);
    let stops = [Stop::MaxTrials, Stop::MaxSeconds, Stop::Interrupted, Stop::Impossible];
    let words = ["max-trials", "max-seconds", "interrupted", "impossible"];
    assert_eq!(stops.map(|stop| stop.to_string()), words);

    let (run, reports): (Run, Receiver<Report>) = Run::start(&settings, Pace::Watch)?;
    let ids: Vec<PointId> = run.add([point.clone(), point]);
    assert_eq!(ids, [0usize, 1]);
    run.remove(&ids[1..]);
    run.set_paused(false);
    run.set_pace(Pace::Full);
    let last = reports.iter().find(|report| report.running == 0usize).unwrap();
    run.interrupt();
    assert_eq!(last.tallies.first(), Some(&(0, tallies[0].clone())));
    assert_eq!((last.seconds_left, last.words_per_second), (0.0f64, 0.0f64));
    assert!(last.words > 0u64 && last.random_bits > last.words);
    Ok(())
}

const _: &[fn()] = &[
    plain::<vtpue_tui::Enclosure>,
    shared::<vtpue_tui::PartialCurve>,
    plain::<vtpue_tui::RiseRatio>,
    key::<vtpue_tui::RiseRatio>,
    named::<Channel>,
];

#[test]
fn enclosures() -> Result<()> {
    use vtpue_tui::{Enclosure, PartialCurve};

    let analysis = Analysis::new("hamming:7".parse()?);
    let partial: PartialCurve = analysis.enclose(Channel::Z, &Progress::default())?;
    let whole: &Curve = partial.whole().unwrap();
    let half = Probability::new(0.5)?;
    let value: Enclosure = PartialCurve::from(whole.clone()).at(half);
    // The enum is exhaustive, so it may not gain a variant.
    let low: Real = match value {
        Enclosure::Exact(low) | Enclosure::Between { low, high: _ } => low,
    };
    assert_eq!((value.exact(), value.low(), value.high()), (Some(low), low, whole.at(half)));
    Ok(())
}

#[test]
fn matrices_receivers_and_the_asymmetric_channel() -> Result<()> {
    let checked: Code = Code::from_parity_checks(&[[true, true, false], [false, true, true]])?;
    let generated: Code = Code::from_generator(&[vec![true; 3]])?;
    assert_eq!([checked.family(), generated.family()], [Family::Matrix, Family::Generator]);
    let families = ["secded:4".parse::<Code>()?.family(), "berger:4".parse::<Code>()?.family()];
    assert_eq!(families, [Family::Secded, Family::Berger]);
    let correcting: Code = checked.correcting()?;
    assert_eq!(correcting.to_string(), "matrix:rows=110,011:correct");
    let ratio = vtpue_tui::RiseRatio::from(Probability::new(0.25)?);
    let channel = Channel::Asymmetric(ratio);
    let share: Probability = channel.rise_ratio();
    assert_eq!((ratio.get(), share.get(), channel), (0.25f64, 0.25, "bac=0.25".parse()?));
    Ok(())
}
