//! What the views against p share.

use itertools::Itertools;

use super::axis::Axis;
use super::marks::mark_flat_region;
use super::model::{Field, Figure, Stroke, Trace};
use super::sample::{Counts, Height, Sample};
use super::scene::{Purpose, Scene, Shown};
use crate::compute::SimulatedPoint;
use crate::order::Order;
use crate::study::{Scale, Source, View};
use crate::value::{Kind, Ratio};
use crate::{Method, Point, Pue, Real};

/// The columns of a view against p, whose values are called `y`.
pub(super) const fn columns(y: &'static str) -> [Field; 10] {
    use Field::*;
    [Code, Channel, Method, X("p"), Y(y), IntervalLow, IntervalHigh, Events, Trials, Seed]
}

/// The entry's methods that give a curve. A note says why each of the others does not.
pub(super) fn drawable_methods(scene: &Scene, shown: &Shown, figure: &mut Figure) -> Vec<Method> {
    let link = &shown.entry.link;
    let mut methods: Vec<Method> = Vec::new();
    for method in shown.entry.methods() {
        let refusal = method.check(&link.code, link.channel).err();
        match refusal.as_ref().or(shown.found.failure(method)) {
            Some(why) => {
                let name = link.code.short_title();
                let brief = match method {
                    Method::Exact if shown.entry.is_simulated() => {
                        format!("{name}: simulated only")
                    }
                    _ => format!("{name}: no {method} curve"),
                };
                figure
                    .notes
                    .push(scene.wording(brief, format!("{} {method}: {why}", link.title())));
            }
            None => methods.push(method),
        }
    }
    if methods.contains(&Method::Rule) && link.drawn_method() == Method::Rule {
        let brief = format!("{}: simulated only", link.code.short_title());
        let full = format!(
            "{} has no exact curve. Its dashes are a rule of thumb, which can be far off",
            link.title()
        );
        figure.notes.push(scene.wording(brief, full));
    }
    methods
}

/// Adds an entry's curves and simulated points.
pub(super) fn add_chances(scene: &Scene, shown: &Shown, panel: usize, figure: &mut Figure) {
    for method in drawable_methods(scene, shown, figure) {
        let points = shown.found.curve(method).iter();
        let mut samples =
            points.map(|point| Sample::at(point.p.get(), Height::Pue(point.value))).collect_vec();
        if let Some(peak) = shown.found.peak(scene.study)
            && method == shown.entry.link.best_method()
            && let Err(index) =
                samples.binary_search_by(|sample| sample.x.total_cmp(&peak.at.get()))
        {
            samples.insert(index, Sample::at(peak.at.get(), Height::Pue(peak.value)));
        }
        let reading = shown.found.reading(method, scene.study.cursor).map(Height::Pue);
        let trace = shown.trace(Source::Computed(method), scene.stroke(method), samples);
        note_if_zero(scene, &trace, "at every p", figure);
        figure.traces.push(Trace { reading, panel, ..trace });
    }
    if shown.entry.is_simulated() {
        let values = simulated_values(scene, shown, &figure.x);
        figure.traces.push(Trace { panel, ..shown.trace(Source::Simulated, Stroke::Dots, values) });
    }
    let exact = exact_points(shown);
    if !exact.is_empty() {
        let trace = shown.trace(Source::Computed(Method::Exact), Stroke::Dots, exact);
        figure.traces.push(Trace { panel, ..trace });
    }
}

/// The few exact values of a code that has no curve, where its simulation has nothing to show.
fn exact_points(shown: &Shown) -> Vec<Sample> {
    if shown.entry.link.usual_kind() <= Kind::Averaged {
        return Vec::new();
    }
    let is_empty = |simulated: &&SimulatedPoint| simulated.tally.events == 0;
    let sample =
        |point: &Point| Some(Sample::at(point.p().get(), Height::Pue(Pue::Exact(point.exact()?))));
    shown
        .found
        .simulated
        .iter()
        .filter(is_empty)
        .filter_map(|simulated| sample(&simulated.point))
        .collect()
}

