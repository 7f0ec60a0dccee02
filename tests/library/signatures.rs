//! Every export, with its released type. Add to it, and never edit what is here.
#![expect(clippy::type_complexity, reason = "each signature is written out whole")]

use std::num::{NonZeroU64, NonZeroUsize};
use std::ops::{ControlFlow, RangeInclusive};
use std::sync::Arc;
use std::sync::mpsc::Receiver;
use std::time::Duration;

use vtpue_tui::{
    Analysis, BestCurve, BigUint, Bursts, Channel, Code, Curve, Decision, DistanceProfile,
    DistanceStep, Enclosure, Error, Estimate, Evidence, Example, Explanation, Family, Frame,
    FrameRate, Grid, Holds, Kernel, Link, MatrixCode, MatrixKind, MatrixLayout, Method, Outcomes,
    Pace, PartialCurve, Placing, Point, PointId, Probability, Progress, Pue, Ranking, Real,
    Rejections, Report, Requirement, Result, RiseRatio, Run, Safety, Settings, Shares, Simulator,
    Spectrum, Standing, Stop, Tally, Verification, limit_threads, simulate,
};

macro_rules! field {
    ($owner:ident::$name:ident: $kind:ty) => {
        const _: fn($owner) -> $kind = |owner| owner.$name;
    };
}

macro_rules! variant {
    ($owner:ident::$name:ident) => {
        const _: fn($owner) -> bool = |value| matches!(value, $owner::$name { .. });
    };
}

type Watch = fn(&Report) -> ControlFlow<()>;

const _: fn(&[Point], &Settings, Watch) -> Result<Vec<Tally>> = simulate;
const _: fn(NonZeroUsize) -> Result<()> = limit_threads;

const _: fn(&Analysis, Channel, &Progress) -> Result<Safety> = Analysis::safety;
const _: fn(Code) -> Analysis = Analysis::new;
const _: fn(&Analysis) -> &Code = Analysis::code;
const _: fn(&Analysis) -> BigUint = Analysis::size;
const _: fn(&Analysis, Channel, &Progress) -> Result<Curve> = Analysis::exact;
const _: fn(&Analysis, Channel, &Progress) -> Result<PartialCurve> = Analysis::enclose;
const _: fn(&Analysis, &Progress) -> Result<Arc<Spectrum>> = Analysis::spectrum;
const _: fn(&Analysis, usize, &Progress) -> Result<Vec<BigUint>> = Analysis::weights;
const _: fn(&Analysis, usize, &Progress) -> Result<Vec<BigUint>> = Analysis::error_weights;
const _: fn(&Analysis, &Progress) -> Result<Option<usize>> = Analysis::min_distance;
const _: fn(&Analysis, &Progress) -> Result<Option<usize>> = Analysis::dual_distance;
const _: fn(&Analysis, Channel, usize, &Progress) -> Result<Shares> = Analysis::outcomes_of_errors;
const _: fn(&Analysis, Channel, &[Probability], &Progress) -> Result<Vec<Outcomes>> =
    Analysis::outcomes;
const _: fn(&Analysis, Channel, RangeInclusive<usize>, &Progress) -> Result<Vec<Shares>> =
    Analysis::outcomes_of_bursts;
