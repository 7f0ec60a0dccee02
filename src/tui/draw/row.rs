//! A row of the Simulation pane, and what is said about it when it is selected.

use itertools::Itertools;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::pen::{emphasis, pointer};
use crate::compute::SimulatedPoint;
use crate::report::{Look, duration_text, p_text, symbol};
use crate::sim::watched_share;
use crate::study::Study;
use crate::tui::rows::Row;
use crate::{Real, Settings, Stop};

const EVENTS: &str = "events/target";
const NARROWEST_BAR: usize = 5;
const WIDEST_BAR: usize = 24;
const NUMBER_WIDTH: usize = 9;
const TRIALS_WIDTH: usize = 10;

/// What is unusual about a point.
struct Remark {
    word: &'static str,
    sentence: String,
}

fn remark(simulated: &SimulatedPoint, settings: &Settings) -> Option<Remark> {
    let SimulatedPoint { point, tally, .. } = simulated;
    let limit = settings.max_time.as_secs_f64();
    let roughly = if point.exact().is_some() { "about" } else { "very roughly" };
    let (word, sentence) = match (tally.stop, tally.out_of_reach) {
        (Some(Stop::Impossible), _) => {
            ("P_ue is exactly 0", "P_ue is exactly 0, so nothing was run".to_owned())
        }
        (Some(Stop::MaxSeconds), _) => ("time", format!("stopped at the time limit of {limit} s")),
        (Some(Stop::MaxTrials), _) => ("cap", "out of trials".to_owned()),
        (Some(Stop::Interrupted), _) if tally.trials == 0 => {
            ("not run", "not run: r starts again".to_owned())
        }
        (Some(Stop::Interrupted), _) => ("stop", "stopped: r starts again".to_owned()),
        (None, Some(seconds)) => (
            "slow",
            format!("will stop at the {limit} s limit: needs {roughly} {}", duration_text(seconds)),
        ),
        _ if point.check_countable(settings).is_err() => {
            ("too rare to count", "not run: its trials would overflow 2^128".to_owned())
        }
        _ => return None,
    };
    Some(Remark { word, sentence })
}

pub(super) fn details(simulated: &SimulatedPoint, settings: &Settings) -> Vec<String> {
    let SimulatedPoint { point, tally, estimate } = simulated;
    let digits = |value: f64| Real::new(value).scientific(5);
    let parts = [
        remark(simulated, settings).map(|remark| remark.sentence),
        point.exact().map(|exact| format!("exact {}", exact.scientific(5))),
        estimate.map(|_| format!("{} trials", tally.trials)),
        estimate.map(|estimate| {
            format!("95% in {} to {}", digits(estimate.low), digits(estimate.high))
        }),
        point.path_name().map(str::to_owned),
    ];
    parts.into_iter().flatten().collect()
}

/// The columns, of which the names, trials and exact values give way on a narrow screen.
pub(super) struct Columns<'a> {
    study: &'a Study,
    look: Look,
    p_digits: usize,
    p: usize,
    name: usize,
    bar: usize,
    events: usize,
    trials: usize,
    exact: usize,
}

impl<'a> Columns<'a> {
    pub fn fitting(width: usize, study: &'a Study, look: Look) -> Self {
        let values =
            study.grid.values().iter().copied().sorted_by(|a, b| a.get().total_cmp(&b.get()));
        let values: Vec<_> = values.dedup().collect();
        let texts = |digits: usize| values.iter().map(move |&p| p_text(p, digits));
        let p_digits =
            (4..17).find(|&digits| texts(digits).dedup().count() == values.len()).unwrap_or(17);
        let mut columns = Self {
            study,
            look,
            p_digits,
            p: texts(p_digits).map(|text| text.len()).max().unwrap_or(1),
            name: 0,
            bar: NARROWEST_BAR,
            events: 2 * study.settings.events.to_string().len() + 1,
            trials: 0,
            exact: 0,
        };
        let mut spare = width.saturating_sub(columns.width());
        let mut take = |wanted: usize| {
            let granted = if wanted <= spare { wanted } else { 0 };
            spare -= granted;
            granted
        };
        columns.bar += (1..=NARROWEST_BAR).map(|_| take(1)).sum::<usize>();
        columns.name = take(
            study
                .shown()
                .map(|(_, entry)| study.title_of(&entry.link).width() + 1)
                .max()
                .unwrap_or(0),
        );
        columns.trials = take(TRIALS_WIDTH + 1);
        columns.exact = take(NUMBER_WIDTH + 2);
        columns.bar += spare.min(WIDEST_BAR - columns.bar);
        columns
    }

