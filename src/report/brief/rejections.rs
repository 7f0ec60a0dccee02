//! The answer to a measured share of rejected frames.

use itertools::Itertools;

use super::fitted_table::BriefTable;
use super::landmarks::{landmarks, rest_text};
use super::page::Page;
use crate::num::{p_text, percent_text};
use crate::report::cell::Cell;
use crate::report::column::Column;
use crate::report::estimates::estimate_legend;
use crate::report::how_often::frequency_text;
use crate::report::naming::Naming;
use crate::report::time::time_text;
use crate::report::units::factor_text;
use crate::report::value::{RULE_OF_THUMB, rule_text, value_text};
use crate::{Explanation, FrameRate, Link, Probability, Pue, Real};

/// A code as it was named, and one way in which it may reject the share.
pub(crate) struct Explained {
    pub link: Link,
    pub found: Explanation,
}

fn errors_text(row: &Explained) -> String {
    let Some((channel, _)) = row.found.errors else { return "garbled frames".to_owned() };
    match channel.bursts() {
        None => "independent errors".to_owned(),
        Some(bursts) if bursts.density() == Probability::HALF => {
            format!("bursts of {}", bursts.length())
        }
        Some(bursts) => format!("bursts of {}, density {}", bursts.length(), bursts.density()),
    }
}

/// Such as `once in 2.4 hours` or `once in 8,500 frames`, for a `pue` that has a value.
fn how_often(pue: Pue, frames: Option<FrameRate>) -> String {
    let about = if pue.is_estimate() { "about " } else { "" };
    match frames {
        _ if pue.rank().is_zero() => "never".to_owned(),
        Some(frames) => frequency_text(frames, pue).unwrap_or_default(),
        None if pue.rank() == Real::ONE => "every time".to_owned(),
        None => format!("{about}once in {} frames", factor_text(Real::ONE / pue.rank())),
    }
}

fn table(rows: &[&Explained], frames: Option<FrameRate>, naming: Option<Naming>) -> BriefTable {
    let mut table = BriefTable::default();
    let mut add_key = |label: &'static str, text: &dyn Fn(&Explained) -> String| {
        let cells = rows.iter().map(|row| Cell::Text(text(row))).collect_vec();
        table.add_cells(Column::key(label), &cells.iter().collect_vec());
    };
    if let Some(naming) = naming {
        add_key("code", &|row| naming.of(&row.link));
    }
    add_key("cause", &errors_text);
    let mut add = |label: &str, cell: &dyn Fn(&Explanation) -> String| {
        table.add_values(label, rows.iter().map(|row| cell(&row.found)))
    };
    add("p", &|row| row.errors.map_or("-".to_owned(), |(_, p)| p_text(p, 2)));
    add("P_ue", &|row| value_text(row.pue, 3));
    if rows.iter().any(|row| row.found.rule.is_some()) {
        add(RULE_OF_THUMB, &|row| rule_text(row.rule));
    }
    if let Some(frames) = frames {
        add("one wrong in", &|row| {
            let mark = if row.pue.is_estimate() { "≈" } else { "" };
            match row.pue.value().map(|pue| frames.hours_between(pue)) {
                Some(Some(hours)) => format!("{mark}{}", time_text(hours, f64::round)),
                Some(None) => "never".to_owned(),
                None => "-".to_owned(),
            }
        });
    }
    table
}

/// There is at least one row. Each code's rows stand together.
pub(crate) fn rejections_text(
    share: Probability,
    frames: Option<FrameRate>,
    rows: &[Explained],
    naming: Naming,
    page: Page,
) -> String {
    let codes = rows.chunk_by(|a, b| a.link == b.link).collect_vec();
    let has_several = codes.len() > 1;
    let (known, unknown): (Vec<&Explained>, Vec<&Explained>) =
        rows.iter().partition(|row| row.found.pue.value().is_some());
    let ends = known.iter().minmax_by_key(|row| row.found.pue.rank()).into_option();
    // The rows that would be said in the same words, so that a tie singles out none of them.
    let alike = |row: &Explained| {
        let said = how_often(row.found.pue, frames);
        known.iter().copied().filter(|own| how_often(own.found.pue, frames) == said).collect_vec()
    };
    let which = |rows: &[&Explained]| {
        let causes = rows.iter().copied().map(errors_text).unique().join(" or ");
        let links = rows.iter().map(|row| &row.link).unique().collect_vec();
        match links[..] {
            _ if !has_several => causes,
            [link] => format!("{causes}, for {}", naming.of(link)),
            _ if links.len() == codes.len() => causes,
            _ => format!("{causes}, for {} of the codes", links.len()),
        }
    };
    let case =
        |row: &Explained| format!("{} ({})", how_often(row.found.pue, frames), which(&alike(row)));
    let whose = if has_several { "each code's own " } else { "" };
    let start =
        format!("With {} of {whose}frames rejected,", percent_text(Real::new(share.get()), 4));
    let mut opening = vec![match ends {
        None => format!("{start} it is not known how often a wrong one gets through."),
        Some((_, worst)) if worst.found.pue.rank().is_zero() => {
            format!("{start} no wrong one gets through in these cases.")
        }
        Some((_, worst)) if alike(worst).len() == known.len() => {
            format!("{start} a wrong one gets through {}.", case(worst))
        }
        Some((_, worst)) if has_several => {
            format!(
                "{start} a wrong one gets through as often as {}. Unless you know how the errors come, plan for the worst.",
                case(worst)
            )
        }
        Some((best, worst)) => format!(
            "{start} a wrong one gets through as often as {}, or {seldom}{}. Unless you know how the errors come, plan for the worst.",
            case(worst),
            case(best),
            seldom = if best.found.pue.rank().is_zero() { "" } else { "as seldom as " },
        ),
    }];
    if let Some((_, worst)) = ends.filter(|_| !unknown.is_empty()) {
        let could_be_worse =
            unknown.iter().any(|row| row.found.pue.high() > worst.found.pue.rank());
        let ending = if could_be_worse { ", and could be worse" } else { "" };
        opening.push(format!("With {}, P_ue is not known{ending}.", which(&unknown)));
    }
    let worst_code =
        ends.and_then(|(_, worst)| codes.iter().position(|rows| rows[0].link == worst.link));
    let top = if naming.is_range { 5 } else { codes.len() };
    let shown = landmarks(&vec![(); codes.len()], worst_code.as_slice(), Some(top));
    let shown = shown.into_iter().flat_map(|place| codes[place]).collect_vec();
    let mut table = table(&shown, frames, Some(naming).filter(|_| has_several));
    let channel = rows.iter().map(|row| row.link.channel.without_bursts()).all_equal_value();
    let on = channel
        .map_or("each code's channel".to_owned(), |channel| format!("the {}", channel.title()));
    let subject =
        if has_several { "On".to_owned() } else { format!("{}, on", rows[0].link.code.title()) };
    table.set_heading(format!("{subject} {on}:"));
    let small_print = estimate_legend(shown.iter().map(|row| row.found.pue))
        .into_iter()
        .chain(rest_text(shown.len(), rows.len()));
    page.answer(&opening, &table, &small_print.collect_vec())
}
