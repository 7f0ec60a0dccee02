//! The work behind a list of codes: the highlighted code's curve, and then the other rows' values.

use super::dialog::{Dialog, Menu};
use super::jobs::{self, Job, Jobs};
use super::message::Message;
use super::state::App;
use crate::compute::Question;
use crate::exact::{has_quick_values, is_quick};
use crate::value::Kind;
use crate::{Analysis, Link, Probability};

/// Rows further than this from the highlighted one are out of sight on most screens.
const ROWS_AHEAD: usize = 48;
/// Up to here an averaged value takes a fraction of a second.
const MOST_QUICKLY_AVERAGED_BITS: usize = 1024;

/// The computation of one row's value.
pub(super) struct RowJob {
    link: Link,
    _work: Job,
}

impl RowJob {
    fn start(link: &Link, p: Probability, jobs: &Jobs) -> Self {
        let own = link.clone();
        let work = jobs.start(jobs::Kind::RowValue, move |progress| {
            let analysis = Analysis::new(own.code.clone());
            let value = analysis.best(own.channel, progress).map(|curve| curve.computed.pue(p));
            Message::RowValue(own, p, value.ok())
        });
        Self { link: link.clone(), _work: work }
    }
}

/// A value that would take seconds waits until its row is highlighted.
fn has_quick_value(link: &Link) -> bool {
    let code = &link.code;
    match link.usual_kind() {
        Kind::Exact => {
            (is_quick(code) || code.algorithm().is_some()) && has_quick_values(code, link.channel)
        }
        Kind::Averaged => code.information_bits() <= MOST_QUICKLY_AVERAGED_BITS,
        Kind::Formula | Kind::Simulated | Kind::Bounded => false,
    }
}

/// The row nearest to the highlighted one whose value is missing and quick.
fn next_to_value<'a>(menu: &'a Menu, previewed: Option<&Link>) -> Option<&'a Link> {
    let outwards =
        |distance: usize| [Some(menu.choice + distance), menu.choice.checked_sub(distance)];
    let rows = (0..ROWS_AHEAD).flat_map(outwards).filter_map(|index| menu.rows.get(index?));
    let mut links = rows.filter_map(|row| row.link.as_ref());
    links.find(|&link| {
        Some(link) != previewed && !menu.values.contains_key(link) && has_quick_value(link)
    })
}

/// A code of the study has its questions already.
fn ask_about(app: &mut App, link: &Link) {
    let study = &app.study;
    if study.position_of(link).is_some() {
        return;
    }
    let mut wanted =
        vec![Question::Computed(study.cursor), Question::Curve(link.drawn_method(), study.p_range)];
    if app.findings.get(link).is_some_and(|found| found.needs_estimate(study.cursor)) {
        wanted.push(Question::Estimate(study.cursor));
    }
    wanted.extend([Question::Distance, Question::Facts]);
    app.workers.ask(link, wanted, &app.sender);
}

/// Starts the work that the open list needs now. `App::follow_study` cancels the last preview's.
pub(super) fn follow(app: &mut App) {
    let previewed: Option<Link> = app.dialog.as_ref().and_then(Dialog::previewed).cloned();
    let (mut value, mut is_open, mut goes_first) = (None, false, false);
    if let Some(link) = &previewed {
        ask_about(app, link);
        value = app.value(link);
        is_open = app.open_questions(link).next().is_some();
        goes_first = is_open && value.is_none() && has_quick_value(link);
    }
    let Some(menu) = app.dialog.as_mut().and_then(Dialog::menu_mut) else { return };
    if let (Some(link), Some(_)) = (&previewed, value) {
        menu.values.insert(link.clone(), value);
    }
    menu.job.take_if(|job| menu.values.contains_key(&job.link));
    if menu.job.is_none() && !goes_first {
        let next = next_to_value(menu, previewed.as_ref());
        menu.job = next.map(|link| RowJob::start(link, app.study.cursor, &app.jobs));
    }
    menu.is_computing = is_open || menu.job.is_some();
}
