//! The ways in which a half-typed name can go on.

use itertools::Itertools;

use crate::code::{FAMILIES, Link, search_catalogue};

/// What may follow a whole code.
const ENDINGS: [&str; 6] = ["@bsc", "@z", "@bac=0.01", ":correct", ":extended", "@z:burst=8"];

/// Longer names that `typed` may be the start of, the likeliest first.
pub(crate) fn completions(typed: &str) -> Vec<String> {
    let lower = typed.to_ascii_lowercase();
    let examples = FAMILIES.iter().flat_map(|family| family.examples.iter().copied());
    let examples = examples.filter(|example| example.to_ascii_lowercase().starts_with(&lower));
    let query = lower.strip_prefix("crc:").unwrap_or(&lower);
    let is_crc_name =
        query.len() >= 2 && !query.contains([':', '@']) && query.contains(char::is_alphabetic);
    let crcs = if is_crc_name { search_catalogue(query) } else { Vec::new() };
    let (code, started) = typed.split_at(typed.rfind([':', '@']).unwrap_or(typed.len()));
    let endings =
        ENDINGS.iter().filter(|ending| !started.is_empty() && ending.starts_with(started));
    let ended =
        endings.map(|ending| format!("{code}{ending}")).filter(|name| name.parse::<Link>().is_ok());
    let all = examples
        .map(String::from)
        .chain(crcs.iter().map(|name| format!("{name}:bytes=")))
        .chain(ended);
    all.filter(|name| !typed.is_empty() && name != typed).unique().collect()
}
