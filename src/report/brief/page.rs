//! The width that an answer must fit, and the characters that it may use.

use std::io::{IsTerminal, stdout};

use itertools::Itertools;

use super::fitted_table::BriefTable;
use crate::code::Fact;
use crate::report::look::Look;
use crate::report::prose::{printable, wrap};

const NARROWEST: usize = 60;
/// For a pipe, which has no width of its own.
const USUAL: usize = 80;
/// Longer lines of prose are hard to read.
const WIDEST_PROSE: usize = 100;

#[derive(Clone, Copy)]
pub(crate) struct Page {
    pub width: usize,
    pub look: Look,
}

/// That of standard output, unless `COLUMNS` names one.
pub(crate) fn output_width() -> usize {
    let size = crossterm::terminal::size().ok().filter(|_| stdout().is_terminal());
    let of_terminal = size.map(|(columns, _)| columns);
    let named: Option<u16> = std::env::var("COLUMNS").ok().and_then(|text| text.parse().ok());
    let known = [named, of_terminal].into_iter().flatten().find(|&columns| columns > 0);
    known.map_or(USUAL, usize::from)
}

impl Page {
    pub fn of_output() -> Self {
        Self { width: output_width().max(NARROWEST), look: Look::from_environment(false) }
    }

    /// The `opening` paragraphs, the table, and last the small print.
    pub fn answer(self, opening: &[String], table: &BriefTable, small_print: &[String]) -> String {
        let opening = opening.iter().map(|text| self.paragraph(text)).join("");
        let parts = [opening, table.text(self), self.paragraph(&small_print.join(" "))];
        parts.iter().filter(|part| !part.is_empty()).join("\n")
    }

    pub fn plain(self, text: &str) -> String {
        self.look.plain(&printable(text))
    }

    /// Whole lines, each with its newline.
    pub fn paragraph(self, text: &str) -> String {
        wrap(&self.plain(text), self.width.min(WIDEST_PROSE))
            .iter()
            .map(|line| format!("{line}\n"))
            .join("")
    }

    /// Each name, with its text wrapped beside it.
    pub fn facts(self, facts: &[Fact]) -> String {
        let lines = crate::report::facts::fact_rows(facts, self.width.min(WIDEST_PROSE), |text| {
            self.plain(text)
        });
        lines.iter().map(|[name, text]| format!("{name}{text}\n")).join("")
    }
}