/// A log axis has no place for 0, so a note stands in for the line.
pub(super) fn note_if_zero(scene: &Scene, trace: &Trace, extent: &str, figure: &mut Figure) {
    let is_zero = trace.values.len() > 1
        && trace.values.iter().all(|sample| sample.height.range() == Some([Real::ZERO; 2]));
    if is_zero && figure.y.scale == Scale::Log {
        let label = figure.label(trace);
        let brief = format!("{}: exactly 0, so no curve", trace.link.code.short_title());
        let full = format!("{label} is exactly 0 {extent}, which a log axis cannot show");
        figure.notes.push(scene.wording(brief, full));
    }
}

/// On a screen, one point stands for its close neighbours, since a frame must be quick.
fn simulated_values(scene: &Scene, shown: &Shown, axis: &Axis) -> Vec<Sample> {
    const PLACES_ACROSS: f64 = 200.0;
    let estimated = shown.found.simulated.iter().filter(|simulated| simulated.estimate.is_some());
    let place = |simulated: &SimulatedPoint| {
        (axis.fraction(Real::new(simulated.point.p().get())) * PLACES_ACROSS).floor()
    };
    let mut values: Vec<Sample> = Vec::new();
    let mut last_place = None;
    for simulated in estimated {
        let own_place = Some(place(simulated));
        if scene.purpose == Purpose::Export || own_place != last_place {
            values.extend(simulated_value(simulated));
        }
        last_place = own_place;
    }
    values
}

fn simulated_value(simulated: &SimulatedPoint) -> Option<Sample> {
    Some(Sample {
        x: simulated.point.p().get(),
        height: Height::Pue(simulated.estimate?.into()),
        counts: Some(Counts { events: simulated.tally.events, trials: simulated.tally.trials }),
    })
}

/// One entry's curve by one method.
#[derive(Clone, Copy)]
pub(super) struct Series<'a> {
    pub shown: &'a Shown<'a>,
    pub method: Method,
}

/// The trace of `series` ÷ `divisor`, drawn as this kind of `height`.
pub(super) fn quotient(
    scene: &Scene,
    series: Series,
    divisor: Series,
    height: fn(Ratio) -> Height,
) -> Trace {
    let is_itself = (series.shown.place, series.method) == (divisor.shown.place, divisor.method);
    let over = |dividend: Pue, divisor: Pue| {
        // A value over itself is exactly 1, however little is known of it.
        let one = Pue::Exact(Real::ONE);
        let is_one = is_itself && !divisor.low().is_zero();
        height(if is_one {
            Ratio { dividend: one, divisor: one }
        } else {
            Ratio { dividend, divisor }
        })
    };
    let [dividends, divisors] = [series, divisor].map(|of| of.shown.found.curve(of.method));
    // While one of the two is still of an earlier range, only some samples match.
    let pairs = dividends.iter().zip(divisors).filter(|(a, b)| a.p == b.p);
    let samples = pairs.map(|(a, b)| Sample::at(a.p.get(), over(a.value, b.value))).collect();
    // An exact value over an averaged one is no better than averaged.
    let method = match (series.method, divisor.method) {
        (Method::Exact, Method::Averaged) => Method::Averaged,
        (own, _) => own,
    };
    let read = |series: Series| series.shown.found.reading(series.method, scene.study.cursor);
    Trace {
        reading: read(series).zip(read(divisor)).map(|(a, b)| over(a, b)),
        ..series.shown.trace(Source::Computed(method), scene.stroke(method), samples)
    }
}

