//! P_ue against the length, for each code's family: at the cursor's p, or with a requirement the worst
//! up to there.

use itertools::Itertools;

use crate::Pue;
use crate::code::Direction;
use crate::compute::Gauge;
use crate::figure::axis::Axis;
use crate::figure::curves::note_if_zero;
use crate::figure::model::{Field, Figure, Mark, MarkKind, Trace, Variable};
use crate::figure::sample::{Height, Sample};
use crate::figure::scene::{Scene, Shown, ViewEntry};
use crate::study::{Entry, Scale, Source, step_length, with_length};
use crate::value::Kind;

pub(super) const VIEW: ViewEntry = ViewEntry {
    x: Variable::Length,
    columns: &[
        Field::CodeAtLength,
        Field::Channel,
        Field::Method,
        Field::WholeX("length"),
        Field::FixedP,
        Field::Y("pue"),
    ],
    is_useful: |study| study.shown().any(|(_, entry)| has_other_lengths(entry)),
    draw,
};

const WORST_COLUMNS: &[Field] = &[
    Field::CodeAtLength,
    Field::Channel,
    Field::Method,
    Field::WholeX("length"),
    Field::MaxP,
    Field::Y("worst_pue"),
];

fn has_other_lengths(entry: &Entry) -> bool {
    let has_neighbour = |direction: Direction| step_length(&entry.link.code, direction).is_some();
    entry.link.usual_kind() <= Kind::Averaged
        && (has_neighbour(Direction::Down) || has_neighbour(Direction::Up))
}

fn draw(scene: &Scene, figure: &mut Figure) {
    let study = scene.study;
    let range = study.visible_lengths();
    let (chance, p) = (study.chance_name(), study.cursor_text());
    let (subject, label) = match Gauge::of(study) {
        Gauge::At(_) => (format!("against length, at p = {p}"), format!("{chance} at p = {p}")),
        Gauge::WorstUpTo(_) => {
            figure.columns = WORST_COLUMNS;
            (format!("worst for p ≤ {p}, against length"), format!("worst {chance} for p ≤ {p}"))
        }
    };
    figure.subject = subject;
    let ends = [range.low as f64, range.high as f64];
    figure.x = Axis::between("length in bits, check bits included", Scale::Log, ends);
    figure.cursor = Some(study.length_at_cursor() as f64);
    name_families(scene, figure);
    for shown in &scene.shown {
        add_family(scene, shown, figure);
    }
    if figure.traces.iter().any(|trace| trace.has_gaps) {
        let full = "Each dot is a length that was computed. The lengths between were not, and can be worse";
        figure.notes.push(
            scene.wording("Dots: only these lengths are computed".to_owned(), full.to_owned()),
        );
    }
    let heights = figure.traces.iter().flat_map(Trace::extent).map(|(_, y)| y).collect();
    scene.set_pue_axis(figure, &label, heights);
}

/// A line stands for many sizes, so its name has none, unless only that tells it from another.
fn name_families(scene: &Scene, figure: &mut Figure) {
    let name =
        |entry: &Entry| scene.study.with_differences(entry.link.code.short_title(), &entry.link);
    let names = scene.study.entries.iter().map(name).collect_vec();
    for (key, name) in figure.keys.iter_mut().zip(&names) {
        if names.iter().filter(|&other| other == name).count() == 1 {
            key.name.clone_from(name);
        }
    }
}

fn add_family(scene: &Scene, shown: &Shown, figure: &mut Figure) {
    let (link, gauge) = (&shown.entry.link, Gauge::of(scene.study));
    let method = link.best_method();
    if let Err(why) = method.check(&link.code, link.channel) {
        let brief = format!("{}: simulated only, so not in this view", link.code.short_title());
        return figure.notes.push(scene.wording(brief, format!("{}: {why}", link.title())));
    }
    let Some(curve) = shown.found.lengths(gauge) else { return };

    if curve.is_complete && curve.values.len() < 2 {
        figure.notes.push(format!("{} has no family of lengths here", link.title()));
    }
    let longest = with_length(&link.code, curve.range.high);
    if let Some(Err(why)) = longest.map(|code| method.check(&code, link.channel))
        && link.channel.bursts().is_some()
    {
        figure.notes.push(format!("The curve of {} ends early: {why}", link.code.title()));
    }
    let own_length = link.code.length();
    if let Some(y) = curve.values.get(&own_length).and_then(|pue| pue.value()) {
        let kind = MarkKind::Present { key: shown.place, y };
        figure.marks.push(Mark { x: own_length as f64, panel: 0, kind });
    }
    let reading = shown.found.at_length(gauge, scene.study.length_at_cursor()).map(Height::Pue);
    let sample = |(&length, &pue): (&usize, &Pue)| Sample::at(length as f64, Height::Pue(pue));
    let samples = curve.values.iter().map(sample).collect();
    let trace = Trace {
        reading,
        fixed_p: Some(scene.study.cursor),
        has_gaps: curve.has_gaps || !curve.is_complete,
        ..shown.trace(Source::Computed(method), scene.stroke(method), samples)
    };
    note_if_zero(scene, &trace, "at every length that was computed", figure);
    figure.traces.push(trace);
}
