//! The formats of matrix files. `comments.rs` and `drawing.rs` erase what holds no cells, `recognise.rs`
//! says which format is left, and each has a reader that accounts for everything in the file or refuses
//! it with the line. `labels.rs` decides what may stand beside a row, and `outside.rs` on the other lines.

/// A regular expression, compiled at its first use.
macro_rules! pattern {
    ($text:expr) => {{
        static PATTERN: std::sync::OnceLock<regex_lite::Regex> = std::sync::OnceLock::new();
        PATTERN.get_or_init(|| regex_lite::Regex::new($text).expect("the pattern is valid"))
    }};
}

mod alist;
mod brackets;
mod by_columns;
mod cells;
mod comments;
mod drawing;
mod foreign;
mod header;
mod labels;
mod latex;
mod lines;
mod list;
mod market;
mod npy;
mod outside;
mod printed_rows;
mod recognise;
mod rows;
#[cfg(test)]
mod samples;
mod surroundings;

#[cfg(test)]
mod tests;

pub(in crate::code) use recognise::read_matrix;
pub(in crate::code) use rows::MatrixFile;
