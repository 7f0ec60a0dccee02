//! The answer of `compare`, for a contest between codes or for a range of one code's lengths.

use itertools::Itertools;

use super::fitted_table::{BriefTable, DIGITS};
use super::landmarks::{landmarks, rest_text};
use super::page::Page;
use crate::assess::{ALIKE_WITHIN, Highest, Leaderboard, Row};
use crate::num::{counted, p_text};
use crate::report::cell::Cell;
use crate::report::column::Column;
use crate::report::estimates::estimate_legend;
use crate::report::leaderboard::{answer_text, caveat_sentence, misfit_text, row_title};
use crate::report::value::{
    RULE_OF_THUMB, is_rough, rule_text, short_ratio_text, short_text, stated_text, value_text,
};
use crate::value::Ratio;
use crate::{Channel, Probability, Pue, Real, Standing};

/// Such as `(symmetric channel, p = 0.001)`.
fn setting_text(channel: Option<Channel>, p: Probability) -> String {
    let channel = channel.map_or("different channels".to_owned(), Channel::title);
    format!("({channel}, p = {})", p_text(p, DIGITS))
}

fn max_p_text(max_p: Probability) -> String {
    if max_p == Probability::HALF { "½".to_owned() } else { max_p.to_string() }
}

/// Each value is divided by the `best`, if there is one to divide by.
fn table(rows: &[&Row], title: impl Fn(&Row) -> String, best: Option<Pue>) -> BriefTable {
    let mut table = BriefTable::default();
    let titles = rows.iter().map(|row| Cell::Text(title(row))).collect_vec();
    table.add_cells(Column::CODE, &titles.iter().collect_vec());
    let mut add = |label: &str, cell: &dyn Fn(&Row) -> String| {
        table.add_values(label, rows.iter().copied().map(cell))
    };
    add("data bits", &|row| row.standing.information_bits.to_string());
    add("check bits", &|row| (row.standing.length - row.standing.information_bits).to_string());
    add("distance", &|row| {
        row.standing.min_distance.map_or("-".to_owned(), |distance| distance.to_string())
    });
    add("P_ue", &|row| value_text(row.value, DIGITS));
    if rows.iter().any(|row| row.rule.is_some()) {
        add(RULE_OF_THUMB, &|row| rule_text(row.rule));
    }
    let can_divide = |best: &Pue| {
        best.value().is_some_and(|value: Real| !value.is_zero() && !is_rough(value, best.range()))
    };
    if let Some(divisor) = best.filter(can_divide).filter(|_| rows.len() > 1) {
        add("÷ best", &|row| short_ratio_text(Ratio { dividend: row.value, divisor }));
    }
    add(&format!("worst, p ≤ {}", max_p_text(rows[0].max_p)), &|row| {
        row.worst.map_or("not known".to_owned(), |worst| short_text(worst.value, DIGITS))
    });
    table.move_shared_to_heading();
    for (index, row) in rows.iter().enumerate() {
        let alike = (row.alike > 0).then(|| {
            format!(
                "and {} within {}%",
                counted(row.alike, "more polynomial"),
                100.0 * ALIKE_WITHIN
            )
        });
        for remark in misfit_text(row).into_iter().chain(alike) {
            table.add_remark(index, remark);
        }
    }
    table
}

fn legend(rows: &[&Row]) -> Option<String> {
    let worst_cases = rows.iter().filter_map(|row| Some(row.worst.ok()?.value));
    estimate_legend(rows.iter().map(|row| row.value).chain(worst_cases))
}

/// `subject` is such as `of 3 codes`.
pub(crate) fn contest_text(subject: &str, board: &Leaderboard, page: Page) -> String {
    let comparison = &board.comparison;
    let subject = format!("{subject} {}", setting_text(comparison.channel, board.p));
    let mut opening = vec![answer_text(&subject, board)];
    let rows = board.rows.values().collect_vec();
    let mut small_print = Vec::from_iter(legend(&rows));
    for caveat in &comparison.caveats {
        let place = if caveat.is_small_print() { &mut small_print } else { &mut opening };
        place.push(caveat_sentence(board, caveat));
    }
    let best = Some(board.best().value).filter(|_| comparison.has_winner());
    page.answer(&opening, &table(&rows, |row| row_title(board, row), best), &small_print)
}

/// The `worst` of the `values` has this `title`. They are the first of so many `named` lengths.
pub(crate) fn worst_length_text(
    worst: Highest,
    title: &str,
    values: &[Pue],
    named: usize,
    channel: Channel,
    p: Probability,
) -> String {
    let value = stated_text(values[worst.place], DIGITS);
    let first = if values.len() < named {
        format!("the first {} of ", values.len())
    } else {
        String::new()
    };
    let subject = format!("of {first}{named} lengths {}", setting_text(Some(channel), p));
    if worst.is_sure {
        format!("Worst {subject}: {title}, with {value}.")
    } else {
        format!("No clear worst {subject}. It may be {title}, with {value}.")
    }
}

/// The `rows` are in the order of their lengths, and are the first of so many `named`.
pub(crate) fn lengths_text(
    rows: &[Row],
    named: usize,
    p: Probability,
    top: Option<usize>,
    page: Page,
) -> String {
    let values = rows.iter().map(|row| row.value).collect_vec();
    let Some(worst) = Highest::of(&values) else { return String::new() };
    let Standing { title, channel, .. } = &rows[worst.place].standing;
    let mut answer = worst_length_text(worst, title, &values, named, *channel, p);
    let mut cited = vec![worst.place];
    let worst_cases: Option<Vec<_>> = rows.iter().map(|row| row.worst.ok()).collect();
    if let Some(all) = worst_cases
        && let Some(peak) = all.iter().position_max_by_key(|worst| worst.value.rank())
    {
        let (height, at) = (short_text(all[peak].value, DIGITS), p_text(all[peak].at, 3));
        let title = &rows[peak].standing.title;
        let max_p = max_p_text(rows[peak].max_p);
        answer +=
            &format!(" The highest for any p ≤ {max_p} is {height}, for {title} at p = {at}.");
        cited.push(peak);
    }
    let distances = rows.iter().map(|row| row.standing.min_distance).collect_vec();
    let shown =
        landmarks(&distances, &cited, top).into_iter().map(|index| &rows[index]).collect_vec();
    let small_print = legend(&shown).into_iter().chain(rest_text(shown.len(), rows.len()));
    let table = table(&shown, |row| row.standing.title.clone(), None);
    page.answer(&[answer], &table, &small_print.collect_vec())
}
