//! The rows of the Simulation pane.

use crate::compute::{AllFindings, SimulatedPoint};
use crate::order::Order;
use crate::study::Study;
use crate::{Link, Probability, Settings};

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    /// Its code's place in the study.
    pub place: usize,
    pub simulated: &'a SimulatedPoint,
}

/// Names a row, which may move or not exist yet.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct RowName {
    pub link: Link,
    pub p: Probability,
}

impl Row<'_> {
    pub fn p(&self) -> Probability {
        self.simulated.point.p()
    }

    pub fn is_running(&self, settings: &Settings) -> bool {
        self.simulated.tally.stop.is_none()
            && self.simulated.point.check_countable(settings).is_ok()
    }

    pub fn name(&self) -> RowName {
        RowName { link: self.simulated.point.link().clone(), p: self.p() }
    }
}

/// By p, and then by code.
pub(super) fn rows<'a>(study: &Study, findings: &'a AllFindings) -> Vec<Row<'a>> {
    let mut rows: Vec<Row> = Vec::new();
    for (place, entry) in study.shown() {
        let points = findings.get(&entry.link).into_iter().flat_map(|found| &found.simulated);
        rows.extend(points.map(|simulated| Row { place, simulated }));
    }
    rows.order_by(|a, b| a.p().get().total_cmp(&b.p().get()));
    rows
}

/// The row that was `chosen`, or else the selected code's that is nearest to the cursor.
pub(super) fn selected_row(rows: &[Row], chosen: Option<&RowName>, study: &Study) -> usize {
    let is_chosen = |row: &Row| {
        chosen.is_some_and(|name| row.p() == name.p && *row.simulated.point.link() == name.link)
    };
    let scale = study.p_range.scale();
    let coordinate = |p: Probability| scale.coordinate(crate::Real::new(p.get())).max(f64::MIN);
    let cursor = coordinate(study.cursor);
    let rank =
        |row: &Row| ((coordinate(row.p()) - cursor).abs().to_bits(), row.place != study.selected);
    let nearest = || (0..rows.len()).min_by_key(|&index| rank(&rows[index]));
    rows.iter().position(is_chosen).or_else(nearest).unwrap_or(0)
}