/// The heights that the y axis should hold.
pub(super) fn heights(scene: &Scene, figure: &Figure) -> Vec<Real> {
    /// Towards p = 0 a curve plunges through decades that would flatten the rest of it.
    const PLUNGE: f64 = 0.009;
    /// The share of the lowest other value down to which a lower bound is kept in sight.
    const BOUND_SHOWN_TO: f64 = 0.5;
    let study = scene.study;
    let plunges = study.y_scale == Scale::Log && study.p_range.low() == 0.0;
    let from = if plunges { PLUNGE } else { -1e-9 };
    let is_in_range = |x: f64| (from..1.0 + 1e-9).contains(&figure.x.fraction(Real::new(x)));
    // Dots beside a curve do not move the axis while they settle.
    let has_line = |key: usize| {
        figure.traces.iter().any(|trace| {
            trace.key == key && trace.stroke != Stroke::Dots && trace.source != Source::RULE
        })
    };
    let fitted =
        figure.traces.iter().filter(|trace| trace.stroke != Stroke::Dots || !has_line(trace.key));
    let heights_of = |trace: &Trace| {
        let in_range = trace.extent().filter(|&(x, _)| is_in_range(x)).map(|(_, y)| y);
        let at_cursor = trace
            .reading
            .and_then(Height::range)
            .filter(|_| plunges && study.p_range.contains(study.cursor));
        in_range.chain(at_cursor.map(|[_, high]| high)).collect::<Vec<Real>>()
    };
    let (bounds, others): (Vec<&Trace>, Vec<&Trace>) =
        fitted.partition(|trace| is_lower_bound(trace));
    let of_curves: Vec<Vec<Real>> = others.into_iter().map(heights_of).collect();
    let mut heights = of_curves.concat();
    if scene.purpose == Purpose::Screen
        && study.y_scale == Scale::Log
        && matches!(study.view, View::Overlay | View::Split)
        && let Some(floor) = fair_floor(&of_curves)
    {
        heights = heights.into_iter().filter(|y| !y.is_zero()).map(|y| y.max(floor)).collect();
    }
    // A lower bound falls towards 0 where it is of no use, and the axis does not follow it there.
    let lowest = heights.iter().copied().filter(|y| !y.is_zero()).min();
    let floor =
        lowest.filter(|_| study.view != View::Error).map(|lowest| lowest.times(BOUND_SHOWN_TO));
    let of_bounds = bounds.into_iter().flat_map(heights_of);
    heights.extend(of_bounds.filter(|y| floor.is_none_or(|floor| *y >= floor)));
    heights
}

/// How far down a log axis goes, so that a very low curve leaves the others their rows. Some of each
/// curve stays in sight.
fn fair_floor(curves: &[Vec<Real>]) -> Option<Real> {
    /// The axis may always span this many decades, or this many times those of the middle curve.
    const USUAL_DECADES: f64 = 12.0;
    const OF_THE_MIDDLE: f64 = 1.5;
    let ends =
        |curve: &Vec<Real>| curve.iter().copied().filter(|y| !y.is_zero()).minmax().into_option();
    let (mut bottoms, tops): (Vec<Real>, Vec<Real>) = curves.iter().filter_map(ends).unzip();
    let (lowest_top, top) = tops.into_iter().minmax().into_option()?;
    bottoms.order_by(Ord::cmp);
    let middle_decades = top.log10() - bottoms[bottoms.len() / 2].log10();
    let decades = USUAL_DECADES.max(OF_THE_MIDDLE * middle_decades);
    let floor = Real::new(0.1).pow((decades - top.log10()).floor().max(0.0) as u64);
    Some(floor.min(lowest_top.times(0.1)))
}

fn is_lower_bound(trace: &Trace) -> bool {
    matches!(trace.source, Source::Computed(Method::Bound(_) | Method::MirroredBound(_)))
}

/// Sets the cursor, and marks the selected code's flat region if that is asked for.
pub(super) fn add_cursor_and_flat_region(scene: &Scene, figure: &mut Figure) {
    figure.cursor = Some(scene.study.cursor.get());
    let selected = scene.study.selected_entry();
    if scene.study.marks_flat_region && !selected.hidden {
        mark_flat_region(figure, &selected.link, 0);
    }
}
