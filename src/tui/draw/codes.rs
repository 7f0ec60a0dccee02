//! The Codes pane: the list with each code's value at the cursor, and their facts under it.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::comparison;
use super::pen::{Edges, Pen, below, emphasis, pointer};
use super::titles::distinct_titles;
use crate::code::Receiver;
use crate::compute::{Known, exact_reading};
use crate::figure::code_tag;
use crate::report::{cut, known_text, symbol};
use crate::study::{Entry, Study};
use crate::tui::action::Pane;
use crate::tui::lists::window;
use crate::tui::regions::Region;
use crate::tui::state::App;
use crate::{Channel, Family, Link};

/// The pointer, the tag, the mark and a space.
const INDENT: usize = 4;
/// The rows that the facts keep, however many codes there are.
const LEAST_FACTS: usize = 3;
/// From this width on, a code and its value share a line.
const ONE_LINE_WIDTH: usize = 42;

/// The progress of an entry's work, while it is in a long stage.
pub(super) fn computing(app: &App, entry: &Entry) -> Option<String> {
    app.open_questions(&entry.link).next()?;
    let of_curve = app.findings.get(&entry.link).and_then(|found| found.share_of_curve());
    let fraction = of_curve.or_else(|| app.workers.fraction_done(&entry.link))?;
    Some(format!("computing {:.0}%", 100.0 * fraction))
}

fn value_text(app: &App, entry: &Entry, digits: usize) -> String {
    match exact_reading(&app.findings, &entry.link, app.study.cursor) {
        _ if entry.hidden => "hidden".to_owned(),
        Known::Computing => computing(app, entry).unwrap_or_else(|| "…".to_owned()),
        value => known_text(value, digits),
    }
}

/// A CRC is mostly thought of on the symmetric channel, so its Z is spelled out.
fn title(study: &Study, entry: &Entry) -> String {
    let Link { code, channel } = &entry.link;
    let mut title = code.detecting().title().to_owned();
    match code.receiver() {
        Receiver::Detecting if study.mixes_receivers() => title += " det.",
        Receiver::Detecting => {}
        Receiver::Correcting(1) => title += " corr.",
        Receiver::Correcting(errors) => title += &format!(" corr. {errors}"),
    }
    let is_named = match channel {
        Channel::Z => code.family() == Family::Crc,
        Channel::Symmetric | Channel::Asymmetric(_) => true,
        // It would leave no room for the code, and the plot's title has it.
        Channel::Bursty(_) => false,
    };
    if is_named || study.mixes_channels() {
        title += &format!(" {}", channel.label());
    }
    title
}

pub(super) fn draw(app: &App, area: Rect, pen: &mut Pen) -> Vec<Region<usize>> {
    let (entries, selected) = (&app.study.entries, app.study.selected);
    let width = usize::from(area.width - 2);
    let height = usize::from(area.height - 2);
    let room = if entries.len() + LEAST_FACTS < height { height - LEAST_FACTS - 1 } else { height };
    let lines_each = if width < ONE_LINE_WIDTH && 2 * entries.len() <= room { 2 } else { 1 };
    let shown = window(entries.len(), room / lines_each, selected);

    let mut top = vec!["Codes".to_owned()];
    if shown.len() < entries.len() {
        top.push(format!("{} of {}", selected + 1, entries.len()));
    }
    top.push(format!("p = {}", app.study.cursor));
    let edges =
        Edges { top, bottom: vec!["i: all facts".to_owned()], focused: app.focus == Pane::Codes };
    let inside = pen.boxed(&edges, area);

    let digits = if lines_each == 2 || width >= ONE_LINE_WIDTH { 5 } else { 3 };
    let values: Vec<String> = entries.iter().map(|entry| value_text(app, entry, digits)).collect();
    let widest_value = values.iter().map(|value| value.width()).max().unwrap_or(0).min(width / 2);
    let title_room = width - INDENT - if lines_each == 1 { widest_value + 1 } else { 0 };
    let titles = distinct_titles(
        &entries.iter().map(|entry| title(&app.study, entry)).collect::<Vec<String>>(),
        title_room,
    );
    let widest_title = titles.iter().map(|title| title.width()).max().unwrap_or(0);

    let mut regions: Vec<Region<usize>> = Vec::new();
    for (place, y) in shown.zip((inside.y..).step_by(lines_each)) {
        let style = app.look.style(place);
        let mark = if entries[place].is_simulated() { symbol(place) } else { ' ' };
        let mark = if entries[place].hidden {
            "- ".into()
        } else {
            Span::styled(format!("{}{mark}", code_tag(place)), style)
        };
        let name = Span::styled(format!(" {}", titles[place]), emphasis(place == selected));
        let mut lines = vec![Line::from(vec![pointer(place == selected).into(), mark, name])];
        if lines_each == 2 {
            lines.push(Line::styled(format!("    {}", cut(&values[place], width - INDENT)), style));
        } else {
            let gap = " ".repeat(widest_title - titles[place].width() + 1);
            lines[0].push_span(Span::styled(gap + &cut(&values[place], widest_value), style));
        }
        let area = Rect { y, height: lines_each as u16, ..inside };
        pen.lines(lines, area);
        regions.push(Region { area, item: place });
    }
    let rest = below(inside, regions.len() * lines_each + 1);
    if usize::from(rest.height) >= LEAST_FACTS {
        pen.lines(comparison::lines(app, width, rest.height.into()), rest);
    }
    regions
}
