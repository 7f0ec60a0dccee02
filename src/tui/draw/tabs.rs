//! The row of tabs, one for each view that has something to show.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;

use super::pen::Pen;
use crate::figure::useful_views;
use crate::study::{Study, View};
use crate::tui::regions::Region;

pub(super) fn draw(study: &Study, area: Rect, pen: &mut Pen) -> Vec<Region<View>> {
    let mut views = useful_views(study);
    let width_with = |views: &[View], padding: usize| {
        views.iter().map(|view| view.to_string().len() + padding).sum::<usize>()
    };
    let padding = if width_with(&views, 2) <= area.width.into() { 2 } else { 1 };
    // On a narrow screen the tabs furthest from the present one give way.
    while width_with(&views, padding) > area.width.into() {
        let is_in_front_half = views[..views.len() / 2].contains(&study.view);
        views.remove(if is_in_front_half { views.len() - 1 } else { 0 });
    }
    let mut regions: Vec<Region<View>> = Vec::new();
    let mut x = area.x;
    for view in views {
        let text = if padding == 2 { format!(" {view} ") } else { view.to_string() };
        let tab = Rect { x, y: area.y, width: text.len() as u16, height: 1 };
        let style = if view == study.view { Style::new().reversed() } else { pen.look.muted() };
        pen.lines([Line::styled(text, style)], tab);
        regions.push(Region { area: tab, item: view });
        x += width_with(&[view], padding) as u16;
    }
    regions
}
