//! The page: its size, and where the panels, the legend and the footer stand on it.

use itertools::Itertools;

use super::markup::{escaped, path, text, typeset};
use super::panel::{Area, draw_axes, draw_contents};
use super::style::{has_tags, line_style, mixes_methods, point_style, sign};
use crate::figure::{Figure, Mark, MarkKind, Stroke, Trace};
use crate::report::caveat::figure_notes;
use crate::report::prose::wrap;
use crate::study::Source;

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

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct SvgOptions {
    /// The width and the height, in pixels.
    pub size: Option<[u32; 2]>,
    /// Leaves out the title and the text under the legend, for a figure that gets its own caption.
    pub is_bare: bool,
}

/// Draws the legend from height `y` down, and returns the height under it.
fn draw_legend(figure: &Figure, width: f64, mut y: f64, out: &mut Vec<String>) -> f64 {
    const SAMPLE: f64 = 36.0;
    const BETWEEN: f64 = 16.0;
    let label = |trace: &Trace| {
        let has_intervals = trace.values.iter().any(|value| value.interval().is_some());
        format!(
            "{}{}",
            figure.label(trace),
            if has_intervals { ", with 95% intervals" } else { "" }
        )
    };
    let traces: Vec<&Trace> = figure.traces.iter().unique_by(|trace| label(trace)).collect();
    let room = |trace: &&Trace| {
        SAMPLE + 8.0 + label(trace).chars().count() as f64 * CHARACTER_WIDTH + BETWEEN
    };
    let all_rooms: f64 = traces.iter().map(room).sum();
    let pitch = traces.iter().map(room).fold(0.0, f64::max);
    // The legend may reach under the y axis's labels. On several lines it stands in columns.
    let is_one_line = all_rooms <= width;
    let in_a_row = if is_one_line { traces.len() } else { (width / pitch) as usize }.max(1);
    let taken = if is_one_line { all_rooms } else { in_a_row as f64 * pitch };
    let left = (width - taken + BETWEEN / 2.0).clamp(0.0, LEFT);
    let mixes_methods = mixes_methods(figure);
    for row in traces.chunks(in_a_row) {
        let mut x = left;
        for trace in row {
            if trace.has_gaps {
                let dot = |x: f64| path([[x, y - 4.0]; 2], &point_style(figure, trace));
                out.extend([x + 4.0, x + SAMPLE - 4.0].map(dot));
            } else if trace.stroke != Stroke::Dots {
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
            x += if is_one_line { room(trace) } else { pitch };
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
    // Half of a line is margin enough.
    y - TEXT_LINE / 2.0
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

pub(in crate::report) fn figure_svg(
    figure: &Figure,
    caption: Option<&str>,
    options: SvgOptions,
) -> String {
    let how_made = figure.provenance.as_ref().map(|provenance| provenance.sentences.join(" "));
    let notes = figure_notes(figure);
    let paragraphs =
        notes.iter().map(String::as_str).chain(caption).chain(how_made.as_deref()).collect_vec();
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
