//! A few curves side by side, a column each.

use itertools::Itertools;

use super::fitted_table::{BriefTable, DIGITS};
use super::page::Page;
use crate::compute::{CurvePoint, Known, Verdict};
use crate::num::p_text;
use crate::report::cell::Cell;
use crate::report::units::{known_text, ratio_text};
use crate::report::verdict::{finding_phrase, spelled};
use crate::{Link, Method, Real};

/// One code's values by one method.
pub(crate) struct Series {
    pub link: Link,
    pub method: Method,
    pub points: Vec<CurvePoint>,
}

fn ratios(dividend: &Series, divisor: &Series) -> Vec<String> {
    let ratio = |(a, b): (&CurvePoint, &CurvePoint)| match Known::from(a.value)
        .quotient(b.value.into(), Real::ZERO)
    {
        Known::Exact(ratio) => ratio_text(ratio),
        Known::Unavailable => "-".to_owned(),
        other => known_text(other, DIGITS),
    };
    dividend.points.iter().zip(&divisor.points).map(ratio).collect()
}

/// All have the same values of p, and there is at least one of each.
pub(crate) fn curves_text(all: &[Series], page: Page) -> String {
    let channel = all.iter().map(|series| series.link.channel).all_equal_value().ok();
    let method = all.iter().map(|series| series.method).all_equal_value().ok();
    let label = |series: &Series| {
        let own_channel = channel.is_none().then(|| series.link.channel.label());
        let own_method = method.is_none().then(|| series.method.to_string());
        [series.link.code.title().to_owned()]
            .into_iter()
            .chain(own_channel)
            .chain(own_method)
            .join(" ")
    };
    let labels = all.iter().map(label).collect_vec();

    let mut text = String::new();
    let at_first = all.iter().map(|series| series.points[0].value.into()).enumerate();
    if let Some(verdict) =
        Verdict::of(at_first).filter(|_| all.len() > 1 && method == Some(Method::Exact))
    {
        let finding = spelled(&finding_phrase(&verdict), |index| labels[index].clone());
        let order = all.iter().any(|series| series.link.order_matters());
        let caveat = if order { " Under bursts the order of the bits matters." } else { "" };
        text += &page.paragraph(&format!(
            "At p = {}: {finding}.{caveat}",
            p_text(all[0].points[0].p, DIGITS)
        ));
        text += "\n";
    }
    let how = method
        .filter(|&method| method != Method::Exact)
        .map(|method| format!(", by the method {method}"));
    let on = channel.map(|channel| format!(", on the {}", channel.title()));
    text += &page.paragraph(&format!("P_ue{}{}:", on.unwrap_or_default(), how.unwrap_or_default()));

    let mut table = BriefTable::default();
    let values_of_p = all[0].points.iter().map(|point| Cell::p(point.p)).collect_vec();
    table.add_cells("p", &values_of_p.iter().collect_vec());
    for (series, label) in all.iter().zip(&labels) {
        table.add_values(
            label,
            series.points.iter().map(|point| known_text(point.value.into(), DIGITS)),
        );
    }
    if let [first, second] = all {
        table.add_values("first ÷ second", ratios(first, second));
    }
    text + &table.text(page)
}
