//! The highlighted code of a list: its curve beside the study's, its facts, and a verdict.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::pen::{Edges, Pen, edge_room, first_fitting, spaced};
use super::titles::glyph;
use super::{plot, verdict};
use crate::Link;
use crate::compute::Conclusion;
use crate::figure::{Height, Purpose, Sample, Stroke, figure_of};
use crate::report::{Captions, Ink, Legend, Topic, cut, draw_figure, short_text};
use crate::study::{Entry, MAX_ENTRIES, Source, Study, View};
use crate::tui::state::App;

pub(super) struct Preview<'a> {
    app: &'a App,
    pub link: Option<&'a Link>,
    /// A copy of the study that shows each code's best curve, and the previewed code.
    pub study: Study,
    /// Why the study itself cannot take it.
    pub refusal: Option<String>,
}

impl<'a> Preview<'a> {
    pub fn new(app: &'a App, link: Option<&'a Link>, replacing: Option<usize>) -> Self {
        let mut study = app.study.clone();
        if study.view != View::Overlay {
            study.view = View::Overlay;
            study.y_range = None;
        }
        study.marks_flat_region = false;
        let mut refusal: Option<String> = None;
        if let Some(link) = link {
            let is_full = study.entries.len() == MAX_ENTRIES;
            let place = study.position_of(link).or(replacing);
            refusal = study.clone().place(link.clone(), place).err().map(|why| why.to_string());
            // In a full list it stands in for the last code, which it would have to replace.
            if study.place(link.clone(), place.or(is_full.then_some(MAX_ENTRIES - 1))).is_ok() {
                study.entries[study.selected].hidden = false;
            }
        }
        for entry in &mut study.entries {
            entry.set_sources(Entry::LIVE.to_vec());
        }
        Self { app, link, study, refusal }
    }

    fn place(&self) -> Option<usize> {
        self.study.position_of(self.link?)
    }

    pub fn draw_plot(&self, area: Rect, pen: &mut Pen) {
        let (app, study) = (self.app, &self.study);
        let mut figure = figure_of(study, &app.findings, Purpose::Screen);
        let lines = figure
            .traces
            .iter()
            .filter(|trace| trace.stroke != Stroke::Dots && trace.source != Source::RULE);
        let with_line: Vec<usize> = lines.map(|trace| trace.key).collect();
        for trace in &mut figure.traces {
            let is_new = app.study.position_of(&trace.link).is_none();
            if trace.source == Source::RULE {
                continue;
            }
            if trace.stroke != Stroke::Dots {
                trace.stroke = if is_new { Stroke::Dashed(0) } else { Stroke::Solid };
            } else if is_new || with_line.contains(&trace.key) {
                // One mark names the curve, at the value that the list gives.
                let value = app.value(&trace.link).filter(|value| !value.low().is_zero());
                let mark = value.map(|value| Sample::at(study.cursor.get(), Height::Pue(value)));
                trace.values = Vec::from_iter(mark);
            }
        }
        let title = plot::title(study, &figure, edge_room(area), app.look);
        let inside = pen.boxed(&Edges { top_left: title, ..Edges::default() }, area);
        let notes = cut(&app.look.text(&figure.notes.join("; ")), inside.width.into());
        let captions = Captions {
            marks: None,
            x: None,
            notes: (!figure.notes.is_empty()).then(|| notes.into()),
        };
        draw_figure(&figure, Legend::Notes, &captions, inside, pen.buffer, app.look);
    }

    /// Its mark and its title.
    pub fn title(&self) -> Option<Line<'static>> {
        let (look, title) = (self.app.look, self.link?.code.title());
        let span = match self.place() {
            Some(place) => look.span(
                format!("{} {title}", glyph(&self.study, place)),
                Ink::Code(self.study.badge(place)),
            ),
            None => look.span(title, Ink::Value),
        };
        Some(Line::from(span).style(look.style(Ink::Strong)))
    }

    pub fn facts(&self, width: usize) -> Line<'static> {
        let (Some(link), look) = (self.link, self.app.look) else { return Line::default() };
        let found = self.app.findings.get(link);
        let distance = match found.and_then(|found| found.distance.clone()?.ok()) {
            Some(distance) => Topic::Distance.text(&link.code, distance),
            None => "…".to_owned(),
        };
        let worst = match self.app.facts(link).map(|facts| &facts.survey.worst) {
            Some(Ok(worst)) => short_text(worst.value, 2),
            Some(Err(_)) => "not known".to_owned(),
            None => "…".to_owned(),
        };
        let facts = [
            ("data bits", link.code.information_bits().to_string()),
            ("check bits", link.code.check_bits().to_string()),
            ("distance", distance),
            ("worst for p ≤ ½", worst),
        ];
        let fact = |(name, value): &(&str, String)| {
            Line::from(vec![
                look.span(format!("{name} "), Ink::Label),
                look.span(value, Ink::Value),
            ])
        };
        let first = |count: usize| spaced(facts[..count].iter().map(fact));
        first_fitting((1..=facts.len()).rev().map(first), width)
    }

    /// The previewed code is the selected one, and so is compared with the best.
    pub fn verdict(&self, width: usize) -> Line<'static> {
        let (Some(link), look) = (self.link.filter(|_| self.refusal.is_none()), self.app.look)
        else {
            return Line::default();
        };
        let conclusion = Conclusion::of(&self.study, &self.app.findings);
        match conclusion.filter(|_| self.app.value(link).is_some()) {
            Some(conclusion) => verdict::fitted(&self.study, &conclusion, width, look),
            None => look.span("Computing…", Ink::Label).into(),
        }
    }
}
