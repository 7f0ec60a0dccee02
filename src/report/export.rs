//! A figure, or its data, in a file.

use std::io;
use std::path::PathBuf;

use super::columns_file::columns_text;
use super::figure_data::figure_table;
use super::file::{Destination, IfExists};
use super::svg::{SvgOptions, figure_svg};
use super::table::Format;
use crate::Result;
use crate::error::{quoted, reject};
use crate::figure::Figure;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FileKind {
    Svg,
    Columns,
    Data(Format),
}

impl FileKind {
    pub const ALL: [(&str, Self); 4] = [
        ("svg", Self::Svg),
        ("csv", Self::Data(Format::Csv)),
        ("json", Self::Data(Format::Json)),
        ("dat", Self::Columns),
    ];
}

/// A file to write, whose ending says what goes in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Export {
    pub path: PathBuf,
    kind: FileKind,
    svg: SvgOptions,
}

impl Export {
    pub fn to(path: PathBuf) -> Result<Self> {
        let ending = path.extension().unwrap_or_default();
        match FileKind::ALL.iter().find(|(name, _)| ending.eq_ignore_ascii_case(name)) {
            Some(&(_, kind)) => Ok(Self { path, kind, svg: SvgOptions::default() }),
            None => reject!(
                "{} must end in .svg, .csv, .json or .dat, as in figure.svg",
                quoted(&path.to_string_lossy())
            ),
        }
    }

    pub fn with_svg_options(self, svg: SvgOptions) -> Result<Self> {
        if self.kind != FileKind::Svg && svg != SvgOptions::default() {
            reject!(
                "--size and --bare are for a figure, and {} does not end in .svg",
                self.shown()
            );
        }
        Ok(Self { svg, ..self })
    }

    /// The path as it may appear in a message.
    pub fn shown(&self) -> String {
        quoted(&self.path.to_string_lossy())
    }

    /// Lets a bad path fail before any long work.
    pub fn check_writable(&self) -> io::Result<()> {
        Destination::open(&self.path).map(drop)
    }

    pub fn write(
        &self,
        figure: &Figure,
        caption: Option<&str>,
        if_exists: IfExists,
    ) -> io::Result<()> {
        let mut bytes: Vec<u8> = Vec::new();
        match self.kind {
            FileKind::Svg => bytes = figure_svg(figure, caption, self.svg).into_bytes(),
            FileKind::Columns => bytes = columns_text(figure).into_bytes(),
            FileKind::Data(format) => figure_table(figure).write(format, &mut bytes)?,
        }
        Destination::open(&self.path)?.write(&bytes, if_exists)
    }
}
