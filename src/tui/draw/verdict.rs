//! The line between the panes, with the verdict.

use ratatui::text::{Line, Span};

use super::pen::{first_fitting, hint};
use super::titles::{glyph, short_title};
use crate::assess::{Finding, Reach};
use crate::code::Receiver;
use crate::compute::Conclusion;
use crate::report::{Extent, Ink, Look, Part, Phrase, VerdictText, cut, extent_phrase};
use crate::study::Study;
use crate::tui::action::{Action, CodeAction};
use crate::tui::keys::key_of;
use crate::tui::state::App;
use crate::{Error, Probability};

#[derive(Clone, Copy, PartialEq)]
enum Naming {
    MarkAndTitle,
    /// Only the finding has titles.
    TitlesFirst,
    MarkAlone,
}

fn name(study: &Study, place: usize, naming: Naming, look: Look) -> Span<'static> {
    let is_marked = study.entries[place].is_simulated();
    let (glyph, title) = (glyph(study, place), short_title(study, place));
    let name = match (naming, is_marked) {
        (Naming::MarkAndTitle | Naming::TitlesFirst, true) => format!("{glyph} {title}"),
        (Naming::MarkAndTitle | Naming::TitlesFirst, false) => title,
        (Naming::MarkAlone, true) => glyph.to_string(),
        (Naming::MarkAlone, false) => format!("code {glyph}"),
    };
    Span::styled(name, look.style(Ink::Code(study.badge(place))).bold())
}

/// The finding in bold, and then the other clauses. A code's title is given once.
fn sentence(
    study: &Study,
    finding: &Phrase,
    clauses: &[&Phrase],
    naming: Naming,
    look: Look,
) -> Line<'static> {
    let mut line = Line::default();
    let mut named: Vec<usize> = Vec::new();
    for (index, clause) in [finding].iter().chain(clauses).enumerate() {
        line.push_span(if index == 0 { "" } else { "; " });
        for part in *clause {
            line.push_span(match *part {
                Part::Code(place)
                    if named.contains(&place) || (index > 0 && naming == Naming::TitlesFirst) =>
                {
                    name(study, place, Naming::MarkAlone, look)
                }
                Part::Code(place) => {
                    named.push(place);
                    name(study, place, naming, look)
                }
                Part::Words(ref words) => {
                    look.span(words, if index == 0 { Ink::Strong } else { Ink::Value })
                }
            });
        }
    }
    line.push_span(".");
    line
}

/// The fullest form that fits. A caveat or a crossing matters more than the codes' titles.
pub(super) fn fitted(
    study: &Study,
    conclusion: &Conclusion,
    room: usize,
    look: Look,
) -> Line<'static> {
    let text = VerdictText::of(conclusion);
    let caveats: Vec<&Phrase> = text.caveats.iter().collect();
    let with_crossing: Vec<&Phrase> = text.caveats.iter().chain(&text.crossing).collect();
    let all: Vec<&Phrase> = with_crossing.iter().copied().chain(&text.elsewhere).collect();
    let forms = [
        (&all[..], Naming::MarkAndTitle),
        (&with_crossing, Naming::MarkAndTitle),
        (&with_crossing, Naming::TitlesFirst),
        (&with_crossing, Naming::MarkAlone),
        (&caveats, Naming::TitlesFirst),
        (&caveats, Naming::MarkAlone),
        (&caveats[..caveats.len().min(1)], Naming::MarkAlone),
        (&[], Naming::MarkAlone),
    ];
    let line = |(clauses, naming): (&[&Phrase], Naming)| {
        let finding =
            if naming == Naming::MarkAndTitle { &text.finding } else { &text.bare_finding };
        let clauses: Vec<&Phrase> = clauses.iter().copied().chain(&text.left_out).collect();
        sentence(study, finding, &clauses, naming, look)
    };
    let bare = sentence(study, &text.bare_finding, &[], Naming::MarkAlone, look);
    first_fitting(forms.map(line).into_iter().chain([bare]), room)
}

/// How far the pair's codes meet the requirement, once that is known of each.
fn requirement_line(app: &App, room: usize) -> Option<Line<'static>> {
    let study = &app.study;
    let shown = Conclusion::pair(study, &app.findings)
        .into_iter()
        .filter(|&place| !study.entries[place].hidden);
    let reach =
        |place: usize| Some((place, app.findings.get(&study.entries[place].link)?.reach(study)?));
    let reaches: Vec<(usize, Reach)> = shown.map(reach).collect::<Option<_>>()?;
    let extents: Vec<Extent> =
        reaches.iter().map(|&(place, reach)| Extent::of(place, reach)).collect();
    let finding = extent_phrase(&extents, study.cursor);
    let mut clauses: Vec<Phrase> = Vec::new();
    if reaches.iter().any(|(_, reach)| reach.proved_to < reach.clear_to) {
        clauses.push(vec!["not proved".into()]);
    }
    if study.cursor > Probability::HALF
        && reaches.iter().any(|(_, reach)| reach.clear_to == Probability::HALF)
    {
        clauses.push(vec!["no higher p is checked".into()]);
    }
    let clauses: Vec<&Phrase> = clauses.iter().collect();
    let forms = [Naming::MarkAndTitle, Naming::MarkAlone];
    Some(first_fitting(
        forms.map(|naming| sentence(study, &finding, &clauses, naming, app.look)),
        room,
    ))
}

/// What is wrong with the first code whose work failed.
fn failure(app: &App) -> Option<String> {
    let (place, error) =
        app.study.shown().find_map(|(place, entry)| Some((place, app.failure(&entry.link)?)))?;
    let title = short_title(&app.study, place);
    Some(match (error, app.study.entries[place].link.code.receiver()) {
        (Error::Input(_), Receiver::Correcting(errors)) => {
            let key = key_of(Action::Codes(CodeAction::SwitchCorrection));
            format!(
                "{title} cannot correct {errors} errors at this length; {key} makes it detect only."
            )
        }
        _ => format!("{title} failed: {error}"),
    })
}

pub(super) fn line(app: &App, width: usize) -> Line<'static> {
    let look = app.look;
    if let Some(failure) = failure(app) {
        return look.span(cut(&look.text(&failure), width), Ink::Bad).into();
    }
    let Some(conclusion) = Conclusion::of(&app.study, &app.findings) else {
        let words = match app.study.shown().count() {
            0 => "Every code is hidden: h shows the selected one.",
            _ if app.awaits_figure() => "Computing…",
            _ => "There is no value to compare.",
        };
        return look.span(words, Ink::Label).into();
    };
    let hints = match conclusion.at_cursor.finding {
        Finding::Alone(_) => ["See an error get through", "why?"],
        _ => ["why? See an error get through", "why?"],
    };
    let [long, short] = hints.map(|words| hint(Action::ShowLosersError, words, look));
    let room = width - short.width() - 2;
    let mut line = match app.study.requirement {
        Some(_) => {
            requirement_line(app, room).unwrap_or(look.span("Computing…", Ink::Label).into())
        }
        None => fitted(&app.study, &conclusion, room, look),
    };
    let room = width.saturating_sub(line.width() + 2);
    let hint = first_fitting([long, short, Line::default()], room);
    line.push_span(" ".repeat(2 + room - hint.width()));
    line.spans.extend(hint.spans);
    line
}
