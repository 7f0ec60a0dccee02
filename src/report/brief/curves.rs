//! A few curves side by side, a column each.

use itertools::Itertools;

use super::fitted_table::{BriefTable, DIGITS};
use super::page::Page;
use crate::assess::{Comparison, Conditions, Entrant};
use crate::num::p_text;
use crate::report::caveat::caveat_text;
use crate::report::cell::Cell;
use crate::report::column::Column;
use crate::report::estimates::estimate_legend;
use crate::report::phrase::spelled;
use crate::report::prose::sentence;
use crate::report::value::{RULE_OF_THUMB, ratio_text, rule_text, value_text};
use crate::report::verdict::finding_phrase;
use crate::study::Source;
use crate::value::Ratio;
use crate::{Link, Probability, Pue, Real};

/// One code's values, at each p that was asked for.
pub(crate) struct Series {
    pub link: Link,
    /// `None` for the best that there is.
    pub source: Option<Source>,
    pub values: Vec<Pue>,
    /// For each of those that is only a limit, the rule of thumb.
    pub rules: Vec<Option<Real>>,
}

/// There is at least one series, and one value of p.
pub(crate) fn curves_text(all: &[Series], values_of_p: &[Probability], page: Page) -> String {
    let channel = all.iter().map(|series| series.link.channel).all_equal_value().ok();
    let source = all.iter().map(|series| series.source).all_equal_value().ok();
    let label = |series: &Series| {
        let own_channel = channel.is_none().then(|| series.link.channel.label());
        let own_method = series.source.filter(|_| source.is_none()).map(|own| own.to_string());
        [series.link.code.title().to_owned()]
            .into_iter()
            .chain(own_channel)
            .chain(own_method)
            .join(" ")
    };
    let labels = all.iter().map(label).collect_vec();

    let name = |place: usize| labels[place].clone();
    let entrant = |(place, series): (usize, &Series)| Entrant {
        place,
        value: Some(series.values[0]),
        conditions: Conditions::of(&series.link),
    };
    let comparison = Comparison::of(&all.iter().enumerate().map(entrant).collect_vec());
    let mut opening: Vec<String> = Vec::new();
    let values = all.iter().flat_map(|series| series.values.iter().copied());
    let mut small_print = Vec::from_iter(estimate_legend(values));
    if let Some(comparison) = comparison.filter(|_| all.len() > 1 && source.is_some()) {
        let finding = spelled(&finding_phrase(&comparison.verdict(None)), name);
        opening.push(format!("At p = {}: {finding}.", p_text(values_of_p[0], DIGITS)));
        for caveat in &comparison.caveats {
            let place = if caveat.is_small_print() { &mut small_print } else { &mut opening };
            place.push(sentence(&caveat_text(caveat, name)));
        }
    }

    let mut table = BriefTable::default();
    let on = channel.map(|channel| format!(", on the {}", channel.title()));
    let how = source.flatten().map(|method| format!(", by the method {method}"));
    table.set_heading(format!("P_ue{}{}:", on.unwrap_or_default(), how.unwrap_or_default()));
    let values_of_p = values_of_p.iter().copied().map(Cell::p).collect_vec();
    table.add_cells(Column::P, &values_of_p.iter().collect_vec());
    for (series, label) in all.iter().zip(&labels) {
        let text = |&value: &Pue| match (series.source, value) {
            (Some(Source::Simulated), Pue::Bounded { .. }) => "not simulated".to_owned(),
            _ => value_text(value, DIGITS),
        };
        table.add_values(label, series.values.iter().map(text));
        if series.rules.iter().any(Option::is_some) {
            let whose = if all.len() > 1 { format!(" for {label}") } else { String::new() };
            table.add_values(
                &format!("{RULE_OF_THUMB}{whose}"),
                series.rules.iter().copied().map(rule_text),
            );
        }
    }
    if let [first, second] = all {
        let ratio = |(&dividend, &divisor): (&Pue, &Pue)| ratio_text(Ratio { dividend, divisor });
        table.add_values("first ÷ second", first.values.iter().zip(&second.values).map(ratio));
    }
    page.answer(&opening, &table, &small_print)
}
