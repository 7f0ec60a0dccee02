//! The cells that one code's lines fill, before they meet the others'.

use ratatui::layout::{Position, Size};

use crate::figure::Place;

pub(super) struct Layer {
    pub size: Size,
    cells: Vec<Option<char>>,
}

/// A place in cells, from the top left corner. The ends of the axes fall in the middle of the outer
/// cells, so a tick at an end is where its cell says.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spot {
    pub column: f64,
    pub row: f64,
}

impl Spot {
    pub fn of(place: Place, size: Size) -> Self {
        Self {
            column: place.x * f64::from(size.width - 1) + 0.5,
            row: (1.0 - place.y) * f64::from(size.height - 1) + 0.5,
        }
    }

    pub fn cell(self) -> Position {
        Position::new(self.column as u16, self.row as u16)
    }

    /// The spots from here to `end`, at most `reach` of a cell apart.
    pub fn line_to(self, end: Self, reach: Self) -> impl Iterator<Item = Self> {
        let (across, down) = (end.column - self.column, end.row - self.row);
        let steps = (across / reach.column).abs().max((down / reach.row).abs()).ceil().max(1.0);
        (0..=steps as u32).map(move |step| {
            let share = f64::from(step) / steps;
            Self { column: self.column + across * share, row: self.row + down * share }
        })
    }
}

impl Layer {
    pub fn new(size: Size) -> Self {
        Self { size, cells: vec![None; usize::from(size.width) * usize::from(size.height)] }
    }

    fn index(&self, cell: Position) -> Option<usize> {
        let is_inside = cell.x < self.size.width && cell.y < self.size.height;
        is_inside.then(|| usize::from(cell.y) * usize::from(self.size.width) + usize::from(cell.x))
    }

    pub fn get(&self, cell: Position) -> Option<char> {
        self.cells[self.index(cell)?]
    }

    pub fn set(&mut self, cell: Position, glyph: char) {
        if let Some(index) = self.index(cell) {
            self.cells[index] = Some(glyph);
        }
    }
}
