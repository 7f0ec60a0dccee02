//! What an exported figure says about how it was made.

use itertools::Itertools;

use super::model::{Figure, Provenance};
use super::scene::Scene;
use crate::Stop;
use crate::study::{Source, reopening_command};

pub(super) fn provenance(scene: &Scene, figure: &Figure) -> Provenance {
    let study = scene.study;
    let channels = figure.traces.iter().map(|trace| trace.link.channel).unique();
    let mut sentences =
        vec![format!("Channel: {}.", channels.map(|channel| channel.title()).join("; "))];
    if let (Some(line), Some(frames)) = (&figure.required, study.frames) {
        sentences.push(format!("At {frames}, the requirement is P_ue ≤ {}.", line.y.scientific(4)));
    }
    let is_simulated = |source: Source| source == Source::Simulated;
    if figure.traces.iter().any(|trace| !is_simulated(trace.source)) {
        sentences
            .push("Curves are computed: exact, unless the legend names another method.".to_owned());
    }
    if figure.traces.iter().any(|trace| is_simulated(trace.source)) {
        let settings = &study.settings;
        sentences.push(format!(
            "Each mark is simulated to {} undetected errors, with seed {}.",
            settings.events, settings.seed
        ));
        let points = scene.shown.iter().flat_map(|shown| &shown.found.simulated).collect_vec();
        let unfinished = points
            .iter()
            .filter(|point| !matches!(point.tally.stop, Some(Stop::Target | Stop::Impossible)))
            .count();
        if unfinished > 0 {
            sentences.push(format!(
                "The run was unfinished: {unfinished} of {} points have fewer.",
                points.len()
            ));
        }
    }
    Provenance { sentences, command: reopening_command(study) }
}
