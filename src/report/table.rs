//! Rows of results, as an aligned table, CSV or JSON.

use std::io::{self, Write};

use itertools::Itertools;
use serde_json::Value as Json;
use unicode_width::UnicodeWidthStr;

use super::brief::{BriefTable, Page};
use super::cell::Cell;
use super::column::Column;
use super::printable;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// The answer first, and a narrow table; for people, so its layout may change
    Brief,
    /// Aligned columns, rounded for reading
    Table,
    /// Every digit
    Csv,
    /// Every digit; big integers are strings
    Json,
}

impl Format {
    pub fn is_for_reading(self) -> bool {
        matches!(self, Self::Brief | Self::Table)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub columns: Vec<Column>,
    pub rows: Vec<Vec<Cell>>,
}

impl Table {
    pub fn write(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        let mut writer = RowWriter::new(self.columns.clone(), format);
        writer.write(&self.rows, out)?;
        writer.finish(out)
    }
}

/// Writes a table in instalments.
pub(crate) struct RowWriter {
    columns: Vec<Column>,
    format: Format,
    has_header: bool,
    rows_written: usize,
    /// The widths of aligned columns. They only grow, so later rows stay under the earlier ones
    /// wherever they fit.
    widths: Vec<usize>,
}

impl RowWriter {
    pub fn new(columns: Vec<Column>, format: Format) -> Self {
        let widths = vec![0; columns.len()];
        Self { columns, format, has_header: false, rows_written: 0, widths }
    }

    pub fn write(&mut self, rows: &[Vec<Cell>], out: &mut dyn Write) -> io::Result<()> {
        match self.format {
            // What all rows share goes in the heading, so each instalment is a table of its own.
            Format::Brief if rows.is_empty() => {}
            Format::Brief => {
                let gap = if self.rows_written > 0 { "\n" } else { "" };
                write!(
                    out,
                    "{gap}{}",
                    BriefTable::of(&self.columns, rows).text(Page::of_output())
                )?;
            }
            Format::Table => self.write_aligned(rows, out)?,
            Format::Csv => self.write_csv(rows, out)?,
            Format::Json => self.write_json(rows, out)?,
        }
        self.has_header = true;
        self.rows_written += rows.len();
        Ok(())
    }

    pub fn finish(&mut self, out: &mut dyn Write) -> io::Result<()> {
        self.write(&[], out)?;
        if self.format == Format::Json {
            writeln!(out, "\n]")?;
        }
        Ok(())
    }

    fn names(&self) -> impl Iterator<Item = &'static str> {
        self.columns.iter().map(|column| column.name)
    }

    fn write_csv(&self, rows: &[Vec<Cell>], out: &mut dyn Write) -> io::Result<()> {
        // The csv crate would hide a closed pipe in an error of its own.
        let mut writer = csv::Writer::from_writer(Vec::new());
        if !self.has_header {
            writer.write_record(self.names())?;
        }
        for row in rows {
            writer.write_record(row.iter().map(|cell| printable(&cell.in_full())))?;
        }
        out.write_all(&writer.into_inner().map_err(|error| error.into_error())?)
    }

    fn write_json(&self, rows: &[Vec<Cell>], out: &mut dyn Write) -> io::Result<()> {
        if !self.has_header {
            write!(out, "[")?;
        }
        for (row, index) in rows.iter().zip(self.rows_written..) {
            let object: Json = self.names().zip(row.iter().map(Cell::json)).collect();
            let separator = if index == 0 { "" } else { "," };
            write!(out, "{separator}\n  {object}")?;
        }
        Ok(())
    }

    fn write_aligned(&mut self, rows: &[Vec<Cell>], out: &mut dyn Write) -> io::Result<()> {
        let mut lines: Vec<Vec<String>> = Vec::new();
        if !self.has_header {
            lines.push(self.names().map(str::to_owned).collect());
        }
        lines.extend(rows.iter().map(|row| row.iter().map(Cell::rounded).collect()));
        for line in &lines {
            for (width, text) in self.widths.iter_mut().zip(line) {
                *width = text.width().max(*width);
            }
        }
        for line in lines {
            let pad = |(text, width): (&String, &usize)| {
                format!("{text}{}", " ".repeat(width - text.width()))
            };
            writeln!(out, "{}", line.iter().zip(&self.widths).map(pad).join("  ").trim_end())?;
        }
        Ok(())
    }
}
