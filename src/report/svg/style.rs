//! The colours, dashes and symbols that tell the series apart.

use itertools::Itertools;

use crate::figure::{Figure, Stroke, Trace};
use crate::study::{Badge, Source};

/// Okabe and Ito's palette for colour-blind readers, without its pale colours.
const COLOURS: [&str; 6] = ["#0072b2", "#d55e00", "#009e73", "#000000", "#b0598a", "#a87400"];
const DASHES: [&str; 8] = ["none", "9 4", "2 3", "11 3 2 3", "5 5", "16 5", "9 3 2 3 2 3", "2 7"];
/// A circle, a square, a triangle, a diamond and a triangle on its tip, around the origin.
const SHAPES: [&str; 5] = [
    "M-3.6 0a3.6 3.6 0 1 0 7.2 0a3.6 3.6 0 1 0-7.2 0z",
    "M-4-4h8v8h-8z",
    "M0-5l4.8 8h-9.6z",
    "M0-5l5 5l-5 5l-5-5z",
    "M0 5l4.8-8h-9.6z",
];

pub(super) fn colour(Badge(index): Badge) -> &'static str {
    COLOURS[index % COLOURS.len()]
}

/// Whether dashes tell methods apart, and tags codes. With one method, dashes tell codes apart.
pub(super) fn mixes_methods(figure: &Figure) -> bool {
    let lines = figure.traces.iter().filter(|trace| trace.stroke != Stroke::Dots);
    // A solid line would pass for the true curve.
    lines.clone().any(|trace| trace.source == Source::RULE)
        || !lines.map(|trace| trace.stroke).all_equal()
}

/// Whether a line needs tags, since neither its dashes nor dots say whose it is.
pub(super) fn has_tags(figure: &Figure, trace: &Trace) -> bool {
    let has_dots =
        figure.traces.iter().any(|other| other.key == trace.key && other.stroke == Stroke::Dots);
    mixes_methods(figure) && !has_dots
}

pub(super) fn line_style(trace: &Trace, figure: &Figure, mixes_methods: bool) -> String {
    let dashes = match trace.stroke {
        _ if !mixes_methods => DASHES[trace.key % DASHES.len()],
        Stroke::Dashed(kind) => DASHES[1 + kind % (DASHES.len() - 1)],
        Stroke::Solid | Stroke::Dots => DASHES[0],
    };
    format!(
        r#"stroke="{}" stroke-width="1.6" stroke-dasharray="{dashes}""#,
        colour(figure.keys[trace.key].badge)
    )
}

/// A line with no length is then a dot, and one between two bounds a bar.
pub(super) fn point_style(figure: &Figure, trace: &Trace) -> String {
    let colour = colour(figure.keys[trace.key].badge);
    format!(r#"class="point" stroke="{colour}" stroke-width="4.5" stroke-linecap="round""#)
}

/// The first symbols are open, so that one does not hide another or its own interval.
fn marker(badge: Badge, [x, y]: [f64; 2]) -> String {
    let colour = colour(badge);
    let fill = if (badge.0 / SHAPES.len()).is_multiple_of(2) { "none" } else { colour };
    let shape = SHAPES[badge.0 % SHAPES.len()];
    format!(
        r#"<path transform="translate({x:.2} {y:.2})" d="{shape}" fill="{fill}" stroke="{colour}" stroke-width="1.2"/>"#
    )
}

/// A mark for what is simulated, and else the key's tag, which has a white edge to stand on a line.
pub(super) fn sign(figure: &Figure, key: usize, is_simulated: bool, [x, y]: [f64; 2]) -> String {
    let key = &figure.keys[key];
    if is_simulated {
        return marker(key.badge, [x, y]);
    }
    let style = format!(
        r#"fill="{}" stroke="white" stroke-width="3" paint-order="stroke""#,
        colour(key.badge)
    );
    format!(
        r#"<text class="tag" x="{x:.1}" y="{:.1}" text-anchor="middle" font-weight="bold" {style}>{}</text>"#,
        y + 4.0,
        key.tag
    )
}
