//! The sentence that says which code is lowest at the cursor.

use itertools::Itertools;

use super::units::{factor_text, known_text, least_factor_text};
use crate::compute::{AllFindings, Finding, Verdict, exact_reading};
use crate::study::Study;

/// It compares the shown codes, once all their values are in.
pub(crate) fn verdict_text(study: &Study, findings: &AllFindings) -> Option<String> {
    let values = study
        .shown()
        .map(|(place, entry)| (place, exact_reading(findings, &entry.link, study.cursor)));
    let Verdict { finding, compared, left_out } = Verdict::of(values)?;
    let name = |place: usize| study.entries[place].link.title();
    let among_many = |words: &'static str| if compared > 2 { words } else { "" };
    let finding = match finding {
        Finding::Alone(only) => format!("{} has {}", name(only.place), known_text(only.value, 5)),
        Finding::Equal([first, second]) => {
            format!("{} and {} are equal{}", name(first), name(second), among_many(" and lowest"))
        }
        Finding::Perfect(best, next) => {
            format!("{} has 0, and {} {}", name(best), name(next.place), known_text(next.value, 3))
        }
        Finding::Lower { best, next, factor } => {
            let factor = factor_text(factor);
            format!(
                "{} is {factor}× lower than {}{}",
                name(best),
                name(next),
                among_many(", the next lowest")
            )
        }
        Finding::AtLeastLower { best, next, factor } => {
            let others = if compared > 2 { "the others".to_owned() } else { name(next) };
            format!("{} is at least {}× lower than {others}", name(best), least_factor_text(factor))
        }
        Finding::Undecided([first, second]) => {
            format!("the bounds leave open whether {} or {} is lower", name(first), name(second))
        }
    };
    let caveat = match left_out.len() {
        0 => String::new(),
        1 | 2 => format!("; no exact value for {}", left_out.into_iter().map(name).join(" or ")),
        count => format!("; no exact value for {count} other codes"),
    };
    Some(format!("at p = {} {finding}{caveat}", study.cursor))
}
