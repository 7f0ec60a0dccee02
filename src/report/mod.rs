//! Results as people and programs read them: tables, CSV, JSON, text plots and SVG.

mod cell;
mod example;
mod export;
mod figure_data;
mod file;
mod how_often;
mod info;
mod locale;
mod look;
mod polynomial;
mod prose;
mod ranking;
mod safety;
mod svg;
mod table;
mod text_plot;
mod units;
mod verdict;

pub(crate) use cell::Cell;
pub(crate) use example::{bit_string, why_it_passed, would_it_catch};
pub(crate) use export::{Export, FileKind};
pub(crate) use figure_data::figure_table;
pub(crate) use file::IfExists;
pub(crate) use how_often::how_often_text;
pub(crate) use info::{Detail, correctable_text, fact_lines, facts_json};
pub(crate) use look::{Ink, Look, symbol};
pub(crate) use prose::{cut, printable, wrap};
pub(crate) use ranking::placing_text;
pub(crate) use safety::{excess_text, proper_text};
pub(crate) use table::{Format, RowWriter, Table};
pub(crate) use text_plot::{Captions, Legend, PlotArea, draw_figure, draw_small_plot, figure_text};
pub(crate) use units::{bounds_note, duration_text, known_text, rate_text, share_text};
pub(crate) use verdict::{Part, Phrase, VerdictText};
