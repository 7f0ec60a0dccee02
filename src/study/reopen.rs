//! The command line that reopens a study. Users keep these, so each must open in every later release.

use std::fmt::Display;

use itertools::Itertools;

use super::shell::shell_word;
use crate::Settings;
use crate::study::{Entry, PRange, Study, View};

#[derive(Default)]
struct Arguments(Vec<String>);

impl Arguments {
    fn add(&mut self, name: &str, value: impl Display) {
        self.0.extend([format!("--{name}"), value.to_string()]);
    }

    fn add_if_set(&mut self, name: &str, value: Option<impl Display>) {
        if let Some(value) = value {
            self.add(name, value);
        }
    }

    fn add_unless<T: Display + PartialEq>(&mut self, name: &str, value: T, default: T) {
        self.add_if_set(name, (value != default).then_some(value));
    }
}

/// The arguments that open `study` in the explorer, without those that are the default.
pub(crate) fn reopening_arguments(study: &Study) -> Vec<String> {
    let plain = Study::new(Vec::new(), Settings::new(0));
    let mut arguments =
        Arguments(study.entries.iter().map(|entry| entry.link.to_string()).collect());
    let series = |entry: &Entry| entry.sources().iter().join(",");
    let common = series(&study.entries[0]);
    arguments.add_unless("method", &common, &Entry::LIVE.iter().join(","));
    for (entry, place) in study.entries.iter().zip(1..).filter(|(entry, _)| series(entry) != common)
    {
        arguments.add("method", format!("{place}={}", series(entry)));
    }
    let hidden =
        study.entries.iter().positions(|entry| entry.hidden).map(|index| index + 1).join(",");
    arguments.add_unless("hide", hidden, String::new());
    arguments.add_unless("select", study.selected + 1, 1);
    arguments.add_unless("view", study.view, plain.view);
    arguments.add_unless("p-scale", study.p_range.scale(), plain.p_range.scale());
    arguments.add_unless("p-range", study.p_range, PRange::whole(study.p_range.scale()));
    arguments.add_unless("y-scale", study.y_scale, plain.y_scale);
    arguments.add_if_set("y-range", study.y_range);
    arguments.add_if_set("length-range", study.length_range);
    let needs_cursor = study.cursor != plain.cursor || study.view == View::Length;
    arguments.add_if_set("cursor", needs_cursor.then_some(study.cursor));
    let lines = |study: &Study| study.spectrum_lines.iter().join(",");
    arguments.add_unless("j", lines(study), lines(&plain));
    arguments.add_unless("p", &study.grid, &plain.grid);

    arguments.add_if_set("frames", study.frames);
    arguments.add_if_set("require", study.requirement);
    let settings = &study.settings;
    arguments.add_unless("events", settings.events, plain.settings.events);
    arguments.add_if_set("max-trials", settings.max_trials);
    let seconds = |settings: &Settings| settings.max_time.as_secs_f64();
    arguments.add_unless("max-seconds", seconds(settings), seconds(&plain.settings));
    arguments.add("seed", settings.seed);
    arguments.0.extend(study.marks_flat_region.then(|| "--flat-region".to_owned()));
    arguments.0
}

/// The whole command, quoted for a shell.
pub(crate) fn reopening_command(study: &Study) -> String {
    let arguments = reopening_arguments(study).iter().map(|word| shell_word(word)).join(" ");
    format!("{} {arguments}", env!("CARGO_PKG_NAME"))
}
