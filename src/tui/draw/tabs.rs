//! The tabs in the plot's lower edge, one for each view that has something to show.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::figure::useful_views;
use crate::report::{Ink, Look};
use crate::study::{Study, View};
use crate::tui::action::{Action, PlotAction};
use crate::tui::keys::key_of;
use crate::tui::regions::Region;

/// The tabs as they will stand from the start of `room`, and where each is.
pub(super) fn line(study: &Study, room: Rect, look: Look) -> (Line<'static>, Vec<Region<View>>) {
    /// The key, and the sign that tabs are left out.
    const BESIDE_TABS: usize = 4;
    let mut views = useful_views(study);
    let all = views.len();
    let tab = |view: &View| format!(" {view} ");
    let width = |views: &[View]| views.iter().map(|view| tab(view).len()).sum::<usize>();
    // On a narrow screen the last tabs give way, unless the present one is among them.
    while width(&views) + BESIDE_TABS > room.width.into() && views.len() > 1 {
        let is_last = views.last() == Some(&study.view);
        views.remove(if is_last { 0 } else { views.len() - 1 });
    }
    let key = look.span(key_of(Action::Plot(PlotAction::NextView(1))), Ink::Key);
    let mut line = Line::from(vec![key, " ".into()]);
    let mut regions: Vec<Region<View>> = Vec::new();
    for view in &views {
        let area = Rect { x: room.x + line.width() as u16, width: tab(view).len() as u16, ..room };
        regions.push(Region { area, item: *view });
        let style =
            if *view == study.view { Style::new().reversed() } else { look.style(Ink::Label) };
        line.push_span(Span::styled(tab(view), style));
    }
    if views.len() < all {
        line.push_span(look.span(" …", Ink::Label));
    }
    (line, regions)
}
