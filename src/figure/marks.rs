//! The marks on a figure: the ends of flat regions, and crossings.

use std::cmp::Ordering;

use itertools::Itertools;

use super::model::{Figure, Mark, MarkKind};
use super::sample::{Height, Sample};
use crate::approx::flat_region;
use crate::num::{round_to_digits, shortest};
use crate::value::Kind;
use crate::{Curve, Link, Real};

pub(super) fn mark_flat_region(figure: &mut Figure, link: &Link, panel: usize) {
    if let Err(why) = link.channel.memoryless() {
        figure.notes.push(format!("No flat region is marked for {}: {why}", link.title()));
        return;
    }
    let Some(ends) = flat_region(link.code.length()) else { return };
    figure.marks.extend(ends.map(|p| Mark { x: p.get(), panel, kind: MarkKind::FlatEdge }));
    let [low, high] = ends.map(|p| round_to_digits(p.get(), 4));
    figure.notes.push(format!(
        "Flat region of {} (flat only in a long code): p from {low} to {high}",
        link.title()
    ));
}

/// Whether a ratio is above or below 1, if it is so throughout its interval.
fn side_of_one(sample: &Sample) -> Option<Ordering> {
    let [low, high] = sample.height.range()?;
    if low > Real::new(1.0 + Curve::RESOLUTION) {
        return Some(Ordering::Greater);
    }
    (high < Real::new(1.0 - Curve::RESOLUTION)).then_some(Ordering::Less)
}

/// Marks where each ratio changes sides. The note gives the two samples that it lies between,
/// since nothing more is known.
pub(super) fn mark_crossings(figure: &mut Figure) {
    for trace in &figure.traces {
        let clear_of_one =
            trace.values.iter().filter_map(|sample| Some((sample.x, side_of_one(sample)?)));
        let mut places: Vec<String> = Vec::new();
        for ((before, first_side), (after, second_side)) in clear_of_one.tuple_windows() {
            if first_side != second_side {
                figure.marks.push(Mark {
                    x: (before + after) / 2.0,
                    panel: 0,
                    kind: MarkKind::Crossing,
                });
                let [low, high] = short_bracket(before, after).map(shortest);
                places.push(format!("{low} and {high}"));
            }
        }
        let is_open = |sample: &&Sample| {
            let is_estimate =
                matches!(sample.height, Height::Ratio(ratio) if ratio.kind() > Kind::Formula);
            is_estimate && sample.y().is_some() && side_of_one(sample).is_none()
        };
        if trace.values.iter().filter(is_open).count() > 1 {
            let name = &figure.keys[trace.key].name;
            figure
                .notes
                .push(format!("Where its ratio is within 2% of 1, {name} may be higher or lower"));
        }
        if !places.is_empty() {
            let places = places.join(", and between ");
            figure.notes.push(format!("{} crosses between p = {places}", figure.label(trace)));
        }
    }
}

/// The ends in few digits. They are rounded outwards, so that what lay between them still does.
fn short_bracket(low: f64, high: f64) -> [f64; 2] {
    let digits = ((high / (high - low)).log10().ceil() as usize + 1).clamp(4, 15);
    [(low, -1.0), (high, 1.0)].map(|(end, outwards)| {
        let nearest = round_to_digits(end, digits);
        if (nearest - end) * outwards >= 0.0 {
            return nearest;
        }
        let last_place = 10f64.powf(end.log10().floor() + 1.0 - digits as f64);
        round_to_digits(nearest + outwards * last_place, digits)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::{PRange, Scale};

    #[test]
    fn a_shortened_bracket_holds_the_true_one() {
        assert_eq!(short_bracket(0.123_46, 0.134_54), [0.1234, 0.1346]);
        assert_eq!(short_bracket(0.185, 0.1875), [0.185, 0.1875]);
        for (text, scale) in
            [("1e-12:1", Scale::Log), ("0:1", Scale::Linear), ("0.09993:0.10011", Scale::Linear)]
        {
            for pair in PRange::parse(text, scale).unwrap().samples(401).windows(2) {
                let (low, high) = (pair[0].get(), pair[1].get());
                let [from, to] = short_bracket(low, high);
                assert!(
                    from <= low && high <= to && to - from < 1.3 * (high - low),
                    "{low} to {high}"
                );
            }
        }
    }
}
