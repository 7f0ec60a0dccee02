//! Where the last frame put things, for the mouse and the paging keys.

use ratatui::layout::{Position, Rect};

use super::action::{Action, Pane};
use super::dialog::DialogExtent;
use crate::report::PlotArea;

#[derive(Clone, Copy, Debug)]
pub(super) struct Region<T> {
    pub area: Rect,
    pub item: T,
}

#[derive(Debug, Default)]
pub(super) struct Regions {
    pub panes: Vec<Region<Pane>>,
    pub plots: Vec<PlotArea>,
    /// The keys and tabs in sight.
    pub actions: Vec<Region<Action>>,
    pub codes: Vec<Region<usize>>,
    pub rows: Vec<Region<usize>>,
    pub dialog: DialogExtent,
}

pub(super) fn item_at<T: Copy>(regions: &[Region<T>], position: Position) -> Option<T> {
    regions.iter().find(|region| region.area.contains(position)).map(|region| region.item)
}

/// The `regions` of some lines, where those are drawn in `area` without the first `scroll` of them.
pub(super) fn on_screen<T>(
    regions: Vec<Region<T>>,
    scroll: usize,
    area: Rect,
) -> impl Iterator<Item = Region<T>> {
    regions.into_iter().filter_map(move |Region { area: own, item }| {
        let y = area.y + own.y.checked_sub(scroll as u16)?;
        Some(Region { area: Rect { x: area.x + own.x, y, ..own }.intersection(area), item })
    })
}
