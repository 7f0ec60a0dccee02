//! The paper's figures as presets, and its Table I as published.

use serde::Deserialize;

use super::{Entry, PRange, Scale, Source, Study, View};
use crate::{Link, Probability, Real, Result, Settings};

/// The paper stopped each cell of its table at this many events.
const PUBLISHED_EVENTS: f64 = 50_000.0;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Preset {
    pub caption: String,
    /// Each code's name, and its series.
    codes: Vec<(String, String)>,
    view: Option<View>,
    y_scale: Option<Scale>,
    /// Where a log axis of p starts, for a figure that has one.
    log_p_from: Option<f64>,
}

/// The paper's figures 1 to 9, and ours on its closing question and on bursts.
pub(crate) fn figure_presets() -> Vec<Preset> {
    serde_json::from_str(include_str!("../../assets/figures.json"))
        .expect("the tests open every preset")
}

impl Preset {
    pub fn numbered_caption(&self, number: usize) -> String {
        format!("Fig. {number}. {}", self.caption)
    }

    pub fn study(&self, settings: Settings) -> Result<Study> {
        let entry = |(name, sources): &(String, String)| {
            Ok(Entry::new(
                name.parse()?,
                &sources.split(',').map(str::parse).collect::<Result<Vec<Source>>>()?,
            ))
        };
        let plain = Study::new(self.codes.iter().map(entry).collect::<Result<_>>()?, settings);
        Ok(Study {
            view: self.view.unwrap_or(plain.view),
            y_scale: self.y_scale.unwrap_or(plain.y_scale),
            p_range: self.log_p_from.map_or(plain.p_range, PRange::log_from),
            ..plain
        })
    }
}

/// A simulated value that the paper prints. It is only ever compared with ours.
#[derive(Clone, Debug)]
pub(crate) struct PublishedCell {
    pub link: Link,
    pub p: Probability,
    pub published: f64,
}

impl PublishedCell {
    /// How far the published value is from `exact`, in standard deviations of the paper's run.
    pub fn sigmas_from(&self, exact: Real) -> f64 {
        let exact = exact.to_f64();
        (self.published - exact) / (exact * ((1.0 - exact) / PUBLISHED_EVENTS).sqrt())
    }
}

pub(crate) fn published_table() -> Result<Vec<PublishedCell>> {
    let mut reader = csv::Reader::from_reader(include_bytes!("../../assets/table1.csv").as_slice());
    let cell = |row: csv::Result<(usize, f64, f64)>| {
        let (length, p, published) = row.expect("the tests read every cell");
        Ok(PublishedCell {
            link: format!("vt:{length}").parse()?,
            p: Probability::new(p)?,
            published,
        })
    };
    reader.deserialize().map(cell).collect()
}