const _: fn(Bursts) -> f64 = Bursts::length;
const _: fn(Bursts) -> Probability = Bursts::density;
variant!(Channel::Z);
variant!(Channel::Symmetric);
variant!(Channel::Asymmetric);
variant!(Channel::Bursty);
const _: fn(Channel) -> Probability = Channel::rise_ratio;
const _: fn(Channel) -> Channel = Channel::without_bursts;
const _: fn(usize, usize) -> Result<Code> = Code::vt;
const _: fn(usize) -> Result<Code> = Code::hamming;
const _: fn(usize) -> Result<Code> = Code::secded;
const _: fn(usize) -> Result<Code> = Code::berger;
const _: fn(usize, usize) -> Result<Code> = Code::bch;
const _: fn(u64, usize) -> Result<Code> = Code::crc_with_polynomial;
const _: fn(&str, usize) -> Result<Code> = Code::named_crc;
const _: fn(&Code) -> Result<Code> = Code::correcting;
const _: fn(&Code, usize) -> Result<Code> = Code::correcting_up_to;
const _: fn(&Code) -> usize = Code::corrected_errors;
const _: fn(&Code) -> Family = Code::family;
const _: fn(&Code) -> usize = Code::length;
const _: fn(&Code) -> &str = Code::title;
const _: fn(&Code) -> usize = Code::information_bits;
const _: fn(&Code) -> usize = Code::check_bits;
const _: fn(&Code) -> u32 = Code::target;
const _: fn(&Code, &[bool]) -> Result<Vec<Vec<bool>>> = Code::encode;
const _: fn(&Code) -> Result<Code> = Code::extended;
const _: fn(&[Vec<bool>]) -> Result<Code> = Code::from_parity_checks;
const _: fn(&[u8], MatrixKind, MatrixLayout) -> Result<MatrixCode> = Code::read_matrix;
const _: fn(&[u8], MatrixKind, bool) -> Result<MatrixCode> = Code::from_matrix_file;
const _: fn(&[Vec<bool>]) -> Result<Code> = Code::from_generator;
const _: fn(&Curve, Probability) -> Real = Curve::at;
const _: fn(&Code) -> Result<DistanceProfile> = DistanceProfile::of;
const _: fn(&DistanceProfile) -> u64 = DistanceProfile::polynomial;
const _: fn(&DistanceProfile) -> u64 = DistanceProfile::data_bits_searched;
const _: fn(&DistanceProfile) -> bool = DistanceProfile::is_complete;
const _: fn(&mut DistanceProfile, &Progress) -> Result<Option<DistanceStep>> =
    DistanceProfile::advance;
