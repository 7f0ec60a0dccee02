//! The table of views.

use clap::ValueEnum;
use itertools::Itertools;

use super::{convergence, error, length, overlay, ratio, spectrum, split};
use crate::assess::{Caveat, Conditions};
use crate::compute::{AllFindings, Findings};
use crate::figure::model::{Figure, Variable};
use crate::figure::provenance::provenance;
use crate::figure::scene::{Purpose, Scene, ViewEntry};
use crate::study::{Study, View};

fn entry_of(view: View) -> &'static ViewEntry {
    match view {
        View::Overlay => &overlay::VIEW,
        View::Split => &split::VIEW,
        View::Ratio => &ratio::VIEW,
        View::Convergence => &convergence::VIEW,
        View::Length => &length::VIEW,
        View::Error => &error::VIEW,
        View::Spectrum => &spectrum::VIEW,
    }
}

/// What the view has along its x axis.
pub(crate) fn variable_of(view: View) -> Variable {
    entry_of(view).x
}

/// The views that have something to show, and the present one.
pub(crate) fn useful_views(study: &Study) -> Vec<View> {
    let all = View::value_variants().iter().copied();
    all.filter(|&view| view == study.view || (entry_of(view).is_useful)(study)).collect()
}

pub(crate) fn figure_of(study: &Study, findings: &AllFindings, purpose: Purpose) -> Figure {
    let nothing = Findings::default();
    let scene = Scene::new(study, findings, &nothing, purpose);
    let view = entry_of(study.view);
    let mut figure = scene.blank(view.columns);
    (view.draw)(&scene, &mut figure);
    let banded = figure.traces.iter().filter(|trace| !trace.bands().is_empty());
    let names = banded.map(|trace| figure.label(trace)).join(", ");
    if !names.is_empty() {
        let full = format!("A band shows where only lower and upper bounds are known: {names}");
        figure.notes.push(scene.wording("A band: only bounds are known".to_owned(), full));
    }
    if purpose == Purpose::Export {
        if study.view != View::Spectrum {
            let conditions = study.shown().map(|(_, entry)| Conditions::of(&entry.link));
            figure.caveats = Caveat::of_conditions(&conditions.collect_vec());
        }
        figure.provenance = Some(provenance(&scene, &figure));
    }
    figure
}
