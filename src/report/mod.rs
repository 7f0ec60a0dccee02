//! Results as people and programs read them: tables, CSV, JSON, text plots and SVG.

mod arithmetic;
mod brief;
mod caveat;
mod cell;
mod column;
mod columns_file;
mod estimates;
mod example;
mod example_words;
mod export;
mod facts;
mod facts_json;
mod figure_data;
mod file;
mod how_often;
mod leaderboard;
mod locale;
mod look;
mod naming;
mod phrase;
mod polynomial;
mod prose;
mod requirement;
mod safety;
mod svg;
mod table;
mod text_plot;
mod time;
mod units;
mod value;
mod verdict;

#[cfg(test)]
pub(crate) use arithmetic::Flip;
pub(crate) use brief::{
    BriefTable, Explained, Page, Series, VerificationText, contest_text, curves_text, frame_notes,
    lengths_text, output_width, rejections_text, worst_length_text,
};
pub(crate) use caveat::{caveat_text, figure_notes};
pub(crate) use cell::Cell;
pub(crate) use column::Column;
pub(crate) use estimates::{HOW_FOUND, how_found_cells, kind_name};
pub(crate) use example::{
    bit_string, what_became_of, what_catches_errors, what_would_hide_it, why_it_passed,
    why_it_wins, would_it_catch,
};
pub(crate) use example_words::{Band, band_around, word_bands};
pub(crate) use export::{Export, FileKind};
pub(crate) use facts::{Detail, Topic, fact_lines, fact_rows, main_facts};
pub(crate) use facts_json::facts_json;
pub(crate) use figure_data::figure_table;
pub(crate) use file::IfExists;
pub(crate) use how_often::{how_often_text, short_time_text};
pub(crate) use leaderboard::{caveat_sentence, doubt_text, misfit_text, rival_text};
pub(crate) use look::{Ink, Look, symbol};
pub(crate) use naming::Naming;
pub(crate) use phrase::{Part, Phrase};
pub(crate) use prose::{cut, printable, wrap};
pub(crate) use requirement::{Extent, extent_phrase, reason_text};
pub(crate) use safety::{excess_text, proper_text};
pub(crate) use svg::SvgOptions;
pub(crate) use table::{Format, RowWriter, Table};
pub(crate) use text_plot::{
    Captions, Legend, PlotArea, draw_figure, draw_small_plot, figure_text, notes_with_limits,
};
pub(crate) use time::{duration_text, forecast_text};
pub(crate) use units::rate_text;
pub(crate) use value::{
    RULE_OF_THUMB, limits_text, rule_clause, share_text, short_text, value_name, value_text,
};
pub(crate) use verdict::VerdictText;
