//! What each action does to the state.

use super::app::{App, Pane, Request};
use super::dialog::{Dialog, Form};
use super::keys::Action;
use crate::code::{Direction, rival, step_length, step_target};
use crate::error::reject;
use crate::sim::fresh_seed;
use crate::study::{Entry, PRange, Source, Study, View};
use crate::{Channel, Code, Link, Probability, Result};

/// The item `steps` after `current`, going round.
pub(super) fn cycled<T: Copy + PartialEq>(items: &[T], current: T, steps: i32) -> T {
    let place = items.iter().position(|item| *item == current).unwrap_or(0);
    items[(place as i32 + steps).rem_euclid(items.len() as i32) as usize]
}

/// The index `steps` after `index`, stopping at the ends of `count` items.
pub(super) fn moved(index: usize, steps: i32, count: usize) -> usize {
    index
        .min(count.saturating_sub(1))
        .saturating_add_signed(steps as isize)
        .min(count.saturating_sub(1))
}

impl App {
    pub fn act(&mut self, action: Action) {
        if let Err(refusal) = self.try_action(action) {
            self.notice = Some(refusal.to_string());
        }
    }

    fn try_action(&mut self, action: Action) -> Result<()> {
        let (selected, study) = (self.study.selected, &mut self.study);
        match action {
            Action::Add => self.dialog = Some(Dialog::Form(Form::code(study, None))),
            Action::Edit => self.dialog = Some(Dialog::Form(Form::code(study, Some(selected)))),
            Action::TypeCursor => self.dialog = Some(Dialog::Form(Form::cursor(study))),
            Action::TypeAxes => self.dialog = Some(Dialog::Form(Form::axes(study))),
            Action::RunOptions => self.dialog = Some(Dialog::Form(Form::run(study))),
            Action::Export => self.dialog = Some(Dialog::Form(Form::export())),
            Action::Methods => self.dialog = Some(Dialog::methods(study.selected_entry())),
            Action::Facts => self.dialog = Some(Dialog::Facts { scroll: 0 }),
            Action::Figures => self.dialog = Some(Dialog::Figures { choice: 0 }),
            Action::Help => self.dialog = Some(Dialog::Help { scroll: 0 }),

            Action::Remove if study.entries.len() == 1 => {
                reject!("The last code stays: edit it with e, or add another with a")
            }
            Action::Remove => {
                let removed = study.entries.remove(selected);
                study.selected = selected.min(study.entries.len() - 1);
                self.notice = Some(format!("Removed {}", removed.link));
            }
            Action::Hide => study.entries[selected].hidden ^= true,
            Action::SwitchChannel => {
                let Link { code, channel } = study.selected_entry().link.clone();
                self.place(
                    Link { code, channel: cycled(&[Channel::Z, Channel::Symmetric], channel, 1) },
                    Some(selected),
                )?;
            }
            Action::StepLength { up } => self.step(
                |code| step_length(code, if up { Direction::Up } else { Direction::Down }),
                "The family has no further length that way",
            )?,
            Action::StepTarget { up } => self.step(
                |code| step_target(code, if up { Direction::Up } else { Direction::Down }),
                "Only VT and Constantin-Rao codes have a g to step",
            )?,
            Action::AddCompanion => {
                let Link { code, channel } = &study.selected_entry().link;
                let Some(link) = rival(code).map(|code| Link { code, channel: *channel }) else {
                    reject!("{code} has no rival")
                };
                self.place(link, None)?;
            }
            Action::Select(steps) if self.focus != Pane::Simulation => {
                study.selected = moved(selected, steps, study.entries.len())
            }
            Action::Select(steps) | Action::ScrollRows(steps) => {
                self.select_row(|row, count| moved(row, steps, count))
            }

            Action::MoveCursor(_)
            | Action::Zoom { .. }
            | Action::Pan { .. }
            | Action::SwitchPScale
                if study.view == View::Spectrum =>
            {
                reject!("This view has no axis of p: v leads to the others, and w chooses its j")
            }
            Action::MoveCursor(steps) => study.cursor = study.p_range.stepped(study.cursor, steps),
            Action::Zoom { closer } => self.show_range(
                self.study.p_range.zoomed(if closer { 0.5 } else { 2.0 }, self.study.cursor),
            ),
            Action::Pan { right } => {
                self.show_range(self.study.p_range.panned(if right { 0.25 } else { -0.25 }))
            }
            Action::SwitchPScale => {
                self.show_range(PRange::whole(self.study.p_range.scale().other()))
            }
            Action::ResetAxes => {
                (study.p_range, study.y_range) = (PRange::whole(study.p_range.scale()), None)
            }
            Action::SwitchYScale => (study.y_scale, study.y_range) = (study.y_scale.other(), None),
            Action::NextView(steps) => {
                (study.view, study.y_range) = (cycled(&View::ALL, study.view, steps), None)
            }
            Action::MarkFlatRegion => study.marks_flat_region ^= true,

            Action::SimulateAtCursor => self.simulate_at_cursor()?,
            Action::Pause => self.simulation.set_paused(!self.simulation.paused),
            Action::SwitchPace => self.simulation.switch_pace(),
            Action::Stop => self.simulation.stop(),
            Action::Rerun => self.rerun(),
            Action::NewSeed => {
                study.settings.seed = fresh_seed();
                self.rerun();
            }

            Action::NextPane(steps) => {
                self.focus = cycled(&[Pane::Codes, Pane::Plot, Pane::Simulation], self.focus, steps)
            }
            Action::Maximise => self.maximised ^= true,
            Action::Back => self.maximised = false,
            Action::SwitchAscii => self.look.ascii ^= true,
            Action::SwitchMouse => {
                self.mouse ^= true;
                self.request = Some(Request::SwitchMouse);
                self.notice = Some(
                    if self.mouse {
                        "The mouse selects, scrolls and zooms"
                    } else {
                        "The mouse is off, and selects text"
                    }
                    .to_owned(),
                );
            }
            Action::Quit | Action::Interrupt => self.request = Some(Request::Quit(None)),
            Action::Suspend => self.request = Some(Request::Suspend { whole_job: true }),
            Action::Repaint => self.request = Some(Request::Repaint),
        }
        Ok(())
    }