field!(DistanceStep::from_data_bits: u64);
field!(DistanceStep::witness: Vec<u64>);
const _: fn(&DistanceStep) -> usize = DistanceStep::distance;
variant!(Enclosure::Exact);
variant!(Enclosure::Between);
const _: fn(Enclosure) -> Option<Real> = Enclosure::exact;
const _: fn(Enclosure) -> Real = Enclosure::low;
const _: fn(Enclosure) -> Real = Enclosure::high;
variant!(Error::Input);
variant!(Error::Unsupported);
variant!(Error::Cancelled);
variant!(Error::System);
field!(Estimate::value: f64);
field!(Estimate::low: f64);
field!(Estimate::high: f64);
variant!(Evidence::AlwaysZero);
variant!(Evidence::IntegerCounts);
variant!(Evidence::SampledSlope);
variant!(Evidence::SampledValues);
field!(Example::sent: Vec<bool>);
field!(Example::received: Vec<bool>);
field!(Example::delivered: Vec<bool>);
const _: fn(&Example) -> Vec<usize> = Example::positions;
variant!(Family::Vt);
variant!(Family::Hamming);
variant!(Family::ConstantinRao);
variant!(Family::Crc);
variant!(Family::Secded);
variant!(Family::Berger);
variant!(Family::Matrix);
variant!(Family::Generator);
variant!(Family::Bch);
variant!(Family::Golay);
variant!(Family::ReedMuller);
variant!(Family::Repetition);
variant!(Family::ParityGrid);
variant!(Family::Extended);
field!(Frame::data_bits: usize);
field!(Frame::check_bits: usize);
field!(Frame::channel: Channel);
field!(Frame::p: Probability);
const _: fn(usize, usize, Channel, Probability) -> Frame = Frame::new;
const _: fn(Frame, usize, &Progress) -> Result<Ranking> = Frame::ranking;
const _: fn(Frame, &[Code], usize, &Progress) -> Result<Ranking> = Frame::ranking_with;
const _: fn(FrameRate) -> f64 = FrameRate::per_hour;
const _: fn(FrameRate, Real) -> Real = FrameRate::wrong_per_hour;
const _: fn(FrameRate, Real) -> Option<Real> = FrameRate::hours_between;
const _: fn(&Grid) -> &[Probability] = Grid::values;
variant!(Holds::Yes);
variant!(Holds::Unproved);
variant!(Holds::No);
const _: fn() -> Vec<Kernel> = Kernel::available;
field!(Link::code: Code);
field!(Link::channel: Channel);
const _: fn(&Link) -> String = Link::title;
field!(MatrixCode::code: Code);
field!(MatrixCode::notes: Vec<String>);
variant!(MatrixKind::ParityCheck);
variant!(MatrixKind::Generator);
variant!(MatrixLayout::ColumnPerBit);
variant!(MatrixLayout::RowPerBit);
variant!(Method::Exact);
variant!(Method::Enumerated);
variant!(Method::Bound);
variant!(Method::MirroredBound);
variant!(Method::Weights);
variant!(Method::Heuristic);
variant!(Method::Hybrid);
variant!(Method::Flat);
const _: fn(Method, &Code, Channel) -> Result<()> = Method::check;
const _: fn(Method, &Analysis, Channel, &Progress) -> Result<Curve> = Method::curve;
field!(Outcomes::clean: Option<Real>);
field!(Outcomes::corrected: Option<Real>);
field!(Outcomes::rejected: Option<Real>);
field!(Outcomes::undetected: Option<Enclosure>);
field!(Outcomes::undetected_if_hit: Option<Real>);
variant!(Pace::Watch);
variant!(Pace::Full);
const _: fn(&PartialCurve, Probability) -> Enclosure = PartialCurve::at;
const _: fn(&PartialCurve) -> Option<&Curve> = PartialCurve::whole;
field!(Placing::row: usize);
field!(Placing::best_place: usize);
field!(Placing::worst_place: usize);
field!(Placing::candidates: usize);
const _: fn(&Point) -> &Link = Point::link;
const _: fn(&Point) -> Probability = Point::p;
const _: fn(&Point) -> Option<Real> = Point::exact;
const _: fn(&Point) -> bool = Point::skips_words;
const _: fn(&Point, &Settings) -> Result<()> = Point::check_countable;
const _: fn(&Point, &Tally, &Settings, &Progress) -> Result<Vec<Example>> = Point::examples;
const _: fn(f64) -> Result<Probability> = Probability::new;
const _: fn(Probability) -> f64 = Probability::get;
const _: fn(&Progress) = Progress::cancel;
const _: fn(&Progress) -> Option<f64> = Progress::fraction;
const _: fn(&Progress) -> Option<Duration> = Progress::time_left;
field!(Ranking::standings: Vec<Standing>);
field!(Ranking::placings: Vec<Placing>);
field!(Ranking::best_named_crc: Option<usize>);
field!(Ranking::notes: Vec<String>);
const _: Real = Real::ZERO;
const _: Real = Real::ONE;
const _: fn(Real) -> f64 = Real::to_f64;
const _: fn(Real) -> bool = Real::fits_double;
const _: fn(Real) -> bool = Real::is_zero;
const _: fn(Real) -> f64 = Real::log2;
const _: fn(Real) -> f64 = Real::log10;
const _: fn(Real, usize) -> String = Real::scientific;
field!(Report::tallies: Vec<(PointId, Tally)>);
field!(Report::running: usize);
field!(Report::seconds_left: f64);
field!(Report::words_per_second: f64);
field!(Report::words: u64);
field!(Report::random_bits: u64);
const _: fn(RiseRatio) -> f64 = RiseRatio::get;
const _: fn(&Settings, Pace) -> Result<(Run, Receiver<Report>)> = Run::start;
const _: fn(&Run) -> Settings = Run::settings;
const _: fn(&Run) -> Pace = Run::pace;
const _: fn(&Run, Vec<Point>) -> Vec<PointId> = Run::add;
const _: fn(&Run, &[PointId]) = Run::remove;
const _: fn(&Run, Pace) = Run::set_pace;
const _: fn(&Run, bool) = Run::set_paused;
const _: fn(&Run) = Run::interrupt;
field!(Safety::worst: Real);
field!(Safety::worst_at: Probability);
field!(Safety::excess: Real);
field!(Safety::proper: Holds);
field!(Safety::good: Holds);
field!(Safety::evidence: Evidence);
field!(Settings::events: NonZeroU64);
field!(Settings::seed: u64);
field!(Settings::threads: NonZeroUsize);
field!(Settings::max_trials: Option<u128>);
field!(Settings::max_time: Duration);
field!(Settings::kernel: Kernel);
field!(Settings::examples: usize);
const _: fn(u64) -> Settings = Settings::new;
field!(Shares::corrected: Real);
field!(Shares::rejected: Real);
field!(Shares::undetected: Real);
const _: fn(&Analysis, Channel, &Progress) -> Result<Simulator> = Simulator::new;
const _: fn(&Simulator) -> &Link = Simulator::link;
const _: fn(&Simulator, Probability) -> Point = Simulator::point;
const _: fn(&Spectrum, usize, usize) -> &BigUint = Spectrum::count;
const _: fn(&Spectrum) -> Vec<(usize, usize, &BigUint)> =
    |spectrum| Spectrum::entries(spectrum).collect();
