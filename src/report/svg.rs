//! A figure as SVG. Dashes and symbols tell the series apart, so it reads in grey too.

use itertools::Itertools;

use super::prose::wrap;
use crate::figure::{Dot, Figure, Frame, Mark, MarkKind, Place, Stroke, Trace, ticks};
use crate::study::Scale;
use crate::study::Source;

const WIDTH: f64 = 760.0;
const LEFT: f64 = 84.0;
const RIGHT: f64 = 24.0;
const PANEL_GAP: f64 = 28.0;
const MOST_PANELS_IN_A_ROW: usize = 3;
const TEXT_LINE: f64 = 20.0;
/// The characters of a line of text, and the width of one, at the font's size.
const LINE_CHARACTERS: usize = 92;
const CHARACTER_WIDTH: f64 = 7.6;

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

/// XML has no way to write control characters.
fn escaped(text: &str) -> String {
    let printable =
        text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), "?");
    printable.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn text(x: f64, y: f64, anchor: &str, markup: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{markup}</text>"#)
}

/// Text with P_ue and V_0 set with subscripts.
fn typeset(plain: &str) -> String {
    ["P_ue", "V_0", "V_1"].iter().fold(escaped(plain), |text, name| {
        text.replace(
            name,
            &format!(
                r#"{}<tspan dy="3" font-size="10">{}</tspan><tspan dy="-3">&#8203;</tspan>"#,
                &name[..1],
                &name[2..]
            ),
        )
    })
}

