//! One panel: its axes, and what is plotted on them.

use itertools::Itertools;

use super::markup::{path, text, tick_label, typeset};
use super::style::{colour, has_tags, line_style, mixes_methods, point_style, sign};
use crate::figure::{Dot, Figure, Frame, MarkKind, Place, Stroke, Trace, ticks};
use crate::study::{Badge, Source};

/// Where a panel stands on the page.
#[derive(Clone, Copy)]
pub(super) struct Area {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

impl Area {
    fn at(self, Place { x, y }: Place) -> [f64; 2] {
        [self.left + x * self.width, self.top + (1.0 - y) * self.height]
    }

    fn line(self, places: impl IntoIterator<Item = Place>, attributes: &str) -> String {
        path(places.into_iter().map(|place| self.at(place)), attributes)
    }

    fn upright(self, x: f64, attributes: &str) -> String {
        self.line([0.0, 1.0].map(|y| Place { x, y }), attributes)
    }
}

pub(super) fn draw_axes(figure: &Figure, area: Area, labels_y: bool, out: &mut Vec<String>) {
    const GRID: &str = r##"stroke="#dcdcdc" stroke-width="0.7""##;
    let bottom = area.top + area.height;
    for tick in ticks(&figure.x, (area.width / 55.0) as usize) {
        out.push(area.upright(tick.fraction, GRID));
        let x = area.left + tick.fraction * area.width;
        out.push(text(x, bottom + 19.0, "middle", &tick_label(&tick.label, figure.x.scale)));
    }
    for tick in ticks(&figure.y, (area.height / 32.0) as usize) {
        out.push(area.line([0.0, 1.0].map(|x| Place { x, y: tick.fraction }), GRID));
        if labels_y {
            let y = bottom - tick.fraction * area.height;
            out.push(text(
                area.left - 7.0,
                y + 4.5,
                "end",
                &tick_label(&tick.label, figure.y.scale),
            ));
        }
    }
    let corners = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [0.0, 0.0]];
    out.push(area.line(corners.map(|[x, y]| Place { x, y }), r#"stroke="black""#));
    out.push(text(
        area.left + area.width / 2.0,
        bottom + 38.0,
        "middle",
        &typeset(&figure.x.label),
    ));
    if labels_y {
        let label = text(0.0, 0.0, "middle", &typeset(&figure.y.label));
        let middle = area.top + area.height / 2.0;
        out.push(format!(r#"<g transform="translate(18 {middle:.1}) rotate(-90)">{label}</g>"#));
    }
}

fn draw_dot(dot: Dot, trace: &Trace, figure: &Figure, area: Area, out: &mut Vec<String>) {
    let stroke = |class: &str| {
        format!(r#"class="{class}" stroke="{}""#, colour(figure.keys[trace.key].badge))
    };
    match dot {
        Dot::Value { place, bar } => {
            if let Some([[x, low], [_, high]]) = bar.map(|ends| ends.map(|end| area.at(end))) {
                let capped = [
                    [x - 2.0, low],
                    [x + 2.0, low],
                    [x, low],
                    [x, high],
                    [x - 2.0, high],
                    [x + 2.0, high],
                ];
                out.push(path(capped, &stroke("interval")));
            }
            let is_simulated = trace.source == Source::Simulated;
            out.extend(place.map(|place| sign(figure, trace.key, is_simulated, area.at(place))));
        }
        Dot::UpperLimit(place) => {
            let [x, y] = area.at(place);
            let arrow = [
                [-4.0, 0.0],
                [4.0, 0.0],
                [0.0, 0.0],
                [0.0, 12.0],
                [-3.0, 7.0],
                [0.0, 12.0],
                [3.0, 7.0],
            ];
            out.push(path(arrow.map(|[across, down]| [x + across, y + down]), &stroke("limit")));
        }
    }
}

/// Its edge is drawn too, so that it shows where the bounds are close.
fn band_outline(band: &[[Place; 2]], badge: Badge, area: Area) -> String {
    let bottom = band.iter().map(|&[bottom, _]| bottom);
    let top = band.iter().rev().map(|&[_, top]| top);
    let points = bottom
        .chain(top)
        .map(|place| area.at(place))
        .map(|[x, y]| format!("{x:.2},{y:.2}"))
        .join(" ");
    let colour = colour(badge);
    format!(
        r#"<polygon class="band" points="{points}" fill="{colour}" fill-opacity="0.25" stroke="{colour}" stroke-opacity="0.5"/>"#
    )
}

pub(super) fn draw_contents(figure: &Figure, panel: usize, area: Area, out: &mut Vec<String>) {
    const SYMBOLS_ON_A_LINE: usize = 4;
    let frame = Frame { x: &figure.x, y: &figure.y };
    let mixes_methods = mixes_methods(figure);
    for run in figure.guides.iter().flat_map(|guide| frame.runs(guide)) {
        out.push(area.line(run, r##"stroke="#444" stroke-width="2.4""##));
    }
    if let Some(line) = &figure.required
        && let Some(y) = frame.along_y(line.y)
    {
        let ends = [0.0, 1.0].map(|x| Place { x, y });
        out.push(area.line(ends, r##"class="required" stroke="#c00000" stroke-width="1.6""##));
        let [right, height] = area.at(ends[1]);
        out.push(text(right - 6.0, height - 5.0, "end", &typeset(&line.label)));
    }
    for trace in figure.traces.iter().filter(|trace| trace.panel == panel) {
        if trace.has_gaps {
            let style = point_style(figure, trace);
            out.extend(frame.band(&trace.values).into_iter().map(|ends| area.line(ends, &style)));
            continue;
        }
        if trace.stroke == Stroke::Dots {
            for dot in trace.values.iter().filter_map(|value| frame.dot(value)) {
                draw_dot(dot, trace, figure, area, out);
            }
            continue;
        }
        for band in
            trace.bands().iter().map(|band| frame.band(band)).filter(|band| !band.is_empty())
        {
            out.push(band_outline(&band, figure.keys[trace.key].badge, area));
        }
        for run in frame.runs(&trace.values) {
            out.push(area.line(run.iter().copied(), &line_style(trace, figure, mixes_methods)));
            if has_tags(figure, trace) {
                let pitch = run.len().div_ceil(SYMBOLS_ON_A_LINE);
                let offset = pitch * (trace.key + 1) / (figure.keys.len() + 1);
                let places = run.iter().skip(offset).step_by(pitch);
                out.extend(places.map(|&place| sign(figure, trace.key, false, area.at(place))));
            }
        }
    }
    for mark in figure.marks.iter().filter(|mark| mark.panel == panel) {
        let rule = |dashes: &str| {
            let style = format!(r##"stroke="#444" stroke-dasharray="{dashes}""##);
            frame.along_x(mark.x).map(|x| area.upright(x, &style))
        };
        out.extend(match mark.kind {
            MarkKind::FlatEdge => rule("6 3"),
            MarkKind::Crossing => rule("1 3"),
            MarkKind::Present { key, y } => frame
                .place(mark.x, y)
                .map(|place| sign(figure, key, figure.has_marks(key), area.at(place))),
        });
    }
}