field!(Standing::name: String);
field!(Standing::title: String);
field!(Standing::channel: Channel);
field!(Standing::length: usize);
field!(Standing::information_bits: usize);
field!(Standing::min_distance: Option<usize>);
field!(Standing::value: Enclosure);
field!(Standing::safety: Option<Safety>);
const _: fn(&Analysis, Channel, Probability, &Progress) -> Result<Standing> = Standing::of;
const _: fn(Vec<Standing>) -> Vec<Standing> = Standing::ranked;
variant!(Stop::Target);
variant!(Stop::MaxTrials);
variant!(Stop::MaxSeconds);
variant!(Stop::Interrupted);
variant!(Stop::Impossible);
variant!(Stop::TooRare);
field!(Tally::events: u64);
field!(Tally::trials: u128);
field!(Tally::stop: Option<Stop>);
field!(Tally::out_of_reach: Option<f64>);
field!(Tally::history: Vec<(u64, u128)>);
const _: fn(&Tally) -> Option<Estimate> = Tally::estimate;
const _: fn(&Tally, Real) -> Option<f64> = Tally::sigmas_from;

const _: for<'a> fn(&'a Analysis, Channel, &Progress) -> Result<BestCurve<'a>> = Analysis::best;
variant!(Pue::Exact);
variant!(Pue::Simulated);
variant!(Pue::Bounded);
const _: fn(Pue) -> Option<Real> = Pue::value;
const _: fn(Pue) -> Option<Real> = Pue::exact;
const _: fn(Pue) -> [Real; 2] = Pue::range;
const _: fn(&BestCurve<'static>, Probability, &Progress) -> Result<Pue> = BestCurve::at;
const _: fn(&BestCurve<'static>, &[Probability], &Progress) -> Result<Vec<Pue>> =
    BestCurve::at_each;
const _: fn(&BestCurve<'static>, Probability, &Progress) -> Result<Pue> = BestCurve::simulated_at;
field!(Standing::pue: Pue);

variant!(Family::Checksum);
variant!(Method::Averaged);
variant!(Pue::Averaged);

const _: fn(Channel, f64, Probability) -> Result<Bursts> = Bursts::new;
const _: fn(&[Probability]) -> Result<Grid> = Grid::new;
const _: fn(Probability, Probability, f64) -> Result<Grid> = Grid::linear;
const _: fn(Probability, Probability, usize) -> Result<Grid> = Grid::logarithmic;
const _: fn(f64) -> Result<FrameRate> = FrameRate::per_second;
const _: fn(usize) -> Result<Code> = Code::golay;
const _: fn(usize, usize) -> Result<Code> = Code::byte_sum;
const _: fn(usize) -> Result<Code> = Code::internet;
const _: fn(usize, usize) -> Result<Code> = Code::fletcher;
const _: fn(usize) -> Result<Code> = Code::adler32;

const _: fn(&Code, Channel, Probability) -> Result<Pue> = Code::pue;
const _: fn(&Real, &Real) -> std::cmp::Ordering = Real::total_cmp;
variant!(Pue::Unseen);
variant!(Pue::Formula);

const _: fn(&Analysis, Channel, Requirement, &Progress) -> Result<Verification> = Analysis::verify;
const _: fn(Probability, Probability) -> Result<Requirement> = Requirement::new;
const _: fn(Requirement) -> Probability = Requirement::most;
const _: fn(Requirement) -> Probability = Requirement::max_p;
variant!(Decision::Pass);
variant!(Decision::Fail);
variant!(Decision::Unknown);
field!(Verification::decision: Decision);
field!(Verification::is_proved: bool);
field!(Verification::worst: Pue);
field!(Verification::worst_at: Probability);
field!(Verification::highest_p: Option<Probability>);
field!(Verification::passes_up_to: Probability);

variant!(Method::Rule);
const _: fn(&Analysis, Channel, Probability, &Progress) -> Result<Rejections> =
    Analysis::explain_rejections;
field!(Rejections::explanations: Vec<Explanation>);
field!(Rejections::notes: Vec<String>);
field!(Explanation::errors: Option<(Channel, Probability)>);
field!(Explanation::pue: Pue);
field!(Explanation::rule: Option<Real>);
field!(Explanation::outcomes: Outcomes);
