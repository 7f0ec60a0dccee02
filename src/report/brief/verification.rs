//! The answers of `verify`: for some codes, for a range of lengths, and for a frame.

use itertools::Itertools;

use super::fitted_table::{BriefTable, DIGITS};
use super::landmarks::{landmarks, rest_text};
use super::page::Page;
use crate::assess::{Checked, FewestBits, Highest};
use crate::code::MAX_WIDTH;
use crate::num::{counted, p_text};
use crate::report::cell::Cell;
use crate::report::column::Column;
use crate::report::estimates::estimate_legend;
use crate::report::naming::Naming;
use crate::report::phrase::{listed, spelled};
use crate::report::prose::sentence;
use crate::report::requirement::{
    Extent, excess, extent_phrase, margin_text, reach_text, reason_text, standing_text,
};
use crate::report::value::{
    RULE_OF_THUMB, rule_text, short_ratio_text, short_text, times_text, value_text,
};
use crate::study::{Allowance, SizeUnit};
use crate::{Decision, FrameRate, Pue, Real, Requirement};

pub(crate) struct VerificationText {
    pub allowance: Allowance,
    pub frames: Option<FrameRate>,
    pub requirement: Requirement,
    pub naming: Naming,
    pub page: Page,
}

fn verdict_text(code: &Checked) -> String {
    match code.found.decision {
        Decision::Pass if code.found.is_proved => "pass",
        Decision::Pass => "pass*",
        Decision::Fail => "FAIL",
        Decision::Unknown => "unknown",
    }
    .to_owned()
}

fn with_decision(codes: &[Checked], decision: Decision) -> Vec<usize> {
    codes.iter().positions(|code| code.found.decision == decision).collect()
}

/// The sizes with this `decision`, as runs: `1 to 3 and 9 bytes`.
fn sizes_text(codes: &[Checked], decision: Decision, unit: SizeUnit) -> String {
    const MOST_RUNS: usize = 4;
    let runs = codes.chunk_by(|a, b| a.found.decision == b.found.decision);
    let text = |run: &[Checked]| {
        [&run[0], &run[run.len() - 1]]
            .map(|code| unit.size(&code.link.code))
            .iter()
            .dedup()
            .join(" to ")
    };
    let runs = runs.filter(|run| run[0].found.decision == decision).map(text).collect_vec();
    let plural = if runs == ["1"] { "" } else { "s" };
    let more = if runs.len() > MOST_RUNS { " and others" } else { "" };
    let steps = match codes {
        [first, second, ..] => unit.size(&second.link.code).abs_diff(unit.size(&first.link.code)),
        _ => 1,
    };
    let has_run =
        codes.windows(2).any(|pair| pair.iter().all(|code| code.found.decision == decision));
    let steps = if steps > 1 && has_run { format!(" in steps of {steps}") } else { String::new() };
    format!("{} {}{plural}{steps}{more}", runs.iter().take(MOST_RUNS).join(", "), unit.name())
}

impl VerificationText {
    fn table(
        &self,
        key: &'static str,
        codes: &[&Checked],
        name: impl Fn(&Checked) -> Cell,
    ) -> BriefTable {
        let mut table = BriefTable::default();
        let names = codes.iter().copied().map(name).collect_vec();
        table.add_cells(Column::key(key), &names.iter().collect_vec());
        let mut add = |label: &str, cell: &dyn Fn(&Checked) -> String| {
            table.add_values(label, codes.iter().copied().map(cell))
        };
        add("verdict", &verdict_text);
        add("worst P_ue", &|code| match code.found.worst {
            // A failure rests on the lower bound.
            bounds @ Pue::Bounded { .. } if !bounds.is_unknown() => value_text(bounds, DIGITS),
            worst => short_text(worst, DIGITS),
        });
        if codes.iter().any(|code| code.rule.is_some()) {
            add(RULE_OF_THUMB, &|code| rule_text(code.rule));
        }
        add("at p", &|code| p_text(code.found.worst_at, 3));
        if let Some(frames) = self.frames {
            add("per hour", &|code| {
                let rate = code.found.worst.value().map(|pue| frames.wrong_per_hour(pue));
                let mark = if code.found.worst.is_estimate() { "≈" } else { "" };
                rate.map_or("-".to_owned(), |rate| format!("{mark}{}", rate.scientific(3)))
            });
        }
        add("÷ allowed", &|code| short_ratio_text(excess(&code.found, self.requirement)));
        add("passes up to p", &|code| {
            let p = reach_text(code.found.passes_up_to, self.requirement.max_p());
            if code.found.highest_p.is_some() { p } else { format!("at least {p}") }
        });
        table
    }

