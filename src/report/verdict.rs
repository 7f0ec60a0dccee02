//! The sentences that say which code is lowest: at the cursor, and across the visible range.

use itertools::Itertools;

use super::units::{factor_text, known_text, least_factor_text};
use crate::compute::{
    AllFindings, Finding, LEVEL_WITHIN, Lead, Stretch, Verdict, exact_reading, stretches,
};
use crate::num::{round_to_digits, shortest};
use crate::study::Study;

/// It compares the shown codes, once all their values are in.
pub(crate) fn verdict_text(study: &Study, findings: &AllFindings) -> Option<String> {
    let values = study
        .shown()
        .map(|(place, entry)| (place, exact_reading(findings, &entry.link, study.cursor)));
    let Verdict { finding, compared, left_out } = Verdict::of(values)?;
    let name = |place: usize| study.title_of(&study.entries[place].link);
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
    Some(format!("at p = {} {finding}{caveat}{}", study.cursor, unlike_text(study)))
}

fn unlike_text(study: &Study) -> String {
    study.differences().map(|what| format!("; their {what} differ")).unwrap_or_default()
}

/// The end of a stretch in few digits, rounded down so that it stays inside the stretch.
fn end_text(stretch: Stretch) -> String {
    let (first, last) = (stretch.first.get(), stretch.last.get());
    let rounded_down = |digits: usize| {
        let unit = 10f64.powf(last.log10().floor() + 1.0 - digits as f64);
        round_to_digits((last / unit + 1e-9).floor() * unit, digits)
    };
    shortest((2..13).map(rounded_down).find(|&end| end >= first).unwrap_or(last))
}

/// As many clauses as fit into `width`, from the lowest p up. Each says where it ends, unless that
/// is the end of the range.
pub(crate) fn range_verdict_text(
    study: &Study,
    findings: &AllFindings,
    width: usize,
) -> Option<String> {
    let stretches = stretches(study, findings)?;
    let (lower, two) =
        if study.shown().count() > 2 { ("lowest", "the lowest two") } else { ("lower", "the two") };
    let mut clauses: Vec<String> = Vec::new();
    for (index, &stretch) in stretches.iter().enumerate() {
        let lead = match stretch.lead {
            Lead::Code(place) => {
                format!("{} is {lower}", study.title_of(&study.entries[place].link))
            }
            Lead::Level => format!("{two} are within {}%", 100.0 * LEVEL_WITHIN),
            Lead::Unknown => "the bounds do not decide".to_owned(),
        };
        clauses.push(match (index, index + 1 == stretches.len()) {
            (0, true) => format!("{lead} across this range of p"),
            (0, false) => format!("{lead} up to p = {}", end_text(stretch)),
            (_, true) => format!("then {lead}"),
            (_, false) => format!("then {lead} up to {}", end_text(stretch)),
        });
    }
    let sentence = |count: usize| clauses[..count].join(", ") + &unlike_text(study);
    (1..=clauses.len()).rev().map(sentence).find(|sentence| sentence.chars().count() <= width)
}
