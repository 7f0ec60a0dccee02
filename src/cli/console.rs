//! Results on standard output; notes on standard error.

use std::collections::HashMap;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::time::{Duration, Instant};

use super::watch::clear_of_bar;
use crate::report::{Cell, Column, Format, RowWriter, Table, printable};

/// A table that may be very long is aligned in instalments of this time or this many rows.
const INSTALMENT: Duration = Duration::from_secs(1);
const INSTALMENT_ROWS: usize = 5000;
/// Any table goes out once this much text waits, so that long words do not fill the memory.
const MOST_WAITING_BYTES: usize = 1 << 24;
/// Notes of one kind beyond these would only bury the first.
const MOST_NOTES: usize = 20;

/// A line on standard error. Unlike `eprintln!`, it does not panic when that is closed.
pub(super) fn tell(message: impl Display) {
    let message = printable(&message.to_string());
    let _ = clear_of_bar(|| writeln!(io::stderr(), "{message}"));
}

pub(super) fn note(message: impl Display) {
    tell(format_args!("note: {message}"));
}

pub(super) fn note_all(messages: impl IntoIterator<Item = impl Display>) {
    for message in messages {
        note(message);
    }
}

/// What a note is about. A range of codes may have thousands of each.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Topic {
    NoValue,
    NoRow,
    EmptyCells,
    Columns,
    Effort,
}

/// It lets through only the first notes on each topic.
pub(super) struct FewNotes {
    most: usize,
    counts: HashMap<Topic, usize>,
    has_left_out: bool,
}

impl FewNotes {
    /// What is true of one code of a range is mostly true of the others, and so is said once.
    pub fn new(is_range: bool) -> Self {
        let most = if is_range { 1 } else { MOST_NOTES };
        Self { most, counts: HashMap::new(), has_left_out: false }
    }

    pub fn note(&mut self, topic: Topic, message: impl Display) {
        let count = self.counts.entry(topic).or_default();
        *count += 1;
        if *count <= self.most {
            note(message);
        } else if !std::mem::replace(&mut self.has_left_out, true) {
            note("further notes of this kind are left out");
        }
    }
}

/// A reader such as `head` has all that it wants.
pub(super) fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

pub(super) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> anyhow::Result<()> {
    clear_of_bar(|| {
        let mut out = BufWriter::new(io::stdout().lock());
        write(&mut out)?;
        Ok(out.flush()?)
    })
}

pub(super) fn print_text(text: &str) -> anyhow::Result<()> {
    print(|out| out.write_all(text.as_bytes()))
}

pub(super) fn print_table(table: Table, format: Format) -> anyhow::Result<()> {
    let mut rows = Rows::new(table.columns, format, false);
    rows.push(table.rows)?;
    rows.finish(Ok(()))
}

/// Rows on their way out. CSV and JSON go at once, so that a killed run keeps them.
pub(super) struct Rows {
    writer: RowWriter,
    format: Format,
    /// Whether a table goes out in instalments, and not aligned as a whole at the end.
    is_long: bool,
    waiting: Vec<Vec<Cell>>,
    waiting_bytes: usize,
    last_written: Instant,
    has_rows: bool,
    has_warned: bool,
}

impl Rows {
    pub fn new(columns: Vec<Column>, format: Format, is_long: bool) -> Self {
        Self {
            writer: RowWriter::new(columns, format),
            format,
            is_long,
            waiting: Vec::new(),
            waiting_bytes: 0,
            last_written: Instant::now(),
            has_rows: false,
            has_warned: false,
        }
    }

    pub fn push(&mut self, rows: Vec<Vec<Cell>>) -> anyhow::Result<()> {
        if !self.has_warned
            && self.format != Format::Brief
            && rows.iter().flatten().any(Cell::is_too_small_for_a_double)
        {
            self.has_warned = true;
            note(
                "values below 2.2e-308 are too small for a double. They are printed as they are, but a program that reads one as a double gets 0 or loses digits.",
            );
        }
        self.has_rows |= !rows.is_empty();
        let text_length = |cell: &Cell| if let Cell::Text(text) = cell { text.len() } else { 0 };
        self.waiting_bytes += rows.iter().flatten().map(text_length).sum::<usize>();
        self.waiting.extend(rows);
        // Each instalment of a brief table repeats its heading, so time alone sends none.
        let is_late = self.format != Format::Brief && self.last_written.elapsed() > INSTALMENT;
        let is_due = is_late || self.waiting.len() > INSTALMENT_ROWS;
        let goes_now = !self.format.is_for_reading()
            || (self.is_long && is_due)
            || self.waiting_bytes > MOST_WAITING_BYTES;
        if goes_now && !self.waiting.is_empty() { self.write_waiting() } else { Ok(()) }
    }

    fn write_waiting(&mut self) -> anyhow::Result<()> {
        let mut rows = std::mem::take(&mut self.waiting);
        // JSON in a file or a pipe has a name as it is, so that a script can open it.
        if io::stdout().is_terminal() {
            for cell in rows.iter_mut().flatten() {
                if let Cell::Text(text) = cell {
                    *text = printable(text);
                }
            }
        }
        self.waiting_bytes = 0;
        self.last_written = Instant::now();
        print(|out| self.writer.write(&rows, out))
    }

    /// Ends the output properly however the work ended, unless it failed before its first row.
    pub fn finish(mut self, outcome: anyhow::Result<()>) -> anyhow::Result<()> {
        if outcome.is_err() && !self.has_rows {
            return outcome;
        }
        let written = self.write_waiting().and_then(|()| print(|out| self.writer.finish(out)));
        outcome.and(written)
    }
}
