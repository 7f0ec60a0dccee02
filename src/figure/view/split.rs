//! A plot for each code, side by side on shared axes.

use crate::figure::curves::{add_chances, columns, heights};
use crate::figure::marks::mark_flat_region;
use crate::figure::model::{Figure, Variable};
use crate::figure::scene::{Scene, ViewEntry};

pub(super) const VIEW: ViewEntry = ViewEntry {
    x: Variable::P,
    columns: &columns("pue"),
    is_useful: |study| study.shown().count() > 1,
    draw,
};

fn draw(scene: &Scene, figure: &mut Figure) {
    figure.subject = "side by side".to_owned();
    figure.cursor = Some(scene.study.cursor.get());
    if !scene.shown.is_empty() {
        figure.panels =
            scene.shown.iter().map(|shown| scene.study.title_of(&shown.entry.link)).collect();
    }
    for (panel, shown) in scene.shown.iter().enumerate() {
        add_chances(scene, shown, panel, figure);
        if scene.study.marks_flat_region {
            mark_flat_region(figure, &shown.entry.link, panel);
        }
        if shown.place == scene.study.selected {
            figure.main_panel = panel;
        }
    }
    scene.set_pue_axis(figure, scene.study.chance_name(), heights(scene, figure));
}