    /// What was asked. It stands above the table.
    fn heading(&self, subject: &str, codes: &[&Checked]) -> String {
        let channel = codes.iter().map(|code| code.link.channel).all_equal_value();
        let on = channel
            .map_or("each code's channel".to_owned(), |channel| format!("the {}", channel.title()));
        let most = self.requirement.most();
        let limit = match self.frames.filter(|_| self.allowance.is_rate()) {
            Some(frames) => {
                let most = Real::new(most.get()).scientific(DIGITS);
                format!("{} at {frames} means P_ue ≤ {most}", self.allowance)
            }
            None => format!("Required: P_ue ≤ {most}"),
        };
        format!("{subject} {on}, for p ≤ {}. {limit}.", self.requirement.max_p())
    }

    fn finish(
        &self,
        opening: &[String],
        mut table: BriefTable,
        heading: String,
        shown: &[&Checked],
        more: Vec<String>,
    ) -> String {
        table.set_heading(heading);
        let worst_cases = shown.iter().map(|code| code.found.worst);
        let mut small_print = Vec::from_iter(estimate_legend(worst_cases));
        if shown.iter().any(|code| code.found.decision == Decision::Pass && !code.found.is_proved) {
            small_print.push("* It passes at each p that was tried, which is no proof.".to_owned());
        }
        small_print.extend(more);
        self.page.answer(opening, &table, &small_print)
    }

    /// The one that is furthest over the limit, or else one that may be over, or else the nearest to it.
    fn most_telling(codes: &[Checked]) -> usize {
        let by_need = [Decision::Fail, Decision::Unknown, Decision::Pass];
        let mut kinds = by_need.into_iter().map(|decision| with_decision(codes, decision));
        let places = kinds.find(|places| !places.is_empty()).unwrap_or_default();
        let values: Vec<Pue> = places.iter().map(|&place| codes[place].found.worst).collect();
        Highest::of(&values).map_or(0, |highest| places[highest.place])
    }

    fn stopped_text(done: usize, named: usize) -> Option<String> {
        (done < named).then(|| {
            format!("Stopped after the first {done} of {named}; the others were not checked.")
        })
    }

    /// The `codes` are the first of so many `named`, and there is at least one.
    pub fn of_codes(&self, codes: &[Checked], named: usize) -> String {
        let name = |place: usize| self.naming.of(&codes[place].link);
        let extent = |(place, code): (usize, &Checked)| Extent {
            place,
            up_to: code.found.passes_up_to,
            is_tight: code.found.highest_p.is_some(),
        };
        let extents = codes.iter().enumerate().map(extent).collect_vec();
        let extent = extent_phrase(&extents, self.requirement.max_p());
        let telling = Self::most_telling(codes);
        let passing = with_decision(codes, Decision::Pass).len();
        let answer = if let [only] = codes {
            let standing = standing_text(only, self.requirement);
            format!("{} {standing}. {}.", name(0), spelled(&extent, |_| "It".to_owned()))
        } else {
            let count = format!(
                "{passing} of {} codes {}",
                codes.len(),
                if passing == 1 { "passes" } else { "pass" }
            );
            format!("{count} for p ≤ {}. {}.", self.requirement.max_p(), spelled(&extent, name))
        };
        let mut opening = Vec::from_iter(Self::stopped_text(codes.len(), named));
        opening.push(answer);
        let unknown = with_decision(codes, Decision::Unknown);
        if let Some(&first) = unknown.first().filter(|_| codes.len() > 1) {
            let which = spelled(&listed(&unknown, "and"), name);
            let example =
                if unknown.len() > 1 { format!(". For {}", name(first)) } else { String::new() };
            opening.push(format!(
                "{which} may pass or fail{example}: {}.",
                reason_text(&codes[first])
            ));
        }
        let decisions = codes.iter().map(verdict_text).collect_vec();
        let rows = if self.naming.is_range {
            landmarks(&decisions, &[telling], None)
        } else {
            (0..codes.len()).collect()
        };
        let shown = rows.into_iter().map(|place| &codes[place]).collect_vec();
        let table = self.table("code", &shown, |code| Cell::Text(self.naming.of(&code.link)));
        let rest = Vec::from_iter(rest_text(shown.len(), codes.len()));
        self.finish(&opening, table, self.heading("On", &shown), &shown, rest)
    }

