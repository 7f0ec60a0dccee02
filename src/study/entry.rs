//! A code in a study, and the series that are drawn for it.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;

use crate::order::Order;
use crate::{Error, Link, Method, Result, Simulator};

/// Each code has a symbol of its own.
pub(crate) const MAX_ENTRIES: usize = 12;

/// Where a series comes from: a method, or the simulator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Source {
    Computed(Method),
    Simulated,
}

impl Source {
    pub const RULE: Self = Self::Computed(Method::Rule);

    /// As it stands in a legend.
    pub fn label(self) -> String {
        if self == Self::RULE { "rule of thumb".to_owned() } else { self.to_string() }
    }

    /// Says at once why it does not apply, if it does not.
    pub fn check(self, link: &Link) -> Result<()> {
        match self {
            Self::Computed(method) => method.check(&link.code, link.channel),
            Self::Simulated => Simulator::check(link),
        }
    }
}

impl FromStr for Source {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if text.trim().eq_ignore_ascii_case("simulated") {
            return Ok(Self::Simulated);
        }
        text.parse()
            .map(Self::Computed)
            .map_err(|error| Error::Input(format!("{error} (or simulated)")))
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Computed(method) => method.fmt(f),
            Self::Simulated => f.pad("simulated"),
        }
    }
}

/// Picks a code's mark, colour and number, from 0 to below `MAX_ENTRIES`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Badge(pub usize);

/// A code in a study.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Entry {
    pub link: Link,
    /// Sorted, without repeats, and never empty.
    sources: Vec<Source>,
    pub hidden: bool,
    /// It stays when other codes come and go.
    pub badge: Badge,
}

impl Entry {
    pub const LIVE: [Source; 2] = [Source::Computed(Method::Exact), Source::Simulated];

    pub fn new(link: Link, sources: &[Source]) -> Self {
        let mut entry =
            Self { link, sources: Self::LIVE.to_vec(), hidden: false, badge: Badge::default() };
        entry.set_sources(sources.to_vec());
        entry
    }

    pub fn sources(&self) -> &[Source] {
        &self.sources
    }

    /// Keeps the old ones if `sources` is empty.
    pub fn set_sources(&mut self, mut sources: Vec<Source>) {
        sources.order_by(Ord::cmp);
        sources.dedup();
        if !sources.is_empty() {
            self.sources = sources;
        }
    }

    /// What is drawn for `source`: `exact` asks for the code's best curve.
    pub fn drawn_for(&self, source: Source) -> Source {
        match source {
            Source::Computed(Method::Exact) => Source::Computed(self.link.drawn_method()),
            other => other,
        }
    }

    pub fn draws(&self, series: Source) -> bool {
        self.sources.iter().any(|&source| self.drawn_for(source) == series)
    }

    pub fn methods(&self) -> impl Iterator<Item = Method> {
        let computed = self.sources.iter().filter_map(|&source| match self.drawn_for(source) {
            Source::Computed(method) => Some(method),
            Source::Simulated => None,
        });
        computed.unique()
    }

    pub fn applicable_methods(&self) -> impl Iterator<Item = Method> {
        self.methods().filter(|method| method.check(&self.link.code, self.link.channel).is_ok())
    }

    pub fn is_simulated(&self) -> bool {
        self.sources.contains(&Source::Simulated)
    }
}