    fn interval_width(&self) -> usize {
        self.look.text("±95%").width().max(5)
    }

    fn off_width(&self) -> usize {
        self.look.text("+1.5σ").width()
    }

    fn result_width(&self) -> usize {
        NUMBER_WIDTH + 1 + self.interval_width() + 1 + self.off_width()
    }

    pub fn width(&self) -> usize {
        let Self { p, name, bar, events, trials, exact, .. } = *self;
        2 + p + 3 + name + bar + 1 + events + trials + exact + 2 + self.result_width()
    }

    fn result(&self, estimate: &str, interval: &str, off: &str) -> String {
        let (interval_width, off_width) = (self.interval_width(), self.off_width());
        format!("{estimate:NUMBER_WIDTH$} {interval:>interval_width$} {off:>off_width$}")
    }

    /// A column that has given way shows nothing.
    fn optional(text: &str, width: usize) -> String {
        if width == 0 { String::new() } else { format!("{text:>width$}") }
    }

    pub fn header(&self) -> String {
        let Self { p, name, bar, events, trials, exact, .. } = *self;
        let code = if name > 0 { "code" } else { "" };
        let progress = bar + 1 + events;
        let result = self.result("estimate", &self.look.text("±95%"), "dev.");
        let (trials, exact) = (Self::optional("trials", trials), Self::optional("exact", exact));
        format!("  {:p$}   {code:name$}{EVENTS:>progress$}{trials}{exact}  {result}", "p")
    }

    fn result_of(&self, simulated: &SimulatedPoint) -> String {
        let word = remark(simulated, &self.study.settings).map(|remark| remark.word.to_owned());
        let Some(estimate) = simulated.estimate else { return word.unwrap_or_default() };
        let sigmas = simulated.sigmas().map(|sigmas| self.look.text(&format!("{sigmas:+.1}σ")));
        if simulated.tally.events == 0 {
            let width = self.result_width() - self.off_width();
            let limit = format!("below {:.1e}", estimate.high);
            return format!("{limit:width$}{:>1$}", word.unwrap_or_default(), self.off_width());
        }
        let percent = 50.0 * (estimate.high - estimate.low) / estimate.value;
        let interval = format!("{percent:.*}%", usize::from(percent < 9.95));
        self.result(
            &Real::new(estimate.value).scientific(4),
            &interval,
            &word.or(sigmas).unwrap_or_default(),
        )
    }

    pub fn line(&self, row: Row, selected: bool) -> Line<'static> {
        let Self { p, name, bar, events, trials, exact, look, .. } = *self;
        let SimulatedPoint { point, tally, .. } = row.simulated;
        let target = self.study.settings.events.get();
        let share = watched_share(tally.events, target);
        let filled = if tally.events < target {
            ((share * bar as f64).round() as usize).min(bar - 1)
        } else {
            bar
        };
        let title = if name > 0 { self.study.title_of(point.link()) } else { String::new() };
        let counts = format!("{}/{target}", tally.events);
        let trials = Self::optional(&Real::new(tally.trials as f64).scientific(3), trials);
        let exact = Self::optional(
            &point.exact().map(|value| value.scientific(4)).unwrap_or_default(),
            exact,
        );
        let spans: Vec<Span> = vec![
            format!("{} {:p$} ", pointer(selected), p_text(row.p(), self.p_digits)).into(),
            Span::styled(symbol(row.place).to_string(), look.style(row.place)),
            format!(" {title}{}", " ".repeat(name - title.width())).into(),
            Span::styled("━".repeat(filled), look.style(row.place)),
            Span::styled("─".repeat(bar - filled), look.muted()),
            format!(" {counts:>events$}{trials}{exact}  {}", self.result_of(row.simulated)).into(),
        ];
        Line::from(spans).style(emphasis(selected))
    }
}
