//! The form that sets a run's target, grid, seed and time.

use super::form::{Fault, Field, Form};
use crate::Grid;
use crate::study::{Study, parse_events, parse_seconds, parse_seed};

const EVENTS: &str = "target";
const GRID: &str = "grid of p";
const SEED: &str = "seed";
const SECONDS: &str = "max seconds";

pub(super) fn form(study: &Study) -> Form {
    let settings = &study.settings;
    let seconds = settings.max_time.as_secs_f64();
    let fields = vec![
        Field::text(EVENTS, settings.events, "each row stops at this many undetected errors"),
        Field::text(
            GRID,
            &study.grid,
            "0.1,0.5 or start:stop:step or log:1e-9:1e-1:17; or nothing, to follow the axis",
        ),
        Field::text(SEED, settings.seed, "the same seed gives the same counts"),
        Field::text(
            SECONDS,
            seconds,
            "the most computing time to spend on each code and value of p",
        ),
    ];
    Form::new("Simulation", fields)
}

fn parse_grid(text: &str) -> crate::Result<Grid> {
    let grid: Grid = text.parse()?;
    Study::check_grid(&grid)?;
    Ok(grid)
}

pub(super) fn submit(form: &Form, study: &mut Study) -> Result<(), Fault> {
    study.settings.events = form.read(EVENTS, parse_events)?;
    match form.read_optional(GRID, parse_grid)? {
        Some(grid) if grid == study.grid => {}
        Some(grid) => {
            study.grid = grid;
            study.grid_follows_axis = false;
        }
        None => {
            study.grid_follows_axis = true;
            study.added_points.clear();
            study.set_p_range(study.p_range);
        }
    }
    study.settings.seed = form.read(SEED, parse_seed)?;
    study.settings.max_time = form.read(SECONDS, parse_seconds)?;
    Ok(())
}