    /// The same for one code's lengths, which ascend.
    pub fn of_lengths(&self, codes: &[Checked], named: usize, unit: SizeUnit) -> String {
        let size = |code: &Checked| counted(unit.size(&code.link.code), unit.name());
        let count = |decision: Decision| with_decision(codes, decision).len();
        let sizes = |decision: Decision| sizes_text(codes, decision, unit);
        let mut parts: Vec<String> = Vec::new();
        if count(Decision::Fail) > 0 {
            parts.push(format!("fails at {}", sizes(Decision::Fail)));
        }
        if count(Decision::Unknown) > 0 {
            parts.push(format!("may pass or fail at {}", sizes(Decision::Unknown)));
        }
        parts.push(match count(Decision::Pass) {
            0 if count(Decision::Unknown) == 0 => "passes at none".to_owned(),
            0 => "is known to pass at none".to_owned(),
            all if all == codes.len() => {
                format!("passes at all {}, {}", counted(all, "length"), sizes(Decision::Pass))
            }
            _ => format!("passes at {}", sizes(Decision::Pass)),
        });
        let telling = Self::most_telling(codes);
        let (code, found) = (&codes[telling], &codes[telling].found);
        let at = format!("{} and p = {}", size(code), p_text(found.worst_at, 3));
        let detail = match found.decision {
            Decision::Fail => {
                let times = times_text(excess(found, self.requirement));
                format!("At {at}, wrong frames come {times} as often as allowed.")
            }
            Decision::Unknown => format!("At {}, {}.", size(code), reason_text(code)),
            Decision::Pass => {
                format!("At the worst, {at}, it passes {}.", margin_text(found, self.requirement))
            }
        };
        let mut opening = Vec::from_iter(Self::stopped_text(codes.len(), named));
        opening.push(format!(
            "{} {}. {detail}",
            code.link.code.short_title(),
            parts.join(", and ")
        ));
        let verdicts = codes.iter().map(verdict_text).collect_vec();
        let shown = landmarks(&verdicts, &[telling], None)
            .into_iter()
            .map(|place| &codes[place])
            .collect_vec();
        let key = match unit {
            SizeUnit::Bytes => "bytes",
            SizeUnit::DataBits => "data bits",
            SizeUnit::Bits => "length",
        };
        let table = self.table(key, &shown, |code| Cell::count(unit.size(&code.link.code)));
        let more = Vec::from_iter(rest_text(shown.len(), codes.len()));
        let heading = self.heading("On", &shown);
        self.finish(&opening, table, heading, &shown, more)
    }

    pub fn of_frame(&self, fewest: &FewestBits) -> String {
        let standing = |code: &Checked| {
            format!("{} {}", code.link.code.title(), standing_text(code, self.requirement))
        };
        let mut answer = match fewest.named.as_ref().or(fewest.best.as_ref()) {
            Some(code) => format!(
                "It takes {}: {}.",
                counted(code.link.code.check_bits(), "check bit"),
                standing(code)
            ),
            None => format!("No code with up to {MAX_WIDTH} check bits was found to pass."),
        };
        if let Some(code) = &fewest.closest {
            let bits = code.link.code.check_bits();
            answer += &match code.found.decision {
                Decision::Fail => {
                    let times = times_text(excess(&code.found, self.requirement));
                    let fewer = if fewest.best.is_some() { " with fewer" } else { "" };
                    format!(" The best that was found{fewer} has {bits}, and is {times} over.")
                }
                _ => format!(" With {bits}, {} may pass or fail.", code.link.code.title()),
            };
        }
        let shown = fewest.codes();
        let table = self.table("code", &shown, |code| Cell::text(code.link.code.title()));
        let (doubts, small_print) = frame_notes(fewest);
        let opening =
            [answer].into_iter().chain(doubts.iter().map(|text| sentence(text))).collect_vec();
        self.finish(
            &opening,
            table,
            self.heading("On", &shown),
            &shown,
            vec![sentence(&small_print)],
        )
    }
}

/// What the search for the fewest check bits left out: first what could change its answer.
pub(crate) fn frame_notes(fewest: &FewestBits) -> (Vec<String>, String) {
    let mut doubts: Vec<String> = Vec::new();
    if !fewest.open_widths.is_empty() {
        let widths = fewest.open_widths.iter().join(" or ");
        doubts.push(format!(
            "with {widths} check bits only the most promising codes were tried, so another may pass"
        ));
    }
    if !fewest.coverage.is_complete() {
        doubts.push(fewest.coverage.gap_text());
    }
    (doubts, fewest.coverage.unsearched_text())
}
