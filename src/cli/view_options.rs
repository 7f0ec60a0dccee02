//! The options that shape a figure, for the explorer, `plot` and `paper`.

use super::options::ADD_FRAMES;
use crate::error::{quoted, reject};
use crate::study::{Allowance, LengthRange, OnesLost, PRange, Scale, Source, Study, View, YRange};
use crate::{FrameRate, Grid, Link, Probability, Result};

/// The series of one code, counted from 1, or of all.
#[derive(Clone, Debug, PartialEq)]
struct SeriesChoice {
    code: Option<usize>,
    sources: Vec<Source>,
}

fn parse_place(text: &str) -> Result<usize> {
    match text.trim().parse() {
        Ok(place @ 1..) => Ok(place),
        _ => reject!("{} is not a code's place in the list: count from 1", quoted(text)),
    }
}

fn parse_series(text: &str) -> Result<SeriesChoice> {
    let (code, list) = text.split_once('=').map_or((None, text), |(code, list)| (Some(code), list));
    Ok(SeriesChoice {
        code: code.map(parse_place).transpose()?,
        sources: list.split(',').map(str::parse).collect::<Result<_>>()?,
    })
}

#[derive(Debug, Default, PartialEq, clap::Args)]
#[command(next_help_heading = "View")]
pub(super) struct ViewOptions {
    /// What to draw for each code: the methods of `curve`, and `simulated`. 2=exact is for the second code alone
    #[arg(long, value_name = "[K=]M,...", value_parser = parse_series)]
    method: Vec<SeriesChoice>,
    /// The values of p to simulate [default: 0.05:0.95:0.05]
    #[arg(short, long, visible_alias = "ber", value_name = "VALUES", allow_hyphen_values = true)]
    p: Option<Grid>,
    /// What to draw [default: overlay]
    #[arg(long, value_enum, ignore_case = true)]
    view: Option<View>,
    /// The scale of p [default: linear]
    #[arg(long, value_enum, value_name = "SCALE", ignore_case = true)]
    p_scale: Option<Scale>,
    /// The visible values of p [default: 0:1, or 1e-12:1 on the log scale]
    #[arg(long, value_name = "LOW:HIGH", allow_hyphen_values = true)]
    p_range: Option<String>,
    /// The scale of the values [default: log]
    #[arg(long, value_enum, value_name = "SCALE", ignore_case = true)]
    y_scale: Option<Scale>,
    /// The visible values [default: those of the curves]
    #[arg(long, value_name = "LOW:HIGH", allow_hyphen_values = true)]
    y_range: Option<String>,
    /// The code that ratios are taken to, counted from 1
    #[arg(long, value_name = "K", value_parser = parse_place)]
    select: Option<usize>,
    /// Codes to list but not draw, counted from 1
    #[arg(long, value_name = "K,...", value_delimiter = ',', value_parser = parse_place)]
    hide: Vec<usize>,
    /// The p at which codes are compared, also in the length view [default: 0.05]
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    cursor: Option<Probability>,
    /// Mark where a long code's curve is flat, from p = 1/sqrt(n) to 1 - 1/sqrt(n)
    #[arg(long)]
    flat_region: bool,
    /// The numbers of lost ones that the spectrum view draws; i is all of them [default: 2,3,4,i]
    #[arg(long, value_name = "J,...")]
    j: Option<String>,
    /// The lengths of the length view [default: from 3 to well past the codes']
    #[arg(long, value_name = "LOW:HIGH")]
    length_range: Option<LengthRange>,
    /// Draw this requirement, as `verify` takes it; the length view then shows the worst P_ue up to --cursor
    #[arg(long, value_name = "MOST", allow_hyphen_values = true)]
    require: Option<Allowance>,
    /// The link's frame rate, such as 100/s, for a requirement an hour and the time between wrong frames
    #[arg(long, value_name = "RATE", allow_hyphen_values = true)]
    frames: Option<FrameRate>,
}

impl ViewOptions {
    /// Whether an axis of p is asked for.
    pub fn sets_p_axis(&self) -> bool {
        self.p_scale.is_some() || self.p_range.is_some()
    }

    pub fn sets_an_axis_or_grid(&self) -> bool {
        self.sets_p_axis() || self.y_scale.is_some() || self.y_range.is_some() || self.p.is_some()
    }

    pub fn doubt(&self) -> Option<String> {
        self.p.as_ref()?.doubt()
    }

    pub fn has_methods(&self) -> bool {
        !self.method.is_empty()
    }

    pub fn view(&self) -> Option<View> {
        self.view
    }

    /// `study`, which has no codes yet, with these and the options that were given.
    pub fn study(
        &self,
        mut study: Study,
        links: impl Iterator<Item = Link>,
        sources: &[Source],
    ) -> Result<Study> {
        for link in links {
            study.place(link, None)?;
            study.entries[study.selected].set_sources(sources.to_vec());
        }
        study.selected = 0;
        self.apply(study)
    }

    /// `study` with the options that were given.
    pub fn apply(&self, mut study: Study) -> Result<Study> {
        self.apply_to_entries(&mut study)?;
        if let Some(grid) = &self.p {
            Study::check_grid(grid)?;
            study.grid = grid.clone();
            study.grid_follows_axis = false;
        }
        study.view = self.view.unwrap_or(study.view);
        if let Some(scale) = self.p_scale {
            study.p_range = PRange::whole(scale);
        }
        if let Some(text) = &self.p_range {
            study.p_range = PRange::parse(text, study.p_range.scale())?;
        }
        study.y_scale = self.y_scale.unwrap_or(study.y_scale);
        if let Some(text) = &self.y_range {
            study.y_range = Some(YRange::parse(text, study.drawn_y_scale())?);
        }
        study.cursor = self.cursor.unwrap_or(study.cursor);
        // The length view is drawn at one p, so a single value can only mean that one.
        if let (View::Length, None, [p]) = (study.view, self.cursor, study.grid.values()) {
            study.cursor = *p;
        }
        study.marks_flat_region |= self.flat_region;
        if let Some(text) = &self.j {
            study.spectrum_lines = OnesLost::parse_list(text)?;
        }
        study.length_range = self.length_range;
        study.require(self.require, self.frames, ADD_FRAMES)?;
        Ok(study)
    }

    fn apply_to_entries(&self, study: &mut Study) -> Result<()> {
        let count = study.entries.len();
        let places = self.method.iter().filter_map(|choice| choice.code);
        if let Some(place) =
            places.chain(self.hide.clone()).chain(self.select).find(|&place| place > count)
        {
            reject!("there is no code {place}: count them from 1 to {count}");
        }
        for (entry, place) in study.entries.iter_mut().zip(1..) {
            // A code's own choice replaces the common one.
            for code in [None, Some(place)] {
                let choices = self.method.iter().filter(|choice| choice.code == code);
                entry.set_sources(choices.flat_map(|choice| choice.sources.clone()).collect());
            }
            entry.hidden |= self.hide.contains(&place);
        }
        study.selected = self.select.map_or(study.selected, |place| place - 1);
        Ok(())
    }
}
