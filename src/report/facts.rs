//! A code's facts, in words: briefly, in full, and beside those of other codes.

use itertools::Itertools;
use num_bigint::BigUint;

use super::polynomial::polynomial_text;
use super::prose::wrap;
use super::safety::{evidence_text, excess_text, holds_text, proper_text};
use super::value::{share_text, short_text, value_text};
use crate::code::{Fact, Receiver, family_of};
use crate::compute::{Facts, Missed};
use crate::num::{counted, p_text};
use crate::{Code, Link, Real, Safety};

/// In digits while that is short, else as a power of two or rounded.
fn size_text(size: &BigUint) -> String {
    match size.bits() {
        ..=30 => size.to_string(),
        bits if size.count_ones() == 1 => format!("2^{}", bits - 1),
        _ => Real::from(size).scientific(5),
    }
}

/// How much to say. The explorer leaves out what only a theorist asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Detail {
    Usual,
    Full,
}

/// A fact that every list states in the same words.
#[derive(Clone, Copy)]
pub(crate) enum Topic {
    Length,
    DataBits,
    CheckBits,
    Distance,
    Correction,
}

impl Topic {
    /// `distance` is the code's.
    pub fn text(self, code: &Code, distance: Option<usize>) -> String {
        match self {
            Self::Length => code.length().to_string(),
            Self::DataBits => code.information_bits().to_string(),
            Self::CheckBits => code.check_bits().to_string(),
            Self::Distance => distance.map_or("none".to_owned(), |flips| flips.to_string()),
            Self::Correction => correctable_text(code, distance),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Length => "length",
            Self::DataBits => "data bits",
            Self::CheckBits => "check bits",
            Self::Distance => "distance",
            Self::Correction => "can correct",
        }
    }
}

/// What the code would allow a receiver to put right.
fn correctable_text(code: &Code, distance: Option<usize>) -> String {
    match distance.map_or(0, |distance| (distance - 1) / 2) {
        _ if code.algorithm().is_some() => "nothing".to_owned(),
        0 if code.has_distinct_labels() => "one 1→0".to_owned(),
        0 => "nothing".to_owned(),
        errors => counted(errors, "error"),
    }
}

/// The highest P_ue in so many `digits`, with `range` after it, or why it is not known.
fn worst_line(facts: &Facts, digits: usize, range: &str) -> Fact {
    let text = match &facts.survey.worst {
        Ok(worst) if worst.value.is_estimate() => {
            let value = short_text(worst.value, digits);
            format!("{value} at p = {}, {range}; this is approximate", p_text(worst.at, 2))
        }
        Ok(worst) => {
            format!("{} at p = {}, {range}", short_text(worst.value, digits), p_text(worst.at, 3))
        }
        Err(why) => format!("unknown: {why}"),
    };
    Fact::new("worst P_ue", text)
}

/// Each line's name, padded, and its text. A long text goes on under itself.
pub(crate) fn fact_rows(
    facts: &[Fact],
    width: usize,
    plain: impl Fn(&str) -> String,
) -> Vec<[String; 2]> {
    let name_width = facts.iter().map(|fact| fact.name.chars().count() + 2).max().unwrap_or(0);
    let mut rows: Vec<[String; 2]> = Vec::new();
    for fact in facts {
        let mut name = fact.name;
        for text in wrap(&plain(&fact.text), width - name_width) {
            rows.push([format!("{:name_width$}", std::mem::take(&mut name)), text]);
        }
    }
    rows
}

/// What a person who is choosing a code needs, with each term explained.
pub(crate) fn main_facts(facts: &Facts, missed: &Missed) -> Vec<Fact> {
    let Link { code, channel } = &facts.link;
    let (data, checks) =
        (counted(code.information_bits(), "data bit"), counted(code.check_bits(), "check bit"));
    let mut lines = vec![
        Fact::new("code", format!("{}, on the {}", code.title(), channel.title())),
        Fact::new("size", format!("{data} and {checks}, {} in all", code.length())),
    ];
    lines.extend(facts.min_distance.map(|distance| {
        Fact::new(
            "distance",
            format!("{distance}, the fewest flips that turn one codeword into another"),
        )
    }));
    lines.extend(missed.first().map(|(flips, share)| {
        let fewer =
            if flips > 1 && missed.is_none_below(flips) { ", and none of fewer" } else { "" };
        Fact::new(
            "lets through",
            format!("{} of the errors of {}{fewer}", share_text(share), counted(flips, "flip")),
        )
    }));
    let values = facts
        .benchmarks
        .iter()
        .take(3)
        .map(|point| format!("{} at p = {}", value_text(point.value, 4), point.p));
    let meaning = "P_ue is the chance that a wrong word is accepted, and p that a bit goes wrong";
    lines.extend(
        (!facts.benchmarks.is_empty())
            .then(|| Fact::new("P_ue", format!("{}. {meaning}.", values.format(", ")))),
    );
    lines.push(worst_line(facts, 4, "the highest for any p up to 1/2"));
    lines.extend(facts.safety().iter().map(|safety| {
        Fact::new(
            "proper",
            format!(
                "{}. A code is proper if P_ue never falls as p rises to 1/2.",
                proper_text(safety)
            ),
        )
    }));
    lines.extend(receiver_lines(facts));
    // A matrix is printed back, so that a file that was misread shows.
    let family = family_of(code.family());
    if family.reads_files {
        lines.extend((family.facts)(code));
    }
    lines.push(Fact::new("name", &facts.link));
    lines
}

