//! The codes that a user names, with notes on how they were read.

use std::path::{Path, PathBuf};

use crate::{Channel, Link, Result};

pub(crate) struct TypedLinks {
    links: Vec<Link>,
    pub notes: Vec<String>,
}

impl TypedLinks {
    pub fn links(&self) -> impl Iterator<Item = Link> {
        self.links.iter().cloned()
    }
}

pub(crate) fn read_links(names: &[&str], _channel: Option<Channel>) -> Result<TypedLinks> {
    let links = names.iter().map(|name| name.parse()).collect::<Result<_>>()?;
    Ok(TypedLinks { links, notes: Vec::new() })
}

/// No shell expands a `~` that is typed into a form, or that follows `matrix:`.
pub(crate) fn with_home(path: &str) -> PathBuf {
    match (Path::new(path).strip_prefix("~"), std::env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => path.into(),
    }
}