    /// Puts `link` in the place `replacing`, whose methods it keeps, or at the end; and selects it.
    pub fn place(&mut self, link: Link, replacing: Option<usize>) -> Result<()> {
        let study = &mut self.study;
        study.check_room(&link, replacing)?;
        match replacing {
            Some(place) => study.entries[place].link = link,
            None => study.entries.push(Entry::new(link, &Entry::LIVE)),
        }
        study.selected = replacing.unwrap_or(study.entries.len() - 1);
        Ok(())
    }

    /// Replaces the selected code with its first successor that is not on the list.
    fn step(&mut self, next: impl Fn(&Code) -> Option<Code>, otherwise: &str) -> Result<()> {
        let Link { code, channel } = &self.study.selected_entry().link;
        let successors = std::iter::successors(next(code), &next).take(self.study.entries.len());
        match successors
            .map(|code| Link { code, channel: *channel })
            .find(|link| self.study.position_of(link).is_none())
        {
            Some(link) => self.place(link, Some(self.study.selected)),
            None => reject!("{otherwise}"),
        }
    }

    /// Shows `range`, and brings the cursor along if it would be left outside.
    pub fn show_range(&mut self, range: PRange) {
        self.study.p_range = range;
        if !range.contains(self.study.cursor) {
            self.study.cursor = range.stepped(self.study.cursor, 0);
        }
    }

    /// Moves the cursor, and widens the view if it is outside.
    pub fn point_at(&mut self, p: Probability) {
        self.study.cursor = p;
        if !self.study.p_range.contains(p) {
            self.study.p_range = PRange::whole(self.study.p_range.scale());
        }
    }

    fn simulate_at_cursor(&mut self) -> Result<()> {
        let study = &mut self.study;
        let mut grid = study.grid.clone();
        grid.include(study.cursor);
        Study::check_grid(&grid)?;
        study.grid = grid;
        let entry = &mut study.entries[study.selected];
        entry.hidden = false;
        entry.set_sources([entry.sources(), &[Source::Simulated]].concat());
        self.point = Some((entry.link.clone(), study.cursor));
        Ok(())
    }
}