fn receiver_lines(facts: &Facts) -> [Fact; 2] {
    let receiver = match facts.link.code.receiver() {
        Receiver::Detecting => "only detects: it rejects every word that fails the check".into(),
        Receiver::Correcting(errors) => {
            let errors =
                if errors == 1 { "one error".into() } else { format!("up to {errors} errors") };
            format!("corrects {errors}; P_ue is the chance that it delivers a wrong word")
        }
    };
    [
        Fact::new(
            Topic::Correction.name(),
            Topic::Correction.text(&facts.link.code, facts.min_distance),
        ),
        Fact::new("receiver", receiver),
    ]
}

pub(crate) fn fact_lines(facts: &Facts, detail: Detail) -> Vec<Fact> {
    const MOST_BITS_IN_DIGITS: u64 = 160;
    let Facts { link, size, .. } = facts;
    let code = &link.code;
    let size = if size.bits() <= MOST_BITS_IN_DIGITS { size.to_string() } else { size_text(size) };
    let mut weights =
        facts.first_weights.iter().map(|first| format!("A_{}={}", first.weight, first.count));
    let first_weights = match facts.first_weights[..] {
        [] => "-".to_owned(),
        _ => format!("{} (words with checksum 0)", weights.join(", ")),
    };
    let names =
        [link.to_string(), link.title()].iter().dedup().join(", ").replace(char::is_control, "?");
    let mut lines = vec![
        Fact::new("code", names),
        Fact::new(
            "length",
            format!("{} ({})", code.length(), counted(code.information_bits(), "information bit")),
        ),
        Fact::new("size", size),
        Fact::new("rate", format!("{:.6}", facts.rate)),
        Fact::new("min distance", Topic::Distance.text(code, facts.min_distance)),
        Fact::new("first weights", first_weights),
    ];
    lines.extend(receiver_lines(facts));
    lines.extend(facts.terms.iter().map(|terms| Fact::new("P_ue", polynomial_text(terms))));
    lines.extend((family_of(code.family()).facts)(code));
    lines.push(worst_line(facts, 7, "for p <= 1/2"));
    if let Some(safety) = &facts.safety() {
        lines.extend(safety_lines(safety));
        lines.extend(
            (detail == Detail::Full)
                .then(|| Fact::new("decided by", evidence_text(safety.evidence))),
        );
    }
    lines.extend(facts.dual_distance.map(|distance| Fact::new("dual distance", distance)));
    lines.extend(plateau_lines(facts, detail));
    lines
}

fn plateau_lines(facts: &Facts, detail: Detail) -> Vec<Fact> {
    let Some(height) = facts.plateau.map(|height| height.scientific(7)) else { return Vec::new() };
    let (plateau, names) = if facts.is_flat() {
        (height, ["flat from", "flat to"])
    } else {
        (
            format!("{height}, but this curve is not known to stay within 10% of it"),
            ["at 1/sqrt(n)", "at 1-1/sqrt(n)"],
        )
    };
    let mut lines = vec![Fact::new("plateau", plateau)];
    for (name, end) in names.into_iter().zip(facts.flat_region.into_iter().flatten()) {
        let parts = [
            Some(format!("p = {:.6}", end.p.get())),
            end.exact.map(|exact| format!("exact {}", exact.scientific(7))),
            end.asymptotic.map(|value| format!("asymptotic {value:.6e}")),
            end.slope_bound
                .filter(|_| detail == Detail::Full)
                .map(|bound| format!("|slope| <= {}", bound.scientific(4))),
        ];
        lines.push(Fact::new(name, parts.into_iter().flatten().join(", ")));
    }
    lines
}

fn safety_lines(safety: &Safety) -> [Fact; 3] {
    [
        Fact::new(
            "excess",
            format!("{} (the worst P_ue against the one at p = 1/2)", excess_text(safety.excess)),
        ),
        Fact::new(
            "proper",
            format!("{} (does P_ue rise steadily up to p = 1/2?)", holds_text(safety.proper)),
        ),
        Fact::new(
            "good",
            format!("{} (does it stay at or under its value there?)", holds_text(safety.good)),
        ),
    ]
}
