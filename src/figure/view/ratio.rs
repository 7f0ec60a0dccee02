//! Each curve divided by the selected code's.

use crate::Real;
use crate::figure::curves::{
    Series, add_cursor_and_flat_region, columns, drawable_methods, heights, quotient,
};
use crate::figure::marks::mark_crossings;
use crate::figure::model::{Figure, Variable};
use crate::figure::scene::{Scene, ViewEntry};

pub(super) const VIEW: ViewEntry = ViewEntry {
    x: Variable::P,
    columns: &columns("ratio"),
    is_useful: |study| study.shown().flat_map(|(_, entry)| entry.applicable_methods()).count() > 1,
    draw,
};

fn draw(scene: &Scene, figure: &mut Figure) {
    let mut all: Vec<Series> = Vec::new();
    for shown in &scene.shown {
        all.extend(
            drawable_methods(shown, figure).into_iter().map(|method| Series { shown, method }),
        );
    }
    let selected = all.iter().position(|series| series.shown.place == scene.study.selected);
    let reference_index = selected.unwrap_or(0);
    let Some(&reference) = all.get(reference_index) else { return };
    figure.traces =
        all.iter().map(|&series| quotient(scene, series, reference, Real::ZERO)).collect();

    let name = figure.label(&figure.traces[reference_index]);
    figure.subject = format!("ratio to {name}");
    mark_crossings(figure);
    add_cursor_and_flat_region(scene, figure);
    // The line of the reference, at 1, should not lie on the frame.
    let heights = heights(scene, figure).into_iter().chain([Real::new(1.0 + 1e-6)]);
    figure.y = scene.y_axis(&format!("{} ÷ that of {name}", figure.y.label), heights);
}
