//! What the keys that change codes do.

use itertools::Itertools;

use super::action::CodeAction;
use super::state::App;
use crate::code::Direction;
use crate::error::reject;
use crate::study::{Study, rival, step_length, step_target};
use crate::{Channel, Code, Result};

pub(super) fn change_codes(app: &mut App, action: CodeAction) -> Result<()> {
    let study = &mut app.study;
    let selected = study.selected;
    let link = study.selected_entry().link.clone();
    let mut step_code = |next: &dyn Fn(&Code) -> Option<Code>, otherwise: &str| {
        if !study.step_selected(|link| Some(link.with_code(next(&link.code)?))) {
            reject!("{otherwise}");
        }
        Ok(())
    };
    match action {
        CodeAction::StepLength(direction) => {
            step_code(
                &|code| step_length(code, direction),
                "The family has no further length that way",
            )?;
        }
        CodeAction::StepTarget(direction) => {
            step_code(&|code| step_target(code, direction), "This family has no g to step")?;
        }
        CodeAction::StepFullLength(direction) => {
            let length = link.code.length();
            let order = match direction {
                Direction::Up => (length + 2).next_power_of_two(),
                Direction::Down => 1 << length.ilog2(),
            };
            let notes = study.set_all_lengths(order - 1)?;
            app.tell(&notes);
        }
        CodeAction::Remove if study.entries.len() == 1 => {
            reject!("The last code stays: edit it with e, or add another with a")
        }
        CodeAction::Remove => {
            study.entries.remove(selected);
            study.selected = selected.min(study.entries.len() - 1);
            app.notice = Some(format!("Removed {}; u brings it back", link.title()));
        }
        CodeAction::Hide => study.entries[selected].hidden ^= true,
        CodeAction::SwitchChannel => {
            let notes = switch_channel(study)?;
            app.tell(&notes);
        }
        CodeAction::StepRatio(direction) => {
            let notes = match study.longest_bursts() {
                Some(bursts) => study.step_bursts(bursts, direction)?,
                None => step_ratio(study, direction)?,
            };
            app.tell(&notes);
        }
        CodeAction::SwitchCorrection => {
            let errors = next_correction(app)?;
            let notes = app.study.set_all_receivers(errors)?;
            app.tell(&notes);
        }
        CodeAction::AddRival => {
            let Some(code) = rival(&link.code) else { reject!("{} has no rival", link.title()) };
            study.place(link.with_code(code), None)?;
        }
    }
    Ok(())
}

fn switch_channel(study: &mut Study) -> Result<Vec<String>> {
    let has_symmetric =
        study.entries.iter().any(|entry| entry.link.channel.rise_ratio().get() == 1.0);
    study.set_all_channels(if has_symmetric { Channel::Z } else { Channel::Symmetric })
}

/// From the highest ratio that any code has.
fn step_ratio(study: &mut Study, direction: Direction) -> Result<Vec<String>> {
    let ratios = study.entries.iter().map(|entry| entry.link.channel.rise_ratio().get());
    let ratio = ratios.fold(0.0, f64::max);
    let mut ladder = Channel::ladder(ratio);
    let next = match direction {
        Direction::Up => ladder.find(|channel| channel.rise_ratio().get() > ratio),
        Direction::Down => ladder.rfind(|channel| channel.rise_ratio().get() < ratio),
    };
    let Some(channel) = next else {
        reject!("The ratio runs from 0, the Z-channel, to 1, the symmetric one")
    };
    study.set_all_channels(channel)
}

/// The errors that all receivers correct after one more step: one more, while all codes can, and then none.
fn next_correction(app: &App) -> Result<usize> {
    let links = || app.study.entries.iter().map(|entry| &entry.link);
    let Ok(present) = links().map(|link| link.code.corrected_errors()).all_equal_value() else {
        return Ok(0);
    };
    if present == 0 {
        return Ok(1);
    }
    if links()
        .any(|link| app.failure(link).is_some() || link.code.correcting_up_to(present + 1).is_err())
    {
        return Ok(0);
    }
    for link in links() {
        match app.correctable.get(&link.code.detecting()) {
            Some(&most) if most > present => {}
            Some(_) => return Ok(0),
            None => reject!(
                "The distance of {} is still being computed; try again when it shows",
                link.code.detecting().title()
            ),
        }
    }
    Ok(present + 1)
}
