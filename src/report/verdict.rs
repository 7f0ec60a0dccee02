//! The sentence that says which code is lowest at the cursor.

use super::units::factor_text;
use crate::Method;
use crate::compute::{AllFindings, Contender, Verdict};
use crate::study::Study;

/// It compares the shown codes that have an exact value, once all their readings are in.
pub(crate) fn verdict_text(study: &Study, findings: &AllFindings) -> Option<String> {
    let mut contenders: Vec<Contender> = Vec::new();
    for (place, entry) in study.shown() {
        if Method::Exact.check(&entry.link.code, entry.link.channel).is_ok() {
            let reading = findings.get(&entry.link)?.reading(Method::Exact, study.cursor)?;
            contenders.extend(reading.exact().map(|value| Contender { place, value }));
        }
    }
    let among = if contenders.len() > 2 { ", the next lowest" } else { "" };
    let name = |place: usize| study.entries[place].link.title();
    let finding = match Verdict::of(contenders)? {
        Verdict::Alone(only) => format!("{} has {}", name(only.place), only.value.scientific(5)),
        Verdict::Equal([first, second]) => {
            let rank = if among.is_empty() { "" } else { " and lowest" };
            format!("{} and {} are equal{rank}", name(first), name(second))
        }
        Verdict::Perfect(best, next) => {
            let value = next.value.scientific(3);
            format!("{} has 0, and {} {value}", name(best), name(next.place))
        }
        Verdict::Lower { best, next, factor } => {
            format!("{} is {}× lower than {}{among}", name(best), factor_text(factor), name(next))
        }
    };
    Some(format!("at p = {} {finding}", study.cursor))
}
