//! A figure as SVG. Dashes and symbols tell the series apart, so it reads in grey too.

use itertools::Itertools;

use super::prose::wrap;
use crate::figure::{Dot, Figure, Frame, Mark, MarkKind, Place, Stroke, Trace, ticks};
use crate::study::{Scale, Source};

const USUAL_WIDTH: f64 = 760.0;
/// A smaller figure is drawn at this width, and scaled down.
const LEAST_WIDTH: f64 = 400.0;
const LEAST_PANEL_HEIGHT: f64 = 110.0;
/// Above and below a panel, for its title and its axis.
const AROUND_PANEL: f64 = 72.0;
const LEFT: f64 = 84.0;
const RIGHT: f64 = 24.0;
const PANEL_GAP: f64 = 28.0;
const MOST_PANELS_IN_A_ROW: usize = 3;
const TEXT_LINE: f64 = 20.0;
/// The width of a character at the font's size: at the most, and in running text.
const PROSE_CHARACTER_WIDTH: f64 = 7.08;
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

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct SvgOptions {
    /// The width and the height, in pixels.
    pub size: Option<[u32; 2]>,
    /// Leaves out the title and the text under the legend, for a figure that gets its own caption.
    pub is_bare: bool,
}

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
fn draw_legend(figure: &Figure, width: f64, mut y: f64, out: &mut Vec<String>) -> f64 {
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
    for row in traces.chunks((((width - LEFT) / pitch) as usize).max(1)) {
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

/// Draws all that is visible on a page of this width. Returns the height that it took.
fn draw_page(
    figure: &Figure,
    footer: &[&str],
    page_width: f64,
    height: f64,
    out: &mut Vec<String>,
) -> f64 {
    let columns = figure.panels.len().min(MOST_PANELS_IN_A_ROW);
    let width = (page_width - LEFT - RIGHT + PANEL_GAP) / columns as f64 - PANEL_GAP;
    let mut y = 0.0;
    for (panel, title) in figure.panels.iter().enumerate() {
        let (row, column) = (panel / columns, panel % columns);
        let area = Area {
            left: LEFT + column as f64 * (width + PANEL_GAP),
            top: 28.0 + row as f64 * (height + AROUND_PANEL),
            width,
            height,
        };
        out.extend(
            (!title.is_empty())
                .then(|| text(area.left + width / 2.0, area.top - 8.0, "middle", &escaped(title))),
        );
        draw_axes(figure, area, column == 0, out);
        draw_contents(figure, panel, area, out);
        y = area.top + height + 66.0;
    }
    y = draw_legend(figure, page_width, y, out);
    let characters = ((page_width - LEFT - RIGHT) / PROSE_CHARACTER_WIDTH) as usize;
    for line in footer.iter().flat_map(|paragraph| wrap(paragraph, characters)) {
        out.push(text(LEFT, y + 4.0, "start", &typeset(&line)));
        y += TEXT_LINE;
    }
    y
}

/// The page's width and each panel's height that fill `size`. Where that is too small for the text,
/// the page is larger, and is scaled down.
fn fitted(figure: &Figure, footer: &[&str], size: [u32; 2]) -> [f64; 2] {
    let [width, height] = size.map(f64::from);
    let rows = figure.panels.len().div_ceil(MOST_PANELS_IN_A_ROW) as f64;
    let mut page_width = width.max(LEAST_WIDTH);
    loop {
        let beside_panels = draw_page(figure, footer, page_width, 0.0, &mut Vec::new());
        let panel_height = (page_width * height / width - beside_panels) / rows;
        if panel_height >= LEAST_PANEL_HEIGHT {
            return [page_width, panel_height];
        }
        page_width *= 1.1;
    }
}

pub(super) fn figure_svg(figure: &Figure, caption: Option<&str>, options: SvgOptions) -> String {
    let how_made = figure.provenance.as_ref().map(|provenance| provenance.sentences.join(" "));
    let paragraphs = figure
        .notes
        .iter()
        .map(String::as_str)
        .chain(caption)
        .chain(how_made.as_deref())
        .collect_vec();
    let footer = if options.is_bare { &[][..] } else { &paragraphs };
    let [page_width, panel_height] = match options.size {
        Some(size) => fitted(figure, footer, size),
        None if figure.panels.len() > MOST_PANELS_IN_A_ROW => [USUAL_WIDTH, 240.0],
        None => [USUAL_WIDTH, 400.0],
    };
    let mut out: Vec<String> = Vec::new();
    let page_height = draw_page(figure, footer, page_width, panel_height, &mut out);
    let [width, height] =
        options.size.map_or([page_width, page_height], |size| size.map(f64::from));
    let command = figure
        .provenance
        .as_ref()
        .map(|provenance| escaped(&provenance.command))
        .unwrap_or_default();
    let about = if options.is_bare {
        format!("<desc>{}</desc>", escaped(&paragraphs.join(" ")))
    } else {
        format!("<title>{}</title>", escaped(caption.unwrap_or(&figure.y.label)))
    };
    let [page_width, page_height] =
        [page_width, page_height].map(|length| (length * 100.0).round() / 100.0);
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {page_width} {page_height}" font-family="Helvetica, Arial, sans-serif" font-size="13">
{about}
<metadata>{command}</metadata>
<rect width="100%" height="100%" fill="white"/>
{}
</svg>
"#,
        out.join("\n")
    )
}
