//! An error, found or made by hand: the parts of the words around it, and what the receiver does.

use itertools::Itertools;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::titles::short_title;
use crate::report::{
    Band, Ink, Look, band_around, what_became_of, what_catches_errors, what_would_hide_it,
    why_it_passed, why_it_wins, word_bands, would_it_catch, wrap,
};
use crate::study::Study;
use crate::tui::dialog::{ByHand, Click, ExampleList, Judgement, Search};
use crate::tui::regions::Region;
use crate::{Code, Example};

/// What the box of a word that is damaged by hand keeps room for: the words, and the sentences.
const WORD_LINES: usize = 5;
const USUAL_CHARACTERS: usize = 460;

#[derive(Default)]
pub(super) struct Drawn {
    pub lines: Vec<Line<'static>>,
    /// Where each bit stands, counted from the first line.
    pub clicks: Vec<Region<Click>>,
}

impl Drawn {
    fn add_band(&mut self, band: Band) {
        let (top, height) = (self.lines.len() as u16, band.lines.len() as u16);
        let click = |(column, position): (u16, usize)| Region {
            area: Rect::new(column, top, 1, height),
            item: Click::Bit(position),
        };
        self.clicks.extend(band.columns.into_iter().map(click));
        self.lines.extend(band.lines);
    }
}

struct Writer<'a> {
    list: &'a ExampleList,
    study: &'a Study,
    width: usize,
    height: usize,
    look: Look,
}

impl Writer<'_> {
    fn paragraph(&self, text: &str, ink: Ink) -> Vec<Line<'static>> {
        let lines = wrap(&self.look.text(text), self.width - 2).into_iter();
        lines.map(|line| Line::styled(format!(" {line}"), self.look.style(ink))).collect()
    }

    /// The codes of the same length, which could meet the same damage.
    fn others(&self) -> impl Iterator<Item = &Code> {
        let code = &self.list.row.link.code;
        let compared = self
            .study
            .shown()
            .filter(|&(place, _)| self.list.rival.is_none_or(|rival| rival == place));
        let others = compared.map(|(_, entry)| &entry.link.code).unique();
        others.filter(|other| {
            other.length() == code.length() && other.detecting() != code.detecting()
        })
    }

    fn by_hand(&self, word: &ByHand) -> Drawn {
        let (link, words) = (&self.list.row.link, word.words());
        let mut drawn = Drawn::default();
        drawn.add_band(band_around(&words, word.caret, self.width));
        if word.was_refused {
            let refusal = format!(
                "The bit at {} is a 0, and on the Z-channel only ones can be lost.",
                word.caret + 1
            );
            drawn.lines.extend(self.paragraph(&refusal, Ink::Bad));
        }
        let Judgement { fate, fooling_flip } = match &word.judgement {
            Some(Ok(judgement)) => judgement,
            other => {
                let failure = other.as_ref().and_then(|outcome| outcome.as_ref().err());
                let text =
                    failure.map_or("Setting up the receiver…".to_owned(), ToString::to_string);
                drawn.lines.extend(self.paragraph(&text, Ink::Value));
                return drawn;
            }
        };
        drawn.lines.extend(self.paragraph(&what_became_of(&link.code, &words, fate), Ink::Strong));
        let hint = fooling_flip.map(|position| what_would_hide_it(&words, position));
        let hint = hint.map(|hint| self.paragraph(&hint, Ink::Value)).unwrap_or_default();
        for other in self.others().filter(|_| !word.flips.is_empty()) {
            let lines = self.paragraph(&would_it_catch(other, &words), Ink::Value);
            if drawn.lines.len() + lines.len() + hint.len() <= self.height {
                drawn.lines.extend(lines);
            }
        }
        drawn.lines.extend(hint);
        drawn
    }

    fn add_example(&self, example: &Example, drawn: &mut Drawn) {
        let code = &self.list.row.link.code;
        let mut reasons = self.paragraph(&why_it_passed(code, example), Ink::Value);
        reasons.extend(self.paragraph(&what_catches_errors(code), Ink::Value));
        for other in self.others() {
            reasons.push(Line::default());
            reasons.extend(self.paragraph(&would_it_catch(other, example), Ink::Value));
        }
        for (index, band) in word_bands(example, self.width).into_iter().enumerate() {
            if index > 0 && drawn.lines.len() + band.lines.len() + reasons.len() >= self.height {
                let text = "The other changes do not fit on this screen; → shows another error.";
                drawn.lines.extend(self.paragraph(text, Ink::Value));
                break;
            }
            drawn.add_band(band);
        }
        drawn.lines.extend(reasons);
    }

    fn found(&self) -> Drawn {
        let Self { list, study, .. } = *self;
        let mut drawn = Drawn::default();
        let name = |place: usize| short_title(study, place);
        if let Some(why) = list.decisive.and_then(|decisive| why_it_wins(decisive, study, name)) {
            drawn.lines.extend(self.paragraph(&why, Ink::Strong));
            drawn.lines.push(Line::default());
        }
        if let Some(example) = list.found().get(list.choice) {
            self.add_example(example, &mut drawn);
            return drawn;
        }
        let text = match list.search {
            None => "Sending words until an error gets through…",
            Some(Search::Impossible) => {
                "P_ue is exactly 0 here: no error gets through. Press Enter to try for yourself."
            }
            Some(Search::Failed(ref why)) => why,
            Some(Search::Found(_)) => {
                "Undetected errors are too rare to find at this p. Press Esc, then p, and type a higher one."
            }
        };
        drawn.lines.extend(self.paragraph(text, Ink::Value));
        drawn
    }
}

pub(super) fn draw(
    list: &ExampleList,
    study: &Study,
    width: usize,
    height: usize,
    look: Look,
) -> Drawn {
    let writer = Writer { list, study, width, height, look };
    let Some(word) = &list.by_hand else { return writer.found() };
    let mut drawn = writer.by_hand(word);
    // A box that grew with its sentences would move the bits from under the mouse.
    let steady_height = height.min(WORD_LINES + USUAL_CHARACTERS.div_ceil(width));
    drawn.lines.resize(drawn.lines.len().max(steady_height), Line::default());
    drawn
}
