//! The notes that close a comparison: its worst case, and the codes that are not proper.

use itertools::Itertools;

use crate::assess::{NoWorstCase, Row};
use crate::num::p_text;
use crate::report::excess_text;
use crate::{Holds, Probability, Safety, Standing};

/// A note names at most this many codes, or runs of lengths.
const MOST_NAMED: usize = 40;

/// A code whose whole curve is exact.
#[derive(Clone, Copy)]
struct Judged<'a> {
    standing: &'a Standing,
    safety: Safety,
}

/// The codes that a comparison's notes speak of.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scope {
    /// The rows of a frame's ranking, which are a few of its candidates.
    Shown,
    Named,
    /// All come from one name, which may be a range of lengths.
    OneName,
}

pub(super) fn closing_notes(rows: &[&Row], scope: Scope) -> Vec<String> {
    let standings = rows.iter().map(|row| &row.standing).collect_vec();
    let judged = standings
        .iter()
        .filter_map(|&standing| Some(Judged { standing, safety: standing.safety? }));
    let judged: Vec<Judged> = judged.collect();
    let unjudged = rows.len() - judged.len();
    let approximate =
        rows.iter().filter(|row| row.worst.is_ok_and(|worst| worst.value.is_estimate())).count();
    let lacking = |why: NoWorstCase| rows.iter().filter(|row| row.worst == Err(why)).count();
    let reasons = [
        (lacking(NoWorstCase::NotExact), "only bounds or estimates are known at some p"),
        (lacking(NoWorstCase::TooSlow), "a whole curve would take too long"),
    ];
    let mut notes: Vec<String> = Vec::new();
    for (count, why) in reasons.into_iter().filter(|&(count, _)| count > 0) {
        notes.push(format!("no worst case is given for {count} of the codes: {why}"));
    }
    if approximate > 0 {
        notes.push(format!("the worst case is approximate for {approximate} of the codes, and it is not known whether those are proper"));
    }
    let exact_cases = rows.iter().filter(|row| row.standing.safety.is_some());
    let cases = exact_cases.filter_map(|row| Some((row, row.worst.ok()?)));
    let Some((row, worst)) = cases.rev().max_by_key(|(_, worst)| worst.value.rank()) else {
        return notes;
    };
    let which = if scope == Scope::Shown { " shown" } else { "" };
    let other = if unjudged > 0 { "other " } else { "" };
    let all = match judged.len() {
        1 => format!("the {other}code{which}"),
        count => format!("the {count} {other}codes{which}"),
    };
    notes.push(format!(
        "the worst case of {all}, for p <= {}, is {} at p = {}, for {}",
        if row.max_p == Probability::HALF { "1/2".to_owned() } else { row.max_p.to_string() },
        worst.value.rank().scientific(5),
        p_text(worst.at, 3),
        row.standing.link_name()
    ));

    let by_length = scope == Scope::OneName
        && standings.len() > 1
        && standings.iter().map(|standing| standing.length).all_unique();
    let with_verdict = |holds: Holds| -> Vec<Judged> {
        judged.iter().copied().filter(|code| code.safety.proper == holds).collect()
    };
    let among = if scope == Scope::Shown { "of those shown, " } else { "" };
    let (improper, unproved) = (with_verdict(Holds::No), with_verdict(Holds::Unproved));
    if let Some(highest) =
        improper.iter().max_by(|a, b| a.safety.excess.total_cmp(&b.safety.excess))
    {
        notes.push(format!(
            "{among}not proper{}; {}",
            named(&improper, by_length),
            highest_peak(*highest)
        ));
    }
    if !unproved.is_empty() {
        notes.push(format!(
            "{among}proper at every p that was tried, but not proved{}",
            named(&unproved, by_length)
        ));
    }
    if improper.is_empty() && unproved.is_empty() {
        notes.push(format!("{all} {} proved proper", if judged.len() == 1 { "is" } else { "are" }));
    }
    notes
}

fn highest_peak(highest: Judged) -> String {
    if highest.safety.excess.is_zero() {
        return "no peak was found above the value at p = 1/2".to_owned();
    }
    let (excess, name) = (excess_text(highest.safety.excess), highest.standing.link_name());
    format!("the highest peak, against the value at p = 1/2, is {excess} for {name}")
}

fn named(codes: &[Judged], by_length: bool) -> String {
    let standings = || codes.iter().map(|code| code.standing);
    if !by_length {
        return format!(": {}", at_most_some(standings().map(Standing::link_name).collect()));
    }
    let lengths = listed(&standings().map(|standing| standing.length).collect_vec());
    let data_bits = listed(&standings().map(|standing| standing.information_bits).collect_vec());
    format!(" at lengths {lengths} (data bits {data_bits})")
}

/// Just these ascending numbers. A long list joins those that are evenly spaced into runs.
fn listed(numbers: &[usize]) -> String {
    let mut items: Vec<String> = Vec::new();
    let mut rest = numbers;
    while let [first, later @ ..] = rest {
        let step = later.first().map_or(0, |second| second.saturating_sub(*first));
        let steps = rest.windows(2).take_while(|pair| pair[0] + step == pair[1]).count();
        let is_run = numbers.len() > MOST_NAMED && step > 0 && steps >= 2;
        let last = rest[steps];
        items.push(match step {
            _ if !is_run => first.to_string(),
            1 => format!("{first} to {last}"),
            _ => format!("{first} to {last} in steps of {step}"),
        });
        rest = if is_run { &rest[steps + 1..] } else { later };
    }
    at_most_some(items)
}

fn at_most_some(items: Vec<String>) -> String {
    let cut = if items.len() > MOST_NAMED { " and more" } else { "" };
    items.into_iter().take(MOST_NAMED).join(", ") + cut
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_holds_no_number_that_was_not_given() {
        let numbers = [8, 68, 128, 188, 190].into_iter().chain(300..=340).chain([400, 402]);
        assert_eq!(
            listed(&numbers.collect_vec()),
            "8 to 188 in steps of 60, 190, 300 to 340, 400, 402"
        );
    }
}