fn tick_label(label: &str, scale: Scale) -> String {
    match label.strip_prefix("1e").filter(|_| scale == Scale::Log) {
        Some(power) => {
            format!(r#"10<tspan dy="-5" font-size="10">{}</tspan>"#, power.replace('-', "−"))
        }
        None => label.replace('-', "−"),
    }
}

fn path(points: impl IntoIterator<Item = [f64; 2]>, attributes: &str) -> String {
    let points = points.into_iter().map(|[x, y]| format!("{x:.2} {y:.2}")).join("L");
    format!(r#"<path d="M{points}" fill="none" {attributes}/>"#)
}

fn colour(key: usize) -> &'static str {
    COLOURS[key % COLOURS.len()]
}

/// Whether dashes tell methods apart, and tags codes. With one method, dashes tell codes apart.
fn mixes_methods(figure: &Figure) -> bool {
    let lines = figure.traces.iter().filter(|trace| trace.stroke != Stroke::Dots);
    !lines.map(|trace| trace.stroke).all_equal()
}

/// Whether a line needs tags, since neither its dashes nor dots say whose it is.
fn has_tags(figure: &Figure, trace: &Trace) -> bool {
    let has_dots =
        figure.traces.iter().any(|other| other.key == trace.key && other.stroke == Stroke::Dots);
    mixes_methods(figure) && !has_dots
}

fn line_style(trace: &Trace, figure: &Figure, mixes_methods: bool) -> String {
    let dashes = match trace.stroke {
        _ if !mixes_methods => DASHES[trace.key % DASHES.len()],
        Stroke::Dashed(kind) => DASHES[1 + kind % (DASHES.len() - 1)],
        Stroke::Solid | Stroke::Dots => DASHES[0],
    };
    format!(
        r#"stroke="{}" stroke-width="1.6" stroke-dasharray="{dashes}""#,
        colour(figure.keys[trace.key].place)
    )
}

/// The first symbols are open, so that one does not hide another or its own interval.
fn marker(key: usize, [x, y]: [f64; 2]) -> String {
    let colour = colour(key);
    let fill = if (key / SHAPES.len()).is_multiple_of(2) { "none" } else { colour };
    let shape = SHAPES[key % SHAPES.len()];
    format!(
        r#"<path transform="translate({x:.2} {y:.2})" d="{shape}" fill="{fill}" stroke="{colour}" stroke-width="1.2"/>"#
    )
}

/// A mark for what is simulated, and else the key's tag, which has a white edge to stand on a line.
fn sign(figure: &Figure, key: usize, is_simulated: bool, [x, y]: [f64; 2]) -> String {
    let key = &figure.keys[key];
    if is_simulated {
        return marker(key.place, [x, y]);
    }
    let style = format!(
        r#"fill="{}" stroke="white" stroke-width="3" paint-order="stroke""#,
        colour(key.place)
    );
    format!(
        r#"<text class="tag" x="{x:.1}" y="{:.1}" text-anchor="middle" font-weight="bold" {style}>{}</text>"#,
        y + 4.0,
        key.tag
    )
}

/// Where a panel stands on the page.
#[derive(Clone, Copy)]
struct Area {
    left: f64,
    top: f64,
    width: f64,
    height: f64,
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

fn draw_axes(figure: &Figure, area: Area, labels_y: bool, out: &mut Vec<String>) {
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
        format!(r#"class="{class}" stroke="{}""#, colour(figure.keys[trace.key].place))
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
fn band_outline(band: &[[Place; 2]], key: usize, area: Area) -> String {
    let bottom = band.iter().map(|&[bottom, _]| bottom);
    let top = band.iter().rev().map(|&[_, top]| top);
    let points = bottom
        .chain(top)
        .map(|place| area.at(place))
        .map(|[x, y]| format!("{x:.2},{y:.2}"))
        .join(" ");
    let colour = colour(key);
    format!(
        r#"<polygon class="band" points="{points}" fill="{colour}" fill-opacity="0.25" stroke="{colour}" stroke-opacity="0.5"/>"#
    )
}

fn draw_contents(figure: &Figure, panel: usize, area: Area, out: &mut Vec<String>) {
    const SYMBOLS_ON_A_LINE: usize = 4;
    let frame = Frame { x: &figure.x, y: &figure.y };
    let mixes_methods = mixes_methods(figure);
    for run in figure.guides.iter().flat_map(|guide| frame.runs(guide)) {
        out.push(area.line(run, r##"stroke="#444" stroke-width="2.4""##));
    }
    for trace in figure.traces.iter().filter(|trace| trace.panel == panel) {
        if trace.stroke == Stroke::Dots {
            for dot in trace.values.iter().filter_map(|value| frame.dot(value)) {
                draw_dot(dot, trace, figure, area, out);
            }
            continue;
        }
        for band in trace.bands.iter().map(|band| frame.band(band)).filter(|band| !band.is_empty())
        {
            out.push(band_outline(&band, trace.key, area));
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

/// Draws the legend from height `y` down, and returns the height under it.
fn draw_legend(figure: &Figure, mut y: f64, out: &mut Vec<String>) -> f64 {
    const SAMPLE: f64 = 44.0;
    let label = |trace: &Trace| {
        let has_intervals = trace.values.iter().any(|value| value.interval.is_some());
        format!(
            "{}{}",
            figure.label(trace),
            if has_intervals { ", with 95% intervals" } else { "" }
        )
    };
    let traces: Vec<&Trace> = figure.traces.iter().unique_by(|trace| label(trace)).collect();
    let longest = traces.iter().map(|trace| label(trace).chars().count()).max().unwrap_or(0);
    let pitch = SAMPLE + 24.0 + longest as f64 * CHARACTER_WIDTH;
    let mixes_methods = mixes_methods(figure);
    for row in traces.chunks((((WIDTH - LEFT) / pitch) as usize).max(1)) {
        for (column, trace) in row.iter().enumerate() {
            let x = LEFT + column as f64 * pitch;
            if trace.stroke != Stroke::Dots {
                out.push(path(
                    [[x, y - 4.0], [x + SAMPLE, y - 4.0]],
                    &line_style(trace, figure, mixes_methods),
                ));
            }
            let is_present = |mark: &Mark| matches!(mark.kind, MarkKind::Present { key, .. } if key == trace.key);
            if trace.stroke == Stroke::Dots
                || has_tags(figure, trace)
                || figure.marks.iter().any(is_present)
            {
                out.push(sign(
                    figure,
                    trace.key,
                    trace.source == Source::Simulated,
                    [x + SAMPLE / 2.0, y - 4.0],
                ));
            }
            out.push(text(x + SAMPLE + 8.0, y, "start", &escaped(&label(trace))));
        }
        y += TEXT_LINE;
    }
    y
}

pub(super) fn figure_svg(figure: &Figure, caption: Option<&str>) -> String {
    let mut out: Vec<String> = Vec::new();
    let columns = figure.panels.len().min(MOST_PANELS_IN_A_ROW);
    let width = (WIDTH - LEFT - RIGHT + PANEL_GAP) / columns as f64 - PANEL_GAP;
    let height = if figure.panels.len() > columns { 240.0 } else { 400.0 };
    let mut y = 0.0;
    for (panel, title) in figure.panels.iter().enumerate() {
        let (row, column) = (panel / columns, panel % columns);
        let area = Area {
            left: LEFT + column as f64 * (width + PANEL_GAP),
            top: 28.0 + row as f64 * (height + 72.0),
            width,
            height,
        };
        out.extend(
            (!title.is_empty())
                .then(|| text(area.left + width / 2.0, area.top - 8.0, "middle", &escaped(title))),
        );
        draw_axes(figure, area, column == 0, &mut out);
        draw_contents(figure, panel, area, &mut out);
        y = area.top + height + 66.0;
    }
    y = draw_legend(figure, y, &mut out);
    let how_made = figure.provenance.as_ref().map(|provenance| provenance.sentences.join(" "));
    let paragraphs =
        figure.notes.iter().map(String::as_str).chain(caption).chain(how_made.as_deref());
    for line in paragraphs.flat_map(|paragraph| wrap(paragraph, LINE_CHARACTERS)) {
        out.push(text(LEFT, y + 4.0, "start", &typeset(&line)));
        y += TEXT_LINE;
    }
    let command = figure
        .provenance
        .as_ref()
        .map(|provenance| escaped(&provenance.command))
        .unwrap_or_default();
    let title = escaped(caption.unwrap_or(&figure.y.label));
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{y}" viewBox="0 0 {WIDTH} {y}" font-family="Helvetica, Arial, sans-serif" font-size="13">
<title>{title}</title>
<metadata>{command}</metadata>
<rect width="100%" height="100%" fill="white"/>
{}
</svg>
"#,
        out.join("\n")
    )
}
