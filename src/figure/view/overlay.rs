//! All curves on one plot.

use crate::figure::curves::{add_chances, add_cursor_and_flat_region, columns, heights};
use crate::figure::model::{Figure, Variable};
use crate::figure::scene::{Scene, ViewEntry};

pub(super) const VIEW: ViewEntry =
    ViewEntry { x: Variable::P, columns: &columns("pue"), is_useful: |_| true, draw };

fn draw(scene: &Scene, figure: &mut Figure) {
    for shown in &scene.shown {
        add_chances(scene, shown, 0, figure);
    }
    add_cursor_and_flat_region(scene, figure);
    scene.set_pue_axis(figure, scene.study.chance_name(), heights(scene, figure));
}
